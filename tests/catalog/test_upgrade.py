"""A database and a workbook made by the first release, with the edits that `released/README.md` lists."""

import lzma
import os
import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path
from types import SimpleNamespace

import pytest
from openpyxl import load_workbook

from catalog.models import CatalogState, Equipment, Esc, Frame, Motor, StarterRecord
from catalog.starter import extend_from_starter, merge_starter
from catalog.starter_files import read_starter
from catalog.tables import POINTS, STARTER, TABLES
from catalog.workbook.changes import absent, compare
from catalog.workbook.importer import import_catalog
from catalog.workbook.records import stored_records

ROOT = Path(__file__).resolve().parents[2]
RELEASED = Path(__file__).with_name("released")
WORKBOOK = (RELEASED / "catalog.xlsx").read_bytes()
NEW_MODELS = ("vehicleclass", "equipment", "payload", "wiring")
MN3508, F450, PRICED_LATER = "t-motor-mn3508-kv380", "dji-flame-wheel-f450", "hdzero-halo-70a-4in1"
EDITED_TEST = "t-motor-mn1005-v2-0-kv90-g30x10-5-12s"


def read_database(path):
    """Every row of every table, by its rowid."""
    with closing(sqlite3.connect(path)) as database:
        database.row_factory = sqlite3.Row
        names = [
            row["name"] for row in database.execute("select name from sqlite_master where type = 'table'")
        ]
        return {
            name: {row[0]: dict(row) for row in database.execute(f"select rowid, * from {name}")}
            for name in names
        }


def by_slug(rows):
    return {row["slug"]: row for row in rows.values()}


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    """The released database before `setup`, after it, and after a second one."""
    folder = tmp_path_factory.mktemp("released")
    path = folder / "catalog.sqlite3"
    with lzma.open(RELEASED / "catalog.sqlite3.xz") as packed, path.open("wb") as file:
        shutil.copyfileobj(packed, file)
    env = {name: value for name, value in os.environ.items() if not name.startswith("MULTICOPTER_")}
    env |= {"MULTICOPTER_DATA_DIR": str(folder), "DATABASE_URL": ""}

    def setup():
        command = [sys.executable, "manage.py", "setup"]
        return subprocess.check_output(command, cwd=ROOT, env=env, encoding="utf-8"), read_database(path)

    before = read_database(path)
    (output, after), (second_output, again) = setup(), setup()
    return SimpleNamespace(
        before=before, after=after, again=again, output=output, second_output=second_output
    )


@pytest.mark.live
def test_setup_keeps_every_record_history_and_account(site):
    rewritten = {"sqlite_sequence", "catalog_catalogstate", "catalog_starterrecord"}
    rewritten |= {"catalog_combination", "catalog_refusal"}
    filled = set()
    for table in site.before.keys() - rewritten:
        for rowid, row in site.before[table].items():
            for column, value in row.items():
                if site.after[table][rowid][column] != value:
                    assert value is None, (table, row, column)
                    filled.add(column)
    assert filled == {"price_usd"}
    (mia,) = site.after["auth_user"].values()
    versions = [row for row in site.after["catalog_historicalmotor"].values() if row["slug"] == MN3508]
    assert [row["history_user_id"] for row in versions] == [None, mia["id"], mia["id"], None]


@pytest.mark.live
def test_setup_adds_every_new_record_and_none_that_was_deleted(site):
    starter = read_starter()
    lacking = {
        slug
        for table in starter
        if table.key == ("slug",)
        for slug in starter[table].keys() - by_slug(site.after[table.model._meta.db_table]).keys()
    }
    assert lacking == {"geprc-mark5", "auline-3s-3000mah-10c", "foxeer"}
    foxeer = by_slug(site.after["catalog_manufacturer"])["fox"]["id"]
    assert by_slug(site.after["catalog_equipment"])["foxeer-f722-v4-mini"]["manufacturer_id"] == foxeer
    assert "Not taken" not in site.output


@pytest.mark.live
def test_edited_records_get_the_new_columns_but_not_another_prices_year(site):
    motors, frames = (by_slug(site.after[f"catalog_{name}"]) for name in ("motor", "frame"))
    classes = site.after["catalog_vehicleclass"]
    assert (motors[MN3508]["mass_g"], motors[MN3508]["stator"]) == (104, "3508")
    assert (motors["t-motor-mn4014-kv330"]["retired"], motors["t-motor-mn4014-kv330"]["stator"]) == (
        1,
        "4014",
    )
    assert (frames[F450]["price_usd"], frames[F450]["price_year"]) == (19.5, None)
    assert classes[frames[F450]["vehicle_class_id"]]["slug"] == "utility"
    assert (frames["foxeer-caesar-3in"]["mass_g"], frames["foxeer-caesar-3in"]["stack_mm"]) == (51, "20;25.5")


@pytest.mark.live
def test_maintainers_gain_rights_to_new_models_and_no_others(site):
    def rights(database):
        granted = database["auth_group_permissions"].values()
        return {database["auth_permission"][row["permission_id"]]["codename"] for row in granted}

    assert not {"delete_frame", "import_catalog"} & rights(site.before)
    new = {f"{action}_{model}" for action in ("add", "change", "delete", "view") for model in NEW_MODELS}
    assert rights(site.after) == rights(site.before) | new


