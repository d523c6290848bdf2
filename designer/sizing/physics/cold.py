"""What cold does to a pack. See "Cold" in docs/flights.md."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache

import numpy as np

from catalog.propulsion.units import Array, Floats
from designer.sizing.physics.battery import Packs

KEEP_WARM_BELOW_C = 10.0
_RATED_AT_C = 25.0
_KELVIN = 273.15
# A pack warms as it works. Assumed: its resistance is that of a pack this much warmer than at take-off.
_SELF_HEATING_K = 10.0
# Li-ion: an LG HG2 as tested by Kollmeyer, McMaster University. LiPo and LiHV: assumed.
_LIPO_ARRHENIUS_K, _LIION_ARRHENIUS_K = 3800.0, 2500.0
# The share of the label's capacity. Under −10 °C LiPo is assumed to fall as Li-ion does, and under −20 °C
# both are assumed.
_TEMPERATURES_C = (-60, -40, -20, -10, 0, 10, _RATED_AT_C)
_LIPO_SHARES = (0.05, 0.2, 0.68, 0.93, 0.98, 1.0, 1.0)
_LIION_SHARES = (0.05, 0.2, 0.61, 0.83, 0.91, 0.94, 1.0)


@lru_cache(maxsize=256)
def capacity_share(temperature_c: float) -> Array:
    """By chemistry. A warm pack gets no more than its label, and the paper's ideal pack feels nothing."""
    lipo, liion = (np.interp(temperature_c, _TEMPERATURES_C, s) for s in (_LIPO_SHARES, _LIION_SHARES))
    return np.array([lipo, lipo, liion, 1.0])


@lru_cache(maxsize=256)
def resistance_factor(temperature_c: float) -> Array:
    """By chemistry, over the resistance at 25 °C."""
    working_k = min(temperature_c + _SELF_HEATING_K, _RATED_AT_C) + _KELVIN
    chill = 1 / working_k - 1 / (_RATED_AT_C + _KELVIN)
    lipo, liion = math.exp(_LIPO_ARRHENIUS_K * chill), math.exp(_LIION_ARRHENIUS_K * chill)
    return np.array([lipo, lipo, liion, 1.0])


def at_temperature(packs: Packs, temperature_c: Floats) -> Packs:
    """The same packs, with the capacity and resistance that they have when they take off this warm.

    Either the packs or the temperature may be a column.
    """

    def factor(by_chemistry: Callable[[float], Array]) -> Floats:
        if np.ndim(temperature_c):
            return np.array([by_chemistry(one)[packs.chemistry] for one in temperature_c.tolist()])
        return by_chemistry(temperature_c)[packs.chemistry]

    return replace(
        packs,
        capacity_ah=packs.capacity_ah * factor(capacity_share),
        resistance_ohm=packs.resistance_ohm * factor(resistance_factor),
    )
