"""Between a reader's points and the catalog's."""

import math
from collections import defaultdict
from collections.abc import Iterable
from statistics import median

from catalog.models import BenchPoint, BenchTest
from catalog.propulsion.limits import COMMON_CELL_COUNTS
from catalog.propulsion.units import NOMINAL_CELL_V
from catalog.readers import Notice, Point, ReadTest, check_physics
from catalog.readers.quantities import UNITS
from catalog.tables import digest

# The load cell's gram, so that a figure printed in grams is stored as it was printed.
_NEWTONS_PER_GRAM = UNITS["thrust"]["g"]
# A cell under load, one that has only just been charged, and the most that a LiHV cell gives.
_LOADED_CELL_V, _CHARGED_CELL_V, _FULLEST_CELL_V = 3.3, 4.3, 4.4


def _rounded(value: float | None) -> float | None:
    return None if value is None else float(f"{value:.6g}")


def catalog_points(test: ReadTest) -> list[BenchPoint]:
    return [
        BenchPoint(
            throttle_pct=_rounded(point.throttle_pct),
            voltage_v=_rounded(point.voltage_v),
            current_a=float(f"{point.current_a:.6g}"),
            thrust_g=float(f"{point.thrust_n / _NEWTONS_PER_GRAM:.6g}"),
            rpm=_rounded(point.rpm),
            torque_nm=_rounded(point.torque_nm),
        )
        for point in test.points
    ]


def supply_voltage_v(test: ReadTest) -> float:
    return round(test.voltage_v or median(point.voltage_v for point in test.points), 2)


def likely_cells(voltage_v: float) -> int:
    """The count whose nominal voltage this is, or else the smallest usual pack that reaches it."""
    nominal = round(voltage_v / NOMINAL_CELL_V)
    if nominal in (*COMMON_CELL_COUNTS, 5) and math.isclose(voltage_v, nominal * NOMINAL_CELL_V):
        return nominal
    usual = (cells for cells in COMMON_CELL_COUNTS if _LOADED_CELL_V <= voltage_v / cells <= _CHARGED_CELL_V)
    return next(usual, math.ceil(voltage_v / _FULLEST_CELL_V))


def fingerprint(thrust_and_current: Iterable[tuple[float, float]]) -> str:
    """The same for the same measurements, whatever the file was called or how it was saved."""
    return digest(
        sorted((f"{thrust_g:.5g}", f"{current_a:.5g}") for thrust_g, current_a in thrust_and_current)
    )


def stored_fingerprints() -> dict[str, str]:
    """Of each test's present points, by its slug."""
    points = defaultdict(list)
    for slug, thrust_g, current_a in BenchPoint.objects.values_list("test__slug", "thrust_g", "current_a"):
        points[slug].append((thrust_g, current_a))
    return {slug: fingerprint(pairs) for slug, pairs in points.items()}


def known_tests() -> dict[str, str]:
    """Slugs by fingerprint: of the points as they are, and as they were imported."""
    imported = BenchTest.objects.exclude(import_digest="").values_list("import_digest", "slug")
    return {mark: slug for slug, mark in stored_fingerprints().items()} | dict(imported)


def physics_of(test: BenchTest) -> tuple[Notice, ...]:
    """The import's physics checks, on a stored test."""
    points = tuple(
        Point(
            p.throttle_pct, p.voltage_v or test.voltage_v, p.current_a, p.thrust_g * _NEWTONS_PER_GRAM, p.rpm
        )
        for p in test.points.all()
    )
    read = ReadTest(points, test.slug, air_density=test.air_density)
    return check_physics(read, test.motor.kv, test.propeller.diameter_in)
