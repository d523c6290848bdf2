"""The form on the front page: classes, payloads, chips and what is said beside a typed part."""

import html
import re
from urllib.parse import parse_qsl

import pytest

from catalog import models
from designer.forms import DesignForm
from designer.units import METRIC
from designer.web.examples import EXAMPLES, offers
from designer.web.sketches import sketch_of_class

pytestmark = pytest.mark.django_db
ASKED = {"payload_kg": "0.5", "hover_min": "12"}


def chips(response):
    found = re.findall(r'<a href="\?([^"#]*)#results" data-setting="(\w+)">(.*?)</a>', response.text)
    return {
        name: (html.unescape(re.sub("<.*?>", "", words)), dict(parse_qsl(html.unescape(query))))
        for query, name, words in found
    }


def understood(response, name):
    return re.search(rf'id="understood_{name}"[^>]*>(.*?)</div>', response.text, re.S)[1]


def test_the_form_has_every_parameter_once(client):
    form = client.get("/").text.partition('<form id="ask"')[2].partition("</form>")[0]
    assert set(re.findall(r' name="(\w+)"', form)) == {*DesignForm.base_fields, "carry"} - {"sort", "page"}
    ids = re.findall(r' id="([^"]+)"', form)
    assert len(ids) == len(set(ids))


def test_an_untouched_form_leaves_the_choices_to_the_class(client):
    page = client.get("/").text
    for name in ("vehicle_class", "layout", "usage"):
        assert re.search(rf'name="{name}" value=""[^>]* checked', page), name
    for name in ("battery", "video"):
        assert re.search(rf'<select name="{name}"[^>]*>\s*<option value="" selected', page), name


def test_each_class_has_a_drawing_that_differs_in_more_than_size(snapshot):
    traits = [vars(sketch_of_class(kind)) | {"span": 0} for kind in snapshot.classes]
    assert len({tuple(trait.values()) for trait in traits}) == len(snapshot.classes) == 8


def test_each_example_is_offered_with_its_own_drawing(snapshot):
    assert len({offer.sketch.svg for offer in offers(snapshot, METRIC)}) == len(EXAMPLES)


def test_a_class_that_a_maintainer_adds_is_drawn_from_its_record(client):
    assert "Sprayer" not in client.get("/").text
    kind = models.VehicleClass.objects.get(slug="heavy_lift")
    kind.pk, kind.slug, kind.name, kind.layouts = None, "sprayer", "<b>Sprayer", "octo"
    kind.save()
    tile = re.search(r'value="sprayer".*?</label>', client.get("/").text, re.S)[0]
    assert tile.count('class="disc"') == 8
    assert "&lt;b&gt;Sprayer" in tile


def test_the_remembered_front_page_follows_units_and_theme(client):
    assert '<span class="unit">kg</span>' in client.get("/").text
    client.cookies.load({"units": "imperial", "theme": "dark"})
    response = client.get("/")
    assert '<span class="unit">kg</span>' not in response.text
    assert 'data-theme="dark"' in response.text
    assert "Cookie" in response["Vary"]


def test_one_visitors_request_does_not_show_in_the_next_ones_form(client):
    settings = {"layout": "y6", "video": "digital", "own_esc": "37A", "manufacturer": "emax"}
    marks = ('value="y6" checked', 'value="digital" selected', 'value="37A"', 'value="emax" checked')
    first = client.get("/designs/", ASKED | settings | {"cells": "many"}).text
    second = client.get("/designs/", ASKED).text
    for mark in (*marks, "Enter a number"):
        assert (mark in first, mark in second) == (True, False), mark


def test_a_class_alone_asks_for_its_typical_flight_and_says_so(client, snapshot):
    response = client.get("/designs/?vehicle_class=cinewhoop&payload_kg=&hover_min=&typed_in=imperial")
    needs, kind = response.context["found"].needs, snapshot.class_by_slug["cinewhoop"]
    assert (needs.payload_kg, needs.hover_min) == (kind.typical_payload_kg, kind.typical_hover_min)
    assert "You left out the payload and the flight time" in response.text


def test_owned_motors_alone_ask_for_no_payload_and_a_usual_flight(client):
    context = client.get("/designs/?own_motor=2207+1750kv").context
    assert (context["needs"].payload_kg, context["typical"]) == (0, ["payload", "flight time"])
    assert context["best"].design.build.vehicle_class.slug == "freestyle"


