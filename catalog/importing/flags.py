"""The command line's flags as the review's form."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from catalog.importing.drafts import PartChoice
from catalog.importing.review import Numbered, Review
from catalog.readers import ReadTest
from catalog.readers.labels import kv_in, propeller_size

# Each flag, with the form and the field that it fills.
FLAGS = {
    "source": ("", "source"),
    "cells": ("test", "cells"),
    "air_density": ("test", "air_density"),
    "note": ("test", "note"),
    "motor_maker": ("motor", "maker"),
    "kv": ("motor", "kv"),
    "motor_mass_g": ("motor", "mass_g"),
    "motor_max_current_a": ("motor", "max_current_a"),
    "motor_max_cells": ("motor", "max_cells"),
    "propeller_maker": ("propeller", "maker"),
    "diameter_in": ("propeller", "diameter_in"),
    "pitch_in": ("propeller", "pitch_in"),
    "blades": ("propeller", "blades"),
    "propeller_mass_g": ("propeller", "mass_g"),
}
_TEXT_FIELDS = ("source", "note", "maker")
_FLAG_OF = {place: f"--{flag.replace('_', '-')}" for flag, place in FLAGS.items()}


def renamed(found: Numbered, motor: str | None, propeller: str | None) -> Numbered:
    """The flags' names in place of the file's. One name cannot stand for several parts."""
    tests = [read for _, read in found if isinstance(read, ReadTest)]
    for flag, given, names in (
        ("--motor", motor, {(read.motor, read.kv) for read in tests}),
        ("--propeller", propeller, {read.propeller for read in tests}),
    ):
        if given and len(names) > 1:
            raise ValueError(f"{flag} names one part, and the file has {len(names)}. Pick tests with --test.")
    return [(number, _renamed(read, motor, propeller)) for number, read in found]


def _renamed(read: Any, motor: str | None, propeller: str | None) -> Any:
    if motor and isinstance(read, ReadTest):
        read = replace(read, motor=motor, kv=read.kv or kv_in(motor))
    if propeller:
        # A slug writes 10.5 as 10-5, so it says nothing of the size.
        diameter_in, pitch_in = (
            propeller_size(propeller) if " " in propeller or "-" not in propeller else (None, None)
        )
        name = {"propeller" if isinstance(read, ReadTest) else "name": propeller}
        read = replace(
            read, diameter_in=read.diameter_in or diameter_in, pitch_in=read.pitch_in or pitch_in, **name
        )
    return read


def review_with(found: Numbered, flags: Mapping[str, Any]) -> Review:
    plain = Review(found)
    data = dict(plain.suggested)
    for form in (plain.source_form, *(c.form for c in plain.choices), *(draft.form for draft in plain.tests)):
        for flag, (kind, field) in FLAGS.items():
            if flags[flag] is not None and kind == _kind(form):
                is_text = field in _TEXT_FIELDS
                data[form.add_prefix(field)] = flags[flag] if is_text else flags[flag].replace(",", ".")
    return Review(found, data)


def _kind(form: Any) -> str:
    return str(form.prefix or "").partition("-")[0]


def problems(review: Review, flags: Mapping[str, Any]) -> Iterator[str]:
    """Why the review cannot be saved, in terms of the flags that would mend it."""
    unknown = [
        c for c in review.needed_choices if not c.match.sure and not (flags["create_parts"] and c.name)
    ]
    yield from map(_unknown_part, unknown)
    for flag, (kind, field) in FLAGS.items():
        new = sum(choice.kind == kind and not choice.match.sure for choice in review.needed_choices)
        if new > 1 and flags[flag] is not None and field not in _TEXT_FIELDS:
            yield f"{_FLAG_OF[kind, field]} describes one {kind}, and {new} are new. Pick tests with --test."
    subjects: dict[Any, str] = {
        choice.form: f"New {choice.kind} “{choice.name}”" for choice in review.choices
    }
    subjects |= {draft.form: draft.read.where for draft in review.tests}
    for form in review.needed_forms:
        if all(form is not choice.form for choice in unknown):
            for field, texts in form.errors.items():
                where = (subjects.get(form), _FLAG_OF.get((_kind(form), field)))
                yield f"{', '.join(filter(None, where))}: {' '.join(map(str, texts))}"
    for draft in review.wanted:
        yield from draft.errors


def _unknown_part(choice: PartChoice) -> str:
    if not choice.name:
        return f"The file names no {choice.kind}. Name it with --{choice.kind}."
    figures = ", ".join(f"{name} {value:g}" for name, value in choice.figures.items() if value)
    similar = ", ".join(part.slug for part in choice.match.similar)
    return (
        f"The {choice.kind} “{choice.name}”{f' ({figures})' if figures else ''} has no sure match. "
        f"{f'Similar: {similar}. ' if similar else ''}"
        f"Give a slug with --{choice.kind}, or add --create-parts."
    )
