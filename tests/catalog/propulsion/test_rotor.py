from itertools import combinations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from catalog.propulsion.air import ideal_power_w
from catalog.propulsion.columns import stack
from catalog.propulsion.fit import fit_rotor

densities = st.floats(0.3, 1.7)


@pytest.fixture(scope="module")
def rotors(starter):
    return stack([fit_rotor(run) for run in starter.runs])


def test_converting_a_test_to_its_own_air_changes_nothing(rotors):
    full = rotors.full_throttle(rotors.air_density, rotors.voltage_v)
    assert full.rpm == pytest.approx(rotors.rpm)
    assert full.thrust_n == pytest.approx(rotors.thrust_n)
    assert full.current_a == pytest.approx(rotors.current_a)
    half_n = rotors.thrust_n / 2
    fitted_a = rotors.kt2 * half_n**2 + rotors.kt1 * half_n + rotors.kt0
    assert rotors.fitted_current_a(half_n, rotors.air_density) == pytest.approx(fitted_a)


@given(densities)
def test_thin_air_raises_speed_and_lowers_thrust_and_current(rotors, density):
    thin, dense = (rotors.full_throttle(density * factor, rotors.voltage_v) for factor in (0.9, 1))
    assert (thin.rpm > dense.rpm).all()
    assert (thin.thrust_n < dense.thrust_n).all()
    assert (thin.current_a < dense.current_a).all()


@given(densities, st.floats(0.01, 1.5))
def test_power_rises_with_thrust_and_stays_above_momentum_theory(rotors, density, share):
    thrust_n = share * rotors.thrust_n
    power_w = rotors.power_w(thrust_n, density)
    assert (power_w > ideal_power_w(thrust_n, rotors.diameter_m, density)).all()
    assert (rotors.power_w(1.01 * thrust_n, density) > power_w).all()


def test_a_supply_resistance_costs_current_times_resistance_in_volts(rotors):
    sagged = rotors.full_throttle(1.1, rotors.voltage_v, supply_ohm=0.05)
    direct = rotors.full_throttle(1.1, rotors.voltage_v - 0.05 * sagged.current_a)
    assert sagged.thrust_n == pytest.approx(direct.thrust_n)


def test_a_thrust_takes_the_same_power_at_another_voltage(rotors):
    moved, thrust_n = rotors.at_voltage(0.8 * rotors.voltage_v), 0.4 * rotors.thrust_n
    assert moved.power_w(thrust_n, 1.0) == pytest.approx(rotors.power_w(thrust_n, 1.0))


def test_converting_the_voltage_predicts_the_makers_other_test(starter):
    errors = [
        fit_rotor(a).full_throttle(b.air_density, b.point_voltage_v[-1]).thrust_n / b.thrust_n[-1] - 1
        for a, b in combinations(starter.runs, 2)
        if a.cells != b.cells and (a.motor.slug, a.propeller.slug) == (b.motor.slug, b.propeller.slug)
    ]
    assert len(errors) > 150
    assert np.median(np.abs(errors)) == pytest.approx(0.048, abs=0.01)
