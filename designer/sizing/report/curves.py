"""One build's hover time as one thing about it changes."""

from dataclasses import dataclass, replace

import numpy as np

from catalog.propulsion.air import air_density
from catalog.propulsion.units import Array, Floats
from designer.sizing.build import Build
from designer.sizing.physics.battery import Packs
from designer.sizing.physics.flight import Flight, fly
from designer.sizing.requirements import Setting

_POINTS = 41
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
