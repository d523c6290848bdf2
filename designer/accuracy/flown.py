"""Hover power and time against vehicles that flew. See "Flown vehicles" in docs/accuracy.md."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from catalog.propulsion.estimation.calibration import Calibration
from catalog.propulsion.units import Array
from designer.accuracy.reports import Result, median_error, number, read_reports
from designer.assembly import Description, assemble
from designer.sizing.methods import PRACTICAL_METHOD, PUBLISHED_METHOD, Method
from designer.sizing.physics.battery import LIION, LIPO
from designer.sizing.physics.flight import fly
from designer.sizing.requirements import LAYOUTS, Setting
from designer.sizing.uncertainty import POWER_DOUBT

# Every pair of constants that the fit may choose. Arms under the rotors alone cost a few per cent.
_LOSSES, _EXPONENTS = (grid.ravel() for grid in np.meshgrid(np.arange(105, 161) / 100, np.arange(21) / 20))
_GRADE_WEIGHTS = {"A": 1.0, "B": 0.5, "C": 0.25}
_WARM_C = 25.0
INSIDE_SHARE = 0.8  # of flights, which the range on a hover time is to hold
_SMALL_KG = 0.25


@dataclass(frozen=True)
class FlownRow:
    """One flight. `predicted` uses constants fitted without this vehicle and its kin."""

    vehicle: str
    takeoff_mass_kg: float
    unit: str
    flown: float
    predicted: float
    published: float
    grade: str
    origin: str
    caveat: str
    kin: str = ""  # vehicles of one family or one experimenter share this
    kv_known: bool = False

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
    """Each vehicle counts once, however many flights it has. The constants are those fitted to all."""

    rows: list[FlownRow]
    flight_loss: float
    overhead_w: float = PRACTICAL_METHOD.constants.overhead_w  # not fitted: electronics go by class
    tiny_rotor_exponent: float = 0.0

    @property
    def vehicles(self) -> int:
        return len({row.vehicle for row in self.rows})

    @property
    def errors(self) -> dict[str, float]:
        ours = self._per_vehicle(lambda row: abs(row.error))
        theirs = self._per_vehicle(lambda row: abs(row.published_error))
        return {
            "median_error": float(np.median(ours)),
            "p90_error": float(np.percentile(ours, 90)),
            "published_median_error": float(np.median(theirs)),
            "published_p90_error": float(np.percentile(theirs, 90)),
        }

    @property
    def time_range(self) -> tuple[float, float]:
        """Flown over predicted time, for four in five of the vehicles whose Kv is known."""
        spread = self.spread(kv_known=True)
        return math.exp(-spread), math.exp(spread)

    def spread(self, kv_known: bool, without: str = "") -> float:
        """The log error that four vehicles in five stay within, by their grades' weights."""

        def among(row: FlownRow) -> bool:
            return row.kv_known == kv_known and row.kin != without

        weights = self._per_vehicle(lambda row: _GRADE_WEIGHTS[row.grade], among)
        return float(
            np.quantile(self._per_vehicle(_miss, among), INSIDE_SHARE, weights=weights, method="inverted_cdf")
        )

    @property
    def inside_range(self) -> float:
        """The share of vehicles inside the range that the others, bar their kin, would give them."""

        def stated(row: FlownRow) -> float:
            label = math.log1p(POWER_DOUBT["described"])
            return math.hypot(self.spread(row.kv_known, without=row.kin), label)

        return float(np.mean(self._per_vehicle(lambda row: _miss(row) / stated(row)) <= 1))

    @property
    def results(self) -> list[Result]:
        good = self._per_vehicle(lambda row: abs(row.error), lambda row: row.grade != "C").tolist()
        small = self._per_vehicle(
            lambda row: abs(row.error), lambda row: row.takeoff_mass_kg < _SMALL_KG
        ).tolist()
        inside = "Flown vehicles inside the stated range; the aim is four in five"
        return [
            *median_error("grades_a_b", "Hover of flown vehicles, grades A and B", good, 0.08),
            *median_error("under_250_g", "Hover of flown vehicles under 250 g, all grades", small, 0.2),
            Result("inside_range", inside, self.vehicles, self.inside_range),
        ]

    def _per_vehicle(
        self, value: Callable[[FlownRow], float], among: Callable[[FlownRow], bool] = lambda row: True
    ) -> Array:
        rows = list(filter(among, self.rows))
        return _means([row.vehicle for row in rows], np.array([value(row) for row in rows]))


