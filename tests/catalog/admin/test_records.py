import re

import pytest
from django.contrib import admin
from django.db import connection
from django.test.utils import CaptureQueriesContext

from catalog.models import (
    BenchPoint,
    BenchTest,
    CatalogState,
    Combination,
    Compatibility,
    Equipment,
    Esc,
    Frame,
    Motor,
    Refusal,
    Source,
    Wiring,
)
from catalog.tables import TABLES

CURATED = [table.model for table in TABLES]
INLINE_CODE = re.compile(r"\sstyle=|<style|\son\w+=|<script(?![^>]*\ssrc=)")


def url(subject, action="change/"):
    base = f"/admin/catalog/{subject._meta.model_name}/"
    return base if isinstance(subject, type) else f"{base}{subject.pk}/{action}"


@pytest.mark.parametrize("model", [*CURATED, Combination, Refusal])
def test_every_model_can_be_listed_searched_and_opened(maintainer, model):
    with CaptureQueriesContext(connection) as queries:
        listing = maintainer.get(url(model))
    assert len(queries) < 20
    assert listing.context["cl"].result_count == model.objects.count()
    assert maintainer.get(url(model), {"q": "no-such-thing"}).context["cl"].result_count == 0
    opened = maintainer.get(url(model.objects.first()))
    assert opened.status_code == 200
    assert not INLINE_CODE.search(listing.text + opened.text)


@pytest.mark.parametrize("model", CURATED)
def test_every_record_can_be_saved_and_its_history_names_who_did(maintainer, submit, model):
    record = model.objects.first()
    assert "was changed successfully" in submit(maintainer.get(url(record))).text
    history = maintainer.get(url(record, "history/")).text
    assert "<td>mia</td>" in history
    assert not INLINE_CODE.search(history)


def test_a_slug_cannot_be_changed(maintainer, submit):
    motor = Motor.objects.get(slug="t-motor-u3-kv700")
    submit(maintainer.get(url(motor)), {"slug": "other", "model": "U3 II"})
    motor.refresh_from_db()
    assert (motor.slug, motor.model) == ("t-motor-u3-kv700", "U3 II")


def test_an_edit_can_be_reverted(maintainer, submit):
    motor = Motor.objects.get(slug="t-motor-u3-kv700")
    submit(maintainer.get(url(motor)), {"mass_g": "1280"})
    assert "128.0 → 1280.0" in maintainer.get(url(motor, "history/")).text
    submit(maintainer.get(url(motor, f"history/{motor.history.last().pk}/")))
    assert Motor.objects.get(pk=motor.pk).mass_g == 128


def test_a_test_shows_its_plot_and_can_be_reverted(maintainer, submit):
    test = BenchTest.objects.first()
    assert maintainer.get(url(test)).text.count("<circle") == test.points.count()
    assert "was changed" in submit(maintainer.get(url(test, f"history/{test.history.last().pk}/"))).text


def test_points_are_edited_on_their_test_but_not_all_deleted(maintainer, submit):
    test = BenchTest.objects.first()
    count = test.points.count()
    submit(maintainer.get(url(test)), {"points-0-rpm": "1234", "points-1-DELETE": "on"})
    assert (test.points.first().rpm, test.points.count()) == (1234, count - 1)
    refused = submit(maintainer.get(url(test)), {f"points-{index}-DELETE": "on" for index in range(count)})
    assert "at least 2" in refused.text
    assert test.points.count() == count - 1


@pytest.mark.parametrize("side", ["motor", "esc"])
def test_a_pairing_is_forbidden_from_either_part_and_only_once(maintainer, submit, side):
    parts = {"motor": Motor.objects.get(slug="t-motor-u3-kv700"), "esc": Esc.objects.first()}
    prefix, other = ("pairings", "esc") if side == "motor" else ("compatibility_set", "motor")
    for index in range(2):
        row = {f"{prefix}-TOTAL_FORMS": index + 1, f"{prefix}-{index}-{other}": parts[other].pk}
        response = submit(maintainer.get(url(parts[side])), row)
    assert "errorlist" in response.text
    assert not Compatibility.objects.get(**parts).allowed


def test_retiring_keeps_the_part_and_is_logged(maintainer):
    motor = Motor.objects.first()
    for action, retired in (("retire", True), ("offer_again", False)):
        maintainer.post(url(Motor), {"action": action, "_selected_action": motor.pk})
        assert (motor.history.first().retired, motor.history.first().history_user.username) == (
            retired,
            "mia",
        )
    assert CatalogState.current().stale


def test_a_test_is_deleted_with_what_depends_on_it_and_stays_in_the_log(maintainer):
    test = Combination.objects.exclude(test=None).first().test
    top = test.points.last()
    maintainer.post(url(test, "delete/"), {"post": "yes"})
    assert not BenchPoint.objects.filter(test_id=test.pk).exists()
    log = maintainer.get("/admin/catalog/catalogstate/changes/").text
    assert f"{top.thrust_g:g} g in {test.slug}" in log
    assert f"motor “{test.motor.slug}”" in log


@pytest.mark.parametrize("model", [Combination, Refusal])
def test_not_even_the_owner_edits_what_a_rebuild_writes(admin_client, model):
    record = model.objects.first()
    for address in (url(record), url(record, "delete/"), f"{url(model)}add/"):
        assert admin_client.post(address, {"post": "yes"}).status_code == 403


def test_every_reference_is_found_by_typing(maintainer):
    for model in set(CURATED) - {BenchPoint}:
        references = {field.name for field in model._meta.fields if field.is_relation}
        assert references == set(admin.site.get_model_admin(model).autocomplete_fields)
    query = {"app_label": "catalog", "model_name": "benchtest", "field_name": "motor", "term": "mn4014 330"}
    found = maintainer.get("/admin/autocomplete/", query).json()["results"]
    assert [result["text"] for result in found] == ["T-Motor MN4014 KV330"]


def test_a_source_that_is_only_a_further_credit_cannot_be_deleted(maintainer):
    source = Source.objects.get(slug="copper-only")
    for address, form in (
        (url(source, "delete/"), {}),
        (url(Source), {"action": "delete_selected", "_selected_action": source.pk}),
    ):
        refused = maintainer.post(address, form | {"post": "yes"})
        assert url(Wiring.objects.get(slug="awg-12")) in refused.text
    assert Source.objects.filter(pk=source.pk).exists()


def test_equipment_is_filtered_by_a_whole_class_name(maintainer):
    listed = maintainer.get(url(Equipment), {"suits": "whoop", "kind__exact": "receiver"}).context["cl"]
    assert [part.model.split()[0] for part in listed.result_list] == ["EP2", "XR2"]


def test_a_frame_is_added_with_its_class_and_without_a_mass(maintainer, submit):
    known = Frame.objects.exclude(vehicle_class=None).first()
    form = {name: getattr(known, f"{name}_id") for name in ("manufacturer", "source", "vehicle_class")}
    form |= {"model": "New", "rotors": 4, "motor_bolt_pattern": "16 by 16", "stack_mm": "20; 30.5"}
    refused = submit(maintainer.get(f"{url(Frame)}add/"), form)
    assert "not a bolt pattern" in refused.text
    submit(refused, {"motor_bolt_pattern": "16x16"})
    frame = Frame.objects.get(model="New")
    assert (frame.vehicle_class, frame.mass_g, frame.stack_mm) == (known.vehicle_class, None, "20;30.5")
