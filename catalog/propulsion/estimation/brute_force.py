"""Try every motor with every propeller, cell count and ESC."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np

from catalog.propulsion.columns import earlier_equals, stable_order, stack, take
from catalog.propulsion.estimation.calibration import Calibration
from catalog.propulsion.estimation.space import Candidates, Pairs, Space
from catalog.propulsion.limits import COMMON_CELL_COUNTS
from catalog.propulsion.records import Inventory
from catalog.propulsion.selection import EQUAL_WEIGHTS, Weights, score
from catalog.propulsion.units import Array

KEPT_PER_CELL_COUNT = 12
# Motors are taken in batches of about this many motor and propeller pairs, which bounds the memory.
_BATCH_PAIRS = 60_000


def search(
    inventory: Inventory,
    calibration: Calibration,
    skip: Pairs = (),
    weights: Weights = EQUAL_WEIGHTS,
    keep: int | None = KEPT_PER_CELL_COUNT,
) -> Candidates:
    """The allowed combinations, in the order of the inventory's motors.

    `skip` holds (motor slug, propeller slug) pairs to leave out, beside those that the inventory forbids.
    `keep` is how many to return for each motor and cell count; None returns them all.
    """
    space = Space(inventory, calibration, skip)
    batches = []
    for motor, propeller, cells in _mixes(space):
        found = _scored(space.allowed(motor, propeller, cells), weights)
        batches.append(found if keep is None else _best_few(found, space.diameter_in[found.propeller], keep))
    return stack(batches)


def _mixes(space: Space) -> Iterator[tuple[Array, Array, Array]]:
    motors, propellers = space.suits.shape
    step = max(1, _BATCH_PAIRS // max(1, propellers))
    for first in range(0, max(1, motors), step):
        motor, count = np.nonzero(space.rated_cells[first : first + step])
        motor += first
        rows, propeller = np.nonzero(space.suits[motor])
        yield motor[rows], propeller, np.array(COMMON_CELL_COUNTS)[count[rows]]


def _scored(found: Candidates, weights: Weights) -> Candidates:
    """Each combination against all of its motor's allowed ones."""
    thrust_n, power_w = found.rotor.thrust_n, found.rotor.current_a * found.rotor.voltage_v
    scores = np.empty(len(found))
    for first, end in pairwise([*np.flatnonzero(np.diff(found.motor, prepend=-1)), len(found)]):
        scores[first:end] = score(thrust_n[first:end], power_w[first:end], found.mass_kg[first:end], weights)
    return replace(found, score=scores)


def _best_few(found: Candidates, diameter_in: Array, keep: int) -> Candidates:
    """The best propeller of every whole-inch size comes before the second best of any."""
    group = np.cumsum((np.diff(found.motor, prepend=-1) != 0) | (np.diff(found.cells, prepend=-1) != 0))
    best_first = np.argsort(-found.score, kind="stable")
    size = (diameter_in + 0.25).astype(int)
    place_in_size = earlier_equals((group * (size.max(initial=0) + 1) + size)[best_first])
    varied_first = best_first[stable_order(place_in_size)]
    return take(found, np.sort(varied_first[earlier_equals(group[varied_first]) < keep]))
