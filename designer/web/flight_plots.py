"""A build's flight as charts: power and range against speed, charge over time, and reach in a wind."""

from dataclasses import replace

import numpy as np

from catalog.charts import Chart, Series
from designer.sizing.build import Build
from designer.sizing.report import curves
from designer.units import Units

_LEG_TONES = (0, 1, 2, 3, 4)
_MARK, _GREY = 1, 5
_ESTIMATED = "estimated"


def with_a_flight(build: Build) -> Build:
    """A build that was asked for no time or distance is flown until it reaches its reserve."""
    report = build.mission
    if report and not report.legs and report.flight_min:
        return replace(build, station_min=report.flight_min)
    return build


def against_speed(build: Build, units: Units) -> list[Chart]:
    """Power and, where the battery is known, range. Nothing for a build too weak to fly forward."""
    if build.forward is None:
        return []
    curve, best_m_s = curves.against_speed(build), build.forward.best_range_speed_m_s
    speeds = (curve.speed_m_s / units.speed.size).tolist()

    def chart(title: str, y_label: str, line: str, values: list[float], at_best: float) -> Chart:
        best = f"Best range, at {units.speed(best_m_s)}"
        series = [
            Series(line, speeds, values),
            Series(best, [best_m_s / units.speed.size], [at_best], "marker", _MARK),
        ]
        return Chart(title, f"Airspeed, {units.speed.unit}", y_label, series, basis=_ESTIMATED)

    power_w = curve.power_w.tolist()
    charts = [
        chart("Power against speed", "Power, W", "Level flight", power_w, build.level_power_w(best_m_s))
    ]
    if build.range_km:
        far = units.distance
        ranges, best = (curve.range_km / far.size).tolist(), build.range_km / far.size
        charts.append(chart("Range against speed", f"Range, {far.unit}", "One way, still air", ranges, best))
    return charts


def against_wind(build: Build, units: Units) -> Chart | None:
    if not build.mission or build.radius_km is None:
        return None
    wind_m_s, radius_km = curves.radius_against_wind(build)
    asked_m_s, speed, far = build.setting.mission.wind_m_s, units.speed, units.distance
    return Chart(
        "How far it can go and return",
        f"Wind against it on the way out, {speed.unit}",
        f"Distance out, {far.unit}",
        [
            Series("With no stop", (wind_m_s / speed.size).tolist(), (radius_km / far.size).tolist(), "area"),
            Series(
                f"Your wind, {speed(asked_m_s)}" if asked_m_s else "Still air",
                [asked_m_s / speed.size],
                [build.radius_km / far.size],
                "marker",
                _MARK,
            ),
        ],
        basis=_ESTIMATED,
    )


def charge(build: Build) -> Chart | None:
    """One line for each leg. Where the battery runs out, the lines end."""
    if not (build.mission and build.mission.legs):
        return None
    plan, packs = build.vehicle.plan, build.vehicle.hover.packs
    legs = [(leg, ah) for leg, ah in zip(plan.legs, plan.charge_ah(packs), strict=True) if leg.minutes > 0]
    times = np.cumsum([0.0, *(leg.minutes for leg, _ in legs)]).tolist()
    left = (100 - 100 * np.cumsum([0.0, *(ah for _, ah in legs)]) / packs.capacity_ah).tolist()
    series = []
    for at, (leg, _) in enumerate(legs):
        if left[at] > 0:
            flown = left[at] / (left[at] - left[at + 1]) if left[at + 1] < 0 else 1.0
            x, y = [times[at], times[at] + flown * float(leg.minutes)], [left[at], max(left[at + 1], 0.0)]
            series.append(Series(leg.name.capitalize(), x, y, tone=_LEG_TONES[at % len(_LEG_TONES)]))
    reserve = 100 * (1 - float(build.vehicle.usable_share))
    series.append(Series("Reserve", [0.0, times[-1]], [reserve, reserve], "dashes", _GREY))
    return Chart("Charge over the flight", "Time, min", "Charge left, %", series, basis=_ESTIMATED)
