"""Every design is a whole vehicle of its class, with parts that fit and a total price."""

import math
import re

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from catalog import models
from catalog.propulsion.stators import stator_volume_mm3
from designer.accuracy.reports import read_reports
from tests.designer import strategies
from tests.designer.answers import check_parameters, codes, lines

few = settings(max_examples=30)
ARMS = {"quad": 4, "tri": 3, "hexa": 6, "octo": 8, "y6": 3, "x8": 4}


def sizes(pattern):
    return set(re.findall(r"[\d.]+", pattern.replace("26.5", "25.5")))


def known_range(kind, column, read=float):
    builds = [build for build in read_reports("known_builds.csv") if build["vehicle_class"] == kind]
    figures = [read(build[column]) for build in builds if build[column]]
    return min(figures), max(figures)


def inside(figure, span):
    return span[0] <= figure <= span[1]


def test_the_typical_requests_are_the_classes_own(snapshot):
    assert {kind.slug: (kind.typical_payload_kg, kind.typical_hover_min) for kind in snapshot.classes} == (
        strategies.TYPICAL
    )


@pytest.mark.parametrize("kind", [kind for kind in strategies.TYPICAL if kind != "cinelifter"])
def test_a_typical_request_gets_three_designs_like_the_known_builds(ask, kind):
    designs = ask(**strategies.typical_request(kind), limit=3)["designs"]
    assert len(designs) == 3
    for design in designs:
        assert inside(design["propeller"]["diameter_in"], known_range(kind, "prop_in"))
        assert inside(design["battery"]["cells"], known_range(kind, "cells"))
        assert inside(1000 * design["takeoff_mass_kg"], known_range(kind, "takeoff_mass_g"))
        if stator := design["motor"]["stator"]:
            assert inside(stator_volume_mm3(stator), known_range(kind, "stator", stator_volume_mm3))


def test_so_does_a_cinelifter_of_which_one_known_build_states_its_take_off_mass(ask):
    designs = ask(**strategies.typical_request("cinelifter"), limit=3)["designs"]
    assert len(designs) == 3
    for design in designs:
        dry_kg = design["takeoff_mass_kg"] - design["mass_kg"]["payload"] - design["mass_kg"]["battery"]
        assert inside(1000 * dry_kg, known_range("cinelifter", "dry_mass_g"))
        assert inside(design["propeller"]["diameter_in"], known_range("cinelifter", "prop_in"))
        assert inside(design["battery"]["cells"], known_range("cinelifter", "cells"))
        stators = known_range("cinelifter", "stator", stator_volume_mm3)
        assert inside(stator_volume_mm3(design["motor"]["stator"]), stators)


@few
@given(strategies.requests(layout=st.sampled_from(list(ARMS))))
def test_the_parts_fit_each_other_and_their_class(ask, request_):
    for design in ask(**request_)["designs"]:
        kind = models.VehicleClass.objects.get(slug=design["vehicle_class"])
        motor = models.Motor.objects.get(slug=design["motor"]["slug"])
        esc = models.Esc.objects.get(slug=design["esc"]["slug"])
        size_in, cells = design["propeller"]["diameter_in"], design["battery"]["cells"]
        assert kind.slug == request_.get("vehicle_class", kind.slug)
        assert kind.min_prop_in <= size_in <= kind.max_prop_in
        assert kind.min_cells <= cells <= min(kind.max_cells, motor.max_cells or 99, esc.max_cells or 99)
        assert kind.min_takeoff_kg <= design["takeoff_mass_kg"] <= kind.max_takeoff_kg
        assert esc.channels == 1 or design["frame_diameter_mm"] <= 450
        spacing_mm = design["frame_diameter_mm"] * math.sin(math.pi / ARMS[design["layout"]])
        assert spacing_mm >= 25.4 * size_in
        if design["frame"] is None:
            assert f"{size_in:g} inch" in design["frame_specification"]
            continue
        frame = models.Frame.objects.get(slug=design["frame"]["slug"])
        assert (frame.rotors, frame.ducted) == (ARMS[design["layout"]], kind.ducted)
        assert frame.coaxial == (design["layout"] in ("x8", "y6"))
        assert not frame.max_prop_in or 0.8 * frame.max_prop_in <= size_in <= frame.max_prop_in + 0.2001
        assert design["takeoff_mass_kg"] <= (frame.max_takeoff_kg or math.inf)
        for ours, theirs in ((motor.bolt_pattern, frame.motor_bolt_pattern), (esc.stack_mm, frame.stack_mm)):
            assert not (ours and theirs) or sizes(ours) & sizes(theirs)


