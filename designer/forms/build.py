"""A user's own build."""

from dataclasses import replace
from typing import Any

from crispy_forms.layout import Layout
from django import forms

from catalog import models
from catalog.descriptions import EscDescription
from catalog.models.base import MOST_CELLS, SLUG_LENGTH
from designer import units
from designer.assembly import Description
from designer.forms.design import MOST_PAYLOAD_KG
from designer.forms.fields import ClassChoice, Quantity, Words
from designer.forms.layout import Send
from designer.forms.parts import CHEMISTRY_OF, PartText, described_esc, described_frame
from designer.forms.setting import AIR, CONSTANTS, FLIGHT, SettingForm
from designer.sizing.correction import CORRECTION_RANGE

PARTS = ("motor", "propeller", "pack", "esc", "frame")
# For each part: the parameters that give its figures, and what a text about it calls the same figure.
FIGURES = {
    "motor": {"kv": "kv", "motor_mass_g": "mass_g", "motor_current_a": "max_current_a", "stator": "stator"},
    "propeller": {"prop_diameter_in": "diameter_in", "prop_pitch_in": "pitch_in", "blades": "blades"},
    "pack": {"cells": "cells", "c_rating": "c_rating", "battery": "battery", "parallel": "parallel"},
    "esc": {"esc_current_a": "current_a", "esc_max_cells": "max_cells"},
    "frame": {"frame_mm": "wheelbase_mm"},
}
# What a catalog part settles, so that it cannot also be given.
_SET_BY_PART = {
    "motor": ("kv", "motor_mass_g"),
    "propeller": ("prop_diameter_in", "prop_pitch_in", "blades"),
    "pack": ("capacity_mah", "battery_wh", "c_rating"),
    "esc": ("esc_current_a", "esc_max_cells"),
    "frame": ("frame_mm",),
}
_MASS_RANGE_KG = (0.005, 5000)
_MOST_PIECES = 8


