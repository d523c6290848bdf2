"""The bench curves of a few motors on one propeller size. Nothing here is fitted or estimated."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from urllib.parse import urlencode

import numpy as np
from django.db.models import Exists, OuterRef
from django.urls import reverse

from catalog import models
from catalog.charts import Chart, Series
from catalog.models.bench import BenchTestQuerySet
from catalog.propulsion.records import BenchRun
from catalog.propulsion.units import Array, gram_force
from designer.forms.fields import Sizes
from designer.units import Units

MOST_MOTORS = 4

TestsBySize = dict[float, list[models.BenchTest]]


def nominal_size_in(diameter_in: float) -> float:
    """The size that a propeller is sold as: 4.9 and 5.1 inch are both 5 inch."""
    half_inches = round(2 * diameter_in) / 2
    least, greatest = Sizes(half_inches, half_inches).as_sold
    return half_inches if round(least, 6) <= diameter_in <= round(greatest, 6) else round(diameter_in, 1)


def tests_by_size(tests: Iterable[models.BenchTest]) -> TestsBySize:
    """From the smallest size up."""
    found: TestsBySize = defaultdict(list)
    for test in tests:
        found[nominal_size_in(test.propeller.diameter_in)].append(test)
    return dict(sorted(found.items()))


def overlay_link(
    motors: Iterable[models.Motor], size_in: float | None = None, tests: Iterable[models.BenchTest] = ()
) -> str:
    parameters = {
        "motor": [motor.slug for motor in motors],
        "prop_in": [f"{size_in:g}"] if size_in else [],
        "test": [test.slug for test in tests],
    }
    return f"{reverse('curves')}?{urlencode(parameters, doseq=True)}".removesuffix("?")


@dataclass(frozen=True)
class Curve:
    """`choices` are the motor's tests on this size, of which `test` is drawn."""

    test: models.BenchTest
    choices: Sequence[models.BenchTest]

    @cached_property
    def run(self) -> BenchRun:
        return self.test.run

    @property
    def power_w(self) -> Array:
        return self.run.current_a * self.run.point_voltage_v

    @property
    def efficiency_g_per_w(self) -> Array:
        return gram_force(self.run.thrust_n) / np.where(self.power_w > 0, self.power_w, np.nan)

    @property
    def top(self) -> tuple[float, float, float]:
        """Thrust in N, current in A and power in W at the point of greatest thrust."""
        return float(self.run.thrust_n[-1]), float(self.run.current_a[-1]), float(self.power_w[-1])


@dataclass(frozen=True)
class Pick:
    """One chosen motor. It has no curve if the motors share no size."""

    motor: models.Motor
    sizes_in: list[float]
    curve: Curve | None
    link_without: str


class Overlay:
    """Without a size, or a test for each motor, it takes those that make the fairest comparison."""

    def __init__(
        self, motors: Sequence[models.Motor], size_in: float | None = None, test_slugs: Collection[str] = ()
    ) -> None:
        self.motors = motors
        tests = list(_measured().filter(motor__in=motors).with_points())
        self._tests = [tests_by_size(t for t in tests if t.motor_id == motor.id) for motor in motors]
        self._named = set(test_slugs)
        self.shared_in = [size for size in tests_by_size(tests) if all(size in own for own in self._tests)]
        self.size_in = size_in if size_in in self.shared_in else self._fairest_size()
        self.curves = self._curves_on(self.size_in) if self.size_in else []

    @property
    def picks(self) -> list[Pick]:
        def without(motor: models.Motor) -> str:
            others = [other for other in self.motors if other != motor]
            kept = [curve.test for curve in self.curves if curve.test.motor != motor]
            return overlay_link(others, self.size_in if others else None, kept)

        return [
            Pick(motor, list(self._tests[i]), self.curves[i] if self.curves else None, without(motor))
            for i, motor in enumerate(self.motors)
        ]

    @property
    def size_links(self) -> list[tuple[float, str]]:
        return [(size_in, overlay_link(self.motors, size_in)) for size_in in self.shared_in]

    @property
    def link(self) -> str:
        """Names every test, so that it shows the same curves after the catalog has grown."""
        return overlay_link(self.motors, self.size_in, [curve.test for curve in self.curves])

    @property
    def same_propeller(self) -> bool:
        return len({curve.test.propeller_id for curve in self.curves}) <= 1

    def addable(self) -> list[models.Motor]:
        """The motors on offer that were tested on this size; to begin with, all that were tested."""
        if len(self.motors) >= MOST_MOTORS or (self.motors and not self.size_in):
            return []
        tests = _measured()
        if self.size_in:
            diameters = models.Propeller.objects.order_by().values_list("diameter_in", flat=True).distinct()
            same_size = [diameter for diameter in diameters if nominal_size_in(diameter) == self.size_in]
            tests = tests.filter(propeller__diameter_in__in=same_size)
        motors = models.Motor.objects.filter(retired=False, id__in=tests.values("motor"))
        return [motor for motor in motors.select_related("manufacturer") if motor not in self.motors]

    def charts(self, units: Units) -> list[Chart]:
        if not self.curves:
            return []
        thrust_label = f"Thrust, {units.light.unit}"
        thrust = [gram_force(curve.run.thrust_n) / (1000 * units.light.size) for curve in self.curves]
        power = [curve.power_w for curve in self.curves]
        efficiency = [curve.efficiency_g_per_w / units.efficiency.size for curve in self.curves]
        efficiency_label = f"Efficiency, {units.efficiency.unit}"
        return [
            Chart("Power against thrust", thrust_label, "Power, W", self._series(thrust, power)),
            Chart(
                "Efficiency against thrust", thrust_label, efficiency_label, self._series(thrust, efficiency)
            ),
        ]

    def _series(self, xs: Sequence[Array], ys: Sequence[Array]) -> list[Series]:
        series = []
        for tone, (curve, x, y) in enumerate(zip(self.curves, xs, ys, strict=True)):
            label = f"{curve.test.motor}: {curve.test.propeller.model} at {curve.test.voltage_v:g} V"
            series.append(Series(label, x.tolist(), y.tolist(), "line", tone))
            series.append(Series("", x.tolist(), y.tolist(), "points", tone, [label] * len(x)))
        return series

    def _fairest_size(self) -> float | None:
        def fairness(size_in: float) -> tuple[int, ...]:
            merits = [self._merit(curve.test, size_in) for curve in self._curves_on(size_in)]
            return tuple(map(sum, zip(*merits, strict=True)))

        return max(self.shared_in, key=fairness, default=None)

    def _curves_on(self, size_in: float) -> list[Curve]:
        return [
            Curve(max(own[size_in], key=lambda test: self._merit(test, size_in)), own[size_in])
            for own in self._tests
        ]

    def _merit(self, test: models.BenchTest, size_in: float) -> tuple[int, ...]:
        """Whether it was asked for; then how many of the motors were tested on its propeller, on its
        propeller and cell count, and on its cell count."""
        setups = [{(other.propeller_id, other.cells) for other in own[size_in]} for own in self._tests]
        return (
            test.slug in self._named,
            sum(any(propeller == test.propeller_id for propeller, _ in own) for own in setups),
            sum((test.propeller_id, test.cells) in own for own in setups),
            sum(any(cells == test.cells for _, cells in own) for own in setups),
        )


def _measured() -> BenchTestQuerySet:
    """A test that has no points yet has no curve."""
    return models.BenchTest.objects.filter(Exists(models.BenchPoint.objects.filter(test=OuterRef("id"))))
