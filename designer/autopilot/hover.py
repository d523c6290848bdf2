"""The motor output at which a vehicle hovers, and whether a firmware's least output lets it come down.

An output is a share of the ESC's whole throttle range, whatever limit is set. Each firmware's module restates
it in that firmware's own terms. See "Hover output" in docs/autopilot.md.
"""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass

from designer.autopilot.thrust_curve import LOW_THROTTLE_EXPONENT, BenchCurve, NoCurve, read_bench_curve
from designer.autopilot.vehicle import Vehicle

# A least output of this share of the hover output leaves 56 to 65 % of the weight in thrust.
HIGHEST_FLOOR_SHARE = 0.75
# Where we choose the least output, we stay under that.
CHOSEN_FLOOR_SHARE = 0.7
# Estimates further apart than this are warned of: Betaflight's height control trims about twice as much.
MAX_DISAGREEMENT = 0.1


@dataclass(frozen=True)
class Hover:
    """The outputs at which a vehicle hovers."""

    half_empty: float
    fresh: float  # the lower one, so it decides whether the vehicle can descend
    at_most: float  # on a half-empty pack, by the higher estimate where there are two
    guessed: bool  # neither a bench test nor the motor's model stands behind them

    def descends_at(self, output: float) -> bool:
        """Whether the vehicle comes down briskly, even on a fresh pack, with its motors at this output."""
        return output <= HIGHEST_FLOOR_SHARE * self.fresh

    @property
    def safe_floor(self) -> float:
        """The least output to give a mode that controls height."""
        return CHOSEN_FLOOR_SHARE * self.fresh


def estimate_hover(vehicle: Vehicle) -> Hover:
    """By the bench test or by the motor's model, whichever is lower, since too low is the safer error."""
    limit, exponent = vehicle.highest_output, _thrust_exponent(vehicle)
    ratios = (vehicle.thrust_ratio, vehicle.fresh_thrust_ratio)
    estimates = []
    if vehicle.hover_throttle is not None:
        estimates.append([vehicle.hover_throttle * (ratio / ratios[0]) ** (1 / exponent) for ratio in ratios])
    if bench := _bench(vehicle):
        # The ratios are shares of the thrust at the limit, and the bench points of that at full throttle.
        at_limit = bench.thrust_at(limit) if vehicle.hover_throttle is None else limit**exponent
        estimates.append([bench.throttle_for(ratio * at_limit) for ratio in ratios])
    guessed = not estimates
    if guessed:
        estimates.append([limit * ratio ** (1 / exponent) for ratio in ratios])
    half_empty, fresh = (float(min(outputs)) for outputs in zip(*estimates, strict=True))
    return Hover(half_empty, fresh, float(max(outputs[0] for outputs in estimates)), guessed)


def can_hover(vehicle: Vehicle, hover: Hover, top: float) -> bool:
    """Whether it hovers on a half-empty pack, within its throttle limit and a firmware's highest output."""
    return vehicle.thrust_ratio < 1 and hover.half_empty < top


def hover_warnings(hover: Hover, idle: float, idle_setting: str) -> Iterator[str]:
    """What any firmware's user must know: that its default idle is too near a hover, or the hover unsure."""
    if not hover.descends_at(idle):
        yield (
            f"On a fresh pack it hovers at about {hover.fresh:.0%} output, and the motors idle at "
            f"{idle * 100:g}% by default. It may not descend even at idle, in any mode. Before you fly, "
            f"lower {idle_setting} as far as the motors still run reliably, or add mass, or fit smaller "
            "propellers."
        )
    check = "Hover by hand first, and correct the value before you use a mode that controls height."
    if hover.guessed:
        yield f"The hover value is a rough guess from the thrust-to-weight ratio alone. {check}"
    elif hover.at_most - hover.half_empty > MAX_DISAGREEMENT:
        yield (
            f"The bench test and the motor's model disagree: it hovers at {hover.half_empty:.0%} or at "
            f"{hover.at_most:.0%} output. The hover value is for the lower, so the vehicle may sink. {check}"
        )


def _bench(vehicle: Vehicle) -> BenchCurve | None:
    with suppress(NoCurve):
        return read_bench_curve(vehicle.bench_throttle_pct, vehicle.bench_thrust_n)
    return None


def _thrust_exponent(vehicle: Vehicle) -> float:
    """The n of thrust ∝ outputⁿ from the hover to the limit: 2 for an ideal motor, less for a real one."""
    if vehicle.hover_throttle is None:
        return LOW_THROTTLE_EXPONENT
    share = vehicle.hover_throttle / vehicle.highest_output
    if share >= 1 or vehicle.thrust_ratio >= 1:
        return LOW_THROTTLE_EXPONENT
    return min(max(math.log(vehicle.thrust_ratio) / math.log(share), 1.0), 2.0)
