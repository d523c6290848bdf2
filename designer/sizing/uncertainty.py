"""The range on a hover time. See "The range on a hover time" in docs/accuracy.md.

Each doubt is the error that four cases in five stay within, as `manage.py validate` gives it. Doubts add in
quadrature, as logarithms.
"""

import math

# Flown over predicted time for the flown vehicles whose Kv is known, and the factor for the others.
HOVER_RANGE = (0.86, 1.16)
FACTOR_WITHOUT_KV = 1.28
# The doubt in bench power: how far one test strays from the others of its parts ("measured"), and the error
# for a motor known from its datasheet ("estimated") or its label ("described"). A conversion's is assumed.
POWER_DOUBT = {"measured": 0.07, "converted": 0.09, "estimated": 0.11, "described": 0.15}
# And for each factor of e by which hover lies below the lowest bench thrust.
EXTRAPOLATION_DOUBT = 0.22
_CORRECTED_DOUBT = 0.1  # assumed, in place of all these, for a build whose owner has timed a hover


def hover_range(evidence: str, kv_known: bool, below_bench: float, corrected: bool) -> tuple[float, float]:
    """Factors on a hover time. `below_bench` is the lowest measured thrust over the hover's."""
    spread = math.hypot(
        math.log(HOVER_RANGE[1] if kv_known else FACTOR_WITHOUT_KV),
        math.log1p(POWER_DOUBT[evidence]),
        EXTRAPOLATION_DOUBT * math.log(max(below_bench, 1.0)),
    )
    spread = _CORRECTED_DOUBT if corrected else spread
    return math.exp(-spread), math.exp(spread)
