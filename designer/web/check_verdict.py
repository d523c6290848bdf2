"""A checked build's verdict in one sentence, and its fixes as links."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from designer.fixes import CHOOSE_MOTOR, LENGTHEN, MEND, Fix
from designer.sizing.build import Build
from designer.sizing.report.notices import Notice
from designer.sizing.rules.rule import DANGER
from designer.units import Units, figure
from designer.web import effects, links
from designer.web.effects import Effect

SOUND, WEAK, UNSAFE = "sound", "weak", "unsafe"
FIX_HEADINGS = {
    MEND: "What would fix it",
    LENGTHEN: "What would make it fly longer",
    CHOOSE_MOTOR: "Motors that suit it",
}
# Each warning that decides a verdict, as the end of its sentence. The first that applies is said.
_FAULTS = {
    "sinks_before_reserve": "it sinks before the battery reaches its reserve",
    "motor_hover_load": "the motors may overheat even in a hover",
    "motor_voltage": "the motors are not rated for this many cells",
    "esc_voltage": "the ESC is not made for this cell count",
    "motor_overload": "full throttle may overload the motors",
    "esc_overload": "full throttle overloads the ESC",
    "pack_overload": "full throttle overloads the battery",
    "frame_too_small": "the propellers are too large for the frame",
    "frame_layout": "the frame is made for another layout",
    "motor_mount": "the motors' bolts do not match the frame's",
    "incompatible": "two of its parts do not go together",
    "low_thrust": "it has too little thrust to fly well",
    "motor_hot": "the motors are likely to run too hot",
    "motor_fresh_pack": "full throttle on a fresh pack is over the motors' limit",
}
_FLIGHT_FAULTS = {
    "wind_too_strong": "it cannot beat the wind",
    "speed_out_of_reach": "it cannot reach that speed",
    "flight_too_long": "the battery does not last",
}
_METRIC_AMOUNT = re.compile(r"((?:carry only|mass down to|the flight to) )([\d.e+-]+) (kg|km)", re.IGNORECASE)


@dataclass(frozen=True)
class Verdict:
    sentence: str
    tone: str


@dataclass(frozen=True)
class FixLink:
    words: str
    url: str
    effects: list[tuple[str, Effect]]


def verdict_on(build: Build, warnings: Sequence[Notice]) -> Verdict:
    codes = {notice.code for notice in warnings}
    dangers = {notice.code for notice in warnings if notice.level == DANGER}
    if "mass_impossible" in codes:
        return Verdict("These figures do not add up: the parts alone weigh more than the whole.", UNSAFE)
    if not build.can_hover:
        return Verdict(f"It cannot hover: {_why_it_cannot_hover(build)}.", UNSAFE)
    if "low_thrust" in dangers:
        thrust = f"full thrust is only {build.thrust_to_weight:.2f} times its weight"
        return Verdict(f"It is too heavy, and may not lift off: {thrust}.", UNSAFE)
    if build.vehicle.flight.fresh_current_a <= build.vehicle.motor.median_limit_a:
        codes -= {"motor_fresh_pack"}  # only over a guess that errs low, and only on a fresh pack
    time = f" for about {figure(build.hover_min, 2)} min" if build.hover_min else ""
    hovers = "It hovers" if build.drive.motor.kv_known else "With motors that suit it, it would hover"
    if dangers - set(_FLIGHT_FAULTS):
        fault = _first(_FAULTS, dangers)
        return Verdict(f"{hovers}, but it is not safe to fly{f': {fault}' if fault else ''}.", UNSAFE)
    if dangers:
        return Verdict(
            f"{hovers}, but it cannot make this flight: {_first(_FLIGHT_FAULTS, dangers)}.", UNSAFE
        )
    if fault := _first(_FAULTS, codes):
        return Verdict(f"{hovers}{time}, but {fault}.", WEAK)
    if not build.drive.motor.kv_known:
        return Verdict(f"{hovers}{time}; give the motor's Kv to check yours.", WEAK)
    report = build.mission
    if report and report.charge_left and (build.station_min or build.setting.mission.distance_km):
        return Verdict(
            f"It makes this flight, and lands with about {report.charge_left:.0%} of its charge.", SOUND
        )
    return Verdict(f"{hovers}{time}, with thrust of {build.thrust_to_weight:.1f} times its weight.", SOUND)


def _first(phrases: Mapping[str, str], codes: set[str]) -> str:
    return next((phrase for code, phrase in phrases.items() if code in codes), "")


def _why_it_cannot_hover(build: Build) -> str:
    if build.thrust_to_weight > 1:
        return "the battery cannot deliver the power"
    return f"full throttle lifts only {math.floor(100 * build.thrust_to_weight)}% of its weight"


def fix_link(fix: Fix, build: Build, parameters: Mapping[str, str], units: Units) -> FixLink:
    """`parameters` are those of the build as it stands."""
    thrust_before = build.thrust_to_weight if build.drive.motor.kv_known else None
    shown = [
        ("Thrust", effects.on_thrust(fix.thrust_to_weight, thrust_before)),
        ("Mass", effects.on_mass(fix.takeoff_mass_kg, build.mass_kg, units)),
        ("Cost", Effect(f"about ${fix.cost_usd:,.0f}" if fix.cost_usd else "nothing")),
    ]
    if fix.hover_min:
        shown.insert(0, ("Hover", effects.on_time(fix.hover_min, build.hover_min)))
    return FixLink(_what_to_do(fix, units), links.check_url({**parameters, **fix.parameters}), shown)


def _what_to_do(fix: Fix, units: Units) -> str:
    """A fix's message without its price and effects, which are shown apart, and in the reader's units."""

    def converted(found: re.Match[str]) -> str:
        return found[1] + (units.mass if found[3] == "kg" else units.distance)(float(found[2]))

    words = fix.message.rpartition(". Then ")[0].removesuffix(f" (about ${fix.cost_usd:,.0f})")
    return _METRIC_AMOUNT.sub(converted, words)
