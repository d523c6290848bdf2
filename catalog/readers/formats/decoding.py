"""Bytes to text."""

import codecs
import re

from catalog.readers.errors import DoubtError, Question, ReadError
from catalog.readers.records import Notice
from catalog.readers.vocabulary import WORDS, fold

# UTF-32's little-endian mark begins with UTF-16's, so it is tried first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_CHOICES = (
    ("utf-8", "UTF-8"),
    ("utf-16", "UTF-16"),
    ("cp1252", "Western (Windows-1252)"),
    ("gb18030", "Simplified Chinese (GBK)"),
    ("big5", "Traditional Chinese (Big5)"),
    ("cp1251", "Cyrillic (Windows-1251)"),
    ("cp932", "Japanese (Shift JIS)"),
)
_NOT_TEXT = {
    b"%PDF": "a PDF",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"\x1f\x8b": "an archive",
}
# Windows's, DOS's and older systems' code pages for the languages whose headers are known.
_CODE_PAGES = ("cp1252", "gb18030", "cp1251", "big5", "koi8-r", "cp866", "cp850", "mac-roman")
_SAMPLE_BYTES = 65_536
_INVISIBLE = re.compile(
    r"[\ufeff\u200b\ud800-\udfff]|\x1b\[[\d;]{0,20}m"
)  # the last is a terminal's colour code


def decode(data: bytes, encoding: str | None) -> tuple[str, list[Notice]]:
    """The text, with a warning if the encoding had to be worked out."""
    for start, kind in _NOT_TEXT.items():
        if data.startswith(start):
            raise ReadError(f"This is {kind}. Give the table as text, CSV or a workbook.")
    notices = []
    encoding = encoding or _evident(data)
    if encoding is None and (mended := _mended_utf8(data)):
        data, encoding = mended.encode(), "utf-8"
        notices.append(
            Notice("encoding_assumed", "Some bytes are not UTF-8 like the rest, and were read as “\ufffd”.")
        )
    if encoding is None:
        encoding = _legacy(data)
        label = dict(_CHOICES).get(encoding, encoding)
        message = f"The file is not UTF-8 and was read as {label}. If names look wrong, give its encoding."
        notices.append(Notice("encoding_assumed", message))
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        row = data.count(b"\n", 0, error.start) + 1
        question = Question(
            "encoding", f"Row {row} is not valid {encoding}. Which encoding is it?", (), _CHOICES
        )
        raise DoubtError([question]) from None
    except (LookupError, ValueError):
        raise ReadError(f"“{encoding}” is not a text encoding. Try utf-8, utf-16, cp1252 or gbk.") from None
    # Loggers pad their last block with NULs, and DOS ended a file with Ctrl-Z.
    text = _INVISIBLE.sub("", text).rstrip("\0\x1a")
    if "\0" in text:
        raise ReadError("This is neither text nor a workbook. Give the table as text, CSV, XLSX or XLS.")
    return text, notices


def _decodes(data: bytes, encoding: str) -> bool:
    try:
        data.decode(encoding)
    except (LookupError, ValueError):
        return False
    return True


def _evident(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:_SAMPLE_BYTES].rstrip(b"\0")
    even, odd = head[::2].count(0), head[1::2].count(0)
    if abs(even - odd) > len(head) / 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    if _decodes(data, "utf-8"):
        return "utf-8"
    declared = re.search(rb"""(?:charset|encoding)=["']?([\w-]{3,20})""", head)
    if declared and _decodes(data, name := declared[1].decode("ascii")):
        return name
    return None


def _mended_utf8(data: bytes) -> str | None:
    """The text, if it is UTF-8 but for a few stray bytes."""
    text = data.decode("utf-8", "replace")
    beyond_ascii = len(text) - len(text.encode("ascii", "ignore"))
    return text if beyond_ascii >= 4 * text.count("\ufffd") else None


def _known_words(data: bytes, encoding: str) -> int:
    """How many header words with letters beyond ASCII appear in this encoding."""
    runs = re.findall(r"[^\W\d_]+", data[:_SAMPLE_BYTES].decode(encoding, "replace"))
    text = fold(" ".join({run for run in runs if not run.isascii()}))
    whole = set(text.split())
    return sum(word in whole if word.isascii() else word in text for word in WORDS if len(word) > 1)


def _legacy(data: bytes) -> str:
    """A table has too few letters for statistics, so its headers or its structure tell the code page."""
    counts = {page: _known_words(data, page) for page in _CODE_PAGES if _decodes(data, page)}
    if any(counts.values()):
        return max(counts, key=lambda page: counts[page])
    if _decodes(data, "gb2312"):
        return "gb18030"
    # Western text has its accents and symbols singly or in pairs; other scripts have them in runs.
    run = re.search(rb"[\x80-\xff]{4}", data)
    if run is None and _decodes(data, "cp1252"):
        return "cp1252"
    from charset_normalizer import from_bytes

    best = from_bytes(data[:_SAMPLE_BYTES]).best()
    return best.encoding if best else "cp1252"
