"""The filters of the public lists of parts."""

import re
from dataclasses import dataclass
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.http import QueryDict

from catalog import models
from catalog.models.base import MOST_CELLS
from catalog.models.notation import items_of, stator_volume_mm3
from catalog.propulsion.stators import stator_size_mm
from designer import units
from designer.forms.fields import Quantity, SizeRange, VehicleClassChoice
from designer.sizing.snapshot import Snapshot
from designer.web.listings import Listing

_ANY = ("", "Any")


@dataclass(frozen=True)
class Stators:
    """One size, every size of one diameter, or the sizes between two by volume."""

    ends: tuple[str, ...] = ()
    diameter_mm: float | None = None

    def __contains__(self, stator: str) -> bool:
        if not (volume_mm3 := stator_volume_mm3(stator)):
            return False
        if self.diameter_mm:
            return stator_size_mm(stator)[0] == self.diameter_mm
        if len(self.ends) == 1:
            return stator_size_mm(stator) == stator_size_mm(self.ends[0])
        least_mm3, most_mm3 = sorted(map(stator_volume_mm3, self.ends))
        return least_mm3 <= volume_mm3 <= most_mm3


class StatorRange(forms.CharField):
    def clean(self, value: Any) -> Stators | None:
        text = super().clean(value).lower().replace(",", ".")
        if not text:
            return None
        if (diameter := re.fullmatch(r"([0-9]{1,2}|1[0-9]{2})(?:xx)?", text)) and int(diameter[1]):
            return Stators(diameter_mm=int(diameter[1]))
        ends = tuple(re.split(r"\s*(?:-|–|\bto\b)\s*", text, maxsplit=1))
        if not all(map(stator_volume_mm3, ends)):
            raise ValidationError("Enter a size such as 2207, a diameter such as 22, or 2207-2807.")
        return Stators(ends)


def _list_of(label: str, *choices: tuple[str, Any]) -> forms.ChoiceField:
    problem = {"invalid_choice": "Choose one from the list."}
    return forms.ChoiceField(label=label, required=False, choices=[_ANY, *choices], error_messages=problem)


class PartFilterForm(forms.Form):
    """Keeps only the fields that its listing has."""

    q = forms.CharField(label="Search", required=False, max_length=100)
    vehicle_class = VehicleClassChoice(label="Class", required=False)
    stator = StatorRange(label="Stator", required=False, max_length=40)
    least = Quantity("From", 0, 1e6)
    most = Quantity("To", 0, 1e6)
    prop_in = SizeRange(label="Tested propeller", required=False, max_length=40)
    cells = Quantity("Cell count", 1, MOST_CELLS, "S", whole=True)
    kind = _list_of("Kind", *models.EquipmentKind.choices)
    max_price_usd = Quantity("Price up to", 0, 1e6, "$", units.MONEY)
    maker = _list_of("Maker")
    chemistry = _list_of("Type", *models.Chemistry.choices)
    bolt_pattern = _list_of("Bolt pattern")
    stack_mm = _list_of("Stack size")
    max_mass_g = Quantity("Heaviest", 0, 1e6, "g", units.MASS, imperial="oz")
    prices = _list_of("Prices", ("listed", "Listed only"))

    def __init__(self, data: QueryDict, listing: Listing, snapshot: Snapshot, shown_in: units.Units) -> None:
        super().__init__(data, label_suffix="")
        self.listing = listing
        self.typed_in = units.SYSTEMS.get(data.get("typed_in", ""), shown_in)
        fields: dict[str, Any] = self.fields
        fields["vehicle_class"].offer({kind.slug: kind.name for kind in snapshot.classes})
        fields["max_mass_g"].bare_unit = self.typed_in.light.unit
        fields["stator"].widget.attrs["placeholder"] = "2207, or 22"
        fields["prop_in"].widget.attrs["placeholder"] = "inches"
        if listing.size:
            name, _, unit = listing.size.label.partition(", ")
            for field, words in ((fields["least"], "from"), (fields["most"], "up to")):
                field.label, field.unit, field.bare_unit = f"{name} {words}", unit, unit
                field.spellings = {"in": units.LENGTH, "mAh": units.CAPACITY, "A": units.CURRENT}.get(
                    unit, {"": (1.0, 0.0), "kv": (1.0, 0.0)}
                )
        self.fields = {name: fields[name] for name in (*listing.main_filters, *listing.folded_filters)}
        self._offer_what_the_catalog_has()
        for name, field in self.fields.items():
            field.widget.attrs["aria-describedby"] = f"error_{name}"

    def clean(self) -> None:
        least, most = self.cleaned_data.get("least"), self.cleaned_data.get("most")
        if least is not None and most is not None and least > most:
            self.add_error("most", f"Enter {least:g} or more, or lower “{self.fields['least'].label}”.")

    @property
    def main(self) -> list[forms.BoundField]:
        return [self[name] for name in self.listing.main_filters]

    @property
    def folded(self) -> list[forms.BoundField]:
        return [self[name] for name in self.listing.folded_filters]

    @property
    def unfolded(self) -> bool:
        return any(field.data for field in self.folded)

    @property
    def in_use(self) -> bool:
        return any(field.data for field in self)

    def _offer_what_the_catalog_has(self) -> None:
        fields: dict[str, Any] = self.fields
        offered = self.listing.model._default_manager.filter(retired=False)
        makers = offered.order_by("manufacturer__name").values_list(
            "manufacturer__slug", "manufacturer__name"
        )
        fields["maker"].choices = [_ANY, *makers.distinct()]
        for name, column in (("bolt_pattern", self.listing.bolt_field), ("stack_mm", "stack_mm")):
            if name in fields:
                lists = offered.order_by().values_list(column, flat=True).distinct()
                sizes = {size for text in lists for size in items_of(text)}
                by_size = sorted(sizes, key=lambda size: [float(mm) for mm in size.split("x")])
                fields[name].choices = [_ANY, *((size, f"{size} mm") for size in by_size)]
