import math

import pytest
from designer.sizing.physics.forward import speed_m_s

MAVIC_3 = {"takeoff_mass_kg": 0.9, "prop_diameter_in": 9.4, "cells": 4, "battery_wh": 77}


def test_drag_balances_the_tilted_thrust():
    # At 30°, the drag coefficient is 1.5 × 0.875 + 3 × 0.3505 = 2.364.
    drag_n = 0.5 * 1.2 * 0.02 * 2.364 * speed_m_s(math.radians(30), 1.5, 0.02, 1.2) ** 2
    assert drag_n == pytest.approx(1.5 * 9.8 * math.tan(math.radians(30)), rel=1e-3)


def test_the_frontal_area_is_scaled_to_a_mavic_3s_best_range_speed(check):
    assert check(**MAVIC_3)["best_range_speed_m_s"] == pytest.approx(13.1, rel=0.05)


def test_range_is_flown_at_a_little_more_than_hover_power(check):
    result = check(**MAVIC_3)
    km = result["best_range_speed_m_s"] * 0.06 * result["hover_min"] / 1.092
    assert result["range_km"] == pytest.approx(km, rel=0.01)


def test_more_frontal_area_is_slower_at_the_same_tilt_limit(check):
    sleek, bluff = (check(**MAVIC_3, frontal_area_m2=area) for area in (0.01, 0.04))
    assert bluff["tilt_limit_deg"] == sleek["tilt_limit_deg"]
    assert bluff["best_range_speed_m_s"] < bluff["max_speed_m_s"] < sleek["max_speed_m_s"]
