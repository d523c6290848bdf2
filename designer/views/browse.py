"""The public lists of parts, and a motor's page."""

from dataclasses import dataclass
from typing import Any

from django import forms
from django.core.paginator import Paginator
from django.db.models import Count, F, Q, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.views.decorators.http import require_safe

from catalog import models
from catalog.models.base import MOST_CELLS
from designer import units
from designer.forms.fields import Quantity
from designer.views.pages import page, units_of
from designer.web import plots
from designer.web.verdict import compare_combinations

_PAGE_SIZE = 50
_MOST_WORDS = 8
_MOST_ESTIMATES = 12


@dataclass(frozen=True)
class Column:
    """`kind` tells the template how to show the figure."""

    label: str
    field: str
    kind: str = "figure"


@dataclass(frozen=True)
class Listing:
    """`size` is the column that the from and to filters apply to."""

    title: str
    model: type[models.Part]
    size: Column
    columns: tuple[Column, ...]
    by_cells: bool = True

    @property
    def all_columns(self) -> tuple[Column, ...]:
        return (
            self.size,
            *self.columns,
            Column("Mass", "mass_g", "grams"),
            Column("Price", "price_usd", "dollars"),
        )


_CELL_RANGE = (Column("Min cells", "min_cells"), Column("Max cells", "max_cells"))
LISTINGS = {
    "motors": Listing(
        "Motors",
        models.Motor,
        Column("Kv", "kv"),
        (Column("Limit, A", "max_current_a"), *_CELL_RANGE, Column("Tests", "test_count")),
    ),
    "propellers": Listing(
        "Propellers",
        models.Propeller,
        Column("Diameter, in", "diameter_in"),
        (Column("Pitch, in", "pitch_in"), Column("Blades", "blades"), Column("Tests", "test_count")),
        by_cells=False,
    ),
    "escs": Listing(
        "ESCs",
        models.Esc,
        Column("Current, A", "max_current_a"),
        (*_CELL_RANGE, Column("Motors", "channels")),
    ),
    "packs": Listing(
        "Packs",
        models.BatteryPack,
        Column("Capacity, mAh", "capacity_mah"),
        (Column("Cells", "cells"), Column("Type", "chemistry", "text"), Column("C rating", "c_rating")),
    ),
}


class FilterForm(forms.Form):
    q = forms.CharField(label="Search", required=False, max_length=100)
    maker = forms.ChoiceField(label="Maker", required=False)
    least = Quantity("From", 0, 1e6)
    most = Quantity("To", 0, 1e6)
    cells = Quantity("Cell count", 1, MOST_CELLS, "S", whole=True)
    max_mass_g = Quantity("Heaviest", 0, 1e6, "g", units.MASS, imperial="oz")

    def __init__(self, request: HttpRequest, listing: Listing) -> None:
        makers = listing.model._default_manager.filter(retired=False).order_by("manufacturer__name")
        super().__init__(request.GET, label_suffix="")
        choices = makers.values_list("manufacturer__slug", "manufacturer__name").distinct()
        self.fields["maker"] = forms.ChoiceField(
            label="Maker", required=False, choices=[("", "Any"), *choices]
        )
        self.fields["least"].label, self.fields["most"].label = listing.size.label, "up to"
        self.fields["least"].widget.attrs["placeholder"] = "from"
        if not listing.by_cells:
            del self.fields["cells"]
        mass = self.fields["max_mass_g"]
        assert isinstance(mass, Quantity)
        self.typed_in = units.SYSTEMS.get(request.GET.get("typed_in", ""), units_of(request))
        mass.bare_unit = self.typed_in.light.unit
        for name, field in self.fields.items():
            field.widget.attrs["aria-describedby"] = f"error_{name}"


@require_safe
def parts(request: HttpRequest, kind: str) -> HttpResponse:
    listing = LISTINGS[kind]
    form = FilterForm(request, listing)
    form.is_valid()
    rows = _filtered(listing, form.cleaned_data)
    sort = request.GET.get("sort", "")
    if (key := sort.removeprefix("-")) in [column.field for column in listing.all_columns]:
        rows = rows.order_by(
            F(key).desc(nulls_last=True) if sort != key else F(key).asc(nulls_last=True), "slug"
        )
    shown = Paginator(rows, _PAGE_SIZE).get_page(request.GET.get("page", "")[:6])
    context = {
        "kind": kind,
        "listings": LISTINGS,
        "listing": listing,
        "form": form,
        "sort": sort,
        "shown": shown,
        "rows": [(part, [(c, getattr(part, c.field)) for c in listing.all_columns]) for part in shown],
    }
    return page(request, "parts.html", context)


def _filtered(listing: Listing, given: dict[str, Any]) -> QuerySet[Any]:
    """Fields with an error are absent from `given`, and filter nothing."""
    rows = listing.model._default_manager.filter(retired=False).select_related("manufacturer", "source")
    if listing.model in (models.Motor, models.Propeller):
        rows = rows.annotate(test_count=Count("tests"))
    for word in given.get("q", "").split()[:_MOST_WORDS]:
        rows = rows.filter(
            Q(model__icontains=word) | Q(manufacturer__name__icontains=word) | Q(slug__icontains=word)
        )
    lookups = {
        "manufacturer__slug": given.get("maker") or None,
        f"{listing.size.field}__gte": given.get("least"),
        f"{listing.size.field}__lte": given.get("most"),
        "mass_g__lte": given.get("max_mass_g"),
    }
    rows = rows.filter(**{lookup: value for lookup, value in lookups.items() if value is not None})
    if cells := given.get("cells"):
        takes = (Q(min_cells__lte=cells) | Q(min_cells=None)) & Q(max_cells__gte=cells)
        rows = rows.filter(Q(cells=cells) if listing.model is models.BatteryPack else takes)
    return rows.order_by("slug")


@require_safe
def motor(request: HttpRequest, slug: str) -> HttpResponse:
    part = get_object_or_404(models.Motor.objects.select_related("manufacturer", "source"), slug=slug)
    tests = list(models.BenchTest.objects.filter(motor=part).with_points())
    combinations = part.combinations.select_related("propeller__manufacturer", "esc__manufacturer").order_by(
        "-score"
    )
    refusals = models.Refusal.objects.filter(test__motor=part).select_related("test__propeller__manufacturer")
    weights = models.CatalogState.current().options.get("weights")
    context = {
        "motor": part,
        "charts": plots.motor_tests(tests, units_of(request)),
        "sources": {part.source, *(test.source for test in tests)},
        "choice": compare_combinations([c for c in combinations if c.for_published], weights),
        "estimates": [c for c in combinations if c.evidence == models.Evidence.ESTIMATED][:_MOST_ESTIMATES],
        "refusals": refusals,
    }
    return page(request, "motor.html", context)
