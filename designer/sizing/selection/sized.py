"""Sized vehicles as columns: what both methods hand to the ranking."""

from dataclasses import dataclass

import numpy as np

from catalog.propulsion.units import Floats
from designer.sizing.parts import NONE
from designer.sizing.physics.battery import Packs
from designer.sizing.physics.flight import Flight
from designer.sizing.snapshot import Combos
from designer.sizing.vehicle import Vehicle


@dataclass(frozen=True)
class Hardware:
    """The ESC and frame that go with each combination. Either is NONE where the catalog has nothing."""

    esc: Floats
    frame: Floats
    diameter_m: Floats
    propulsion_kg: Floats
    structure_kg: Floats  # frame and equipment


@dataclass(frozen=True)
class Sized:
    combos: Combos
    hardware: Hardware
    packs: Packs
    payload_kg: Floats
    mass_kg: Floats
    flight: Flight
    mismatch: Floats
    vehicle_class: Floats = NONE
    throttle: Floats = 1.0
    other_w: Floats = 0.0
    needed_ah: Floats = 0.0  # the capacity that the request needs, with the reserve
    price_usd: Floats = 0.0
    estimated_usd: Floats = 0.0

    def __len__(self) -> int:
        return len(self.combos)


def sized(
    vehicle: Vehicle,
    combos: Combos,
    kind: Floats,
    frame: Floats,
    esc: Floats,
    mismatch: Floats,
    needed_ah: Floats,
) -> Sized:
    """`kind`, `frame` and `esc` are the indices of the vehicles' parts."""

    def column(value: Floats) -> Floats:
        return value if np.ndim(value) else np.full(len(combos), value)

    hardware = (esc, frame, vehicle.wheelbase_m, vehicle.propulsion_kg, vehicle.structure_kg)
    return Sized(
        combos=combos,
        hardware=Hardware(*map(column, hardware)),
        packs=vehicle.packs,
        payload_kg=column(vehicle.payload_kg),
        mass_kg=vehicle.mass_kg,
        flight=vehicle.flight,
        mismatch=column(mismatch),
        vehicle_class=column(kind),
        throttle=column(vehicle.throttle),
        other_w=column(vehicle.hover.other_w),
        needed_ah=needed_ah,
        price_usd=vehicle.price.price_usd,
        estimated_usd=vehicle.price.estimated_usd,
    )
