"""Fields that take a part in its owner's words, and the parts that those words stand for."""

from dataclasses import dataclass, replace
from typing import Any

from django import forms
from django.core.exceptions import ValidationError

from catalog.descriptions import (
    EscDescription,
    FrameDescription,
    MotorDescription,
    PackDescription,
    PropellerDescription,
)
from catalog.identification import Identified, identify
from designer import records
from designer.sizing import generic
from designer.sizing.parts import BatteryPart, EscPart, FramePart, MotorPart, PropellerPart
from designer.sizing.physics.battery import CHEMISTRIES, LIHV, LIION, LIPO, typical_c_rating
from designer.sizing.requirements import OwnedPack
from designer.sizing.snapshot import Snapshot

CHEMISTRY_OF = {"lipo": LIPO, "liion": LIION, "lihv": LIHV}
_LONGEST_NAME = 250
_MOST_REMEMBERED = 500


@dataclass(frozen=True)
class Typed:
    """What somebody wrote for a part, and what it was understood as."""

    text: str
    found: Identified

    @property
    def part(self) -> Any:
        return self.found.part

    @property
    def figures(self) -> Any:
        return self.found.description

    @property
    def parameter(self) -> str:
        """A slug where that says the same, so that a link outlives a change of name."""
        return self.part.slug if self.part and not self.figures else self.text

    @property
    def summary(self) -> str:
        """What was understood, to show beside the field."""
        return ", ".join(filter(None, (self.part and str(self.part), self.figures and self.figures.summary)))


class PartText(forms.CharField):
    """A slug, the name of a catalog part, or the figures printed on a part."""

    snapshot: Snapshot | None = None  # the form's

    def __init__(self, label: str, kind: str, example: str, help_text: str = "") -> None:
        super().__init__(label=label, required=False, max_length=_LONGEST_NAME, help_text=help_text)
        self.kind = kind
        self.widget.attrs["placeholder"] = example

    def clean(self, value: Any) -> Typed | None:
        text = super().clean(value)
        if not text:
            return None
        try:
            return Typed(text, self._identified(text))
        except ValueError as error:
            raise ValidationError(str(error)) from None

    def _identified(self, text: str) -> Identified:
        """Reading a text goes through every part of its kind, so the latest readings are remembered."""
        known = {} if self.snapshot is None else self.snapshot.memo.setdefault("readings", {})
        if (found := known.get((self.kind, text))) is None:
            found = identify(self.kind, text)
            if len(known) >= _MOST_REMEMBERED:
                known.clear()
            known[self.kind, text] = found
        return found


def described_esc(figures: EscDescription) -> EscPart:
    if figures.current_a is None:
        raise ValueError("Give the ESC's current rating, such as 30A.")
    return generic.generic_esc(figures.current_a, figures.min_cells, figures.max_cells, figures.channels)


def described_frame(figures: FrameDescription, arms: int) -> FramePart:
    if not (figures.wheelbase_mm or figures.max_prop_in):
        raise ValueError("Give the frame's size, such as 450 mm or 5 inch.")
    return generic.generic_frame(
        figures.wheelbase_mm, figures.max_prop_in, figures.mass_g, figures.arms or arms
    )


def motor_figures(figures: MotorDescription | None) -> generic.MotorFigures:
    figures = figures or MotorDescription()
    return generic.MotorFigures(figures.kv, figures.stator, figures.mass_g, figures.max_current_a)


def owned_motor(typed: Typed, snapshot: Snapshot) -> MotorPart:
    figures, calibration = motor_figures(typed.figures), snapshot.calibration
    if typed.part:
        motor = generic.with_ratings(records.motor_part(typed.part), figures)
        motor = generic.completed_motor(motor, motor.slug in snapshot.pairings.tested_range, calibration)
    elif figures.kv and (figures.stator or figures.mass_g):
        motor = generic.generic_motor(figures, calibration)
    else:
        raise ValueError("Give the motor's size and its Kv, such as 2216 880kv.")
    return replace(motor, owned=True)


def owned_propeller(typed: Typed, snapshot: Snapshot) -> PropellerPart:
    if typed.part:
        return replace(records.propeller_part(typed.part), owned=True)
    figures: PropellerDescription = typed.figures
    if figures.diameter_in is None:
        raise ValueError("Give the propeller's size, such as 10x4.5.")
    part = generic.generic_propeller(
        figures.diameter_in, figures.pitch_in, figures.blades, snapshot.calibration
    )
    return replace(part, owned=True)


def owned_esc(typed: Typed) -> EscPart:
    return replace(records.esc_part(typed.part) if typed.part else described_esc(typed.figures), owned=True)


def owned_frame(typed: Typed, arms: int) -> FramePart:
    return replace(
        records.frame_part(typed.part) if typed.part else described_frame(typed.figures, arms), owned=True
    )


def owned_pack(typed: Typed) -> OwnedPack:
    figures: PackDescription = typed.figures or PackDescription()
    if typed.part:
        part = replace(records.battery_part(typed.part), owned=True)
        if figures.cells and figures.cells % part.cells:
            raise ValueError(f"{part.cells}S packs cannot make {figures.cells}S.")
        return OwnedPack(part, figures.cells and figures.cells // part.cells, figures.parallel)
    if not (figures.cells and figures.capacity_mah):
        raise ValueError("Give the pack's cell count and capacity, such as 4S 5000mAh.")
    chemistry = CHEMISTRY_OF[figures.battery or "lipo"]
    return OwnedPack(
        BatteryPart(
            name=figures.summary,
            chemistry=CHEMISTRIES[chemistry],
            cells=figures.cells,
            capacity_mah=figures.capacity_mah,
            c_rating=figures.c_rating or typical_c_rating(figures.capacity_mah / 1000, chemistry),
            mass_g=0.0,  # it follows from the label
            owned=True,
        )
    )
