"""A user's own build."""

from typing import Any

from crispy_forms.layout import HTML, Div, Fieldset, Layout
from django import forms

from catalog import models
from catalog.models.base import MOST_CELLS, SLUG_LENGTH
from designer import units
from designer.assembly import Description
from designer.forms.design import MOST_PAYLOAD_KG
from designer.forms.fields import Choice, PartName, Quantity
from designer.forms.setting import AIR, CONSTANTS, SettingForm
from designer.sizing.physics.battery import LIHV, LIION, LIPO

_CHEMISTRIES = {"lipo": LIPO, "liion": LIION, "lihv": LIHV}
# A catalog part, and the figures that stand in for it.
_EITHER = {
    "motor": ("kv", "motor_mass_g"),
    "propeller": ("prop_diameter_in", "prop_pitch_in", "blades"),
    "pack": ("capacity_mah", "battery_wh", "c_rating"),
    "frame": ("frame_mm",),
}
_AS_GIVEN = (*_EITHER, *(name for names in _EITHER.values() for name in names), "esc", "parallel", "test")
_MASS_RANGE_KG = (0.005, 5000)


class BuildForm(SettingForm):
    takeoff_mass_kg = Quantity(
        "Take-off mass",
        *_MASS_RANGE_KG,
        "kg",
        units.MASS,
        imperial="lb",
        help_text="Weighed, with battery and payload.",
    )
    payload_kg = Quantity(
        "Or payload",
        0,
        2 * MOST_PAYLOAD_KG,
        "kg",
        units.MASS,
        imperial="lb",
        help_text="We then add up the parts.",
    )
    motor = PartName("Motor", models.Motor, help_text="Type a catalog part, such as MN4014 KV330.")
    kv = Quantity("Or its Kv", 5, 100_000, "", {"": (1, 0), "kv": (1, 0)})
    motor_mass_g = Quantity("and its mass", 0.5, 20_000, "g", units.MASS, imperial="oz")
    propeller = PartName("Propeller", models.Propeller, help_text="Type a catalog part, such as P15x5.")
    prop_diameter_in = Quantity("Or diameter", 0.5, 120, "in", units.LENGTH)
    prop_pitch_in = Quantity("pitch", 0.1, 120, "in", units.LENGTH)
    blades = Quantity("blades", 1, 12, whole=True)
    cells = Quantity("Cell count", 1, MOST_CELLS, "S", whole=True, help_text="In series, in all.")
    capacity_mah = Quantity("Capacity", 10, 2_000_000, "mAh", units.CAPACITY)
    battery = Choice("Type", {"lipo": "LiPo", "liion": "Li-ion", "lihv": "LiHV"})
    c_rating = Quantity("C rating", 0.1, 500, "C")
    pack = PartName("Or a catalog pack or cell", models.BatteryPack, models.Cell)
    parallel = Quantity("Packs in parallel", 1, 400, whole=True, default=1)
    battery_wh = Quantity(
        "Battery energy", 0.05, 200_000, "Wh", help_text="Overrides capacity times nominal voltage."
    )
    esc = PartName("ESC", models.Esc, help_text="To check its limits.")
    frame = PartName("Frame", models.Frame)
    frame_mm = Quantity(
        "Or frame size", 10, 50_000, "mm", units.LENGTH, imperial="in", help_text="Across the motor circle."
    )
    test = forms.SlugField(
        label="Bench test",
        required=False,
        max_length=SLUG_LENGTH,
        help_text="A slug, where a pair has several tests.",
    )

    def clean(self) -> None:
        given = self.cleaned_data
        for part, figures in _EITHER.items():
            for name in figures:
                if given.get(part) and given.get(name) is not None:
                    self.add_error(name, f"The catalog's {part} sets this. Clear one of the two.")
        self._need_one("takeoff_mass_kg", "payload_kg", "Give the take-off mass, or the payload.")
        self._need_one("prop_diameter_in", "propeller", "Name a catalog propeller, or give the diameter.")
        self._need_one("cells", "pack", "Give the battery's cell count.")
        if given.get("payload_kg") is not None and given.get("takeoff_mass_kg"):
            self.add_error("payload_kg", "The take-off mass already includes it. Clear one of the two.")
        elif given.get("payload_kg") is not None:
            self._need_one("capacity_mah", "pack", "To add up the mass we need the battery.", "battery_wh")
        self._check_series(given.get("pack"), given.get("cells"))

    def _need_one(self, name: str, other: str, message: str, *more: str) -> None:
        names = (name, other, *more)
        if all(self.cleaned_data.get(one) is None and one not in self.errors for one in names):
            self.add_error(name, message)

    def _check_series(self, pack: Any, cells: int | None) -> None:
        if isinstance(pack, models.BatteryPack) and cells and cells % pack.cells:
            self.add_error("cells", f"{pack.cells}S packs cannot make {cells}S. Change one of the two.")
        if isinstance(pack, models.Cell) and not cells and "cells" not in self.errors:
            self.add_error("cells", "Say how many of these cells are in series.")

    @property
    def description(self) -> Description:
        given = self.cleaned_data
        return Description(
            setting=self.setting,
            cells=given["cells"] or given["pack"].cells,
            takeoff_mass_kg=given["takeoff_mass_kg"],
            payload_kg=given["payload_kg"],
            chemistry=_CHEMISTRIES[given["battery"]],
            **{name: given[name] for name in _AS_GIVEN},
        )

    def arrangement(self) -> Layout:
        for name in ("motor", "propeller", "pack", "esc", "frame"):
            self.fields[name].widget.attrs["list"] = f"{name}_names"
        return Layout(
            Div("takeoff_mass_kg", "payload_kg", css_class="pair"),
            "layout",
            Fieldset(
                "Motor and propeller",
                "motor",
                Div(*_EITHER["motor"], css_class="pair"),
                "propeller",
                Div(*_EITHER["propeller"], css_class="trio"),
            ),
            Fieldset(
                "Battery", Div("cells", "capacity_mah", "battery", "c_rating", css_class="pair"), "pack"
            ),
            HTML('<button class="button primary wide">Check this build</button>'),
            self.fold(
                "More options",
                "esc",
                "frame",
                "frame_mm",
                "parallel",
                "payload_power_w",
                "usable_fraction",
                *AIR[:2],
            ),
            self.fold(
                "Advanced",
                *("method", "battery_wh", "air_density"),
                *(name for name in CONSTANTS if name != "usable_fraction"),
                "test",
            ),
        )
