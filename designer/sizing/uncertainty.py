"""The range on a hover time. See "The range on a hover time" in docs/accuracy.md."""

import math

# Flown over predicted hover time, for four in five flown vehicles: see `manage.py validate`.
HOVER_RANGE = (0.82, 1.28)
POWER_DOUBT = {"measured": 0.0, "converted": 0.06, "estimated": 0.12}
EXTRAPOLATION_DOUBT = 0.22


def hover_range(evidence: str, motor_known: bool, mass_kg: float, below_bench: float) -> tuple[float, float]:
    """Factors on a hover time. `below_bench` is the lowest measured thrust over the hover's."""
    doubt = math.hypot(
        math.log1p(POWER_DOUBT[evidence]), EXTRAPOLATION_DOUBT * math.log(max(below_bench, 1.0))
    )
    low, high = (math.exp(math.hypot(math.log(factor), doubt)) for factor in HOVER_RANGE)
    return 1 / low, high