@few
@given(strategies.requests())
def test_the_list_is_complete_and_adds_up(ask, request_):
    for design in ask(**request_)["designs"]:
        parts, price = design["parts"], design["price"]
        roles = [line["role"] for line in parts]
        assert {"motor", "propeller", "ESC", "battery", "frame", "receiver", "plug", "wire"} <= set(roles)
        on_board = models.Esc.objects.get(slug=design["esc"]["slug"]).has_flight_controller
        assert roles.count("flight controller") + on_board == 1
        if "video" in request_:
            assert ("video" in roles) == (request_["video"] != "none")
        bought = [line for line in parts if line["role"] != "payload"]
        assert all(line["specification"] for line in bought)
        assert all((line["price_usd"] is None) != (line["estimated_price_usd"] is None) for line in bought)
        listed, estimated = (
            sum(line["quantity"] * (line[key] or 0) for line in parts)
            for key in ("price_usd", "estimated_price_usd")
        )
        assert (price["known_usd"], price["estimated_usd"], price["total_usd"]) == pytest.approx(
            (listed, estimated, listed + estimated), abs=0.011
        )
        mass_kg = sum(line["quantity"] * line["mass_kg"] for line in parts)
        assert mass_kg == pytest.approx(design["takeoff_mass_kg"])


@few
@given(strategies.requests(), st.floats(0.8, 1.1))
def test_a_budget_holds_against_the_total_or_gets_advice_that_works(ask, request_, share):
    free = ask(**request_, limit=1)["designs"]
    assume(free)
    budget = {"max_price_usd": math.ceil(share * free[0]["price"]["total_usd"])}
    answer = ask(**request_ | budget, limit=20)
    assert all(design["price"]["total_usd"] <= budget["max_price_usd"] for design in answer["designs"])
    assert answer["designs"] or (share < 1 and answer["advice"])
    for advice in answer["advice"]:
        assert ask(**request_ | budget | advice["parameters"], limit=1)["designs"]


@few
@given(strategies.requests(battery=st.just("liion"), allow_throttle_limit=st.just("false")))
def test_no_part_is_over_its_rating_and_a_limit_is_said_first(ask, request_):
    for design in ask(**request_, limit=20)["designs"]:
        assert min(margin["margin"] for margin in design["margins"].values()) > -1e-3
        if design["throttle_limit"]:
            assert "allow_throttle_limit" not in request_
            assert codes(design)[0] == "throttle_limited"


@settings(max_examples=15)
@given(strategies.requests(battery=st.just("liion")))
def test_a_limit_is_no_lower_than_it_must_be(ask, check, request_):
    limited = [design for design in ask(**request_, limit=20)["designs"] if design["throttle_limit"]]
    for design in limited[:2]:
        freer = check(**check_parameters(design) | {"throttle_limit": design["throttle_limit"] + 0.01})
        assert {code.partition("_")[2] for code in codes(freer)} & {"overload", "fresh_pack", "margin"}
        assert freer["thrust_to_weight"] > design["thrust_to_weight"]


def test_a_class_whose_firmware_cannot_hold_a_limit_gets_none(ask):
    request = strategies.typical_request("utility") | {"limit": 100}
    assert any(design["throttle_limit"] for design in ask(**request)["designs"])
    kind = models.VehicleClass.objects.get(slug="utility")
    kind.firmware = "px4"
    kind.save()
    assert {design["throttle_limit"] for design in ask(**request)["designs"]} == {None}


def test_a_limit_does_not_excuse_a_weaker_substitute(ask):
    design = ask(**strategies.typical_request("long_range"))["designs"][0]
    assert design["throttle_limit"] < 0.7
    for role, key in (("ESC", "esc"), ("motor", "motor")):
        wanted_a = float(re.search(r"(\d+) A or more", lines(design, role)[0]["specification"])[1])
        assert 1.5 * design["margins"][key]["current_a"] < wanted_a <= math.ceil(design[key]["max_current_a"])


@pytest.mark.parametrize(
    ("kind", "plug", "thinnest_awg"),
    [("whoop", "BT2.0", 22), ("freestyle", "XT60", 14), ("long_range", "XT60", 14)],
)
def test_plug_and_leads_are_those_that_builders_use(ask, kind, plug, thinnest_awg):
    design = ask(**strategies.typical_request(kind))["designs"][0]
    assert lines(design, "plug")[0]["name"] == plug
    assert lines(design, "plug")[0]["specification"].startswith(f"{plug} or larger")
    assert int(lines(design, "wire")[0]["name"].removeprefix("AWG ")) <= thinnest_awg


