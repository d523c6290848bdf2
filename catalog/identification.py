"""What an owner's text stands for: one catalog part, or a generic part with the figures given."""

import heapq
import math
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from django.db.models import FilteredRelation, Q

from catalog import descriptions
from catalog.descriptions import Description, PackDescription
from catalog.descriptions.names import Naming, naming, words_of
from catalog.descriptions.reading import LONGEST_TEXT
from catalog.likeness import agrees, distance, is_enough, is_specific, says_more
from catalog.matching import explain_mismatch
from catalog.models import BatteryPack, Cell, Esc, Frame, Manufacturer, Motor, Part, Propeller

MOST_NEAR = 5
_CHUNK = 500
KINDS: dict[str, tuple[Callable[[str], Description], tuple[type[Part], ...]]] = {
    "motor": (descriptions.read_motor, (Motor,)),
    "propeller": (descriptions.read_propeller, (Propeller,)),
    "pack": (descriptions.read_pack, (BatteryPack, Cell)),
    "esc": (descriptions.read_esc, (Esc,)),
    "frame": (descriptions.read_frame, (Frame,)),
}


@dataclass(frozen=True)
class Identified:
    """At least one of `part` and `description` is set.

    With a `part`, `description` is None unless the text says more than the catalog does, such as how many
    packs there are. Without one, `near` has similar catalog parts, nearest first. `doubts` has every
    sentence to show: the description's, and one where a part was taken from less than its whole name.
    """

    part: Part | None
    description: Description | None
    near: tuple[Part, ...] = ()
    doubts: tuple[str, ...] = ()


def identify(kind: str, text: str) -> Identified:
    """`kind` is motor, propeller, pack, esc or frame. A ValueError is worded for the user."""
    read, models = KINDS[kind]
    text = text.strip()
    if len(text) > LONGEST_TEXT:
        raise ValueError("That is too long for the name of a part.")
    if part := _by_slug(models, text.lower()):
        return Identified(part, None)
    parts = [part for model in models for part in _worth_judging(model, text, read)]
    if part := _by_full_name(parts, text):
        return Identified(part, None)

    offered = [part for part in parts if not part.retired]
    family = _named(offered, text, frozenset(name for model in models for name in _makers(model)))
    try:
        description = read(text)
    except ValueError:
        # A name need have no figures, but one that comes with unreadable figures is not that product's.
        named = {part: how for part, how in family.items() if not _has_figures(text, part)}
        if found := _the_one(text, named, None):
            return found
        if named:
            raise ValueError(explain_mismatch(kind, text, list(named))) from None
        raise
    named = {part: how for part, how in family.items() if not how.adds or agrees(description, part)}
    if found := _the_one(text, named, description):
        return found
    if (named or family) and not is_enough(description):
        raise ValueError(explain_mismatch(kind, text, list(named or family)))
    return Identified(None, description, _near(description, offered, list(named)), description.doubts)


def _stored(model: type[Part]) -> Any:
    return model._default_manager.select_related("manufacturer", "source")


def _makers(model: type[Part]) -> Any:
    offered = model._default_manager.filter(retired=False).order_by()
    return offered.values_list("manufacturer__name", flat=True).distinct()


def _worth_judging(model: type[Part], text: str, read: Callable[[str], Description]) -> list[Part]:
    """The parts whose names hold a typed word, and the nearest of the others. A large table is never held."""
    typed, sharing, others = words_of(text), [], []
    try:
        description = read(text)
    except ValueError:
        description = None
    for place, part in enumerate(model._default_manager.iterator(_CHUNK)):
        name = "".join(words_of(part.model))
        if isinstance(part, Cell) or any(word in name for word in typed):
            sharing.append((place, part.pk))
        elif description and not part.retired:
            others.append((distance(description, part), place, part.pk))
    keys = [key for _, key in sorted(sharing + [row[1:] for row in heapq.nsmallest(MOST_NEAR, others)])]
    found = _stored(model).in_bulk(keys)
    return [found[key] for key in keys if key in found]