def test_a_class_adds_no_time_to_a_distance(client):
    response = client.get("/designs/?vehicle_class=long_range&payload_kg=0&distance_km=5")
    assert response.context["found"].needs.hover_min == 0
    assert "You left out" not in response.text


@pytest.mark.parametrize(
    ("slug", "mass_kg", "power_w"), [("livox-mid-360-lidar", 0.265, 6.5), ("gopro-hero13-black", 0.154, 0)]
)
def test_a_picked_payload_replaces_the_mass_and_the_power(client, slug, mass_kg, power_w):
    response = client.get("/designs/", ASKED | {"carry": slug, "payload_power_w": 40, "typed_in": "imperial"})
    needs = response.context["found"].needs
    assert (needs.payload_kg, needs.setting.payload_power_w) == (mass_kg, power_w)
    assert "Not used" not in response.text


@pytest.mark.parametrize(
    ("more", "named"),
    [
        ({"carry": "anvil"}, "carry"),
        ({"<b>": "1"}, "&lt;b&gt;"),
        ({"method": "published", "wind_m_s": "3"}, "Wind"),
    ],
)
def test_a_parameter_without_effect_is_named(client, more, named):
    assert f"this method: {named}." in client.get("/designs/", ASKED | more).text


def test_every_setting_is_a_chip_that_removes_only_itself(client):
    settings = {
        "vehicle_class": ("utility", "Kind of craft Utility"),
        "layout": ("hexa", "Layout Hexa"),
        "max_price_usd": ("2000", "Budget $2000"),
        "cells": ("4", "Cell count 4S"),
        "altitude_m": ("500", "Altitude 500 m"),
        "prop_in": ("9-13", "Propeller size 9-13 inch"),
        "allow_throttle_limit": ("false", "Allow a throttle limit No"),
        "manufacturer": ("t-motor,emax", "Motor makers T-Motor, EMAX"),
        "own_esc": ("30A", "My ESCs 30A"),
    }
    asked = ASKED | {name: value for name, (value, _) in settings.items()}
    assert chips(client.get("/designs/", asked | {"page": 2})) == {
        name: (f"Remove {words}", {other: value for other, value in asked.items() if other != name})
        for name, (_, words) in settings.items()
    }


def test_a_chip_reads_in_imperial_and_links_in_metric(client):
    client.cookies["units"] = "imperial"
    shown = chips(client.get("/designs/", ASKED | {"altitude_m": 304.8, "cells": 4}))
    assert shown["altitude_m"][0] == "Remove Altitude 1000 ft"
    assert shown["cells"][1]["altitude_m"] == "304.8"


def test_removing_the_distance_leaves_a_request_that_works(client):
    _, left = chips(client.get("/designs/?payload_kg=0.5&distance_km=4"))["distance_km"]
    assert client.get("/designs/", left).context["rows"]


@pytest.mark.parametrize(("path", "name"), [("/designs/", "own_motor"), ("/evaluate/", "motor")])
def test_a_typed_part_shows_its_reading_and_links_to_near_parts(client, path, name):
    beside = understood(client.get(path, ASKED | {name: "2216 880kv"}), name)
    assert "2216 stator, 880 Kv" in beside
    link, near = re.search(r'<a href="([^"#]+)#results">(.*?)</a>', beside).groups()
    followed = client.get(path + html.unescape(link))
    assert f"From the catalog: <strong>{near}</strong>" in understood(followed, name)
    assert 'name="payload_kg" value="0.5"' in followed.text


def test_a_doubt_shows_beside_the_part_and_above_the_results(client):
    response = client.get("/designs/", ASKED | {"own_motor": "MN4006"})
    (doubt,) = response.context["form"].typed("own_motor").found.doubts
    assert doubt in html.unescape(understood(response, "own_motor"))
    assert doubt in html.unescape(response.text.partition('id="results"')[2])


def test_typed_text_stays_text(client):
    page = client.get("/designs/", ASKED | {"own_motor": '2216 880kv "><b>', "cells": '"><b>'}).text
    assert 'value="&quot;&gt;&lt;b&gt;"' in page
    assert "<b>" not in page


def test_a_fold_opens_for_an_error_and_not_for_a_setting(client):
    opened = '<details class="fold" open><summary>The flight'
    assert opened in client.get("/designs/", ASKED | {"wind_m_s": "gale"}).text
    assert opened not in client.get("/designs/", ASKED | {"wind_m_s": "3"}).text
