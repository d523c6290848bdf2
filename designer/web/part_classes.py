"""The vehicle classes that each part of the catalog belongs to."""

from collections.abc import Sequence

import numpy as np

from catalog.propulsion.escs import lowest_cells
from catalog.propulsion.stators import stator_volume_mm3
from designer.sizing.classes import VehicleClass
from designer.sizing.parts import BatteryPart, EquipmentPart, EscPart, FramePart, Part, PropellerPart
from designer.sizing.snapshot import Snapshot

Classes = tuple[VehicleClass, ...]


def classes_of_motors(snapshot: Snapshot) -> list[Classes]:
    """In the order of `snapshot.motors`. A motor's main class comes first: the one where its pairings
    lie thickest, for the width of the class's range of propellers.

    Pairings count as well as the stator, because a class may set no limits on the stator.
    """
    combos, count = snapshot.practical.with_estimates, len(snapshot.motors)
    diameter_in = np.array([part.spec.diameter_in for part in snapshot.propellers])[combos.propeller]
    stator_mm3 = snapshot.motor_facts.stator_mm3[:count]
    pairings = np.zeros((count, len(snapshot.classes)), int)
    for column, kind in enumerate(snapshot.classes):
        inside = (kind.prop_in[0] <= diameter_in) & (diameter_in <= kind.prop_in[1])
        inside &= (kind.cells[0] <= combos.cells) & (combos.cells <= kind.cells[1])
        least, most = (stator_volume_mm3(stator) if stator else None for stator in kind.stators)
        right_size = ((least or 0) <= stator_mm3) & (stator_mm3 <= (most or np.inf))
        pairings[:, column] = np.bincount(combos.motor[inside], minlength=count) * right_size
    widths = np.array([kind.prop_in[1] / kind.prop_in[0] for kind in snapshot.classes])
    order = np.argsort(-pairings / widths**2, kind="stable").tolist()
    return [
        tuple(snapshot.classes[column] for column in columns if counts[column])
        for counts, columns in zip(pairings.tolist(), order, strict=True)
    ]


def classes_of(part: Part, classes: Sequence[VehicleClass]) -> Classes:
    """For any part but a motor."""
    return tuple(kind for kind in classes if _belongs(part, kind))


def _belongs(part: Part, kind: VehicleClass) -> bool:
    match part:
        case PropellerPart():
            return kind.prop_in[0] <= part.spec.diameter_in <= kind.prop_in[1]
        case EscPart():
            return _esc_belongs(part, kind)
        case BatteryPart(loose_cell=True):
            return kind.battery == "liion"
        case BatteryPart():
            return kind.cells[0] <= part.cells <= kind.cells[1] and part.mass_g < 1000 * kind.takeoff_kg[1]
        case FramePart():
            return part.vehicle_class == kind.slug
        case EquipmentPart():
            return kind.slug in part.classes
    raise TypeError(f"There is no rule for the classes of {part.name}.")


def _esc_belongs(part: EscPart, kind: VehicleClass) -> bool:
    esc = part.spec
    all_in_one = esc.has_flight_controller and not esc.is_stack
    board = "single" if esc.channels == 1 else "aio" if all_in_one else "4in1"
    takes_cells = lowest_cells(esc) <= kind.cells[1] and kind.cells[0] <= esc.max_cells
    return board in kind.esc_kinds and takes_cells and not esc.for_aeroplanes
