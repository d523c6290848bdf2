"""What to tell the user of a table that lacks a column of a test: a question if an answer could mend it."""

import re
from itertools import combinations, product

import numpy as np

from catalog.propulsion.units import Array
from catalog.readers.columns import ask_about
from catalog.readers.errors import Question
from catalog.readers.headers import Certainty, mentioned, split_unit
from catalog.readers.numbers import is_number, parse_number
from catalog.readers.quantities import UNITS
from catalog.readers.tables import Column, Table

_NEEDS = {"thrust": {"thrust"}, "current or power": {"current", "power"}}
_WEIGHT = re.compile("weight|mass|gewicht|poids|masa|peso|вес|масса|重量", re.IGNORECASE)
_TOGETHER = 0.7  # the least correlation of thrust with current or power through a sweep
_LISTED = 8
_MOST_QUESTIONS = 30


def what_is_missing(table: Table, meanings: set[str | None]) -> tuple[str, tuple[Question, ...]] | None:
    """A message, and the questions that could save the table. None if nothing is missing."""
    missing = {name: any_of for name, any_of in _NEEDS.items() if not any_of & meanings}
    if not missing:
        return None
    lacks = " and no ".join(f"{name} column" for name in missing)
    message = f"{table.where}: the table has no {lacks} with figures, so it is not a test."
    if headers := [f"“{column.header[:40]}”" for column in table.columns if column.header]:
        message += f" Its headers are {', '.join(headers[:_LISTED])}{' and more' * (len(headers) > _LISTED)}."
    if "ct" in meanings or "cp" in meanings:
        return f"{message} A propeller's coefficients need rpm, CT and CP.", ()
    wanted = set().union(*missing.values())
    doubtful = [column for column in table.columns if _may_be(column, wanted)]
    if len(doubtful) > _MOST_QUESTIONS or not _could_settle(table, doubtful, wanted):
        return message, ()
    return message, tuple(
        ask_about(table, column, "what does it hold, and in what unit?") for column in doubtful
    )


def _may_be(column: Column, wanted: set[str]) -> bool:
    """A load cell's reading may be headed "Weight", and a measurement "Peak current"."""
    if column.is_answered or not any(map(is_number, column.samples)):
        return False
    unit = split_unit(column.header)[1]
    if column.sense.meaning is None:
        return unit not in UNITS["diameter"]
    if column.sense.meaning == "ignore":
        weighs = "thrust" in wanted and _WEIGHT.search(column.header)
        return unit != "other" and bool(weighs or mentioned(column.header) & wanted)
    # "Tension" with no unit was taken for a voltage.
    return column.sense.meaning == "voltage" and column.sense.certainty < Certainty.NAMED and unit is None


def _could_settle(table: Table, doubtful: list[Column], wanted: set[str]) -> bool:
    """Whether some answer gives a thrust and a load that move together."""
    if len(table.row_numbers) < 2:
        return False
    present = [c for c in table.columns if c.sense.meaning in {"thrust", "current", "power"} - wanted]
    pairs = product(present, doubtful) if present else combinations(doubtful, 2)
    # Only the first rows of an unknown column are kept, and a log begins at rest.
    return any(
        len(one.samples) < len(table.row_numbers) or _move_together(_figures(one), _figures(other))
        for one, other in pairs
    )


def _figures(column: Column) -> Array:
    return np.array([parse_number(cell, ".")[0] for cell in column.samples])


def _move_together(one: Array, other: Array) -> bool:
    known = ~np.isnan(one + other)
    one, other = one[known], other[known]
    if len(one) < 2 or not (np.ptp(one) > 0 and np.ptp(other) > 0):
        return False
    return bool(abs(np.corrcoef(one, other)[0, 1]) >= _TOGETHER)
