"""Where a trend misses in one corner of the catalog, the parts in that corner say by how much."""

from dataclasses import dataclass

import numpy as np

from catalog.propulsion.units import Array, Floats

# The trend itself counts as this many identical neighbours, and is all that remains far from any part.
_TREND_WEIGHT = 1.0
_LARGEST_MISS = 1.0
# Parts are alike while the logarithm of each figure differs by about this much or less.
_WIDTHS = {
    "diameter": 0.2,
    "pitch_ratio": 0.2,
    "blades": 0.3,
    "mass": 0.3,
    "kv": 0.3,
    "thrust": 0.4,
    "stator_diameter": 0.12,
    "stator_height": 0.2,
}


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

    @classmethod
    def nothing(cls) -> "Similar":
        return cls([], [])

    def factor(self, places: Array) -> Array:
        weights = self._weights(places)
        return np.exp(weights @ self.misses / (weights.sum(axis=1) + _TREND_WEIGHT))

    def percentile_factor(self, place: Array, percentile: float, by_trend: float) -> float:
        """That percentile of the neighbours' factors at one place, drawn towards the trend's own."""
        weights = self._weights(place)[0]
        if not (total := weights.sum()):
            return by_trend
        order = np.argsort(self.misses)
        shares = (np.cumsum(weights[order]) - weights[order] / 2) / total
        local = np.interp(percentile / 100, shares, np.take(self.misses, order))
        return float(np.exp((total * local + _TREND_WEIGHT * np.log(by_trend)) / (total + _TREND_WEIGHT)))

    def _weights(self, places: Array) -> Array:
        known = np.reshape(self.places, (-1, places.shape[1]))
        return np.exp(-0.5 * ((places[:, None, :] - known) ** 2).sum(axis=2))
