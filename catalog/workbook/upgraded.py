"""Keeps a workbook that was exported before an upgrade from undoing what the upgrade delivered.

Its `starter` sheet tells what the starter catalog had delivered by then. A workbook without that sheet
is taken at its word.
"""

from catalog.tables import STARTER, Table, Values
from catalog.workbook.changes import Change
from catalog.workbook.namesakes import use_stored_namesakes
from catalog.workbook.receipts import record_digest, record_key, stored_receipts
from catalog.workbook.records import Records
from catalog.workbook.rows import Row


def without_undoing(stored: dict[Table, dict[str, Values]], incoming: Records) -> Records:
    """A workbook of an earlier format, less its outdated receipts and the empty cells filled since.

    A maker or source of its own gives way to one of the same name that the starter has delivered since.
    """
    if STARTER not in incoming:
        return incoming
    now = stored_receipts(stored)
    then = {key: row.values.get("digest") for key, row in incoming[STARTER].items()}
    kept: Records = {
        table: {key: Row(row.place, dict(row.values)) for key, row in rows.items()}
        for table, rows in incoming.items()
    }
    later = now.keys() - then.keys()
    use_stored_namesakes(kept, stored, lambda table, slug: record_key(table, slug) in later)
    kept[STARTER] = {key: row for key, row in incoming[STARTER].items() if key not in now}
    for table, rows in kept.items():
        for key in rows.keys() & stored[table].keys():
            record, row, receipt = stored[table][key], rows[key], record_key(table, key)
            filled = {name: row.values[name] for name in _cleared(record, row.values)}
            if not filled or now.get(receipt) != record_digest(table, record):
                continue
            # Nobody has edited the record here. If it was delivered without these cells, the starter
            # filled them later; if not, the workbook's author has cleared one on purpose.
            as_exported = {name: record[name] for name in row.values} | filled
            if then.get(receipt) == record_digest(table, as_exported):
                rows[key] = Row(row.place, {n: value for n, value in row.values.items() if n not in filled})
    return kept


def _cleared(record: Values, row: Values) -> list[str]:
    return [name for name, value in row.items() if value in (None, "") and record[name] != value]


def delivered_later(
    stored: dict[Table, dict[str, Values]], incoming: Records, deletions: list[Change]
) -> list[Change]:
    """Those of `deletions` whose records the starter delivered after the workbook was exported."""
    if STARTER not in incoming:
        return []
    later = stored[STARTER].keys() - incoming[STARTER].keys()
    return [change for change in deletions if record_key(change.table, change.key) in later]
