"""Parts as the public pages show them: filtered, sorted, priced and credited."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from django.core.paginator import Page, Paginator
from django.db.models import Count, Q, QuerySet

from catalog import models
from catalog.models.notation import items_of, stator_volume_mm3
from designer.sizing.parts import Part
from designer.sizing.pricing import Quote
from designer.sizing.snapshot import Snapshot
from designer.web.listings import Column, Listing
from designer.web.part_classes import Classes, classes_of, classes_of_motors

_PAGE_SIZE = 50
_MOST_WORDS = 8


@dataclass(frozen=True)
class Standing:
    """What the rest of the catalog says of a part."""

    quote: Quote = Quote()
    classes: Classes = ()


@dataclass(frozen=True)
class Row:
    part: models.Part
    standing: Standing
    sources: list[models.Source]
    cells: list[tuple[Column, Any]]

    @property
    def slug(self) -> str:
        return self.part.slug


def standings(snapshot: Snapshot, model: type[models.Part]) -> dict[str, Standing]:
    """By slug. Worked out once for each snapshot."""
    key = (Standing, model)
    if key not in snapshot.memo:
        parts = _parts_of(snapshot, model)
        if model is models.Motor:
            classes = classes_of_motors(snapshot)
        else:
            classes = [classes_of(part, snapshot.classes) for part in parts]
        snapshot.memo[key] = {
            part.slug: Standing(snapshot.shop.prices.quote(part), its_classes)
            for part, its_classes in zip(parts, classes, strict=True)
        }
    return snapshot.memo[key]


def sources_by_slug() -> dict[str, models.Source]:
    return {source.slug: source for source in models.Source.objects.all()}


def credited(part: models.Part, sources: Mapping[str, models.Source]) -> list[models.Source]:
    return [sources[slug] for slug in part.source_slugs if slug in sources]


def page_of_rows(
    listing: Listing, snapshot: Snapshot, given: Mapping[str, Any], sort: str, number: str
) -> Page[Any]:
    """`given` is the filter form's cleaned data. A field with an error is absent, and filters nothing."""
    known = standings(snapshot, listing.model)
    offered = listing.model._default_manager.filter(retired=False)
    if listing.model in (models.Motor, models.Propeller):
        offered = offered.annotate(test_count=Count("tests"))
    slugs = _sorted_slugs(listing, _matching(listing, offered, given), sort, known)
    wanted = [slug for slug in slugs if slug in known and _is_wanted(known[slug], given)]
    shown: Page[Any] = Paginator(wanted, _PAGE_SIZE).get_page(number[:6])
    parts = offered.select_related("manufacturer", "source").in_bulk(list(shown), field_name="slug")
    sources = sources_by_slug()
    shown.object_list = [
        Row(part, known[slug], credited(part, sources), [(c, _value(part, c)) for c in listing.all_columns])
        for slug in shown
        if (part := parts.get(slug))
    ]
    return shown


def _parts_of(snapshot: Snapshot, model: type[models.Part]) -> Sequence[Part]:
    parts: dict[type[models.Part], Sequence[Part]] = {
        models.Motor: snapshot.motors,
        models.Propeller: snapshot.propellers,
        models.Esc: snapshot.escs,
        models.BatteryPack: [part for part in snapshot.batteries if not part.loose_cell],
        models.Cell: [part for part in snapshot.batteries if part.loose_cell],
        models.Frame: snapshot.frames,
        models.Equipment: snapshot.equipment,
    }
    return parts[model]


def _matching(listing: Listing, rows: QuerySet[Any], given: Mapping[str, Any]) -> QuerySet[Any]:
    """The filters that the database can apply."""
    for word in given.get("q", "").split()[:_MOST_WORDS]:
        rows = rows.filter(
            Q(model__icontains=word) | Q(manufacturer__name__icontains=word) | Q(slug__icontains=word)
        )
    size = listing.size.field if listing.size else ""
    lookups = {
        "maker": "manufacturer__slug",
        "least": f"{size}__gte",
        "most": f"{size}__lte",
        "max_mass_g": "mass_g__lte",
        "chemistry": "chemistry",
        "kind": "kind",
    }
    rows = rows.filter(
        **{to: given[name] for name, to in lookups.items() if given.get(name) not in (None, "")}
    )
    for name, field in (("bolt_pattern", listing.bolt_field), ("stack_mm", "stack_mm")):
        if item := given.get(name):
            rows = rows.filter(**{f"{field}__regex": f"(^|;) *{re.escape(item)} *(;|$)"})
    if cells := given.get("cells"):
        takes = (Q(min_cells__lte=cells) | Q(min_cells=None)) & Q(max_cells__gte=cells)
        rows = rows.filter(Q(cells=cells) if listing.model is models.BatteryPack else takes)
    if stators := given.get("stator"):
        on_record = models.Motor.objects.order_by().values_list("stator", flat=True).distinct()
        rows = rows.filter(stator__in=[stator for stator in on_record if stator in stators])
    if sizes := given.get("prop_in"):
        ends_in = [round(end, 6) for end in sizes.as_sold]
        tests = models.BenchTest.objects.filter(propeller__diameter_in__range=ends_in)
        rows = rows.filter(id__in=tests.values("motor"))
    return rows


def _is_wanted(standing: Standing, given: Mapping[str, Any]) -> bool:
    slug, most_usd = given.get("vehicle_class"), given.get("max_price_usd")
    return (
        (not slug or any(kind.slug == slug for kind in standing.classes))
        and (most_usd is None or standing.quote.usd <= most_usd)
        and (given.get("prices") != "listed" or standing.quote.listed_usd is not None)
    )


def _sorted_slugs(
    listing: Listing, rows: QuerySet[Any], sort: str, known: Mapping[str, Standing]
) -> list[str]:
    """By the value that is shown, with unknown ones last in either direction. Ties go by slug."""
    field = sort.removeprefix("-")
    if field not in [column.field for column in listing.all_columns]:
        return sorted(rows.values_list("slug", flat=True))
    values = dict(sorted(rows.values_list("slug", field)))
    if field == "price_usd":
        values = {slug: known[slug].quote.usd for slug in values if slug in known}
    elif field == "stator":
        values = {slug: stator_volume_mm3(stator) or None for slug, stator in values.items()}
    elif field in (listing.bolt_field, "stack_mm"):
        values = {
            slug: list(map(float, re.findall(r"[0-9.]+", text))) or None for slug, text in values.items()
        }
    stated = [slug for slug, value in values.items() if value is not None]
    unknown = [slug for slug, value in values.items() if value is None]
    return sorted(stated, key=values.__getitem__, reverse=sort != field) + unknown


def _value(part: models.Part, column: Column) -> Any:
    value = getattr(part, column.field)
    match column.kind:
        case "choice":
            return getattr(part, f"get_{column.field}_display")()
        case "sizes":
            return items_of(value)
        case "millimetres":
            return value and value / 1000
    return value
