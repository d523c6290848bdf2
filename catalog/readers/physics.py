"""Checks of a test against what a motor and a propeller can do."""

import numpy as np

from catalog.propulsion.air import STANDARD_DENSITY, ideal_power_w
from catalog.propulsion.units import METRES_PER_INCH
from catalog.readers.records import Notice, Point, ReadTest

FULL_THROTTLE_PCT = 95.0
KV_TOLERANCE = 0.05  # makers round Kv, and wind it to a few percent
CT_RANGE = (0.025, 0.45)  # wide enough for a slim two-blade propeller and for a many-bladed small one
POWER_TOLERANCE = 0.05
CURRENT_ROUNDING_A = 0.05  # tables print amps to one decimal
POWER_ROUNDING_W = 0.5

# The codes that `check_physics` gives. `read_bench` gives them too, from what the file says of its parts.
PHYSICS_CODES = frozenset(
    {"below_ideal_power", "rpm_over_kv", "odd_ct", "power_mismatch", "short_of_full_throttle"}
)


def check_physics(
    test: ReadTest, kv: float | None = None, diameter_in: float | None = None
) -> tuple[Notice, ...]:
    """Warnings for a test on these parts. A figure that is not given is taken from the test, if it has it.

    The result supersedes those of the test's own warnings whose code is in PHYSICS_CODES.
    """
    found = (
        _below_ideal_power(test, diameter_in or test.diameter_in),
        _rpm_over_kv(test, kv or test.kv),
        _odd_thrust_coefficient(test, diameter_in or test.diameter_in),
        _power_mismatch(test),
        _short_of_full_throttle(test),
    )
    return tuple(notice for notice in found if notice)


def _watts(point: Point) -> float:
    return point.voltage_v * point.current_a


def _share(wrong: list[Point], test: ReadTest) -> str:
    return f"{len(wrong)} of {len(test.points)} points"


def _below_ideal_power(test: ReadTest, diameter_in: float | None) -> Notice | None:
    if not diameter_in:
        return None
    thrust_n = np.array([point.thrust_n for point in test.points])
    least_w = ideal_power_w(thrust_n, diameter_in * METRES_PER_INCH, test.air_density or STANDARD_DENSITY)
    wrong = {point: least for point, least in zip(test.points, least_w, strict=True) if _watts(point) < least}
    if not wrong:
        return None
    worst = max(wrong, key=lambda point: wrong[point] - _watts(point))
    return Notice(
        "below_ideal_power",
        f"Power is under the momentum-theory minimum at {_share(list(wrong), test)}: "
        f"{worst.thrust_n:.3g} N from a {diameter_in:g} inch propeller takes at least {wrong[worst]:,.1f} W, "
        f"and the test has {_watts(worst):,.1f} W. Check the thrust's unit and the propeller.",
    )


def _rpm_over_kv(test: ReadTest, kv: float | None) -> Notice | None:
    if not kv:
        return None
    wrong = [point for point in test.points if (point.rpm or 0) > kv * point.voltage_v * (1 + KV_TOLERANCE)]
    if not wrong:
        return None
    worst = max(wrong, key=lambda point: (point.rpm or 0) / point.voltage_v)
    return Notice(
        "rpm_over_kv",
        f"The speed is over Kv × volts at {_share(wrong, test)}: {worst.rpm:,.0f} rpm, where {kv:g} Kv on "
        f"{worst.voltage_v:.3g} V gives at most {kv * worst.voltage_v:,.0f}. "
        "Check the Kv and the stand's pole count.",
    )


def _odd_thrust_coefficient(test: ReadTest, diameter_in: float | None) -> Notice | None:
    """A wrong pole count scales every speed alike, so only the propeller's size can show it."""
    paces = [point.thrust_n / (point.rpm / 60) ** 2 for point in test.points if point.rpm]
    if not diameter_in or not paces:
        return None
    ct = np.median(paces) / (test.air_density or STANDARD_DENSITY) / (diameter_in * METRES_PER_INCH) ** 4
    if CT_RANGE[0] <= ct <= CT_RANGE[1]:
        return None
    return Notice(
        "odd_ct",
        f"Thrust and rpm give a thrust coefficient of {ct:.2g} for a {diameter_in:g} inch propeller, outside "
        f"{CT_RANGE[0]} to {CT_RANGE[1]}. Check the propeller and the stand's pole count.",
    )


def _power_mismatch(test: ReadTest) -> Notice | None:
    def excess_w(point: Point) -> float:
        if point.printed_power_w is None:
            return 0.0
        allowed_w = POWER_TOLERANCE * _watts(point) + CURRENT_ROUNDING_A * point.voltage_v + POWER_ROUNDING_W
        return abs(point.printed_power_w - _watts(point)) - allowed_w

    wrong = [point for point in test.points if excess_w(point) > 0]
    if not wrong:
        return None
    worst = max(wrong, key=excess_w)
    return Notice(
        "power_mismatch",
        f"Volts × amps differs from the printed watts at {_share(wrong, test)}: {worst.voltage_v:.4g} V × "
        f"{worst.current_a:.4g} A is {_watts(worst):,.1f} W, against {worst.printed_power_w:,.1f} W.",
    )


def _short_of_full_throttle(test: ReadTest) -> Notice | None:
    throttles = [point.throttle_pct for point in test.points if point.throttle_pct is not None]
    if not throttles or max(throttles) >= FULL_THROTTLE_PCT:
        return None
    return Notice(
        "short_of_full_throttle",
        f"The test stops at {max(throttles):.0f} % throttle, so its greatest thrust is not the motor's.",
    )
