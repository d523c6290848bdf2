"""Choosing an ESC for a motor."""

from collections.abc import Collection, Sequence

import numpy as np

from catalog.propulsion.air import STANDARD_DENSITY
from catalog.propulsion.records import EscSpec
from catalog.propulsion.rotor import Rotor
from catalog.propulsion.units import FRESH_CELL_V, Array, Floats

NO_ESC = -1
ESC_MARGIN = 1.2  # rating over the current on a fresh pack
# Boards that drive several motors are made for these sizes of propeller.
LARGEST_BOARD_PROPELLER_IN = 10.5
LARGEST_ALL_IN_ONE_PROPELLER_IN = 4.1
# The motor's own maker wins unless its ESC is more than this much heavier than the lightest.
_SAME_MAKER_ALLOWANCE = 2.2
_UNPRICED_HANDICAP = 1.15
_FLIGHT_CONTROLLER_G = 6.0  # what a board that includes one saves


def needed_rating_a(rotor: Rotor, cells: Floats) -> Floats:
    """The ESC rating that carries full throttle with margin, on a fresh pack that does not sag."""
    return ESC_MARGIN * rotor.full_throttle(STANDARD_DENSITY, FRESH_CELL_V * cells).current_a


def lowest_cells(esc: EscSpec) -> int:
    """An ESC with no stated minimum is trusted down to half its maximum."""
    return esc.min_cells or (esc.max_cells + 1) // 2


class EscTable:
    """The catalog's ESCs as columns."""

    def __init__(self, escs: Sequence[EscSpec]) -> None:
        self.escs = tuple(escs)
        self._slug = np.array([esc.slug for esc in escs], dtype=str)
        self._maker = np.array([esc.manufacturer for esc in escs], dtype=str)
        self._min_cells = np.array([lowest_cells(esc) for esc in escs])
        self._max_cells = np.array([esc.max_cells for esc in escs])
        self._for_aeroplanes = np.array([esc.for_aeroplanes for esc in escs], dtype=bool)
        self._board = np.array([esc.channels > 1 for esc in escs], dtype=bool)
        self._largest_propeller_in = np.array([_largest_propeller_in(esc) for esc in escs])
        self._cost = np.array([_cost(esc) for esc in escs])
        self.max_current_a = np.array([esc.max_current_a for esc in escs])
        self.mass_per_rotor_g = np.array([esc.mass_g / esc.channels for esc in escs])

    def choose(
        self,
        cells: Floats,
        rating_a: Floats,
        diameter_in: Floats,
        *,
        maker: str = "",
        listed: Collection[str] = (),
        forbidden: Collection[str] = (),
        boards: bool = True,
    ) -> Array:
        """For each of one motor's candidates, the index of its ESC or NO_ESC.

        Among those inside their ratings: a listed pairing, then the motor's maker, then the lightest.
        """
        cells, rating_a, diameter_in = (np.asarray(x)[..., None] for x in (cells, rating_a, diameter_in))
        if not self.escs:
            return np.full(np.broadcast(cells, rating_a, diameter_in).shape[:-1], NO_ESC)
        is_listed = np.isin(self._slug, list(listed))
        usable = ~np.isin(self._slug, list(forbidden)) & (is_listed | ~self._for_aeroplanes)
        fits = (
            usable
            & (boards | ~self._board)
            & (self._min_cells <= cells)
            & (cells <= self._max_cells)
            & (rating_a <= self.max_current_a)
            & (diameter_in <= self._largest_propeller_in)
        )
        cost = self._cost / np.where(self._maker == maker, _SAME_MAKER_ALLOWANCE, 1.0)
        cost = np.where(is_listed, cost * 1e-6, cost)
        return np.where(fits.any(axis=-1), np.where(fits, cost, np.inf).argmin(axis=-1), NO_ESC)


def _largest_propeller_in(esc: EscSpec) -> float:
    if esc.channels == 1:
        return np.inf
    return LARGEST_ALL_IN_ONE_PROPELLER_IN if esc.has_flight_controller else LARGEST_BOARD_PROPELLER_IN


def _cost(esc: EscSpec) -> float:
    mass_g = esc.mass_g + (0.0 if esc.has_flight_controller else _FLIGHT_CONTROLLER_G * esc.channels / 4)
    return mass_g / esc.channels * (_UNPRICED_HANDICAP if esc.price_usd is None else 1.0)
