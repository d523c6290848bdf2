"""Level flight in still air. Rougher than hover, because drag is not measured."""

from dataclasses import dataclass

import numpy as np

from catalog.propulsion.rotor import Rotor
from catalog.propulsion.units import GRAVITY, Floats
from designer.sizing.physics.battery import Packs
from designer.sizing.physics.flight import HALF_EMPTY, bench_thrust_n, hover_power_w, on_pack
from designer.sizing.requirements import Setting

SAFE_THROTTLE = 0.85
# Power at the best-range speed over hover power: Bauersfeld and Scaramuzza (2022).
BEST_RANGE_POWER = 1.092
# Its scale is set so that a Mavic 3 gets the best-range speed that those authors find, 13.1 m/s.
_AREA_SCALE = 0.0405
# Figure of merit: the share of hover power that goes into the downwash, and so falls with speed.
_INDUCED_SHARE = 0.6
_TILT_STEPS = np.linspace(0.0, 1.0, 61)[1:] ** 2


@dataclass(frozen=True)
class ForwardFlight:
    tilt_limit_deg: float
    top_speed_m_s: float
    best_range_speed_m_s: float
    range_km: float
    frontal_area_m2: float


def frontal_area_m2(frame_diameter_m: float) -> float:
    """Assumed. Large frames are mostly gaps, so it grows more slowly than the square."""
    return float(_AREA_SCALE * frame_diameter_m**1.5)


def speed_m_s(tilt_rad: Floats, mass_kg: float, area_m2: float, density: float) -> Floats:
    """The speed at which drag balances the tilted thrust (Shi, Dai, Zhang and Quan 2017)."""
    drag_coefficient = 1.5 * (1 - np.sin(tilt_rad) ** 3) + 3 * (1 - np.cos(tilt_rad) ** 3)
    return np.sqrt(2 * mass_kg * GRAVITY * np.tan(tilt_rad) / (density * area_m2 * drag_coefficient))


def forward_flight(
    rotor: Rotor, packs: Packs, mass_kg: float, diameter_m: float, other_a: float, setting: Setting
) -> ForwardFlight | None:
    """None for a vehicle that needs more than the safe throttle just to hover."""
    density, hover_n = setting.air_density, bench_thrust_n(mass_kg, setting)
    safe_n = on_pack(rotor, packs, HALF_EMPTY, other_a, setting, SAFE_THROTTLE).thrust_n
    cruise_a = packs.current_a(BEST_RANGE_POWER * hover_power_w(rotor, mass_kg, setting), packs.nominal_v)
    if safe_n <= hover_n:
        return None
    area_m2 = setting.constants.frontal_area_m2 or frontal_area_m2(diameter_m)
    tilt = np.arccos(hover_n / safe_n) * _TILT_STEPS
    speed = speed_m_s(tilt, mass_kg, area_m2, density)
    downwash_m_s = np.sqrt(2 * hover_n / (density * np.pi * rotor.diameter_m**2))
    power = _power_over_hover(tilt, speed / downwash_m_s)
    # Air coming through the discs costs power too, so the motors may run out before the tilt does.
    within_power = power <= max((safe_n / hover_n) ** 1.5, power[0])
    best = np.where(within_power, speed / power, 0).argmax()
    hours = packs.capacity_ah * setting.constants.usable_fraction / cruise_a
    return ForwardFlight(
        tilt_limit_deg=float(np.degrees(tilt[-1])),
        top_speed_m_s=float(speed[within_power].max()),
        best_range_speed_m_s=float(speed[best]),
        range_km=float(3.6 * speed[best] * hours),
        frontal_area_m2=area_m2,
    )


def _power_over_hover(tilt: Floats, speed: Floats) -> Floats:
    """Momentum theory (Glauert). Speeds are in units of the downwash in hover."""
    thrust = 1 / np.cos(tilt)
    along, through = speed * np.cos(tilt), speed * np.sin(tilt)
    induced = np.sqrt(thrust)
    for _ in range(12):
        induced = (induced + thrust / np.hypot(along, through + induced)) / 2
    return _INDUCED_SHARE * thrust * (induced + through) + (1 - _INDUCED_SHARE) * thrust**1.5
