import csv
import io

import pytest
from django.core.management import CommandError
from hypothesis import example, given, settings
from hypothesis import strategies as st
from openpyxl import load_workbook

from catalog.models import BenchPoint, BenchTest, CatalogState, Combination, Compatibility, Motor, Source
from catalog.rebuild import Options, rebuild
from catalog.tables import plain_text
from catalog.workbook.exporter import export_catalog, export_combinations
from catalog.workbook.importer import import_catalog
from catalog.workbook.records import stored_records

pytestmark = pytest.mark.django_db
REQUESTS = (
    "payload_kg=0.5&hover_min=17&altitude_m=50&usage=heavy&method=published",
    "payload_kg=0.5&hover_min=17&include_estimated=1&limit=30",
    "payload_kg=0&hover_min=5&limit=30",
    "payload_kg=5&hover_min=20&layout=hexa&battery=liion",
)


def test_export_import_and_rebuild_give_identical_combinations_and_designs(
    run, empty_catalog, client, tmp_path
):
    def in_service():
        return export_combinations("csv"), [
            client.get(f"/api/v1/designs?{query}").json() for query in REQUESTS
        ]

    test = BenchTest.objects.first()
    test.points.filter(pk=test.points.last().pk).update(
        current_a=test.points.last().current_a * 1.0123456789012345
    )
    Compatibility.objects.create(motor=test.motor, propeller=test.propeller, allowed=False)
    Motor.objects.filter(slug="t-motor-u5-kv400").update(retired=True)
    rebuild(Options(weights=(0.1, 2.0, 1 / 3)))
    records, served = stored_records(), in_service()
    assert all(answer["designs"] for answer in served[1])

    run("export_catalog", tmp_path / "catalog.xlsx")
    empty_catalog()
    CatalogState.objects.all().delete()
    run("import_catalog", tmp_path / "catalog.xlsx")
    rebuild()

    assert stored_records() == records
    assert in_service() == served


def test_an_export_is_format_2_and_has_the_new_tables():
    workbook = load_workbook(io.BytesIO(export_catalog()), read_only=True)
    assert dict(workbook["about"].values)["format_version"] == 2
    assert {"vehicle_classes", "equipment", "payloads", "wiring"} <= set(workbook.sheetnames)


def test_importing_an_export_changes_nothing():
    Motor.objects.filter(pk=Motor.objects.first().pk).update(note="As a browser\r\nsends it. ")
    assert import_catalog(export_catalog(), delete_missing=True).summary == []
    assert not CatalogState.current().stale


@settings(max_examples=12)
@given(
    text=st.text(st.characters(exclude_categories=["Cc", "Cs", "Cn"]), max_size=30),
    number=st.floats(0.01, 1000),
)
@example(text="=1+1", number=0.1 + 0.2)
@example(text="#N/A", number=1 / 3)
@example(text="007", number=1000)
@example(text="a_x0041_b <i>&amp;", number=0.01)
def test_text_and_numbers_come_back_unchanged(empty_catalog, text, number):
    empty_catalog()
    source = Source.objects.create(name="S", taken_from=text)
    maker = Motor.manufacturer.field.related_model.objects.create(name="M")
    Motor.objects.create(manufacturer=maker, source=source, model="X", kv=100, mass_g=number)
    workbook = export_catalog()
    empty_catalog()
    import_catalog(workbook)
    assert (Source.objects.get().taken_from, Motor.objects.get().mass_g) == (plain_text(text), number)


def test_a_name_like_a_formula_is_a_text_cell():
    Motor.objects.update(note="=1+1")
    sheet = load_workbook(io.BytesIO(export_catalog()), read_only=True)["motors"]
    assert {(row[-1].value, row[-1].data_type) for row in sheet.iter_rows(min_row=2)} == {("=1+1", "s")}


def test_the_combinations_download_has_every_parameter_of_the_method():
    rows = list(csv.DictReader(export_combinations("csv").decode("utf-8-sig").splitlines()))
    assert len(rows) == Combination.objects.count()
    row = next(row for row in rows if row["evidence"] == "measured")
    top = BenchPoint.objects.filter(test__slug=row["test"]).last()
    assert float(row["current_a"]) == top.current_a
    assert float(row["thrust_n"]) == pytest.approx(top.thrust_g * 0.0098)
    needed = "test_voltage_v diameter_m kv mass_kg rpm motor_limit_a air_density kt2 kt1 kt0 adjusted_r2 esc"
    assert all(row[name] for name in needed.split())


@pytest.mark.parametrize(
    ("name", "message"), [("catalog.sqlite3", "must end in"), ("no/c.xlsx", "cannot be written")]
)
def test_an_export_that_cannot_be_written_says_why(run, tmp_path, name, message):
    with pytest.raises(CommandError, match=message):
        run("export_catalog", tmp_path / name)
    assert list(tmp_path.iterdir()) == []
