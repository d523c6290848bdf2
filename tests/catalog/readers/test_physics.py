import pytest

from catalog.readers import Point, ReadTest, check_physics


def found(top, **parts):
    test = ReadTest((Point(50, 12, 3, 3), top), "Rows 2–3")
    return [warning.code for warning in check_physics(test, **parts)]


# 10 N on a 10 inch disc: sqrt(10³ / (2 × 1.225 × 0.05067)) = 89.75 W.
@pytest.mark.parametrize(("watts", "expected"), [(89, ["below_ideal_power"]), (91, [])])
def test_power_under_the_momentum_minimum(watts, expected):
    assert found(Point(100, 10, watts / 10, 10), diameter_in=10) == expected


@pytest.mark.parametrize(("rpm", "expected"), [(13_000, ["rpm_over_kv"]), (11_900, [])])
def test_rpm_over_kv_times_volts(rpm, expected):
    assert found(Point(100, 12, 15, 10, rpm), kv=1000) == expected


@pytest.mark.parametrize(("printed_w", "expected"), [(210, ["power_mismatch"]), (181, [])])
def test_volts_times_amps_against_printed_watts(printed_w, expected):
    assert found(Point(100, 12, 15, 10, printed_power_w=printed_w)) == expected


def test_stopping_short_of_full_throttle():
    assert found(Point(80, 12, 15, 10)) == ["short_of_full_throttle"]


@pytest.mark.parametrize(
    ("old", "new", "code"),
    [
        ("10x4.5", "4x4.5", "below_ideal_power"),
        ("KV920", "KV600", "rpm_over_kv"),
        ("(g)", "(oz)", "implausible_efficiency"),
        (",1020,8600", ",700,7100", "thrust_dips"),
    ],
)
def test_file_is_checked_against_what_it_says_itself(old, new, code, clean, read, codes):
    assert code in codes(read(clean.replace(old, new)))


@pytest.mark.parametrize(
    ("old", "new", "row"), [(",380,", ",3800,", 3), (",770,", ",77,", 5), (",1020,", ",10200,", 6)]
)
def test_slip_of_a_digit_is_left_out_and_named(old, new, row, clean, read):
    (test,) = read(clean.replace(old, new)).tests
    assert len(test.points) == 4
    assert f"Left out row {row}," in test.warnings[0].message


def test_torque_that_makes_more_power_than_goes_in_is_dropped(sample, read, codes):
    reading = read(sample("stand_steps.csv").replace("N·m", "kgf·m"))
    assert {point.torque_nm for point in reading.tests[0].points} == {None}
    assert "torque_false" in codes(reading)


def test_speeds_scaled_by_a_wrong_pole_count():
    # 10 N from 10 inches at 8,400 rpm is CT = 0.1; a third of the speed makes it 0.9.
    test = ReadTest((Point(50, 12, 3, 2.5, 1400), Point(100, 12, 15, 10, 2800)), "Rows 2–3")
    assert [warning.code for warning in check_physics(test, diameter_in=10)] == ["odd_ct"]


def test_speeds_in_thousands_are_dropped(read):
    (test,) = read("Volts,Amps,Thrust (g),RPM\n11.1,2.1,230,4.1\n11.1,9.4,680,7.0\n").tests
    assert [point.rpm for point in test.points] == [None, None]
