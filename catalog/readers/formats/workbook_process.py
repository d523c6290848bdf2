"""A script: a workbook on standard input, JSON lines on standard output.

Each sheet is a line `[name, height, width]` and then its rows. The arguments are the most rows, cells
and bytes of memory to use. A sheet beyond them is announced, and the output ends there.
"""

import io
import json
import sys
from contextlib import suppress


def _limit_memory(size_bytes: int) -> None:
    if sys.platform != "win32":
        import resource

        with suppress(ValueError, OSError):  # macOS may refuse, and a lower limit may be in force
            resource.setrlimit(resource.RLIMIT_AS, (size_bytes, size_bytes))


def _plain(cell: object) -> float | str:
    return float(cell) if isinstance(cell, int | float) and not isinstance(cell, bool) else str(cell).strip()


def main(max_rows: int, max_cells: int, memory_bytes: int) -> None:
    from python_calamine import CalamineWorkbook

    _limit_memory(memory_bytes)
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
    for name in workbook.sheet_names:
        sheet = workbook.get_sheet_by_name(name)
        height, width = (last + 1 for last in sheet.end or (-1, -1))
        print(json.dumps([name, height, width]))
        if height > max_rows or height * width > max_cells:
            return
        for row in sheet.to_python(skip_empty_area=False):
            print(json.dumps([_plain(cell) for cell in row]))


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
