"""A mission as legs, each with its time and power. See "Missions" in docs/flights.md."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from catalog.propulsion.units import GRAVITY, Floats
from designer.sizing.physics import level
from designer.sizing.physics.battery import Packs
from designer.sizing.physics.flight import rotor_power_w
from designer.sizing.physics.level import Body
from designer.sizing.requirements import Mission

# Average power over hover power. Both are rough.
FLYING_POWER = {"freestyle": 1.5, "racing": 2.3}
# Assumed.
_CLIMB_M_S, _DESCENT_M_S = 5.0, 3.0
_DRIVE_EFFICIENCY = 0.6
LEAST_GROUND_SPEED_M_S = 0.5  # a vehicle that makes less headway is taken not to beat the wind


@dataclass(frozen=True)
class Leg:
    name: str
    minutes: Floats
    power_w: Floats

    @property
    def energy_wh(self) -> Floats:
        return self.power_w * self.minutes / 60


@dataclass(frozen=True)
class Plan:
    """The legs of a mission. `speed_m_s` is the airspeed that it calls for, and 0 for a still hover."""

    legs: tuple[Leg, ...]
    speed_m_s: Floats = 0.0

    @cached_property
    def minutes(self) -> Floats:
        return sum(leg.minutes for leg in self.legs)

    @cached_property
    def energy_wh(self) -> Floats:
        return sum(leg.energy_wh for leg in self.legs)

    @cached_property
    def working_power_w(self) -> Floats:
        """Of the hardest leg that lasts: a climb is over before anything gets hot."""
        powers = [leg.power_w for leg in self.legs if leg.name != "climb"]
        return powers[0] if len(powers) == 1 else np.max(np.broadcast_arrays(*powers), axis=0)

    def charge_ah(self, packs: Packs) -> list[Floats]:
        """What each leg draws; infinite if the pack cannot give its power."""
        return [
            packs.current_a(leg.power_w, packs.nominal_v) * np.maximum(leg.minutes, 1e-9) / 60
            for leg in self.legs
        ]


def plan(mission: Mission, station_min: float, hover_w: Floats, body: Callable[[], Body]) -> Plan:
    """Climb, fly out, stay on station, drop the load, fly back and descend; a leg of nothing is left out.

    `body` is called only where the vehicle moves through the air.
    """
    legs, speed_m_s, back_min = [], mission.wind_m_s, 0.0
    if mission.climb_m:
        lift_w = body().mass_kg * (GRAVITY * _CLIMB_M_S / _DRIVE_EFFICIENCY)
        legs.append(Leg("climb", mission.climb_m / _CLIMB_M_S / 60, hover_w + lift_w))
    if mission.distance_km:
        speed_m_s = mission.speed_m_s or _best_trip_speed_m_s(mission, body())
        out, *back = _trip(mission, body(), speed_m_s)
        legs.append(out)
    else:
        back = []
        if mission.flying == "cruise":
            speed_m_s = np.maximum(mission.speed_m_s or level.best_range_speed_m_s(body()), speed_m_s)
    if station_min or not mission.distance_km:
        legs.append(_station(mission, station_min, hover_w, body, speed_m_s))
    for leg in back:
        legs.append(leg)
        back_min = leg.minutes
    if mission.climb_m and not mission.one_way:
        # It descends on the way back, as far as there is time.
        minutes = np.maximum(mission.climb_m / _DESCENT_M_S / 60 - back_min, 0.0)
        empty = _after_drop(mission, body())
        legs.append(
            Leg("descent", minutes, rotor_power_w(empty.rotor, empty.mass_kg, empty.setting) + empty.other_w)
        )
    return Plan(tuple(legs), speed_m_s)


def _station(
    mission: Mission, minutes: float, hover_w: Floats, body: Callable[[], Body], speed_m_s: Floats
) -> Leg:
    name = "on station" if mission.distance_km else mission.flying
    if mission.flying == "cruise":
        return Leg(name, minutes, level.power_w(body(), speed_m_s))
    power_w = hover_w * FLYING_POWER.get(mission.flying, 1.0)
    if mission.wind_m_s:
        # A steady breeze saves a little power, but no wind is steady: the saving is not counted.
        power_w = np.maximum(power_w, level.power_w(body(), mission.wind_m_s))
    return Leg(name, minutes, power_w)


def _trip(mission: Mission, body: Body, speed_m_s: Floats) -> list[Leg]:
    metres = mission.distance_km * (1000 if mission.one_way else 500)
    out_w = level.power_w(body, speed_m_s)
    headway_m_s = np.maximum(speed_m_s - mission.wind_m_s, LEAST_GROUND_SPEED_M_S / 10)
    out = Leg("out", metres / 60 / headway_m_s, out_w)
    if mission.one_way:
        return [out]
    back_w = level.power_w(_after_drop(mission, body), speed_m_s) if mission.drop_kg else out_w
    return [out, Leg("back", metres / 60 / (headway_m_s + 2 * mission.wind_m_s), back_w)]


def _best_trip_speed_m_s(mission: Mission, body: Body) -> Floats:
    """One airspeed for both ways, chosen for the vehicle as it takes off."""
    loaded = replace(mission, drop_kg=0.0)

    def energy_wh(speed_m_s: Floats) -> Floats:
        return sum(leg.energy_wh for leg in _trip(loaded, body, speed_m_s))

    return level.best_speed_m_s(body, energy_wh, mission.wind_m_s)


def _after_drop(mission: Mission, body: Body) -> Body:
    """Its drag area is left as it was, which errs on the safe side."""
    return replace(body, mass_kg=np.maximum(body.mass_kg - mission.drop_kg, 0.01 * body.mass_kg))
