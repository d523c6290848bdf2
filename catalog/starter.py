"""The starter catalog that ships in `fixtures/catalog`."""

import csv
from typing import Any

from django.conf import settings
from django.db import models, transaction

from catalog.models import CatalogState
from catalog.tables import TABLES, Table


def starter_rows(table: Table) -> list[dict[str, str]]:
    path = settings.FIXTURES_DIR / "catalog" / f"{table.name}.csv"
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def catalog_is_empty() -> bool:
    return not any(table.model._default_manager.exists() for table in TABLES)


@transaction.atomic
def load_starter() -> None:
    """Fill an empty catalog."""
    by_slug: dict[Any, dict[str, models.Model]] = {}
    for table in TABLES:
        fields = table.fields
        rows = starter_rows(table)
        records = [table.model(**{f.name: _value(f, row[f.name], by_slug) for f in fields}) for row in rows]
        table.model._default_manager.bulk_create(records, batch_size=500)
        by_slug[table.model] = {
            row.get("slug", ""): record for row, record in zip(rows, records, strict=True)
        }
    CatalogState.touch()


def _value(field: "models.Field[Any, Any]", text: str, by_slug: dict[Any, dict[str, models.Model]]) -> Any:
    if text == "" and field.null:
        return None
    return by_slug[field.related_model][text] if field.is_relation else field.to_python(text)
