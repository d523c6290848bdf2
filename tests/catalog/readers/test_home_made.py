"""One small file for each kind, with model-labelled figures."""

import json
from pathlib import Path

import pytest

from catalog.models import Manufacturer

FILES = Path(__file__).with_name("home_made")


@pytest.fixture
def imported(run):
    return lambda name: json.loads(run("import_bench", FILES / name, "--dry-run", "--json"))


@pytest.mark.parametrize(
    ("name", "points", "propellers", "top"),
    [
        ("side_by_side.csv", [5, 5], ["10x4.5", "11x4.7"], (100, 11.4, 17.1, 10.493, None)),
        ("transient_as_steady.csv", [2], [None], (100, 21.4, 19.4, 16.671, 10320)),
        ("average_header.md", [5], [None], (100, 15.2, 19.8, 16.769, 8800)),
        ("note_names_next_test.md", [3, 3], ["15x5", None], (100, 23.3, 19.5, 28.93, None)),
        ("throttle_scale.csv", [5], [None], (97.6, 15.1, 32.5, 13.043, None)),
        ("number_column_as_name.csv", [5], [None], (100, 15.1, 32.5, 13.043, 27000)),
        ("two_supplies_one_test.csv", [3, 3], ["10x4.5"] * 2, (100, 14.8, 21.0, 13.729, None)),
        ("scale_reading.txt", [5], [None], (100, 11.5, 15.0, 8.434, None)),
        ("transposed.csv", [5], [None], (100, 15.2, 19.8, 16.769, 8800)),
        ("json.json", [5], ["12x4"], (100, 14.8, 19.8, 16.769, None)),
        ("labelled_lines.txt", [5], [None], (100, 15.2, 19.8, 16.769, None)),
        ("other_language.csv", [5], [None], (100, 15.2, 19.8, 16.769, 8800)),
    ],
)
def test_file_gives_its_tests(name, points, propellers, top, imported):
    tests = imported(name)["tests"]
    assert [len(test["points"]) for test in tests] == points
    assert [test["propeller"] for test in tests] == propellers
    assert tuple(tests[-1]["points"][-1].values()) == pytest.approx(top, abs=0.0005)


def test_dshot_848_is_40_percent(imported):
    assert imported("throttle_scale.csv")["tests"][0]["points"][0]["throttle_pct"] == 40


def test_step_column_names_no_motor_and_is_listed(imported, run):
    found = imported("number_column_as_name.csv")
    assert (found["tests"][0]["motor"], found["unused_columns"]) == (None, ["Motor Step"])
    assert "Columns not used: Motor Step." in run(
        "import_bench", FILES / "number_column_as_name.csv", "--dry-run"
    )


def test_spelt_out_coefficients_are_a_propeller(imported):
    found = imported("ct_cp_words.csv")
    assert found["tests"] == []
    assert [(p["ct_static"], p["cp_static"]) for p in found["propellers"]] == [(0.104, 0.04)]


def test_catalog_with_a_column_of_remarks_adds_its_makers(run):
    before = Manufacturer.objects.count()
    assert "“My remarks”" in run("import_catalog", FILES / "catalog_extra_column.xlsx")
    assert Manufacturer.objects.count() == before + 5
