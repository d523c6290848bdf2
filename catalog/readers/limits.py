"""The most that the readers take. Anything larger is refused before it is parsed."""

from catalog.readers.errors import ReadError

MAX_FILE_BYTES = 50_000_000
MAX_UNPACKED_BYTES = 200_000_000
MAX_ROWS = 500_000
# A sheet is held as a rectangle, so one stray cell far from the data can cost more than any real log.
MAX_COLUMNS = 1_000
MAX_CELLS = 25_000_000
MAX_TESTS = 5_000
WORKBOOK_SECONDS = 120


def check_file_size(size_bytes: int) -> None:
    """Call this with an upload's or a path's size to refuse it without loading it."""
    if size_bytes > MAX_FILE_BYTES:
        raise ReadError(f"The file is larger than the limit of {MAX_FILE_BYTES // 10**6} MB. Split it.")


def check_unpacked_size(size_bytes: int) -> None:
    if size_bytes > MAX_UNPACKED_BYTES:
        raise ReadError(f"The workbook unpacks to more than the limit of {MAX_UNPACKED_BYTES // 10**6} MB.")


def check_shape(rows: int, columns: int = 1) -> None:
    for count, limit, what in (
        (rows, MAX_ROWS, "rows"),
        (columns, MAX_COLUMNS, "columns"),
        (rows * columns, MAX_CELLS, "cells"),
    ):
        if count > limit:
            raise ReadError(f"The file has more than the limit of {limit:,} {what}. Split it or trim it.")


def check_test_count(count: int) -> None:
    if count > MAX_TESTS:
        raise ReadError(f"The file has more than the limit of {MAX_TESTS:,} tables or tests. Split it.")
