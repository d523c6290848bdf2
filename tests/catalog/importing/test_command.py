import csv
import json

import pytest
from django.core.management import CommandError

from catalog.models import BenchPoint, BenchTest, CatalogState, Manufacturer, Motor, Propeller, Source

NEW_MOTOR = ("--create-parts", "--motor-maker=Acme", "--motor-mass-g=110,5")
NAMELESS = "Throttle (%),Voltage (V),Current (A),Thrust (g)\n50,14.8,3,400\n75,14.8,8,800\n100,14.8,15,1200\n"


@pytest.fixture
def bench(run, tmp_path):
    def bench(text, *flags, name="table.txt"):
        (tmp_path / name).write_text(text, encoding="utf-8")
        return json.loads(run("import_bench", tmp_path / name, "--json", *flags))

    return bench


def counts():
    return [
        model.objects.count() for model in (BenchTest, BenchPoint, Motor, Propeller, Manufacturer, Source)
    ]


def test_a_dry_run_needs_no_part_names_and_saves_nothing(bench):
    before = counts()
    (test,) = bench(NAMELESS, "--dry-run")["tests"]
    point = {
        "throttle_pct": 50,
        "voltage_v": 14.8,
        "current_a": 3,
        "thrust_n": pytest.approx(3.92266),
        "rpm": None,
    }
    assert (test["motor"], test["propeller"], test["points"][0]) == (None, None, point)
    assert counts() == before


def test_a_table_is_stored_as_it_was_printed(bench, shop_table):
    assert bench(shop_table, *NEW_MOTOR)["saved"] == ["acme-4010-kv380-p15x5-6s"]
    test = BenchTest.objects.get(motor__manufacturer__name="Acme")
    assert (test.motor.model, test.motor.kv, test.motor.mass_g) == ("4010", 380, 110.5)
    assert (test.propeller.slug, test.cells, test.voltage_v) == ("t-motor-p15x5", 6, 22.2)
    assert [point.thrust_g for point in test.points.all()] == [780, 1130, 1400, 1700, 1900]
    assert test.points.first().history.get().history_change_reason == "Imported from table.txt"
    assert CatalogState.current().stale


def test_the_same_measurements_add_nothing_even_after_an_edit(bench, shop_table):
    bench(shop_table, *NEW_MOTOR)
    BenchPoint.objects.filter(test__motor__model="4010", thrust_g=780).update(thrust_g=790)
    before = counts()
    for text in (shop_table, shop_table.replace("\t", ";"), shop_table.replace("780", "790")):
        result = bench(text, name="renamed.csv")
        assert result["saved"] == []
        assert "already there as acme-4010" in result["warnings"][-1]
    assert counts() == before


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ((), "“Acme 4010 KV380” .* has no sure match.* --create-parts"),
        (("--create-parts",), "--motor-maker: A new motor needs this"),
        ((*NEW_MOTOR, "--motor-mass-g=-4"), "--motor-mass-g: Must be between"),
        ((*NEW_MOTOR, "--kv=nan"), "--kv: Enter a number"),
        ((*NEW_MOTOR, "--cells=2"), "11 V a cell"),
        ((*NEW_MOTOR, "--test=2"), "from 1 to 1"),
        (("--motor=MN40",), "Similar: t-motor-mn40"),
        (("--column=9=thrust:g",), "no column “9”"),
    ],
)
def test_a_failed_import_says_why_and_changes_nothing(bench, shop_table, flags, message):
    before = counts()
    with pytest.raises(CommandError, match=message):
        bench(shop_table, *flags)
    assert counts() == before
    assert not CatalogState.current().stale


def test_a_fault_in_a_later_test_keeps_the_first_out_too(bench, shop_table):
    before = counts()
    with pytest.raises(CommandError, match=r"Rows \d+–\d+, point 1, column voltage_v"):
        bench(
            shop_table
            + "\n"
            + shop_table.replace("22.2", "222").replace("780", "790").replace("P15x5", "P16x5.4"),
            *NEW_MOTOR,
        )
    assert counts() == before


def test_one_figure_is_not_given_to_two_new_motors(bench, shop_table):
    both = shop_table + "\n" + shop_table.replace("4010", "4012").replace("780", "800")
    with pytest.raises(CommandError, match="--motor-mass-g describes one motor, and 2 are new"):
        bench(both, *NEW_MOTOR)
    with pytest.raises(CommandError, match="--motor names one part"):
        bench(both, "--motor=t-motor-u5-kv400")
    assert len(bench(both, *NEW_MOTOR[:2])["saved"]) == 2
    assert Manufacturer.objects.filter(name="Acme").count() == 1


def test_physics_is_checked_against_the_chosen_parts(bench):
    warnings = bench(
        NAMELESS, "--dry-run", "--motor=t-motor-u3-kv700", "--propeller=3x2", "--propeller-maker=X"
    )
    assert any("momentum-theory minimum" in warning for warning in warnings["warnings"])


def test_a_column_in_doubt_is_named_with_its_flag(bench):
    bare = "3 400\n8 800\n15 1200\n"
    with pytest.raises(CommandError, match='--column "2='):
        bench(bare, "--dry-run")
    said = bench(bare, "--dry-run", "--column=1=current:A", "--column=2=thrust:g", "--voltage-v=14.8")
    assert said["tests"][0]["points"][-1]["current_a"] == 15


def test_coefficients_are_stored_on_the_propeller_once(bench):
    static = "RPM CT CP\n3000 0.100 0.030\n4000 0.102 0.031\n5000 0.104 0.032\n"
    assert bench(static, "--propeller=t-motor-p15x5", "--source=Lab")["saved"] == ["t-motor-p15x5"]
    propeller = Propeller.objects.get(slug="t-motor-p15x5")
    assert (propeller.ct_static, propeller.cp_static) == (0.102, 0.031)
    assert propeller.note.endswith("measured, from Lab.")
    assert bench(static, "--propeller=t-motor-p15x5")["saved"] == []


def test_every_real_file_that_needs_no_help_can_be_saved(run, shared):
    rows = csv.DictReader((shared / "files" / "expected.csv").read_text(encoding="utf-8").splitlines())
    for number, row in enumerate(row for row in rows if row["handling"] == "read"):
        names = (
            f"--motor=M{number} KV900",
            f"--propeller=P{number} 12x4",
            "--motor-maker=A",
            "--propeller-maker=A",
        )
        flags = (shared / "files" / row["file"], "--json", "--create-parts", "--test=1", *names)
        first = json.loads(run("import_bench", *flags))
        assert first["saved"] or "already there" in first["warnings"][-1], row["file"]
        assert json.loads(run("import_bench", *flags))["saved"] == [], row["file"]
