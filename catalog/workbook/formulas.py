"""Cells that hold an error or an uncalculated formula. They read as empty, which would clear a figure."""

import io
import re
import zipfile
from collections import defaultdict

from catalog.workbook.errors import WorkbookError

_FORMULA_OR_ERROR = re.compile(rb"""<(?:\w{1,8}:)?f[ >/]|\bt=["']e["']""")


def computed_cells(data: bytes) -> dict[tuple[str, int], list[int]]:
    """The column indices of such cells, by sheet and row. The archive's size must have been checked."""
    found: dict[tuple[str, int], list[int]] = defaultdict(list)
    if not data.startswith(b"PK"):
        return found
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        sheets = (name for name in archive.namelist() if re.fullmatch(r"xl/worksheets/[^/]+\.xml", name))
        if not any(_FORMULA_OR_ERROR.search(archive.read(name)) for name in sheets):
            return found

    from openpyxl import load_workbook

    try:
        for sheet in load_workbook(io.BytesIO(data), read_only=True).worksheets:
            sheet.reset_dimensions()
            for number, row in enumerate(sheet.iter_rows(), start=1):
                found[sheet.title, number] += (
                    i for i, cell in enumerate(row) if cell.data_type in ("e", "f")
                )
    except Exception:  # openpyxl passes on whatever a damaged part raises
        raise WorkbookError(
            "The workbook's formulas cannot be read. Save it again with values only."
        ) from None
    return found