@few
@given(
    st.sampled_from(list(strategies.TYPICAL)),
    st.integers(0, 5),
    st.sets(st.sampled_from(["motor", "propeller", "esc", "battery", "frame"]), min_size=1),
)
def test_owned_parts_are_in_every_design_and_cost_nothing(ask, kind, place, keys):
    request = strategies.typical_request(kind)
    source = ask(**request)["designs"][place]
    assume("battery" not in keys or source["battery"]["kind"] == "pack")
    slugs = {key: source[key]["slug"] for key in keys if source[key]}
    owned = {f"own_{key.replace('battery', 'pack')}": slug for key, slug in slugs.items()}
    designs = ask(**request | owned)["designs"]
    assert designs
    for design in designs:
        assert {key: design[key]["slug"] for key in slugs} == slugs
        free = {line["role"].lower(): line["price_usd"] for line in design["parts"] if line["owned"]}
        assert free == dict.fromkeys(slugs, 0)


@pytest.mark.parametrize(
    ("owned", "limit"),
    [
        ({"own_esc": "6A 2-4S"}, "ESC's current"),
        ({"own_esc": "30A 1-2S"}, "cell count"),
        ({"own_pack": "4S 1000mAh 30C"}, "battery's charge"),
        ({"own_motor": "0802 19000kv"}, "motor"),
        ({"own_frame": "F450", "own_propeller": "15x5"}, "frame's largest propeller"),
    ],
)
def test_an_owned_part_that_cannot_work_is_told_which_limit_it_meets(ask, owned, limit):
    request = {"payload_kg": 0.5, "hover_min": 15, "vehicle_class": "utility", **owned}
    answer = ask(**request)
    assert answer["designs"] == []
    assert re.search(f"stopped by .*({limit})", answer["obstacle"]), answer["obstacle"]
    assert answer["advice"]
    assert all(ask(**request | advice["parameters"])["designs"] for advice in answer["advice"])


@pytest.mark.parametrize(
    ("bad", "words"), [({"vehicle_class": "blimp"}, "freestyle"), ({"prop_in": "90"}, "1.2 to 60 inches")]
)
def test_an_unknown_class_or_size_is_told_what_there_is(api, bad, words):
    errors = api("/api/v1/designs", {"payload_kg": 0, "hover_min": 5, **bad}, status=400)["errors"]
    assert words in errors[next(iter(bad))][0]


def test_one_size_takes_what_builders_call_by_it(ask):
    designs = ask(payload_kg=0, hover_min=5, prop_in=5, limit=100)["designs"]
    found = {design["propeller"]["diameter_in"] for design in designs}
    assert {5, 5.1} <= found
    assert 4.9 <= min(found) <= max(found) <= 5.2


@pytest.mark.parametrize(
    ("priority", "figure"),
    [
        ("smallest", lambda design: design["frame_diameter_mm"]),
        ("lightest", lambda design: design["takeoff_mass_kg"]),
        ("cheapest", lambda design: design["price"]["total_usd"]),
    ],
)
@pytest.mark.parametrize("payload_kg", [0, 0.1, 0.5, 2, 5])
def test_a_superlative_is_true(ask, payload_kg, priority, figure):
    """Evidence may break a tie of one per cent."""
    request = {"payload_kg": payload_kg, "hover_min": 12, "limit": 30}
    others = [d for name in ("balanced", priority) for d in ask(**request, priority=name)["designs"]]
    assert figure(ask(**request, priority=priority)["designs"][0]) <= 1.01 * min(map(figure, others))


@pytest.mark.parametrize("payload_kg", [0.1, 0.5, 2])
def test_a_cap_never_swaps_a_real_frame_or_pack_for_one_made_to_order(ask, payload_kg):
    def by_drive(**cap):
        designs = ask(payload_kg=payload_kg, hover_min=15, limit=100, **cap)["designs"]
        return {(d["url"].partition("?")[0], d["vehicle_class"]): d for d in designs}

    free, compared = by_drive(), 0
    for name, key in (("max_frame_mm", "frame_diameter_mm"), ("max_mass_kg", "takeoff_mass_kg")):
        for cap in np.percentile([design[key] for design in free.values()], [20, 50]):
            for drive, capped in by_drive(**{name: 0.98 * cap}).items():
                if drive in free:
                    compared += 1
                    assert capped["frame"] or not free[drive]["frame"]
                    assert capped["battery"]["product"] or not free[drive]["battery"]["product"]
    assert compared > 20


def test_a_test_that_flatters_is_said_to_and_does_not_win(ask):
    """It shows 60 % of the ideal efficiency on 5 inch propellers, where no other test shows 40 %."""
    designs = ask(payload_kg=0.05, hover_min=30, limit=100)["designs"]
    (flattering,) = [design for design in designs if design["motor"]["slug"] == "iflight-xing2-2207-kv1855"]
    assert flattering["takeoff_mass_kg"] < designs[0]["takeoff_mass_kg"]
    assert flattering["rank"] > 3
    assert "test_optimistic" in codes(flattering)
    assert flattering["hover_min_range"][0] < flattering["hover_min"] * 40 / 60
