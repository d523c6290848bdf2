"""Frozen dataclasses whose fields are equally long arrays."""

from collections.abc import Iterable, Sequence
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
    return replace(table, **{field.name: getattr(table, field.name)[rows] for field in fields(table)})


def join(tables: Sequence[Table]) -> Table:
    names = [field.name for field in fields(tables[0])]
    return replace(tables[0], **{name: np.concatenate([getattr(t, name) for t in tables]) for name in names})
