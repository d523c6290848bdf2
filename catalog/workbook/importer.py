"""Import a catalog workbook: all of it or nothing."""

from collections.abc import Iterator
from dataclasses import asdict, dataclass, field
from uuid import UUID

from django.db import transaction

from catalog.models import CatalogState
from catalog.readers import ReadError, check_file_size
from catalog.readers.formats.sheet import Sheet, place
from catalog.readers.formats.workbook import is_workbook, read_workbook
from catalog.rebuild import Options
from catalog.rebuild_form import flat_options, stored_options
from catalog.tables import STARTER, TABLES, Table
from catalog.workbook.about import ABOUT, FORMAT_VERSION, NOT_A_CATALOG, read_about, read_version
from catalog.workbook.changes import Change, absent, compare, tally
from catalog.workbook.errors import WorkbookError
from catalog.workbook.formulas import computed_cells
from catalog.workbook.own_columns import own_columns, without
from catalog.workbook.records import read_records, stored_records
from catalog.workbook.rows import name_of
from catalog.workbook.store import Store
from catalog.workbook.upgraded import delivered_later, without_undoing

_TABLES = {table.name: table for table in (*TABLES, STARTER)}


class CatalogMovedError(WorkbookError):
    """The catalog is no longer the one that the differences were shown for."""


@dataclass
class Outcome:
    """What an import did, or would do, to the catalog as it stood at `edit_token`."""

    edit_token: UUID
    changes: list[Change]
    option_changes: list[str]
    notices: list[str] = field(default_factory=list)

    @property
    def summary(self) -> list[str]:
        return [*tally(self.changes), *self.option_changes]


def import_catalog(
    data: bytes,
    name: str = "",
    *,
    dry_run: bool = False,
    delete_missing: bool = False,
    seen: UUID | None = None,
) -> Outcome:
    """A dry run does all the same work and rolls it back. `seen` is the edit token of such a run."""
    version, options, sheets, notices = _open(data)
    incoming = read_records(sheets.items())
    with transaction.atomic():
        CatalogState.lock()
        edit_token = CatalogState.current().edit_token
        if seen not in (None, edit_token):
            raise CatalogMovedError(
                "The catalog was edited after these differences were shown. Check them again."
            )
        stored = stored_records()
        changes = compare(stored, without_undoing(stored, incoming) if version < FORMAT_VERSION else incoming)
        missing = absent(stored, incoming, sheets)
        if delete_missing:
            spared = delivered_later(stored, incoming, missing)
            changes += [change for change in missing if change not in spared]
            if spared:
                notices.append(
                    f"Starter records that are newer than the workbook, and that are kept: {len(spared):,}."
                )
        elif missing:
            notices.append(
                f"Records of the catalog that the workbook lacks, and that are kept: {len(missing):,}."
            )
        notices += _undated_prices(changes)
        Store(f"Workbook {name}".strip()).write(changes)
        shown = [change for change in changes if change.table is not STARTER]
        outcome = Outcome(edit_token, shown, _set_options(options), notices)
        transaction.set_rollback(dry_run)
    return outcome


def _undated_prices(changes: list[Change]) -> list[str]:
    """A sheet without the column `price_year` leaves the old price's year beside a new price."""
    keys = [
        change.key
        for change in changes
        if change.altered.get("price_usd")
        and (change.old or {}).get("price_year")
        and "price_year" not in (change.new or {})
    ]
    return [f"A new price keeps the old one's price_year. Check it for {', '.join(keys)}."] if keys else []


def _set_options(options: Options) -> list[str]:
    old, new = flat_options(stored_options()), flat_options(options)
    changes = [f"rebuild option {name}: {old[name]} → {new[name]}" for name in new if old[name] != new[name]]
    if changes:
        CatalogState.objects.update(options=asdict(options))
        CatalogState.touch()
    return changes


def _open(data: bytes) -> tuple[int, Options, dict[Table, Sheet], list[str]]:
    sheets: dict[str, Sheet] = {}
    notices = []
    try:
        check_file_size(len(data))
        if not is_workbook(data):
            raise WorkbookError("This is not an .xlsx workbook. Start from an export of the catalog.")
        for sheet in read_workbook(data):
            name, rows = name_of(sheet.name), list(sheet.rows)
            if name in sheets:
                raise WorkbookError(
                    f"The sheets “{sheets[name].name}” and “{sheet.name}” are the same table."
                )
            if name in _TABLES or name == ABOUT:
                sheets[name] = Sheet(rows, sheet.name)
            elif rows:
                notices.append(f"Sheet “{sheet.name}” is no table of the catalog, and is passed over.")
    except ReadError as error:
        raise WorkbookError(str(error)) from None
    if ABOUT not in sheets:
        raise WorkbookError(NOT_A_CATALOG)
    about = sheets.pop(ABOUT)
    version, options = read_version(about), read_about(about)
    own = {sheet.name: own_columns(_TABLES[name], sheet) for name, sheet in sheets.items()}
    notices += (notice for columns in own.values() for notice in columns.values())
    if problems := list(_uncalculated(sheets, computed_cells(data), own)):
        raise WorkbookError(problems)
    return (
        version,
        options,
        {_TABLES[name]: without(sheet, own[sheet.name]) for name, sheet in sheets.items()},
        notices,
    )


def _uncalculated(
    sheets: dict[str, Sheet], computed: dict[tuple[str, int], list[int]], own: dict[str, dict[int, str]]
) -> Iterator[str]:
    for sheet in sheets.values():
        for number, cells in sheet.rows:
            for index in computed.get((sheet.name, number), ()):
                if cells[index : index + 1] in ([], [""]) and index not in own[sheet.name]:
                    where = f"{place(sheet.name, number)}, column {index + 1}"
                    yield f"{where}: the cell holds an error, or a formula with no saved result."
