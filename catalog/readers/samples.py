"""The rows of one test as arrays, while they are being reduced and checked."""

from collections.abc import Iterable
from dataclasses import dataclass, fields

import numpy as np

from catalog.propulsion.units import Array

_LISTED_ROWS = 8


@dataclass(frozen=True, eq=False)
class Samples:
    """SI units; NaN means unknown. `row` is each sample's row in the file."""

    row: Array
    throttle: Array
    voltage: Array
    current: Array
    thrust: Array
    rpm: Array
    torque: Array
    printed_power: Array

    def __len__(self) -> int:
        return len(self.row)

    def __getitem__(self, which: Array) -> "Samples":
        return Samples(*(column[which] for column in self.columns()))

    def columns(self) -> list[Array]:
        return [getattr(self, field.name) for field in fields(self)]

    @property
    def power(self) -> Array:
        return self.voltage * self.current


def list_rows(rows: Iterable[float]) -> str:
    numbers = sorted(int(row) for row in rows)
    more = f" and {len(numbers) - _LISTED_ROWS:,} more" if len(numbers) > _LISTED_ROWS else ""
    return f"row{'s' * (len(numbers) > 1)} {', '.join(map(str, numbers[:_LISTED_ROWS]))}{more}"


def known_median(values: Array, otherwise: float = np.nan) -> float:
    known = values[~np.isnan(values)]
    return float(np.median(known)) if known.size else otherwise
