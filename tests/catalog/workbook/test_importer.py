import io
import json
import zipfile

import pytest
from django.core.management import CommandError
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import Workbook

from catalog.models import BenchPoint, BenchTest, CatalogState, Compatibility, Frame, Motor
from catalog.readers import limits
from catalog.spreadsheets import xlsx_bytes
from catalog.workbook.errors import WorkbookError
from catalog.workbook.importer import import_catalog
from catalog.workbook.records import stored_records

pytestmark = pytest.mark.django_db
U3, TEST = "t-motor-u3-kv700", "t-motor-mn1005-v2-0-kv90-g30x10-5-12s"
ABOUT = [("format_version", 1)]
MOTOR = ("slug", "manufacturer", "model", "kv", "source")
POINT = ("test", "current_a", "thrust_g")
NEW_TEST = [
    ("slug", "motor", "propeller", "cells", "voltage_v", "source"),
    ("t", U3, "t-motor-p15x5", 3, 11.1, "kde"),
]


def book(**sheets):
    return xlsx_bytes({"about": ABOUT} | sheets)


def test_a_dry_run_shows_the_differences_and_changes_nothing(run, tmp_path):
    (tmp_path / "c.xlsx").write_bytes(book(motors=[("slug", "mass_g", "price_usd"), (U3, 130.5, None)]))
    history = Motor.history.count()
    assert f"motors {U3}: mass_g 128 → 130.5; price_usd 109.9 → empty" in run(
        "import_catalog", tmp_path / "c.xlsx", "--dry-run"
    )
    assert json.loads(run("import_catalog", tmp_path / "c.xlsx", "--dry-run", "--json"))["summary"] == [
        "motors: 1 changed"
    ]
    assert (Motor.objects.get(slug=U3).mass_g, Motor.history.count()) == (128, history)
    assert not CatalogState.current().stale


def test_swapped_settings_columns_and_a_no_break_space_change_nothing():
    motors = [("slug", "model"), ("t-motor-u11-ii-kv120", "U11\N{NO-BREAK SPACE}II")]
    assert import_catalog(book(about=[(1, "format_version")], motors=motors)).changes == []


def test_an_import_changes_only_what_it_names_and_leaves_history():
    count = Motor.objects.count()
    import_catalog(book(motors=[("slug", "mass_g"), (U3, 130)]), "mine.xlsx")
    motor = Motor.objects.get(slug=U3)
    assert (motor.mass_g, motor.kv, Motor.objects.count()) == (130, 700, count)
    assert motor.history.first().history_change_reason == "Workbook mine.xlsx"
    assert CatalogState.current().stale


def test_a_sheet_may_be_typed_loosely():
    motors = [
        ("My motors",),
        (),
        (" Mass G", "SLUG", "Retired", "current rating"),
        ("130,5", U3.upper(), "Yes", "PEAK"),
    ]
    outcome = import_catalog(xlsx_bytes({"About": ABOUT, "Motors ": motors, "Notes": [("to do",)]}))
    motor = Motor.objects.get(slug=U3)
    assert (motor.mass_g, motor.retired, motor.current_rating) == (130.5, True, "peak")
    assert "“Notes”" in outcome.notices[0]


def test_a_size_that_a_spreadsheet_took_for_a_number_is_read_as_text():
    import_catalog(
        book(motors=[("slug", "stator"), (U3, 2306.5)], frames=[("slug", "stack_mm"), ("geprc-mark5", 20)])
    )
    assert (Motor.objects.get(slug=U3).stator, Frame.objects.get(slug="geprc-mark5").stack_mm) == (
        "2306.5",
        "20",
    )


def test_a_maintainers_own_columns_are_passed_over_and_named():
    motors = [("slug", "My remarks", "mass_g", "Notes"), (U3, "ordered two", 130, "x"), (None, "a footnote")]
    outcome = import_catalog(book(motors=motors))
    assert Motor.objects.get(slug=U3).mass_g == 130
    assert "column 2 (“My remarks”)" in outcome.notices[0]
    assert outcome.notices[1].endswith(
        "(“Notes”) is no column of the catalog, and is passed over. Is it note?"
    )


def test_a_formula_without_a_result_in_an_own_column_does_no_harm():
    workbook, file = Workbook(), io.BytesIO()
    for name, rows in {"about": ABOUT, "motors": [("slug", "Ounces", "mass_g"), (U3, "=C2/28", 130)]}.items():
        sheet = workbook.create_sheet(name)
        for row in rows:
            sheet.append(row)
    workbook.save(file)
    assert import_catalog(file.getvalue()).summary == ["motors: 1 changed"]


