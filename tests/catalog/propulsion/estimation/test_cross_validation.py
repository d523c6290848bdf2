from dataclasses import replace

import pytest

from catalog.propulsion.estimation.cross_validation import cross_validate
from catalog.propulsion.records import Inventory


@pytest.fixture(scope="module")
def result(starter):
    return cross_validate(starter)


@pytest.mark.parametrize("setting", ["known_parts", "unseen_pair"])
def test_known_parts_meet_the_accuracy_targets(result, setting):
    accuracy = getattr(result, setting)
    assert len(accuracy.thrust_n.slugs) > 400
    assert accuracy.thrust_n.error() <= 0.05
    assert accuracy.thrust_n.error(90) <= 0.12
    assert accuracy.current_a.error() <= 0.07
    assert accuracy.current_a.error(90) <= 0.18


def test_a_datasheet_motor_meets_the_accuracy_target(result):
    assert result.datasheet_motor.thrust_n.error() <= 0.10


def test_the_textbook_misses_thrust_by_about_27_per_cent(starter, first_runs):
    result = cross_validate(replace(starter, runs=first_runs), folds=2)
    assert result.datasheet_motor.thrust_n.textbook_error() == pytest.approx(0.27, abs=0.02)


def test_thrust_from_stator_and_kv_is_unbiased(result):
    assert len(result.stator_motor.thrust_n.slugs) > 600
    assert abs(result.stator_motor.thrust_n.bias()) <= 0.05


@pytest.mark.xfail(strict=True, reason="the target is missed: 10.1 %")
def test_thrust_from_stator_and_kv_meets_its_target(result):
    assert result.stator_motor.thrust_n.error() <= 0.10


def test_at_most_one_plain_motor_in_four_is_guessed_above_its_rating(result):
    assert result.plain_limits.figures["motors"] > 60
    assert result.plain_limits.figures["cautious_above_share"] <= 0.25


def test_no_winding_of_a_stator_has_a_say_in_its_label_estimate(starter):
    def altered(motor):
        if (motor.manufacturer, motor.stator) != ("kde-direct", "5215"):
            return motor
        return replace(
            motor, mass_g=motor.mass_g * 0.7, max_current_a=motor.max_current_a / 2, resistance_ohm=0.2
        )

    runs = tuple(run for run in starter.runs if "kde4" in run.slug or "kde5215" in run.slug)
    changed = tuple(
        replace(run, motor=altered(run.motor), thrust_n=run.thrust_n * (0.9 if "kde5215" in run.slug else 1))
        for run in runs
    )
    before = cross_validate(replace(starter, runs=runs), folds=3)
    after = cross_validate(
        replace(starter, motors=tuple(map(altered, starter.motors)), runs=changed), folds=3
    )
    for old, new, figure in (
        (before.stator_motor.thrust_n, after.stator_motor.thrust_n, "predicted"),
        (before.plain_limits, after.plain_limits, "cautious_a"),
    ):
        moved = zip(old.slugs, getattr(old, figure), getattr(new, figure), strict=True)
        moved = [slug for slug, first, second in moved if first != pytest.approx(second, rel=1e-9)]
        assert moved
        assert not any("kde5215" in slug for slug in moved)


@pytest.mark.parametrize(
    ("setting", "left_out"),
    [
        ("known_parts", lambda run, asked: run is asked),
        ("unseen_pair", lambda run, asked: (run.motor, run.propeller) == (asked.motor, asked.propeller)),
        ("datasheet_motor", lambda run, asked: run.motor == asked.motor),
    ],
)
def test_what_is_left_out_has_no_say_in_its_prediction(starter, setting, left_out):
    runs = [run for run in starter.runs if "kde5215" in run.slug]
    asked = next(run for run in runs if run.slug.endswith("kv330-18-5x6-3-dual-6s"))
    altered = [replace(run, thrust_n=run.thrust_n * 0.9) if left_out(run, asked) else run for run in runs]
    before, after = (
        getattr(cross_validate(replace(starter, runs=tuple(some))), setting).thrust_n
        for some in (runs, altered)
    )
    index = before.slugs.index(asked.slug)
    assert after.measured[index] == pytest.approx(0.9 * before.measured[index])
    assert after.predicted[index] == pytest.approx(before.predicted[index], rel=1e-9)
    assert after.predicted != pytest.approx(before.predicted)


@pytest.mark.parametrize("tests", [0, 1])
def test_too_few_tests_give_no_figure(starter, tests):
    assert cross_validate(Inventory((), (), (), starter.runs[:tests])).known_parts.thrust_n.error() is None
