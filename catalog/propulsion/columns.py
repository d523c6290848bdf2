"""Dataclasses whose fields are equally long arrays: one code path serves one design or 100,000."""

from collections.abc import Callable, Iterable, Sequence
from functools import cache
from operator import attrgetter
from typing import Any, TypeVar, cast

import numpy as np

from catalog.propulsion.units import Array

T = TypeVar("T")


def column(values: Iterable[float | None]) -> Array:
    """NaN stands for a figure that is unknown, or is not a positive number."""
    numbers = np.array(list(values), dtype=float)
    return np.where(np.isfinite(numbers) & (numbers > 0), numbers, np.nan)


def known_or(values: Array, fallback: Array | float) -> Array:
    return np.where(np.isnan(values), fallback, values)


def take(table: T, index: Any) -> T:
    """The same table with every column indexed. A plain value in place of a column holds for every row."""
    return type(table)(
        *[
            c[index] if isinstance(c, np.ndarray) else take(c, index) if _is_table(c) else c
            for c in _columns(table)
        ]
    )


def view(table: T, index: Any) -> T:
    """Like `take`, but a column is only indexed when it is first read."""
    lazy = object.__new__(_lazy_kind(cast(Any, type(table))))
    vars(lazy).update(_table=table, _index=index)
    return cast(T, lazy)


class _LazyColumn:
    def __init__(self, name: str) -> None:
        self._name = name

    def __get__(self, lazy: Any, kind: Any = None) -> Any:
        column = getattr(lazy._table, self._name)
        if isinstance(column, np.ndarray):
            column = column[lazy._index]
        elif _is_table(column):
            column = view(column, lazy._index)
        lazy.__dict__[self._name] = column
        return column


@cache
def _lazy_kind(kind: Any) -> Any:
    return type(kind.__name__, (kind,), {name: _LazyColumn(name) for name in kind.__dataclass_fields__})


def table_of(rows: Sequence[T]) -> T:
    """Rows of plain numbers as one table. There must be at least one."""
    return type(rows[0])(*(np.array(values) for values in zip(*map(_columns, rows), strict=True)))


def row(table: T, index: int) -> T:
    """One row, as Python numbers."""
    return type(table)(
        *[
            c.item(index) if isinstance(c, np.ndarray) else row(c, index) if _is_table(c) else c
            for c in _columns(table)
        ]
    )


def numbers(table: T) -> T:
    """A table of one row, made of scalars or of arrays without a shape, as Python numbers."""
    return type(table)(*(np.asarray(column).item() for column in _columns(table)))


def blocks(count: int, most: int) -> list[slice]:
    """So many rows, at most `most` at a time. There is always one block, so that `stack` has a table."""
    return [slice(start, start + most) for start in range(0, count or 1, most)]


def stack(tables: Sequence[T]) -> T:
    """Rows or tables of one kind, one after another."""
    columns = zip(*map(_columns, tables), strict=True)
    return type(tables[0])(*(stack(parts) if _is_table(parts[0]) else np.hstack(parts) for parts in columns))


def stable_order(keys: Array) -> Array:
    """Of integers from 0 up. NumPy sorts narrow integers by radix, which is several times faster."""
    return np.argsort(keys.astype(np.min_scalar_type(keys.max(initial=0))), kind="stable")


def earlier_equals(keys: Array) -> Array:
    """For each integer key, how many equal ones come before it."""
    order = stable_order(keys)
    counts = np.empty(len(keys), dtype=int)
    counts[order] = np.arange(len(keys)) - np.searchsorted(keys[order], keys[order])
    return counts


def _is_table(value: Any) -> bool:
    return hasattr(value, "__dataclass_fields__")


def _columns(table: Any) -> tuple[Any, ...]:
    return _reader(table.__class__)(table)


@cache
def _reader(kind: Any) -> Callable[[Any], tuple[Any, ...]]:
    return attrgetter(*kind.__dataclass_fields__)
