"""The ready-made group for those who curate the catalog."""

from typing import Any

from django.apps import AppConfig, apps
from django.contrib.auth.management import create_permissions
from django.contrib.auth.models import Group, Permission
from django.db import transaction

from catalog.tables import TABLES

MAINTAINERS = "Catalog maintainers"


def create_maintainers(app_config: AppConfig, using: str, **signal: Any) -> None:
    """After a migration. An existing group gains rights only to new models: removed rights stay removed."""
    migrated = signal.get("apps", apps).app_configs
    if "auth" not in migrated or app_config.label not in migrated:
        return
    ours = Permission.objects.using(using).filter(content_type__app_label=app_config.label)
    editable = [table.model._meta.model_name for table in TABLES]
    with transaction.atomic(using):
        # This app's signal comes before Django has made this app's permissions, so a new model has none yet.
        known_models = set(ours.values_list("content_type", flat=True))
        create_permissions(app_config, using=using, **signal)
        group, created = Group.objects.using(using).get_or_create(name=MAINTAINERS)
        granted = ours if created else ours.exclude(content_type__in=known_models)
        group.permissions.add(
            *granted.filter(content_type__model__in=[*editable, "catalogstate"]),
            *granted.filter(codename__in=["view_combination", "view_refusal"]),
        )
