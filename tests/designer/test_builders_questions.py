"""What an experienced builder expects as a first answer."""

import pytest

from catalog.propulsion.stators import stator_size_mm
from tests.designer.answers import check_parameters, codes

ACTION_CAMERA_KG = 0.13


def first(ask, count=3, **request):
    designs = ask(**request, limit=count)["designs"]
    assert len(designs) == count
    return designs


@pytest.mark.parametrize("asked", [{"vehicle_class": "freestyle"}, {"prop_in": 5, "usage": "sport"}])
def test_5_inch_freestyle_with_an_action_camera(ask, asked):
    (design,) = first(ask, 1, payload_kg=ACTION_CAMERA_KG, hover_min=5, **asked)
    assert design["motor"]["stator"] in ("2207", "2306")
    assert (round(design["propeller"]["diameter_in"]), design["propeller"]["blades"]) == (5, 3)
    assert design["battery"]["cells"] == 6
    assert 1100 <= design["battery"]["capacity_mah"] <= 1500
    assert design["esc"]["channels"] == 4
    assert design["esc"]["max_current_a"] >= 45
    assert 0.6 <= design["takeoff_mass_kg"] <= 0.8


def test_a_students_cheap_450_size_quad(ask):
    (design,) = first(ask, 1, vehicle_class="utility", payload_kg=0.2, hover_min=15, priority="cheapest")
    assert design["motor"]["stator"] in ("2212", "2216")
    assert design["motor"]["kv"] == pytest.approx(900, rel=0.1)
    assert 9 <= design["propeller"]["diameter_in"] <= 10
    assert design["esc"]["channels"] == 1
    assert design["battery"]["cells"] in (3, 4)
    assert design["frame"]["wheelbase_mm"] == pytest.approx(450, rel=0.1)
    assert design["price"]["total_usd"] > 0


def test_7_inch_long_range_on_li_ion(ask):
    designs = first(ask, vehicle_class="long_range", prop_in=7, payload_kg=0.1, hover_min=25)
    assert ("2806.5", 1300) in [(design["motor"]["stator"], design["motor"]["kv"]) for design in designs]
    for design in designs:
        assert stator_size_mm(design["motor"]["stator"])[0] == 28
        assert design["motor"]["kv"] == pytest.approx(1300, abs=200)
        assert (design["battery"]["chemistry"], design["battery"]["cells"]) == ("Li-ion", 6)
        assert design["battery"]["parallel"] in (1, 2)
        assert 0.9 <= design["takeoff_mass_kg"] <= 1.5
        assert design["throttle_limit"] < 1


def test_a_cinewhoop_for_an_action_camera(ask):
    for design in first(ask, vehicle_class="cinewhoop", payload_kg=ACTION_CAMERA_KG, hover_min=5):
        assert design["frame"]["ducted"]
        assert 2.9 <= design["propeller"]["diameter_in"] <= 3.55  # 75 mm to 90 mm


@pytest.mark.parametrize("camera_kg", [1.5, 2])
def test_a_cinelifter(ask, camera_kg):
    for design in first(ask, vehicle_class="cinelifter", payload_kg=camera_kg, hover_min=5):
        assert design["layout"] == "x8"
        assert 7 <= design["propeller"]["diameter_in"] <= 10


def test_what_goes_with_four_motors_that_i_own(ask):
    for design in first(ask, own_motor="2216 880 KV", payload_kg=0.3, hover_min=15):
        assert (design["motor"]["stator"], design["motor"]["kv"]) == ("2216", 880)
        assert 9 <= design["propeller"]["diameter_in"] <= 11
        assert design["battery"]["cells"] in (3, 4)
        assert all((design["esc"], design["battery"]["product"], design["frame"]))


def test_take_1_kg_5_km_leave_it_and_come_back_in_wind(ask):
    for design in first(ask, payload_kg=1, drop_kg=1, distance_km=10, wind_m_s=8):
        flight = design["flight"]
        out, back = flight["legs"]
        assert flight["feasible"]
        assert flight["charge_left"] >= 0.15
        assert out["minutes"] == pytest.approx(5000 / (flight["speed_m_s"] - 8) / 60)
        assert back["minutes"] == pytest.approx(5000 / (flight["speed_m_s"] + 8) / 60)
        assert back["power_w"] < out["power_w"]


@pytest.mark.parametrize("battery", ["lipo", "liion"])
def test_the_same_quad_at_minus_20_flies_much_shorter_and_warns(ask, check, battery):
    quad = check_parameters(first(ask, 1, payload_kg=0.5, hover_min=17, battery=battery)[0])
    warm, cold = (check(**quad, temperature_c=degrees) for degrees in (25, -20))
    assert cold["hover_min"] < 0.75 * warm["hover_min"]
    assert "cold_pack" in set(codes(cold)) - set(codes(warm))
    assert check(**quad, temperature_c=-20, pack_temperature_c=25)["hover_min"] > warm["hover_min"]


def test_a_li_ion_octo_for_80_minutes_is_told_what_it_takes(ask):
    request = {"payload_kg": 0, "hover_min": "1hr 20 minutes", "layout": "octo", "battery": "liion"}
    request["max_mass_kg"] = 3.18
    answer = ask(**request)
    assert answer["designs"] == []
    whole = [advice["parameters"] for advice in answer["advice"] if "hover_min" not in advice["parameters"]]
    assert any("frame_mass_kg" in changes and "max_mass_kg" not in changes for changes in whole)
    assert any(len(changes) > 1 for changes in whole)
    assert all(ask(**request | changes)["designs"][0]["hover_min"] >= 80 for changes in whole)


def test_a_650_quad_on_li_ion_works_far_harder_into_wind(check):
    """Its owner logged 270 W in calm air, and over 500 W at times in wind. We assume the rest of it."""
    quad = {"takeoff_mass_kg": 2.8, "frame": "650", "motor": "4006 380kv", "propeller": "15x5"}
    quad |= {"pack": "6S2P 10.5 Ah Li-Ion", "distance_km": 10}
    calm, windy = check(**quad, speed_m_s=7), check(**quad, speed_m_s=17, wind_m_s=10)
    assert calm["cruise_power_w"] == pytest.approx(270, rel=0.15)
    assert windy["cruise_power_w"] == pytest.approx(500, rel=0.15)
    assert "speed_out_of_reach" in codes(check(**quad, speed_m_s=22, wind_m_s=15), "danger")
