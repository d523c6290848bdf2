"""Changes to a request, each in three forms: its words, its parameters and its effect on the requirements."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import Any

from designer.sizing.methods import OVERRIDABLE
from designer.sizing.physics.cold import KEEP_WARM_BELOW_C
from designer.sizing.requirements import LAYOUTS, USAGES, Mission, Requirements

# An empty value clears a parameter.
Parameters = dict[str, float | int | str]
_WARM_C = 25.0
_MORE_ROTORS = {
    "tri": ("quad", "hexa", "octo"),
    "quad": ("hexa", "octo"),
    "hexa": ("octo",),
    "y6": ("x8", "octo"),
    "x8": ("octo",),
}
_OWNED_NAMES = {
    "motor": "motors",
    "propeller": "propellers",
    "esc": "ESCs",
    "pack": "battery",
    "frame": "frame",
}
_LEAST_THRUST_TO_WEIGHT = 1.3
_LIGHT_FRAME_SHARE = 0.08  # of the take-off mass: the least in the paper's survey of airframes


@dataclass(frozen=True)
class Change:
    """`limit` names the user's own limit that it lifts, if it lifts one."""

    words: str
    parameters: Parameters
    apply: Callable[[Requirements], Requirements]
    limit: str = ""


def _set(**fields: Any) -> Callable[[Requirements], Requirements]:
    return lambda needs: replace(needs, **fields)


def with_setting(needs: Requirements, **fields: Any) -> Requirements:
    return replace(needs, setting=replace(needs.setting, **fields))


def with_mission(needs: Requirements, **fields: Any) -> Requirements:
    return with_setting(needs, mission=replace(needs.setting.mission, **fields))


def _with_constants(**fields: Any) -> Callable[[Requirements], Requirements]:
    return lambda needs: with_setting(needs, constants=replace(needs.setting.constants, **fields))


def _kept_as_they_are(needs: Requirements) -> Parameters:
    """A class, a frame and a pack imply these, so they are stated when one of those is cleared."""
    return {"layout": needs.setting.layout.key, "battery": "liion" if needs.liion else "lipo"}


def _thrust(ratio: float) -> Parameters:
    usage = next((name for name, value in USAGES.items() if value == ratio), "")
    return {"usage": usage, "thrust_ratio": "" if usage else ratio, "thrust_to_weight": ""}


def lifted_limits(needs: Requirements) -> Iterator[Change]:
    """One for each limit that the request sets."""
    if needs.max_price_usd:
        yield Change("allow any price", {"max_price_usd": ""}, _set(max_price_usd=None), "the budget")
    if needs.max_mass_kg:
        yield Change(
            "allow any take-off mass", {"max_mass_kg": ""}, _set(max_mass_kg=None), "the take-off mass"
        )
    if needs.max_frame_m:
        yield Change("allow any frame size", {"max_frame_mm": ""}, _set(max_frame_m=None), "the frame size")
    if needs.cells:
        yield Change("allow any cell count", {"cells": ""}, _set(cells=None), "the cell count")
    if needs.prop_in:
        yield Change("allow any propeller size", {"prop_in": ""}, _set(prop_in=None), "the propeller size")
    if needs.manufacturers:
        yield Change(
            "allow motors from any maker",
            {"manufacturer": ""},
            _set(manufacturers=frozenset()),
            "the choice of makers",
        )
    if needs.thrust_ratio < (gentle := USAGES["heavy"]):
        yield Change(
            "accept less thrust in reserve, for gentle flying",
            _thrust(gentle),
            _set(thrust_ratio=gentle),
            "the thrust reserve",
        )
    if not needs.allow_throttle_limit:
        yield Change(
            "allow a throttle limit",
            {"allow_throttle_limit": ""},
            _set(allow_throttle_limit=True),
            "the ban on a throttle limit",
        )
    if needs.vehicle_class:
        ratio = max(needs.thrust_ratio, USAGES["balanced"])
        parameters = {**_kept_as_they_are(needs), **_thrust(ratio), "vehicle_class": ""}
        yield Change(
            "allow any kind of craft",
            parameters,
            lambda n: replace(n, vehicle_class=None, thrust_ratio=ratio),
            "the kind of craft",
        )
    for kind in needs.owned.kinds:
        yield _without_owned(needs, kind)


def _without_owned(needs: Requirements, kind: str) -> Change:
    implied = _kept_as_they_are(needs) if kind in ("frame", "pack") else {}
    return Change(
        f"do without your own {_OWNED_NAMES[kind]}",
        {**implied, f"own_{kind}": ""},
        lambda n: replace(n, owned=replace(n.owned, **{kind: None})),
        f"your own {_OWNED_NAMES[kind]}",
    )


