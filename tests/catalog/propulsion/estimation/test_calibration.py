import json
from dataclasses import astuple, replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from catalog.propulsion.air import ideal_power_w
from catalog.propulsion.estimation.calibration import Calibration, calibrate
from catalog.propulsion.records import MotorSpec, PropellerSpec


def estimate(calibration, run):
    return calibration.rotor(run.motor, run.propeller, run.voltage_v)


def calibrated_on(starter, runs):
    return calibrate(starter.motors, starter.propellers, runs)


def test_a_tested_pair_comes_out_near_its_test(calibration, mn3508):
    rotor = estimate(calibration, mn3508)
    assert (rotor.thrust_n, rotor.current_a, rotor.rpm) == pytest.approx((18.4, 13.3, 5900), rel=0.07)


def test_part_throttle_power_follows_the_test(calibration, mn3508):
    watts = estimate(calibration, mn3508).power_w(mn3508.thrust_n, 1.225)
    assert watts == pytest.approx(mn3508.current_a * 22.2, rel=0.12)


def test_the_quadratic_agrees_with_the_power_curve(calibration, mn3508):
    rotor = estimate(calibration, mn3508)
    thrust_n = rotor.thrust_n * np.array([0.3, 0.5, 1.0])
    assert 22.2 * rotor.fitted_current_a(thrust_n, 1.225) == pytest.approx(
        rotor.power_w(thrust_n, 1.225), rel=0.02
    )


def test_thin_air_agrees_with_converting_from_standard_air(calibration, mn3508):
    converted = estimate(calibration, mn3508).full_throttle(0.9, 22.2)
    direct = calibration.rotor(mn3508.motor, mn3508.propeller, 22.2, density=0.9)
    assert (direct.thrust_n, direct.current_a) == pytest.approx(
        (converted.thrust_n, converted.current_a), rel=0.03
    )


@given(
    kv=st.floats(10, 50_000),
    mass_g=st.none() | st.floats(1, 5000),
    diameter_in=st.floats(1, 60),
    pitch_in=st.none() | st.floats(0.5, 30),
    voltage_v=st.floats(3, 110),
    density=st.floats(0.4, 1.5),
)
def test_any_parts_give_a_physical_rotor(calibration, kv, mass_g, diameter_in, pitch_in, voltage_v, density):
    motor, propeller = MotorSpec("", kv, mass_g=mass_g), PropellerSpec("", diameter_in, pitch_in=pitch_in)
    rotor = calibration.rotor(motor, propeller, voltage_v, density)
    assert np.isfinite(astuple(rotor)).all()
    assert min(rotor.p0, rotor.p1, rotor.p2, rotor.p3, rotor.p4) >= 0
    assert 0 < rotor.rpm < kv * voltage_v
    assert rotor.current_a * voltage_v > ideal_power_w(rotor.thrust_n, rotor.diameter_m, density)
    assert rotor.power_w(rotor.thrust_n, density) == pytest.approx(rotor.current_a * voltage_v)
    full = rotor.full_throttle(density, voltage_v)
    assert astuple(full) == pytest.approx((rotor.thrust_n, rotor.current_a, rotor.rpm))


@pytest.mark.parametrize(("kv", "diameter_in", "cause"), [(0, 10, "kv"), (900, np.nan, "diameter")])
def test_an_impossible_figure_is_named(calibration, kv, diameter_in, cause):
    with pytest.raises(ValueError, match=cause):
        calibration.rotor(MotorSpec("", kv), PropellerSpec("", diameter_in), 14.8)


def test_a_measured_table_is_used_as_it_stands(calibration):
    constants = calibration.propeller_constants([PropellerSpec("new", 10, ct_static=0.1258, cp_static=0.051)])
    assert (constants.ct[0], constants.cp[0]) == pytest.approx((0.1258, 0.051))


@pytest.mark.parametrize("tests", [0, 1, 518])
def test_it_survives_json(starter, tests):
    calibration = calibrated_on(starter, starter.runs[:tests])
    assert (
        Calibration.from_json(json.loads(json.dumps(calibration.to_json(), allow_nan=False))) == calibration
    )


def test_an_empty_catalog_gives_a_rough_estimate_and_says_so(mn3508):
    empty = calibrate([], [], [])
    rotor = estimate(empty, mn3508)
    assert (rotor.thrust_n, rotor.current_a) == pytest.approx((18.4, 13.3), rel=0.3)
    assert "No bench test" in empty.unsupported(rotor, mn3508.motor, mn3508.propeller)[0]
    assert empty.typical_motor(empty.typical_propeller(15), 22.2, 8.0).kv == pytest.approx(380, rel=0.3)


def test_one_test_without_rpm_or_torque_is_enough_for_its_pair(mn3508):
    unknown = np.full(len(mn3508.rpm), np.nan)
    rotor = estimate(calibrate([], [], [replace(mn3508, rpm=unknown, torque_nm=unknown)]), mn3508)
    assert (rotor.thrust_n, rotor.current_a) == pytest.approx((18.4, 13.3), rel=0.04)


@pytest.mark.parametrize(
    ("field", "factor"), [("thrust_n", 0.1), ("thrust_n", 50), ("current_a", 10), ("rpm", 7)]
)
def test_a_wild_test_hardly_moves_its_own_pair(starter, calibration, mn3508, field, factor):
    wild = replace(mn3508, slug="wild", **{field: getattr(mn3508, field) * factor})
    before, after = (
        estimate(calibration, mn3508),
        estimate(calibrated_on(starter, [*starter.runs, wild]), mn3508),
    )
    assert (after.thrust_n, after.current_a) == pytest.approx((before.thrust_n, before.current_a), rel=0.02)


def test_a_test_that_stops_at_part_throttle_is_not_taken_for_full(mn3508):
    partial = replace(mn3508, throttle_pct=mn3508.throttle_pct * 0.6)
    assert calibrate([], [], [partial]) == calibrate([], [], [])


def test_a_typical_five_inch_drive_is_what_racers_fly(calibration):
    propeller = calibration.typical_propeller(5)
    motor = calibration.typical_motor(propeller, 22.2, 1.6, kv=1750)
    assert propeller.blades == 3
    assert 3 <= propeller.pitch_in <= 4.5
    assert 27 <= motor.mass_g <= 38
    assert calibration.rotor(motor, propeller, 22.2).current_a < motor.max_current_a


def test_given_figures_are_kept(calibration):
    propeller = calibration.typical_propeller(10, pitch_in=3.8, blades=3)
    motor = calibration.typical_motor(propeller, 14.8, 3.0, kv=920, mass_g=55)
    assert (propeller.pitch_in, propeller.blades, motor.kv, motor.mass_g) == (3.8, 3, 920, 55)


@pytest.mark.parametrize(
    ("diameter_in", "voltage_v", "hover_n"), [(3, 11.1, 0.6), (10, 14.8, 4), (30, 44.4, 50)]
)
def test_a_motor_of_unknown_kv_has_an_ordinary_reserve(calibration, diameter_in, voltage_v, hover_n):
    propeller = calibration.typical_propeller(diameter_in)
    motor = calibration.typical_motor(propeller, voltage_v, hover_n)
    rotor = calibration.rotor(motor, propeller, voltage_v)
    assert 2 < rotor.thrust_n / hover_n < 2.5
    assert rotor.current_a < motor.max_current_a


def test_a_racing_kv_on_a_large_propeller_burns(calibration):
    propeller = calibration.typical_propeller(12)
    motor = calibration.typical_motor(propeller, 22.2, 5.0, kv=2400)
    assert calibration.rotor(motor, propeller, 22.2).current_a > motor.max_current_a
