import json

import pytest
from django.core.management import CommandError
from openapi_schema_validator import validate as validate_against
from openapi_spec_validator import validate

from designer.figures import SORTS
from designer.forms import BuildForm, DesignForm
from designer.forms.fields import Quantity

REQUEST = {"payload_kg": 0.5, "hover_min": 17, "altitude_m": 50, "usage": "heavy"}
BAD_NUMBERS = ["-1000", "nan", "inf", "-inf", "1e999", "1e30", "many", "1..2", "9" * 5000, "\x00"]


@pytest.mark.parametrize("method", ["practical", "published"])
def test_the_page_the_api_and_the_command_agree(ask, client, run, method):
    request = REQUEST | {"method": method}
    answer = ask(**request)
    flags = [f"--{name.replace('_', '-')}={value}" for name, value in request.items()]
    assert json.loads(run("design", *flags, "--json")) == answer
    assert answer["air_density"] == pytest.approx(1.219, abs=5e-4)
    assert [design["rank"] for design in answer["designs"]] == list(range(1, min(answer["count"], 8) + 1))
    assert answer["designs"][0]["motor"]["name"] in run("design", *flags)
    rows = client.get("/designs/", request).context["rows"]
    assert [row.url for row in rows] == [design["url"] for design in answer["designs"]]


def test_the_evaluate_command_gives_what_the_api_does(check, run):
    flags = ["--takeoff-mass-kg=3.4", "--motor=MN4014 KV330", "--propeller=P15x5", "--cells=6"]
    expected = check(takeoff_mass_kg=3.4, motor="MN4014 KV330", propeller="P15x5", cells=6)
    assert json.loads(run("evaluate", *flags, "--json")) == expected
    assert "Give the battery's capacity" in run("evaluate", *flags)


def test_a_command_names_the_bad_flag(run):
    with pytest.raises(CommandError, match="--payload-kg: Enter a number"):
        run("design", "--payload-kg=nan", "--hover-min=10")


@pytest.mark.parametrize(("route", "form"), [("designs", DesignForm), ("evaluate", BuildForm)])
@pytest.mark.parametrize("text", BAD_NUMBERS, ids=lambda text: ascii(text[:8]))
def test_every_numeric_parameter_refuses_a_bad_number(api, route, form, text):
    names = {name for name, field in form.base_fields.items() if isinstance(field, Quantity)}
    assert set(api(f"/api/v1/{route}", dict.fromkeys(names, text), status=400)["errors"]) == names


def test_an_empty_request_names_what_is_required(api):
    assert set(api("/api/v1/designs", status=400)["errors"]) == {"payload_kg", "hover_min"}


@pytest.mark.parametrize(
    "bad",
    [
        {"layout": "nona"},
        {"weights": "1,1"},
        {"weights": "0,0,0,0,0,0,0"},
        {"weights": "nan,1,1,1,1,1,1"},
        {"manufacturer": "nobody"},
        {"include_estimated": "perhaps"},
        {"thrust_ratio": 1},
        {"limit": 101},
        {"cells": 3.5},
    ],
)
def test_a_bad_option_is_named(api, bad):
    assert api("/api/v1/designs", REQUEST | bad, status=400)["errors"].keys() == bad.keys()


def test_a_density_overrides_altitude_and_temperature(ask):
    assert ask(**REQUEST, temperature_c=40, air_density=1.1)["air_density"] == 1.1


def test_custom_weights_rank_by_their_terms(ask):
    designs = ask(**REQUEST, method="published", weights="1,0,0,0,0,0,0")["designs"]
    assert [d["score"] for d in designs] == pytest.approx([d["frame_diameter_mm"] / 450 for d in designs])


SHOWN_AS = {
    "price_usd": lambda d: d["price"]["total_usd"],
    "motor": lambda d: d["motor"]["name"].casefold(),
    "esc": lambda d: d["esc"]["name"].casefold(),
    "propeller": lambda d: d["propeller"]["diameter_in"],
    **{key: lambda d, key=key: d["battery"][key] for key in ("voltage_v", "capacity_mah", "max_current_a")},
}


@pytest.mark.parametrize("key", SORTS)
def test_sorting_reorders_the_best_eight_by_the_figure_that_is_shown(ask, key):
    up, down = (ask(**REQUEST, sort=sign + key)["designs"] for sign in ("", "-"))
    assert sorted(d["rank"] for d in up) == sorted(d["rank"] for d in down) == list(range(1, 9))
    shown = SHOWN_AS.get(key, lambda d: d[key])
    assert list(map(shown, up)) == sorted(map(shown, up)) == list(map(shown, reversed(down)))


def test_pages_continue_the_ranking(ask):
    assert [d["rank"] for d in ask(**REQUEST, limit=3, page=2)["designs"]] == [4, 5, 6]


def test_an_estimate_is_labelled_and_has_a_wider_range(ask):
    designs = ask(**REQUEST, include_estimated="true", limit=40)["designs"]
    one_of = {d["evidence"]: d for d in designs}
    spread = {kind: d["hover_min_range"][1] / d["hover_min_range"][0] for kind, d in one_of.items()}
    assert spread["estimated"] > spread["measured"]
    assert "estimated" in [warning["code"] for warning in one_of["estimated"]["warnings"]]


def test_an_empty_catalog_says_so(ask, client, empty_catalog, run):
    empty_catalog()
    run("rebuild_combinations", "--json")
    assert "catalog is empty" in ask(**REQUEST)["advice"][0]["message"]
    assert "catalog is empty" in client.get("/").text
    assert "catalog is empty" in client.get("/designs/", REQUEST | {"method": "published"}).text
    assert ask(**REQUEST, own_motor="2216 880kv")["designs"] == []
    quad = "/evaluate/?cells=4&capacity_mah=4000&prop_diameter_in=9&takeoff_mass_kg="
    for path in ("/accuracy/", "/parts/motors/", f"{quad}1", f"{quad}1&kv=900", f"{quad}5&kv=900&esc=5A"):
        assert client.get(path).status_code == 200


def test_the_openapi_description_is_valid_and_true(api, ask, check):
    document = api("/api/v1/openapi.json")
    validate(document)
    for route, answer in (
        ("designs", ask(**REQUEST)),
        ("designs", ask(**REQUEST, method="published")),
        ("designs", ask(payload_kg=100, hover_min=10)),
        ("evaluate", check(takeoff_mass_kg=1, cells=4, prop_diameter_in=9)),
        ("evaluate", check(takeoff_mass_kg=50, cells=3, prop_diameter_in=9, kv=900)),
    ):
        result = document["paths"][f"/api/v1/{route}"]["get"]["responses"]["200"]
        schema = result["content"]["application/json"]["schema"]
        validate_against(answer, {**schema, "components": document["components"]})


def test_a_misspelt_parameter_is_named(ask, check):
    assert ask(**REQUEST, altitude=4000)["ignored_parameters"] == ["altitude"]
    assert check(takeoff_mass_kg=1, cells=4, prop_diameter_in=9, kV=900)["ignored_parameters"] == ["kV"]
