"""Thrust against throttle: a bench test's own points, and the curve of ArduPilot and PX4 fitted to them.

Both model thrust as (1 - expo)·x + expo·x², where x runs from 0 at the motor's idle output to 1 at its
highest output. The point of the curve is an even response, so the thrust at idle is no part of it.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

MIN_POINTS = 4
MAX_FIRST_THROTTLE = 0.5
MIN_LAST_THROTTLE = 0.99
MAX_MISS = 0.05  # of the thrust at the highest output
MAX_DIP = 0.02  # of full thrust: more than a test stand's noise
# Thrust goes as throttle to this power below the lowest bench point: between a linear ESC and the square
# law of an ideal propeller. docs/autopilot.md has the hover error that results.
LOW_THROTTLE_EXPONENT = 1.5


class NoCurve(Exception):
    """The bench test cannot support a thrust curve. The message says why, in words for the builder."""


@dataclass(frozen=True, eq=False)
class BenchCurve:
    """A bench test's points, rising, as shares of full throttle and of full thrust."""

    throttle: Floats
    thrust: Floats

    def throttle_for(self, thrust_share: float) -> float:
        if thrust_share < self.thrust[0]:
            return float(self.throttle[0] * (thrust_share / self.thrust[0]) ** (1 / LOW_THROTTLE_EXPONENT))
        return float(np.interp(thrust_share, self.thrust, self.throttle))

    def thrust_at(self, throttle: float) -> float:
        if throttle < self.throttle[0]:
            return float(self.thrust[0] * (throttle / self.throttle[0]) ** LOW_THROTTLE_EXPONENT)
        return float(np.interp(throttle, self.throttle, self.thrust))


@dataclass(frozen=True, eq=False)
class ThrustCurve:
    """The autopilots' curve, with the bench points that it was fitted to."""

    expo: float
    idle: float  # idle and top are shares of the ESC's whole throttle range
    top: float
    throttle: Floats  # the bench points, rising, as shares of full throttle and of full thrust
    thrust: Floats

    def hover_throttle(self, thrust_ratio: float) -> float:
        """The ESC throttle that gave this share of full thrust on the bench."""
        return BenchCurve(self.throttle, self.thrust).throttle_for(thrust_ratio)

    def can_hover(self, thrust_ratio: float) -> bool:
        return thrust_ratio < 1 and self.hover_throttle(thrust_ratio) < self.top

    def hover_demand(self, thrust_ratio: float) -> float:
        """The thrust, 0 to 1, that an autopilot using this curve must ask for to hover."""
        return demand_for(self.hover_throttle(thrust_ratio), self.expo, self.idle, self.top)

    @property
    def note(self) -> str:
        return (
            "How thrust bends with motor output: 0 is straight, 1 is a square law. Fitted to a bench test "
            f"from {self.throttle[0]:.0%} throttle up, for outputs from {self.idle * 100:g}% to "
            f"{self.top:.0%}. It depends on the ESC, and yours may differ from the test stand's."
        )


def demand_for(output: float, expo: float, idle: float, top: float) -> float:
    """The thrust, from 0 at idle to 1 at the top, that an autopilot must ask for to send this output."""
    x = max(output - idle, 0) / (top - idle)
    return (1 - expo) * x + expo * x**2


def output_for(demand: float, expo: float, idle: float, top: float) -> float:
    """The output that an autopilot sends when it asks for this thrust, which must be above zero."""
    x = 2 * demand / (1 - expo + math.sqrt((1 - expo) ** 2 + 4 * expo * demand))
    return idle + (top - idle) * x


def read_bench_curve(throttle_pct: Sequence[float], thrust_n: Sequence[float]) -> BenchCurve:
    """The points of a test from which a hover throttle can be read, or raise NoCurve."""
    throttle, thrust = _bench_points(throttle_pct, thrust_n)
    if len(throttle) < MIN_POINTS or throttle[0] > MAX_FIRST_THROTTLE:
        raise NoCurve("The bench test has too few points at part throttle.")
    rising = np.maximum.accumulate(thrust)
    if (rising - thrust).max() > MAX_DIP:
        raise NoCurve("The bench test's thrust falls as its throttle rises.")
    return BenchCurve(throttle, rising)


def fit_thrust_curve(
    throttle_pct: Sequence[float], thrust_n: Sequence[float], idle: float, top: float
) -> ThrustCurve:
    """Fit the curve for outputs from `idle` to `top`, or raise NoCurve."""
    throttle, thrust = _bench_points(throttle_pct, thrust_n)
    inside = (throttle >= idle) & (throttle < top)
    u = np.append(throttle[inside], top)
    if len(u) < MIN_POINTS:
        raise NoCurve(f"The bench test has fewer than {MIN_POINTS} throttle settings in the range used.")
    if u[0] > MAX_FIRST_THROTTLE:
        raise NoCurve(f"The bench test has no point in the range used below {u[0]:.0%} throttle.")
    measured = np.interp(u, throttle, thrust)

    # No thrust at no throttle anchors the parabola where makers' tables have no points.
    terms = np.column_stack([u, u**2])
    linear, square = np.linalg.lstsq(terms, measured)[0]
    miss = np.abs(terms @ (linear, square) - measured).max() / measured[-1]
    if miss > MAX_MISS:
        raise NoCurve(
            f"The autopilot's curve misses the bench test by {miss:.1%} of top thrust; "
            f"we accept {MAX_MISS:.0%}."
        )

    # The same parabola, with x in place of throttle and the thrust at idle taken off.
    expo = round(float(square * (top - idle) / (linear + square * (top + idle))), 2)
    if not 0 <= expo <= 1:
        raise NoCurve(f"The bench test gives a curve of {expo}, outside the plausible 0 to 1.")
    return ThrustCurve(abs(expo), idle, top, throttle, np.maximum.accumulate(thrust))  # abs: never -0.0


def _bench_points(throttle_pct: Sequence[float], thrust_n: Sequence[float]) -> tuple[Floats, Floats]:
    """Rising throttle and the mean thrust at each setting, both as shares of full."""
    if len(thrust_n) == 0:
        raise NoCurve("This motor and propeller have no bench test.")
    throttle, thrust = np.asarray(throttle_pct, dtype=float) / 100, np.asarray(thrust_n, dtype=float)
    usable = (throttle > 0) & (thrust > 0) & np.isfinite(thrust)
    if not usable.any():
        raise NoCurve("The bench test does not give thrust against throttle.")
    throttle, setting = np.unique(throttle[usable], return_inverse=True)
    thrust = np.bincount(setting, thrust[usable]) / np.bincount(setting)
    if not MIN_LAST_THROTTLE <= throttle[-1] <= 1:
        raise NoCurve(f"The bench test ends at {throttle[-1]:.0%} throttle, not at full throttle.")
    return throttle, thrust / thrust[-1]
