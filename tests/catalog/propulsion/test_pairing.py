"""The JFRC's full-throttle figures are the paper's. Its lower points, and the 12x5.5's, are made up."""

from dataclasses import replace

import numpy as np
import pytest

from catalog.propulsion.pairing import Pairer
from catalog.propulsion.records import BenchRun, EscSpec, Inventory, MotorSpec, PropellerSpec

JFRC = MotorSpec("jfrc", 550, "jfrc", mass_g=100, max_current_a=20, min_cells=6, max_cells=6)
ESC = EscSpec("esc", 40, 6, 26, "jfrc", min_cells=2)
TABLE = [("11x5.5", 11, 15, 15.5, 17.84), ("12x4.5", 12, 19, 19, 20.87), ("12x5.5", 12, 19, 21, 22)]


def inventory(motor=JFRC, **changes):
    speed, unknown = np.array([0.5, 0.65, 0.8, 1]), np.full(4, np.nan)
    runs = tuple(
        BenchRun(
            *(name, motor, PropellerSpec(name, inches, "apc", mass_g=grams), 6, 22.2, 1.225),
            *(100 * speed, np.full(4, 22.2), amps * speed**3, newtons * speed**2, unknown, unknown),
        )
        for name, inches, grams, amps, newtons in TABLE
    )
    return replace(Inventory((motor,), tuple(run.propeller for run in runs), (ESC,), runs), **changes)


def pair(motor=JFRC, one_maker=False, **changes):
    pairings, refused = Pairer(inventory(motor, **changes), one_maker=one_maker).pair(motor)
    return pairings, {refusal.run.slug: refusal.reason for refusal in refused}


def test_the_papers_choice_keeps_the_runner_up_and_refuses_the_overload():
    pairings, refused = pair()
    assert [(p.propeller.slug, p.is_best) for p in pairings] == [("11x5.5", False), ("12x4.5", True)]
    assert [p.score for p in pairings] == pytest.approx([0.882, 0.954], abs=5e-4)
    assert refused == {"12x5.5": "motor_current"}


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"motor": replace(JFRC, mass_g=None)}, "no_mass"),
        ({"motor": replace(JFRC, mass_g=0.1)}, "no_mass"),
        ({"motor": replace(JFRC, min_cells=3, max_cells=4)}, "motor_voltage"),
        ({"escs": (replace(ESC, max_current_a=15),)}, "no_esc"),
        ({"escs": (replace(ESC, max_cells=4),)}, "no_esc"),
        ({"forbidden_escs": {("jfrc", "esc")}}, "no_esc"),
        ({"forbidden_propellers": {("jfrc", "11x5.5")}}, "forbidden"),
        ({"one_maker": True}, "forbidden"),
    ],
)
def test_each_rule_refuses_with_its_reason(changes, reason):
    pairings, refused = pair(**changes)
    assert refused["11x5.5"] == reason
    assert not [p for p in pairings if p.propeller.slug == "11x5.5" and p.cells == 6]


def test_a_motor_with_no_stated_limit_gets_its_greatest_tested_current():
    pairings, refused = pair(replace(JFRC, max_current_a=None))
    assert ({p.motor_limit_a for p in pairings}, refused) == ({21}, {})


def test_a_test_too_hot_at_its_own_voltage_serves_on_fewer_cells():
    pairings, _ = pair(replace(JFRC, min_cells=3))
    offered = [(p.cells, p.evidence, p.for_published) for p in pairings if p.propeller.slug == "12x5.5"]
    assert offered == [(4, "converted", False)]


def test_an_esc_without_margin_serves_the_published_method_only():
    pairings, _ = pair(escs=(replace(ESC, max_current_a=16),))
    assert [(p.for_published, p.for_practical) for p in pairings] == [(True, False)]