@pytest.mark.parametrize(
    ("column", "cell", "value"),
    [
        ("mass_g", "130 g", 130),
        ("mass_g", "130,5g", 130.5),
        ("kv", "710KV", 710),
        ("max_cells", "5S", 5),
        ("max_current_a", "26\N{NO-BREAK SPACE}A", 26),
        ("resistance_ohm", "0.05 Ω", 0.05),
        ("price_usd", "$99.90", 99.9),
    ],
)
def test_a_figure_may_carry_its_columns_unit(column, cell, value):
    import_catalog(book(motors=[("slug", column), (U3, cell)]))
    assert getattr(Motor.objects.get(slug=U3), column) == value


def test_rows_of_points_replace_their_tests_points_and_no_others():
    test = BenchTest.objects.get(slug=TEST)
    kept, others = test.points.first(), BenchPoint.objects.exclude(test=test).count()
    header = (*POINT, "throttle_pct", "voltage_v", "rpm", "torque_nm")
    import_catalog(book(points=[header, (TEST, 9, 5000), (TEST, 3.3, 2096, 40, 47.94, 1599, 0.74)]))
    assert [(point.pk == kept.pk, point.thrust_g) for point in test.points.all()] == [
        (True, 2096),
        (False, 5000),
    ]
    assert BenchPoint.objects.exclude(test=test).count() == others


def test_records_are_deleted_only_on_request_and_only_from_the_sheets_given():
    workbook = book(frames=[("slug",), ("betafpv-meteor65-pro",)], compatibility=[("motor",)])
    assert "are kept" in import_catalog(workbook).notices[0]
    assert Frame.objects.count() > 1
    import_catalog(workbook, delete_missing=True)
    assert (Frame.objects.count(), Compatibility.objects.count(), Motor.objects.exists()) == (1, 0, True)


@pytest.mark.parametrize(
    ("sheets", "message"),
    [
        (
            {"motors": [("slug", "kv"), (U3, "fast")]},
            "Sheet “motors”, row 2, column kv: “fast” is not a number",
        ),
        (
            {"motors": [("slug", "mass_g"), (U3, "0.13 kg")]},
            "row 2, column mass_g: “0.13 kg” is not a number",
        ),
        ({"motors": [("slug", "kv"), (U3, "1,700")]}, "row 2, column kv: “1,700” is unclear"),
        ({"motors": [("slug", "kv"), (U3, "1.700")]}, "row 2, column kv: “1.700” is unclear"),
        ({"motors": [("slug", "kv"), (U3, "1e999")]}, "row 2, column kv"),
        ({"motors": [("slug", "kv"), (), (U3, -1)]}, "row 3, column kv: Must be between 5 and 100,000"),
        ({"motors": [("slug", "kv"), (U3, None)]}, "row 2, column kv: A value is needed"),
        ({"motors": [("slug", "max_cells"), (U3, 4.5)]}, "column max_cells: 4.5 is not a whole number"),
        ({"motors": [("slug", "min_cells"), (U3, 9)]}, "row 2: min_cells must not exceed max_cells"),
        ({"motors": [("slug", "retired"), (U3, "maybe")]}, "column retired: “maybe” is not yes or no"),
        ({"motors": [("slug", "model"), (U3, "x" * 101)]}, "column model: The text has 101 characters"),
        ({"motors": [("slug", "mass_gr"), (U3, 1)]}, "row 1, column 2: .* Is it mass_g"),
        ({"motors": [("slug", "Mass (oz)"), (U3, 4)]}, "row 1, column 2: .* Is it mass_g"),
        ({"motors": [("slug", "price"), (U3, 4)]}, "row 1, column 2: .* Is it price_usd"),
        ({"motors": [("slug", "manufactuer"), (U3, "kde")]}, "row 1, column 2: .* Is it manufacturer"),
        ({"motors": [("slug", "resistance_ohm"), (U3, "50 mΩ")]}, "“50 mΩ” is not a number"),
        ({"motors": [("slug", "mass_g"), (U3, "1,300 g")]}, "“1,300” is unclear"),
        ({"motors": [("slug", "kv", "KV")]}, "column 3: kv stands twice"),
        ({"motors": [("slug",), (U3, 5)]}, "row 2, column 2: This column has no header"),
        ({"motors": [("kv",), (5,)]}, "no header row with the column slug"),
        ({"motors": [("slug",), (U3,), (U3,)]}, "row 3, column slug: .* also at .* row 2"),
        (
            {"motors": [("slug", "kv"), ("new", 900)]},
            "row 2: A new record needs the column manufacturer, model",
        ),
        ({"motors": [MOTOR, ("new", "nobody", "X", 900, "kde")]}, "row 2, column manufacturer: .*“nobody”"),
        ({"motors": [MOTOR, ("new", "t-motor", "U3", 700, "kde")]}, "row 2: .*already exists"),
        (
            {"motors": [MOTOR, ("a", "t-motor", "X", 9, "kde"), ("b", "t-motor", "X", 9, "kde")]},
            "row 3: .*exists",
        ),
        ({"motors": [("slug", "stator"), (U3, 702)]}, "row 2, column stator: .* such as 0802"),
        ({"motors": [("slug", "more_sources"), (U3, "nobody")]}, "row 2, column more_sources: No source"),
        ({"vehicle_classes": [("slug", "layouts"), ("whoop", "quad, hexa")]}, "row 2, column layouts"),
        (
            {"equipment": [("slug", "classes"), ("matek-f405-te", "blimp")]},
            "row 2, column classes: No vehicle",
        ),
        ({"frames": [("slug", "vehicle_class"), ("geprc-mark5", "blimp")]}, "row 2, column vehicle_class"),
        ({"compatibility": [("motor",), (U3,)]}, "row 2: Name either an ESC or a propeller"),
        ({"tests": [("slug", "cells"), (TEST, 2)]}, "row 2: 47.8 V on 2S"),
        ({"tests": NEW_TEST}, "row 2, column slug: The sheet “points” has no row"),
        ({"points": [POINT, ("nothing", 1, 1)]}, "Sheet “points”, row 2, column test: There is no test"),
        ({"points": [POINT[:2], (TEST, 1)]}, "needs the column thrust_g"),
        ({"about": [("format_version", 3)]}, "row 1, column value: the format version is “3”"),
        ({"about": [("version", 1)]}, "not a catalog workbook"),
        ({"about": [*ABOUT, ("mass_weight", -1)]}, "Sheet “about”, row 2, column value"),
    ],
)
def test_a_fault_is_named_by_its_place_and_nothing_changes(sheets, message):
    makers = Motor.manufacturer.field.related_model.objects
    with pytest.raises(WorkbookError, match=message):
        import_catalog(book(manufacturers=[("slug", "name"), ("acme", "Acme")], **sheets))
    assert not makers.filter(slug="acme").exists()
    assert not CatalogState.current().stale


