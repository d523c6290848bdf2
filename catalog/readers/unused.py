"""Accounting for each column of figures that a test does not use."""

from catalog.readers.columns import Figures, unknown_columns
from catalog.readers.headers import mentioned
from catalog.readers.numbers import is_figure
from catalog.readers.quantities import MEASURED
from catalog.readers.records import Notice
from catalog.readers.tables import Column, Table

_LISTED = 12


def unused_columns(table: Table, figures: Figures) -> list[Column]:
    """Columns of figures that were not read, other than those that the user said to ignore."""
    used = {column.position for column in figures.sources.values()}
    return [
        column
        for column in table.columns
        if column.position not in used
        and not (column.is_answered and column.sense.meaning == "ignore")
        and any(map(is_figure, column.samples))
    ]


def unused_notices(table: Table, figures: Figures) -> list[Notice]:
    """A warning for the unused columns that may matter. An efficiency or a temperature does not."""
    missing = set(MEASURED) - figures.values.keys()
    if {"voltage", "current"} <= figures.values.keys():
        missing.discard("power")
    unknown = unknown_columns(table)
    others = [
        column
        for column in unused_columns(table, figures)
        if column.sense.meaning == "ignore" and mentioned(column.header) & missing
    ]
    return [
        Notice("column_unused", f"{table.where}: {_listed(columns)} {outcome}. Name any that should be used.")
        for columns, outcome in ((unknown, "could not be recognised"), (others, "did not seem to be needed"))
        if columns
    ]


def _listed(columns: list[Column]) -> str:
    more = f" and {len(columns) - _LISTED} more" if len(columns) > _LISTED else ""
    return ", ".join(map(str, columns[:_LISTED])) + more
