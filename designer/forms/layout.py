"""The pieces that a form's `arrangement` is made of, beside crispy's own.

Of some fifty fields a request fills in a few. The others look the same to everybody, so they are drawn once
for each catalog revision and system of units.
"""

from collections.abc import Callable, Hashable
from typing import TYPE_CHECKING, Any

from crispy_forms.layout import LayoutObject
from django import forms
from django.template import Context
from django.template.loader import render_to_string
from django.utils.html import format_html
from django.utils.safestring import SafeString

from designer.forms.fields import Switch
from designer.forms.parts import PartText

if TYPE_CHECKING:
    from designer.forms.setting import SettingForm

FIELD_TEMPLATE = "designer/forms/field.html"


class Input:
    """One field, with its label and messages. A bare name in an arrangement stands for one of these."""

    def __init__(self, name: str, template: str = FIELD_TEMPLATE) -> None:
        self.name, self.template = name, template

    def render(self, form: "SettingForm", context: Context, **kwargs: Any) -> str:
        state = _state(form, self.name)
        if state is None:
            return self._draw(form)
        return _remembered(form, (self.name, self.template, state), lambda: self._draw(form))

    def _draw(self, form: "SettingForm") -> str:
        field, name = form[self.name], self.name
        takes_part = isinstance(field.field, PartText)
        described_by = f"error_{name} {f'understood_{name} ' * takes_part}help_{name}"
        field.field.widget.attrs["aria-describedby"] = described_by
        context = {"form": form, "field": field, "units": form.typed_in, "takes_part": takes_part}
        return render_to_string(self.template, context | {"reading": takes_part and form.reading(name)})


class Group(LayoutObject):
    """Pieces inside a `div` of the given class."""

    def __init__(self, css_class: str, *fields: Any) -> None:
        self.css_class, self.fields = css_class, list(fields)

    def render(self, form: "SettingForm", context: Context, **kwargs: Any) -> str:
        inside = with_inputs(self).get_rendered_fields(form, context, **kwargs)
        return format_html('<div class="{}">{}</div>', self.css_class, SafeString(inside))


class Fold:
    """Fields that are folded away, unless one has an error or a part whose reading is to be seen."""

    def __init__(self, title: str, *names: str) -> None:
        self.title, self.names = title, names

    def render(self, form: "SettingForm", context: Context, **kwargs: Any) -> str:
        if any(_state(form, name) != "" for name in self.names):
            return self._draw(form, context)
        return _remembered(form, (self.title, self.names), lambda: self._draw(form, context))

    def _draw(self, form: "SettingForm", context: Context) -> str:
        return format_html(
            '<details class="fold"{}><summary>{}</summary><div class="folded">{}</div></details>',
            " open" * any(name in form.errors or form.typed(name) is not None for name in self.names),
            self.title,
            SafeString("".join(Input(name).render(form, context) for name in self.names)),
        )


class Fixed:
    """A template that depends on the catalog and the units, and not on the request."""

    def __init__(self, template: str) -> None:
        self.template = template

    def render(self, form: "SettingForm", context: Context, **kwargs: Any) -> str:
        given = {"form": form, "units": form.typed_in}
        return _remembered(form, self.template, lambda: render_to_string(self.template, given))


class Send:
    """The button that sends the form."""

    def __init__(self, text: str) -> None:
        self.text = text

    def render(self, form: "SettingForm", context: Context, **kwargs: Any) -> str:
        return format_html('<button class="button primary wide">{}</button>', self.text)


def with_inputs(piece: Any) -> Any:
    """The same piece, with an `Input` for each bare name in it."""
    if isinstance(piece, str):
        return Input(piece)
    if isinstance(piece, LayoutObject):
        piece.fields = [with_inputs(inner) for inner in piece.fields]
    return piece


def _state(form: "SettingForm", name: str) -> Hashable:
    """Empty for an untouched field, the option of a valid choice, and None for anything typed or wrong."""
    if name in form.errors:
        return None
    if name not in form.data:
        return ""
    field, value = form.fields[name], form.cleaned_data.get(name)
    if isinstance(field, forms.MultipleChoiceField):
        return None if value else ""
    if isinstance(field, forms.ChoiceField | Switch):
        shown = field.prepare_value(form.data[name])
        return "" if shown == field.prepare_value(None) else (shown,)
    return None if form.data[name] else ""


def _remembered(form: "SettingForm", key: Hashable, draw: Callable[[], str]) -> str:
    drawn: dict[Hashable, str] = form.snapshot.memo.setdefault(("drawn", type(form), form.typed_in.name), {})
    if key not in drawn:
        drawn[key] = draw()
    return drawn[key]
