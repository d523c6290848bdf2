"""Level flight, missions, cold and heat."""

import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from designer.sizing.physics import battery, cold, flight, heat, level, missions
from designer.sizing.requirements import Mission, Requirements
from designer.sizing.search import search
from tests.designer import strategies
from tests.designer.answers import check_parameters, codes

MAVIC_3 = {"takeoff_mass_kg": 0.9, "prop_diameter_in": 9.4, "cells": 4, "battery_wh": 77}
QUAD = {"takeoff_mass_kg": 3.4, "motor": "MN4014 KV330", "propeller": "P15x5", "pack": "6S 10000mah"}
classes = st.sampled_from(list(strategies.TYPICAL))


@pytest.fixture(scope="module")
def vehicles(snapshot):
    """Each class's best design for its typical request."""
    return {
        kind.slug: search(
            snapshot,
            Requirements(
                kind.typical_payload_kg,
                kind.typical_hover_min,
                1 / kind.thrust_to_weight,
                vehicle_class=kind.slug,
            ),
        )
        .design(0)
        .build.vehicle
        for kind in snapshot.classes
    }


def flying(vehicle, mission, more_mass=1.0):
    setting = replace(vehicle.setting, mission=mission)
    return replace(vehicle, setting=setting, weighed_kg=vehicle.mass_kg * more_mass, station_min=0.0)


@given(classes, st.floats(0, 25))
def test_level_power_is_that_of_the_equations_solved_by_plain_iteration(vehicles, kind, speed):
    v = vehicles[kind]
    mass, density, rotors = float(v.mass_kg), v.setting.air_density, v.setting.layout.rotors
    drag_area = 0.0149 * mass ** (2 / 3) * (level.DUCT_DRAG if v.kind.ducted else 1)
    weight, drag = 9.8 * mass, density * drag_area * speed**2 / 2 + 0.1 * mass * speed
    tilt, thrust = math.atan(drag / weight), math.hypot(weight, drag) / rotors
    along, through = speed * math.cos(tilt), speed * math.sin(tilt)
    downwash = induced = math.sqrt(thrust / (2 * density * math.pi * v.rotor.diameter_m**2 / 4))
    for _ in range(200):
        induced = (induced + downwash**2 / math.hypot(along, through + induced)) / 2
    advance = along / (v.rotor.rpm_at(thrust, density) / 60 * math.pi * v.rotor.diameter_m)
    factor = 0.57 * (induced + through) / downwash + 0.43 * (1 + 4.65 * advance**2)
    expected = flight.rotor_power_w(v.rotor, thrust * rotors / 9.8, v.setting) * factor + v.hover.other_w
    assert level.power_w(v.body, speed) == pytest.approx(expected, rel=2e-3)


@given(classes)
def test_no_speed_goes_notably_further_than_the_best_range_speed(vehicles, kind):
    body = vehicles[kind].body
    speeds, best = np.linspace(1, level.top_speed_m_s(body, 0.9), 200), level.best_range_speed_m_s(body)
    assert level.power_w(body, best) / best <= 1.005 * min(level.power_w(body, speeds) / speeds)


def test_a_mavic_3_goes_furthest_near_the_published_speed_and_on_a_little_more_than_hover_power(check):
    result = check(**MAVIC_3)
    assert result["best_range_speed_m_s"] == pytest.approx(13.1, rel=0.1)  # Bauersfeld and Scaramuzza 2022
    assert result["cruise_power_w"] == pytest.approx(1.2 * result["hover_power_w"], rel=0.1)


def test_range_is_one_way_and_leaves_the_reserve(check):
    result = check(**QUAD)
    for trip in ({"trip": "one_way"}, {}):
        assert check(**QUAD, distance_km=result["range_km"], **trip)["flight"][
            "charge_left"
        ] == pytest.approx(0.15, abs=0.002)
    assert result["radius_km"] == pytest.approx(result["range_km"] / 2, rel=0.002)


def test_more_frontal_area_is_slower_at_the_same_tilt_limit(check):
    sleek, bluff = (check(**MAVIC_3, frontal_area_m2=area) for area in (0.01, 0.04))
    assert bluff["tilt_limit_deg"] == sleek["tilt_limit_deg"]
    assert bluff["best_range_speed_m_s"] < bluff["max_speed_m_s"] < sleek["max_speed_m_s"]


def test_top_speed_respects_the_throttle_limit_and_the_pitch_speed(check):
    racer = {"takeoff_mass_kg": 0.6, "motor": "2207 1750kv", "pack": "6S 1300mah", "frontal_area_m2": 0.0001}
    free, held = check(**racer, propeller="5x3"), check(**racer, propeller="5x3", throttle_limit=0.6)
    assert held["max_speed_m_s"] < free["max_speed_m_s"] < check(**racer, propeller="5x5")["max_speed_m_s"]
    tilt = math.atan(0.1 * free["max_speed_m_s"] / 9.8)
    assert free["max_speed_m_s"] * math.sin(tilt) < 3 * 0.0254 * free["throttle_table"][-1]["rpm"] / 60


trips = st.builds(
    Mission,
    distance_km=st.floats(0.1, 10),
    speed_m_s=st.none() | st.floats(8, 14),
    wind_m_s=st.floats(0, 5),
    climb_m=st.just(0.0) | st.floats(1, 500),
)


