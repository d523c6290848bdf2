"""A catalog's motors, propellers, cell counts and ESCs as columns, and the rules that allow a mix."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import dataclass, replace

import numpy as np

from catalog.propulsion.air import STANDARD_DENSITY
from catalog.propulsion.columns import column, known_or, take
from catalog.propulsion.escs import (
    LARGEST_ALL_IN_ONE_PROPELLER_IN,
    LARGEST_BOARD_PROPELLER_IN,
    NO_ESC,
    EscTable,
    needed_rating_a,
)
from catalog.propulsion.estimation.calibration import Calibration
from catalog.propulsion.estimation.drive import drive, estimated_rotor
from catalog.propulsion.estimation.priors import geometry
from catalog.propulsion.estimation.support import tip_speed_m_s
from catalog.propulsion.limits import COMMON_CELL_COUNTS, cell_range, current_limit_a, propeller_mass_g
from catalog.propulsion.records import BenchRun, Inventory
from catalog.propulsion.rotor import Rotor
from catalog.propulsion.units import NOMINAL_CELL_V, Array, Floats

Pairs = Collection[tuple[str, str]]

# An estimate may take this share of a motor's current and power limits, which leaves room for its error.
GREATEST_LOAD = 0.9
# Below this share of its current limit, a motor is mostly dead weight.
LEAST_LOAD = 0.25
# From this size up, a coarser pitch than this is an aeroplane's.
_LARGE_PROPELLER_IN = 12.0
_COARSEST_LARGE_PITCH_RATIO = 0.46


@dataclass(frozen=True)
class Candidates:
    """One row per combination. Parts are indices into the inventory; rotors are at nominal pack voltage.

    `columns.row` gives one row, with numbers in place of the columns.
    """

    motor: Floats
    propeller: Floats
    esc: Floats
    cells: Floats
    rotor: Rotor
    motor_limit_a: Floats
    mass_kg: Floats
    score: Floats

    def __len__(self) -> int:
        return len(self.motor)


class Space:
    """A motor takes part if its mass, its current limit and its cell range are known or were tested."""

    def __init__(self, inventory: Inventory, calibration: Calibration, skip: Pairs = ()) -> None:
        motors, propellers = inventory.motors, inventory.propellers
        runs: dict[str, list[BenchRun]] = defaultdict(list)
        for run in inventory.runs:
            runs[run.motor.slug].append(run)
        self.motor_mass_g = column(motor.mass_g for motor in motors)
        self.limit_a = column(current_limit_a(motor, runs[motor.slug]) for motor in motors)
        self.limit_w = known_or(column(motor.max_power_w for motor in motors), np.inf)
        ranges = np.array([cell_range(m, runs[m.slug]) or (0, 0) for m in motors]).reshape(-1, 2, 1)
        rated = (ranges[:, 0] <= COMMON_CELL_COUNTS) & (ranges[:, 1] >= COMMON_CELL_COUNTS)
        self.rated_cells = rated & np.isfinite(self.limit_a)[:, None]  # motors × common cell counts
        self.motors = calibration.motor_constants(motors, np.nan)

        self.diameter_in, pitch_ratio, blades = geometry(propellers)
        self.propeller_mass_g = column(propeller_mass_g(propeller) for propeller in propellers)
        self.propellers = calibration.propeller_constants(propellers)

        support = calibration.support
        self.tip_speeds_m_s = support.limits("tip_speed_m_s", self.diameter_in)
        self.speed_shares = support.limits("speed_share", self.diameter_in)
        self.suits = (  # motors × propellers
            _within(pitch_ratio, support.limits("pitch_ratio", self.diameter_in))
            & ((self.diameter_in < _LARGE_PROPELLER_IN) | (pitch_ratio <= _COARSEST_LARGE_PITCH_RATIO))
            & _within(blades, support.limits("blades", self.diameter_in))
            & _within(self.motor_mass_g[:, None], support.limits("motor_mass_g", self.diameter_in))
        )
        motor_index = {motor.slug: i for i, motor in enumerate(motors)}
        propeller_index = {propeller.slug: i for i, propeller in enumerate(propellers)}
        for motor, propeller in (*inventory.forbidden_propellers, *skip):
            if motor in motor_index and propeller in propeller_index:
                self.suits[motor_index[motor], propeller_index[propeller]] = False

        self.escs = EscTable(inventory.escs)
        listed, forbidden = _by_motor(inventory.listed_escs), _by_motor(inventory.forbidden_escs)
        rules = [(m.manufacturer, listed[m.slug], forbidden[m.slug]) for m in motors]
        numbers = {rule: number for number, rule in enumerate(dict.fromkeys(rules))}
        self._esc_rules = list(numbers)
        self._esc_rule_of = np.array([numbers[rule] for rule in rules], dtype=int)

    def allowed(self, motor: Array, propeller: Array, cells: Array) -> Candidates:
        """Of the given mixes, those that are safe and supported, each with its ESC and not yet scored."""
        voltage_v = NOMINAL_CELL_V * cells
        windings, blades = take(self.motors, motor), take(self.propellers, propeller)
        state = drive(windings, blades, voltage_v, STANDARD_DENSITY)
        tip_m_s = tip_speed_m_s(state.rpm, blades.diameter_m)
        kept = np.flatnonzero(
            _within(tip_m_s, self.tip_speeds_m_s, propeller)
            & _within(state.rpm / (windings.kv * voltage_v), self.speed_shares, propeller)
            & (state.full_power_w <= GREATEST_LOAD * self.limit_a[motor] * voltage_v)
        )
        motor, propeller, cells, voltage_v = motor[kept], propeller[kept], cells[kept], voltage_v[kept]
        rotor = estimated_rotor(take(windings, kept), take(blades, kept), voltage_v, STANDARD_DENSITY)
        esc = self._escs_for(motor, cells, needed_rating_a(rotor, cells), self.diameter_in[propeller])
        limit_a = self.limit_a[motor]
        safe = np.flatnonzero(
            (esc != NO_ESC)
            & _within(rotor.current_a / limit_a, (LEAST_LOAD, GREATEST_LOAD))
            & (rotor.current_a * voltage_v <= GREATEST_LOAD * self.limit_w[motor])
        )
        bare_kg = (self.motor_mass_g[motor] + self.propeller_mass_g[propeller]) / 1000
        found = take(Candidates(motor, propeller, esc, cells, rotor, limit_a, bare_kg, 0 * bare_kg), safe)
        return replace(found, mass_kg=found.mass_kg + self.escs.mass_per_rotor_g[found.esc] / 1000)

    def _escs_for(self, motor: Array, cells: Array, rating_a: Array, diameter_in: Array) -> Array:
        """Candidates that the same ESCs fit, under the same rules, get the same one: it is chosen once."""
        ratings_a = np.unique(self.escs.max_current_a)
        sizes_in = (LARGEST_ALL_IN_ONE_PROPELLER_IN, LARGEST_BOARD_PROPELLER_IN)
        rule_of = self._esc_rule_of[motor]
        kind = np.ravel_multi_index(
            (rule_of, cells, np.searchsorted(ratings_a, rating_a), np.searchsorted(sizes_in, diameter_in)),
            (len(self._esc_rules) + 1, max(COMMON_CELL_COUNTS) + 1, len(ratings_a) + 1, len(sizes_in) + 1),
        )
        example = np.zeros(kind.max(initial=0) + 1, dtype=int)
        example[kind] = np.arange(len(kind))
        examples = example[np.flatnonzero(np.bincount(kind))]
        esc = np.full(len(example), NO_ESC)
        for rule in np.unique(rule_of[examples]):
            rows = examples[rule_of[examples] == rule]
            maker, listed, forbidden = self._esc_rules[rule]
            esc[kind[rows]] = self.escs.choose(
                cells[rows],
                rating_a[rows],
                diameter_in[rows],
                maker=maker,
                listed=listed,
                forbidden=forbidden,
            )
        return esc[kind]


def _within(values: Array, limits: tuple[Floats, Floats], rows: Array | None = None) -> Array:
    low, high = limits if rows is None else (limits[0][rows], limits[1][rows])
    return (low <= values) & (values <= high)


def _by_motor(pairs: Iterable[tuple[str, str]]) -> dict[str, frozenset[str]]:
    partners: dict[str, frozenset[str]] = defaultdict(frozenset)
    for motor, partner in pairs:
        partners[motor] |= {partner}
    return partners
