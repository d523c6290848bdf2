"""A build's figures in the reader's units, each with the kind of evidence behind it."""

from collections.abc import Iterator
from dataclasses import dataclass

from catalog.propulsion.air import TROPOPAUSE_M
from designer.sizing.build import Build
from designer.sizing.physics.missions import FLYING_POWER
from designer.sizing.report.bill import bill_of
from designer.sizing.requirements import Mission
from designer.units import Units, figure

ESTIMATED, ASSUMED, STATED = "estimated", "assumed", "stated"
_SPACE = "\N{NO-BREAK SPACE}"


@dataclass(frozen=True)
class Fact:
    """`basis` is measured, converted, stated, estimated or assumed."""

    label: str
    value: str
    basis: str = ESTIMATED
    remark: str = ""


def asks_for_a_flight(build: Build) -> bool:
    """Whether the request goes beyond a hover in still air."""
    return build.mission is not None and build.setting.mission != Mission()


def leading(build: Build, units: Units) -> Iterator[Fact]:
    """Time, mass, thrust and, for a build that is added up from its parts, the total."""
    report, flying = build.mission, build.setting.mission.flying
    if report and report.flight_min and asks_for_a_flight(build):
        basis = ASSUMED if flying in FLYING_POWER else ESTIMATED
        if build.setting.mission.distance_km:
            minutes = sum(leg.minutes for leg in report.legs)
            end = (
                f"lands with {_percent(report.charge_left)}" if report.charge_left else "the battery runs out"
            )
            yield Fact("This flight", _minutes(minutes), basis, end)
        else:
            label = "Flight time" if flying == "hover" else f"{flying.capitalize()} time"
            yield Fact(label, _minutes(report.flight_min), basis, "down to the reserve")
    if build.hover_min:
        spread = build.hover_min_range
        expected = f"expect {figure(spread[0], 2)} to {figure(spread[1], 2)}" if spread else "as in the paper"
        yield Fact("Hover time", _minutes(build.hover_min), ESTIMATED, expected)
    else:
        yield Fact("Hover time", "–", "", "give the capacity" if build.can_hover else "it cannot hover")
    if build.masses:
        yield Fact(
            "Take-off mass", units.mass(build.mass_kg), remark=f"carrying {units.mass(build.masses.payload)}"
        )
        bill = bill_of(build)
        guessed = round(bill.estimated_usd)
        remark = f"${guessed:,} of it estimated" if guessed else "at listed prices"
        yield Fact("Total", f"${bill.total_usd:,.0f}", ESTIMATED if guessed else STATED, remark)
    else:
        yield Fact("Take-off mass", units.mass(build.mass_kg), STATED, "as given")
    state = "at bench voltage" if build.setting.published else "on a half-empty pack"
    yield Fact("Thrust to weight", f"{build.thrust_to_weight:.2f}×", thrust_basis(build), state)


def thrust_basis(build: Build) -> str:
    """With no Kv, the thrust is that of a motor that suits the vehicle. Under a limit, it is modelled."""
    if not build.drive.motor.kv_known:
        return ASSUMED
    return build.evidence if build.throttle == 1 else ESTIMATED


def in_hover(build: Build, units: Units) -> Iterator[Fact]:
    flight, thrust = build.flight, thrust_basis(build)
    if build.can_hover:
        yield Fact(
            "Hover power", f"{figure(flight.hover_power_w)} W, {figure(flight.hover_pack_current_a)} A"
        )
        yield Fact("Efficiency", units.efficiency(build.efficiency_g_per_w))
        yield Fact("Hover throttle", f"{_percent(build.hover_throttle)}, {figure(build.hover_rpm)} rpm")
    if build.setting.published:
        yield Fact("Thrust to weight", f"{build.thrust_to_weight:.2f}×", thrust)
    else:
        yield Fact("Thrust to weight, half-empty pack", f"{build.thrust_to_weight:.2f}×", thrust)
        yield Fact("Thrust to weight, at the reserve", f"{build.reserve_thrust_to_weight:.2f}×", thrust)
    if build.can_hover:
        yield Fact("Climb acceleration", units.acceleration(build.climb_m_s2))
        yield Fact("Spare payload", units.mass(build.spare_payload_kg))
        if build.ceiling_m is not None:
            yield Fact(
                "Ceiling", "over " * (build.ceiling_m >= TROPOPAUSE_M) + units.altitude(build.ceiling_m)
            )
        yield Fact("With one motor out", "can stay up" if build.survives_motor_out else "comes down")


def in_forward_flight(build: Build, units: Units) -> Iterator[Fact]:
    forward, wind_m_s = build.forward, build.setting.mission.wind_m_s
    if forward is None:
        return
    if build.range_km:
        yield Fact("Range", units.distance(build.range_km), remark="one way, in still air")
    if build.mission and build.radius_km is not None:
        air = f"in {units.speed(wind_m_s)} of wind" if wind_m_s else "in still air"
        load = ", with nothing dropped" * bool(build.setting.mission.drop_kg)
        yield Fact("Out and back", units.distance(build.radius_km), remark=f"each way, {air}{load}")
    yield Fact("Best-range speed", units.speed(forward.best_range_speed_m_s), remark="in still air")
    tilt = f"tilts up to {forward.tilt_limit_deg:.0f}°"
    yield Fact("Top speed", units.speed(forward.top_speed_m_s), remark=tilt)


def flight_in_words(build: Build, units: Units) -> str:
    """Such as "5 km out and 5 km back, at an airspeed of 66 km/h, in 29 km/h of wind"."""
    mission, report = build.setting.mission, build.mission
    time = f"{figure(build.station_min)} min" if build.station_min else "To the reserve,"
    if mission.distance_km:
        out = units.distance(mission.distance_km / (1 if mission.one_way else 2))
        words = [f"{out} one way" if mission.one_way else f"{out} out and {out} back"]
        words += [f"{time} on station"] * bool(build.station_min)
    else:
        words = [f"{time} {'in a' if mission.flying == 'hover' else 'of'} {mission.flying}"]
    if report and report.speed_m_s:
        words.append(f"at an airspeed of {units.speed(report.speed_m_s)}")
    words += [f"in {units.speed(mission.wind_m_s)} of wind"] * bool(mission.wind_m_s)
    words += [f"climbing {units.altitude(mission.climb_m)}"] * bool(mission.climb_m)
    words += [f"leaving {units.mass(mission.drop_kg)} at the far end"] * bool(mission.drop_kg)
    return ", ".join(words)


def _minutes(minutes: float) -> str:
    return f"{minutes:.1f}{_SPACE}min"


def _percent(share: float) -> str:
    return f"{100 * share:.0f}{_SPACE}%"
