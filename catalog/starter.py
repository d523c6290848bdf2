"""The starter catalog that ships in `fixtures/catalog`."""

import csv
from dataclasses import dataclass, field
from pathlib import Path

from django.conf import settings
from django.db import transaction
from django.db.models import FloatField

from catalog.models import CatalogState
from catalog.readers.formats.sheet import Cell, Sheet
from catalog.tables import STARTER, TABLES, Table, Values, digest
from catalog.workbook.changes import Change, compare
from catalog.workbook.errors import WorkbookError
from catalog.workbook.records import Records, read_records, stored_records
from catalog.workbook.rows import Row
from catalog.workbook.store import Store


@dataclass
class Merge:
    """`left` says what the starter offered that was not taken, and why."""

    taken: list[Change] = field(default_factory=list)
    left: list[str] = field(default_factory=list)


def catalog_is_empty() -> bool:
    return not any(table.model.objects.exists() for table in TABLES)


@transaction.atomic
def load_starter() -> None:
    """Fill an empty catalog."""
    CatalogState.lock()
    stored, starter = stored_records(), _read_starter()
    Store("Starter catalog").write(compare(stored, starter | _receipts(_digests(starter))))


@transaction.atomic
def merge_starter() -> Merge:
    """Take the starter's new records, and its corrections to records that no maintainer has changed.

    Nothing is deleted, and nothing that a maintainer deleted comes back.
    """
    CatalogState.lock()
    stored, starter = stored_records(), _read_starter()
    delivered = {key: values["digest"] for key, values in stored[STARTER].items()}
    offered = _digests(starter)
    # What is here already counts as delivered, so that deleting it holds.
    here = {_receipt_key(table, key) for table in starter for key in stored[table]}
    receipts = {key: offered[key] for key in offered.keys() & here - delivered.keys()}
    store, merge = Store("Newer starter catalog"), Merge()
    for change in compare(stored, starter):
        key = _receipt_key(change.table, change.key)
        last = delivered.get(key)
        if last == offered[key]:
            continue
        if change.old is None and last:
            merge.left.append(f"{change.table.name} {change.key}: deleted here")
        elif change.old and last != _digest(change.table, change.old):
            merge.left.append(
                f"{change.table.name} {change.key}: edited here (the starter would set {change.detail})"
            )
        else:
            try:
                store.write([change])
            except WorkbookError as error:
                merge.left.append(f"{change.table.name} {change.key}: {error.problems[0].partition(': ')[2]}")
            else:
                merge.taken.append(change)
                receipts[key] = offered[key]
    store.write(compare(stored, _receipts(receipts)))
    return merge


def _read_starter() -> Records:
    folder = settings.FIXTURES_DIR / "catalog"
    return read_records((table, _read_sheet(table, folder / f"{table.name}.csv")) for table in TABLES)


def _read_sheet(table: Table, path: Path) -> Sheet:
    """With numbers as numbers: in these files 1.225 is never a thousand and more."""
    with path.open(encoding="utf-8", newline="") as file:
        header, *lines = csv.reader(file)
    numeric = [isinstance(table.fields[name], FloatField) for name in header]
    rows: list[list[Cell]] = [[*header]]
    for line in lines:
        rows.append(
            [float(text) if text and read else text for text, read in zip(line, numeric, strict=True)]
        )
    return Sheet(list(enumerate(rows, start=1)), path.name)


def _receipt_key(table: Table, key: str) -> str:
    return f"{table.name}/{key}"


def _digests(records: Records) -> dict[str, str]:
    return {
        _receipt_key(table, key): _digest(table, row.values)
        for table, rows in records.items()
        for key, row in rows.items()
    }


def _receipts(digests: dict[str, str]) -> Records:
    return {STARTER: {key: Row("", {"key": key, "digest": digests[key]}) for key in sorted(digests)}}


def _digest(table: Table, values: Values) -> str:
    """Defaults are left out, so that a release can add a column without every record looking edited."""
    defaults = {name: column.get_default() for name, column in table.fields.items()}
    return digest(sorted(item for item in values.items() if item[1] != defaults.get(item[0])))
