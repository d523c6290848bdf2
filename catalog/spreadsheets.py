"""Spreadsheet downloads in which text stays text."""

import csv
import io
from collections.abc import Iterable, Mapping, Sequence

from django.http import HttpResponse
from django.utils.http import content_disposition_header

Rows = Iterable[Sequence[object]]

_CONTENT_TYPES = {
    "csv": "text/csv; charset=utf-8",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}
_FORMULA_STARTS = ("=", "+", "-", "@")


def csv_bytes(rows: Rows) -> bytes:
    """UTF-8 with the mark that Excel needs. Text that would run as a formula gets a leading apostrophe."""
    text = io.StringIO()
    csv.writer(text).writerows([_defused(value) for value in row] for row in rows)
    return text.getvalue().encode("utf-8-sig")


def _defused(value: object) -> object:
    runs = isinstance(value, str) and value.lstrip().startswith(_FORMULA_STARTS)
    return f"'{value}" if runs else value


def xlsx_bytes(sheets: Mapping[str, Rows]) -> bytes:
    """One sheet for each table. A table's first row is its header."""
    # Imported here so that a web worker pays for openpyxl only when somebody downloads.
    from openpyxl import Workbook
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
    from openpyxl.styles import Font

    workbook = Workbook()
    workbook.remove(workbook.worksheets[0])
    for name, rows in sheets.items():
        sheet = workbook.create_sheet(name)
        for row_number, row in enumerate(rows, start=1):
            for column, value in enumerate(row, start=1):
                cell = sheet.cell(row_number, column)
                if isinstance(value, str):
                    cell.value, cell.data_type = ILLEGAL_CHARACTERS_RE.sub("", value), "s"
                elif isinstance(value, float):
                    # openpyxl writes 16 digits of a float, which is one too few to read it back unchanged.
                    cell.value, cell.data_type = repr(float(value)), "n"
                else:
                    cell.value = value
        for cells in sheet.iter_cols(max_row=min(sheet.max_row, 50)):
            cells[0].font = Font(bold=True)
            width = max(len(str(cell.value or "")) for cell in cells)
            sheet.column_dimensions[cells[0].column_letter].width = min(width + 2, 60)
        sheet.freeze_panes = "A2"
    file = io.BytesIO()
    workbook.save(file)
    return file.getvalue()


def download(content: bytes, filename: str) -> HttpResponse:
    content_type = _CONTENT_TYPES.get(filename.rpartition(".")[2], "text/plain; charset=utf-8")
    disposition = content_disposition_header(as_attachment=True, filename=filename)
    return HttpResponse(content, content_type=content_type, headers={"Content-Disposition": disposition})
