"""One vehicle's speeds, range and mission as plain numbers. See docs/flights.md."""

import math
from collections.abc import Collection
from dataclasses import dataclass, replace

import numpy as np

from catalog.propulsion.units import Floats
from designer.sizing.physics import flight, level, missions
from designer.sizing.requirements import Mission
from designer.sizing.vehicle import Vehicle

SAFE_THROTTLE = 0.85  # the tilt limit leaves the rest for control
_GROUNDING = {"cannot_hover", "wind_too_strong", "speed_out_of_reach"}


@dataclass(frozen=True)
class ForwardFlight:
    """Level flight in still air. The range is one way, down to the reserve."""

    tilt_limit_deg: float
    top_speed_m_s: float
    best_range_speed_m_s: float
    range_km: float
    frontal_area_m2: float  # times the drag coefficient


@dataclass(frozen=True)
class FlownLeg:
    name: str
    minutes: float
    power_w: float
    energy_wh: float
    charge_left: float  # at its end, and never below 0


@dataclass(frozen=True)
class FlightReport:
    """A mission that cannot be flown at all has no legs, and None for its figures."""

    feasible: bool
    legs: tuple[FlownLeg, ...] = ()
    energy_wh: float | None = None
    charge_left: float | None = None
    flight_min: float | None = None  # to the reserve, at the mission's average power
    speed_m_s: float | None = None
    cruise_power_w: float | None = None


def endurance_h(vehicle: Vehicle, power_w: Floats) -> Floats:
    """Down to the reserve, at a steady power."""
    packs = vehicle.hover.packs
    current_a = packs.current_a(power_w, packs.nominal_v)
    return (
        packs.capacity_ah
        * packs.usable_share(current_a, vehicle.setting.constants.usable_fraction)
        / current_a
    )


def forward_flight(vehicle: Vehicle) -> ForwardFlight | None:
    """None for a vehicle that needs more than the safe throttle just to hover."""
    body, hover = vehicle.body, vehicle.hover
    other_a, throttle = hover.other_w / vehicle.packs.nominal_v, SAFE_THROTTLE * vehicle.throttle
    safe_n = flight.on_pack(
        vehicle.rotor, hover.packs, flight.HALF_EMPTY, other_a, vehicle.setting, throttle
    ).thrust_n
    if safe_n <= hover.thrust_n:
        return None
    speed_m_s = float(level.best_range_speed_m_s(body))
    return ForwardFlight(
        tilt_limit_deg=math.degrees(math.acos(hover.thrust_n / safe_n)),
        top_speed_m_s=max(float(level.top_speed_m_s(body)), speed_m_s),
        best_range_speed_m_s=speed_m_s,
        range_km=float(3.6 * speed_m_s * endurance_h(vehicle, level.power_w(body, speed_m_s))),
        frontal_area_m2=float(body.drag_area_m2),
    )


def flight_report(vehicle: Vehicle, broken: Collection[str]) -> FlightReport:
    """`broken` has the codes of the rules that the vehicle breaks."""
    if _GROUNDING & set(broken):
        return FlightReport(feasible=False)
    plan, packs, mission = vehicle.plan, vehicle.hover.packs, vehicle.setting.mission
    used = np.cumsum(plan.charge_ah(packs)) / packs.capacity_ah
    if not math.isfinite(used[-1]):
        return FlightReport(feasible=False)
    legs = tuple(
        FlownLeg(leg.name, float(leg.minutes), float(leg.power_w), float(leg.energy_wh), max(1 - share, 0.0))
        for leg, share in zip(plan.legs, used.tolist(), strict=True)
        if leg.minutes > 0
    )
    if legs:
        flight_min = plan.minutes * vehicle.usable_share / used[-1]
    else:
        flight_min = 60 * endurance_h(vehicle, plan.working_power_w)
    speed_m_s = plan.speed_m_s if mission.distance_km or mission.flying == "cruise" else mission.speed_m_s
    return FlightReport(
        feasible=not {"flight_too_long", "sinks_before_reserve"} & set(broken),
        legs=legs,
        energy_wh=float(plan.energy_wh),
        charge_left=legs[-1].charge_left if legs else 1.0,
        flight_min=float(flight_min),
        speed_m_s=speed_m_s and float(speed_m_s),
        cruise_power_w=float(level.power_w(vehicle.body, speed_m_s)) if speed_m_s else None,
    )


def radius_km(vehicle: Vehicle, wind_m_s: float) -> float:
    """How far it can fly into this wind and return, down to the reserve; 0 if it cannot beat the wind."""
    trip = Mission(distance_km=2.0, wind_m_s=wind_m_s)
    flying = replace(vehicle, setting=replace(vehicle.setting, mission=trip), station_min=0.0)
    vars(flying).update(hover=vehicle.hover, body=vehicle.body)
    if flying.plan.speed_m_s < wind_m_s + missions.LEAST_GROUND_SPEED_M_S:
        return 0.0
    return float(flying.usable_share / flying.charge_used)
