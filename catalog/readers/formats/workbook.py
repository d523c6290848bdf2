"""XLSX, XLS, XLSB and ODS workbooks."""

import io
import json
import re
import subprocess
import sys
import zipfile
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

from catalog.readers import limits
from catalog.readers.errors import ReadError
from catalog.readers.formats.sheet import Sheet

_ZIP = b"PK\x03\x04"
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"
_FILLED_ROW_END = re.compile(rb"</(?:\w{1,8}:)?row>")
_CHUNK_BYTES = 1 << 20
# Room for Python, and for each byte of a workbook once it is cells. A damaged one soon runs into this.
_BASE_MEMORY_BYTES, _MEMORY_PER_BYTE = 400_000_000, 30
_UNREADABLE = (
    "The workbook cannot be opened: it is damaged, locked by a password, not a workbook, or has cells "
    "far beyond its data. Save the table again as XLSX or CSV."
)


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _COMPOUND_FILE))


def read_workbook(data: bytes) -> Iterator[Sheet]:
    unpacked_bytes = _check_archive(data) if data.startswith(_ZIP) else len(data)
    lines = io.BytesIO(_convert(data, unpacked_bytes))
    total_rows = 0
    for line in lines:
        name, height, width = json.loads(line)
        total_rows += height
        limits.check_shape(height, width)
        limits.check_shape(total_rows)
        yield Sheet(enumerate(map(json.loads, list(islice(lines, height))), 1), name)


def _check_archive(data: bytes) -> int:
    """The unpacked size. Reading every member also proves the sizes that the archive declares."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            unpacked_bytes = sum(member.file_size for member in archive.infolist())
            limits.check_unpacked_size(unpacked_bytes)
            rows = 0
            for member in archive.infolist():
                with archive.open(member) as stream:
                    while chunk := stream.read(_CHUNK_BYTES):
                        rows += len(_FILLED_ROW_END.findall(chunk))
                        limits.check_shape(rows)
    except ReadError:
        raise
    except Exception:  # zipfile passes on the errors of each decompressor
        raise ReadError(_UNREADABLE) from None
    return unpacked_bytes


def _convert(data: bytes, unpacked_bytes: int) -> bytes:
    """A damaged workbook can abort or hang the native parser, so that runs in a process of its own."""
    script = Path(__file__).with_name("workbook_process.py")
    memory_bytes = _BASE_MEMORY_BYTES + _MEMORY_PER_BYTE * unpacked_bytes
    command = [
        sys.executable,
        "-P",
        str(script),
        *map(str, (limits.MAX_ROWS, limits.MAX_CELLS, memory_bytes)),
    ]
    try:
        done = subprocess.run(command, input=data, capture_output=True, timeout=limits.WORKBOOK_SECONDS)
    except subprocess.TimeoutExpired:
        raise ReadError(
            f"The workbook did not open within {limits.WORKBOOK_SECONDS} s. Save it as CSV."
        ) from None
    if done.returncode:
        raise ReadError(_UNREADABLE)
    return done.stdout
