import json

import pytest

from catalog.models import BenchTest
from designer.sizing.build import HOVER_RANGE, POWER_DOUBT
from designer.sizing.requirements import PRACTICAL


@pytest.fixture
def figures(run):
    return json.loads(run("validate", "--json"))


def test_the_shipped_constants_are_those_that_the_data_gives(figures):
    flown = figures["flown"]
    assert (flown["flight_loss"], flown["overhead_w"]) == (PRACTICAL.flight_loss, PRACTICAL.overhead_w)
    assert flown["time_range"] == pytest.approx(HOVER_RANGE, abs=0.01)
    rows = {(row["setting"], row["quantity"]): row for row in figures["bench"]}
    doubt = rows["datasheet_motor", "half_thrust_power_w"]["p90_error"]
    assert doubt == pytest.approx(POWER_DOUBT["estimated"], abs=0.01)


def test_flown_vehicles_are_predicted_within_the_15_per_cent_that_calculators_claim(figures):
    """Our own target is 10 %; docs/accuracy.md has the result."""
    assert figures["flown"]["vehicles"] == 9
    assert figures["flown"]["median_error"] < 0.15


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
