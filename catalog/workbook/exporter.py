"""The catalog, and the combinations, as downloads."""

import re
from collections.abc import Iterable, Sequence

from django.db import transaction

from catalog.models import CatalogState, Combination
from catalog.spreadsheets import csv_bytes, xlsx_bytes
from catalog.tables import POINTS, STARTER, TABLES, TESTS
from catalog.workbook.about import ABOUT, about_rows
from catalog.workbook.records import stored_records


def export_catalog() -> bytes:
    with transaction.atomic():
        CatalogState.lock()
        sheets: dict[str, Iterable[Sequence[object]]] = {ABOUT: about_rows()}
        stored = stored_records()
    records = {table: list(by_key.values()) for table, by_key in stored.items()}
    records[POINTS] = [{"test": test["slug"], **point} for test in records[TESTS] for point in test["points"]]
    for table in (*TABLES, STARTER):
        sheets[table.name] = [
            list(table.fields),
            *([_escaped(row[name]) for name in table.fields] for row in records[table]),
        ]
    return xlsx_bytes(sheets)


def _escaped(value: object) -> object:
    """A workbook's reader takes `_x0041_` for the code of a letter."""
    return re.sub("_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", value) if isinstance(value, str) else value


def export_combinations(kind: str) -> bytes:
    """Every stored figure of every combination, as `csv` or `xlsx`. Parts are named by their slugs."""
    fields = [field for field in Combination._meta.concrete_fields if not field.primary_key]
    paths = [f"{field.name}__slug" if field.is_relation else field.name for field in fields]
    rows = Combination.objects.order_by("motor__slug", "propeller__slug", "cells", "test__slug").values_list(
        *paths
    )
    table = [[field.name for field in fields], *rows]
    return csv_bytes(table) if kind == "csv" else xlsx_bytes({"combinations": table})