def easier_flights(needs: Requirements) -> Iterator[Change]:
    mission = needs.setting.mission
    if mission.speed_m_s:
        yield Change(
            "fly at the speed that goes furthest",
            {"speed_m_s": ""},
            lambda n: with_mission(n, speed_m_s=None),
            "the airspeed",
        )
    if mission.wind_m_s:
        yield Change(
            "wait for calm air", {"wind_m_s": ""}, lambda n: with_mission(n, wind_m_s=0.0), "the wind"
        )
    if mission.climb_m:
        yield Change(
            "leave out the climb", {"climb_m": ""}, lambda n: with_mission(n, climb_m=0.0), "the climb"
        )
    if mission.flying != Mission().flying:
        yield Change(
            "fly gently",
            {"flying": ""},
            lambda n: with_mission(n, flying=Mission().flying),
            "the way of flying",
        )
    if needs.setting.pack_temperature_c < KEEP_WARM_BELOW_C and needs.setting.method.real_battery:
        yield Change(
            "keep the pack warm until take-off",
            {"pack_temperature_c": _WARM_C},
            lambda n: with_setting(n, pack_temperature_c=_WARM_C),
            "the cold pack",
        )


def other_hardware(needs: Requirements) -> Iterator[Change]:
    if needs.setting.method.real_battery and not needs.owned.pack:
        if needs.liion:
            yield Change("use LiPo packs, which give more current", {"battery": "lipo"}, _set(liion=False))
        else:
            yield Change(
                "use Li-ion cells, which hold more energy for their mass",
                {"battery": "liion"},
                _set(liion=True),
            )
    if not needs.include_estimated:
        yield Change(
            "include estimated pairings, which nobody has tested",
            {"include_estimated": "true"},
            _set(include_estimated=True),
        )


def other_layouts(needs: Requirements) -> Iterator[Change]:
    """More rotors first. Fewer can help too, where a class or a frame has only those."""
    key = needs.setting.layout.key
    for other in dict.fromkeys((*_MORE_ROTORS.get(key, ()), "quad", "hexa", "x8", "octo")):
        if other != key and not (needs.owned.frame and not needs.owned.frame.slug):
            yield _layout(other)


def _layout(key: str) -> Change:
    layout = LAYOUTS[key]
    return Change(
        f"use {layout.rotors} rotors on {layout.arms} arms",
        {"layout": key},
        lambda n: with_setting(n, layout=layout),
    )


def record_attempts(needs: Requirements) -> Iterator[Change]:
    """What those who fly for endurance give up. None of it is for everyday flying."""
    constants = needs.setting.constants
    if needs.thrust_ratio < (ratio := 1 / _LEAST_THRUST_TO_WEIGHT):
        parameters: Parameters = {
            "usage": "",
            "thrust_ratio": "",
            "thrust_to_weight": _LEAST_THRUST_TO_WEIGHT,
        }
        yield Change(
            f"accept only {_LEAST_THRUST_TO_WEIGHT:g} times the weight in thrust",
            parameters,
            _set(thrust_ratio=ratio),
        )
    if constants.usable_fraction < 1:
        yield Change("land with no reserve", {"usable_fraction": 1}, _with_constants(usable_fraction=1.0))
    if constants.frame_mass_kg is None and not needs.owned.frame:
        vehicle_kg = needs.max_mass_kg or 3 * needs.payload_kg + 0.4 * needs.setting.layout.rotors
        frame_kg = float(f"{max(_LIGHT_FRAME_SHARE * vehicle_kg, 0.001):.2g}")
        yield Change(
            f"build a very light frame of {1000 * frame_kg:g} g",
            {"frame_mass_kg": frame_kg},
            _with_constants(frame_mass_kg=frame_kg),
        )


def usual_setting(needs: Requirements) -> Change:
    """Everything about the air, the payload's power and the method back to its default."""
    names = (
        *OVERRIDABLE,
        "altitude_m",
        "temperature_c",
        "air_density",
        "pack_temperature_c",
        "payload_power_w",
        "video",
        "method",
    )

    def apply(asked: Requirements) -> Requirements:
        return replace(
            asked, setting=type(asked.setting)(asked.setting.layout, mission=asked.setting.mission)
        )

    return Change("put every other setting back to its default", dict.fromkeys(names, ""), apply)
