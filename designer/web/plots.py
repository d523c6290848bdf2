"""The charts of the public pages."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict
from itertools import groupby

import numpy as np
from django.urls import reverse

from catalog.charts import Chart, Series
from catalog.models import BenchTest
from catalog.plots import measured_points, power_curve
from catalog.propulsion.fit import fit_rotor, unfit_reason
from catalog.propulsion.records import BenchRun
from catalog.propulsion.units import gram_force
from designer.accuracy import BenchRow, Flown
from designer.sizing.build import Build, Masses
from designer.sizing.guidance.reach import frontier
from designer.sizing.report import curves
from designer.sizing.requirements import Requirements
from designer.sizing.rules.flying import LEAST_THRUST_TO_WEIGHT
from designer.sizing.search import Results
from designer.sizing.snapshot import ESTIMATED, Snapshot
from designer.units import Scale, Units

_TONES = 6
_GREY = 5


def trade_off(
    found: Results, shown: Iterable[int], query: str, units: Units, considered: int, marked: Mapping[str, int]
) -> Chart:
    """The first `considered` places, and those `shown`. `marked` names the places that stand out."""
    on_page, vehicles = set(shown), found.vehicles
    places = sorted({*range(considered), *on_page})
    rows, keys, base = found.ranking.rows[: places[-1] + 1], found.keys(places[-1] + 1), reverse("designs")
    mass_kg, usd = vehicles.mass_kg[rows].tolist(), vehicles.price_usd[rows].tolist()
    motors, propellers = vehicles.combos.motor[rows].tolist(), vehicles.combos.propeller[rows].tolist()
    estimated = (vehicles.combos.evidence[rows] == ESTIMATED).tolist()
    scale, snapshot = units.mass_scale(max(mass_kg)), found.snapshot

    def title(i: int) -> str:
        parts = f"{snapshot.motors[motors[i]].name}, {snapshot.propellers[propellers[i]].name}"
        return f"{i + 1}. {parts}{' (estimated)' * estimated[i]}: {scale(mass_kg[i])}, ${usd[i]:,.0f}"

    def series(label: str, chosen: list[int], tone: int) -> Series:
        return Series(
            label,
            [mass_kg[i] / scale.size for i in chosen],
            [usd[i] for i in chosen],
            "marker" if label in marked else "points",
            tone,
            titles=[title(i) for i in chosen],
            links=[f"{base}{keys[i]}/?{query}" for i in chosen],
        )

    plain = [i for i in places if i not in marked.values()]
    return Chart(
        "Price against mass, of the builds worth considering",
        f"Take-off mass, {scale.unit}",
        "Total, $",
        [
            series("Other", [i for i in plain if i not in on_page], _GREY),
            series("In the table", [i for i in plain if i in on_page], 0),
            *(series(label, [place], tone) for tone, (label, place) in enumerate(marked.items(), 1)),
        ],
        from_zero=False,
    )


def reach(snapshot: Snapshot, needs: Requirements, units: Units) -> Chart | None:
    """Not for a distance: the time is then only that on station, and a request often has none."""
    edge = [] if needs.setting.mission.distance_km else frontier(snapshot, needs)
    if not edge:
        return None
    scale = units.mass_scale(max(edge[-1][0], needs.payload_kg))
    return Chart(
        "What the catalog reaches with your other settings",
        f"Payload, {scale.unit}",
        "Longest flight, min",
        [
            Series(
                "Within reach", [kg / scale.size for kg, _ in edge], [minutes for _, minutes in edge], "area"
            ),
            Series("Your request", [needs.payload_kg / scale.size], [needs.hover_min], "marker", 1),
        ],
    )


def sensitivities(build: Build, units: Units) -> list[Chart]:
    assert build.masses is not None
    payload, battery = curves.against_payload(build), curves.against_battery_mass(build)
    altitude_m = curves.density_altitude_m(build.setting.air_density)
    return [
        _sensitivity(
            build, "Payload", payload, build.masses.payload, units.mass_scale(payload.x.max(initial=0))
        ),
        _sensitivity(
            build, "Battery mass", battery, build.masses.battery, units.mass_scale(battery.x.max(initial=0))
        ),
        _sensitivity(build, "Altitude", curves.against_altitude(build), altitude_m, units.altitude),
    ]


def _sensitivity(build: Build, name: str, curve: curves.Curve, now: float, scale: Scale) -> Chart:
    x, strong = curve.x / scale.size, curve.thrust_to_weight >= LEAST_THRUST_TO_WEIGHT
    # The dashes start at the last strong point, so that the two lines join.
    weak = ~strong | np.append(~strong[1:], False)[: len(strong)]
    return Chart(
        f"Hover time against {name.lower()}",
        f"{name}, {scale.unit}",
        "Hover, min",
        [
            Series("Enough thrust", x[strong].tolist(), curve.hover_min[strong].tolist()),
            Series(
                "Too little thrust to fly well",
                x[weak].tolist(),
                curve.hover_min[weak].tolist(),
                "dashes",
                _GREY,
            ),
            Series("This build", [now / scale.size], [build.flight.hover_min], "marker", 1),
        ],
        basis="estimated",
    )


def hover_point(build: Build, run: BenchRun | None, units: Units) -> Chart:
    """All in the air of the test, so that the hover point lies on the curve."""
    rotor, scale = build.drive.rotor, units.light
    grams, thrust_n = scale.size * 1000, build.bench_thrust_n
    series = [power_curve(rotor, "Fitted" if run else "Estimated", 0, grams)]
    if run:
        series.append(measured_points(run, "Measured", 2, grams))
    if build.can_hover:
        power_w = float(rotor.power_w(thrust_n, rotor.air_density))
        series.append(Series("Hover", [gram_force(thrust_n) / grams], [power_w], "marker", 1))
    return Chart("One rotor on the bench", f"Thrust, {scale.unit}", "Power, W", series)


def mass_shares(masses: Masses) -> list[dict[str, object]]:
    """Segments of a bar that is 100 wide."""
    parts = asdict(masses)
    widths = 100 * np.array(list(parts.values())) / sum(parts.values())
    starts = np.cumsum(widths) - widths
    return [
        {"name": name, "kg": kg, "start": f"{start:.2f}", "width": f"{width:.2f}", "share": width / 100}
        for (name, kg), start, width in zip(parts.items(), starts, widths, strict=True)
    ]


def motor_tests(tests: Sequence[BenchTest], units: Units) -> list[Chart]:
    """One chart for each cell count."""
    grams, charts = units.light.size * 1000, []
    for cells, group in groupby(sorted(tests, key=lambda test: test.cells), key=lambda test: test.cells):
        series = []
        for number, test in enumerate(group):
            run, tone = test.run, number % _TONES
            if unfit_reason(run) is None:
                series.append(power_curve(fit_rotor(run), "", tone, grams))
            series.append(
                measured_points(run, f"{test.propeller.model} at {test.voltage_v:g} V", tone, grams)
            )
        charts.append(Chart(f"Tests on {cells}S", f"Thrust, {units.light.unit}", "Power, W", series))
    return charts


def bench_accuracy(rows: Sequence[BenchRow]) -> list[Chart]:
    wanted = {
        ("known_parts", "thrust_n"): "N",
        ("known_parts", "current_a"): "A",
        ("datasheet_motor", "thrust_n"): "N",
    }
    return [
        _against(
            row.label, unit, row.comparison.measured, row.comparison.predicted, row.comparison.textbook, ()
        )
        for row in rows
        if (unit := wanted.get((row.setting, row.quantity)))
    ]


def flown_accuracy(flown: Flown) -> list[Chart]:
    charts = []
    for title, unit in (("Hover power", "W"), ("Hover time", "min")):
        rows = [row for row in flown.rows if row.unit == unit]
        figures = (
            [getattr(row, name) for row in rows] for name in ("flown", "predicted", "published", "vehicle")
        )
        charts.append(_against(title, unit, *figures))
    return charts


def _against(
    title: str,
    unit: str,
    measured: Sequence[float],
    ours: Sequence[float],
    published: Sequence[float],
    names: Sequence[str],
) -> Chart:
    ends = [min(measured), max(measured)]
    series = [
        Series("Published", measured, published, "points", _GREY, names),
        Series("Ours", measured, ours, "points", 0, names),
        Series("No error", ends, ends, "dashes", 1),
    ]
    return Chart(title, f"Measured, {unit}", f"Predicted, {unit}", series, log_x=True, log_y=True)
