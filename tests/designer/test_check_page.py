"""The page of the build check, its suggestions, and the evaluate command's text."""

import html
import re

import pytest

from catalog import models
from designer.web.check_examples import CHECK_EXAMPLES
from designer.web.suggestions import MOST_SUGGESTED

pytestmark = pytest.mark.django_db
SOUND = {"takeoff_mass_kg": "3.4 kg", "motor": "MN4014 KV330", "propeller": "P15x5", "pack": "6S 8000mAh 25C"}
BURNING = {
    "takeoff_mass_kg": "1200 g",
    "motor": "A2212 1000KV",
    "propeller": "1045",
    "pack": "4S 3300mAh 35C",
}
HEAVY = SOUND | {"takeoff_mass_kg": "12 kg"}


@pytest.fixture
def checked(client):
    return lambda parameters: client.get("/evaluate/", parameters)


@pytest.mark.parametrize(
    ("build", "sentence"),
    [
        (SOUND, r"It hovers for about \d+ min, with thrust of \d\.\d times its weight\."),
        (SOUND | {"pack": "6S"}, r"It hovers, with thrust of .*"),
        (SOUND | {"takeoff_mass_kg": 5.6}, r"It hovers for about .* too little thrust to fly well\."),
        (SOUND | {"motor": ""}, r"With motors that suit it, it would hover for about \d+ min; give .*"),
        (SOUND | {"distance_km": 2}, r"It makes this flight, and lands with about \d+% of its charge\."),
        (SOUND | {"distance_km": 90}, r".* cannot make this flight: the battery does not last\."),
        (
            SOUND | {"distance_km": 2, "wind_m_s": 55},
            r".* cannot make this flight: it cannot beat the wind\.",
        ),
        (SOUND | {"speed_m_s": 90}, r".* cannot make this flight: it cannot reach that speed\."),
        (SOUND | {"esc": "40A 2-4S"}, r".* not safe to fly: the ESC is not made for this cell count\."),
        (SOUND | {"pack": "6S 80000mAh"}, r"These figures do not add up: .*"),
        (BURNING, r"It hovers, but it is not safe to fly: full throttle may overload the motors\."),
        (HEAVY, r"It cannot hover: full throttle lifts only \d\d% of its weight\."),
    ],
)
def test_the_verdict_is_one_sentence_that_names_the_fault(checked, build, sentence):
    response = checked(build)
    assert re.fullmatch(sentence, html.unescape(re.search(r"<h2>(.*?)</h2>", response.text)[1]))
    assert not re.search(r"\b(nan|inf|None)\b", re.sub(r"<form.*?</form>", "", response.text, flags=re.S))


def test_the_examples_are_what_they_say(checked):
    tones = [checked(example.parameters).context["verdict"].tone for example in CHECK_EXAMPLES]
    assert tones == ["sound", "sound", "unsafe", "unsafe"]


def test_the_four_fields_come_first(checked):
    form = checked({}).text.partition('id="ask"')[2]
    names = re.findall(r'<input[^>]* name="(\w+)"', form)
    assert names[:5] == ["takeoff_mass_kg", "motor", "propeller", "pack", "layout"]


@pytest.mark.parametrize("units", ["metric", "imperial"])
@pytest.mark.parametrize(
    ("build", "heading"),
    [
        (BURNING, "What would fix it"),
        (HEAVY, "What would fix it"),
        (SOUND | {"distance_km": 90}, "What would fix it"),
        (SOUND, "What would make it fly longer"),
        (SOUND | {"motor": ""}, "Motors that suit it"),
    ],
)
def test_each_fix_is_a_link_to_a_safe_build_with_the_effect_shown(checked, client, build, heading, units):
    client.cookies["units"] = units
    page = checked(build | {"typed_in": units}).context
    assert page["fixes_heading"] == heading
    for fix in page["fixes"]:
        after, shown = client.get(fix.url).context, dict(fix.effects)
        figures = {fact.label: fact.value for fact in after["leading"]}
        assert (figures["Hover time"], figures["Take-off mass"]) == (
            shown["Hover"].value,
            shown["Mass"].value,
        )
        assert after["by_level"]["danger"] == []
        assert not re.search(r"\$|Then", fix.words)


