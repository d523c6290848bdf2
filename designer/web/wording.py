"""Figures and requests as the lists of builds print them."""

from designer.sizing.requirements import Mission, Requirements
from designer.units import Scale, Units, figure

UNKNOWN = "–"
_SPACE = "\N{NO-BREAK SPACE}"


def minutes(value: float) -> str:
    return f"{value:.1f}{_SPACE}min"


def dollars(value: float) -> str:
    return f"${value:,.0f}"


def percent(value: float) -> str:
    return f"{100 * value:.0f}{_SPACE}%"


def estimated_share(estimated_usd: float) -> str:
    return f"{dollars(max(estimated_usd, 1))} of it estimated" if estimated_usd else "all listed prices"


_BY_UNIT = {"min": minutes, "$": dollars, "%": percent, "×": "{:.1f}×".format}


def in_unit(value: float | str | None, unit: str, units: Units) -> str:
    """`unit` is that of a `Figure`."""
    if value is None or isinstance(value, str):
        return value.replace("_", " ").capitalize() if value else UNKNOWN
    if unit in _BY_UNIT:
        return _BY_UNIT[unit](value)
    if unit == "millimetres":
        return units.length(value / 1000)
    return str(getattr(units, unit, Scale(unit, 1))(value))


def task(
    payload_kg: float, station_min: float, distance_km: float, units: Units, one_way: bool = False
) -> str:
    """Such as "500 g for 17 min", or "2 kg on a round trip of 10 km, with 3 min on station"."""
    load, time = units.mass(payload_kg) if payload_kg else "no payload", f"{figure(station_min)}{_SPACE}min"
    if not distance_km:
        return f"{load} for {time}"
    trip = f"on a {'one-way' if one_way else 'round'} trip of {units.distance(distance_km)}"
    return f"{load} {trip}{f', with {time} on station' * bool(station_min)}"


def task_of(needs: Requirements, units: Units) -> str:
    mission = needs.setting.mission
    return task(needs.payload_kg, needs.hover_min, mission.distance_km, units, mission.one_way)


def only_hovers(needs: Requirements) -> bool:
    """Whether the flight as asked is a hover in still air."""
    return needs.setting.mission == Mission()
