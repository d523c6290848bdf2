from dataclasses import replace

import numpy as np
import pytest

from catalog.propulsion.estimation.extrapolation import measure_extrapolation
from catalog.propulsion.fit import adjusted_r2, fit_rotor, rpm_is_assumed, unfit_reason

POINT_FIELDS = ("throttle_pct", "point_voltage_v", "current_a", "thrust_n", "rpm", "torque_nm")


def only(run, points):
    return replace(run, **{name: getattr(run, name)[points] for name in POINT_FIELDS})


def test_the_mn3508_has_the_published_fit(mn3508):
    rotor = fit_rotor(mn3508)
    assert (rotor.kt2, rotor.kt1, rotor.kt0) == pytest.approx((0.0262, 0.2559, -0.2349), abs=5e-5)
    assert (rotor.thrust_n, rotor.rpm, rotor.current_a) == pytest.approx((18.4, 5900, 13.3), abs=0.05)


def test_adjusted_r2_charges_for_the_two_slopes(mn3508):
    rotor, n = fit_rotor(mn3508), len(mn3508.thrust_n)
    fitted = np.polyval([rotor.kt2, rotor.kt1, rotor.kt0], mn3508.thrust_n)
    r2 = np.corrcoef(fitted, mn3508.current_a)[0, 1] ** 2
    assert adjusted_r2(mn3508, rotor) == pytest.approx(1 - (1 - r2) * (n - 1) / (n - 3))


@pytest.mark.parametrize("rpm", [np.nan, 380 * 22.2, 9000])
def test_a_missing_or_impossible_speed_is_assumed(mn3508, rpm):
    run = replace(mn3508, rpm=np.full_like(mn3508.rpm, rpm))
    assert rpm_is_assumed(run)
    assert fit_rotor(run).rpm == pytest.approx(0.78 * 380 * 22.2)


def test_a_test_that_cannot_stand_for_its_parts_says_why(mn3508):
    assert unfit_reason(mn3508) is None
    assert "fewer than 3 points" in unfit_reason(only(mn3508, slice(2)))
    assert "stops at 75 %" in unfit_reason(only(mn3508, slice(3)))
    assert "momentum theory" in unfit_reason(replace(mn3508, current_a=mn3508.current_a / 3))


def test_the_power_curve_holds_at_the_lowest_bench_point(starter):
    """The plain quadratic is 8 % off there in a tenth of the tests."""
    errors = []
    for run in starter.runs:
        lowest = np.flatnonzero((run.thrust_n > 0) & (run.current_a > 0))[0]
        fitted_w = fit_rotor(run).power_w(run.thrust_n[lowest], run.air_density)
        errors.append(abs(fitted_w / (run.current_a * run.point_voltage_v)[lowest] - 1))
    assert np.percentile(errors, 90) < 0.04


def test_power_far_below_the_lowest_point_is_near_what_was_measured_there(first_runs):
    """On the tests that the cap on fixed losses was chosen on. docs/accuracy.md has the figures for all."""
    found = measure_extrapolation(first_runs)
    assert found.tests == 257
    assert 0 <= found.bias < 0.1
    assert found.p90_error < 0.25
