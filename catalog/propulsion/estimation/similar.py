"""Where a trend misses in one corner of the catalog, the parts in that corner say by how much."""

from dataclasses import dataclass

import numpy as np

from catalog.propulsion.units import Array, Floats

# The trend itself counts as this many identical neighbours, and is all that remains far from any part.
_TREND_WEIGHT = 1.0
_LARGEST_MISS = 1.0
# Parts are alike while the logarithm of each figure differs by about this much or less.
_WIDTHS = {"diameter": 0.2, "pitch_ratio": 0.2, "blades": 0.3, "mass": 0.3, "kv": 0.3, "thrust": 0.4}


def places(**figures: Floats) -> Array:
    """One row per part, in units within which parts are alike."""
    return np.column_stack([np.log(values) / _WIDTHS[name] for name, values in figures.items()])


@dataclass(frozen=True)
class Similar:
    """Known parts: the place of each, and the logarithm of its figure over the trend's."""

    places: list[list[float]]
    misses: list[float]

    @classmethod
    def of(cls, places: Array, factors: Array) -> "Similar":
        known = np.isfinite(places).all(axis=1) & np.isfinite(factors)
        misses = np.clip(np.log(factors[known]), -_LARGEST_MISS, _LARGEST_MISS)
        return cls(places[known].tolist(), misses.tolist())

    def factor(self, places: Array) -> Array:
        known = np.reshape(self.places, (-1, places.shape[1]))
        weights = np.exp(-0.5 * ((places[:, None, :] - known) ** 2).sum(axis=2))
        return np.exp(weights @ self.misses / (weights.sum(axis=1) + _TREND_WEIGHT))
