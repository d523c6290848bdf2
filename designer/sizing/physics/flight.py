"""How a vehicle of known parts and mass hovers, and what full throttle gives it.

The equations are under "Hover power" and "Full throttle" in docs/practical-method.md.
"""

from dataclasses import dataclass

import numpy as np

from catalog.propulsion.rotor import FullThrottle, Rotor
from catalog.propulsion.units import GRAVITY, Floats
from designer.sizing.physics.battery import Packs
from designer.sizing.physics.cold import at_temperature
from designer.sizing.requirements import Setting

HALF_EMPTY = 0.5
# The share of its current limit that a motor may carry for a whole flight. Assumed.
_SUSTAINED_SHARE = 0.75
_SUSTAINED_SHARE_OF_PEAK = 0.5


@dataclass(frozen=True)
class Flight:
    """Currents are one motor's unless they say pack. Full throttle is the throttle limit, if any."""

    hover_min: Floats
    hover_power_w: Floats
    hover_pack_current_a: Floats
    hover_motor_current_a: Floats  # in the windings, which is what heats them
    thrust_ratio: Floats  # on a half-empty pack
    reserve_thrust_ratio: Floats
    fresh_thrust_ratio: Floats
    full_thrust_n: Floats  # as installed, on a half-empty pack
    full_current_a: Floats  # into the ESC, on a half-empty pack
    nominal_current_a: Floats  # at nominal voltage, with no sag
    fresh_current_a: Floats  # on a fresh, warm pack, while the other motors hover
    fresh_pack_current_a: Floats  # with every motor at full throttle


@dataclass(frozen=True)
class Hover:
    """The part of a flight that the throttle limit does not change."""

    thrust_n: Floats  # as on a bench
    power_w: Floats
    other_w: Floats
    packs: Packs  # at their temperature
    pack_current_a: Floats
    others_a: Floats  # what the pack gives to everything but one rotor


def bench_thrust_n(mass_kg: Floats, setting: Setting) -> Floats:
    """What one rotor would lift on a bench, working as hard as it does in this hover."""
    return mass_kg * (GRAVITY / setting.layout.lifting_rotors)


def other_power_w(rotor: Rotor, mass_kg: Floats, setting: Setting, equipment_w: Floats = None) -> Floats:
    """Electronics and payload. See "Hover power"."""
    electronics_w = setting.method.electronics_w(rotor, mass_kg, equipment_w, setting.constants)
    return electronics_w + setting.payload_power_w


def rotor_power_w(rotor: Rotor, mass_kg: Floats, setting: Setting) -> Floats:
    """All rotors together. See "Hover power"."""
    thrust_n = bench_thrust_n(mass_kg, setting)
    one_w = setting.method.rotor_power_w(rotor, thrust_n, setting.air_density, setting.constants)
    return one_w * (setting.layout.rotors * setting.power_correction)


def hover_power_w(rotor: Rotor, mass_kg: Floats, setting: Setting, equipment_w: Floats = None) -> Floats:
    """See "Hover power"."""
    return rotor_power_w(rotor, mass_kg, setting) + other_power_w(rotor, mass_kg, setting, equipment_w)


def sustained_current_a(limit_a: Floats, peak_rating: Floats) -> Floats:
    """What a motor's windings may carry for a whole flight."""
    return limit_a * np.where(peak_rating, _SUSTAINED_SHARE_OF_PEAK, _SUSTAINED_SHARE)


def on_pack(
    rotor: Rotor, packs: Packs, charge: float, other_a: Floats, setting: Setting, throttle: Floats = 1.0
) -> FullThrottle:
    """One rotor, with all of them at this throttle and the pack sagging under them. See "Full throttle"."""
    return _driven(rotor, packs, charge, other_a, setting, throttle, setting.layout.rotors)


def _driven(
    rotor: Rotor,
    packs: Packs,
    charge: float,
    other_a: Floats,
    setting: Setting,
    throttle: Floats,
    rotors: int,
) -> FullThrottle:
    """The current is that of the windings. The pack gives `throttle` times as much to each of `rotors`."""
    source_v = np.maximum(packs.resting_v(charge) - packs.resistance_ohm * other_a, 1e-3)
    supply_ohm = packs.resistance_ohm * (rotors * throttle**2)
    return rotor.full_throttle(setting.air_density, source_v * throttle, supply_ohm)


def hover(rotor: Rotor, packs: Packs, mass_kg: Floats, setting: Setting, equipment_w: Floats = None) -> Hover:
    """See "Hover power"."""
    other_w = other_power_w(rotor, mass_kg, setting, equipment_w)
    rotors_w = rotor_power_w(rotor, mass_kg, setting)
    power_w, in_use = rotors_w + other_w, at_temperature(packs, setting.pack_temperature_c)
    return Hover(
        thrust_n=bench_thrust_n(mass_kg, setting),
        power_w=power_w,
        other_w=other_w,
        packs=in_use,
        pack_current_a=in_use.current_a(power_w, packs.nominal_v),
        others_a=(power_w - rotors_w / setting.layout.rotors) / packs.resting_v(1.0),
    )


def fly(
    rotor: Rotor,
    packs: Packs,
    mass_kg: Floats,
    setting: Setting,
    throttle: Floats = 1.0,
    equipment_w: Floats = None,
) -> Flight:
    """The hover, and full throttle on a fresh, a half-empty and a nearly spent pack."""
    return flight_from(hover(rotor, packs, mass_kg, setting, equipment_w), rotor, packs, setting, throttle)


def flight_from(hovering: Hover, rotor: Rotor, packs: Packs, setting: Setting, throttle: Floats) -> Flight:
    """See "Full throttle". Thrust is that of the pack as cold as it is, and currents those of a warm one."""
    thrust_n, in_use, current_a = hovering.thrust_n, hovering.packs, hovering.pack_current_a
    other_a = hovering.other_w / packs.nominal_v
    fresh = on_pack(rotor, packs, 1.0, other_a, setting, throttle)
    half = on_pack(rotor, in_use, HALF_EMPTY, other_a, setting, throttle)
    reserve = on_pack(rotor, in_use, setting.constants.reserve, other_a, setting, throttle)
    usable = in_use.usable_share(current_a, setting.constants.usable_fraction)
    return Flight(
        hover_min=in_use.capacity_ah * (60 * usable) / current_a,
        hover_power_w=hovering.power_w,
        hover_pack_current_a=current_a,
        hover_motor_current_a=rotor.current_a * thrust_n / rotor.thrust_n,
        thrust_ratio=thrust_n / half.thrust_n,
        reserve_thrust_ratio=thrust_n / reserve.thrust_n,
        fresh_thrust_ratio=thrust_n / fresh.thrust_n,
        full_thrust_n=half.thrust_n * setting.layout.thrust_factor,
        full_current_a=half.current_a * throttle,
        nominal_current_a=rotor.full_throttle(setting.air_density, packs.nominal_v * throttle).current_a,
        fresh_current_a=_driven(rotor, packs, 1.0, hovering.others_a, setting, throttle, 1).current_a,
        fresh_pack_current_a=fresh.current_a * (throttle * setting.layout.rotors) + other_a,
    )
