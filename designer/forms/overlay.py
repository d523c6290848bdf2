"""The address of an overlay of bench curves."""

from typing import Any

from django import forms
from django.core.exceptions import ValidationError

from catalog import models
from designer import units
from designer.forms.fields import Quantity
from designer.web.overlay import MOST_MOTORS, Overlay, nominal_size_in

_MOST_READ = 60  # more than a page of the list can tick


class _RepeatedOrCommas(forms.MultipleHiddenInput):
    def value_from_datadict(self, data: Any, files: Any, name: str) -> list[str]:
        return [slug.strip().lower() for value in data.getlist(name) for slug in value.split(",")]


class Slugs(forms.Field):
    widget = _RepeatedOrCommas

    def to_python(self, value: Any) -> list[str]:
        slugs = list(dict.fromkeys(filter(None, value or ())))[:_MOST_READ]
        if not all(slug.isprintable() for slug in slugs):
            raise ValidationError("That is not a name from the catalog.")
        return slugs


class OverlayForm(forms.Form):
    """Whatever is wrong gets a message, and `overlay` holds the rest."""

    motor = Slugs(required=False)
    prop_in = Quantity("Propeller size", 0.5, 120, "in", units.LENGTH)
    test = Slugs(required=False)

    overlay: Overlay

    def clean(self) -> None:
        asked_in, tests = self.cleaned_data.get("prop_in"), self.cleaned_data.get("test", [])
        size_in = nominal_size_in(asked_in) if asked_in else None
        self.overlay = overlay = Overlay(self._motors(), size_in, tests)
        if not overlay.curves:
            return
        if size_in and size_in != overlay.size_in:
            self.add_error(
                "prop_in",
                f"Not every motor here was tested on {size_in:g} inch, so this is {overlay.size_in:g} inch.",
            )
        elif set(tests) - {curve.test.slug for curve in overlay.curves}:
            self.add_error("test", "A test in the address is not shown: each motor gets one, on this size.")

    def _motors(self) -> list[models.Motor]:
        slugs = self.cleaned_data.get("motor", [])
        found = models.Motor.objects.select_related("manufacturer").in_bulk(slugs, field_name="slug")
        if unknown := [slug for slug in slugs if slug not in found]:
            self.add_error("motor", f"The catalog has no motor “{unknown[0][:60]}”.")
        motors = [found[slug] for slug in slugs if slug in found]
        if len(motors) > MOST_MOTORS:
            self.add_error(
                "motor", f"You picked {len(motors)} motors. These are the first {MOST_MOTORS}: no more fit."
            )
        return motors[:MOST_MOTORS]
