"""The battery plug and leads. See "Equipment and wiring" in docs/practical-method.md."""

from collections.abc import Sequence

import numpy as np

from catalog.propulsion.units import Floats
from designer.sizing.parts import WiringPart

# Makers' charts are cautious: 5 inch quads peak near 180 A on a 40 A plug.
_PEAK_OVER_RATING = 4.5
_SUSTAINED_MARGIN = 1.25
# Assumed: a pack of this mass is sold with a plug for more than this current.
_LARGE_PACK_KG, _LARGE_PACK_A = 0.15, 16.0
# Assumed for each ampere of rating, where the catalog has no figure. Wire is by the metre.
_GRAMS_PER_A = {"plug": 0.18, "wire": 0.6}
_USD_PER_A = {"plug": 0.04, "wire": 0.07}
_LEAD_OVER_PLUG = 0.75  # in rating, at least: an XT60 comes on 14 AWG or thicker
_LEAD_OVER_WHEELBASE = 0.8  # both conductors together


def rated_current_a(working_a: Floats, peak_a: Floats, pack_kg: Floats) -> Floats:
    """The continuous rating that the plug and the leads need."""
    least_a = np.where(pack_kg > _LARGE_PACK_KG, _LARGE_PACK_A, 0.0)
    return np.maximum(np.maximum(_SUSTAINED_MARGIN * working_a, peak_a / _PEAK_OVER_RATING), least_a)


def lead_length_m(wheelbase_m: Floats) -> Floats:
    return _LEAD_OVER_WHEELBASE * wheelbase_m


class WiringSizes:
    """The catalog's plugs, or its gauges of wire, weakest first."""

    def __init__(self, kind: str, wiring: Sequence[WiringPart]) -> None:
        self.parts = sorted((part for part in wiring if part.kind == kind), key=lambda p: p.continuous_a)
        self._rating_a = np.array([part.continuous_a for part in self.parts])
        self.mass_kg = np.array([p.mass_g or _GRAMS_PER_A[kind] * p.continuous_a for p in self.parts]) / 1000
        self.price_usd = np.array([p.price_usd or _USD_PER_A[kind] * p.continuous_a for p in self.parts])
        self.estimated = np.array([part.price_usd is None for part in self.parts], bool)

    def choose(self, current_a: Floats) -> tuple[Floats, Floats]:
        """The weakest that carries a current, and how many of it: several, if the strongest does not."""
        current_a = np.minimum(current_a, 1e5)
        count = np.maximum(np.ceil(current_a / self._rating_a[-1]), 1)
        return np.minimum(np.searchsorted(self._rating_a, current_a / count), len(self.parts) - 1), count

    def lead_current_a(self, current_a: Floats) -> Floats:
        """For plugs: the rating that the leads need, to carry this current and to suit the plug for it."""
        if not self.parts:
            return current_a
        return np.maximum(current_a, _LEAD_OVER_PLUG * self._rating_a[self.choose(current_a)[0]])

    def cost_usd(self, current_a: Floats, amount: Floats) -> tuple[Floats, Floats]:
        """The price of `amount` plugs or metres, and the part of it that is an estimate."""
        if not self.parts:
            return 0.0, 0.0
        index, count = self.choose(current_a)
        usd = count * np.round(self.price_usd[index] * amount, 2)
        return usd, usd * self.estimated[index]
