"""Logs of a made-up rotor: thrust 10·x² N, current 15·x³ A and 9000·x rpm at throttle x."""

from itertools import pairwise

import numpy as np
import pytest

STEPS = np.repeat(np.arange(0, 11) / 10, 30)


def log(throttle=STEPS, lag=0.0, **changes):
    speed = throttle.copy()
    for i in range(1, len(speed)):
        speed[i] += lag * (speed[i - 1] - speed[i])
    noise = np.random.default_rng(1).normal(1, 0.01, len(speed))
    columns = {
        "time_s": np.arange(len(speed)) / 10,
        "esc_us": 1000 + 1000 * throttle,
        "thrust_n": 10 * speed**2 * noise,
        "voltage_v": 12.5 - 0.6 * speed**3,
        "current_a": 15 * speed**3,
        "rpm": 9000 * speed,
    }
    for name, change in changes.items():
        columns[name] = change(columns[name])
    rows = (
        ",".join(f"{value:.7g}" for value in row).replace("nan", "")
        for row in zip(*columns.values(), strict=True)
    )
    return "\n".join([",".join(columns), *rows])


def assert_on_curve(reading, offset_n=0.0, top_pct=100):
    (test,) = reading.tests
    assert len(test.points) >= 6
    assert test.points[-1].throttle_pct == pytest.approx(top_pct, abs=1.5)
    for point in test.points:
        x = point.throttle_pct / 100
        assert point.thrust_n == pytest.approx(10 * x**2 + offset_n, rel=0.02, abs=0.01)
        assert point.current_a == pytest.approx(15 * x**3, rel=0.02)


def test_each_step_gives_one_settled_point(read):
    reading = read(log(lag=0.75))
    assert_on_curve(reading)
    assert [point.throttle_pct for point in reading.tests[0].points] == list(range(10, 101, 10))


def test_ramp_up_and_down_gives_one_curve(read):
    ramp = np.linspace(0, 1, 400)
    assert_on_curve(read(log(np.concatenate([ramp, ramp[::-1]]))))


def test_repeated_sweeps_are_one_test(read):
    assert_on_curve(read(log(np.tile(STEPS, 3))))


def test_jitter_at_full_throttle_keeps_the_top_point(read):
    assert_on_curve(read(log(np.concatenate([STEPS[:-30], np.full(30, 0.96), np.tile([0.99, 1], 15)]))))


def test_sensors_that_report_on_different_rows(read):
    odd = np.arange(len(STEPS)) % 2 == 1
    text = log(thrust_n=lambda n: np.where(odd, n, np.nan), current_a=lambda a: np.where(odd, np.nan, a))
    assert_on_curve(read(text))


def test_log_without_throttle(read):
    (test,) = read(log(), "esc_us=ignore").tests
    assert [p.current_a for p in test.points] == pytest.approx(
        [15 * (p.thrust_n / 10) ** 1.5 for p in test.points], rel=0.05
    )
    assert test.points[-1].thrust_n == pytest.approx(10, rel=0.02)


def test_negative_thrust_is_reversed(read, codes):
    reading = read(log(thrust_n=np.negative))
    assert_on_curve(reading)
    assert "negative_thrust" in codes(reading)


@pytest.mark.parametrize(
    ("offset_n", "tare", "left_n"),
    [(0.8, None, 0), (0.8, "keep", 0.8), (-0.8, None, -0.8), (-0.8, "subtract", 0)],
)
def test_missing_tare_never_flatters_unless_told(offset_n, tare, left_n, read, codes):
    reading = read(log(thrust_n=lambda n: n + offset_n), tare=tare)
    assert reading.tests[0].points[-1].thrust_n == pytest.approx(10 + left_n, rel=0.01)
    assert "not_tared" in codes(reading)
    assert "rpm_false" not in codes(reading)


@pytest.mark.parametrize(("value", "code"), [(0, "rpm_dead"), (5000, "rpm_false")])
def test_dead_or_stuck_rpm_is_unknown(value, code, read, codes):
    reading = read(log(rpm=lambda rpm: rpm * 0 + value))
    assert {point.rpm for point in reading.tests[0].points} == {None}
    assert code in codes(reading)


def test_false_rpm_at_low_throttle_is_dropped(read, codes):
    reading = read(log(rpm=lambda rpm: np.where(rpm < 3000, 4 * rpm, rpm)))
    assert [point.rpm for point in reading.tests[0].points[:4]] == [None, None, None, 3600]
    assert "rpm_false" in codes(reading)


def test_points_after_the_supply_collapses_are_left_out(read, codes):
    late = STEPS > 0.85
    reading = read(log(thrust_n=lambda n: np.where(late, 6, n), voltage_v=lambda v: np.where(late, 9, v)))
    assert_on_curve(reading, top_pct=80)
    assert codes(reading) >= {"supply_collapse", "short_of_full_throttle"}


def test_moving_air_is_warned_of(read, codes):
    assert "not_static" in codes(read(log().replace("time_s", "Airspeed (m/s)")))


@pytest.mark.parametrize("step", [0.02, 0.04, 0.1])
@pytest.mark.parametrize("levels", [3, 5])
def test_only_the_holds_of_a_slewed_log_become_points(step, levels, read):
    held = np.linspace(0, 1, levels)
    parts = ([*np.arange(low, high, step).round(2), *[high] * 30] for low, high in pairwise(held))
    (test,) = read(log(np.concatenate(list(parts)), lag=0.6)).tests
    assert [point.throttle_pct for point in test.points] == list(100 * held[1:])
    assert [point.thrust_n for point in test.points] == pytest.approx(10 * held[1:] ** 2, rel=0.02)
