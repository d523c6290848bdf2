"""The commands that measure the estimator, and the figures that the docs quote from them."""

import json
from dataclasses import asdict
from pathlib import Path

import pytest
from django.core.management import CommandError

from catalog.propulsion.estimation.ratings import PLAIN_LAW, RACING_LAW

DOCS = Path(__file__).resolve().parents[2] / "docs"
TESTS = "test_id,motor_model,kv,diameter_in,pitch_in,blades,test_voltage_v\na,Acme 3508,380,15,5,2,22.2\n"


def quoted(row):
    return f"{100 * row['median_error']:.1f} % ({100 * row['p90_error']:.1f} %)"


@pytest.fixture
def measure(run, tmp_path):
    def measure(*flags, **contents):
        for name, content in contents.items():
            (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return run("validate_outside", *flags, *(f"--{name}={tmp_path / name}" for name in contents))

    return measure


def test_a_stand_that_reads_a_fifth_less_than_the_estimate_shows_a_bias_of_a_quarter(run, measure):
    full = json.loads(run("estimate", "--motor=3508 380kv", "--propeller=15x5", "--voltage-v=22.2", "--json"))
    points = "test_id,current_a,thrust_g\n" + "".join(
        f"a,{full['current_a'] * share**1.5},{0.8 * share * full['thrust_n'] / 0.0098}\n"
        for share in (0.3, 0.6, 1)
    )
    thrust, current, *_ = json.loads(measure("--json", tests=TESTS, points=points))["stands"]
    assert (thrust["tests"], thrust["bias"], current["bias"]) == pytest.approx((1, 0.25, 0), abs=1e-6)
    assert "+25.0%" in measure(tests=TESTS, points=points)


@pytest.mark.parametrize(
    ("contents", "why"),
    [
        ({}, "Give --tests with --points"),
        ({"tests": TESTS}, "Give --tests with --points"),
        ({"tests": TESTS, "points": "test_id,current_a,thrust_g\n"}, "No test has"),
        (
            {"tests": TESTS, "points": "test_id,current_a,thrust_g\na,lots,1"},
            "“lots” in the column current_a",
        ),
        ({"motors": "model,kv\n"}, "lacks these columns: manufacturer"),
        ({"motors": b"\xff\xfe\x00"}, "not CSV"),
        ({"motors": "manufacturer,model,kv,mass_g,max_current_a\nAcme,2212,920,55,15"}, "A fit needs 20"),
    ],
)
def test_a_file_that_cannot_be_used_gets_a_message(measure, contents, why):
    with pytest.raises(CommandError, match=why):
        measure(**contents)


def test_the_shipped_laws_and_the_quoted_errors_are_those_of_the_reference_files(run, shared):
    files = {"tests": "independent_tests", "points": "independent_points", "motors": "motor_specs"}
    flags = [f"--{flag}={shared}/data/reference/{name}.csv" for flag, name in files.items()]
    found = json.loads(run("validate_outside", "--json", *flags))
    for kind, law in (("plain", PLAIN_LAW), ("racing", RACING_LAW)):
        assert found["laws"][kind] == pytest.approx(asdict(law), rel=1e-3, abs=1e-3)
    assert all(row["cautious_above_share"] <= 0.25 for row in found["limits"])
    page = (DOCS / "estimator.md").read_text(encoding="utf-8")
    assert [quoted(row) for row in found["stands"] if quoted(row) not in page] == []
    assert all(f"{100 * row['cautious_above_share']:.1f} %" in page for row in found["limits"])


def test_the_docs_quote_the_bench_errors_that_the_commands_give(run):
    page, found = (DOCS / "accuracy.md").read_text(encoding="utf-8"), json.loads(run("validate", "--json"))
    rows = [*found["bench"], json.loads(run("validate_extrapolation", "--json"))]
    assert [quoted(row) for row in rows if quoted(row) not in page] == []
    assert all(f"{100 * row['value']:.1f} %" in page for row in found["unknown_motor"])
