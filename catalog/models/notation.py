"""Text columns with a fixed notation: stator sizes, and lists with semicolons between their items."""

import math
import re
from collections.abc import Iterable
from typing import Any

from django.apps import apps
from django.core.exceptions import ValidationError
from django.db import models
from django.utils.deconstruct import deconstructible

_STATOR = re.compile(r"([0-9]{2,3})([0-9]{2}(?:\.[0-9])?)")
_MILLIMETRES = r"[1-9][0-9]{0,2}(\.[0-9]{1,2})?"


def items_of(text: str) -> list[str]:
    """`16x16;19x19` has two items, and an empty text has none."""
    return [item.strip() for item in text.split(";") if item.strip()]


def stator_volume_mm3(stator: str) -> float:
    """2306.5 is 23 mm across and 6.5 mm high. The volume is 0 for a text that is no stator size."""
    size = _STATOR.fullmatch(stator)
    return math.pi / 4 * float(size[1]) ** 2 * float(size[2]) if size else 0.0


def validate_stator(stator: str) -> None:
    if not stator_volume_mm3(stator):
        raise ValidationError(
            f"“{stator}” is not a stator size. Write diameter and height in mm, such as 0802, 2207 or 2306.5."
        )


@deconstructible
class EachItem:
    """A validator: every item of a list matches `pattern`. `expected` describes the pattern in words."""

    def __init__(self, pattern: str, expected: str) -> None:
        self.pattern, self.expected = pattern, expected

    def __call__(self, text: str) -> None:
        for item in items_of(text):
            if not re.fullmatch(self.pattern, item):
                raise ValidationError(f"“{item}” is not {self.expected}. Put semicolons between several.")

    def __eq__(self, other: object) -> bool:
        return isinstance(other, EachItem) and vars(self) == vars(other)

    def __hash__(self) -> int:
        return hash((self.pattern, self.expected))


def each_of(words: Iterable[str]) -> EachItem:
    words = list(words)
    return EachItem("|".join(words), f"one of {', '.join(words)}")


BOLT_PATTERNS = EachItem(f"{_MILLIMETRES}x{_MILLIMETRES}", "a bolt pattern such as 16x16")
STACK_SIZES = EachItem(_MILLIMETRES, "a size in mm such as 30.5")
SLUGS = EachItem(r"[-a-z0-9_]+", "a slug")


class ListField(models.CharField):
    """Items with semicolons between them. If `slugs_of` names a model, they are slugs of its records."""

    def __init__(self, *args: Any, slugs_of: str = "", **kwargs: Any) -> None:
        self.slugs_of = slugs_of
        super().__init__(*args, **kwargs)

    @property
    def listed_model(self) -> Any:
        return apps.get_model("catalog", self.slugs_of) if self.slugs_of else None

    def clean(self, value: Any, model_instance: models.Model | None) -> Any:
        """Gives a list one spelling: `16×16; 19X19` becomes `16x16;19x19`."""
        items = items_of((self.to_python(value) or "").lower().replace("\N{MULTIPLICATION SIGN}", "x"))
        return super().clean(";".join(dict.fromkeys(items)), model_instance)


def one_of(column: str, choices: type[models.TextChoices]) -> models.BaseConstraint:
    """The database's check of a column with choices."""
    return models.CheckConstraint(
        condition=models.Q(**{f"{column}__in": choices.values}),
        name=f"%(class)s_{column}_choice",
        violation_error_message=f"{column} must be one of {', '.join(choices.values)}.",
    )
