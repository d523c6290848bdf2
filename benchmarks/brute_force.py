"""The vectorised brute force against a Python loop, on a made-up catalog far larger than the starter."""

import timeit
import tracemalloc
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import compress

import numpy as np

from catalog.propulsion.air import STANDARD_DENSITY
from catalog.propulsion.columns import row
from catalog.propulsion.escs import NO_ESC, needed_rating_a
from catalog.propulsion.estimation.brute_force import search
from catalog.propulsion.estimation.calibration import calibrate
from catalog.propulsion.estimation.drive import estimated_rotor
from catalog.propulsion.estimation.space import GREATEST_LOAD, LEAST_LOAD, Space
from catalog.propulsion.estimation.support import tip_speed_m_s
from catalog.propulsion.limits import COMMON_CELL_COUNTS
from catalog.propulsion.records import Inventory
from catalog.propulsion.units import NOMINAL_CELL_V


@dataclass(frozen=True)
class Figures:
    """A candidate is a motor, a propeller, a cell count that the motor is rated for, and an ESC."""

    candidates: int
    allowed: int
    vectorised_s: float
    peak_memory_mb: float
    sampled_candidates: int
    loop_s: float

    @property
    def speed_up(self) -> float:
        return (self.loop_s / self.sampled_candidates) / (self.vectorised_s / self.candidates)


def enlarged(starter: Inventory, motors: int, propellers: int, seed: int = 0) -> Inventory:
    """Copies of the starter's parts with Kv, mass and diameter moved by a few per cent. None is real."""
    random = np.random.default_rng(seed)

    def moved(value: float) -> float:
        return value * random.uniform(0.93, 1.07)

    rated = [m for m in starter.motors if m.mass_g and m.max_current_a and m.min_cells and m.max_cells]
    return replace(
        starter,
        motors=tuple(
            replace(m, slug=f"motor-{i}", kv=moved(m.kv), mass_g=moved(m.mass_g or 0.0))
            for i in range(motors)
            for m in [rated[i % len(rated)]]
        ),
        propellers=tuple(
            replace(p, slug=f"propeller-{i}", diameter_in=moved(p.diameter_in))
            for i in range(propellers)
            for p in [starter.propellers[i % len(starter.propellers)]]
        ),
    )


def loop(
    inventory: Inventory, space: Space, motors: Iterable[int]
) -> Iterator[tuple[int, int, int, int, float]]:
    """(motor, propeller, cells, ESC, score) of each allowed combination, one at a time.

    It calls the same physics, has each part's constants and the table of suitable sizes ready, and gives up
    on a candidate at the first rule that it breaks.
    """
    blades = [row(space.propellers, index) for index in range(len(inventory.propellers))]
    tips, shares = np.transpose(space.tip_speeds_m_s).tolist(), np.transpose(space.speed_shares).tolist()
    for m in motors:
        motor, winding = inventory.motors[m], row(space.motors, m)
        limit_a, limit_w, suits = float(space.limit_a[m]), float(space.limit_w[m]), space.suits[m].tolist()
        listed = [esc for slug, esc in inventory.listed_escs if slug == motor.slug]
        forbidden = [esc for slug, esc in inventory.forbidden_escs if slug == motor.slug]
        found, figures = [], []
        for cells in compress(COMMON_CELL_COUNTS, space.rated_cells[m]):
            voltage_v = NOMINAL_CELL_V * cells
            for p, propeller in enumerate(inventory.propellers):
                if not suits[p]:
                    continue
                rotor = estimated_rotor(winding, blades[p], voltage_v, STANDARD_DENSITY)
                power_w = rotor.current_a * voltage_v
                if not (
                    LEAST_LOAD <= rotor.current_a / limit_a <= GREATEST_LOAD
                    and power_w <= GREATEST_LOAD * limit_w
                    and tips[p][0] <= tip_speed_m_s(rotor.rpm, rotor.diameter_m) <= tips[p][1]
                    and shares[p][0] <= rotor.rpm / (motor.kv * voltage_v) <= shares[p][1]
                ):
                    continue
                esc = space.escs.choose(
                    cells,
                    needed_rating_a(rotor, cells),
                    propeller.diameter_in,
                    maker=motor.manufacturer,
                    listed=listed,
                    forbidden=forbidden,
                ).item()
                if esc != NO_ESC:
                    mass_g = (
                        space.motor_mass_g[m] + space.propeller_mass_g[p] + space.escs.mass_per_rotor_g[esc]
                    )
                    found.append((m, p, cells, esc))
                    figures.append((rotor.thrust_n, rotor.thrust_n / power_w, mass_g))
        most = [max(values) for values in zip(*figures, strict=True)]
        for mix, (thrust_n, efficiency, mass_g) in zip(found, figures, strict=True):
            yield *mix, thrust_n / most[0] + efficiency / most[1] - mass_g / most[2]


def measure(starter: Inventory, motors: int = 1700, propellers: int = 550, sampled: int = 60) -> Figures:
    calibration = calibrate(starter.motors, starter.propellers, starter.runs)
    inventory = enlarged(starter, motors, propellers)
    space = Space(inventory, calibration)
    per_motor = space.rated_cells.sum(axis=1) * propellers * len(inventory.escs)
    sample = np.random.default_rng(0).choice(motors, min(sampled, motors), replace=False).tolist()

    tracemalloc.start()
    allowed = len(search(inventory, calibration, keep=None))
    peak_bytes = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    # They take turns, so that a busy moment of the machine falls on both.
    works = (lambda: search(inventory, calibration), lambda: list(loop(inventory, space, sample)))
    rounds = [[timeit.timeit(work, number=1) for work in works] for _ in range(5)]
    vectorised_s, loop_s = np.median(rounds, axis=0).tolist()
    return Figures(
        candidates=int(per_motor.sum()),
        allowed=allowed,
        vectorised_s=vectorised_s,
        peak_memory_mb=peak_bytes / 1e6,
        sampled_candidates=int(per_motor[sample].sum()),
        loop_s=loop_s,
    )
