"""Numbers as people type them: either decimal mark, grouped thousands, a unit after them."""

import math
import re
import unicodedata
from collections.abc import Iterable

from catalog.readers.formats.sheet import Cell

_NUMBER = re.compile(
    r"['~≈]?(?P<sign>[-+−–])?"
    r"(?P<digits>\d{1,3}(?:[ '’]\d{3})+(?:[.,]\d+)?|[.,]?\d[\d.,]*)(?P<exponent>[eE][-+]?\d+)?"
    r" ?(?P<unit>%|[^\W\d_][^\d(]{0,6}?)?(?: ?\(.*|[ /]\d{1,2}[sS])?"
)
_BLANKS = frozenset({"", "-", "--", "---", "–", "—", "/", "?", "n/a", "na", "#n/a", "nan", "null", "none"})
_GROUPED = {mark: re.compile(rf"[1-9]\d{{0,2}}(?:\{mark}\d{{3}})+") for mark in ".,"}
_OTHER_MARK = {".": ",", ",": "."}
_LONGEST_CELL = 60
# No measurement comes near these, and within them no product of a few figures overflows.
_LARGEST, _SMALLEST = 1e12, 1e-12


class AmbiguousNumberError(ValueError):
    """Such as 1,234 where the decimal mark is not known."""


def _match(cell: str) -> re.Match[str] | None:
    if len(cell) > _LONGEST_CELL:
        return None
    return _NUMBER.fullmatch(cell if cell.isascii() else unicodedata.normalize("NFKC", cell))


def is_number(cell: Cell) -> bool:
    return not isinstance(cell, str) or _match(cell) is not None


def is_figure(cell: Cell) -> bool:
    """A number, or a temperature or angle such as 41 °C."""
    return is_number(re.sub(r"\s?[°º℃][CF]?$", "", cell) if isinstance(cell, str) else cell)


def is_blank(cell: Cell) -> bool:
    return isinstance(cell, str) and cell.lower() in _BLANKS


def _evident_mark(digits: str) -> str | None:
    """The decimal mark that these digits prove, if any."""
    mark = max(".,", key=digits.rfind)
    if mark not in digits:
        return None
    if digits.count(mark) > 1:
        return _OTHER_MARK[mark] if _GROUPED[mark].fullmatch(digits) else None
    return None if _GROUPED[mark].fullmatch(digits) else mark


def decimal_marks(cells: Iterable[Cell]) -> set[str]:
    """The decimal marks that some cell proves."""
    matches = (_match(cell) for cell in cells if isinstance(cell, str))
    return {mark for match in matches if match and (mark := _evident_mark(match["digits"]))}


def parse_number(cell: Cell, mark: str | None) -> tuple[float, str]:
    """The value, NaN if there is none, and the unit written after it. `mark` settles cases like 1,234."""
    value, unit = _parse_text(cell, mark) if isinstance(cell, str) else (cell, "")
    if not abs(value) < _LARGEST:
        return math.nan, ""
    return (value if abs(value) > _SMALLEST else 0.0), unit


def _parse_text(cell: str, mark: str | None) -> tuple[float, str]:
    if mark == "." and "_" not in cell:
        try:
            return float(cell), ""
        except ValueError:
            pass
    match = _match(cell)
    if match is None:
        return math.nan, ""
    digits = re.sub("[ '’]", "", match["digits"])
    mark = _evident_mark(digits) or mark
    if mark is None and digits.count(".") + digits.count(",") == 1:
        raise AmbiguousNumberError(cell)
    mark = mark or "."
    whole, _, fraction = digits.partition(mark)
    grouping = _OTHER_MARK[mark]
    if _GROUPED[grouping].fullmatch(whole):
        whole = whole.replace(grouping, "")
    try:
        value = float(f"{whole}.{fraction}{match['exponent'] or ''}")
    except ValueError:
        return math.nan, ""
    return (value if match["sign"] in (None, "+") else -value), match["unit"] or ""
