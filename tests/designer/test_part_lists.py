"""The public lists of parts, and a motor's page."""

import html
import re

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from catalog import models
from designer.web.listings import LISTINGS

pytestmark = pytest.mark.django_db
FREESTYLE_MOTOR = "emax-eco-ii-2207-kv1700"
FREESTYLE_PAGE = f"/parts/motors/{FREESTYLE_MOTOR}/"


@pytest.fixture
def rows(client):
    """The rows of every page of a list."""

    def rows(kind, /, **filters):
        found, number = [], 1
        while True:
            context = client.get(f"/parts/{kind}/", filters | {"page": number}).context
            assert not context["form"].errors
            found += context["shown"]
            if not context["shown"].has_next():
                return found
            number += 1

    return rows


@pytest.fixture
def values(rows):
    return lambda kind, field, /, **filters: {getattr(row.part, field) for row in rows(kind, **filters)}


def edit(model, slug, /, **changes):
    assert model.objects.filter(slug=slug).update(**changes)
    models.CatalogState.touch()


@pytest.mark.parametrize("kind", LISTINGS)
def test_a_list_holds_every_part_on_offer(values, kind):
    model = LISTINGS[kind].model
    retired, *offered = model.objects.values_list("slug", flat=True)
    edit(model, retired, retired=True)
    assert values(kind, "slug") == set(offered)


@pytest.mark.parametrize("kind", LISTINGS)
def test_every_column_sorts(client, kind):
    for column in LISTINGS[kind].all_columns:
        assert 'aria-sort="descending"' in client.get(f"/parts/{kind}/", {"sort": f"-{column.field}"}).text


@pytest.mark.parametrize(
    ("typed", "stators"),
    [
        ("2207", {"2207"}),
        ("2306,5", {"2306.5"}),
        ("14", {"1404", "1408"}),
        ("07xx", {"0702", "0703"}),
        ("2306.5 to 2306", {"2306", "2008", "2306.3", "2207", "2306.5"}),
    ],
)
def test_a_stator_is_a_size_a_diameter_or_a_range_of_volume(values, typed, stators):
    assert values("motors", "stator", stator=typed) == stators


def test_stators_sort_by_volume_with_unknown_ones_last(rows):
    stators = [row.part.stator for row in rows("motors", sort="-stator")]
    assert (stators[0], stators[-1]) == ("13218", "")


def test_a_motor_is_in_the_classes_of_its_stator_and_propellers(rows):
    (row,) = rows("motors", q=FREESTYLE_MOTOR)
    assert [kind.slug for kind in row.standing.classes] == ["freestyle", "long_range"]


def test_a_class_with_no_stator_limits_takes_no_small_motor(values):
    slugs = values("motors", "slug", vehicle_class="Heavy lift")
    assert "kde-direct-kde8218xf-120-kv120" in slugs
    assert FREESTYLE_MOTOR not in slugs


def test_classes_follow_an_edit_of_their_ranges(values):
    assert values("propellers", "diameter_in", vehicle_class="freestyle") == {4.9, 5, 5.1}
    edit(models.VehicleClass, "freestyle", min_prop_in=5.05)
    assert values("propellers", "diameter_in", vehicle_class="freestyle") == {5.1}


def test_each_kind_of_part_has_its_rule_for_a_class(values):
    assert values("packs", "cells", vehicle_class="whoop") == {1, 2}
    assert values("escs", "has_flight_controller", vehicle_class="whoop") == {True}
    assert values("escs", "channels", vehicle_class="utility") == {1}
    assert {kind.slug for kind in values("frames", "vehicle_class", vehicle_class="micro")} == {"micro"}
    assert {"whoop" in v.split(";") for v in values("equipment", "classes", vehicle_class="whoop")} == {True}
    assert values("cells", "slug", vehicle_class="long_range")
    assert not values("cells", "slug", vehicle_class="whoop")


def test_five_inch_finds_motors_tested_on_4_9_to_5_2(values):
    tests = models.BenchTest.objects.filter(propeller__diameter_in__in=[4.9, 5, 5.1])
    assert values("motors", "slug", prop_in="5") == {test.motor.slug for test in tests}


def test_sizes_take_units(values):
    assert values("packs", "capacity_mah", least="5 Ah", most="5000") == {5000}


def test_a_mounting_size_matches_a_whole_item_of_the_list(values):
    first, second = models.Frame.objects.values_list("slug", flat=True)[:2]
    edit(models.Frame, first, stack_mm="20;41", motor_bolt_pattern="16x16;8x8")
    edit(models.Frame, second, stack_mm="41.5;141", motor_bolt_pattern="18x8")
    assert values("frames", "slug", stack_mm="41") == values("frames", "slug", bolt_pattern="8x8") == {first}


def test_equipment_is_filtered_by_kind_and_packs_by_chemistry(values):
    assert values("equipment", "kind", kind="gps") == {"gps"}
    assert values("packs", "chemistry", chemistry="Li-ion") == {"Li-ion"}


