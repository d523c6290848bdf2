"""One test, or one propeller's coefficients, on its way into the catalog."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from django.core.exceptions import ValidationError

from catalog.charts import Chart, Series
from catalog.importing.forms import BenchTestForm, PartForm
from catalog.importing.parts import Match, disagreements
from catalog.importing.points import fingerprint
from catalog.models import BenchPoint, BenchTest, Propeller, Refusal
from catalog.plots import bench_chart
from catalog.propulsion.fit import adjusted_r2, fit_rotor, unfit_reason
from catalog.propulsion.pairing import Pairer
from catalog.propulsion.records import BenchRun, EscSpec, Inventory
from catalog.readers import PHYSICS_CODES, ReadPropeller, ReadTest, check_physics


@dataclass(eq=False)
class PartChoice:
    """A part as the file names it, and the form that says which it is."""

    name: str | None
    figures: dict[str, float | None]
    match: Match
    form: PartForm
    numbers: list[int] = field(default_factory=list)

    @property
    def title(self) -> str:
        return str(self.part or self.name or f"unnamed {self.kind}")

    @property
    def kind(self) -> str:
        return str(self.form.model_class._meta.verbose_name)

    @property
    def part(self) -> Any:
        return self.form.part if self.form.is_valid() else None

    @property
    def warnings(self) -> list[str]:
        if self.part is None:
            return []
        found = [
            f"The file's {self.part._meta.get_field(name).verbose_name} is {self.figures[name]:g}; "
            f"{self.part} has {getattr(self.part, name):g}."
            for name in disagreements(self.part, self.figures)
        ]
        return [*found, f"{self.part} is retired, so no design uses it."] if self.part.retired else found


def fit_summary(run: BenchRun) -> str:
    if reason := unfit_reason(run):
        return f"Not fitted: {reason}."
    rotor = fit_rotor(run)
    quality = adjusted_r2(run, rotor)
    return (
        f"I = {rotor.kt2:.4g}·T² {rotor.kt1:+.4g}·T {rotor.kt0:+.4g}, in A and N; adjusted R² "
        f"{'needs four points' if quality is None else f'{quality:.4f}'}."
    )


@dataclass(eq=False)
class BenchDraft:
    """`twin` says where the same measurements already are. Such a draft is never saved."""

    number: int
    read: ReadTest
    points: list[BenchPoint]
    motor: PartChoice
    propeller: PartChoice
    form: BenchTestForm
    escs: tuple[EscSpec, ...]
    ticked: bool
    twin: str = ""

    @property
    def wanted(self) -> bool:
        return self.ticked and not self.twin

    @property
    def choices(self) -> tuple[PartChoice, ...]:
        return self.motor, self.propeller

    @cached_property
    def fingerprint(self) -> str:
        return fingerprint((point.thrust_g, point.current_a) for point in self.points)

    @cached_property
    def errors(self) -> list[str]:
        for number, point in enumerate(self.points, start=1):
            try:
                point.clean_fields(exclude=["test"])
            except ValidationError as error:
                where = f"{self.read.where}, point {number}"
                return [f"{where}, column {name}: {texts[0]}" for name, texts in error.message_dict.items()]
        return []

    @cached_property
    def run(self) -> BenchRun | None:
        """Once the parts and the supply are known."""
        if self.errors or not (self.motor.part and self.propeller.part and self.form.is_valid()):
            return None
        test: BenchTest = self.form.instance
        test.motor, test.propeller = self.motor.part, self.propeller.part
        return test.run_of(self.points)

    @property
    def chart(self) -> Chart:
        if self.run:
            return bench_chart(self.run)
        power_w = [point.voltage_v * point.current_a for point in self.read.points]
        measured = Series("Measured", [point.thrust_g for point in self.points], power_w, "points")
        return Chart("Power against thrust", "Thrust, g", "Power, W", [measured])

    @property
    def fit(self) -> str:
        return fit_summary(self.run) if self.run else "The fit appears when both parts are known."

    @cached_property
    def warnings(self) -> list[str]:
        """The reader's, and those of the physics checks on the chosen parts."""
        motor, propeller = self.motor.part, self.propeller.part
        physics = check_physics(self.read, motor and motor.kv, propeller and propeller.diameter_in)
        own = (notice for notice in self.read.warnings if notice.code not in PHYSICS_CODES)
        return [*map(str, (*own, *physics)), *self.motor.warnings, *self.propeller.warnings, *self._refusal()]

    def _refusal(self) -> list[str]:
        if self.run is None:
            return []
        alone = Inventory((self.run.motor,), (self.run.propeller,), self.escs, (self.run,))
        _, refused = Pairer(alone).pair(self.run.motor)
        return [
            f"A rebuild will refuse it as tested ({Refusal.Reason(r.reason).label}): {r.detail}."
            for r in refused
        ]


@dataclass(eq=False)
class CoefficientDraft:
    number: int
    read: ReadPropeller
    propeller: PartChoice
    ticked: bool

    @property
    def coefficients(self) -> dict[str, float]:
        return {
            "ct_static": float(f"{self.read.ct_static:.4g}"),
            "cp_static": float(f"{self.read.cp_static:.4g}"),
        }

    @property
    def twin(self) -> str:
        part = self.propeller.part
        return (
            part.slug
            if part and all(getattr(part, name) == c for name, c in self.coefficients.items())
            else ""
        )

    @property
    def wanted(self) -> bool:
        return self.ticked and not self.twin

    @property
    def choices(self) -> tuple[PartChoice, ...]:
        return (self.propeller,)

    @property
    def errors(self) -> list[str]:
        others = {column.name for column in Propeller._meta.fields} - self.coefficients.keys()
        try:
            Propeller(**self.coefficients).clean_fields(exclude=others)
        except ValidationError as error:
            return [f"{name}: {texts[0]}" for name, texts in error.message_dict.items()]
        return []

    @property
    def chart(self) -> Chart:
        rpm = [row.rpm for row in self.read.rows]
        ct = Series("CT", rpm, [row.ct for row in self.read.rows], "points")
        cp = Series("CP", rpm, [row.cp for row in self.read.rows], "points", tone=1)
        return Chart("Static coefficients", "rpm", "Coefficient", [ct, cp])

    @property
    def fit(self) -> str:
        return "The medians are stored: CT {ct_static}, CP {cp_static}.".format(**self.coefficients)

    @property
    def warnings(self) -> list[str]:
        part, found = self.propeller.part, self.propeller.warnings
        if part and not self.twin and (part.ct_static or part.cp_static):
            found.append(f"This replaces CT {part.ct_static} and CP {part.cp_static} of {part}.")
        return found
