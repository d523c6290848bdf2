"""What the firmware settings need to know about a design or a checked build."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

LAYOUTS = ("quad", "tri", "hexa", "octo", "y6", "x8")
CHEMISTRIES = ("LiPo", "LiHV", "Li-ion")
FIRMWARE_KEYS = ("betaflight", "inav", "ardupilot", "px4")
SEA_LEVEL_AIR_DENSITY = 1.225

_POSITIVE = ("cells", "thrust_ratio", "fresh_thrust_ratio", "air_density")
_POSITIVE_OR_UNKNOWN = ("capacity_mah", "kv", "hover_throttle")


@dataclass(frozen=True, kw_only=True)
class Vehicle:
    """One build. Raises ValueError, naming the field, for a figure that no vehicle can have."""

    title: str
    layout: str
    cells: int  # in series
    chemistry: str
    capacity_mah: float | None  # of the whole battery, as labelled; None if unknown
    thrust_ratio: float  # hover thrust / thrust at the throttle limit (or full throttle), half-empty pack
    fresh_thrust_ratio: float  # the same on a fresh pack
    throttle_limit: float | None = None  # the greatest share of the pack's voltage that a motor may get
    bench_throttle_pct: Sequence[float] = ()  # NaN where the test does not say
    bench_thrust_n: Sequence[float] = ()
    air_density: float = SEA_LEVEL_AIR_DENSITY  # kg/m³, of the air in which the thrust ratios hold
    warnings: Sequence[tuple[str, str]] = ()  # level and message of the build's dangers and cautions
    kv: float | None = None  # rpm/V
    # The share of a half-empty pack's voltage that a motor gets in a hover, whatever the throttle limit.
    hover_throttle: float | None = None
    usual_firmware: str = "ardupilot"  # what most builds of this class fly

    def __post_init__(self) -> None:
        for name, choices in (
            ("layout", LAYOUTS),
            ("chemistry", CHEMISTRIES),
            ("usual_firmware", FIRMWARE_KEYS),
        ):
            if (choice := getattr(self, name)) not in choices:
                raise ValueError(f"{name} must be one of {', '.join(choices)}, not {choice!r}")
        for name in (*_POSITIVE, *_POSITIVE_OR_UNKNOWN):
            value = getattr(self, name)
            if not (name in _POSITIVE_OR_UNKNOWN if value is None else 0 < value < math.inf):
                raise ValueError(f"{name} must be a finite number above zero, not {value}")
        if self.cells != int(self.cells):
            raise ValueError(f"cells must be a whole number, not {self.cells}")
        if self.throttle_limit is not None and not 0 < self.throttle_limit <= 1:
            raise ValueError(f"throttle_limit must be above 0 and at most 1, not {self.throttle_limit}")
        if len(self.bench_throttle_pct) != len(self.bench_thrust_n):
            raise ValueError("bench_throttle_pct and bench_thrust_n must have the same length")

    @property
    def highest_output(self) -> float:
        """The throttle limit, or 1 where there is none."""
        return 1.0 if self.throttle_limit is None else float(self.throttle_limit)
