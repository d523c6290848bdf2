"""A motor known only by its label, held against what owners report and what makers rate."""

from dataclasses import replace

import numpy as np
import pytest

from catalog.descriptions import read_motor, read_propeller
from catalog.propulsion.estimation.calibration import Calibration, calibrate
from catalog.propulsion.estimation.ratings import RatingLaw
from catalog.propulsion.records import MotorSpec


@pytest.fixture
def typed(calibration):
    """The rotor and guessed limits of parts as typed, on a pack at its nominal voltage."""

    def typed(motor_text, propeller_text, cells):
        label, size = read_motor(motor_text), read_propeller(propeller_text)
        propeller = calibration.typical_propeller(size.diameter_in, size.pitch_in, size.blades)
        motor = calibration.typical_motor(
            propeller, 3.7 * cells, 1.0, label.kv, label.mass_g, label.stator or ""
        )
        return calibration.rotor(motor, propeller, 3.7 * cells), calibration.guessed_limits(motor)

    return typed


def test_an_a2212_on_a_10_inch_propeller_and_4s_is_over_the_median(typed):
    rotor, limits = typed("A2212 1000 KV", "10x4.5", 4)
    assert rotor.current_a > limits.median_a


def test_a_2204_rated_7_5_a_is_over_its_cautious_limit(typed):
    rotor, limits = typed("2204 1450kv 19 g", "8x4.3", 3)
    assert rotor.current_a == pytest.approx(10, rel=0.15)
    assert limits.cautious_a == pytest.approx(7.5, rel=0.15)
    assert rotor.current_a > limits.cautious_a


def test_four_2212s_on_3s_lift_about_2_2_times_1300_g(typed):
    """On a half-empty pack: 3.8 V a cell, and 6 mΩ a cell that four rotors share."""
    rotor, _ = typed("ML2212S 920KV", "1045", 3)
    thrust_n = rotor.full_throttle(1.225, 3 * 3.8, 4 * 3 * 0.006).thrust_n
    assert 4 * thrust_n / (1.3 * 9.8) == pytest.approx(2.2, rel=0.1)


def test_a_4s_racing_motor_on_6s_is_over_the_median_unless_throttle_is_held(typed):
    rotor, limits = typed("2207 2400kV", "5 inch", 6)
    winding_a = rotor.full_throttle(1.225, 0.8 * 22.2).current_a
    assert winding_a < limits.median_a < rotor.current_a


@pytest.mark.parametrize(
    ("motor", "propeller", "cells", "rotors", "mass_kg"),
    [
        ("2830 750Kv", "10x4.5", 4, 6, 2.5),
        ("120KV 772 g", "28x9.2", 12, 8, 29.5),
        ("MT2213-935KV", "10 x 4.7", 3, 3, 0.755),
    ],
)
def test_builds_that_fly_have_thrust_to_spare_within_the_cautious_limit(
    typed, motor, propeller, cells, rotors, mass_kg
):
    """The first mass is a usual one for an F550; the others are as reported."""
    rotor, limits = typed(motor, propeller, cells)
    assert rotors * rotor.thrust_n > 2 * 9.8 * mass_kg
    assert rotor.current_a < limits.cautious_a


def test_a_racing_motor_is_allowed_far_more_than_a_heavier_plain_one(calibration):
    plain, racing = (
        calibration.typical_motor(calibration.typical_propeller(inches), 14.8, 1.0, kv, stator=stator)
        for stator, kv, inches in (("2212", 920, 10), ("2207", 1750, 5))
    )
    assert (plain.peak_rating, racing.peak_rating) == (False, True)
    # T-Motor's MN2212 KV920: 54 g without cables, 0.142 Ω, 15 A. Its Velox V2207 KV1750: 37 g, 34.6 A.
    assert (plain.mass_g, plain.resistance_ohm, plain.max_current_a) == pytest.approx(
        (54, 0.142, 15), rel=0.15
    )
    assert (racing.mass_g, racing.max_current_a) == pytest.approx((37, 34.6), rel=0.15)
    assert plain.max_current_a == calibration.guessed_limits(plain).cautious_a


def test_a_motor_that_may_be_of_either_kind_gets_the_span_of_both(calibration):
    either, plain, racing = (
        calibration.guessed_limits(MotorSpec("", 1300, mass_g=52, stator=stator))
        for stator in ("", "2212", "2807")
    )
    assert either.cautious_a == pytest.approx(plain.cautious_a, rel=0.1)
    assert either.median_a == pytest.approx(racing.median_a, rel=0.1)


def test_no_limit_is_guessed_without_a_size(calibration):
    with pytest.raises(ValueError, match="stator or its mass"):
        calibration.guessed_limits(MotorSpec("", 920))


def test_a_stator_sets_the_mass_whatever_the_propeller(calibration):
    masses = {
        calibration.typical_motor(calibration.typical_propeller(inches), 14.8, 3.0, kv, stator="2212").mass_g
        for inches, kv in ((6, 920), (12, 920), (10, None))
    }
    assert len(masses) == 1


def test_a_calibration_stored_without_stators_still_guesses(calibration):
    stored = {
        name: data for name, data in calibration.to_json().items() if name not in ("stators", "ratings")
    }
    motor = MotorSpec("", 920, stator="2212")
    assert Calibration.from_json(stored).guessed_limits(motor) == calibrate([], [], []).guessed_limits(motor)


def test_the_catalogs_plain_motors_lower_a_guess_but_never_raise_it():
    motor = MotorSpec("", 920, mass_g=55, stator="2212")
    by_law, weak, strong = (
        calibrate([replace(motor, max_current_a=amps)] * count, [], []).guessed_limits(motor)
        for amps, count in ((1, 0), (10, 20), (40, 20))
    )
    assert strong == by_law
    assert weak.median_a == pytest.approx(10, rel=0.05)


def test_a_fit_recovers_a_known_law_and_its_scatter():
    random = np.random.default_rng(0)
    mass_g, kv = np.exp(random.uniform((2, 5), (7, 8), (4000, 2))).T
    rated_a = 30 * (mass_g / 100) ** 0.9 * (kv / 1000) ** 0.5 * random.lognormal(0, 0.2, 4000)
    # The 20th percentile of a normal distribution is 0.842 deviations below its mean.
    expected = (30, 0.9, 0.5, 0, np.exp(-0.842 * 0.2))
    assert tuple(vars(RatingLaw.fit(mass_g, kv, rated_a)).values()) == pytest.approx(
        expected, rel=0.02, abs=0.01
    )