@settings(max_examples=200)
@given(classes, trips, st.sampled_from(["wind_m_s", "distance_km", "climb_m", "mass"]), st.floats(0.05, 1))
def test_more_of_anything_never_takes_less_energy_on_a_return_trip(vehicles, kind, trip, name, step):
    easier = flying(vehicles[kind], trip)
    if name == "mass":
        harder = flying(vehicles[kind], trip, 1 + step / 4)
    else:
        more = {"wind_m_s": 2, "distance_km": 2, "climb_m": 100}[name] * step
        harder = flying(vehicles[kind], replace(trip, **{name: getattr(trip, name) + more}))
    assume(harder.plan.speed_m_s > harder.setting.mission.wind_m_s + missions.LEAST_GROUND_SPEED_M_S)
    assert harder.plan.energy_wh >= easier.plan.energy_wh


@settings(max_examples=30)
@given(strategies.requests(**strategies.FLIGHTS))
def test_a_design_completes_its_mission_in_the_check_and_its_legs_add_up(ask, check, request_):
    for design in ask(**request_, limit=2)["designs"]:
        flown = check(**check_parameters(design))["flight"]
        legs = flown["legs"]
        assert flown["feasible"]
        assert flown["charge_left"] >= 0.15 - 1e-9
        assert sum(leg["energy_wh"] for leg in legs) == pytest.approx(flown["energy_wh"])
        assert [leg["energy_wh"] for leg in legs] == pytest.approx(
            [leg["power_w"] * leg["minutes"] / 60 for leg in legs]
        )
        assert min(leg["minutes"] for leg in legs) > 0
        charges = [leg["charge_left"] for leg in legs]
        assert charges == sorted(charges, reverse=True)
        assert request_["hover_min"] in [leg["minutes"] for leg in legs]


def test_a_hover_is_a_mission_of_one_leg(check):
    result = check(**QUAD, hover_min=10)
    (leg,) = result["flight"]["legs"]
    assert (leg["minutes"], leg["power_w"]) == (10, result["hover_power_w"])
    assert result["flight_min"] == pytest.approx(result["hover_min"])


@pytest.mark.parametrize(("way", "times"), [("freestyle", 1.5), ("racing", 2.3)])
def test_hard_flying_takes_its_multiple_of_hover_power(check, way, times):
    result = check(**QUAD, hover_min=5, flying=way)
    assert result["flight"]["legs"][0]["power_w"] == pytest.approx(times * result["hover_power_w"])
    assert result["flight_min"] < result["hover_min"] / times


def test_a_climb_takes_more_than_its_potential_energy(check):
    (climb, *_) = check(**QUAD, climb_m=300)["flight"]["legs"]
    extra_wh = climb["energy_wh"] - check(**QUAD)["hover_power_w"] * climb["minutes"] / 60
    assert 1 < extra_wh / (3.4 * 9.8 * 300 / 3600) < 2


@pytest.mark.parametrize(
    ("flight_", "code"),
    [
        ({"distance_km": 2, "wind_m_s": 40}, "wind_too_strong"),
        ({"hover_min": 2, "wind_m_s": 40}, "wind_too_strong"),
        ({"distance_km": 2, "wind_m_s": 8, "speed_m_s": 8}, "wind_too_strong"),
        ({"distance_km": 2, "speed_m_s": 90}, "speed_out_of_reach"),
        ({"distance_km": 900}, "flight_too_long"),
    ],
)
def test_a_flight_that_cannot_be_made_gets_a_message_and_working_advice(ask, check, flight_, code):
    result = check(**QUAD | flight_)
    assert codes(result, "danger") == [code]
    assert not result["flight"]["feasible"]
    assert all(leg["minutes"] > 0 and leg["charge_left"] >= 0 for leg in result["flight"]["legs"])
    assert all(check(**QUAD | flight_ | fix["parameters"])["flight"]["feasible"] for fix in result["fixes"])
    request = {"payload_kg": 3, **flight_}
    advice = ask(**request)["advice"]
    assert advice
    assert all(ask(**request | one["parameters"])["designs"] for one in advice)


def test_it_cannot_drop_more_than_it_carries(api):
    errors = api("/api/v1/designs", {"payload_kg": 1, "distance_km": 2, "drop_kg": 2}, status=400)["errors"]
    assert errors == {"drop_kg": ["It cannot drop more than its payload."]}


@given(st.integers(0, 2), st.floats(-60, 60), st.floats(0, 40), st.floats(1, 40))
def test_a_colder_pack_never_holds_more_or_sags_less(chemistry, warm_c, colder_by, current_a):
    packs = battery.custom(6, 4.0, 10, chemistry, None)
    warm, colder = (cold.at_temperature(packs, c) for c in (warm_c, warm_c - colder_by))
    assert colder.resistance_ohm >= warm.resistance_ohm
    usable = [one.capacity_ah * one.usable_share(current_a, 0.85) for one in (colder, warm)]
    assert usable[0] <= usable[1] <= 4


def test_a_li_ion_pack_holds_what_the_lg_hg2_did():
    assert [cold.capacity_share(c)[battery.LIION] for c in (10, 0, -10, -20)] == [0.94, 0.91, 0.83, 0.61]


def test_motor_heat_follows_the_copper_loss_and_is_only_a_band(check):
    assert heat.temperature_rise_k(10, 0.1, 0.1) == pytest.approx(14.5)
    quad = {"takeoff_mass_kg": 2.4, "motor": "2212 920kv 50 g", "propeller": "1045", "pack": "4S 5000mah"}
    for air_c, band in ((0, "cool"), (25, "warm"), (50, "hot")):
        answer = check(**quad, motor_resistance_ohm=0.15, temperature_c=air_c, air_density=1.225)
        rise_k = 1.45 * answer["margins"]["motor_hover"]["current_a"] ** 2 * 0.15 * 0.5 ** (-2 / 3)
        assert 20 < rise_k < 40
        assert answer["motor_heat"] == band
