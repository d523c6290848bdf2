"""Our error against bench tests and flown vehicles. Everything here is computed."""

import csv
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from django.conf import settings

from catalog.models import CatalogState
from catalog.propulsion.estimation.calibration import Calibration
from catalog.propulsion.estimation.cross_validation import Comparison
from catalog.propulsion.units import Array
from designer.assembly import Description, assemble
from designer.sizing.methods import PRACTICAL, PUBLISHED, Constants
from designer.sizing.physics.battery import LIION, LIPO
from designer.sizing.physics.flight import fly
from designer.sizing.requirements import LAYOUTS, Setting

# Every pair of constants that the fit may choose. Arms under the rotors alone cost a few per cent.
_LOSSES, _OVERHEADS_W = (
    grid.ravel() for grid in np.meshgrid(np.arange(105, 161) / 100, np.arange(0.0, 41.0))
)
_SETTINGS = {
    "known_parts": "motor and propeller each known from other tests",
    "unseen_pair": "the same, with the pair's other voltages left out too",
    "datasheet_motor": "motor known from its datasheet only",
    "stator_motor": "only stator, Kv and propeller size known",
}
_QUANTITIES = {
    "thrust_n": "Full-throttle thrust",
    "current_a": "Full-throttle current",
    "half_thrust_power_w": "Power at half thrust",
}


@dataclass(frozen=True)
class BenchRow:
    setting: str
    quantity: str
    comparison: Comparison

    @property
    def label(self) -> str:
        return f"{_QUANTITIES[self.quantity]}; {_SETTINGS[self.setting]}"

    @property
    def tests(self) -> int:
        return len(self.comparison.slugs)

    @property
    def errors(self) -> dict[str, float | None]:
        comparison = self.comparison
        return {
            "median_error": comparison.error(50),
            "p90_error": comparison.error(90),
            "published_median_error": comparison.textbook_error(50),
            "published_p90_error": comparison.textbook_error(90),
        }


@dataclass(frozen=True)
class FlownRow:
    """One flight. `predicted` uses constants fitted without this vehicle."""

    vehicle: str
    takeoff_mass_kg: float
    unit: str
    flown: float
    predicted: float
    published: float
    grade: str
    origin: str
    caveat: str

    @property
    def error(self) -> float:
        return self.predicted / self.flown - 1

    @property
    def published_error(self) -> float:
        return self.published / self.flown - 1

    @property
    def time_factor(self) -> float:
        """Flown over predicted hover time."""
        return self.predicted / self.flown if self.unit == "W" else self.flown / self.predicted


@dataclass(frozen=True)
class Flown:
    """Each vehicle counts once, however many flights it has."""

    rows: list[FlownRow]
    flight_loss: float
    overhead_w: float

    @property
    def vehicles(self) -> int:
        return len({row.vehicle for row in self.rows})

    @property
    def errors(self) -> dict[str, float]:
        ours = self._per_vehicle([abs(row.error) for row in self.rows])
        theirs = self._per_vehicle([abs(row.published_error) for row in self.rows])
        return {
            "median_error": float(np.median(ours)),
            "p90_error": float(np.percentile(ours, 90)),
            "published_median_error": float(np.median(theirs)),
            "published_p90_error": float(np.percentile(theirs, 90)),
        }

    @property
    def time_range(self) -> tuple[float, float]:
        factors = self._per_vehicle([row.time_factor for row in self.rows])
        return float(factors.min()), float(factors.max())

    def _per_vehicle(self, values: Sequence[float]) -> Array:
        return _means([row.vehicle for row in self.rows], np.array(values))


def bench_accuracy() -> list[BenchRow]:
    """As the last rebuild measured it."""
    stored = CatalogState.objects.values_list("validation", flat=True).first() or {}
    return [
        BenchRow(setting, quantity, Comparison(**stored[setting][quantity]))
        for setting in _SETTINGS
        for quantity in _QUANTITIES
        if stored.get(setting) and stored[setting][quantity]["slugs"]
    ]


def flown_accuracy(calibration: Calibration) -> Flown:
    """Fit the two constants, leaving out each vehicle in turn."""
    with (settings.FIXTURES_DIR / "vehicles.csv").open(encoding="utf-8", newline="") as file:
        flights = list(csv.DictReader(file))
    names = [flight["vehicle"] for flight in flights]
    flown = np.array([float(flight["flown_power_w"] or flight["flown_min"]) for flight in flights])
    predicted = np.array([_predict(flight, PRACTICAL, calibration) for flight in flights])
    squares = _means(names, np.log(np.maximum(predicted, 1e-6) / flown[:, None]) ** 2)
    without = dict(zip(dict.fromkeys(names), (squares.sum(axis=0) - squares).argmin(axis=1), strict=True))
    rows = [
        FlownRow(
            vehicle=flight["vehicle"],
            takeoff_mass_kg=float(flight["takeoff_mass_kg"]),
            unit="W" if flight["flown_power_w"] else "min",
            flown=float(flown[index]),
            predicted=float(predicted[index, without[flight["vehicle"]]]),
            published=float(_predict(flight, PUBLISHED, calibration)[0]),
            grade=flight["grade"],
            origin=flight["origin"],
            caveat=flight["caveat"],
        )
        for index, flight in enumerate(flights)
    ]
    best = squares.sum(axis=0).argmin()
    return Flown(rows, float(_LOSSES[best]), float(_OVERHEADS_W[best]))


def _predict(flight: dict[str, str], constants: Constants, calibration: Calibration) -> Array:
    """Hover power or time, whichever was flown, for each pair of constants. The paper uses neither."""

    def number(name: str) -> float | None:
        return float(flight[name]) if flight[name] else None

    setting = Setting(
        layout=LAYOUTS[flight["layout"]],
        payload_power_w=number("payload_power_w") or 0.0,
        published=constants is PUBLISHED,
        constants=replace(constants, usable_fraction=number("usable_fraction") or constants.usable_fraction),
    )
    given = Description(
        setting,
        cells=int(flight["cells"]),
        takeoff_mass_kg=number("takeoff_mass_kg"),
        kv=number("kv"),
        prop_diameter_in=number("prop_diameter_in"),
        prop_pitch_in=number("prop_pitch_in"),
        chemistry=LIION if flight["battery"] == "liion" else LIPO,
        capacity_mah=number("capacity_mah"),
        battery_wh=number("battery_wh"),
    )
    build = assemble(given, calibration).build
    setting = replace(
        setting, constants=replace(setting.constants, flight_loss=_LOSSES, overhead_w=_OVERHEADS_W)
    )
    result = fly(build.drive.rotor, build.battery.packs, build.mass_kg, setting)
    return np.atleast_1d(result.hover_power_w if flight["flown_power_w"] else result.hover_min)


def _means(names: Sequence[str], values: Array) -> Array:
    return np.array([values[np.array(names) == name].mean(axis=0) for name in dict.fromkeys(names)])
