"""The swaps on a design's page."""

from urllib.parse import parse_qs, urlsplit

import pytest

from designer.sizing.guidance.swaps import EQUIPMENT, KINDS
from designer.sizing.report.bill import bill_of
from designer.web.swap_lists import FEW

pytestmark = pytest.mark.django_db
CAMERA = {"payload_kg": 0.5, "hover_min": 17}
OWNED = {
    "own_motor": "2216 880kv",
    "own_propeller": "10x4.5",
    "own_esc": "30A 2-4S",
    "own_pack": "4S 5000mAh 30C",
    "own_frame": "450 mm",
}
REQUESTS = {
    "no class": CAMERA,
    "limited": {"payload_kg": 0.1, "hover_min": 20, "vehicle_class": "long_range"},
    "capped": {
        **{"payload_kg": 0.12, "hover_min": 4, "vehicle_class": "freestyle", "prop_in": 5, "cells": 6},
        **{"max_price_usd": 450, "max_mass_kg": 0.8, "max_frame_mm": 230, "allow_throttle_limit": "false"},
    },
    "mission": {"payload_kg": 1, "distance_km": 10, "wind_m_s": 8, "drop_kg": 1, "temperature_c": 0},
    "coaxial": {"payload_kg": 1.5, "hover_min": 4, "vehicle_class": "cinelifter"},
    "heavy": {"payload_kg": 5, "hover_min": 18, "layout": "hexa"},
    "all owned": {"payload_kg": 0.2, "hover_min": 10, **OWNED},
    "owned from the catalog": CAMERA | {"own_motor": "MN4014 KV330", "own_propeller": "P15x5"},
    "own constants": {"payload_kg": 1, "hover_min": 20, "energy_density_wh_kg": 200, "frame_mass_kg": 0.5},
}


@pytest.fixture
def swaps_of(ask, client):
    """The best design's lists by kind, with one kind in full."""

    def swaps_of(request, in_full=""):
        url = ask(**request)["designs"][0]["url"]
        return {one.kind: one for one in client.get(f"{url}&swap={in_full}").context["swap_lists"]}

    return swaps_of


def assert_opens_as_promised(client, row):
    page = client.get(row.url).context
    build, swap = page["build"], row.swap
    opened = (
        build.hover_min,
        build.mass_kg,
        bill_of(build).total_usd,
        build.thrust_to_weight,
        build.throttle,
    )
    promised = (swap.hover_min, swap.mass_kg, swap.total_usd, swap.thrust_to_weight, swap.throttle)
    assert opened == pytest.approx(promised, rel=1e-4), row.url
    assert (build.evidence, page["shortfalls"]) == (swap.evidence, row.misses), row.url
    assert {notice.code for notice in page["by_level"]["danger"]} <= {"flight_too_long"}, row.url


@pytest.mark.parametrize("request_", REQUESTS.values(), ids=REQUESTS)
def test_each_swaps_link_opens_with_the_figures_promised(swaps_of, client, request_):
    rows = [row for one in swaps_of(request_).values() for row in one.rows]
    assert len(rows) > FEW
    for row in rows:
        assert_opens_as_promised(client, row)


@pytest.mark.parametrize("kind", KINDS)
def test_the_full_list_has_all_that_fit_and_each_opens_as_promised(swaps_of, client, kind):
    few, full = (swaps_of(REQUESTS["limited"], shown)[kind] for shown in ("", kind))
    assert len(few.rows) == min(FEW, full.count)
    assert (len(full.rows), full.all_url) == (few.count, "")
    assert bool(few.all_url) == (few.count > FEW)
    estimated = [row.swap.evidence == "estimated" for row in full.rows]
    assert estimated == sorted(estimated)
    for row in full.rows:
        assert_opens_as_promised(client, row)


def test_a_swap_that_no_longer_makes_the_flight_is_offered_and_marked(swaps_of, client):
    rows = swaps_of(CAMERA, "pack")["pack"].rows
    marked = ["too little charge for your flight" in row.misses for row in rows]
    assert marked == [row.swap.hover_min < CAMERA["hover_min"] for row in rows]
    assert set(marked) == {True, False}
    assert "This build does not meet your request" in client.get(rows[marked.index(True)].url).text


@pytest.mark.parametrize("kind", KINDS)
def test_the_few_that_are_shown_meet_the_request_where_enough_do(swaps_of, kind):
    every, few = (swaps_of(CAMERA, in_full)[kind].rows for in_full in (kind, ""))
    assert sum(not row.misses for row in few) == min(sum(not row.misses for row in every), FEW)


def test_a_swapped_piece_of_equipment_takes_the_old_ones_line(swaps_of, client, api):
    rows = swaps_of(REQUESTS["limited"], EQUIPMENT)[EQUIPMENT].rows
    assert len(rows) > FEW
    for row in rows:
        assert_opens_as_promised(client, row)
        new, old = row.swap.name.split(", for the ")
        names = [line.name for line in bill_of(client.get(row.url).context["build"]).lines]
        assert (new in names, old in names) == (True, False)
    errors = api("/api/v1/evaluate", {"equipment": "no-such-thing"}, status=400)["errors"]
    assert "no-such-thing" in errors["equipment"][0]


@pytest.mark.parametrize("kind", KINDS)
def test_swapping_an_owned_part_keeps_the_others_owned(swaps_of, kind):
    row = swaps_of(REQUESTS["all owned"])[kind].rows[0]
    assert set(OWNED) - set(parse_qs(urlsplit(row.url).query)) == {f"own_{kind}"}


def test_a_swap_of_a_swap_keeps_the_first(swaps_of, client):
    first = swaps_of(CAMERA)["esc"].rows[0]
    packs = next(one for one in client.get(first.url).context["swap_lists"] if one.kind == "pack")
    build = client.get(packs.rows[0].url).context["build"]
    assert (build.drive.esc.name, build.battery.name) == (first.swap.name, packs.rows[0].swap.name)


def test_the_published_method_has_no_swaps(swaps_of):
    assert swaps_of(CAMERA | {"method": "published"}) == {}
