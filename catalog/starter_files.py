"""The starter catalog's files in `fixtures/catalog`, and the share of them that suits a site."""

import csv
from collections.abc import Collection
from pathlib import Path

from django.conf import settings
from django.db.models import FloatField

from catalog.models.notation import items_of
from catalog.readers.formats.sheet import Cell, Sheet
from catalog.tables import TABLES, Table, digest
from catalog.workbook.records import Records, read_records


def read_starter() -> Records:
    return read_records((table, _read_sheet(table)) for table in TABLES)


def files_digest() -> str:
    """Changes whenever a starter file does. Far quicker than reading their records."""
    return digest([_path(table).read_bytes() for table in TABLES])


def _path(table: Table) -> Path:
    return settings.FIXTURES_DIR / "catalog" / f"{table.name}.csv"


def _read_sheet(table: Table) -> Sheet:
    """With numbers as numbers: in these files 1.225 is never a thousand and more."""
    path = _path(table)
    with path.open(encoding="utf-8", newline="") as file:
        header, *lines = csv.reader(file)
    numeric = [isinstance(table.fields[name], FloatField) for name in header]
    rows: list[list[Cell]] = [[*header]]
    for line in lines:
        rows.append(
            [float(text) if text and read else text for text, read in zip(line, numeric, strict=True)]
        )
    return Sheet(list(enumerate(rows, start=1)), path.name)


def only(starter: Records, tables: Collection[Table]) -> Records:
    """These tables, and the records of other tables that they name, such as makers and sources."""
    share: Records = {table: dict(starter[table]) for table in tables}
    for table in tables:
        for column, target in table.references.items():
            for row in starter[table].values():
                for slug in items_of(row.values.get(column) or ""):
                    share.setdefault(target, {})[slug] = starter[target][slug]
    return share
