"""What each public list of parts shows, and which filters it has."""

from dataclasses import dataclass
from typing import Literal

from catalog import models


@dataclass(frozen=True)
class Column:
    """`kind` tells the template how to show the value. `field` also names the column in `sort=`."""

    label: str
    field: str
    kind: Literal["figure", "text", "choice", "sizes", "grams", "millimetres", "price"] = "figure"


@dataclass(frozen=True, kw_only=True)
class Listing:
    """`size` is the column that `least` and `most` apply to. `more_filters` are folded away until used."""

    title: str
    model: type[models.Part]
    size: Column | None
    columns: tuple[Column, ...]
    filters: tuple[str, ...]
    more_filters: tuple[str, ...] = ()
    bolt_field: str = ""
    class_rule: str

    @property
    def all_columns(self) -> tuple[Column, ...]:
        return (*self.columns, Column("Mass", "mass_g", "grams"), Column("Price", "price_usd", "price"))

    @property
    def main_filters(self) -> tuple[str, ...]:
        return ("q", "vehicle_class", *self.filters, "max_price_usd")

    @property
    def folded_filters(self) -> tuple[str, ...]:
        return ("maker", *self.more_filters, "max_mass_g", "prices")


_KV = Column("Kv", "kv")
_DIAMETER = Column("Diameter, in", "diameter_in")
_CURRENT = Column("Current, A", "max_current_a")
_CAPACITY = Column("Capacity, mAh", "capacity_mah")
_LARGEST_PROPELLER = Column("Propeller, in", "max_prop_in")
_STACK = Column("Stack, mm", "stack_mm", "sizes")
_TESTS = Column("Tests", "test_count")
_CELL_RANGE = (Column("Min cells", "min_cells"), Column("Max cells", "max_cells"))

LISTINGS = {
    "motors": Listing(
        title="Motors",
        model=models.Motor,
        size=_KV,
        columns=(
            Column("Stator", "stator", "text"),
            _KV,
            Column("Limit, A", "max_current_a"),
            *_CELL_RANGE,
            Column("Bolts, mm", "bolt_pattern", "sizes"),
            _TESTS,
        ),
        filters=("least", "most", "stator", "prop_in"),
        more_filters=("cells", "bolt_pattern"),
        bolt_field="bolt_pattern",
        class_rule="A motor is in a class when its stator is in the class's range, and it has a tested or "
        "estimated pairing on the class's propellers and cells. An unknown stator is estimated from mass.",
    ),
    "propellers": Listing(
        title="Propellers",
        model=models.Propeller,
        size=_DIAMETER,
        columns=(_DIAMETER, Column("Pitch, in", "pitch_in"), Column("Blades", "blades"), _TESTS),
        filters=("least", "most"),
        class_rule="A propeller is in a class when its diameter is in the class's range.",
    ),
    "escs": Listing(
        title="ESCs",
        model=models.Esc,
        size=_CURRENT,
        columns=(_CURRENT, *_CELL_RANGE, Column("Motors", "channels"), _STACK),
        filters=("least", "most", "cells"),
        more_filters=("stack_mm",),
        class_rule="An ESC is in a class that uses its kind of board and one of its cell counts.",
    ),
    "packs": Listing(
        title="Packs",
        model=models.BatteryPack,
        size=_CAPACITY,
        columns=(
            _CAPACITY,
            Column("Cells", "cells"),
            Column("Type", "chemistry", "text"),
            Column("C rating", "c_rating"),
        ),
        filters=("least", "most", "cells"),
        more_filters=("chemistry",),
        class_rule="A pack is in a class that uses its cell count, if it weighs less than the class's "
        "heaviest craft.",
    ),
    "cells": Listing(
        title="Cells",
        model=models.Cell,
        size=_CAPACITY,
        columns=(
            _CAPACITY,
            Column("Voltage, V", "nominal_voltage_v"),
            Column("Limit, A", "max_continuous_a"),
        ),
        filters=("least", "most"),
        class_rule="Loose cells are in the classes that usually fly on Li-ion.",
    ),
    "frames": Listing(
        title="Frames",
        model=models.Frame,
        size=_LARGEST_PROPELLER,
        columns=(
            _LARGEST_PROPELLER,
            Column("Wheelbase", "wheelbase_mm", "millimetres"),
            Column("Arms", "rotors"),
            Column("Bolts, mm", "motor_bolt_pattern", "sizes"),
            _STACK,
        ),
        filters=("least", "most"),
        more_filters=("bolt_pattern", "stack_mm"),
        bolt_field="motor_bolt_pattern",
        class_rule="A frame is in the class that the catalog records for it. Its propeller is the largest "
        "that it takes.",
    ),
    "equipment": Listing(
        title="Equipment",
        model=models.Equipment,
        size=None,
        columns=(Column("Kind", "kind", "choice"), Column("Power, W", "power_w")),
        filters=("kind",),
        class_rule="Equipment is in the classes that the catalog records for it.",
    ),
}
