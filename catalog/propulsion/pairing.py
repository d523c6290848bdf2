"""From bench tests to combinations: fit, apply the safety rules, add an ESC, score."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from catalog.propulsion.air import STANDARD_DENSITY
from catalog.propulsion.escs import NO_ESC, EscTable, needed_rating_a
from catalog.propulsion.fit import adjusted_r2, fit_rotor, rpm_is_assumed, unfit_reason
from catalog.propulsion.limits import (
    COMMON_CELL_COUNTS,
    ROUNDING,
    cell_range,
    current_limit_a,
    propeller_mass_g,
)
from catalog.propulsion.records import BenchRun, EscSpec, Inventory, MotorSpec, PropellerSpec
from catalog.propulsion.rotor import Rotor
from catalog.propulsion.selection import EQUAL_WEIGHTS, Weights, score
from catalog.propulsion.units import NOMINAL_CELL_V

# The voltage conversion was checked on tests a median 1.33 times apart; 1S to 2S is too far.
GREATEST_VOLTAGE_STEP = 1.5
# More cells may not spin a propeller much faster than anyone has tested it.
_OVERSPEED = 1.1
_MOST_W_PER_G = 100.0  # the starter catalog's hardest-driven motor takes 36


@dataclass(frozen=True)
class Pairing:
    motor: MotorSpec
    propeller: PropellerSpec
    cells: int
    esc: EscSpec
    arm_esc: EscSpec | None
    rotor: Rotor
    motor_limit_a: float
    run: BenchRun | None = None
    for_published: bool = False
    for_practical: bool = True
    score: float | None = None
    is_best: bool = False
    needs_limit: bool = False

    @property
    def evidence(self) -> str:
        return evidence_of(self.run, self.cells)

    @property
    def mass_kg(self) -> float:
        esc_g = self.esc.mass_g / self.esc.channels
        return ((self.motor.mass_g or 0.0) + propeller_mass_g(self.propeller) + esc_g) / 1000

    @property
    def test_voltage_v(self) -> float:
        return self.run.voltage_v if self.run else self.rotor.voltage_v

    @property
    def adjusted_r2(self) -> float | None:
        return adjusted_r2(self.run, self.rotor) if self.run else None

    @property
    def rpm_assumed(self) -> bool:
        return self.run is not None and rpm_is_assumed(self.run)


@dataclass(frozen=True)
class Refused:
    run: BenchRun
    reason: str
    detail: str


def evidence_of(run: BenchRun | None, cells: int) -> str:
    if run is None:
        return "estimated"
    return "measured" if run.cells == cells else "converted"


def nearest_run(runs: Iterable[BenchRun], cells: int) -> BenchRun | None:
    """Of one pair's tests, the one that best stands for a cell count."""

    def distance(run: BenchRun) -> tuple[bool, float, str]:
        return run.cells != cells, abs(math.log(run.voltage_v / (NOMINAL_CELL_V * cells))), run.slug

    near = [run for run in runs if max(run.cells / cells, cells / run.cells) <= GREATEST_VOLTAGE_STEP]
    return min((run for run in near if unfit_reason(run) is None), key=distance, default=None)


