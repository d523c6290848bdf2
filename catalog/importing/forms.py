"""What a maintainer says about a file's tests. The admin and the command fill in the same forms."""

from typing import Any

from django import forms
from django.core.exceptions import ValidationError

from catalog.importing.parts import split_name, squashed
from catalog.models import BenchTest, Manufacturer, Motor, Part, Propeller, Source


def named(model: Any, name: str) -> Any:
    """The manufacturer or source of this name or slug, or an unsaved one."""
    same = (one for one in model.objects.all() if squashed(name) in (squashed(one.name), squashed(one.slug)))
    return next(same, None) or model(name=name)


def _name_field(model: Any, options_id: str, **options: Any) -> forms.CharField:
    widget = forms.TextInput({"list": options_id, "autocomplete": "off"})
    return forms.CharField(max_length=model._meta.get_field("name").max_length, widget=widget, **options)


class SourceForm(forms.Form):
    source = _name_field(
        Source, "sources", help_text="Who measured or published the figures. A new name makes a new source."
    )


class PartForm(forms.Form):
    """A part of the catalog, or the figures of a new one. Once valid, `part` is that part."""

    model_class: Any
    identity: tuple[str, ...]
    figures: tuple[str, ...]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.part: Any = None
        parts = self.model_class.objects.select_related("manufacturer")
        self.fields["existing"] = forms.ModelChoiceField(parts, required=False, label="From the catalog")
        self.fields["maker"] = _name_field(Manufacturer, "makers", required=False, label="Manufacturer")
        for name in ("model", *self.figures):
            self.fields[name] = self.model_class._meta.get_field(name).formfield(required=False)

    def new_fields(self) -> list[forms.BoundField]:
        return [field for field in self if field.name != "existing"]

    def clean(self) -> None:
        values = self.cleaned_data
        if values.get("existing"):
            self.errors.clear()
            self.part = values["existing"]
        elif not self.errors:
            self.part = self._new_part(values)

    def _new_part(self, values: dict[str, Any]) -> Part | None:
        for name in ("maker", "model", *self.figures):
            if values[name] in (None, "") and (
                name == "maker" or not self.model_class._meta.get_field(name).blank
            ):
                self.add_error(name, f"A new {self.model_class._meta.verbose_name} needs this.")
        if self.errors:
            return None
        figures = {name: values[name] for name in ("model", *self.figures)}
        part = self.model_class(manufacturer=named(Manufacturer, values["maker"]), **figures)
        repeats_maker, model = split_name(part.model, [part.manufacturer])
        if repeats_maker:
            part.model = model
        part.full_clean(exclude=["manufacturer", "source"])
        if twin := self.twin_of(part):
            raise ValidationError({"existing": f"{twin} is in the catalog already. Choose it."})
        return part

    def twin_of(self, part: Any) -> Part | None:
        if part.manufacturer.pk is None:
            return None
        alike = self.model_class.objects.filter(
            manufacturer=part.manufacturer, **{name: getattr(part, name) for name in self.identity}
        )
        return next((twin for twin in alike if squashed(twin.model) == squashed(part.model)), None)


class MotorForm(PartForm):
    model_class, identity = Motor, ("kv",)
    figures = ("kv", "mass_g", "max_current_a", "current_rating", "min_cells", "max_cells", "price_usd")


class PropellerForm(PartForm):
    model_class, identity = Propeller, ()
    figures = ("diameter_in", "pitch_in", "blades", "mass_g", "price_usd")


class BenchTestForm(forms.ModelForm):
    class Meta:
        model = BenchTest
        fields = ("cells", "voltage_v", "air_density", "note")
        widgets = {"note": forms.TextInput}
        help_texts = {"cells": "From the file, or else from the voltage: check it."}
