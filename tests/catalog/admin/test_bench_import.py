import re
from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone

from catalog.admin import bench_import
from catalog.models import BenchTest, CatalogState, Motor, Propeller, Upload
from catalog.readers import limits

START = "/admin/catalog/benchtest/import/"
NEW = {"motor-1-maker": "Acme", "motor-1-model": "4010", "motor-1-mass_g": "110", "source": "Acme's shop"}
SAVE = {"save": ""}


@pytest.fixture
def paste(maintainer):
    return lambda text: maintainer.post(START, {"text": text}, follow=True)


def imported():
    return BenchTest.objects.exclude(import_digest="")


def test_the_preview_has_the_plot_the_matches_and_then_the_fit(paste, submit, shop_table):
    preview = paste(shop_table)
    assert preview.text.count("<circle") == 5
    assert "T-Motor P15x5</a>" in preview.text
    assert "Nothing in the catalog has this name" in preview.text
    assert re.search(r"adjusted R² (0\.99|1\.00)", submit(preview, NEW).text)
    assert not CatalogState.current().stale


def test_confirming_creates_the_missing_motor_once(paste, submit, shop_table):
    preview = paste(shop_table)
    assert "Saved:" in submit(preview, NEW | SAVE).text
    test = imported().get()
    assert (str(test), test.motor.mass_g, test.source.name) == (
        "Acme 4010 KV380, P15x5, 6S",
        110,
        "Acme's shop",
    )
    assert {record.history.get().history_user.username for record in (test, test.points.first())} == {"mia"}
    assert "That import is finished" in submit(preview, NEW | SAVE).text
    again = paste(shop_table)
    assert "already there as acme-4010" in again.text
    assert "Nothing new to save" in submit(again, SAVE).text
    assert imported().count() == 1


def test_a_refused_form_keeps_what_was_typed_and_saves_nothing(paste, submit, shop_table):
    refused = submit(paste(shop_table), NEW | SAVE | {"test-1-cells": "2"})
    assert "V a cell" in refused.text
    assert not CatalogState.current().stale
    assert "Saved:" in submit(refused, SAVE | {"test-1-cells": "6"}).text


@pytest.mark.parametrize(
    ("change", "warning"),
    [
        ({"motor-1-kv": "200"}, "over Kv × volts"),
        ({"motor-1-mass_g": ""}, "the motor has no mass"),
        ({"motor-1-max_current_a": "10"}, "it draws 13.3 A; the limit is 10 A"),
    ],
)
def test_a_warning_is_shown_before_its_test_is_saved(paste, submit, shop_table, change, warning):
    warned = submit(paste(shop_table), NEW | SAVE | change)
    assert warning in warned.text
    assert not imported().exists()
    submit(warned, SAVE)
    assert imported().exists()


def test_an_existing_part_needs_no_figures_and_is_not_created_again(paste, submit, shop_table):
    twin = {"motor-1-maker": "t motor", "motor-1-model": "mn3508"}
    refused = submit(paste(shop_table), NEW | SAVE | twin)
    assert "T-Motor MN3508 KV380 is in the catalog already" in refused.text
    motor = Motor.objects.get(slug="t-motor-mn3508-kv380")
    submit(refused, SAVE | {"motor-1-existing": motor.pk, "motor-1-mass_g": "nonsense"})
    assert imported().get().motor == motor


def test_questions_are_asked_and_a_reply_can_be_changed(maintainer, paste, submit):
    asked = paste("3 400\n8 800\n15 1200\n")
    assert "column 2" in asked.text
    for_voltage = submit(asked, {"column:1": "current:A", "column:2": "thrust:oz"})
    preview = submit(for_voltage, {"voltage_v": "many"})
    assert "The voltage must be a number" in preview.text
    preview = submit(preview, {"voltage_v": "14,8", "column:2": "thrust:g"})
    assert [point.thrust_g for point in preview.context["review"].tests[0].points] == [400, 800, 1200]
    corrected = submit(maintainer.get(asked.wsgi_request.path), {"columns": "1=power:kW"})
    assert corrected.context["review"].tests[0].points[0].current_a == pytest.approx(3000 / 14.8, rel=1e-5)


def test_a_scales_zero_and_a_servos_range_are_asked_and_unused_columns_listed(paste, submit):
    asked = paste("Throttle,Volts,Amps,Scale (g),Temp\n90,11,2,1770,30\n135,11,5,1550,34\n180,11,9,1320,41\n")
    preview = submit(submit(asked, {"column:Throttle": "throttle:0-180"}), {"rest_reading": "2000"})
    points = preview.context["review"].tests[0].points
    assert [(point.throttle_pct, point.thrust_g) for point in points] == [(50, 230), (75, 450), (100, 680)]
    assert "Columns not used: Temp." in preview.text


def test_a_long_file_is_saved_page_by_page_and_only_what_is_ticked(paste, submit, shop_table, monkeypatch):
    monkeypatch.setattr(bench_import, "TESTS_PER_PAGE", 2)
    first = paste("\n".join(shop_table.replace("780", thrust) for thrust in ("770", "780", "790")))
    second = submit(first, NEW | SAVE | {"take-2": ""})
    assert "shows and saves 3 to 3" in second.text
    submit(second, NEW | SAVE | {"motor-1-existing": imported().get().motor_id})
    assert sorted(test.points.first().thrust_g for test in imported()) == [770, 790]


def test_an_uploaded_coefficient_file_makes_a_propeller(maintainer, submit):
    file = SimpleUploadedFile(
        "zz_10x4.7_static.txt", b"RPM CT CP\n3000 0.11 0.048\n4000 0.12 0.05\n5000 0.13 0.052\n"
    )
    preview = maintainer.post(START, {"file": file}, follow=True)
    submit(preview, SAVE | {"propeller-1-maker": "Acme", "source": "Lab"})
    made = Propeller.objects.get(manufacturer__name="Acme")
    assert (made.diameter_in, made.pitch_in, made.ct_static, made.cp_static) == (10, 4.7, 0.12, 0.05)


def test_a_name_stays_text(paste, submit, shop_table):
    preview = paste(shop_table.replace("Acme", "<u>x"))
    saved = submit(preview, NEW | SAVE | {"motor-1-model": "<u>x</u>"})
    assert "&lt;u&gt;x" in preview.text
    assert "&lt;u&gt;x" in saved.text
    assert "<u>" not in preview.text + saved.text


@pytest.mark.parametrize(("text", "message"), [("", "one of the two"), ("Only words.", "No table was found")])
def test_what_cannot_be_read_stays_in_the_form(paste, text, message):
    response = paste(text)
    assert message in response.text
    assert f"{text}</textarea>" in response.text
    assert not Upload.objects.exists()


def test_a_file_past_the_limit_is_refused(maintainer, monkeypatch):
    monkeypatch.setattr(limits, "MAX_FILE_BYTES", 10)
    assert (
        "larger than the limit" in maintainer.post(START, {"file": SimpleUploadedFile("a", b"1" * 11)}).text
    )


def test_an_upload_is_its_owners_alone_and_expires(paste, admin_client, shop_table):
    assert admin_client.get(paste(shop_table).wsgi_request.path).url == START
    Upload.objects.update(created_at=timezone.now() - timedelta(hours=25))
    paste(shop_table)
    assert Upload.objects.count() == 1
