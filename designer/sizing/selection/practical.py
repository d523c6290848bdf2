"""Sizing with real parts: hold the payload, and take the first battery that meets every requirement."""

from dataclasses import dataclass

import numpy as np

from catalog.propulsion.columns import stack, take
from catalog.propulsion.escs import ESC_MARGIN
from catalog.propulsion.limits import ROUNDING
from catalog.propulsion.units import GRAVITY, Array, Floats
from designer.sizing.physics import airframe
from designer.sizing.physics.battery import Packs
from designer.sizing.physics.flight import fly, hover_power_w, sustained_current_a
from designer.sizing.requirements import Requirements
from designer.sizing.selection.rough import MOST_TRIED, at_best, promising
from designer.sizing.selection.shelves import Shelf, custom_shelf
from designer.sizing.selection.vehicles import Hardware, Vehicles, equip, outgrown
from designer.sizing.snapshot import NONE, Combos, Snapshot

_LEAST_FRESH_V = 3.45  # no rated pack sags further at full throttle
_BOUND_ROUNDS = 3
_FIRST_WINDOW = 6
_REFITS = 3


@dataclass(frozen=True)
class _Bare:
    """Vehicles that lack only a battery."""

    combos: Combos
    hardware: Hardware
    most_kg: Floats
    esc_limit_a: Floats
    sustained_a: Floats

    def mass_kg(self, battery_kg: Floats, needs: Requirements) -> Floats:
        carried_kg = needs.payload_kg + self.hardware.propulsion_kg + battery_kg
        return airframe.takeoff_mass_kg(carried_kg, self.hardware.structure_kg, needs.setting)


def size(snapshot: Snapshot, combos: Combos, needs: Requirements, most_tried: int = MOST_TRIED) -> Vehicles:
    """Frame and ESC are chosen for a rough mass. A vehicle that outgrows them is sized again."""
    combos, expected_kg = promising(snapshot, combos, needs, most_tried)
    settled = []
    for _ in range(_REFITS + 1):
        vehicles = _with_packs(snapshot, combos, expected_kg, needs)
        heavy = outgrown(snapshot, vehicles)
        if not heavy.any():
            settled.append(vehicles)
            break
        settled.append(take(vehicles, np.flatnonzero(~heavy)))
        combos, expected_kg = take(vehicles.combos, np.flatnonzero(heavy)), vehicles.mass_kg[heavy]
    return stack(settled) if len(settled) > 1 else settled[0]


def _with_packs(snapshot: Snapshot, combos: Combos, expected_kg: Array, needs: Requirements) -> Vehicles:
    hardware = equip(snapshot, combos, expected_kg, needs)
    bare = _Bare(
        combos,
        hardware,
        at_best(combos, needs)[0],
        snapshot.esc_columns["max_current_a"][hardware.esc],
        sustained_current_a(combos.limit_a, snapshot.motor_peak_rated[combos.motor]),
    )
    bare = take(bare, np.flatnonzero(hardware.esc != NONE))
    rows, packs = [], []
    waiting = np.arange(len(bare.combos))
    for shelf in _shelves(snapshot, needs):
        choice = _choose(take(bare, waiting), shelf, needs)
        rows.append(waiting[choice != NONE])
        packs.append(take(shelf.packs, choice[choice != NONE]))
        waiting = waiting[choice == NONE]
        if not len(waiting):
            break
    bare, chosen = take(bare, np.concatenate(rows)), stack(packs)
    mass_kg = bare.mass_kg(chosen.mass_kg, needs)
    return Vehicles(
        combos=bare.combos,
        hardware=bare.hardware,
        packs=chosen,
        payload_kg=np.full_like(mass_kg, needs.payload_kg),
        mass_kg=mass_kg,
        flight=fly(bare.combos.rotor, chosen, mass_kg, needs.setting),
        # Every requirement is a minimum, and all are met.
        mismatch=np.zeros_like(mass_kg),
    )


