"""What the user says about a file that cannot speak for itself."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from catalog.readers.errors import ReadError
from catalog.readers.quantities import UNITS
from catalog.readers.throttle import scale_ends

DECIMAL_MARKS = {".": ".", "point": ".", ",": ",", "comma": ","}
TARE_REPLIES = {"subtract": True, "keep": False}
MAX_VOLTAGE_V = 1000.0
_LARGEST_READING = 1e9
_UNIT_SPELLINGS = {"gf": "g", "kg": "kgf", "lb": "lbf", "ozf": "oz", "µs": "us", "μs": "us", "percent": "%"}
# What `Answers.parse` takes after the columns, in order. These are also the names of flags and form fields.
SETTINGS = ("voltage_v", "decimal", "encoding", "tare", "rest_reading")


@dataclass(frozen=True)
class ColumnAnswer:
    """`column` is a header, or a position counted from 1. It applies to every table in the file."""

    column: str
    meaning: str
    unit: str | None = None

    def __post_init__(self) -> None:
        if self.meaning not in UNITS:
            raise ReadError(f"Column {self.column}: “{self.meaning}” is not one of {', '.join(UNITS)}.")
        is_scale = self.meaning == "throttle" and scale_ends(self.unit or "")
        if self.unit is not None and self.unit not in UNITS[self.meaning] and not is_scale:
            known = ", ".join(UNITS[self.meaning]) or "it takes none"
            raise ReadError(f"Column {self.column}: “{self.unit}” is not a unit of {self.meaning} ({known}).")

    @classmethod
    def parse(cls, text: str) -> "ColumnAnswer":
        """From `3=thrust:N`, `pull=thrust:g` or `T=ignore`."""
        column, _, reply = text.rpartition("=")
        if not column.strip():
            raise ReadError(f"“{text}” should look like 3=thrust:N or pull=thrust:g.")
        meaning, _, unit = (part.strip().lower() for part in reply.partition(":"))
        spellings = {known.lower(): known for known in UNITS.get(meaning, ())}
        unit = _UNIT_SPELLINGS.get(unit, unit)
        return cls(column.strip(), meaning, spellings.get(unit, unit) or None)


@dataclass(frozen=True)
class Answers:
    """Bad values raise ReadError.

    `voltage_v` is used only where a table has none. `tare` says whether to subtract the thrust read at
    rest; left at None, it is subtracted only where it flatters the motor. `rest_reading` is what a scale
    shows with the motor at rest, in the thrust column's unit, for a reading that falls as the motor pulls.
    """

    columns: tuple[ColumnAnswer, ...] = ()
    voltage_v: float | None = None
    decimal: str | None = None
    encoding: str | None = None
    tare: bool | None = None
    rest_reading: float | None = None

    def __post_init__(self) -> None:
        if self.voltage_v is not None and not 0 < self.voltage_v <= MAX_VOLTAGE_V:
            raise ReadError(f"The voltage must be a number above 0 and at most {MAX_VOLTAGE_V:g}.")
        if self.rest_reading is not None and not 0 < self.rest_reading < _LARGEST_READING:
            raise ReadError("The reading at rest must be a number above 0, with no unit.")
        if self.decimal not in (None, ".", ","):
            raise ReadError(f"The decimal mark must be “point” or “comma”, not “{self.decimal}”.")

    @classmethod
    def parse(
        cls,
        columns: Iterable[str] = (),
        voltage_v: str | float | None = None,
        decimal: str | None = None,
        encoding: str | None = None,
        tare: str | None = None,
        rest_reading: str | float | None = None,
    ) -> "Answers":
        """From command-line flags. Empty values count as not given."""
        mark = DECIMAL_MARKS.get(decimal.lower(), decimal) if decimal else None
        if tare and tare not in TARE_REPLIES:
            raise ReadError(f"The tare must be “subtract” or “keep”, not “{tare}”.")
        named = tuple(map(ColumnAnswer.parse, columns))
        subtract = TARE_REPLIES.get(tare or "")
        return cls(named, _number(voltage_v), mark, encoding or None, subtract, _number(rest_reading))

    @classmethod
    def from_replies(cls, replies: Mapping[str, str]) -> "Answers":
        """From a form: `{question.key: reply}`. Empty replies and other keys are passed over."""
        columns = [
            f"{key.removeprefix('column:')}={reply}"
            for key, reply in replies.items()
            if key.startswith("column:") and reply
        ]
        return cls.parse(columns, *map(replies.get, SETTINGS))


def _number(reply: str | float | None) -> float | None:
    """NaN for a reply that is no number."""
    try:
        return None if reply in (None, "") else float(str(reply).replace(",", "."))
    except ValueError:
        return math.nan