@pytest.mark.parametrize(
    ("build", "words"),
    [(HEAVY, r"mass down to [\d.]+\slb"), (SOUND | {"distance_km": 90}, r"the flight to [\d.]+\smi")],
)
def test_a_fix_is_worded_in_the_readers_units(checked, client, build, words):
    client.cookies["units"] = "imperial"
    assert [fix for fix in checked(build).context["fixes"] if re.search(words, fix.words)]


def test_a_build_with_no_flight_is_drawn_down_to_its_reserve(checked):
    page = checked(SOUND).context
    hover, reserve = page["charge_chart"].series
    assert (hover.x[1], hover.y[1]) == pytest.approx((page["build"].hover_min, reserve.y[0]))


def test_the_charge_ends_where_the_battery_runs_out(checked):
    page = checked(SOUND | {"distance_km": 90}).context
    out, _ = page["charge_chart"].series
    assert out.y == [100, 0]
    assert 0.8 * page["build"].hover_min < 1.5 * out.x[1] < 1.5 * page["flight"].legs[0].minutes


def test_the_throttle_table_ends_at_the_limit(checked, check):
    limited = SOUND | {"throttle_limit": "85%"}
    table = checked(limited).text.partition('id="throttle"')[2].partition("</table>")[0]
    steps = check(**limited)["throttle_table"]
    assert re.findall(r"(\d+) rpm", table) == [f"{step['rpm']:.0f}" for step in steps]
    assert re.search(r"85\s% <span[^>]*>the limit", table)


def test_an_unknown_battery_is_given_no_capacity_time_or_range(checked):
    page = checked(SOUND | {"pack": "6S"}).text.partition('id="results"')[2]
    assert "Power against speed" in page
    assert not re.search(r"\d mAh|Range against speed|Charge over the flight", page)


def test_a_checked_builds_downloads_open(checked, client):
    links = [html.unescape(link) for link in re.findall(r'href="(/evaluate/\w[^"]+)"', checked(BURNING).text)]
    assert len({link.partition("?")[0] for link in links}) == 6
    for link in links:
        response = client.get(link)
        assert response["Content-Disposition"].startswith("attachment")
        assert ".xlsx" in link or "burn the motors" in response.text.replace("\n# ", " ")


def test_typed_text_stays_text(checked):
    page = checked(BURNING | {"motor": "</textarea><i> 2212 1000kv", "pack": '4S 3300mAh "><i>'})
    assert page.context["verdict"]
    assert "<i>" not in page.text


def test_the_published_method_has_a_verdict_and_no_fixes(checked):
    page = checked(SOUND | {"method": "published"}).context
    assert (page["verdict"].tone, page["fixes"], page["firmwares"]) == ("sound", [], [])


@pytest.fixture
def suggested(api):
    return lambda kind, q: [
        one["name"] for one in api("/suggestions/", {"kind": kind, "q": q})["suggestions"]
    ]


def test_suggestions_match_names_and_figures_in_any_order(suggested):
    assert suggested("motor", "330kv mn4014") == ["T-Motor MN4014 KV330"]
    assert len(suggested("pack", "6s")) == MOST_SUGGESTED
    assert suggested("motor", " ") == suggested("teapot", "6s") == []


@pytest.mark.parametrize("kind", ["motor", "propeller", "pack", "esc", "frame"])
def test_a_suggestion_is_read_as_that_catalog_part(suggested, check, kind):
    name = suggested(kind, "t")[0]
    assert check(**SOUND | {kind: name, "cells": ""})["readings"][kind]["slug"]


def test_a_retired_part_is_not_suggested(suggested):
    models.Motor.objects.filter(slug="t-motor-mn4014-kv330").update(retired=True)
    models.CatalogState.touch()
    assert suggested("motor", "mn4014") == ["T-Motor MN4014 KV400"]


def test_the_page_holds_no_list_of_the_catalogs_parts(checked):
    assert "MN3508" not in checked({}).text


def test_the_command_prints_the_name_and_the_fixes(check, run):
    answer = check(**BURNING)
    printed = run("evaluate", *(f"--{name.replace('_', '-')}={value}" for name, value in BURNING.items()))
    assert printed.startswith(answer["name"])
    fixes = printed.partition("What would fix it:\n")[2].splitlines()
    assert fixes == [f"  {fix['message']}" for fix in answer["fixes"]] != []
