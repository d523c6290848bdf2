import csv
import shutil
from collections import Counter

import pytest

from catalog.models import BenchTest, CatalogState, Equipment, Frame, Manufacturer, Motor, Source, Wiring
from catalog.starter import extend_from_starter, merge_starter
from catalog.starter_files import read_starter
from catalog.workbook.exporter import export_catalog
from catalog.workbook.importer import import_catalog

pytestmark = pytest.mark.django_db
U3, U5, FRAME = "t-motor-u3-kv700", "t-motor-u5-kv400", "betafpv-meteor65-pro"
TEST = "t-motor-mn1005-v2-0-kv90-g30x10-5-12s"


@pytest.fixture
def newer(settings, tmp_path):
    """Changes the first matching row of a copy of the starter files, or adds a changed copy of it."""
    shutil.copytree(settings.FIXTURES_DIR / "catalog", tmp_path / "catalog")
    settings.FIXTURES_DIR = tmp_path

    def change(table, key, add=False, **values):
        path = tmp_path / "catalog" / f"{table}.csv"
        rows = list(csv.DictReader(path.read_text(encoding="utf-8").splitlines()))
        row = next(row for row in rows if key in row.values())
        rows.append(row | values) if add else row.update(values)
        with path.open("w", encoding="utf-8", newline="") as file:
            writer = csv.DictWriter(file, list(row))
            writer.writeheader()
            writer.writerows(rows)

    return change


def mass_g(slug):
    return Motor.objects.get(slug=slug).mass_g


def test_the_starter_is_loaded_with_its_history():
    assert Motor.objects.get(slug=U3).history.get().history_change_reason == "Starter catalog"


def test_setup_takes_a_correction_only_when_asked(newer, run):
    newer("motors", U3, mass_g=130)
    assert run("setup") == ""
    assert mass_g(U3) == 128
    assert "motors: 1 changed" in run("setup", "--merge-starter")
    assert mass_g(U3) == 130
    assert not CatalogState.current().stale


def test_the_same_starter_changes_nothing():
    Motor.objects.filter(slug=U3).update(mass_g=99)
    merge = merge_starter()
    assert (merge.taken, merge.left, mass_g(U3)) == ([], [], 99)
    assert not CatalogState.current().stale


def test_new_records_and_corrections_are_taken_release_after_release(newer):
    newer("motors", U3, add=True, slug="u3-fast", kv=900)
    newer("points", TEST, current_a=3.31)
    assert len(merge_starter().taken) == 2
    assert BenchTest.objects.get(slug=TEST).points.first().current_a == 3.31
    newer("motors", "u3-fast", mass_g=131)
    merge_starter()
    assert mass_g("u3-fast") == 131


def test_an_edit_stands_even_after_one_release_agreed_with_it(newer):
    Motor.objects.filter(slug=U3).update(mass_g=99)
    newer("motors", U3, mass_g=99)
    merge_starter()
    newer("motors", U3, mass_g=130)
    assert merge_starter().left == [f"motors {U3}: edited here (the starter would set mass_g 99 → 130)"]
    assert mass_g(U3) == 99


def test_an_edited_point_keeps_its_test(newer):
    BenchTest.objects.get(slug=TEST).points.last().delete()
    newer("points", TEST, current_a=3.31)
    assert merge_starter().taken == []


def test_a_deleted_record_stays_deleted_even_in_another_database(newer, empty_catalog):
    Frame.objects.get(slug=FRAME).delete()
    workbook = export_catalog()
    empty_catalog()
    import_catalog(workbook)
    newer("frames", FRAME, mass_g=4)
    newer("motors", U5, mass_g=196)
    assert merge_starter().left == [f"frames {FRAME}: deleted here"]
    assert not Frame.objects.filter(slug=FRAME).exists()
    assert mass_g(U5) == 196


def test_a_part_that_the_maintainer_added_first_is_not_added_again(newer):
    own = Motor.objects.get(slug=U3)
    own.pk, own.slug, own.kv = None, "mine", 900
    own.save()
    newer("motors", U3, add=True, slug="u3-fast", kv=900)
    newer("compatibility", "t-motor-air-40a", add=True, motor="u3-fast")
    newer("motors", U5, mass_g=196)
    merge = merge_starter()
    assert [change.key for change in merge.taken] == [U5]
    assert "already exists" in merge.left[0]
    assert "No motor has the slug “u3-fast”" in merge.left[1]


def test_setup_takes_new_records_and_fills_empty_cells_but_replaces_no_figure(newer):
    newer("motors", U3, add=True, slug="u3-fast", kv=900)
    newer("motors", U3, mass_g=130, no_load_voltage_v=10)
    assert [str(change) for change in extend_from_starter().taken] == [
        f"motors {U3}: no_load_voltage_v empty → 10",
        "motors u3-fast: added",
    ]
    assert [str(change) for change in merge_starter().taken] == [f"motors {U3}: mass_g 128 → 130"]


def test_setup_does_not_refill_a_figure_that_a_maintainer_cleared(newer):
    Motor.objects.filter(slug=U3).update(price_usd=None)
    newer("motors", U3, price_usd=120)
    assert extend_from_starter().taken == []


def test_setup_says_once_what_it_could_not_add(newer, run):
    newer("motors", U3, add=True, slug="u3-again")
    assert "Not taken: motors u3-again: " in run("setup")
    assert run("setup") == ""


def test_an_unchanged_starter_is_not_read_again(django_assert_max_num_queries):
    with django_assert_max_num_queries(2):
        assert extend_from_starter().taken == []


@pytest.fixture
def own_catalog(empty_catalog):
    empty_catalog()
    maker = Manufacturer.objects.create(name="Holybro", slug="ours")
    Motor.objects.create(manufacturer=maker, source=Source.objects.create(name="Club"), model="X", kv=900)


def test_a_catalog_of_its_own_gets_only_what_designs_need(own_catalog):
    starter = {table.name: rows for table, rows in read_starter().items()}
    merge = extend_from_starter()
    added = Counter(change.table.name for change in merge.taken)
    assert merge.left == []
    assert added.keys() == {"manufacturers", "sources", "vehicle_classes", "equipment", "wiring"}
    assert all(added[name] == len(starter[name]) for name in ("vehicle_classes", "equipment", "wiring"))
    assert Equipment.objects.get(slug="holybro-pixhawk-6c-mini").manufacturer.slug == "ours"
    assert not Manufacturer.objects.filter(slug="t-motor").exists()


def test_a_catalog_of_its_own_stays_so_until_it_asks_for_the_starter(own_catalog, newer):
    extend_from_starter()
    Wiring.objects.get(slug="qs8").delete()
    newer("wiring", "qs8", continuous_a=111)
    assert extend_from_starter().taken == []
    assert merge_starter().left == ["wiring qs8: deleted here"]
    assert mass_g(U3) == 128
