"""The starter files, against the models' rules and against the figures that they were made from."""

import csv

import pytest

from catalog.models import (
    BatteryPack,
    BenchTest,
    Equipment,
    Esc,
    Frame,
    Motor,
    Payload,
    Propeller,
    Source,
    Wiring,
)
from catalog.models.notation import items_of

pytestmark = pytest.mark.django_db
ADDED = {
    "motors": Motor,
    "motor_facts": Motor,
    "propellers": Propeller,
    "escs": Esc,
    "batteries": BatteryPack,
    "frames": Frame,
    "frame_facts": Frame,
    "equipment": Equipment,
    "payloads": Payload,
    "wiring": Wiring,
}


def read(path):
    return list(csv.DictReader(path.read_text(encoding="utf-8").splitlines()))


@pytest.mark.parametrize("name", ADDED)
def test_every_added_figure_is_in_the_starter_with_its_credits(shared, name):
    for row in read(shared / "data" / "additions" / f"{name}.csv"):
        key = {column: row.pop(column) for column in ("name", "model", "kv") if column in row}
        if maker := row.pop("manufacturer", None):
            key["manufacturer__name"] = maker
        record = ADDED[name].objects.get(**key)
        assert set(items_of(row.pop("source"))) <= set(record.source_slugs)
        if row.get("coaxial") == "1":
            row["rotors"] = str(int(row["rotors"]) // 2)
        assert bool(row.pop("bolt_pattern", "")) <= bool(getattr(record, "bolt_pattern", ""))
        for column in row.keys() - {"note"}:
            if text := row[column]:
                value = getattr(record, column)
                value = getattr(value, "slug", value)
                assert value == (text if isinstance(value, str) else float(text)), (record, column)


def test_every_added_test_is_in_the_starter_with_its_points_and_doubts(shared):
    folder = shared / "data" / "additions"
    points = read(folder / "points.csv")
    for row in read(folder / "tests.csv"):
        test = BenchTest.objects.get(slug=row["test_id"].replace(".", "-"))
        assert (test.motor.model, test.motor.kv) == (row["motor_model"], float(row["kv"]))
        assert (test.propeller.model, test.source.slug) == (row["prop_model"], row["source"])
        assert ("optimistic" in test.note) == ("optimistic" in row["note"])
        ours = (point for point in points if point["test_id"] == row["test_id"])
        measured = sorted((float(point["thrust_g"]), float(point["current_a"])) for point in ours)
        assert list(test.points.values_list("thrust_g", "current_a")) == measured


def test_the_known_builds_sources_are_credited(settings):
    builds = read(settings.FIXTURES_DIR / "known_builds.csv")
    named = {slug for build in builds for slug in items_of(build["source"])}
    assert "betaflight-presets" in named
    assert named <= set(Source.objects.values_list("slug", flat=True))


def test_a_price_has_a_year_only_where_its_source_tells_it():
    slugs = ("dji-flame-wheel-f450", "diatone-roma-f5", "geprc-mark5")
    assert [Frame.objects.get(slug=slug).price_year for slug in slugs] == [2015, 2026, None]
    for model in (Motor, Propeller, Esc, BatteryPack, Frame, Equipment):
        assert not model.objects.filter(price_usd=None).exclude(price_year=None).exists()


def test_the_physics_is_given_what_parts_are_fitted_by():
    motor = Motor.objects.get(slug="kde-direct-kde2315xf-885-kv885").spec
    assert (motor.stator, motor.bolt_pattern) == ("2315", "19x19;16x16;16x19")
    stack = Esc.objects.get(slug="speedybee-f405-v4-bls-55a-stack").spec
    assert (stack.stack_mm, stack.is_stack) == ("30.5", True)
    assert not Esc.objects.get(slug="geprc-f722-aio-35a").spec.is_stack
