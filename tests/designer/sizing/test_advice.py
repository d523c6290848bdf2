import pytest
from hypothesis import given, settings
from hypothesis import strategies as st


def followed(ask, request):
    """The changes that a request with no designs is advised to make, each checked to work."""
    answer = ask(**request)
    assert answer["designs"] == []
    assert answer["obstacle"]
    assert answer["advice"]
    for advice in answer["advice"]:
        assert ask(**request | advice["parameters"])["designs"], advice
    return [advice["parameters"] for advice in answer["advice"]]


@pytest.mark.parametrize("layout", ["quad", "hexa"])
def test_each_empty_request_of_the_grid_gets_advice_that_works(ask, layout):
    requests = [
        {"payload_kg": payload_kg, "hover_min": hover_min, "layout": layout, "usage": "heavy", "limit": 1}
        for payload_kg in (0, 0.05, 0.1, 0.25, 0.5, 1, 2, 5, 10, 20)
        for hover_min in (5, 10, 15, 20, 30)
    ]
    assert all(ask(**request)["count"] or followed(ask, request) for request in requests)


def test_too_much_is_told_the_longest_time_the_most_payload_and_more_rotors(ask):
    request = {"payload_kg": 25, "hover_min": 20}
    changes = {name: value for advice in followed(ask, request) for name, value in advice.items()}
    assert {"hover_min", "payload_kg", "layout"} <= changes.keys()
    assert ask(**request | {"hover_min": changes["hover_min"] + 1})["count"] == 0
    assert ask(**request | {"payload_kg": changes["payload_kg"] + 1})["count"] == 0


@pytest.mark.parametrize(
    ("limit", "words"),
    [
        ({"max_mass_kg": 1}, "take-off mass"),
        ({"max_frame_mm": 100}, "frame size"),
        ({"cells": 1}, "cell count"),
        ({"manufacturer": "betafpv"}, "makers"),
        ({"thrust_to_weight": 20}, "thrust reserve"),
    ],
)
def test_the_users_own_limit_is_named_as_the_obstacle(ask, limit, words):
    request = {"payload_kg": 1, "hover_min": 15, **limit}
    assert words in ask(**request)["obstacle"]
    assert followed(ask, request)


@settings(max_examples=25)
@given(
    st.fixed_dictionaries(
        {"payload_kg": st.sampled_from([0, 0.3, 40, 500]), "hover_min": st.sampled_from([400, 600])},
        optional={
            "method": st.just("published"),
            "battery": st.just("liion"),
            "layout": st.sampled_from(["tri", "x8"]),
            "max_mass_kg": st.sampled_from([0.001, 3]),
            "cells": st.sampled_from([1, 31]),
            "altitude_m": st.just(11_000),
            "usage": st.just("racing"),
            "payload_power_w": st.just(20_000),
            "frame_mass_kg": st.just(200),
        },
    )
)
def test_no_request_is_a_dead_end(ask, impossible):
    assert followed(ask, impossible)
