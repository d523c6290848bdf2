"""The search and the build check apply one set of rules, so they agree on every design."""

import pytest
from django.db.models import F
from hypothesis import given, settings
from hypothesis import strategies as st

from catalog import models
from designer.figures import IN_JSON
from tests.designer import strategies
from tests.designer.answers import check_parameters, codes

OWNED = {
    "own_motor": st.sampled_from(["2216 880kv", "2207 1750kv", "MN4014 KV330"]),
    "own_esc": st.sampled_from(["40A 3-6S"]),
}


def same(one, other):
    if isinstance(one, dict):
        return one.keys() == other.keys() and all(same(one[key], other[key]) for key in one)
    if isinstance(one, list):
        return len(one) == len(other) and all(map(same, one, other))
    return one == (pytest.approx(other, rel=1e-6) if isinstance(other, float) else other)


def assert_agree(ask, check, request, limit=4):
    designs = ask(**request, limit=limit)["designs"]
    for design in designs:
        checked = check(**check_parameters(design))
        differing = [figure.key for figure in IN_JSON if not same(design[figure.key], checked[figure.key])]
        assert {key: (design[key], checked[key]) for key in differing} == {}, design["url"]
        assert codes(checked, "danger") == [], design["url"]
    return designs


@settings(max_examples=40)
@given(strategies.requests(**strategies.FLIGHTS, battery=st.just("liion"), layout=st.just("hexa")))
def test_every_design_gets_the_same_figures_and_warnings_from_the_check(ask, check, request_):
    assert_agree(ask, check, request_, limit=3)


@settings(max_examples=15)
@given(strategies.requests(**OWNED))
def test_so_does_a_design_around_owned_parts(ask, check, request_):
    assert_agree(ask, check, request_, limit=2)


def edit(record, **changes):
    for name, value in changes.items():
        setattr(record, name, value)
    record.save()


def weaker_test(design):
    test = models.BenchTest.objects.filter(
        motor__slug=design["motor"]["slug"], propeller__slug=design["propeller"]["slug"]
    )
    for one in test:
        one.points.update(current_a=F("current_a") * 1.1)
        one.save()


def part(model, design, key):
    return model.objects.get(slug=design[key]["slug"])


EDITS = {
    "motor limit": lambda d: edit(
        part(models.Motor, d, "motor"), max_current_a=0.6 * d["margins"]["motor"]["current_a"]
    ),
    "motor mass": lambda d: edit(motor := part(models.Motor, d, "motor"), mass_g=1.3 * motor.mass_g),
    "motor Kv": lambda d: edit(motor := part(models.Motor, d, "motor"), kv=1.05 * motor.kv),
    "motor cells": lambda d: edit(
        part(models.Motor, d, "motor"), min_cells=None, max_cells=d["battery"]["cells"] - 1
    ),
    "ESC rating": lambda d: edit(
        part(models.Esc, d, "esc"), max_current_a=0.7 * d["margins"]["esc"]["current_a"]
    ),
    "pack rating": lambda d: edit(part(models.BatteryPack, d, "battery"), c_rating=5),
    "frame size": lambda d: edit(
        part(models.Frame, d, "frame"), max_prop_in=0.8 * d["propeller"]["diameter_in"]
    ),
    "bench test": weaker_test,
}


@pytest.mark.parametrize("change", EDITS)
@pytest.mark.parametrize("kind", ["freestyle", "utility"])
def test_they_agree_between_an_edit_and_the_next_rebuild(ask, check, kind, change):
    request = strategies.typical_request(kind)
    before = ask(**request)["designs"][0]
    EDITS[change](before)
    assert models.CatalogState.current().stale or change in ("pack rating", "frame size")
    assert assert_agree(ask, check, request)[0] != before
    assert assert_agree(ask, check, request | {"own_motor": before["motor"]["slug"]}, limit=2) != [before]
    assert assert_agree(ask, check, request | {"include_estimated": "true"}, limit=2)


def test_a_motor_whose_limit_is_lowered_is_no_longer_offered_as_safe(ask, check):
    request = {"payload_kg": 0.5, "hover_min": 17, "allow_throttle_limit": "false", "limit": 100}
    design = ask(**request)["designs"][0]
    edit(part(models.Motor, design, "motor"), max_current_a=0.5 * design["margins"]["motor"]["current_a"])
    assert "motor_overload" in codes(check(**check_parameters(design)))
    assert design["url"] not in [offered["url"] for offered in ask(**request)["designs"]]
