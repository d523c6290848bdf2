"""Whether it stays up, and makes its flight. See "Missions" in docs/flights.md."""

import math

import numpy as np

from catalog.propulsion.limits import ROUNDING
from catalog.propulsion.units import Floats
from designer.sizing.physics import level
from designer.sizing.physics.missions import LEAST_GROUND_SPEED_M_S
from designer.sizing.rules.rule import CAUTION, DANGER, Rule
from designer.sizing.vehicle import Vehicle

# Thrust over weight below which a vehicle has too little left for wind and control.
LEAST_THRUST_TO_WEIGHT = 1.5
# Below this, the error of an estimated thrust can be the whole of the surplus.
DOUBTFUL_THRUST_TO_WEIGHT = 1.2
_JUST_UNDER = 1 - 1e-12
_MEANT_GRAMS_RATIO = 20.0  # weight over thrust, from which a mass in grams was likelier read as kilograms


def _cannot_hover(v: Vehicle) -> str:
    flight = v.flight
    if flight.thrust_ratio < 1:
        return f"It cannot hover: the battery cannot deliver {flight.hover_power_w:.0f} W."
    fresh = " It would lift off on a fresh pack, then sink." if flight.fresh_thrust_ratio < 1 else ""
    remedy = "It needs less mass, more cells, a higher Kv or larger propellers."
    if may_have_meant_grams(v):
        remedy = f"A mass with no unit is not read as grams: did you mean {v.mass_kg:.4g} g?"
    return (
        f"It cannot hover: full throttle on a half-empty {v.cells}S pack lifts "
        f"{math.floor(100 / flight.thrust_ratio)}% of its weight.{fresh} {remedy}"
    )


def may_have_meant_grams(v: Vehicle) -> bool:
    return bool(v.flight.thrust_ratio > _MEANT_GRAMS_RATIO and v.mass_kg > _MEANT_GRAMS_RATIO)


def barely_lifts(v: Vehicle) -> bool:
    return bool(v.flight.thrust_ratio * DOUBTFUL_THRUST_TO_WEIGHT > ROUNDING)


def _low_thrust(v: Vehicle) -> str:
    effect = (
        "It may not leave the ground" if barely_lifts(v) else "That leaves too little for wind and control"
    )
    return (
        f"Full thrust is only {1 / v.flight.thrust_ratio:.2f} times its weight on a half-empty pack. "
        f"{effect}; builders aim for about 2."
    )


def _wind_load(v: Vehicle) -> Floats:
    """It must hold its place in the wind and, on a trip, make headway."""
    mission = v.setting.mission
    if not mission.wind_m_s:
        return 0.0
    needed_m_s = mission.wind_m_s + LEAST_GROUND_SPEED_M_S * bool(mission.distance_km)
    too_slow = needed_m_s / np.maximum(v.plan.speed_m_s, 1e-3)
    return np.maximum(level.thrust_load(v.body, needed_m_s), too_slow)


def _wind(v: Vehicle) -> str:
    mission, top_m_s = v.setting.mission, level.top_speed_m_s(v.body)
    if mission.speed_m_s and mission.speed_m_s < top_m_s:
        return f"At {mission.speed_m_s:g} m/s it makes no headway against {mission.wind_m_s:g} m/s of wind."
    return f"It cannot beat {mission.wind_m_s:g} m/s of wind: its top speed is about {top_m_s:.0f} m/s."


def _speed_load(v: Vehicle) -> Floats:
    speed_m_s = v.setting.mission.speed_m_s
    return level.thrust_load(v.body, speed_m_s) if speed_m_s else 0.0


def _too_short(v: Vehicle) -> str:
    used, usable = float(v.charge_used), float(v.usable_share)
    if not math.isfinite(used):
        return f"The battery cannot deliver the {v.plan.working_power_w:.0f} W that this flight takes."
    if used > 1:
        return f"The battery runs out: this flight takes {used:.0%} of its charge."
    if usable < v.setting.constants.usable_fraction:
        return (
            f"The battery sags to its cut-off after {usable:.0%} of its charge; this flight takes {used:.0%}."
        )
    return f"It lands with {1 - used:.0%} of its charge, which is less than the reserve of {1 - usable:.0%}."


RULES = (
    Rule(
        code="cannot_hover",
        subject="thrust",
        demand=lambda v: np.where(np.isfinite(v.flight.hover_pack_current_a), v.flight.thrust_ratio, np.inf),
        slack=_JUST_UNDER,
        level=DANGER,
        message=_cannot_hover,
        in_paper=True,
    ),
    Rule(
        code="sinks_before_reserve",
        subject="thrust on a nearly empty pack",
        demand=lambda v: v.flight.reserve_thrust_ratio,
        slack=_JUST_UNDER,
        level=DANGER,
        message=lambda v: "It can no longer hover once the pack nears its reserve.",
        unless=("cannot_hover",),
        in_paper=True,
    ),
    Rule(
        code="low_thrust",
        subject="thrust",
        demand=lambda v: v.flight.thrust_ratio * LEAST_THRUST_TO_WEIGHT,
        level=lambda v: DANGER if barely_lifts(v) else CAUTION,
        message=_low_thrust,
        unless=("cannot_hover", "sinks_before_reserve"),
        enforced=False,
        in_paper=True,
    ),
    Rule(
        code="wind_too_strong",
        subject="the wind",
        demand=_wind_load,
        level=DANGER,
        message=_wind,
        unless=("cannot_hover",),
    ),
    Rule(
        code="speed_out_of_reach",
        subject="the top speed",
        demand=_speed_load,
        level=DANGER,
        message=lambda v: (
            f"It cannot reach {v.setting.mission.speed_m_s:g} m/s: its top speed is about "
            f"{level.top_speed_m_s(v.body):.0f} m/s."
        ),
        unless=("cannot_hover", "wind_too_strong"),
    ),
    Rule(
        code="flight_too_long",
        subject="the battery's charge",
        unit="share",
        demand=lambda v: v.charge_used,
        limit=lambda v: np.maximum(v.usable_share, 1e-6),
        slack=1.0,
        level=DANGER,
        message=_too_short,
        unless=("cannot_hover", "wind_too_strong", "speed_out_of_reach"),
    ),
)
