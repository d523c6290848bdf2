from typing import Any

from django.apps import AppConfig
from django.db.models.signals import post_delete, post_migrate, post_save


class CatalogConfig(AppConfig):
    name = "catalog"

    def ready(self) -> None:
        from catalog.groups import create_maintainers
        from catalog.models.base import Curated

        post_migrate.connect(create_maintainers, sender=self)
        for model in self.get_models():
            if issubclass(model, Curated):
                post_save.connect(_record_edit, sender=model)
                post_delete.connect(_record_edit, sender=model)


def _record_edit(**_: Any) -> None:
    from catalog.models import CatalogState

    CatalogState.touch()
