"""What every container format is read into."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import TypeAlias

# A workbook's numbers stay numbers, so no decimal mark applies to them. An empty cell is "".
Cell: TypeAlias = str | float
Row: TypeAlias = tuple[int, list[Cell]]


@dataclass(frozen=True)
class Sheet:
    """Rows, numbered from 1, to be read once. A merged cell's value stands in its first cell alone."""

    rows: Iterable[Row]
    name: str = ""
    separator: str = ""


def place(sheet_name: str, first_row: int, last_row: int | None = None) -> str:
    """A row or a range of rows, as messages name it."""
    rows = f"row {first_row}" if last_row in (None, first_row) else f"rows {first_row}–{last_row}"
    return f"Sheet “{sheet_name}”, {rows}" if sheet_name else rows.capitalize()


def cell_text(cell: Cell) -> str:
    return " ".join(cell.split()) if isinstance(cell, str) else f"{cell:.12g}"
