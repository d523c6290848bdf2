import pytest

CAMERA_QUAD = {"takeoff_mass_kg": 3.4, "motor": "MN4014 KV330", "propeller": "P15x5", "cells": 6}
SAME = (
    *("takeoff_mass_kg", "mass_kg", "hover_min", "hover_min_range", "hover_power_w", "thrust_ratio"),
    *("spare_payload_kg", "max_speed_m_s", "range_km", "ceiling_m", "frame_diameter_mm", "full_throttle"),
)


def codes(result):
    return [warning["code"] for warning in result["warnings"]]


@pytest.mark.parametrize(
    "asked",
    [
        {"payload_kg": 0.5, "hover_min": 17},
        {"payload_kg": 0, "hover_min": 4, "usage": "sport"},
        {"payload_kg": 0.2, "hover_min": 25, "battery": "liion", "altitude_m": 2000},
        {"payload_kg": 12, "hover_min": 15, "layout": "x8", "payload_power_w": 50},
        {"payload_kg": 1, "hover_min": 20, "include_estimated": "true", "layout": "hexa"},
        {"payload_kg": 1, "hover_min": 20, "energy_density_wh_kg": 200, "frame_mass_kg": 0.5},
        {"payload_kg": 1, "hover_min": 30, "method": "published"},
        {"payload_kg": 1, "hover_min": 30, "method": "published", "match": "payload", "tolerance": 0.5},
        {"payload_kg": 1, "hover_min": 30, "method": "published", "match": "thrust_ratio"},
        {"payload_kg": 1, "hover_min": 30, "method": "published", "include_estimated": "true"},
    ],
)
def test_any_design_opens_in_the_check_with_the_same_figures(ask, api, client, asked):
    designs = ask(**asked, limit=12)["designs"]
    assert designs
    for design in designs:
        checked = api("/api/v1/evaluate?" + design["evaluate_url"].partition("?")[2])
        for name in SAME:
            assert checked[name] == (design[name] and pytest.approx(design[name])), name
        assert (checked["evidence"], codes(checked)) == (design["evidence"], codes(design))
    assert client.get(designs[0]["url"]).context["ranked"].rank == 1


def test_a_build_that_cannot_hover_says_why_and_gives_no_time(check, client):
    overloaded = CAMERA_QUAD | {"takeoff_mass_kg": 12, "capacity_mah": 8000}
    result = check(**overloaded)
    assert (result["can_hover"], result["hover_min"], result["range_km"]) == (False, None, None)
    assert codes(result)[0] == "cannot_hover"
    assert "It cannot hover" in client.get("/evaluate/", overloaded).text


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        ({"propeller": "P22x6.6"}, "motor_overload"),
        ({"cells": 12}, "motor_voltage"),
        ({"takeoff_mass_kg": 6}, "low_thrust"),
        ({"propeller": "P17x5.8", "esc": "Versatile F405 AIO 12A"}, "esc_overload"),
        ({"esc": "AIR 20A"}, "esc_voltage"),
        ({"capacity_mah": 2000, "c_rating": 10}, "pack_overload"),
        ({"capacity_mah": 80_000}, "mass_impossible"),
        ({"takeoff_mass_kg": 2.5, "pack": "Tattu 15C 17000mAh 6S1P HV"}, "mass_impossible"),
        ({"frame_mm": 450}, "frame_too_small"),
        ({"pack": "RDQ Series 6S 6500mAh 70C"}, "pack_listing_doubtful"),
    ],
)
def test_each_fault_gets_its_warning(check, changes, code):
    assert code not in codes(check(**CAMERA_QUAD))
    assert code in codes(check(**CAMERA_QUAD | changes))


def test_the_throttle_limit_holds_the_motor_to_its_current(check):
    result = check(takeoff_mass_kg=3, motor="MN3508 KV380", propeller="P15x5", cells=6, capacity_mah=8000)
    assert "motor_fresh_pack" in codes(result)
    # The test draws 13.3 A at 22.2 V. The limit of 14 A is reached near 23 V, which is 91 % of 25.2 V.
    assert result["throttle_limit"] == pytest.approx(0.91, abs=0.015)


