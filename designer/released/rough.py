"""A first sizing with a typical battery, which says what is worth trying with real ones."""

from dataclasses import dataclass

import numpy as np

from catalog.propulsion.columns import stack, take
from catalog.propulsion.units import GRAVITY, NOMINAL_CELL_V, Array
from designer.sizing.physics import airframe
from designer.sizing.physics.battery import LIION, LIPO, energy_density_wh_kg
from designer.sizing.physics.flight import hover_power_w
from designer.sizing.requirements import Requirements
from designer.sizing.selection import ranking
from designer.sizing.selection.vehicles import least_diameter_m, structure_kg
from designer.sizing.snapshot import Combos, Snapshot

# Real packs are tried on all that can lift the load if those are few enough, else on a shortlist.
MOST_TRIED = 5000
SHORTLIST = 1000
_MOST_HALF_EMPTY_V = 3.87  # no half-empty cell gives more
# Assumed: a quad may weigh 0.6 kg on 3 inch propellers, 1.4 kg on 5 and 2.6 kg on 7. Beyond that lie
# racers under kilograms of battery, which nobody would fly.
_GREATEST_DISC_LOAD_KG_M2 = 25.0
_SMALL_CRAFT_ALLOWANCE_KG = 0.15
_TYPICAL_PACK = (100.0, 40.0)  # Wh and C, for its energy density
_BEST_C = {LIPO: 60.0, LIION: 10.0}
_ROUNDS = 2
_BLOCK = 16_384  # rows at a time, so that a thread's temporary arrays stay small


@dataclass(frozen=True)
class _Sketches:
    """`rows` index the combinations."""

    rows: Array
    most_kg: Array
    diameter_m: Array
    mass_kg: Array
    power_w_per_n: Array
    voltage_v: Array
    capacity_mah: Array
    motor_load: Array


def at_best(combos: Combos, needs: Requirements) -> tuple[Array, Array]:
    """The most that a vehicle may weigh, and its full-throttle current, on a pack that does not sag."""
    setting = needs.setting
    best = combos.rotor.full_throttle(setting.air_density, _MOST_HALF_EMPTY_V * combos.cells)
    most_kg = best.thrust_n * (needs.thrust_ratio * setting.layout.lifting_rotors / GRAVITY)
    discs_m2 = combos.rotor.diameter_m**2 * (setting.layout.rotors * np.pi / 4)
    most_kg = np.minimum(most_kg, _GREATEST_DISC_LOAD_KG_M2 * discs_m2 + _SMALL_CRAFT_ALLOWANCE_KG)
    return np.minimum(most_kg, needs.max_mass_kg or np.inf), best.current_a


def promising(
    snapshot: Snapshot, combos: Combos, needs: Requirements, most_tried: int
) -> tuple[Combos, Array]:
    """Combinations that may do, and roughly what each will weigh."""
    rough = stack([_sketch(combos, start, needs) for start in range(0, len(combos) or 1, _BLOCK)])
    if len(rough.rows) > most_tried:
        price = np.ones(len(rough.rows))
        if needs.priority.price_weight:
            motor, propeller = combos.motor[rough.rows], combos.propeller[rough.rows]
            price = snapshot.motor_price[motor] + snapshot.propeller_price[propeller]
        figures = (
            rough.diameter_m,
            rough.mass_kg,
            np.zeros(len(rough.rows)),
            rough.power_w_per_n,
            rough.voltage_v,
            rough.capacity_mah,
            rough.motor_load,
            price,
        )
        evidence, load = combos.evidence[rough.rows], rough.mass_kg / rough.most_kg
        rough = take(rough, ranking.shortlist(snapshot, evidence, figures, load, needs, SHORTLIST))
    return take(combos, rough.rows), np.minimum(rough.mass_kg, rough.most_kg)


def _sketch(combos: Combos, start: int, needs: Requirements) -> _Sketches:
    """Those of one block that can lift the load at all."""
    setting, rotors = needs.setting, needs.setting.layout.rotors
    combos = take(combos, slice(start, start + _BLOCK))
    most_kg, full_a = at_best(combos, needs)
    dry_kg = needs.payload_kg + rotors * combos.mass_kg
    able = np.flatnonzero(dry_kg < most_kg)
    rotor, most_kg, dry_kg, full_a = take(combos.rotor, able), most_kg[able], dry_kg[able], full_a[able]

    diameter_m = least_diameter_m(rotor.diameter_m, setting)
    structure = structure_kg(diameter_m, np.nan, False, setting)
    voltage_v, chemistry = NOMINAL_CELL_V * combos.cells[able], LIION if needs.liion else LIPO
    wh_kg = setting.constants.energy_density_wh_kg or energy_density_wh_kg(*_TYPICAL_PACK, chemistry)
    energy_wh = least_wh = full_a * voltage_v * (rotors * setting.constants.pack_margin / _BEST_C[chemistry])
    for _ in range(_ROUNDS):
        mass_kg = airframe.takeoff_mass_kg(dry_kg + energy_wh / wh_kg, structure, setting)
        lifted_kg = np.minimum(mass_kg, most_kg)
        power_w = hover_power_w(rotor, lifted_kg, setting)
        energy_wh = np.maximum(least_wh, power_w * needs.battery_hours)
    return _Sketches(
        rows=start + able,
        most_kg=most_kg,
        diameter_m=diameter_m,
        mass_kg=airframe.takeoff_mass_kg(dry_kg + energy_wh / wh_kg, structure, setting),
        power_w_per_n=power_w / (lifted_kg * GRAVITY),
        voltage_v=voltage_v,
        capacity_mah=power_w * (1000 * needs.battery_hours) / voltage_v,
        motor_load=full_a / combos.limit_a[able],
    )
