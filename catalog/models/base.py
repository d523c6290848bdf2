"""What every curated record shares."""

from typing import Any

from django.db import models
from django.utils.text import slugify
from simple_history.models import HistoricalRecords

SLUG_LENGTH = 120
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

    def _free_slug(self) -> str:
        stem = slug_of(str(self)) or str(self._meta.model_name)
        taken = set(type(self)._default_manager.filter(slug__startswith=stem).values_list("slug", flat=True))
        numbered = (f"{stem}-{number}" for number in range(2, len(taken) + 2))
        return next(slug for slug in (stem, *numbered) if slug not in taken)
