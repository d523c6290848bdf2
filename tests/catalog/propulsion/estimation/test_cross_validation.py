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


def test_the_textbook_misses_thrust_by_about_27_per_cent(result):
    assert result.datasheet_motor.thrust_n.textbook_error() == pytest.approx(0.27, abs=0.02)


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