def test_an_old_price_is_shown_and_filtered_as_an_estimate(client, values):
    page = client.get("/parts/frames/", {"q": "flame wheel f450"}).text
    assert "about&nbsp;$44</span><small>estimated from $32.00 in 2015" in page
    for filters, found in (
        ({"max_price_usd": 40}, 0),
        ({"max_price_usd": "$45"}, 1),
        ({"prices": "listed"}, 0),
    ):
        assert len(values("frames", "slug", q="flame wheel f450", **filters)) == found


def test_prices_sort_as_they_are_shown(rows):
    prices = [row.standing.quote.usd for row in rows("frames", sort="price_usd")]
    assert prices == sorted(prices)


@pytest.mark.parametrize(
    ("price_usd", "year", "shown"),
    [(21.5, 2020, r"\$21.50<small>in 2020"), (None, None, "<small>estimated<")],
)
def test_a_motors_price_gives_its_year_or_says_that_it_is_estimated(client, price_usd, year, shown):
    edit(models.Motor, FREESTYLE_MOTOR, price_usd=price_usd, price_year=year)
    for path in (FREESTYLE_PAGE, f"/parts/motors/?q={FREESTYLE_MOTOR}"):
        assert re.search(shown, client.get(path).text)


@pytest.mark.parametrize(
    ("name", "typed", "message"),
    [
        ("stator", "big", "Enter a size such as 2207"),
        ("stator", "0000", "Enter a size such as 2207"),
        ("vehicle_class", "blimp", "Choose one of: whoop"),
        ("prop_in", "wide", "Enter a size in inches"),
        ("max_price_usd", "-3", "Enter 0 to"),
        ("bolt_pattern", "(", "Choose one from the list"),
        ("most", "100", "Enter 1700 or more"),
    ],
)
def test_a_bad_filter_gets_a_message_and_the_others_still_apply(client, name, typed, message):
    response = client.get("/parts/motors/", {"least": 1700, name: typed})
    assert re.search(f'id="error_{name}"[^>]*>{message}', response.text)
    assert min(row.part.kv for row in response.context["shown"]) >= 1700


def test_a_folded_filter_in_force_is_shown(client):
    assert "<details open>" in client.get("/parts/motors/?cells=6").text
    assert "<details open>" not in client.get("/parts/motors/?stator=2207").text


@pytest.mark.parametrize("kind", LISTINGS)
def test_a_row_credits_every_source_and_keeps_its_text_as_text(client, kind):
    model = LISTINGS[kind].model
    source = models.Source.objects.create(name="<b>Further</b>", slug="further")
    edit(model, model.objects.first().slug, more_sources="further", model="<b>x</b>", note="<b>y</b>")
    page = client.get(f"/parts/{kind}/", {"q": "<b>"}).text
    assert f'<a href="/credits/#further">{html.escape(source.name)}</a>' in page
    assert "<b>" not in page
    assert 'id="further"' in client.get("/credits/").text


def test_a_motors_page_credits_its_further_sources(client):
    edit(models.Motor, FREESTYLE_MOTOR, more_sources="uiuc")
    assert 'href="/credits/#uiuc"' in client.get(FREESTYLE_PAGE).text


@pytest.mark.parametrize(("units", "unit"), [("metric", "kg"), ("imperial", "lb")])
def test_designing_around_a_motor_gives_builds_with_it(client, units, unit):
    client.cookies["units"] = units
    page = client.get("/parts/motors/t-motor-mn3508-kv380/").text
    form = re.search(r'<form[^>]*action="/designs/.*?</form>', page, re.S)[0]
    assert f'Payload <span class="unit">{unit}<' in form
    response = client.get("/designs/", dict(re.findall(r'name="(\w+)" value="([^"]*)"', form)))
    assert response.context["form"].cleaned_data["payload_kg"] == pytest.approx(0.8, rel=0.005)
    assert set(re.findall(r'href="/designs/([-\w]+)/[-\w]+/\d+s/', response.text)) == {"t-motor-mn3508-kv380"}


def test_pairings_that_need_a_throttle_limit_are_marked(client):
    slug = "kde-direct-kde5215xf-435-kv435"
    limited = models.Combination.objects.filter(motor__slug=slug, needs_limit=True)
    page = client.get(f"/parts/motors/{slug}/").text
    assert page.count("Needs a throttle limit<") == len(limited) > 0
    limited.delete()
    assert "throttle limit" not in client.get(f"/parts/motors/{slug}/").text


@pytest.mark.parametrize("kind", LISTINGS)
def test_a_full_page_takes_as_many_queries_as_one_row(client, kind):
    def queries(**filters):
        with CaptureQueriesContext(connection) as captured:
            assert client.get(f"/parts/{kind}/", filters).context["shown"]
        return len(captured)

    queries()
    assert queries() == queries(q=LISTINGS[kind].model.objects.first().slug)


def test_a_motor_with_many_tests_takes_no_more_queries(client):
    def queries(slug):
        with CaptureQueriesContext(connection) as captured:
            client.get(f"/parts/motors/{slug}/")
        return len(captured)

    queries(FREESTYLE_MOTOR)
    assert queries("kde-direct-kde7215xf-135-kv135") == queries(FREESTYLE_MOTOR)
