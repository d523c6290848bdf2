import json
from collections import Counter

import pytest
from django.core.management import CommandError
from openpyxl import load_workbook

from catalog.models import Combination, Motor, Refusal

MN3508 = ("estimate", "--motor", "MN3508 KV380", "--json", "--propeller")


def test_the_starter_has_over_2000_combinations_and_none_is_over_a_limit(db):
    combinations = list(Combination.objects.filter(for_practical=True).select_related("motor", "esc"))
    assert len(combinations) > 2000
    for c in combinations:
        assert c.rotor.full_throttle(1.225, 3.7 * c.cells).current_a <= c.motor_limit_a * 1.001
        assert c.rotor.full_throttle(1.225, 4.2 * c.cells).current_a <= c.esc.max_current_a
        assert c.cells <= min(c.motor.max_cells or c.cells, c.esc.max_cells)
        assert (c.test_id is None) == (c.evidence == "estimated")


def test_the_68_tests_over_their_motors_limit_are_refused(db):
    assert Refusal.objects.filter(reason="motor_current").count() == 68


def test_a_rebuild_takes_weights_and_reports_what_it_refused(run):
    report = json.loads(run("rebuild_combinations", "--weights=1,0,0", "--no-estimates", "--json"))
    assert report["combinations"]["estimated"] == 0
    assert Counter(refusal["reason"] for refusal in report["refused"])["motor_current"] == 68
    best = Motor.objects.get(slug="t-motor-mn3508-kv380").combinations.get(is_best=True)
    assert (best.propeller.model, best.cells, best.esc.model) == ("P15x5", 6, "AIR 40A")


@pytest.mark.parametrize("weights", ["1,1", "0,0,0", "nan,1,1", "-1,1,1", "a,b,c"])
def test_bad_weights_are_refused(run, weights):
    with pytest.raises(CommandError, match="three numbers"):
        run("rebuild_combinations", f"--weights={weights}")


def test_estimate_gives_a_tested_pair_its_own_figures(run):
    result = json.loads(run(*MN3508, "P15x5", "--voltage-v", "22,2"))
    assert result["evidence"] == "measured"
    assert [result[key] for key in ("thrust_n", "current_a", "rpm")] == pytest.approx(
        [18.4, 13.3, 5900], 2e-3
    )


def test_estimate_labels_a_conversion_and_an_untested_pair(run):
    assert json.loads(run(*MN3508, "P15x5", "--voltage-v", "11.1"))["evidence"] == "converted"
    larger = json.loads(run(*MN3508, "P18x6.1", "--voltage-v", "22.2"))
    assert larger["evidence"] == "estimated"
    assert larger["rpm"] < 5900
    assert "over the motor's limit of 14 A" in " ".join(larger["warnings"])


@pytest.mark.parametrize("volts", ["0", "nan", "1e9", "high"])
def test_estimate_refuses_a_bad_voltage(run, volts):
    with pytest.raises(CommandError, match="--voltage-v takes a number"):
        run(*MN3508, "P15x5", "--voltage-v", volts)


def test_the_sweep_compares_itself_with_brute_force(run):
    result = json.loads(run("sweep_thrusts", "--compare", "--json"))
    assert (
        0
        < result["with_the_same_motor"]
        <= result["by_closed_form"]
        <= result["thrusts_reached_by_brute_force"]
    )
    assert 1 <= result["median_mass_ratio"] <= result["worst_mass_ratio"]


def test_the_sweep_prints_and_exports_picks_that_reach_their_thrust(run, tmp_path):
    printed = run("sweep_thrusts", "--output", tmp_path / "picks.xlsx")
    header, *rows = load_workbook(tmp_path / "picks.xlsx")["picks"].values
    picks = [dict(zip(header, row, strict=True)) for row in rows]
    assert picks[0]["wanted_thrust_n"] == pytest.approx(0.1)
    assert picks[-1]["wanted_thrust_n"] > 100
    assert all(pick["thrust_n"] >= pick["wanted_thrust_n"] and pick["motor"] in printed for pick in picks)
