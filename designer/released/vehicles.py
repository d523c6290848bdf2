"""The stages of `designer.sizing.vehicles`, for combinations that have no vehicle class."""

import numpy as np

from catalog.propulsion.columns import take
from catalog.propulsion.units import Array, Floats
from designer.released.airframe import FrameRack, electronics_mass_kg
from designer.sizing.parts import NONE
from designer.sizing.physics import airframe
from designer.sizing.requirements import Requirements, Setting
from designer.sizing.selection.candidates import asked_for, pool_for
from designer.sizing.selection.sized import Hardware, Sized
from designer.sizing.snapshot import Combos, Snapshot


def wanted(snapshot: Snapshot, needs: Requirements) -> Combos:
    """The method's combinations that the request's filters let through."""
    combos = pool_for(snapshot, needs)
    kept = airframe.least_diameter_m(combos.rotor.diameter_m, needs.setting) <= (needs.max_frame_m or np.inf)
    if (asked := asked_for(snapshot, combos, needs)) is not None:
        kept &= asked
    return combos if kept.all() else take(combos, np.flatnonzero(kept))


def structure_kg(
    diameter_m: Floats, frame_kg: Floats, esc_has_controller: Floats, setting: Setting
) -> Floats:
    """Frame and electronics. `frame_kg` is NaN where there is no catalog frame."""
    own_kg = setting.constants.frame_mass_kg
    if not setting.method.whole_vehicle:
        return np.full_like(diameter_m, own_kg or 0.0)
    frame_kg = own_kg or np.where(np.isnan(frame_kg), airframe.frame_mass_kg(diameter_m), frame_kg)
    return frame_kg + electronics_mass_kg(diameter_m, esc_has_controller)


def outgrown(snapshot: Snapshot, vehicles: Sized) -> Array:
    """Which vehicles are too heavy for their frame or, where no class allows it, for a four-in-one ESC."""
    hardware, mass_kg = vehicles.hardware, vehicles.mass_kg
    board = (snapshot.esc_facts.channels[hardware.esc] > 1) & (vehicles.vehicle_class == NONE)
    over_frame = mass_kg > snapshot.frame_facts.load_kg[hardware.frame]
    return over_frame | (board & ~airframe.suits_board(hardware.diameter_m, mass_kg))


def equip(snapshot: Snapshot, combos: Combos, rough_mass_kg: Array, needs: Requirements) -> Hardware:
    """A frame and ESCs for vehicles of about this mass. Without an ESC, the propulsion's mass is infinite."""
    setting, escs, prop_m = needs.setting, snapshot.esc_facts, combos.rotor.diameter_m
    rack = FrameRack(snapshot.frames if setting.method.whole_vehicle else ())
    frame = rack.choose(prop_m, rough_mass_kg, setting, needs.max_frame_m)
    diameter_m = np.fmax(airframe.least_diameter_m(prop_m, setting), rack.wheelbase_m[frame])
    esc = np.where(airframe.suits_board(diameter_m, rough_mass_kg), combos.esc, combos.arm_esc)
    escs_kg = escs.mass_kg[esc] * airframe.esc_count(escs.channels[esc], setting)
    return Hardware(
        esc=esc,
        frame=frame,
        diameter_m=diameter_m,
        propulsion_kg=setting.layout.rotors * combos.mass_kg + np.where(esc == NONE, np.inf, escs_kg),
        structure_kg=structure_kg(diameter_m, rack.mass_kg[frame], escs.has_controller[esc], setting),
    )
