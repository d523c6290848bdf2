"""Run with -s to print the figures of docs/autopilot.md."""

import math

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from designer.autopilot.thrust_curve import NoCurve, fit_thrust_curve

ARDUPILOT, PX4 = (0.15, 0.95), (0.055, 1.0)


def output_for(demand, expo, idle, top):
    """The output that either autopilot sends for a thrust demand."""
    x = demand if expo == 0 else (expo - 1 + np.sqrt((1 - expo) ** 2 + 4 * expo * demand)) / (2 * expo)
    return idle + (top - idle) * x


def fit(points, span):
    try:
        return fit_thrust_curve(points.throttle_pct, points.thrust_g, *span)
    except NoCurve:
        return None


def error_percentiles(label, errors):
    median, ninetieth = np.percentile(np.abs(errors), [50, 90])
    print(f"{label}: {len(errors)} tests, median {median:.3f}, 90th percentile {ninetieth:.3f}")
    return median, ninetieth


@given(bend=st.floats(0, 1), ratio=st.floats(0.2, 0.85), span=st.sampled_from([ARDUPILOT, PX4]))
def test_autopilot_with_these_values_hovers_and_responds_evenly(bend, ratio, span):
    def thrust(throttle):
        return (1 - bend) * throttle + bend * throttle**2

    throttle_pct = np.arange(5, 101, 5)
    curve = fit_thrust_curve(throttle_pct, 30 * thrust(throttle_pct / 100), *span)
    assert thrust(output_for(curve.hover_demand(ratio), curve.expo, *span)) == pytest.approx(ratio, abs=0.002)
    steps = np.diff(thrust(output_for(np.linspace(0, 1, 11), max(curve.expo, 1e-6), *span)))
    assert steps == pytest.approx(steps.mean(), rel=0.03)


def test_order_repeats_and_unknown_throttles_change_nothing():
    tidy = fit_thrust_curve([25, 50, 75, 100], [1, 3, 6, 10], *PX4)
    untidy = fit_thrust_curve([100, 50, 0, math.nan, 25, 75, 50], [10, 2.9, 0, 7, 1, 6, 3.1], *PX4)
    assert untidy.expo == tidy.expo
    assert untidy.hover_throttle(0.3) == pytest.approx(0.5)


@pytest.mark.parametrize(
    ("throttle_pct", "thrust_n", "reason"),
    [
        ([], [], "no bench test"),
        ([math.nan] * 4, [1, 2, 3, 4], "against throttle"),
        ([50, 75, 100], [3, 6, 10], "fewer than 4"),
        ([60, 70, 80, 100], [3.6, 4.9, 6.4, 10], "below 60%"),
        ([20, 40, 60, 80], [1, 2, 4, 6], "ends at 80%"),
        ([1200, 1400, 1700, 2000], [1, 2, 6, 10], "not at full throttle"),
        ([20, 40, 60, 80, 100], [1, 2, 8, 9, 10], "misses"),
        ([20, 40, 60, 80, 100], [10, 8, 6, 4, 2], "misses"),
        ([25, 50, 75, 100], [3.2, 6, 8.2, 10], "outside the plausible"),
    ],
)
def test_test_that_cannot_support_a_curve_says_why(throttle_pct, thrust_n, reason):
    with pytest.raises(NoCurve, match=reason):
        fit_thrust_curve(throttle_pct, thrust_n, *ARDUPILOT)


@pytest.mark.parametrize("span", [ARDUPILOT, PX4])
def test_makers_tables_fit_and_need_not_start_below_half_throttle(shared, span):
    tests = [points for _, points in pd.read_csv(shared / "data/catalog/points.csv").groupby("test_id")]
    fitted = [(points, curve) for points in tests if (curve := fit(points, span))]
    spread = np.percentile([curve.expo for _, curve in fitted], [10, 50, 90]).round(2)
    print(f"{span}: {len(fitted)} of {len(tests)} fitted, 10th, 50th and 90th percentile {spread}")
    assert len(fitted) > 0.8 * len(tests)

    pairs = [
        (whole, cut)
        for points, whole in fitted
        if points.throttle_pct.min() <= 30 and (cut := fit(points[points.throttle_pct >= 50], span))
    ]
    _, expo_shift = error_percentiles("curve", [cut.expo - whole.expo for whole, cut in pairs])
    _, hover_shift = error_percentiles(
        "hover", [cut.hover_demand(0.25) - whole.hover_demand(0.25) for whole, cut in pairs]
    )
    assert expo_shift < 0.15
    assert hover_shift < 0.05


def test_fit_agrees_with_ardupilots_criterion_on_full_range_tests(shared):
    """ArduPilot's ThrustExpo tool picks the value that makes the slope of thrust most even."""
    demand, candidates = np.linspace(0, 1, 1001), np.arange(-0.9975, 1, 0.005)
    outputs = np.array([output_for(demand, expo, *ARDUPILOT) for expo in candidates])
    errors = []
    for _, points in pd.read_csv(shared / "data/reference/independent_points.csv").groupby("test_id"):
        if points.throttle_pct.min() <= 15 and (curve := fit(points, ARDUPILOT)):
            unevenness = np.diff(np.interp(outputs, curve.throttle, curve.thrust)).std(axis=1)
            errors.append(curve.expo - candidates[unevenness.argmin()])
    _, ninetieth = error_percentiles("against ThrustExpo's criterion", errors)
    assert len(errors) > 100
    assert ninetieth < 0.05