def _shelves(snapshot: Snapshot, needs: Requirements) -> list[Shelf]:
    """Catalog batteries first. A pack made to order is the fallback, or all there is with a user's Wh/kg."""
    wh_kg = needs.setting.constants.energy_density_wh_kg
    custom = custom_shelf(snapshot.cell_counts or (1,), needs.liion, wh_kg)
    real = None if wh_kg else snapshot.shelf(needs.liion, by_price=needs.priority.price_weight > 0)
    if real is None:
        return [custom]
    # Loose cells already make every size of Li-ion pack that can be had.
    return [real] if needs.liion else [real, custom]


def _choose(bare: _Bare, shelf: Shelf, needs: Requirements) -> Array:
    """For each vehicle, the first pack on the shelf with which it passes, or NONE.

    Packs are tried a window at a time, so those that find one early cost little.
    """
    start, end = _stretch(bare, shelf, needs)
    choice = np.full(len(start), NONE)
    rows, width = np.flatnonzero(start < end), _FIRST_WINDOW
    while len(rows):
        tried = np.minimum(start[rows, None] + np.arange(width), end[rows, None] - 1)
        passes = _passes(take(bare, rows[:, None]), take(shelf.packs, tried), needs)
        found = passes.any(axis=1)
        choice[rows[found]] = tried[found, passes[found].argmax(axis=1)]
        start[rows] += width
        rows = rows[~found & (start[rows] < end[rows])]
        width *= 4
    return choice


def _stretch(bare: _Bare, shelf: Shelf, needs: Requirements) -> tuple[Array, Array]:
    """The part of the shelf worth trying: earlier packs are too small, later ones too heavy.

    Battery mass feeds back into power. Climbing from below, the bound stays under the lighter root.
    """
    setting, rotor, cells = needs.setting, bare.combos.rotor, bare.combos.cells
    least_full_a = rotor.full_throttle(setting.air_density, _LEAST_FRESH_V * cells).current_a
    least_a = least_full_a * (setting.layout.rotors * setting.constants.pack_margin)
    start = shelf.first_with(cells, 0.0, least_a)
    for _ in range(_BOUND_ROUNDS):
        mass_kg = np.minimum(bare.mass_kg(shelf.least_mass_kg(start), needs), bare.most_kg)
        start = np.maximum(
            start, shelf.first_with(cells, hover_power_w(rotor, mass_kg, setting) * needs.battery_hours, 0.0)
        )
    most_kg = np.minimum(bare.most_kg, _cool_mass_kg(bare, needs))
    room_kg = airframe.carried_mass_kg(most_kg, bare.hardware.structure_kg, setting)
    end = shelf.end_for(cells, room_kg - needs.payload_kg - bare.hardware.propulsion_kg)
    coolest_a = rotor.full_throttle(setting.air_density, shelf.least_cell_v * cells).current_a
    return start, np.where(coolest_a <= bare.combos.limit_a * ROUNDING, end, 0)


def _cool_mass_kg(bare: _Bare, needs: Requirements) -> Array:
    """The mass at which hovering takes all the current that the motors can sustain."""
    rotor = bare.combos.rotor
    return bare.sustained_a / rotor.current_a * rotor.thrust_n * needs.setting.layout.lifting_rotors / GRAVITY


def _passes(bare: _Bare, packs: Packs, needs: Requirements) -> Array:
    mass_kg = bare.mass_kg(packs.mass_kg, needs)
    flight = fly(bare.combos.rotor, packs, mass_kg, needs.setting)
    return (
        (flight.hover_min >= needs.hover_min)
        & (flight.thrust_ratio <= needs.thrust_ratio)
        & (flight.reserve_thrust_ratio < 1)
        & (mass_kg <= bare.most_kg)
        & (flight.nominal_current_a <= bare.combos.limit_a * ROUNDING)
        & (flight.hover_motor_current_a <= bare.sustained_a)
        & (flight.fresh_current_a * ESC_MARGIN <= bare.esc_limit_a)
        & (flight.fresh_pack_current_a * needs.setting.constants.pack_margin <= packs.rating_a)
    )
