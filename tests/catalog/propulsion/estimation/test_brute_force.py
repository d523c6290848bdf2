from collections import Counter
from dataclasses import replace

import numpy as np
import pytest

from benchmarks.brute_force import loop, measure
from catalog.propulsion.columns import row
from catalog.propulsion.estimation.brute_force import search
from catalog.propulsion.estimation.calibration import calibrate
from catalog.propulsion.estimation.space import Space


def pairs(inventory, found):
    return {
        (inventory.motors[m].slug, inventory.propellers[p].slug)
        for m, p in zip(found.motor, found.propeller, strict=True)
    }


@pytest.fixture(scope="module")
def everything(starter, calibration):
    return search(starter, calibration, keep=None)


def test_it_finds_what_a_plain_loop_finds(starter, calibration, everything):
    looped = list(loop(starter, Space(starter, calibration), range(len(starter.motors))))
    mixes = zip(everything.motor, everything.propeller, everything.cells, everything.esc, strict=True)
    assert list(mixes) == [found[:4] for found in looped]
    assert everything.score == pytest.approx([found[4] for found in looped])


def test_the_starter_catalog_gains_thousands_of_untested_combinations(starter, calibration):
    tested = {(run.motor.slug, run.propeller.slug) for run in starter.runs}
    found = search(starter, calibration, skip=tested)
    assert 14 <= len(found) / len(starter.motors) <= 22
    assert not pairs(starter, found) & tested


def test_every_combination_is_safe_supported_and_sane(starter, calibration, everything):
    light = [run for run in starter.runs if run.motor.mass_g and run.motor.mass_g < 38]  # a 2207, or less
    largest_on_light_in = max(run.propeller.diameter_in for run in light)
    for index in range(0, len(everything), 7):
        found = row(everything, index)
        motor, propeller = starter.motors[found.motor], starter.propellers[found.propeller]
        esc = starter.escs[found.esc]
        rotor = calibration.rotor(motor, propeller, 3.7 * found.cells)
        assert found.rotor.thrust_n == pytest.approx(rotor.thrust_n)
        assert rotor.current_a < (motor.max_current_a or np.inf)
        assert rotor.full_throttle(1.225, 4.2 * found.cells).current_a < esc.max_current_a
        assert (motor.min_cells or 1) <= found.cells <= min(esc.max_cells, motor.max_cells or esc.max_cells)
        assert calibration.unsupported(rotor, motor, propeller) == []
        assert propeller.diameter_in < 12 or propeller.pitch_in < propeller.diameter_in / 2
        assert "2207" not in motor.slug or propeller.diameter_in <= largest_on_light_in


def test_a_forbidden_propeller_or_esc_is_never_used(starter, calibration, everything):
    first = row(everything, 0)
    motor = starter.motors[first.motor].slug
    ruled = replace(
        starter,
        forbidden_propellers=frozenset({(motor, starter.propellers[first.propeller].slug)}),
        forbidden_escs=frozenset({(motor, starter.escs[first.esc].slug)}),
    )
    found = search(ruled, calibration, keep=None)
    mine = found.motor == first.motor
    assert mine.any()
    assert first.propeller not in found.propeller[mine]
    assert first.esc not in found.esc[mine]


def test_the_few_kept_include_the_best_and_differ_in_size(starter, calibration, everything):
    few = search(starter, calibration, keep=2)
    assert max(Counter(zip(few.motor, few.cells, strict=True)).values()) == 2
    motor = next(i for i, m in enumerate(starter.motors) if m.slug == "t-motor-mn3508-kv380")
    kept, rivals = ((found.motor == motor) & (found.cells == 6) for found in (few, everything))
    assert few.score[kept].max() == everything.score[rivals].max()
    assert len({starter.propellers[p].diameter_in for p in few.propeller[kept]}) == 2


@pytest.mark.parametrize("missing", ["motors", "propellers", "escs", "runs"])
def test_a_catalog_that_lacks_a_kind_gives_nothing(starter, missing):
    inventory = replace(starter, **{missing: ()})
    assert len(search(inventory, calibrate(inventory.motors, inventory.propellers, inventory.runs))) == 0


def test_a_motor_without_a_mass_is_left_out(starter, calibration, mn3508):
    assert len(search(replace(starter, motors=(replace(mn3508.motor, mass_g=None),)), calibration)) == 0


def test_the_benchmark_counts_its_sample_like_the_whole(starter):
    figures = measure(starter, motors=10, propellers=len(starter.propellers), sampled=10)
    assert figures.sampled_candidates == figures.candidates > figures.allowed > 0
