"""`designer.sizing.prices`. It has no successor: today's estimates are typical prices, and these are dear."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from catalog.propulsion.units import Array, Floats

_DEAR_QUANTILE = 0.9
_FEWEST_PRICES = 5


@dataclass(frozen=True)
class DearPrice:
    """A price that nine in ten priced parts of that size stay under, so that unknown never looks cheap."""

    exponent: float
    scale: float

    @classmethod
    def fit(cls, sizes: Sequence[float], prices: Sequence[float | None]) -> "DearPrice":
        known = np.array([pair for pair in zip(sizes, prices, strict=True) if pair[1]], float).reshape(-1, 2)
        if len(np.unique(known[:, 0])) < _FEWEST_PRICES:
            return cls(0.0, 2 * float(known[:, 1].max(initial=0.5)))
        log_size, log_price = np.log(known).T
        exponent = max(float(np.polyfit(log_size, log_price, 1)[0]), 0.0)
        return cls(exponent, float(np.exp(np.quantile(log_price - exponent * log_size, _DEAR_QUANTILE))))

    def __call__(self, size: Floats) -> Floats:
        return self.scale * size**self.exponent


def ranking_prices(sizes: Sequence[float], prices: Sequence[float | None]) -> Array:
    dear = DearPrice.fit(sizes, prices)
    return np.array([price or dear(size) for size, price in zip(sizes, prices, strict=True)], float)
