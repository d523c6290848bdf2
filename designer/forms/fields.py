"""Fields that read what people type, and that all have bounds."""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, Self, TypeVar

from django import forms
from django.core.exceptions import ValidationError

from catalog.descriptions import read_layout
from catalog.matching import explain_mismatch, find_parts
from catalog.models import Part
from designer import units

T = TypeVar("T")
_LONGEST_NUMBER = 40
_LONGEST_NAME = 250


def _twin(original: T) -> T:
    twin = object.__new__(type(original))
    vars(twin).update(vars(original))
    return twin


class _QuicklyCopied(forms.Field):
    """Each form copies all its fields. These never change their choices or messages, so copies share them."""

    def __deepcopy__(self, memo: dict[int, Any]) -> Self:
        field = _twin(self)
        field.widget = _twin(self.widget)
        field.widget.attrs = self.widget.attrs.copy()
        return field


class Quantity(_QuicklyCopied):
    """A bounded number in `unit`, which may be typed in any unit of `spellings`."""

    def __init__(
        self,
        label: str,
        low: float,
        high: float,
        unit: str = "",
        spellings: units.Spellings | None = None,
        *,
        imperial: str = "",
        whole: bool = False,
        default: float | None = None,
        required: bool = False,
        help_text: str = "",
    ) -> None:
        super().__init__(label=label, required=required, help_text=help_text)
        self.low, self.high, self.unit, self.whole, self.default = low, high, unit, whole, default
        self.spellings = spellings or {unit.lower(): (1.0, 0.0)}
        self.imperial = imperial or unit
        self.bare_unit = unit
        if default is not None:
            self.widget.attrs["placeholder"] = f"{default:g}"

    def to_python(self, value: Any) -> float | None:
        text = "" if value is None else str(value).strip()
        if not text:
            return None
        if len(text) > _LONGEST_NUMBER:
            raise ValidationError("That is too long for a number.")
        try:
            number = units.parse(text, self.spellings, self.unit, self.bare_unit)
        except ValueError as error:
            raise ValidationError(str(error)) from None
        if not self.low <= number <= self.high:
            low, high = (units.figure(self.in_bare_unit(end), 4) for end in (self.low, self.high))
            raise ValidationError(f"Enter {low} to {high} {self.bare_unit}".strip() + ".")
        if self.whole and number % 1:
            raise ValidationError("Enter a whole number.")
        # Rounding turns -0 and amounts too small to divide by into 0.
        return int(number) if self.whole else round(number, 12) + 0.0

    def in_bare_unit(self, value: float) -> float:
        return units.convert(value, self.spellings, self.unit, self.bare_unit)


class Choice(_QuicklyCopied, forms.ChoiceField):
    """Optional. The first choice is the default."""

    def __init__(self, label: str, options: Mapping[str, str], **kwargs: Any) -> None:
        self.default = next(iter(options))
        self.options = options
        problem = {"invalid_choice": f"Choose one of: {', '.join(options)}."}
        super().__init__(
            label=label, choices=list(options.items()), required=False, error_messages=problem, **kwargs
        )

    def to_python(self, value: Any) -> str:
        return str(value or "").strip().lower() or self.default

    def prepare_value(self, value: Any) -> str:
        return self.to_python(value)


class ClassChoice(Choice):
    """A choice that the vehicle's class makes if the request does not. Left empty, it cleans to nothing.

    The first option is the default where no class is named.
    """

    def __init__(self, label: str, options: Mapping[str, str], usual: str = "Usual", **kwargs: Any) -> None:
        super().__init__(label, options, **kwargs)
        self.choices = [("", usual), *options.items()]

    def to_python(self, value: Any) -> str:
        return str(value or "").strip().lower()


class LayoutChoice(ClassChoice):
    """Also takes a layout as people say it, such as `hexacopter`."""

    def to_python(self, value: Any) -> str:
        text = super().to_python(value)[:_LONGEST_NAME]
        with suppress(ValueError):
            return text if not text or text in self.options else read_layout(text)
        return text


class VehicleClassChoice(forms.ChoiceField):
    """One of the catalog's classes, by its slug or its name."""

    default = ""
    _slugs: dict[str, str] = {}

    def offer(self, names: Mapping[str, str]) -> None:
        self.choices = [("", "Any"), *names.items()]
        self._slugs = {_squeezed(key): slug for slug, name in names.items() for key in (name, slug)}
        self.error_messages = {"invalid_choice": f"Choose one of: {', '.join(names)}."}

    def to_python(self, value: Any) -> str:
        text = str(value or "").strip()[:_LONGEST_NAME]
        return self._slugs.get(_squeezed(text), text)

    def prepare_value(self, value: Any) -> str:
        return self.to_python(value)


def _squeezed(name: str) -> str:
    return "".join(filter(str.isalnum, name.lower()))


