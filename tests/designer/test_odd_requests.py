"""Every public route, with parameters that are wrong, extreme or merely unusual."""

import math
import re

import pytest
from django.urls import resolve
from hypothesis import given, settings
from hypothesis import strategies as st

from designer import urls
from designer.forms import BuildForm, DesignForm
from designer.forms.fields import Choice, Quantity
from designer.forms.overlay import OverlayForm
from designer.forms.part_filters import PartFilterForm
from designer.web.exports import FILES
from designer.web.links import PART_PARAMETERS

pytestmark = [pytest.mark.django_db, pytest.mark.filterwarnings("error::RuntimeWarning")]
DESIGN = "/designs/t-motor-mn4014-kv330/t-motor-p15x5/6s/"
ASKED = {"payload_kg": "0.5", "hover_min": "17"}
OWN = {"takeoff_mass_kg": "1.5", "cells": "4", "prop_diameter_in": "10"}
ROUTES = {
    **dict.fromkeys(
        ("/", "/designs/", "/api/v1/designs", "/compare/", "/designs/t-motor-mn4014-kv330/"), ASKED
    ),
    **{DESIGN + file: ASKED | {"capacity_mah": "8000"} for file in ("", *FILES, "other.txt")},
    **dict.fromkeys(("/evaluate/", "/api/v1/evaluate"), OWN),
    **{f"/evaluate/{file}": OWN | {"capacity_mah": "5000"} for file in (*FILES, "other.txt")},
    "/suggestions/": {"kind": "motor", "q": "22"},
    **{f"/parts/{rest}": {} for rest in ("", "motors/", "propellers/", "escs/", "packs/")},
    **{f"/parts/{rest}": {} for rest in ("cells/", "frames/", "equipment/")},
    "/parts/curves/": {"motor": "t-motor-mn4014-kv330,t-motor-mn3508-kv380"},
    **{
        path: {}
        for path in ("/parts/motors/t-motor-mn4014-kv330/", "/how-it-works/", "/accuracy/", "/credits/")
    },
    **{path: {} for path in ("/preferences/", "/api/", "/api/v1/openapi.json", "/healthz")},
}
NAMES = sorted(
    {*DesignForm.base_fields, *BuildForm.base_fields, *PartFilterForm.base_fields, *PART_PARAMETERS}
    | {*OverlayForm.base_fields, "sort", "page"}
    | {"typed_in", "next", "units", "theme", "swap", "firmware_version", "kind", "q"}
)
ODD = [
    "",
    " ",
    "0",
    "-0",
    "1",
    "1e-300",
    "1e308",
    "nan",
    "-inf",
    "١٢",
    "²",
    "\x00",
    "%",
    "9" * 300,
    "imperial",
]
PARTS = {
    "motor": ["t-motor-mn4014-kv330", "BetaFPV Racing 0702 KV30000", "KDE8218XF-120"],
    "propeller": ["t-motor-p15x5", "Gemfan 1207-3", "G32x11"],
    "pack": ["RDQ Series 1S 380mAh 60C", "INR-21700-P45B"],
    "esc": ["AIR 20A"],
    "frame": ["Meteor65 Pro"],
}


def valid_values(field):
    if isinstance(field, Choice):
        return st.sampled_from(list(field.options))
    inside = st.floats(0, 1).map(lambda share: field.low + (field.high - field.low) * share**4)
    return (st.sampled_from([field.low, field.high]) | inside).map(
        math.floor if field.whole else "{:.6g}".format
    )


def valid_changes(form, most=6):
    values = {n: valid_values(f) for n, f in form.base_fields.items() if isinstance(f, Choice | Quantity)}
    names = st.lists(st.sampled_from(list(values)), max_size=most)
    return names.flatmap(lambda chosen: st.fixed_dictionaries({name: values[name] for name in chosen}))


def assert_sound(client, api, path, parameters):
    response = client.get(path, parameters)
    assert response.status_code in (200, 302, 400, 404)
    if path.startswith("/api/v1/"):
        assert isinstance(api(path, parameters, response.status_code), dict)
    return response


def assert_no_broken_figure(response):
    assert not re.search(r"\b(nan|inf)\b", response.text, re.I)


def test_the_list_of_routes_is_complete():
    assert {resolve(path).route for path in ROUTES if path != "/healthz"} == {
        str(route.pattern) for route in urls.urlpatterns
    }


@pytest.mark.parametrize("path", ROUTES)
@settings(max_examples=20)
@given(st.dictionaries(st.sampled_from(NAMES), st.sampled_from(ODD) | st.text(max_size=12), max_size=6))
def test_odd_text_gives_no_500(client, api, path, changes):
    assert_sound(client, api, path, ROUTES[path] | changes)


@given(valid_changes(DesignForm))
def test_any_valid_request_gives_sound_figures(client, api, changes):
    assert_no_broken_figure(assert_sound(client, api, "/designs/", ASKED | changes))
    answer = assert_sound(client, api, "/api/v1/designs", ASKED | changes).json()
    for design in answer.get("designs", [])[:1]:
        for path in (design["url"], design["evaluate_url"]):
            response = client.get(path)
            assert response.context["build"].hover_min == pytest.approx(design["hover_min"], rel=1e-5)
            assert_no_broken_figure(response)


@settings(max_examples=150)
@given(
    valid_changes(BuildForm, most=8),
    st.fixed_dictionaries({}, optional={name: st.sampled_from(texts) for name, texts in PARTS.items()}),
)
def test_any_valid_build_gives_sound_figures(client, api, changes, parts):
    parameters = OWN | changes | parts
    replaced = {"payload_kg": "takeoff_mass_kg", "propeller": "prop_diameter_in"}
    parameters |= {other: "" for name, other in replaced.items() if name in parameters}
    assert_sound(client, api, "/api/v1/evaluate", parameters)
    assert_no_broken_figure(assert_sound(client, api, "/evaluate/", parameters))
