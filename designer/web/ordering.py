"""The orders in which a page of designs can be read."""

from collections.abc import Callable
from typing import Any

from designer.sizing.search import Design

_PRICE = -1  # the ranking's price, in which an unknown one counts as dear

SORTS: dict[str, Callable[[Design], Any]] = {
    "score": lambda design: design.score,
    "motor": lambda design: design.build.drive.motor.name.casefold(),
    "propeller": lambda design: design.build.drive.propeller.spec.diameter_in,
    "esc": lambda design: design.build.drive.esc and design.build.drive.esc.name.casefold(),
    "takeoff_mass_kg": lambda design: design.build.mass_kg,
    "hover_min": lambda design: design.build.flight.hover_min,
    "payload_kg": lambda design: design.build.masses and design.build.masses.payload,
    "thrust_ratio": lambda design: design.build.flight.thrust_ratio,
    "thrust_to_weight": lambda design: design.build.thrust_to_weight,
    "voltage_v": lambda design: design.build.battery.packs.nominal_v,
    "capacity_mah": lambda design: design.build.battery.capacity_mah,
    "max_current_a": lambda design: design.build.needed_pack_current_a,
    "frame_diameter_mm": lambda design: design.build.diameter_m,
    "hover_power_w": lambda design: design.build.flight.hover_power_w,
    "efficiency_g_per_w": lambda design: design.build.efficiency_g_per_w,
    "price_usd": lambda design: design.figures[_PRICE],
}


def in_order(designs: list[Design], sort: str) -> list[Design]:
    return sorted(designs, key=SORTS[sort.removeprefix("-")], reverse=sort.startswith("-"))
