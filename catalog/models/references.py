"""Lists of slugs, held to what a foreign key promises: their records exist, and cannot be deleted."""

from typing import Any

from django.apps import apps
from django.core.exceptions import ValidationError
from django.db import models

from catalog.models.base import Slugged
from catalog.models.notation import ListField, items_of


def _slug_lists(model: Any) -> list[ListField]:
    return [field for field in model._meta.fields if isinstance(field, ListField) and field.slugs_of]


def check_listed_slugs(record: models.Model) -> None:
    """Raises ValidationError if one of the record's lists has a slug that names nothing."""
    for field in _slug_lists(record):
        slugs, target = items_of(getattr(record, field.name)), field.listed_model
        known = set(target.objects.filter(slug__in=slugs).values_list("slug", flat=True))
        if unknown := [slug for slug in slugs if slug not in known]:
            raise ValidationError(
                {field.name: f"No {target._meta.verbose_name} has the slug “{unknown[0]}”."}
            )


class Listable(Slugged):
    """A record that others may name in a list of slugs."""

    class Meta:
        abstract = True

    def delete(self, *args: Any, **kwargs: Any) -> tuple[int, dict[str, int]]:
        if users := self.listed_by():
            raise models.ProtectedError(f"Other records list “{self.slug}”.", set(users))
        return super().delete(*args, **kwargs)

    def listed_by(self) -> list[models.Model]:
        return [
            record
            for model in apps.get_models()
            if issubclass(model, Slugged)
            for field in _slug_lists(model)
            if isinstance(self, field.listed_model)
            for record in model._default_manager.filter(**{f"{field.name}__contains": self.slug})
            if self.slug in items_of(getattr(record, field.name))
        ]
