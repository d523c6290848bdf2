"""Candidate vehicles as columns, and the stages that both methods share to make them."""

from dataclasses import dataclass

import numpy as np

from catalog.propulsion.columns import take
from catalog.propulsion.units import Array, Floats
from designer.sizing.physics import airframe
from designer.sizing.physics.battery import Packs
from designer.sizing.physics.flight import Flight
from designer.sizing.requirements import Requirements, Setting
from designer.sizing.snapshot import Combos, Snapshot


@dataclass(frozen=True)
class Hardware:
    """The ESC and frame that go with each combination. `esc` is NONE where nothing suits."""

    esc: Floats
    frame: Floats
    diameter_m: Floats
    propulsion_kg: Floats
    structure_kg: Floats  # frame and electronics


@dataclass(frozen=True)
class Vehicles:
    combos: Combos
    hardware: Hardware
    packs: Packs
    payload_kg: Floats
    mass_kg: Floats
    flight: Flight
    mismatch: Floats

    def __len__(self) -> int:
        return len(self.combos)


def wanted(snapshot: Snapshot, needs: Requirements) -> Combos:
    """The method's combinations that the request's filters let through."""
    setting = needs.setting
    pool = snapshot.published if setting.published else snapshot.practical
    combos = pool.with_estimates if needs.include_estimated else pool.tested
    filters = []
    if needs.cells is not None:
        filters.append(combos.cells == needs.cells)
    if needs.manufacturers:
        makers = [index for index, slug in enumerate(snapshot.makers) if slug in needs.manufacturers]
        filters.append(np.isin(snapshot.motor_maker, makers)[combos.motor])
    if needs.max_frame_m is not None:
        filters.append(least_diameter_m(combos.rotor.diameter_m, setting) <= needs.max_frame_m)
    return take(combos, np.flatnonzero(np.logical_and.reduce(filters))) if filters else combos


def least_diameter_m(prop_diameter_m: Floats, setting: Setting) -> Floats:
    return airframe.frame_diameter_m(prop_diameter_m, setting.layout.arms, setting.constants.clearance)


def esc_count(channels: Floats, setting: Setting) -> Floats:
    """A board is bought whole."""
    return -(-setting.layout.rotors // channels)


def structure_kg(
    diameter_m: Floats, frame_kg: Floats, esc_has_controller: Floats, setting: Setting
) -> Floats:
    """Frame and electronics. `frame_kg` is NaN where there is no catalog frame."""
    own_kg = setting.constants.frame_mass_kg
    if setting.published:
        return np.full_like(diameter_m, own_kg or 0.0)
    frame_kg = own_kg or np.where(np.isnan(frame_kg), airframe.frame_mass_kg(diameter_m), frame_kg)
    return frame_kg + airframe.electronics_mass_kg(diameter_m, esc_has_controller)


def outgrown(snapshot: Snapshot, vehicles: Vehicles) -> Array:
    """Which vehicles have turned out too heavy for the frame or the board that they were given."""
    hardware, mass_kg = vehicles.hardware, vehicles.mass_kg
    board = snapshot.esc_columns["channels"][hardware.esc] > 1
    over_frame = mass_kg > airframe.frame_load_kg(snapshot.frame_rack.mass_kg[hardware.frame])
    return over_frame | (board & ~airframe.suits_board(hardware.diameter_m, mass_kg))


def equip(snapshot: Snapshot, combos: Combos, rough_mass_kg: Array, needs: Requirements) -> Hardware:
    """Choose a frame and ESCs for vehicles of about this mass. The published method names no frame."""
    setting, rack, escs = needs.setting, snapshot.frame_rack, snapshot.esc_columns
    prop_m = combos.rotor.diameter_m
    diameter_m = least_diameter_m(prop_m, setting)
    frame, frame_kg = np.full(len(combos), airframe.NO_FRAME), np.nan
    if not setting.published:
        frame = rack.choose(prop_m, rough_mass_kg, setting, needs.max_frame_m)
        diameter_m, frame_kg = np.fmax(diameter_m, rack.wheelbase_m[frame]), rack.mass_kg[frame]
    esc = np.where(airframe.suits_board(diameter_m, rough_mass_kg), combos.esc, combos.arm_esc)
    # The last entry is what NONE reads.
    escs_kg = np.append(escs["mass_g"] * esc_count(escs["channels"], setting) / 1000, np.inf)
    return Hardware(
        esc=esc,
        frame=frame,
        diameter_m=diameter_m,
        propulsion_kg=setting.layout.rotors * combos.mass_kg + escs_kg[esc],
        structure_kg=structure_kg(diameter_m, frame_kg, escs["has_flight_controller"][esc], setting),
    )
