"""What the autopilot parameters need to know about a design."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

LAYOUTS = ("quad", "tri", "hexa", "octo", "y6", "x8")
CHEMISTRIES = ("LiPo", "LiHV", "Li-ion")
SEA_LEVEL_AIR_DENSITY = 1.225


@dataclass(frozen=True, kw_only=True)
class Vehicle:
    """One design. Raises ValueError, naming the field, for a figure that no vehicle can have."""

    title: str
    layout: str
    cells: int  # in series
    chemistry: str
    capacity_mah: float  # of the whole battery, as labelled
    thrust_ratio: float  # hover thrust / thrust at full throttle, with no throttle limit, half-empty pack
    fresh_thrust_ratio: float  # the same on a fresh pack
    throttle_limit: float | None = None  # share of full output that keeps the motor within its current limit
    bench_throttle_pct: Sequence[float] = ()  # NaN where the test does not say
    bench_thrust_n: Sequence[float] = ()
    air_density: float = SEA_LEVEL_AIR_DENSITY  # kg/m³, of the air in which the thrust ratios hold

    def __post_init__(self) -> None:
        if self.layout not in LAYOUTS:
            raise ValueError(f"layout must be one of {', '.join(LAYOUTS)}, not {self.layout!r}")
        if self.chemistry not in CHEMISTRIES:
            raise ValueError(f"chemistry must be one of {', '.join(CHEMISTRIES)}, not {self.chemistry!r}")
        for name in ("cells", "capacity_mah", "thrust_ratio", "fresh_thrust_ratio", "air_density"):
            value = getattr(self, name)
            if not 0 < value < math.inf:
                raise ValueError(f"{name} must be a finite number above zero, not {value}")
        if self.cells != int(self.cells):
            raise ValueError(f"cells must be a whole number, not {self.cells}")
        if self.throttle_limit is not None and not 0 < self.throttle_limit <= 1:
            raise ValueError(f"throttle_limit must be above 0 and at most 1, not {self.throttle_limit}")
        if len(self.bench_throttle_pct) != len(self.bench_thrust_n):
            raise ValueError("bench_throttle_pct and bench_thrust_n must have the same length")
