from typing import Any

from django.apps import AppConfig
from django.db.models.signals import post_migrate, pre_delete, pre_save


class CatalogConfig(AppConfig):
    name = "catalog"

    def ready(self) -> None:
        from catalog.groups import create_maintainers
        from catalog.models.base import Curated

        post_migrate.connect(create_maintainers, sender=self)
        for model in self.get_models():
            if issubclass(model, Curated):
                pre_save.connect(_record_edit, sender=model)
                pre_delete.connect(_record_edit, sender=model)


def _record_edit(**_: Any) -> None:
    """Runs before the record is written, because this also takes the catalog's lock.

    Imports and rebuilds take that lock first and records after it. The other order deadlocks with them.
    """
    from catalog.models import CatalogState

    CatalogState.touch()
