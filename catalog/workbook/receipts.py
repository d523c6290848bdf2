"""Receipts: what the starter catalog has delivered to this site. They are the workbook's `starter` sheet.

| Key                     | Says                                                                       |
|-------------------------|----------------------------------------------------------------------------|
| `motors/SLUG`           | The digest of the record as delivered. One that differs now has been edited |
| `columns/motors/stator` | The column's values have been delivered, so an empty cell is left empty     |
| `edition`               | The digest of the starter files that were last offered                      |
"""

from collections.abc import Mapping

from catalog.tables import STARTER, Table, Values, digest
from catalog.workbook.records import Records
from catalog.workbook.rows import Row

EDITION = "edition"


def record_key(table: Table, key: str) -> str:
    return f"{table.name}/{key}"


def column_key(table: Table, column: str) -> str:
    return f"columns/{table.name}/{column}"


def record_digest(table: Table, values: Values) -> str:
    """Defaults are left out, so that a release can add a column without every record looking edited."""
    defaults = {name: column.get_default() for name, column in table.fields.items()}
    return digest(sorted(item for item in values.items() if item[1] != defaults.get(item[0])))


def stored_receipts(stored: Mapping[Table, Mapping[str, Values]]) -> dict[str, str]:
    """Digests by key."""
    return {key: values["digest"] for key, values in stored[STARTER].items()}


def as_records(receipts: Mapping[str, str]) -> Records:
    return {STARTER: {key: Row("", {"key": key, "digest": receipts[key]}) for key in sorted(receipts)}}
