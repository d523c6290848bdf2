"""What builders ask in public."""

import re

import pytest


def codes(result):
    return {warning["code"] for warning in result["warnings"]}


def test_a_quad_has_far_less_thrust_on_4s_than_on_6s(check):
    quad = {"takeoff_mass_kg": 2.65, "kv": 380, "prop_diameter_in": 16, "capacity_mah": 5000}
    four, six = check(**quad, cells=4), check(**quad, cells=6)
    assert four["full_throttle"]["thrust_n"] < 0.6 * six["full_throttle"]["thrust_n"]
    assert six["thrust_to_weight"] > 2


def test_a_table_taken_at_another_voltage_is_never_used_silently(check):
    quad = {"takeoff_mass_kg": 2.65, "motor": "MN4006 KV380", "propeller": "P16x5.4"}
    four, six = check(**quad, cells=4), check(**quad, cells=6)
    assert (four["evidence"], six["evidence"]) == ("converted", "measured")
    assert "converted" in codes(four)
    assert four["full_throttle"]["thrust_n"] < 0.6 * six["full_throttle"]["thrust_n"]


def test_a_quad_that_nearly_lifts_off_at_4200_rpm_hovers_a_little_faster(check):
    result = check(takeoff_mass_kg=1.29, cells=4, kv=920, prop_diameter_in=10, prop_pitch_in=3.8)
    # The wish is about 15 %, which the estimate misses.
    assert 4200 < result["hover_rpm"] < 4200 * 1.2
    assert result["thrust_to_weight"] > 2.5


def test_thrust_is_given_on_a_half_empty_pack_and_at_the_reserve(ask, client):
    design = ask(payload_kg=1, hover_min=10, layout="octo")["designs"][0]
    assert 1 < design["reserve_thrust_to_weight"] < design["thrust_to_weight"]
    page = client.get(design["url"]).text
    assert re.search(rf"half-empty pack</dt><dd>{design['thrust_to_weight']:.2f}×", page)
    assert re.search(rf"at the reserve</dt><dd>{design['reserve_thrust_to_weight']:.2f}×", page)


@pytest.mark.parametrize("battery", ["lipo", "liion"])
def test_an_octo_for_an_hour_gets_builds_or_the_longest_time(ask, battery):
    request = {"payload_kg": 1.81, "hover_min": 60, "layout": "octo", "battery": battery}
    answer = ask(**request)
    if not answer["designs"]:
        answer = ask(**request | answer["advice"][0]["parameters"])
    assert answer["designs"][0]["payload_kg"] == 1.81
    assert 40 < answer["designs"][0]["hover_min"] < 75


def test_a_second_battery_does_not_double_the_time(design, client):
    page = client.get(design["url"]).text
    assert "Hover time against battery mass" in page
    assert (
        1 < float(re.search(r"Does a second battery double it.*?([\d.]+) times as long", page, re.S)[1]) < 2
    )


def test_a_computer_on_the_pack_and_the_reserve_both_move_the_answer(check, ask):
    quad = {"takeoff_mass_kg": 1.6, "kv": 920, "prop_diameter_in": 9.5, "cells": 4, "capacity_mah": 3000}
    plain, loaded = check(**quad), check(**quad, payload_power_w=30)
    assert loaded["hover_power_w"] == pytest.approx(plain["hover_power_w"] + 30)
    assert loaded["hover_min"] < 0.9 * plain["hover_min"]
    assert check(**quad, usable_fraction=0.5)["hover_min"] == pytest.approx(plain["hover_min"] * 0.5 / 0.85)

    def lightest_kg(**changes):
        return ask(payload_kg=0.3, hover_min=15, priority="lightest", **changes)["designs"][0][
            "takeoff_mass_kg"
        ]

    assert lightest_kg() < min(lightest_kg(payload_power_w=30), lightest_kg(usable_fraction="60 %"))


@pytest.mark.parametrize("said", ["2.2", "2,2", "2.2:1", "2.2x", "2.2 times"])
def test_thrust_to_weight_is_taken_as_people_say_it(ask, said):
    designs = ask(payload_kg=1, hover_min=20, thrust_to_weight=said, limit=100)["designs"]
    assert 2.2 <= min(design["thrust_to_weight"] for design in designs) < 2.4


def test_the_longest_flight_under_250_g(ask):
    request = {"payload_kg": 0, "hover_min": 60, "max_mass_kg": 0.25}
    longest = ask(**request)["advice"][0]["parameters"]
    assert list(longest) == ["hover_min"]
    assert ask(**request | longest)["designs"][0]["takeoff_mass_kg"] <= 0.25
    assert ask(**request | {"hover_min": longest["hover_min"] + 1})["designs"] == []


def test_a_hexa_for_5_5_kg_weighs_what_a_real_one_does(ask):
    for design in ask(payload_kg=5.5, hover_min=18, layout="hexa", limit=3)["designs"]:
        assert 12 <= design["takeoff_mass_kg"] <= 18
        assert sum(design["mass_kg"].values()) == pytest.approx(design["takeoff_mass_kg"])
