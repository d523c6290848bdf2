"""Builds as their owners typed them in public posts. What a post leaves out gets a usual value."""

import pytest

from tests.designer.answers import codes


def understood(answer, *names):
    return tuple(answer["understood"][name] for name in names)


def test_an_a2212_on_10_inch_with_4s_is_overloaded(check):
    answer = check(takeoff_mass_kg=1.2, motor="A2212 1000 KV", propeller="10x4.5", pack="4S")
    assert "motor_overload" in codes(answer, "danger")
    assert answer["margins"]["motor"]["margin"] < -0.5


def test_a_2212_quad_on_3s_has_about_the_thrust_of_the_one_that_we_have_a_test_of(check):
    answer = check(takeoff_mass_kg="1300g", motor="ML2212S 920KV", propeller="1045", pack="3s", esc="35A")
    names = ("takeoff_mass_kg", "stator", "kv", "prop_diameter_in", "prop_pitch_in", "cells", "esc_current_a")
    assert understood(answer, *names) == (1.3, "2212", 920, 10, 4.5, 3, 35)
    assert answer["thrust_to_weight"] == pytest.approx(2.2, rel=0.1)


def test_a_small_plain_motor_gets_a_low_limit_and_a_warning(check):
    answer = check(
        takeoff_mass_kg="322 g", motor="2204 1450kv", motor_mass_g="19 g", propeller="8x4.3", pack="3S"
    )
    assert answer["motor"]["max_current_a"] == pytest.approx(7.5, rel=0.2)
    assert "motor_overload" in codes(answer, "danger")


@pytest.mark.parametrize("esc", [{"esc": "30A 2S-3S"}, {"esc_current_a": 30, "esc_max_cells": 3}])
def test_escs_made_for_3s_burn_on_4s(check, esc):
    answer = check(
        takeoff_mass_kg=3, motor="4225 610kV", propeller='13" x 5.5"', pack="2x 5000mAh 4S 10C", **esc
    )
    names = ("kv", "prop_diameter_in", "prop_pitch_in", "cells", "capacity_mah")
    assert understood(answer, *names) == (610, 13, 5.5, 4, 10_000)
    assert codes(answer, "danger") == ["esc_voltage"]
    assert answer["battery"]["parallel"] == 2


def test_30a_is_no_makers_esc_and_raises_no_false_danger(check):
    answer = check(
        **{"takeoff_mass_kg": 2, "layout": "hexacopter", "frame": "F550", "motor": "2830 750Kv"},
        **{"propeller": "10x4.5", "esc": "30A", "pack": "4S 3300mah"},
    )
    assert understood(answer, "rotors", "stator", "esc_current_a", "capacity_mah") == (6, "2212", 30, 3300)
    assert answer["esc"]["slug"] is None
    assert codes(answer, "danger") == []
    assert "2830" in " ".join(answer["readings"]["motor"]["doubts"])


@pytest.mark.parametrize(("propeller", "size"), [("10x4.5", (10, 4.5, 2)), ("15x5", (15, 5, 2))])
def test_a_short_description_is_a_generic_part(check, propeller, size):
    answer = check(takeoff_mass_kg=1.5, motor="1100kv", propeller=propeller, pack="3S")
    assert (answer["motor"]["slug"], answer["motor"]["kv"], answer["propeller"]["slug"]) == (None, 1100, None)
    assert tuple(answer["propeller"][name] for name in ("diameter_in", "pitch_in", "blades")) == size
    assert answer["readings"]["propeller"]["near"]


def test_a_4s_motor_on_6s_is_no_danger_with_its_throttle_held(check):
    quad = {"takeoff_mass_kg": 0.7, "motor": "2207 2400kV", "propeller": "5 inch", "pack": "6S"}
    free, held = check(**quad), check(**quad, throttle_limit="80%")
    assert "motor_overload" in codes(free)
    assert "motor_overload" not in codes(held)
    assert (codes(held, "danger"), held["throttle_limit"]) == ([], 0.8)


def test_5_kg_on_7_inch_overheats_and_is_told_what_to_change(check):
    answer = check(takeoff_mass_kg="5 kg", motor="2807 1300kv", propeller="7×4×3", pack="6S")
    assert "motor_hover_load" in codes(answer, "danger")
    assert answer["motor_heat"] == "too_hot"
    assert min(float(fix["parameters"]["takeoff_mass_kg"]) for fix in answer["fixes"]) < 4


def test_a_65_lb_octo_flies(check):
    answer = check(
        **{"takeoff_mass_kg": "65lbs", "layout": "Octo", "motor": "U11 - 120KV", "propeller": "28x9.2"},
        pack="two 16,000mAh 12s",
    )
    names = ("takeoff_mass_kg", "rotors", "kv", "cells", "capacity_mah")
    assert understood(answer, *names) == pytest.approx((29.48, 8, 120, 12, 32_000), rel=1e-3)
    assert answer["can_hover"]
    assert codes(answer, "danger") == []


def test_a_tricopter_hovers_near_half_throttle(check):
    answer = check(
        **{"takeoff_mass_kg": "755 grams", "layout": "tricopter", "motor": "MT2213-935KV"},
        **{"propeller": "10 x 4.7", "esc": "20Amp", "pack": "2200 MaH"},
    )
    names = ("takeoff_mass_kg", "rotors", "kv", "prop_pitch_in", "esc_current_a", "capacity_mah", "cells")
    assert understood(answer, *names) == (0.755, 3, 935, 4.7, 20, 2200, None)
    assert answer["hover_throttle"] == pytest.approx(0.48, abs=0.05)
    assert any("3S is taken" in warning["message"] for warning in answer["warnings"])


def test_a_26_g_whoop_is_possible_and_hovers_on_about_the_15_w_that_its_owner_logged(check):
    answer = check(takeoff_mass_kg="25.8 g", motor="30000kv", propeller="31mm", pack="1S 340mah")
    assert codes(answer, "danger") == []
    assert answer["hover_power_w"] == pytest.approx(15, rel=0.2)
