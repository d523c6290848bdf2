"""Level flight: the power that an airspeed takes, the top speed, and the speed that goes furthest.

The equations are under "Level flight" in docs/flights.md.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from catalog.propulsion.rotor import FullThrottle, Rotor
from catalog.propulsion.units import GRAVITY, Floats
from designer.sizing.physics.flight import bench_thrust_n, rotor_power_w
from designer.sizing.requirements import Setting

# These three come with the method, and were not refitted: `manage.py validate` gives their error.
_DRAG_AREA_AT_1_KG_M2 = 0.0149
_ROTOR_DRAG_PER_S = 0.10
_INDUCED_SHARE = 0.57  # of hover power: the share that goes into the downwash
_PROFILE_RISE = 4.65
DUCT_DRAG = 1.3  # assumed
_CRUISE_LOAD = 0.9  # a speed of our own choosing leaves the rest of the thrust for control
_NEWTON_STEPS = 2
_FASTEST_M_S = 100.0
_SPEED_STEPS, _SPEED_ROUNDS = 12, 3
_BRACKET = 1.2  # the factor by which the search for the best speed looks to either side


@dataclass(frozen=True)
class Body:
    """What level flight needs to know of a vehicle. `full` is one rotor flat out on a half-empty pack."""

    rotor: Rotor
    pitch_m: Floats
    mass_kg: Floats
    drag_area_m2: Floats
    other_w: Floats
    full: FullThrottle
    setting: Setting


def drag_area_m2(mass_kg: Floats, ducted: Floats = False) -> Floats:
    """Frontal area times drag coefficient."""
    return _DRAG_AREA_AT_1_KG_M2 * mass_kg ** (2 / 3) * np.where(ducted, DUCT_DRAG, 1.0)


def _tilt(body: Body, speed_m_s: Floats) -> tuple[Floats, Floats, Floats]:
    """Thrust over weight, and the air's speed along and through the tilted discs."""
    body_drag = body.setting.air_density * body.drag_area_m2 / (2 * GRAVITY * body.mass_kg)
    drag = (body_drag * speed_m_s + _ROTOR_DRAG_PER_S / GRAVITY) * speed_m_s  # over the weight
    thrust = np.sqrt(1 + drag * drag)
    along_m_s = speed_m_s / thrust
    return thrust, along_m_s, along_m_s * drag


def power_w(body: Body, speed_m_s: Floats) -> Floats:
    """At the pack, with the electronics."""
    rotor, setting = body.rotor, body.setting
    thrust, along_m_s, through_m_s = _tilt(body, speed_m_s)
    lifted_kg = body.mass_kg * thrust
    thrust_n = bench_thrust_n(lifted_kg, setting)
    downwash_m_s = np.sqrt(thrust_n * (2 / np.pi / setting.air_density)) / rotor.diameter_m
    through = through_m_s / downwash_m_s
    induced = _induced_share((along_m_s / downwash_m_s) ** 2, through)
    advance = along_m_s / (rotor.rpm_at(thrust_n, setting.air_density) * (rotor.diameter_m * np.pi / 60))
    factor = _INDUCED_SHARE * (induced + through) + (1 - _INDUCED_SHARE) * (1 + _PROFILE_RISE * advance**2)
    return rotor_power_w(rotor, lifted_kg, setting) * factor + body.other_w


def _induced_share(along_squared: Floats, through: Floats) -> Floats:
    """Glauert's induced speed. Every speed is in units of the downwash in a hover."""
    half_square = (along_squared + through * through) / 2
    induced = 1 / np.sqrt(half_square + np.sqrt(half_square * half_square + 1))  # exact with no tilt
    for _ in range(_NEWTON_STEPS):
        axial = through + induced
        square = along_squared + axial * axial
        induced = induced - (induced * square - np.sqrt(square)) / (square + induced * axial)
    return induced


def thrust_load(body: Body, speed_m_s: Floats) -> Floats:
    """The share of full throttle that an airspeed takes; over 1 if it cannot be reached.

    A propeller's thrust falls to nothing as the air through it nears its pitch speed.
    """
    thrust, _, through_m_s = _tilt(body, speed_m_s)
    needed = bench_thrust_n(body.mass_kg, body.setting) * thrust / body.full.thrust_n
    return needed + through_m_s / (body.pitch_m * body.full.rpm / 60)


def top_speed_m_s(body: Body, most_load: float = 1.0) -> Floats:
    """To within 0.06 m/s, rounded down. It is 0 for a vehicle that cannot hover."""
    speed_m_s, step_m_s = np.zeros_like(thrust_load(body, 0.0)), _FASTEST_M_S
    steps = np.arange(1, _SPEED_STEPS).reshape(-1, *[1] * speed_m_s.ndim)
    for _ in range(_SPEED_ROUNDS):
        step_m_s /= _SPEED_STEPS
        speed_m_s = speed_m_s + step_m_s * (thrust_load(body, speed_m_s + step_m_s * steps) <= most_load).sum(
            axis=0
        )
    return speed_m_s


def best_speed_m_s(body: Body, energy: Callable[[Floats], Floats], wind_m_s: float = 0.0) -> Floats:
    """The airspeed, above the wind's and within reach, at which `energy` is least.

    It is the lowest point of a parabola through three speeds around a first guess.
    """
    downwash_m_s = np.sqrt(bench_thrust_n(body.mass_kg, body.setting) / body.setting.air_density)
    downwash_m_s = downwash_m_s / body.rotor.diameter_m
    drag_m_s = np.sqrt(GRAVITY * body.mass_kg / (body.setting.air_density * body.drag_area_m2))
    first_m_s = 1.1 * np.sqrt(downwash_m_s * drag_m_s)
    over_wind_m_s = np.hypot(first_m_s, 1.3 * wind_m_s) - wind_m_s
    around = np.array([1 / _BRACKET, 1, _BRACKET]).reshape(-1, *[1] * np.ndim(over_wind_m_s))
    slow, middle, fast = np.log(energy(wind_m_s + over_wind_m_s * around))
    move = (slow - fast) / (2 * np.maximum(slow + fast - 2 * middle, 1e-9))
    speed_m_s = wind_m_s + over_wind_m_s * _BRACKET ** np.minimum(np.maximum(move, -3), 3)
    too_fast = thrust_load(body, speed_m_s) > _CRUISE_LOAD
    return np.where(too_fast, top_speed_m_s(body, _CRUISE_LOAD), speed_m_s) if np.any(too_fast) else speed_m_s


def best_range_speed_m_s(body: Body) -> Floats:
    """In still air."""
    return best_speed_m_s(body, lambda speed_m_s: power_w(body, speed_m_s) / speed_m_s)