def test_a_part_in_use_is_not_deleted():
    before = stored_records()
    with pytest.raises(WorkbookError, match=r"Sheet “motors” lacks .* retire it"):
        import_catalog(book(motors=[("slug",)], frames=[("slug",)]), delete_missing=True)
    assert stored_records() == before


@pytest.mark.parametrize("cell", ["=64*2", "#DIV/0!"])
def test_a_cell_without_a_value_does_not_clear_a_figure(cell):
    workbook, file = Workbook(), io.BytesIO()
    for name, rows in {"about": ABOUT, "motors": [("slug", "mass_g", "kv"), (U3, cell, 700)]}.items():
        sheet = workbook.create_sheet(name)
        for row in rows:
            sheet.append(row)
    workbook.save(file)
    with pytest.raises(WorkbookError, match="Sheet “motors”, row 2, column 2: the cell holds an error"):
        import_catalog(file.getvalue())


@pytest.mark.parametrize(
    ("limit", "value"), [("MAX_FILE_BYTES", 99), ("MAX_UNPACKED_BYTES", 99), ("MAX_ROWS", 2)]
)
def test_a_workbook_past_a_limit_is_refused(monkeypatch, limit, value):
    monkeypatch.setattr(limits, limit, value)
    with pytest.raises(WorkbookError, match="the limit of"):
        import_catalog(book(motors=[("slug",), (U3,)]))


def test_other_files_get_a_message(run, tmp_path):
    with zipfile.ZipFile(tmp_path / "archive.xlsx", "w") as archive:
        archive.writestr("a.txt", "a")
    (tmp_path / "text.xlsx").write_text("slug,kv", encoding="utf-8")
    for name, message in (
        ("archive", "cannot be opened"),
        ("text", r"not an \.xlsx"),
        ("none", "cannot be read"),
    ):
        with pytest.raises(CommandError, match=message):
            run("import_catalog", tmp_path / f"{name}.xlsx")


@settings(max_examples=25)
@given(
    column=st.sampled_from(["slug", "motor", "cells", "voltage_v", "air_density", "source", "note"]),
    cell=st.none() | st.booleans() | st.floats(allow_nan=False, allow_infinity=False) | st.text(max_size=8),
)
def test_any_cell_gives_differences_or_a_place(column, cell):
    values = {"slug": TEST, "cells": 12} | {column: cell}
    try:
        outcome = import_catalog(book(tests=[list(values), list(values.values())]), dry_run=True)
        lines = [change.place for change in outcome.changes]
    except WorkbookError as error:
        lines = error.problems
    assert all(line.startswith("Sheet “tests”, row 2") for line in lines)
