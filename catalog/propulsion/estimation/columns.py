"""Frozen dataclasses whose fields are equally long arrays, or such dataclasses."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import fields, replace
from typing import Any, TypeVar

import numpy as np

from catalog.propulsion.units import Array

Table = TypeVar("Table", bound=Any)


def column(values: Iterable[float | None]) -> Array:
    """NaN stands for a figure that is unknown, or is not a positive number."""
    numbers = np.array(list(values), dtype=float)
    return np.where(np.isfinite(numbers) & (numbers > 0), numbers, np.nan)


def known_or(values: Array, fallback: Array | float) -> Array:
    return np.where(np.isnan(values), fallback, values)


def take(table: Table, rows: Any) -> Table:
    return _combine(lambda values: values[rows], table)


def row(table: Table, index: int) -> Table:
    """One row, in plain Python numbers."""
    return _combine(lambda values: values[index].item(), table)


def join(tables: Sequence[Table]) -> Table:
    return _combine(lambda *parts: np.concatenate(parts), *tables)


def _combine(function: Callable[..., Any], *tables: Any) -> Any:
    if isinstance(tables[0], np.ndarray):
        return function(*tables)
    names = [field.name for field in fields(tables[0])]
    return replace(tables[0], **{n: _combine(function, *(getattr(t, n) for t in tables)) for n in names})
