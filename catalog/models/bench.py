"""Thrust-stand measurements."""

from collections.abc import Iterable

import numpy as np
from django.core.exceptions import ValidationError
from django.db import models

from catalog.models.base import MOST_CELLS, NOTE_LENGTH, Curated, Slugged, within
from catalog.models.origin import Source
from catalog.models.parts import Motor, Propeller
from catalog.propulsion.air import STANDARD_DENSITY
from catalog.propulsion.records import BenchRun
from catalog.propulsion.units import newtons

_VOLTAGE_V = (0.5, 200)
# From a flat cell to a bench supply that stands in for a full one.
_LEAST_CELL_V, _MOST_CELL_V = 2.5, 5.0


class BenchTestQuerySet(models.QuerySet["BenchTest"]):
    def with_points(self) -> "BenchTestQuerySet":
        """Everything that `BenchTest.run` reads, in two queries."""
        related = ("motor__manufacturer", "propeller__manufacturer", "source")
        return self.select_related(*related).prefetch_related("points")


class BenchTest(Slugged):
    """One motor, propeller and voltage, up to full throttle."""

    motor = models.ForeignKey(Motor, models.PROTECT, related_name="tests")
    propeller = models.ForeignKey(Propeller, models.PROTECT, related_name="tests")
    cells = models.PositiveSmallIntegerField()
    voltage_v = models.FloatField("voltage, V")
    air_density = models.FloatField(
        "air density, kg/m³", null=True, blank=True, help_text=f"If empty, {STANDARD_DENSITY} is assumed."
    )
    stand_esc = models.CharField(
        "ESC on the stand", max_length=100, blank=True, help_text="A record, not a recommendation."
    )
    source = models.ForeignKey(Source, models.PROTECT)
    note = models.TextField(
        blank=True, max_length=NOTE_LENGTH, help_text="Shown to visitors as a warning on designs that use it."
    )
    import_digest = models.CharField(
        max_length=16,
        blank=True,
        editable=False,
        help_text="Knows the file again after the points are edited.",
    )

    objects = BenchTestQuerySet.as_manager()

    class Meta:
        ordering = ["slug"]
        constraints = within(cells=(1, MOST_CELLS), voltage_v=_VOLTAGE_V, air_density=(0.3, 1.7))

    def __str__(self) -> str:
        return f"{self.motor}, {self.propeller.model}, {self.cells}S"

    def clean(self) -> None:
        super().clean()
        if self.cells and self.voltage_v and not _LEAST_CELL_V <= self.voltage_v / self.cells <= _MOST_CELL_V:
            raise ValidationError(
                f"{self.voltage_v:g} V on {self.cells}S is {self.voltage_v / self.cells:.2g} V a cell. "
                "Check the cells and the voltage."
            )

    @property
    def run(self) -> BenchRun:
        return self.run_of(self.points.all())

    def run_of(self, points: Iterable["BenchPoint"]) -> BenchRun:
        """Neither the test nor its points need be saved."""
        points = sorted(points, key=lambda point: (point.thrust_g, point.current_a))
        rows = [
            (p.throttle_pct, p.voltage_v or self.voltage_v, p.current_a, p.thrust_g, p.rpm, p.torque_nm)
            for p in points
        ]
        throttle_pct, voltage_v, current_a, thrust_g, rpm, torque_nm = np.array(rows, float).reshape(-1, 6).T
        return BenchRun(
            slug=self.slug,
            motor=self.motor.spec,
            propeller=self.propeller.spec,
            cells=self.cells,
            voltage_v=self.voltage_v,
            air_density=self.air_density or STANDARD_DENSITY,
            throttle_pct=throttle_pct,
            point_voltage_v=voltage_v,
            current_a=current_a,
            thrust_n=newtons(thrust_g),
            rpm=rpm,
            torque_nm=torque_nm,
        )


class BenchPoint(Curated):
    test = models.ForeignKey(BenchTest, models.CASCADE, related_name="points")
    throttle_pct = models.FloatField("throttle, %", null=True, blank=True)
    voltage_v = models.FloatField("voltage, V", null=True, blank=True, help_text="If empty, the test's.")
    current_a = models.FloatField("current, A")
    thrust_g = models.FloatField("thrust, g")
    rpm = models.FloatField(null=True, blank=True)
    torque_nm = models.FloatField("torque, N·m", null=True, blank=True)

    class Meta:
        ordering = ["test_id", "thrust_g", "current_a"]
        constraints = within(
            throttle_pct=(0, 100),
            voltage_v=_VOLTAGE_V,
            current_a=(0, 5000),
            thrust_g=(0, 1_000_000),
            rpm=(0, 500_000),
            torque_nm=(0, 5000),
        )

    def __str__(self) -> str:
        return f"{self.thrust_g:g} g at {self.current_a:g} A"
