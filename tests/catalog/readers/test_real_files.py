"""Third-party files, against the figures listed beside them."""

import csv

import pytest

from catalog.readers import Answers, DoubtError, read_bench

HEADERLESS = Answers.parse(["1=throttle:us", "2=torque:Nm", "3=thrust:N", "4=rpm", "5=current:A"], 11.1)
WARNINGS = {
    "rcb1520_supply_collapses.csv": {"supply_collapse"},
    "rcb1580_whoop_no_rpm.csv": {"rpm_dead"},
    "rcb_log_lbf_sparse.csv": {"log_reduced", "rpm_false", "short_of_full_throttle"},
    "rcb_ramp_48v_untared.csv": {"log_reduced", "not_tared"},
    "rcb_log_steps_resaved.csv": {"log_reduced", "negative_thrust", "short_of_full_throttle"},
    "tyto_db_export.csv": {"rpm_false"},
    "headerless_space_separated.txt": {"voltage_assumed"},
    "lab_ten_tables.md": {"no_throttle"},
    "shop_table_markdown.md": set(),
    "chinese_odd_english_headers.xls": {"log_reduced", "column_assumed", "unit_assumed"},
    "tmotor_html_named_xls.xls": set(),
    "hand_typed_many_motors.csv": {"stray_points", "column_assumed"},
    "vendor_blank_continued.xlsx": {"stray_points", "unit_assumed", "current_derived", "rows_skipped"},
}
PROPELLERS = {"apc_PER3_10x45MR.dat": (4.5, False), "uiuc_apcsf_10x4.7_static.txt": (4.7, True)}


@pytest.fixture
def expected(shared):
    with (shared / "files" / "expected.csv").open(encoding="utf-8") as stream:
        return {row["file"]: row for row in csv.DictReader(stream)}


@pytest.fixture
def real(shared):
    return lambda name, answers=None: read_bench((shared / "files" / name).read_bytes(), name, answers)


def strongest(reading):
    return max(
        ((test, point) for test in reading.tests for point in test.points), key=lambda pair: pair[1].thrust_n
    )


def test_every_listed_file_is_covered(expected):
    assert set(expected) == set(WARNINGS) | set(PROPELLERS)


@pytest.mark.parametrize("name", WARNINGS)
def test_file_gives_its_tests_and_greatest_thrust(name, expected, real, codes):
    reading = real(name, HEADERLESS if name.startswith("headerless") else None)
    row, (_, point) = expected[name], strongest(reading)
    assert len(reading.tests) == int(row["tests_in_file"])
    assert codes(reading) >= WARNINGS[name]
    # A log's listed figures are its single greatest sample, which a steady point stays a little under.
    tolerance = 0.025 if "log_reduced" in WARNINGS[name] else 0.001
    assert point.thrust_n == pytest.approx(float(row["max_thrust_n"]), rel=tolerance)
    assert point.current_a == pytest.approx(float(row["current_at_max_thrust_a"]), rel=tolerance)
    assert point.voltage_v == pytest.approx(float(row["voltage_at_max_thrust_v"] or 11.1), rel=tolerance)
    rpm = row["rpm_at_max_thrust"]
    assert point.rpm == (pytest.approx(float(rpm), rel=tolerance) if rpm else None)


def test_file_without_a_header_asks_about_each_column(real):
    with pytest.raises(DoubtError) as doubt:
        real("headerless_space_separated.txt")
    assert [question.column for question in doubt.value.questions] == ["1", "2", "3", "4", "5"]


@pytest.mark.parametrize(
    ("name", "parts"),
    [
        ("lab_ten_tables.md", ("Tarot 4114 320KV", 320, 15)),
        ("shop_table_markdown.md", ("F1404 KV4600", 4600, 3)),
        ("tmotor_html_named_xls.xls", ("MN3110 KV700", 700, 12)),
        ("vendor_blank_continued.xlsx", ("TM-U15II-KV100", 100, 36)),
    ],
)
def test_parts_are_named(name, parts, real):
    test, _ = strongest(real(name))
    assert (test.motor, test.kv, test.diameter_in) == parts


def test_false_speeds_of_the_sparse_log_are_gone(real):
    (test,) = real("rcb_log_lbf_sparse.csv").tests
    assert max(point.rpm or 0 for point in test.points) < 5300


@pytest.mark.parametrize("name", PROPELLERS)
def test_propeller_file_gives_coefficients_and_no_test(name, expected, real):
    reading = real(name)
    (propeller,) = reading.propellers
    thrust_n = expected[name]["max_thrust_n"]
    assert reading.tests == ()
    assert (propeller.diameter_in, propeller.pitch_in, propeller.measured) == (10, *PROPELLERS[name])
    assert propeller.rows[-1].rpm == float(expected[name]["rpm_at_max_thrust"])
    assert propeller.rows[-1].thrust_n == (pytest.approx(float(thrust_n), rel=1e-4) if thrust_n else None)
