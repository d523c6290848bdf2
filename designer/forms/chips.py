"""The settings in force, in words, each with the request that is left without it."""

from dataclasses import dataclass
from typing import Any

from django import forms

from designer import units
from designer.forms.fields import Quantity, SizeRange
from designer.forms.parts import Typed
from designer.forms.setting import SettingForm, parameter_text, query


@dataclass(frozen=True)
class Chip:
    name: str
    label: str
    value: str
    query: str


def chips_of(form: SettingForm) -> list[Chip]:
    """Of a valid form, in the units that it is shown in."""
    return [
        Chip(
            name,
            str(form.fields[name].label),
            _in_words(form.fields[name], form.cleaned_data[name]),
            query(form.without(name)),
        )
        for name in form.in_force
        if name not in form.NO_CHIP
    ]


def _in_words(field: forms.Field, value: Any) -> str:
    if isinstance(value, Typed):
        return str(value.part or value.text)
    if isinstance(value, bool):
        return "Yes" if value else "No"
    if isinstance(field, Quantity):
        number, unit = units.figure(field.in_bare_unit(value), 4), field.bare_unit
        return f"${number}" if unit == "$" else f"{number}{' ' * (unit != 'S')}{unit}".strip()
    if isinstance(field, SizeRange):
        return f"{value} inch"
    if isinstance(field, forms.ChoiceField):
        names = dict(field.choices)  # type: ignore[arg-type]
        return ", ".join(str(names[one]) for one in (value if isinstance(value, list) else [value]))
    return parameter_text(value)
