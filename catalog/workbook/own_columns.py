"""Columns that a maintainer added to a sheet for their own use, such as remarks."""

from difflib import get_close_matches

from catalog.readers.formats.sheet import Cell, Sheet, cell_text
from catalog.tables import Table
from catalog.workbook.rows import name_of, unit_spellings

_MISSPELLING = 0.75  # how alike two names are, from 0 to 1


def own_columns(table: Table, sheet: Sheet) -> dict[int, str]:
    """A warning for each such column, by its index.

    A name close to that of a column which the sheet lacks is not among them: it is refused as misspelt.
    """
    rows = (cells for _, cells in sheet.rows if table.key[0] in map(name_of, cells))
    header = next(rows, [])
    names = [name_of(cell) for cell in header]
    # "Notes" is as likely to be private as to be meant for the catalog's `note`.
    lacking = [name for name in table.fields if name not in names and name != "note"]
    found = {}
    for index, name in enumerate(names):
        if name and name not in table.fields and not _may_be_misspelt(name, lacking):
            near = get_close_matches(name, table.fields, n=1, cutoff=_MISSPELLING)
            found[index] = (
                f"Sheet “{sheet.name}”, column {index + 1} (“{cell_text(header[index])[:60]}”) is no column "
                f"of the catalog, and is passed over.{f' Is it {near[0]}?' if near else ''}"
            )
    return found


def without(sheet: Sheet, indices: dict[int, str]) -> Sheet:
    """The sheet with those columns emptied, so that the others keep their positions."""

    def kept(cells: list[Cell]) -> list[Cell]:
        return ["" if index in indices else cell for index, cell in enumerate(cells)]

    return Sheet([(number, kept(cells)) for number, cells in sheet.rows], sheet.name) if indices else sheet


def _may_be_misspelt(name: str, columns: list[str]) -> bool:
    """A slip of the keys, or the same name with another unit or none: mass_kg or mass for mass_g."""
    stems = {column.rpartition("_")[0] for column in columns if unit_spellings(column)} - {""}
    return bool(
        get_close_matches(name, columns, n=1, cutoff=_MISSPELLING) or stems & {name, name.rpartition("_")[0]}
    )