class Pairer:
    """Pairs one motor at a time against a whole inventory."""

    def __init__(self, inventory: Inventory, weights: Weights = EQUAL_WEIGHTS, one_maker: bool = False):
        self._inventory, self._weights, self._one_maker = inventory, weights, one_maker
        self._escs = EscTable(inventory.escs)
        self._runs: dict[str, list[BenchRun]] = defaultdict(list)
        self._fastest_rpm: dict[str, float] = defaultdict(float)
        on_offer = {propeller.slug for propeller in inventory.propellers}
        for run in inventory.runs:
            if run.propeller.slug in on_offer:
                self._runs[run.motor.slug].append(run)
        self._rotors = {run.slug: fit_rotor(run) for run in inventory.runs if unfit_reason(run) is None}
        for run in inventory.runs:
            if rotor := self._rotors.get(run.slug):
                self._fastest_rpm[run.propeller.slug] = max(self._fastest_rpm[run.propeller.slug], rotor.rpm)

    def pair(self, motor: MotorSpec) -> tuple[list[Pairing], list[Refused]]:
        runs = self._runs[motor.slug]
        refused = [refusal for run in runs if (refusal := self._unusable(run))]
        usable = [run for run in runs if all(run is not refusal.run for refusal in refused)]
        if not usable:
            return [], refused
        limit_a = current_limit_a(motor, self._inventory.runs)
        cells = cell_range(motor, self._inventory.runs)
        assert limit_a is not None
        assert cells is not None
        on_packs = {(p.run, p.cells): p for p in self._on_packs(usable, limit_a, cells)}
        as_tested = []
        for run in usable:
            outcome = self._as_tested(run, limit_a, cells[1])
            if isinstance(outcome, Refused):
                refused.append(outcome)
            else:
                on_pack = on_packs.pop((run, run.cells), None)
                as_tested.append(replace(on_pack or outcome, for_published=True))
        return [*self._scored(as_tested), *on_packs.values()], refused

    def over_limit(self, motor: MotorSpec) -> list[Pairing]:
        """The tested pairs that `pair` leaves out of the practical method, and a throttle limit may save.

        At full throttle each is over the motor's limit, or over that of every ESC.
        """
        usable = [run for run in self._runs[motor.slug] if self._unusable(run) is None]
        limit_a, rated = current_limit_a(motor, self._inventory.runs), cell_range(motor, self._inventory.runs)
        if not usable or limit_a is None or rated is None:
            return []
        safe = {(p.run, p.cells) for p in self._on_packs(usable, limit_a, rated)}
        return [
            Pairing(
                *(motor, run.propeller, cells, esc, None, self._rotors[run.slug], limit_a, run),
                for_practical=False,
                needs_limit=True,
            )
            for run, cells in self._cell_counts(usable, rated)
            if (run, cells) not in safe and (esc := self._esc(motor, run.propeller, cells, limit_a / 2))
        ]

    def with_esc(
        self,
        motor: MotorSpec,
        propeller: PropellerSpec,
        cells: int,
        rotor: Rotor,
        limit_a: float,
        run: BenchRun | None = None,
    ) -> Pairing | None:
        """A combination for real packs, if it is allowed and some ESC carries it with margin."""
        rating_a = max(needed_rating_a(rotor, cells), rotor.current_a if run and run.cells == cells else 0.0)
        esc = self._esc(motor, propeller, cells, rating_a)
        if esc is None or self._forbidden(motor, propeller):
            return None
        arm_esc = esc if esc.channels == 1 else self._esc(motor, propeller, cells, rating_a, boards=False)
        return Pairing(motor, propeller, cells, esc, arm_esc, rotor, limit_a, run)

    def _unusable(self, run: BenchRun) -> Refused | None:
        if reason := unfit_reason(run):
            return Refused(run, "unfit", reason)
        if run.motor.mass_g is None:
            return Refused(run, "no_mass", "the motor has no mass")
        if run.current_a[-1] * run.voltage_v > _MOST_W_PER_G * run.motor.mass_g:
            return Refused(
                run, "no_mass", f"{run.motor.mass_g:g} g is too light for this power; is it in grams?"
            )
        if reason := self._forbidden(run.motor, run.propeller):
            return Refused(run, "forbidden", reason)
        return None

    def _forbidden(self, motor: MotorSpec, propeller: PropellerSpec) -> str | None:
        if (motor.slug, propeller.slug) in self._inventory.forbidden_propellers:
            return "the compatibility table forbids this propeller"
        if self._one_maker and propeller.manufacturer != motor.manufacturer:
            return "the motor and propeller have different makers"
        return None

    def _as_tested(self, run: BenchRun, limit_a: float, most_cells: int) -> Pairing | Refused:
        motor, propeller, rotor = run.motor, run.propeller, self._rotors[run.slug]
        if rotor.current_a > limit_a:
            return Refused(
                run, "motor_current", f"it draws {rotor.current_a:g} A; the limit is {limit_a:g} A"
            )
        if run.cells > most_cells:
            return Refused(run, "motor_voltage", f"it runs on {run.cells}S; the limit is {most_cells}S")
        if pairing := self.with_esc(motor, propeller, run.cells, rotor, limit_a, run):
            return replace(pairing, for_practical=False)
        # The published method asks for no margin.
        esc = self._esc(motor, propeller, run.cells, rotor.current_a)
        if esc is None:
            return Refused(run, "no_esc", f"no ESC carries {rotor.current_a:g} A on {run.cells}S")
        arm_esc = self._esc(motor, propeller, run.cells, rotor.current_a, boards=False)
        return Pairing(motor, propeller, run.cells, esc, arm_esc, rotor, limit_a, run, for_practical=False)

    def _on_packs(self, runs: list[BenchRun], limit_a: float, rated: tuple[int, int]) -> Iterator[Pairing]:
        """The pairs and cell counts that are safe at full throttle."""
        for run, cells in self._cell_counts(runs, rated):
            rotor = self._rotors[run.slug]
            nominal_a = rotor.full_throttle(STANDARD_DENSITY, NOMINAL_CELL_V * cells).current_a
            if nominal_a <= limit_a * ROUNDING and (
                pairing := self.with_esc(run.motor, run.propeller, cells, rotor, limit_a, run)
            ):
                yield pairing

    def _cell_counts(self, runs: list[BenchRun], rated: tuple[int, int]) -> Iterator[tuple[BenchRun, int]]:
        """Each tested propeller at its tested cell counts and their neighbours, with the test to use."""
        for slug in sorted({run.propeller.slug for run in runs}):
            tests = [run for run in runs if run.propeller.slug == slug]
            tested = {run.cells for run in tests}
            converted = {cells for count in tested for cells in _neighbours(count) if cells >= rated[0]}
            for cells in sorted(tested | converted):
                run = nearest_run(tests, cells)
                if run is None or cells > rated[1]:
                    continue
                rpm = self._rotors[run.slug].full_throttle(STANDARD_DENSITY, NOMINAL_CELL_V * cells).rpm
                if cells in tested or rpm <= _OVERSPEED * self._fastest_rpm[slug]:
                    yield run, cells

    def _esc(
        self, motor: MotorSpec, propeller: PropellerSpec, cells: int, rating_a: float, boards: bool = True
    ) -> EscSpec | None:
        inventory = self._inventory
        forbidden = [esc for slug, esc in inventory.forbidden_escs if slug == motor.slug]
        if self._one_maker:
            forbidden += [esc.slug for esc in inventory.escs if esc.manufacturer != motor.manufacturer]
        index = self._escs.choose(
            cells,
            rating_a,
            propeller.diameter_in,
            maker=motor.manufacturer,
            listed=[esc for slug, esc in inventory.listed_escs if slug == motor.slug],
            forbidden=forbidden,
            boards=boards,
        )
        return None if index == NO_ESC else self._escs.escs[int(index)]

    def _scored(self, pairings: Sequence[Pairing]) -> list[Pairing]:
        if not pairings:
            return []
        scores = score(
            np.array([p.rotor.thrust_n for p in pairings]),
            np.array([p.test_voltage_v * p.rotor.current_a for p in pairings]),
            np.array([p.mass_kg for p in pairings]),
            self._weights,
        )
        best = int(scores.argmax())
        return [replace(p, score=float(scores[i]), is_best=i == best) for i, p in enumerate(pairings)]


def _neighbours(cells: int) -> list[int]:
    below = [count for count in COMMON_CELL_COUNTS if count < cells]
    above = [count for count in COMMON_CELL_COUNTS if count > cells]
    return below[-1:] + above[:1]