def _miss(row: FlownRow) -> float:
    return abs(math.log(row.time_factor))


def flown_accuracy(calibration: Calibration) -> Flown:
    """Fit the two constants, leaving out each family of vehicles in turn.

    The fit is by least squares of log errors, weighted by grade. A family counts as one vehicle.
    """
    flights = read_reports("vehicles.csv")
    kin = [flight["kin"] for flight in flights]
    flown = np.array([float(flight["flown_power_w"] or flight["flown_min"]) for flight in flights])
    predicted = np.array([_predict(flight, PRACTICAL_METHOD, calibration) for flight in flights])
    weights = np.array([[_GRADE_WEIGHTS[flight["grade"]]] for flight in flights])
    misfit = _means(kin, weights * np.log(np.maximum(predicted, 1e-6) / flown[:, None]) ** 2)
    without = dict(zip(dict.fromkeys(kin), (misfit.sum(axis=0) - misfit).argmin(axis=1), strict=True))
    rows = [
        FlownRow(
            vehicle=flight["vehicle"],
            takeoff_mass_kg=float(flight["takeoff_mass_kg"]),
            unit="W" if flight["flown_power_w"] else "min",
            flown=float(flown[index]),
            predicted=float(predicted[index, without[flight["kin"]]]),
            published=float(_predict(flight, PUBLISHED_METHOD, calibration)[0]),
            grade=flight["grade"],
            origin=flight["origin"],
            caveat=flight["caveat"],
            kin=flight["kin"],
            kv_known=bool(flight["kv"]),
        )
        for index, flight in enumerate(flights)
    ]
    best = misfit.sum(axis=0).argmin()
    return Flown(rows, float(_LOSSES[best]), tiny_rotor_exponent=float(_EXPONENTS[best]))


def _predict(flight: dict[str, str], method: Method, calibration: Calibration) -> Array:
    """Hover power or time, whichever was flown, for each pair of constants. The paper uses neither."""
    constants = replace(
        method.constants,
        usable_fraction=number(flight["usable_fraction"]) or method.constants.usable_fraction,
    )
    setting = Setting(
        layout=LAYOUTS[flight["layout"]],
        payload_power_w=number(flight["payload_power_w"]) or 0.0,
        published=method is PUBLISHED_METHOD,
        constants=constants,
        pack_temperature_c=_WARM_C,
        video=flight["video"],
    )
    figures = ("takeoff_mass_kg", "kv", "prop_diameter_in", "prop_pitch_in", "capacity_mah", "battery_wh")
    numbers: dict[str, Any] = {name: number(flight[name]) for name in figures}
    given = Description(
        setting,
        cells=int(flight["cells"]),
        chemistry=LIION if flight["battery"] == "liion" else LIPO,
        stator=flight["stator"] or None,
        vehicle_class=flight["vehicle_class"],
        **numbers,
    )
    build = assemble(given, calibration).build
    setting = replace(
        setting, constants=replace(constants, flight_loss=_LOSSES, tiny_rotor_exponent=_EXPONENTS)
    )
    result = fly(
        build.drive.rotor, build.battery.packs, build.mass_kg, setting, 1.0, build.vehicle.kind.equipment_w
    )
    return np.atleast_1d(result.hover_power_w if flight["flown_power_w"] else result.hover_min)


def _means(names: Sequence[str], values: Array) -> Array:
    return np.array([values[np.array(names) == name].mean(axis=0) for name in dict.fromkeys(names)])