@pytest.mark.parametrize(("layout", "survives"), [("quad", False), ("hexa", True), ("x8", True)])
def test_only_spare_rotors_survive_a_dead_motor(check, layout, survives):
    assert check(**CAMERA_QUAD, layout=layout)["survives_motor_out"] is survives


def test_the_spare_payload_and_the_ceiling_each_leave_the_least_safe_thrust(check):
    quad = CAMERA_QUAD | {"capacity_mah": 8000, "takeoff_mass_kg": 4}
    result = check(**quad)
    loaded = check(**quad | {"takeoff_mass_kg": 4 + result["spare_payload_kg"]})
    high = check(**quad, altitude_m=result["ceiling_m"])
    assert (loaded["thrust_to_weight"], high["thrust_to_weight"]) == pytest.approx((1.5, 1.5), abs=0.01)


def test_a_diameter_alone_is_enough_and_the_rest_is_said_to_be_typical(check):
    result = check(takeoff_mass_kg=1.5, cells=4, prop_diameter_in=10)
    assert (result["evidence"], result["hover_min"]) == ("estimated", None)
    assert {"typical_values", "capacity_unknown"} <= set(codes(result))
    assert 5 < result["efficiency_g_per_w"] < 10


def test_stated_energy_overrides_the_nominal_one(check):
    nominal, stated = (check(**CAMERA_QUAD, capacity_mah=10_000, **wh) for wh in ({}, {"battery_wh": 111}))
    assert stated["hover_min"] == pytest.approx(nominal["hover_min"] / 2, rel=0.02)


def test_an_ambiguous_part_lists_the_candidates(api):
    errors = api("/api/v1/evaluate", CAMERA_QUAD | {"motor": "MN4014"}, status=400)["errors"]
    assert "MN4014 KV330; T-Motor MN4014 KV400" in errors["motor"][0]


@pytest.mark.parametrize("pack", [{"capacity_mah": 20_000}, {"capacity_mah": 2000, "battery": "liion"}])
def test_the_burn_warning_and_the_margin_give_one_current(check, pack):
    result = check(**CAMERA_QUAD | pack | {"propeller": "P22x6.6"})
    (warning,) = [warning for warning in result["warnings"] if warning["code"] == "motor_overload"]
    assert f"{result['margins']['motor']['current_a']:.1f} A" in warning["message"]
    assert result["margins"]["motor"]["margin"] < 0


def test_hovering_far_below_the_bench_points_widens_the_range(check):
    quad = {"motor": "Arthur 2807 KV1300", "propeller": "Flash 7040-3", "cells": 6, "capacity_mah": 1400}
    (low, high), (inside_low, inside_high) = (
        check(**quad, takeoff_mass_kg=kg)["hover_min_range"] for kg in (0.85, 3.5)
    )
    assert high / low > 1.25 * inside_high / inside_low


def test_a_bench_test_that_is_not_this_pairs_is_refused(api):
    errors = api("/api/v1/evaluate", CAMERA_QUAD | {"test": "nonsense"}, status=400)["errors"]
    assert "Its tests are: t-motor-mn4014-kv330" in errors["test"][0]


def test_a_frame_cannot_weigh_more_than_the_vehicle(check):
    assert codes(check(**CAMERA_QUAD, frame_mass_kg=5))[0] == "mass_impossible"


@pytest.mark.parametrize(
    "two",
    [{"capacity_mah": 5000, "parallel": 2}, {"pack": "2x 5000mah"}, {"pack": "TP5000-6SPX25", "parallel": 2}],
)
def test_two_packs_are_reported_as_two(check, two):
    battery = check(**CAMERA_QUAD | two)["battery"]
    assert (battery["parallel"], battery["capacity_mah"]) == (2, 10_000)