@dataclass(frozen=True)
class Sizes:
    """Propeller diameters in inches, as they were named."""

    least: float
    greatest: float

    def __str__(self) -> str:
        return f"{self.least:g}" if self.least == self.greatest else f"{self.least:g}-{self.greatest:g}"

    @property
    def as_sold(self) -> tuple[float, float]:
        """What builders call by these sizes: 5 inch is 4.9 to 5.2."""
        return self.least - min(0.1, 0.025 * self.least), self.greatest + min(0.2, 0.045 * self.greatest)


class SizeRange(forms.CharField):
    _INCHES = Quantity("", 0.5, 120, "in", units.LENGTH)

    def clean(self, value: Any) -> Sizes | None:
        text = super().clean(value)
        if not text:
            return None
        try:
            ends = [self._INCHES.clean(end) for end in re.split(r"\s*(?:-|–|\bto\b)\s*", text, maxsplit=1)]
        except ValidationError:
            ends = [None]
        if None in ends:
            raise ValidationError("Enter a size in inches, such as 7, or a range, such as 7-10.")
        return Sizes(min(ends), max(ends))


class _Checkbox(forms.CheckboxInput):
    def value_from_datadict(self, data: Any, files: Any, name: str) -> Any:
        return data.get(name)


class Switch(forms.Field):
    widget = _Checkbox
    default = False
    _MEANINGS = {
        **dict.fromkeys(("true", "1", "on", "yes"), True),
        **dict.fromkeys(("false", "0", "off", "no", ""), False),
    }

    def to_python(self, value: Any) -> bool:
        text = "" if value is None else str(value).strip().lower()
        try:
            return self._MEANINGS[text] if text else self.default
        except KeyError:
            raise ValidationError("Enter true or false.") from None

    def prepare_value(self, value: Any) -> bool:
        return self._MEANINGS.get(str(value or "").strip().lower(), False)


class SwitchedOn(Switch):
    """On unless it is turned off. A browser does not send a cleared checkbox, so this is a list."""

    widget = forms.Select(choices=[("True", "Yes"), ("False", "No")])  # type: ignore[assignment]
    default = True

    def prepare_value(self, value: Any) -> bool:
        return value in (None, "") or super().prepare_value(value)


class Weights(forms.CharField):
    COUNT, GREATEST = 7, 1000

    def clean(self, value: Any) -> tuple[float, ...] | None:
        text = super().clean(value)
        if not text:
            return None
        problem = ValidationError(
            f"Enter {self.COUNT} numbers from 0 to {self.GREATEST}, with commas between."
        )
        try:
            weights = tuple(float(part) for part in text.split(","))
        except ValueError:
            raise problem from None
        if len(weights) != self.COUNT or not all(0 <= weight <= self.GREATEST for weight in weights):
            raise problem
        if not any(weights):
            raise ValidationError("At least one weight must be above 0.")
        return weights


class Words(forms.CharField):
    """Some of a few words, with commas between."""

    def __init__(self, words: tuple[str, ...], **kwargs: Any) -> None:
        super().__init__(max_length=_LONGEST_NAME, **kwargs)
        self.words = words

    def clean(self, value: Any) -> tuple[str, ...]:
        given = {word.strip() for word in super().clean(value).lower().split(",")} - {""}
        if given - set(self.words):
            raise ValidationError(f"Choose from: {', '.join(self.words)}.")
        return tuple(word for word in self.words if word in given)


class _CommaOrRepeated(forms.CheckboxSelectMultiple):
    def value_from_datadict(self, data: Any, files: Any, name: str) -> list[str]:
        values = data.getlist(name) if hasattr(data, "getlist") else [data.get(name) or ""]
        return [part.strip() for value in values for part in value.split(",") if part.strip()]


class Makers(forms.MultipleChoiceField):
    """Slugs or names, in any letter case."""

    widget = _CommaOrRepeated
    default_error_messages = {"invalid_choice": "The catalog has no motor by “%(value)s”."}
    _slugs: dict[str, str] = {}

    def offer(self, makers: Mapping[str, str]) -> None:
        self.choices = list(makers.items())
        self._slugs = {key.lower(): slug for slug, name in makers.items() for key in (name, slug)}

    def to_python(self, value: Any) -> list[str]:
        return [self._slugs.get(text.lower(), text[:_LONGEST_NAME]) for text in value or ()]

    def prepare_value(self, value: Any) -> list[str]:
        return self.to_python(value)


class PartName(forms.CharField):
    """A slug, or text that matches one catalog part of the given models."""

    def __init__(self, label: str, *models: type[Part], help_text: str = "") -> None:
        super().__init__(label=label, required=False, max_length=_LONGEST_NAME, help_text=help_text)
        self.models = models

    def clean(self, value: Any) -> Part | None:
        text = super().clean(value)
        if not text:
            return None
        found = [part for model in self.models for part in find_parts(model, text)]
        if len(found) != 1:
            raise ValidationError(explain_mismatch(str(self.models[0]._meta.verbose_name), text, found))
        return found[0]
