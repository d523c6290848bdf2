"""How a vehicle of known parts and mass hovers. The search and the build check both use this."""

from dataclasses import dataclass

import numpy as np

from catalog.propulsion.rotor import FullThrottle, Rotor
from catalog.propulsion.units import GRAVITY, Floats
from designer.sizing.physics.battery import Packs
from designer.sizing.requirements import Setting

HALF_EMPTY = 0.5
# The share of its current limit that a motor may carry for a whole flight. Assumed.
_SUSTAINED_SHARE = 0.75
_SUSTAINED_SHARE_OF_PEAK = 0.5


@dataclass(frozen=True)
class Flight:
    """Currents are one motor's unless they say pack."""

    hover_min: Floats
    hover_power_w: Floats
    hover_pack_current_a: Floats
    hover_motor_current_a: Floats  # in the windings, which is what heats them
    thrust_ratio: Floats  # on a half-empty pack
    reserve_thrust_ratio: Floats
    fresh_thrust_ratio: Floats
    full_thrust_n: Floats  # as installed, on a half-empty pack
    full_current_a: Floats
    nominal_current_a: Floats  # at nominal voltage, with no sag
    fresh_current_a: Floats
    fresh_pack_current_a: Floats


def bench_thrust_n(mass_kg: Floats, setting: Setting) -> Floats:
    """What one rotor would lift on a bench, working as hard as it does in this hover."""
    return mass_kg * (GRAVITY / setting.layout.lifting_rotors)


def other_power_w(rotor: Rotor, mass_kg: Floats, setting: Setting) -> Floats:
    if setting.published:
        return setting.constants.other_current_a * rotor.voltage_v + setting.payload_power_w
    return setting.constants.overhead_w * np.sqrt(mass_kg) + setting.payload_power_w


def rotor_power_w(rotor: Rotor, mass_kg: Floats, setting: Setting) -> Floats:
    """All rotors together."""
    thrust_n = bench_thrust_n(mass_kg, setting)
    if setting.published:
        return rotor.fitted_current_a(thrust_n, setting.air_density) * rotor.voltage_v * setting.layout.rotors
    return rotor.power_w(thrust_n, setting.air_density) * (
        setting.layout.rotors * setting.constants.flight_loss
    )


def hover_power_w(rotor: Rotor, mass_kg: Floats, setting: Setting) -> Floats:
    return rotor_power_w(rotor, mass_kg, setting) + other_power_w(rotor, mass_kg, setting)


def sustained_current_a(limit_a: Floats, peak_rating: Floats) -> Floats:
    return limit_a * np.where(peak_rating, _SUSTAINED_SHARE_OF_PEAK, _SUSTAINED_SHARE)


def on_pack(
    rotor: Rotor, packs: Packs, charge: float, other_a: Floats, setting: Setting, throttle: float = 1.0
) -> FullThrottle:
    """One rotor, with all of them at this throttle and the pack sagging under them."""
    source_v = np.maximum(packs.resting_v(charge) - packs.resistance_ohm * other_a, 1e-3)
    supply_ohm = packs.resistance_ohm * (setting.layout.rotors * throttle**2)
    return rotor.full_throttle(setting.air_density, source_v * throttle, supply_ohm)


def fly(rotor: Rotor, packs: Packs, mass_kg: Floats, setting: Setting) -> Flight:
    usable = setting.constants.usable_fraction
    thrust_n = bench_thrust_n(mass_kg, setting)
    other_w = other_power_w(rotor, mass_kg, setting)
    other_a = other_w / packs.nominal_v
    power_w = rotor_power_w(rotor, mass_kg, setting) + other_w
    current_a = packs.current_a(power_w, packs.nominal_v)
    fresh, half, reserve = (
        on_pack(rotor, packs, charge, other_a, setting)
        for charge in (1.0, HALF_EMPTY, setting.constants.reserve)
    )
    return Flight(
        hover_min=packs.capacity_ah * (60 * usable) / current_a,
        hover_power_w=power_w,
        hover_pack_current_a=current_a,
        hover_motor_current_a=rotor.current_a * thrust_n / rotor.thrust_n,
        thrust_ratio=thrust_n / half.thrust_n,
        reserve_thrust_ratio=thrust_n / reserve.thrust_n,
        fresh_thrust_ratio=thrust_n / fresh.thrust_n,
        full_thrust_n=half.thrust_n * setting.layout.thrust_factor,
        full_current_a=half.current_a,
        nominal_current_a=rotor.full_throttle(setting.air_density, packs.nominal_v).current_a,
        fresh_current_a=fresh.current_a,
        fresh_pack_current_a=fresh.current_a * setting.layout.rotors + other_a,
    )
