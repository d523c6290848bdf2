"""One build's figures as one thing about it changes: its load, its altitude, its throttle or its speed."""

from dataclasses import dataclass, replace

import numpy as np

from catalog.propulsion.air import air_density
from catalog.propulsion.units import Array, Floats
from designer.sizing.build import Build
from designer.sizing.physics import level
from designer.sizing.physics.battery import Packs
from designer.sizing.physics.flight import HALF_EMPTY, Flight, fly, on_pack
from designer.sizing.requirements import Setting
from designer.sizing.travel import endurance_h, radius_km

_POINTS = 41
_WINDS = 11
_MOST_BATTERIES = 3.0
_HIGHEST_M = 6000.0


@dataclass(frozen=True)
class Curve:
    """Only where the vehicle can still hover."""

    x: Array
    hover_min: Array
    thrust_to_weight: Array

    @classmethod
    def of(cls, x: Array, flight: Flight) -> "Curve":
        flies = (flight.thrust_ratio < 1) & (flight.hover_min > 0)
        return cls(x[flies], flight.hover_min[flies], 1 / flight.thrust_ratio[flies])


def _fly(build: Build, packs: Packs, mass_kg: Floats, setting: Setting) -> Flight:
    return fly(build.drive.rotor, packs, mass_kg, setting, build.throttle, build.vehicle.kind.equipment_w)


def against_payload(build: Build) -> Curve:
    """The same parts, from no payload up to what doubles the take-off mass."""
    assert build.masses is not None
    payload_kg = build.masses.payload
    most_kg = payload_kg + build.mass_kg * min(max(build.thrust_to_weight - 1, 0.0), 1.0)
    x = np.linspace(0, most_kg, _POINTS)
    return Curve.of(x, _fly(build, build.battery.packs, build.mass_kg + x - payload_kg, build.setting))


def with_batteries(build: Build, count: Floats) -> Flight:
    """With `count` of its battery in parallel, which need not be whole."""
    packs = build.battery.packs
    scaled = replace(
        packs, capacity_ah=packs.capacity_ah * count, resistance_ohm=packs.resistance_ohm / count
    )
    return _fly(build, scaled, build.mass_kg + packs.mass_kg * (count - 1), build.setting)


def against_battery_mass(build: Build) -> Curve:
    count = np.linspace(0.25, _MOST_BATTERIES, _POINTS)
    return Curve.of(count * build.battery.packs.mass_kg, with_batteries(build, count))


def against_altitude(build: Build) -> Curve:
    """In the standard atmosphere."""
    x = np.linspace(0, _HIGHEST_M, _POINTS)
    setting = build.setting.at_altitude(x)
    return Curve.of(x, _fly(build, build.battery.packs, build.mass_kg, setting))


def density_altitude_m(density: float) -> float:
    """Where the standard atmosphere has this density."""
    altitudes_m = np.linspace(-4000, 14_000, 181)
    return float(np.interp(-density, -air_density(altitudes_m), altitudes_m))


@dataclass(frozen=True)
class ThrottleStep:
    throttle: float
    thrust_n: float
    current_a: float
    rpm: float


def throttle_table(build: Build) -> list[ThrottleStep]:
    """One rotor as installed, with all of them at each throttle on a half-empty pack, up to the limit."""
    throttle = np.array(
        [*(tenth / 10 for tenth in range(1, 10) if tenth / 10 < build.throttle), build.throttle]
    )
    rotor, packs = build.drive.rotor, build.vehicle.hover.packs
    state = on_pack(rotor, packs, HALF_EMPTY, build.other_current_a, build.setting, throttle)
    # The current at full throttle already holds the fixed losses. Lower down they are added.
    current_a = state.current_a * throttle + rotor.fixed_loss_w / packs.nominal_v * (
        1 - throttle / build.throttle
    )
    columns = (
        throttle,
        state.thrust_n * build.setting.layout.thrust_factor,
        np.maximum.accumulate(current_a),
        state.rpm,
    )
    return [ThrottleStep(*values) for values in np.column_stack(columns).tolist()]


@dataclass(frozen=True)
class SpeedCurve:
    """Level flight in still air, up to the top speed. The range is one way, down to the reserve."""

    speed_m_s: Array
    power_w: Array
    range_km: Array


def against_speed(build: Build) -> SpeedCurve:
    """For a build that has `forward` figures."""
    assert build.forward is not None
    speed_m_s = np.linspace(0, build.forward.top_speed_m_s, _POINTS)
    power_w = level.power_w(build.vehicle.body, speed_m_s)
    return SpeedCurve(speed_m_s, power_w, 3.6 * speed_m_s * endurance_h(build.vehicle, power_w))


def radius_against_wind(build: Build) -> tuple[Array, Array]:
    """Winds up to the top speed, and how far it can go and return in each."""
    assert build.forward is not None
    wind_m_s = np.linspace(0, build.forward.top_speed_m_s, _WINDS)
    return wind_m_s, np.array([radius_km(build.vehicle, wind) for wind in wind_m_s.tolist()])