class BuildForm(SettingForm):
    WHOLE_VEHICLE = (
        *SettingForm.WHOLE_VEHICLE,
        "hover_min",
        "throttle_limit",
        "flown_min",
        "power_correction",
        "equipment",
    )
    NO_CHIP = ("takeoff_mass_kg", "payload_kg", "motor", "propeller", "pack", "layout")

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
    motor = PartText("Motor", "motor", "2207 1750kv", "What is printed on it, or a catalog part's name.")
    kv = Quantity("Motor's Kv", 5, 100_000, "", {"": (1, 0), "kv": (1, 0)})
    motor_mass_g = Quantity("Motor's mass", 0.5, 20_000, "g", units.MASS, imperial="oz")
    motor_current_a = Quantity("Motor's current rating", 0.1, 5000, "A", units.CURRENT)
    motor_resistance_ohm = Quantity("Motor's resistance", 0.0001, 100, "Ω", units.RESISTANCE)
    no_load_current_a = Quantity(
        "Motor's no-load current", 0.001, 100, "A", units.CURRENT, help_text="At 10 V."
    )
    propeller = PartText("Propeller", "propeller", "5x4.3x3 or 1045", "Its size, or a catalog part's name.")
    prop_diameter_in = Quantity("Propeller's diameter", 0.5, 120, "in", units.LENGTH)
    prop_pitch_in = Quantity("Pitch", 0.1, 120, "in", units.LENGTH)
    blades = Quantity("Blades", 1, 12, whole=True)
    pack = PartText("Battery", "pack", "6S 1300mAh 100C", "Its label, or a catalog pack or cell.")
    cells = Quantity("Cell count", 1, MOST_CELLS, "S", whole=True, help_text="In series, in all.")
    capacity_mah = Quantity("Capacity", 10, 2_000_000, "mAh", units.CAPACITY, help_text="Of one pack.")
    battery = ClassChoice(
        "Battery type", {"lipo": "LiPo", "liion": "Li-ion", "lihv": "LiHV"}, "As on the label"
    )
    c_rating = Quantity("C rating", 0.1, 500, "C")
    parallel = Quantity("Packs in parallel", 1, 400, whole=True, default=1)
    battery_wh = Quantity(
        "Battery energy", 0.05, 200_000, "Wh", help_text="Overrides capacity times nominal voltage."
    )
    esc = PartText("ESC", "esc", "30A 2-4S", "To check its limits.")
    esc_current_a = Quantity("ESC's current rating", 0.5, 5000, "A", units.CURRENT, help_text="Continuous.")
    esc_max_cells = Quantity("ESC's greatest cell count", 1, MOST_CELLS, "S", whole=True)
    frame = PartText("Frame", "frame", "450 mm")
    frame_mm = Quantity(
        "Frame size", 10, 50_000, "mm", units.LENGTH, imperial="in", help_text="Across the motor circle."
    )
    throttle_limit = Quantity(
        "Throttle limit",
        0.1,
        1,
        "",
        units.SHARE,
        help_text="The motor output limit set in the firmware, such as 80%.",
    )
    hover_min = Quantity(
        "Time to fly",
        0,
        600,
        "min",
        units.TIME,
        help_text="To see the charge left. With a distance: the time on station.",
    )
    flown_min = Quantity(
        "Measured hover time",
        0.1,
        600,
        "min",
        units.TIME,
        help_text="With this build. It corrects the what-ifs.",
    )
    power_correction = Quantity(
        "Correction from a flight",
        *CORRECTION_RANGE,
        help_text="On rotor power. A what-if's link carries it over from a measured hover time.",
    )
    owned = Words(
        PARTS,
        label="Parts that cost nothing",
        required=False,
        help_text=f"With commas between: {', '.join(PARTS)}.",
    )
    equipment = forms.CharField(
        label="Electronics from the catalog",
        required=False,
        max_length=_MOST_PIECES * SLUG_LENGTH,
        help_text="Slugs, with commas between. Each replaces the class's usual piece of its kind.",
    )
    test = forms.SlugField(
        label="Bench test",
        required=False,
        max_length=SLUG_LENGTH,
        help_text="A slug, where a pair has several tests.",
    )

    def clean(self) -> None:
        super().clean()
        self._given: dict[str, Any] = {name: self.cleaned_data.get(name) for name in (*self.fields, "stator")}
        for kind in PARTS:
            self._take_figures(kind)
        given = self._given
        self._need_one("takeoff_mass_kg", "payload_kg", "Give the take-off mass, or the payload.")
        self._need_one("prop_diameter_in", "propeller", "Give the propeller, or its diameter.")
        self._assume_cells()
        self._need_one("cells", "pack", "Give the battery's cell count, such as 4S.")
        if given["payload_kg"] is not None and given["takeoff_mass_kg"]:
            self.add_error("payload_kg", "The take-off mass already includes it. Clear one of the two.")
        elif given["payload_kg"] is not None:
            self._need_one("capacity_mah", "pack", "To add up the mass we need the battery.", "battery_wh")
        if given["takeoff_mass_kg"] and (given["drop_kg"] or 0) >= given["takeoff_mass_kg"]:
            self.add_error("drop_kg", "It cannot drop as much as it weighs.")
        if given["flown_min"]:
            self._need_one(
                "capacity_mah", "pack", "To use a measured time we need the battery's capacity.", "battery_wh"
            )
        self._check_series(given["pack"], given["cells"])
        self._check_test()
        self._described = {kind: self._described_part(kind) for kind in ("esc", "frame")}

    def clean_equipment(self) -> str:
        slugs = [slug.strip() for slug in self.cleaned_data["equipment"].split(",") if slug.strip()]
        known = {part.slug for part in self.snapshot.equipment}
        if unknown := [slug for slug in slugs if slug not in known]:
            raise forms.ValidationError(f"The catalog has no equipment called “{unknown[0][:SLUG_LENGTH]}”.")
        return ",".join(slugs)

    def _take_figures(self, kind: str) -> None:
        """Replaces a part's text with the catalog part or the figures that it gives."""
        given, typed = self._given, self._given[kind]
        if typed is None:
            return
        given[kind] = typed.part
        for name in _SET_BY_PART[kind] if typed.part else ():
            if given[name] is not None:
                self.add_error(name, f"The catalog's {kind} sets this. Clear one of the two.")
        read = {name: getattr(typed.figures, attribute, None) for name, attribute in FIGURES[kind].items()}
        if kind == "pack" and typed.figures and typed.figures.capacity_mah:
            read["capacity_mah"] = typed.figures.capacity_mah / (typed.figures.parallel or 1)
        for name, value in read.items():
            if value is None or (typed.part and name in _SET_BY_PART[kind]):
                continue
            if given[name] not in (None, "", value):
                self.add_error(name, f"“{typed.text}” gives another figure for this. Clear one of the two.")
            given[name] = value

    def _assume_cells(self) -> None:
        """A pack with no cell count gets the one that its catalog motor was tested on, if there is one."""
        given = self._given
        _, least, most = self.snapshot.pairings.tested_range.get(
            getattr(given["motor"], "slug", ""), (0, 0, 1)
        )
        self._cells_assumed = (
            bool(self.cleaned_data.get("pack")) and not (given["pack"] or given["cells"]) and least == most
        )
        if self._cells_assumed:
            given["cells"] = least

    def _need_one(self, name: str, other: str, message: str, *more: str) -> None:
        if all(self._given[one] is None and one not in self.errors for one in (name, other, *more)):
            self.add_error(other if self.cleaned_data.get(other) else name, message)

    def _check_series(self, pack: Any, cells: int | None) -> None:
        if isinstance(pack, models.BatteryPack) and cells and cells % pack.cells:
            self.add_error("cells", f"{pack.cells}S packs cannot make {cells}S. Change one of the two.")
        if isinstance(pack, models.Cell) and not cells and "cells" not in self.errors:
            self.add_error("cells", "Say how many of these cells are in series.")

    def _check_test(self) -> None:
        given = self._given
        if not given["test"] or self.errors:
            return
        tests = models.BenchTest.objects.filter(motor=given["motor"], propeller=given["propeller"])
        slugs = list(tests.filter(cells=self._cells).values_list("slug", flat=True))
        if given["test"] not in slugs:
            known = f"Its tests are: {', '.join(slugs)}." if slugs else "It has none, so clear this."
            self.add_error(
                "test", f"That is not a test of this motor and propeller on {self._cells}S. {known}"
            )

    def _described_part(self, kind: str) -> Any:
        """An ESC or a frame that is not in the catalog."""
        given, typed = self._given, self.cleaned_data.get(kind)
        if given[kind] or {kind, *FIGURES[kind]} & set(self.errors):
            return None
        try:
            if kind == "frame":
                return typed and described_frame(typed.figures, self.rotor_layout.arms)
            figures = typed.figures if typed else EscDescription()
            figures = replace(figures, current_a=given["esc_current_a"], max_cells=given["esc_max_cells"])
            return described_esc(figures) if typed or figures.current_a or figures.max_cells else None
        except ValueError as error:
            self.add_error(kind if typed else "esc_current_a", str(error))
            return None

    @property
    def _cells(self) -> int:
        return int(self._given["cells"] or self._given["pack"].cells)

    @property
    def implied(self) -> dict[str, Any]:
        return {**super().implied, "battery": "lipo"}

    @property
    def description(self) -> Description:
        given, pieces = self._given, {part.slug: part for part in self.snapshot.equipment}
        same = (
            *(*PARTS, "takeoff_mass_kg", "payload_kg", "capacity_mah", "battery_wh"),
            *(*FIGURES["motor"], *FIGURES["propeller"], "c_rating", "parallel", "frame_mm", "test"),
            *("motor_resistance_ohm", "no_load_current_a", "throttle_limit", "owned", "flown_min"),
        )
        return Description(
            setting=replace(self.setting, power_correction=given["power_correction"] or 1.0),
            cells=self._cells,
            chemistry=CHEMISTRY_OF[given["battery"] or "lipo"],
            described_esc=self._described["esc"],
            described_frame=self._described["frame"],
            vehicle_class=given["vehicle_class"] or None,
            guesses=(
                f"The battery's cell count is not given. {self._cells}S is taken, as in the motor's test.",
            )
            * self._cells_assumed,
            equipment=tuple(pieces[slug] for slug in given["equipment"].split(",") if slug),
            station_min=given["hover_min"] or 0.0,
            **{name: given[name] for name in same},
        )

    @property
    def understood(self) -> dict[str, Any]:
        """What the parameters were read as. A value is None where they do not give it."""
        given = self._given
        motor, propeller, pack, esc = (given[kind] for kind in ("motor", "propeller", "pack", "esc"))
        each_mah = pack.capacity_mah if pack else given["capacity_mah"]
        chemistry = pack and getattr(pack, "chemistry", "Li-ion").lower().replace("-", "")
        return {
            "rotors": self.rotor_layout.rotors,
            "takeoff_mass_kg": given["takeoff_mass_kg"],
            "kv": motor.kv if motor else given["kv"],
            "stator": (motor.stator if motor else given["stator"]) or None,
            "prop_diameter_in": propeller.diameter_in if propeller else given["prop_diameter_in"],
            "prop_pitch_in": propeller.pitch_in if propeller else given["prop_pitch_in"],
            "blades": propeller.blades if propeller else given["blades"],
            "cells": None if self._cells_assumed else self._cells,
            "capacity_mah": each_mah and each_mah * (given["parallel"] or 1),
            "battery": chemistry or given["battery"] or None,
            "esc_current_a": esc.max_current_a if esc else given["esc_current_a"],
        }

    def arrangement(self) -> Layout:
        for name in PARTS:
            self.fields[name].widget.attrs["list"] = f"{name}_names"
        return Layout(
            "takeoff_mass_kg",
            *("motor", "propeller", "pack", "layout"),
            Send("Check this build"),
            self.fold(
                "More about it",
                "esc",
                "frame",
                "throttle_limit",
                "flown_min",
                "vehicle_class",
                "video",
                "payload_kg",
                "payload_power_w",
            ),
            self.fold("The flight", "hover_min", *FLIGHT, "pack_temperature_c", *AIR[:2], "usable_fraction"),
            self.fold(
                "Figures in place of words",
                *("kv", "motor_mass_g", "motor_current_a", "motor_resistance_ohm", "no_load_current_a"),
                *FIGURES["propeller"],
                *("cells", "capacity_mah", "battery", "c_rating", "parallel", "battery_wh"),
                *("esc_current_a", "esc_max_cells", "frame_mm"),
            ),
            self.fold(
                "Advanced",
                *("method", "air_density"),
                *(name for name in CONSTANTS if name != "usable_fraction"),
                *("owned", "equipment", "test", "power_correction"),
            ),
        )
