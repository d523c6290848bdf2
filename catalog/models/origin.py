"""Who made a part, and where its figures come from."""

from django.db import models

from catalog.models.base import NOTE_LENGTH, Slugged
from catalog.models.notation import SLUGS, ListField, items_of
from catalog.models.references import Listable, check_listed_slugs


class Manufacturer(Slugged):
    name = models.CharField(max_length=100, unique=True)

    class Meta:
        ordering = ["name"]

    def __str__(self) -> str:
        return self.name


class Source(Listable):
    class Trust(models.TextChoices):
        HIGH = "high"
        MEDIUM = "medium"
        LOW = "low"

    name = models.CharField(max_length=100, unique=True)
    measured_by = models.CharField(max_length=200, blank=True)
    taken_from = models.TextField(
        blank=True, max_length=NOTE_LENGTH, help_text="Where the figures were copied from."
    )
    terms = models.CharField(
        max_length=200, blank=True, help_text="Licence, or the credit that is asked for."
    )
    url = models.URLField(blank=True, help_text="Linked from the credits.")
    trust = models.CharField(max_length=6, choices=Trust, default=Trust.MEDIUM)

    class Meta:
        ordering = ["name"]

    def __str__(self) -> str:
        return self.name


class Credited(Slugged):
    """A record whose figures come from one source or several."""

    source = models.ForeignKey(Source, models.PROTECT)
    more_sources = ListField(
        max_length=500,
        blank=True,
        validators=[SLUGS],
        slugs_of="Source",
        help_text="Slugs of further sources of its figures, with semicolons.",
    )

    class Meta:
        abstract = True

    def clean(self) -> None:
        super().clean()
        check_listed_slugs(self)

    @property
    def source_slugs(self) -> list[str]:
        """Every source to credit, the main one first."""
        return list(dict.fromkeys([self.source.slug, *items_of(self.more_sources)]))