@pytest.mark.live
def test_setup_rebuilds_with_the_owners_options(site):
    (before,), (after,) = (
        database["catalog_catalogstate"].values() for database in (site.before, site.after)
    )
    assert (after["built_from"], after["build_version"]) == (after["edit_token"], CatalogState.BUILD_VERSION)
    assert after["options"] == before["options"]
    built = {row["motor_id"] for row in site.after["catalog_combination"].values()}
    motors = by_slug(site.after["catalog_motor"])
    assert {motors["acme-4010-kv380"]["id"], motors["iflight-xing2-2207-kv1855"]["id"]} <= built


@pytest.mark.live
def test_a_second_setup_does_nothing(site):
    assert site.second_output == ""
    assert site.again == site.after


@pytest.fixture
def moved(empty_catalog):
    """The released workbook, imported into an empty site."""
    empty_catalog()
    import_catalog(WORKBOOK)


def test_the_released_workbook_is_imported_whole(moved):
    workbook = load_workbook(RELEASED / "catalog.xlsx")
    tables = {table.name: table for table in (*TABLES, STARTER)}
    for name in set(workbook.sheetnames) - {"about"}:
        header, *rows = workbook[name].values
        stored = [[values[column] for column in header] for values in tables[name].stored().values()]
        read = [tuple(None if cell == "" else cell for cell in row) for row in stored]
        rows = [tuple(None if cell == "" else cell for cell in row) for row in rows]
        assert (len(read), set(read)) == (len(rows), set(rows)), name
    assert POINTS.model.objects.count() == 4770


def test_an_upgraded_catalog_differs_from_a_new_one_only_by_its_edits(db, empty_catalog):
    new = read_starter()
    empty_catalog()
    import_catalog(WORKBOOK)
    extend_from_starter()
    differences = {
        change.key: set(change.altered) if change.old else None for change in compare(stored_records(), new)
    }
    by_foxeer = {key for key, columns in differences.items() if columns == {"manufacturer"}}
    assert all(key.startswith("foxeer-") for key in by_foxeer)
    assert {key: differences[key] for key in differences.keys() - by_foxeer} == {
        MN3508: {"mass_g", "note"},
        "t-motor-mn4014-kv330": {"retired"},
        F450: {"price_usd", "price_year"},
        EDITED_TEST: {"points"},
        "foxeer-caesar-3in": {"manufacturer", "mass_g", "max_prop_in", "price_usd", "source"},
        "geprc-mark5": None,
        "auline-3s-3000mah-10c": None,
        "foxeer": None,
        # A correction, which waits for --merge-starter.
        "fpv-db": {"measured_by", "taken_from"},
    }
    assert len(absent(stored_records(), new, new)) == 5
    merge = merge_starter()
    assert [change.key for change in merge.taken] == ["fpv-db"]
    assert [line.partition(" (")[0] for line in merge.left] == [
        "frames geprc-mark5: deleted here",
        f"frames {F450}: edited here",
    ]


def test_the_released_workbook_undoes_nothing_of_the_upgrade(moved):
    extend_from_starter()
    upgraded = stored_records()
    outcome = import_catalog(WORKBOOK, delete_missing=True)
    assert outcome.changes == []
    assert "newer than the workbook" in outcome.notices[0]
    assert stored_records() == upgraded


def edited_workbook(tmp_path, cells, deleted_frame):
    workbook = load_workbook(RELEASED / "catalog.xlsx")
    for (name, slug, column), value in cells.items():
        header = [cell.value for cell in workbook[name][1]]
        next(row for row in workbook[name].rows if row[0].value == slug)[header.index(column)].value = value
    frames = workbook["frames"]
    frames.delete_rows(next(row[0].row for row in frames.rows if row[0].value == deleted_frame))
    workbook.save(tmp_path / "edited.xlsx")
    return (tmp_path / "edited.xlsx").read_bytes()


def test_edits_in_the_released_workbook_reach_an_upgraded_site(moved, tmp_path):
    extend_from_starter()
    cells = {("escs", PRICED_LATER, "mass_g"): 14, ("motors", "t-motor-mn3508-kv700", "mass_g"): None}
    outcome = import_catalog(edited_workbook(tmp_path, cells, "tarot-x8-tl8x000"), delete_missing=True)
    assert outcome.summary == ["motors: 1 changed", "escs: 1 changed", "frames: 1 deleted"]
    esc, motor = Esc.objects.get(slug=PRICED_LATER), Motor.objects.get(slug="t-motor-mn3508-kv700")
    assert (esc.mass_g, esc.price_usd, esc.stack_mm) == (14, 84.99, "20")
    assert (motor.mass_g, motor.stator) == (None, "3508")


def test_the_released_workbook_brings_its_edits_to_a_new_site(db):
    equipment = Equipment.objects.count()
    outcome = import_catalog(WORKBOOK)
    changed = {change.key for change in outcome.changes if change.old}
    assert changed == {MN3508, "t-motor-mn4014-kv330", F450, EDITED_TEST, "foxeer-caesar-3in", "fpv-db"}
    assert any(F450 in notice and "price_year" in notice for notice in outcome.notices)
    assert Frame.objects.get(slug=F450).vehicle_class.slug == "utility"
    assert Frame.objects.get(slug="foxeer-caesar-3in").manufacturer.slug == "foxeer"
    assert Equipment.objects.count() == equipment


def test_a_new_column_that_a_maintainer_clears_stays_clear(moved):
    extend_from_starter()
    Motor.objects.filter(slug__in=[MN3508, "t-motor-mn3508-kv700"]).update(stator="")
    Frame.objects.filter(slug=F450).update(vehicle_class=None)
    StarterRecord.objects.filter(key="edition").update(digest="an earlier one")
    assert extend_from_starter().taken == []
