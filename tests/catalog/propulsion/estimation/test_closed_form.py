from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from catalog.propulsion.columns import row
from catalog.propulsion.estimation.closed_form import compare, largest_diameter_m, sweep
from catalog.propulsion.estimation.drive import drive


@given(current_a=st.floats(3, 25), voltage_v=st.floats(14, 26))
def test_the_largest_propeller_draws_just_the_limit(calibration, mn3508, current_a, voltage_v):
    motor = row(calibration.motor_constants([mn3508.motor], 100.0), 0)
    propeller = row(calibration.propeller_constants([mn3508.propeller]), 0)
    largest = replace(
        propeller, diameter_m=largest_diameter_m(motor, propeller.cp, voltage_v, current_a, 1.2)
    )
    assert drive(motor, largest, voltage_v, 1.2).full_power_w == pytest.approx(current_a * voltage_v)


def test_the_sweep_runs_from_a_tenth_of_a_newton_to_the_largest_motor(starter, calibration):
    picks = sweep(starter, calibration)
    assert picks[0].wanted_thrust_n == 0.1
    assert picks[-1].wanted_thrust_n > 200
    assert [pick.motor.mass_g for pick in picks] == sorted(pick.motor.mass_g for pick in picks)
    for pick in picks:
        assert pick.rotor.thrust_n >= pick.wanted_thrust_n
        assert pick.rotor.current_a < min(pick.esc.max_current_a, pick.motor.max_current_a or float("inf"))


def test_a_thrust_out_of_reach_gets_no_pick(starter, calibration):
    assert [pick.wanted_thrust_n for pick in sweep(starter, calibration, [10, 5000])] == [10]


@pytest.mark.parametrize("missing", ["motors", "propellers", "escs"])
def test_a_catalog_that_lacks_a_kind_gives_no_picks(starter, calibration, missing):
    assert sweep(replace(starter, **{missing: ()}), calibration) == []


def test_brute_force_is_never_heavier(starter, calibration):
    ratios = [match.mass_ratio for match in compare(starter, calibration) if match.closed_form]
    assert len(ratios) > 30
    assert min(ratios) >= 1
