"""Dataclasses whose fields are equally long arrays: one code path serves one design or 100,000."""

from collections.abc import Sequence
from typing import Any, TypeVar

import numpy as np

T = TypeVar("T")


def take(table: T, index: Any) -> T:
    """The same table with every column indexed."""
    return type(table)(*(_pick(column, index) for column in _columns(table)))


def row(table: T, index: int) -> T:
    """One row, as Python numbers."""
    return type(table)(
        *(
            column.item(index) if isinstance(column, np.ndarray) else row(column, index)
            for column in _columns(table)
        )
    )


def stack(tables: Sequence[T]) -> T:
    """Rows or tables of one kind, one after another."""
    columns = zip(*map(_columns, tables), strict=True)
    return type(tables[0])(*(stack(parts) if _is_table(parts[0]) else np.hstack(parts) for parts in columns))


def _is_table(value: Any) -> bool:
    return hasattr(value, "__dataclass_fields__")


def _columns(table: Any) -> list[Any]:
    return [getattr(table, name) for name in table.__dataclass_fields__]


def _pick(column: Any, index: Any) -> Any:
    return column[index] if isinstance(column, np.ndarray) else take(column, index)
