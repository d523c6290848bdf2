"""The chain from a file's bytes to its tests."""

from catalog.readers.answers import Answers
from catalog.readers.errors import ReadError
from catalog.readers.limits import check_file_size
from catalog.readers.records import Reading


def read_bench(data: bytes, filename: str = "", answers: Answers | None = None) -> Reading:
    """Read a file, or pasted text encoded as UTF-8. The content decides the format, not the name.

    The result holds at least one test or propeller. Otherwise this raises ReadError, or DoubtError
    when `answers` could settle the matter.
    """
    check_file_size(len(data))
    raise ReadError("No table with thrust was found.")
