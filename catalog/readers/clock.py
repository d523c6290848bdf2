"""A log's column of times, in seconds."""

import re

import numpy as np

from catalog.propulsion.units import Array
from catalog.readers.formats.sheet import Cell
from catalog.readers.headers import words_of
from catalog.readers.numbers import parse_number
from catalog.readers.samples import known_median
from catalog.readers.tables import Column

_TIME_OF_DAY = re.compile(r"(\d{1,2}):(\d\d):(\d\d(?:[.,]\d+)?)")
_SECONDS = {
    **dict.fromkeys(("s", "sec", "seconds", "с"), 1.0),
    **dict.fromkeys(("ms", "msec", "millis", "milliseconds", "мс"), 1e-3),
    **dict.fromkeys(("us", "μs", "micros"), 1e-6),
    "min": 60.0,
}
_LONGEST_BARE_STEP = 2.0  # beyond it, times with no unit may as well be milliseconds as seconds


def read_seconds(column: Column) -> Array:
    """All NaN if the unit is in doubt, or if the times do not follow one another."""
    factor = next((_SECONDS[word] for word in words_of(column.header) if word in _SECONDS), None)
    seconds = np.fromiter((_seconds(cell, factor or 1) for cell in column.cells), float, len(column.cells))
    steps = np.diff(seconds)
    in_order = np.count_nonzero(steps >= 0) >= 0.9 * len(steps)
    clear = factor is not None or not known_median(steps) > _LONGEST_BARE_STEP
    return seconds if in_order and clear else np.full(len(seconds), np.nan)


def _seconds(cell: Cell, factor: float) -> float:
    if isinstance(cell, str) and ":" in cell and (clock := _TIME_OF_DAY.search(cell)):
        return 3600 * int(clock[1]) + 60 * int(clock[2]) + float(clock[3].replace(",", "."))
    number, unit = parse_number(cell, "," if isinstance(cell, str) and "," in cell else ".")
    return number * _SECONDS.get(unit, factor)
