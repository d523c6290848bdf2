"""Parts for a wanted thrust, from the largest propeller that each motor can drive at its limits."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from catalog.propulsion.air import STANDARD_DENSITY
from catalog.propulsion.columns import row, take
from catalog.propulsion.estimation.brute_force import search
from catalog.propulsion.estimation.calibration import Calibration
from catalog.propulsion.estimation.drive import IDLE_SHARE_BY_SPEED, MotorConstants
from catalog.propulsion.estimation.space import GREATEST_LOAD, Candidates, Space
from catalog.propulsion.limits import COMMON_CELL_COUNTS
from catalog.propulsion.records import EscSpec, Inventory, MotorSpec, PropellerSpec
from catalog.propulsion.rotor import Rotor
from catalog.propulsion.units import NOMINAL_CELL_V, Array, Floats

_LEAST_THRUST_N = 0.1
_SWEPT_AT_LEAST_TO_N = 100.0
_STEPS_PER_DECADE = 10
# The nearest propeller may lie outside the supported range, or find no ESC; then the next is tried.
_PROPELLERS_TRIED = 3


@dataclass(frozen=True)
class Pick:
    """An estimate. The rotor is at nominal pack voltage, and its thrust is at least the wanted one."""

    wanted_thrust_n: float
    motor: MotorSpec
    propeller: PropellerSpec
    esc: EscSpec
    cells: int
    rotor: Rotor
    mass_kg: float

    @property
    def thrust_per_watt_n(self) -> float:
        return self.rotor.thrust_n / (self.rotor.voltage_v * self.rotor.current_a)


@dataclass(frozen=True)
class Match:
    """Both answers to one wanted thrust. Brute force gives the lightest combination that reaches it."""

    closed_form: Pick | None
    brute_force: Pick

    @property
    def mass_ratio(self) -> float | None:
        return self.closed_form.mass_kg / self.brute_force.mass_kg if self.closed_form else None


def largest_diameter_m(
    motor: MotorConstants, cp: Floats, voltage_v: Floats, current_a: Floats, density: Floats
) -> Floats:
    """The propeller of this power coefficient that draws just `current_a`; infinite if none draws so much."""
    drop_per_a = motor.load_ohm(voltage_v) / voltage_v
    # The supply current, less idle, is a quadratic in the current that makes torque.
    idle_a = motor.idle_a_per_root_v * np.sqrt(voltage_v)
    spare_a = np.maximum(current_a - idle_a, 0) / motor.power_gain
    linear = 1 + motor.switching_share - IDLE_SHARE_BY_SPEED * idle_a * drop_per_a / motor.power_gain
    square = (motor.heat_share - 1) * drop_per_a
    torque_a = 2 * spare_a / (linear + np.sqrt(np.maximum(linear**2 + 4 * square * spare_a, 0)))
    rpm = motor.true_kv * voltage_v * np.maximum(1 - drop_per_a * torque_a, 0)
    torque_nm = 30 / np.pi * torque_a / motor.true_kv
    with np.errstate(divide="ignore"):
        return (3600 * torque_nm / (cp / (2 * np.pi) * density * rpm**2)) ** 0.2


def sweep(
    inventory: Inventory, calibration: Calibration, thrusts_n: Sequence[float] | None = None
) -> list[Pick]:
    """The lightest motor for each thrust. A thrust that no motor reaches gets no pick.

    By default the thrusts run from 0.1 N to 100 N, and on to the greatest that any motor gives.
    """
    space = Space(inventory, calibration)
    found = _at_their_limits(space)
    wanted_n = swept_thrusts_n(found.rotor.thrust_n) if thrusts_n is None else thrusts_n
    return _picks(inventory, found, space.motor_mass_g[found.motor], wanted_n)


def compare(inventory: Inventory, calibration: Calibration) -> list[Match]:
    """One match for each swept thrust that brute force reaches."""
    found = search(inventory, calibration, keep=None)
    wanted_n = swept_thrusts_n(found.rotor.thrust_n)
    closed = {pick.wanted_thrust_n: pick for pick in sweep(inventory, calibration, wanted_n)}
    return [
        Match(closed.get(p.wanted_thrust_n), p) for p in _picks(inventory, found, found.mass_kg, wanted_n)
    ]


def swept_thrusts_n(reached_n: Array) -> list[float]:
    largest_n = float(reached_n.max(initial=_SWEPT_AT_LEAST_TO_N))
    steps = np.arange(np.log10(largest_n / _LEAST_THRUST_N) * _STEPS_PER_DECADE)
    thrusts_n = [float(f"{_LEAST_THRUST_N * 10 ** (step / _STEPS_PER_DECADE):.3g}") for step in steps]
    return [*(thrust_n for thrust_n in thrusts_n if thrust_n < largest_n), largest_n]


def _at_their_limits(space: Space) -> Candidates:
    """Each motor on its most cells, with the real propeller that comes nearest its largest from below."""
    motor = np.flatnonzero(space.rated_cells.any(axis=1) & space.suits.any(axis=1))
    cells = (space.rated_cells[motor] * COMMON_CELL_COUNTS).max(axis=1)
    voltage_v = NOMINAL_CELL_V * cells
    limit_a = GREATEST_LOAD * np.minimum(space.limit_a[motor], space.limit_w[motor] / voltage_v)
    largest_m = largest_diameter_m(
        take(space.motors, motor[:, None]),
        space.propellers.cp,
        voltage_v[:, None],
        limit_a[:, None],
        STANDARD_DENSITY,
    )
    diameter_m = space.propellers.diameter_m
    fits = space.suits[motor] & (diameter_m <= largest_m)
    # Among propellers of one diameter, the one that loads the motor most is nearest its own largest.
    nearest_first = np.lexsort((-space.propellers.cp, -diameter_m))
    fits = fits[:, nearest_first]
    rows, place = np.nonzero(fits & (fits.cumsum(axis=1) <= _PROPELLERS_TRIED))
    found = space.allowed(motor[rows], nearest_first[place], cells[rows])
    return take(found, np.unique(found.motor, return_index=True)[1])


def _picks(inventory: Inventory, found: Candidates, mass: Array, wanted_n: Sequence[float]) -> list[Pick]:
    lightest_first = np.lexsort((found.mass_kg, mass))
    picks = []
    for thrust_n in wanted_n:
        enough = lightest_first[found.rotor.thrust_n[lightest_first] >= thrust_n]
        if len(enough):
            best = row(found, enough[0])
            parts = (
                inventory.motors[best.motor],
                inventory.propellers[best.propeller],
                inventory.escs[best.esc],
            )
            picks.append(Pick(thrust_n, *parts, best.cells, best.rotor, best.mass_kg))
    return picks
