import pytest

from designer.autopilot import FIRMWARES
from designer.autopilot.hover import estimate_hover


@pytest.mark.parametrize(("hover_throttle", "expected"), [(None, 0.7), (0.75, 0.7), (0.62, 0.62)])
def test_lower_of_bench_and_model_is_taken(vehicle, hover_throttle, expected):
    assert estimate_hover(vehicle(hover_throttle=hover_throttle)).half_empty == pytest.approx(expected)


def test_ratios_are_of_the_thrust_at_the_limit(vehicle):
    hover = estimate_hover(vehicle(throttle_limit=0.5))
    assert (hover.half_empty, hover.fresh) == pytest.approx((0.35, 0.3))


@pytest.mark.parametrize(
    ("throttle_pct", "thrust_n"),
    [([100], [10]), ([60, 70, 80, 100], [8, 8.5, 9, 10]), ([20, 40, 60, 80, 100], [9, 8, 6, 4, 10])],
)
def test_bench_test_that_says_too_little_is_not_used(vehicle, throttle_pct, thrust_n):
    build = vehicle(bench_throttle_pct=throttle_pct, bench_thrust_n=thrust_n, hover_throttle=0.7)
    hover = estimate_hover(build)
    assert (hover.half_empty, hover.fresh) == pytest.approx((0.7, 0.6))
    assert not hover.guessed


@pytest.mark.parametrize("key", FIRMWARES)
def test_estimates_far_apart_are_warned_of(vehicle, key):
    found = FIRMWARES[key].parameters(vehicle(hover_throttle=0.55))
    assert any("hovers at 55% or at 70% output" in warning for warning in found.warnings)


def test_betaflight_leaves_room_to_climb_at_the_higher_estimate(vehicle):
    found = FIRMWARES["betaflight"].parameters(vehicle(hover_throttle=0.35), "4.5")
    assert ("gps_rescue_throttle_max", 1900) in [row[:2] for row in found.parameters]