def _by_slug(models: Sequence[type[Part]], slug: str) -> Part | None:
    """One query, also for a kind with two tables: they are joined through their makers."""
    if not re.fullmatch(r"[a-z0-9_-]+", slug):
        return None
    if len(models) == 1:
        return next(iter(_stored(models[0]).filter(slug=slug)), None)
    tables = {f"found_{model._meta.model_name}": str(model._meta.model_name) for model in models}
    joins = {
        name: FilteredRelation(table, condition=Q((f"{table}__slug", slug))) for name, table in tables.items()
    }
    makers = Manufacturer.objects.annotate(**joins).select_related(*(f"{name}__source" for name in tables))
    for maker in makers.filter(Q(*((f"{name}__isnull", False) for name in tables), _connector=Q.OR)):
        part: Part = next(filter(None, (getattr(maker, name, None) for name in tables)))
        part.manufacturer = maker
        return part
    return None


def _by_full_name(parts: Sequence[Part], text: str) -> Part | None:
    """The name as the site shows it. This alone, besides its slug, finds a retired part."""
    typed = words_of(text)
    same = [part for part in parts if typed and words_of(str(part)) == typed]
    return min(same, key=lambda part: (str(part) != text, part.retired), default=None)


def _named(parts: Sequence[Part], text: str, makers: frozenset[str]) -> dict[Part, Naming]:
    namings = ((part, naming(text, part.manufacturer.name, part.model, makers)) for part in parts)
    named = {part: how for part, how in namings if how and part.manufacturer.name != "Generic"}
    return named | {cell: Naming(True, True, adds=True) for cell in _cells_by_short_name(parts, text)}


def _cells_by_short_name(parts: Sequence[Part], text: str) -> list[Part]:
    """Builders call an INR-21700-P42A a P42A."""
    cells = [part for part in parts if isinstance(part, Cell)]
    try:
        model = descriptions.read_pack(text).cell_model if cells else None
    except ValueError:
        return []
    return [cell for cell in cells if model and cell.model.upper().endswith(model)]


def _has_figures(text: str, part: Part) -> bool:
    """Whether the text has a number that the part's name lacks, other than a count such as 4x."""
    name = "".join(words_of(str(part)))
    return any(re.search(r"\d", word) and word not in name and word[1:] != "x" for word in words_of(text))


def _the_one(text: str, named: dict[Part, Naming], description: Description | None) -> Identified | None:
    """The part, if the text leaves only one. A whole name wins over longer names that contain it."""
    whole = [part for part, how in named.items() if how.whole]
    longest = max((len(words_of(part.model)) for part in whole), default=0)
    candidates = [part for part in whole if len(words_of(part.model)) == longest] or list(named)
    if len(candidates) != 1:
        return None
    part, how = candidates[0], named[candidates[0]]
    if not how.definite and not (description and is_specific(description)):
        return None
    kv_given = not isinstance(part, Motor) or f"{part.kv:g}" in text or getattr(description, "kv", None)
    doubts = () if how.whole and kv_given else (f"“{text}” was taken as the catalog's {part}.",)
    if description and how.adds and says_more(description, part):
        if isinstance(part, Cell) and isinstance(description, PackDescription) and description.capacity_mah:
            description = replace(description, parallel=round(description.capacity_mah / part.capacity_mah))
        return Identified(part, description, doubts=doubts + description.doubts)
    return Identified(part, None, doubts=doubts)


def _near(description: Description, parts: Sequence[Part], named: Sequence[Part]) -> tuple[Part, ...]:
    distances = {part: distance(description, part) for part in parts}
    similar = [part for part in parts if part in named or math.isfinite(distances[part])]
    return tuple(sorted(similar, key=lambda part: (part not in named, distances[part]))[:MOST_NEAR])
