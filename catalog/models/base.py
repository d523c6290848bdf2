"""What every curated record shares."""

from collections.abc import Collection
from functools import cache
from typing import Any

from django.core.exceptions import ValidationError
from django.db import models, transaction
from django.utils.text import slugify
from simple_history.models import HistoricalRecords

SLUG_LENGTH = 120
NOTE_LENGTH = 2000
MOST_CELLS = 32


def within(**ranges: tuple[float, float]) -> list[models.BaseConstraint]:
    """A database range for each named field. An empty value passes; NaN and infinity do not."""
    return [
        models.CheckConstraint(
            condition=models.Q(**{f"{field}__gte": low, f"{field}__lte": high}),
            name=f"%(class)s_{field}_range",
            violation_error_message=f"{field} must be between {low:g} and {high:g}.",
        )
        for field, (low, high) in ranges.items()
    ]


@cache
def _ranges(model: Any) -> dict[str, tuple[float, float]]:
    """The ranges that `within` gave a model, by field."""
    conditions = (rule.condition.children for rule in model._meta.constraints if rule.name.endswith("_range"))
    return {lookup.removesuffix("__gte"): (low, high) for (lookup, low), (_, high) in conditions}


def check_range(model: Any, field: str, value: Any) -> None:
    """The database's range check, without a query."""
    if value is not None and field in _ranges(model):
        low, high = _ranges(model)[field]
        if not low <= value <= high:
            raise ValidationError(f"Must be between {low:,.10g} and {high:,.10g}.")


def ordered(low: str, high: str) -> models.BaseConstraint:
    return models.CheckConstraint(
        condition=models.Q(**{f"{low}__lte": models.F(high)}),
        name=f"%(class)s_{low}_order",
        violation_error_message=f"{low} must not exceed {high}.",
    )


def slug_of(name: str) -> str:
    """A slug that keeps 12.5 apart from 125."""
    return slugify(name.replace(".", "-"))[: SLUG_LENGTH - 10].strip("-_")


class Curated(models.Model):
    """A record that maintainers edit, with its change log."""

    history = HistoricalRecords(inherit=True)

    class Meta:
        abstract = True

    def save(self, *args: Any, **kwargs: Any) -> None:
        """In one transaction, so that the catalog's lock, taken on `pre_save`, lasts until the write."""
        with transaction.atomic(savepoint=False):
            super().save(*args, **kwargs)

    def clean_fields(self, exclude: Collection[str] | None = None) -> None:
        """Also checks the ranges, so that a form shows each message beside its field."""
        errors: dict[str, list[ValidationError]] = {}
        try:
            super().clean_fields(exclude)
        except ValidationError as error:
            error.update_error_dict(errors)
        for field in _ranges(self._meta.model).keys() - {*errors, *(exclude or ())}:
            try:
                check_range(self._meta.model, field, getattr(self, field))
            except ValidationError as error:
                errors[field] = [error]
        if errors:
            raise ValidationError(errors)


class Slugged(Curated):
    slug = models.SlugField(
        max_length=SLUG_LENGTH,
        unique=True,
        blank=True,
        help_text="Names this record in links and workbooks. Made from its name when left empty.",
    )

    class Meta:
        abstract = True

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self.slug:
            self.slug = self._free_slug()
        super().save(*args, **kwargs)

    def clean(self) -> None:
        self.slug = self.slug.lower()

    def _free_slug(self) -> str:
        stem = slug_of(str(self)) or str(self._meta.model_name)
        taken = set(type(self)._default_manager.filter(slug__startswith=stem).values_list("slug", flat=True))
        numbered = (f"{stem}-{number}" for number in range(2, len(taken) + 2))
        return next(slug for slug in (stem, *numbered) if slug not in taken)
