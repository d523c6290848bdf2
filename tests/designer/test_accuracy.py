import json

import pytest

from catalog.models import BenchTest
from designer.sizing.methods import PRACTICAL
from designer.sizing.uncertainty import FACTOR_WITHOUT_KV, HOVER_RANGE, POWER_DOUBT


@pytest.fixture
def figures(run):
    return json.loads(run("validate", "--json"))


def test_the_shipped_constants_are_those_that_the_data_gives(figures):
    flown = figures["flown"]
    assert flown["flight_loss"] == PRACTICAL.flight_loss
    assert flown["tiny_rotor_exponent"] == PRACTICAL.tiny_rotor_exponent
    assert flown["time_factor_without_kv"] == pytest.approx(FACTOR_WITHOUT_KV, abs=0.01)
    assert flown["time_range"] == pytest.approx(HOVER_RANGE, abs=0.01)
    rows = {(row["setting"], row["quantity"]): row for row in figures["bench"]}
    settings = {"measured": "known_parts", "estimated": "datasheet_motor", "described": "stator_motor"}
    for evidence, setting in settings.items():
        doubt = rows[setting, "half_thrust_power_w"]["p80_error"]
        assert doubt == pytest.approx(POWER_DOUBT[evidence], abs=0.01)


def test_flown_vehicles_are_predicted_within_the_15_per_cent_that_calculators_claim(figures):
    """Our own target is 8 %; docs/accuracy.md has the result."""
    assert figures["flown"]["vehicles"] == 22
    assert figures["flown"]["median_error"] < 0.15


@pytest.mark.parametrize(
    ("section", "name", "target"),
    [
        pytest.param("hover", "grades_a_b", 0.08, marks=pytest.mark.xfail(reason="missed", strict=True)),
        ("hover", "under_250_g", 0.2),
        ("cruise", "all_speeds", 0.06),
        ("cruise", "from_10_m_s", 0.1),
        ("masses", "all", 0.12),
    ],
)
def test_a_median_error_is_within_its_target(figures, section, name, target):
    (row,) = [row for row in figures[section] if row["name"] == name]
    assert row["value"] <= target


def test_the_page_and_the_command_show_the_computed_errors(figures, client, run):
    page, printed = client.get("/accuracy/").text, run("validate")
    for row in (*figures["bench"], figures["flown"]):
        for name in ("median_error", "published_median_error"):
            assert f"{100 * row[name]:.1f}\N{NO-BREAK SPACE}%" in page
            assert f"{row[name]:.1%}" in printed


def test_the_pairings_worth_testing_are_untested_and_in_order(run):
    tests = json.loads(run("suggest_tests", "--json", "--limit=5"))["tests"]
    assert len(tests) == 5
    assert [test["worth"] for test in tests] == sorted((test["worth"] for test in tests), reverse=True)
    tested = {(str(test.motor), str(test.propeller)) for test in BenchTest.objects.select_related()}
    assert not {(test["motor"], test["propeller"]) for test in tests} & tested
