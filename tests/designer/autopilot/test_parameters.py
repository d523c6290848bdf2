import math

import pytest

from designer.autopilot import ardupilot_parameters, px4_parameters

NO_BENCH = {"bench_throttle_pct": (), "bench_thrust_n": ()}


def values(found):
    return {name: value for name, value, _ in found.parameters}


def left_out(found):
    return {name for names, _ in found.left_out for name in names.split(", ")}


def test_ardupilot_values_for_a_square_law_quad(vehicle):
    found = ardupilot_parameters(vehicle())
    assert values(found) == {
        "FRAME_CLASS": 1,
        "MOT_THST_EXPO": 0.73,  # (0.15 + 0.8x)² = 0.0225 + 0.24x + 0.64x², and 0.64 / 0.88
        "MOT_THST_HOVER": 0.38,  # fresh pack: (0.36 - 0.0225) / 0.88
        "MOT_BAT_VOLT_MAX": 16.8,
        "MOT_BAT_VOLT_MIN": 13.2,
        "BATT_CAPACITY": 5000,
        "BATT_LOW_MAH": 1000,
        "BATT_ARM_VOLT": 14.7,
        "BATT_LOW_VOLT": 14.4,
        "BATT_CRT_VOLT": 14.0,
    }
    assert found.warnings == ()


def test_px4_values_for_a_square_law_quad(vehicle):
    assert values(px4_parameters(vehicle())) == {
        "THR_MDL_FAC": 0.9,  # 0.945 / 1.055
        "MPC_THR_HOVER": 0.48,  # half-empty pack: (0.49 - 0.055²) / (1 - 0.055²), rounded down
        "BAT1_N_CELLS": 4,
        "BAT1_V_CHARGED": 4.05,
        "BAT1_V_EMPTY": 3.6,
        "BAT1_CAPACITY": 4500,
    }


@pytest.mark.parametrize(
    ("layout", "frame_class"), [("hexa", 2), ("octo", 3), ("x8", 4), ("y6", 5), ("tri", 7)]
)
def test_frame_class(vehicle, layout, frame_class):
    assert values(ardupilot_parameters(vehicle(layout=layout)))["FRAME_CLASS"] == frame_class


@pytest.mark.parametrize(
    ("chemistry", "pack_v", "cell_v"),
    [("LiHV", [26.1, 19.8, 21.6, 21.0], [4.2, 3.6]), ("Li-ion", [25.2, 16.8, 18.6, 18.0], [4.05, 3.0])],
)
def test_ardupilot_gets_pack_volts_and_px4_cell_volts(vehicle, chemistry, pack_v, cell_v):
    six_cells = vehicle(cells=6, chemistry=chemistry)
    ardupilot, px4 = values(ardupilot_parameters(six_cells)), values(px4_parameters(six_cells))
    names = ["MOT_BAT_VOLT_MAX", "MOT_BAT_VOLT_MIN", "BATT_LOW_VOLT", "BATT_CRT_VOLT"]
    assert [ardupilot[name] for name in names] == pack_v
    assert [px4["BAT1_V_CHARGED"], px4["BAT1_V_EMPTY"]] == cell_v


@pytest.mark.parametrize("cells", [1, 13, 14])
def test_pack_outside_voltage_compensation_hovers_at_its_half_empty_value(vehicle, cells):
    found = ardupilot_parameters(vehicle(cells=cells))
    assert {"MOT_BAT_VOLT_MAX", "MOT_BAT_VOLT_MIN"} <= left_out(found)
    assert values(found)["MOT_THST_HOVER"] == 0.53  # (0.49 - 0.0225) / 0.88


def test_two_li_ion_cells_get_the_lowest_documented_voltage_and_a_note(vehicle):
    found = ardupilot_parameters(vehicle(cells=2, chemistry="Li-ion"))
    (row,) = [row for row in found.parameters if row.name == "MOT_BAT_VOLT_MIN"]
    assert row.value == 6
    assert "5.6 V" in row.note


def test_only_ardupilot_hover_is_reduced_to_sea_level(vehicle):
    high = vehicle(air_density=0.98)
    assert values(ardupilot_parameters(high))["MOT_THST_HOVER"] == 0.30  # 0.3835 × 0.8
    assert values(px4_parameters(high))["MPC_THR_HOVER"] == 0.48


def test_without_a_bench_test_no_curve_is_given_and_hover_is_cautious(vehicle):
    ardupilot = ardupilot_parameters(vehicle(**NO_BENCH))
    assert "MOT_THST_EXPO" in left_out(ardupilot)
    assert values(ardupilot)["MOT_THST_HOVER"] == 0.25
    assert "THR_MDL_FAC" in left_out(px4_parameters(vehicle(**NO_BENCH)))


def test_px4_without_a_curve_does_not_keep_the_default_hover_thrust(vehicle):
    found = px4_parameters(
        vehicle(thrust_ratio=0.14, fresh_thrust_ratio=0.12, hover_throttle=0.3, **NO_BENCH)
    )
    assert values(found)["MPC_THR_HOVER"] == 0.2  # x = 0.245 / 0.945, and 0.7x + 0.3x²
    assert values(found)["MPC_THR_MIN"] == 0.1
    assert "Stabilized mode" in found.warnings[0]


def test_px4_least_thrust_is_lowered_for_a_light_vehicle(vehicle):
    found = px4_parameters(vehicle(thrust_ratio=0.15, fresh_thrust_ratio=0.14))
    assert values(found)["MPC_THR_HOVER"] == 0.14
    assert values(found)["MPC_THR_MIN"] == 0.06  # 0.7² × 0.14, less the thrust at idle
    assert values(found)["MPC_MANTHR_MIN"] == 0.06
    (warning,) = found.warnings
    assert "MC_AIRMODE" in warning


def test_px4_forbids_the_modes_in_which_a_vehicle_cannot_descend(vehicle):
    found = px4_parameters(vehicle(thrust_ratio=0.07, fresh_thrust_ratio=0.06))
    assert values(found)["MPC_THR_MIN"] == 0.05
    assert values(found)["MPC_MANTHR_MIN"] == 0.02
    assert any(warning.startswith("Do not use Altitude") for warning in found.warnings)


def test_ardupilot_hover_under_a_fifth_is_written_as_it_is(vehicle):
    found = ardupilot_parameters(vehicle(thrust_ratio=0.19, fresh_thrust_ratio=0.16))
    assert values(found)["MOT_THST_HOVER"] == 0.15  # (0.16 - 0.0225) / 0.88
    assert found.warnings == ()


def test_ardupilot_says_when_idle_nearly_lifts_the_vehicle(vehicle):
    found = ardupilot_parameters(vehicle(thrust_ratio=0.08, fresh_thrust_ratio=0.07, hover_throttle=0.17))
    assert "may not descend even at idle" in found.warnings[0]
    assert "MOT_SPIN_MIN" in found.warnings[0]


def test_unknown_capacity_is_left_out_and_ardupilots_default_pack_warned_of(vehicle):
    unknown = vehicle(capacity_mah=None)
    assert "BAT1_CAPACITY" in left_out(px4_parameters(unknown))
    assert {"BATT_CAPACITY", "BATT_LOW_MAH"} <= left_out(ardupilot_parameters(unknown))
    assert "default pack" in ardupilot_parameters(unknown).warnings[0]


@pytest.mark.parametrize(
    ("parameters", "name", "ratio", "value", "danger"),
    [
        (ardupilot_parameters, "MOT_THST_HOVER", 0.08, 0.125, "leap"),
        (ardupilot_parameters, "MOT_THST_HOVER", 0.85, 0.68, "little thrust"),
        (px4_parameters, "MPC_THR_HOVER", 0.08, 0.1, "leap"),
        (px4_parameters, "MPC_THR_HOVER", 0.85, 0.8, "little thrust"),
    ],
)
def test_hover_outside_its_range_is_limited_with_a_warning(vehicle, parameters, name, ratio, value, danger):
    found = parameters(vehicle(thrust_ratio=ratio, fresh_thrust_ratio=ratio))
    assert values(found)[name] == value
    assert danger in found.warnings[0]


@pytest.mark.parametrize("bench", [{}, NO_BENCH])
@pytest.mark.parametrize("parameters", [ardupilot_parameters, px4_parameters])
def test_vehicle_that_cannot_hover_gets_a_warning_and_no_hover_value(vehicle, parameters, bench):
    found = parameters(vehicle(thrust_ratio=1.1, **bench))
    assert not any("HOVER" in name for name in values(found))
    assert "cannot hover" in found.warnings[0]


def test_hover_above_ardupilots_highest_output_is_refused(vehicle):
    assert "MOT_THST_HOVER" in left_out(ardupilot_parameters(vehicle(thrust_ratio=0.92)))  # 0.95² = 0.9025


@pytest.mark.parametrize(
    ("limit", "spin_max", "warned"),
    [(0.99, 0.95, False), (0.929, 0.92, False), (0.9, 0.9, False), (0.8, 0.8, False), (0.2, 0.3, True)],
)
def test_throttle_limit_is_enforced_or_warned_of(vehicle, limit, spin_max, warned):
    limited = vehicle(throttle_limit=limit)
    ardupilot = ardupilot_parameters(limited)
    assert values(ardupilot)["MOT_SPIN_MAX"] == spin_max
    assert any("current limit" in warning for warning in ardupilot.warnings) == warned
    assert "current limit" in px4_parameters(limited).warnings[0]


def test_curve_and_hover_follow_a_lowered_highest_output(vehicle):
    found = values(ardupilot_parameters(vehicle(throttle_limit=0.9)))
    assert found["MOT_THST_EXPO"] == 0.71  # 0.75 / 1.05
    assert found["MOT_THST_HOVER"] == 0.34  # (0.36 × 0.81 - 0.0225) / (0.81 - 0.0225)


def test_limit_below_ardupilots_documented_range_must_be_read_back(vehicle):
    (warning,) = ardupilot_parameters(vehicle(throttle_limit=0.6)).warnings
    assert "Read it back" in warning


@pytest.mark.parametrize("hover_throttle", [None, 0.42])
def test_px4_hover_is_for_the_unlimited_motors_that_its_file_leaves(vehicle, hover_throttle):
    found = px4_parameters(vehicle(throttle_limit=0.6, hover_throttle=hover_throttle))
    assert values(found)["MPC_THR_HOVER"] == 0.17  # 0.49 × 0.6², less the thrust at idle


def test_px4_leaves_out_a_battery_beyond_its_ranges(vehicle):
    found = px4_parameters(vehicle(cells=18, capacity_mah=120_000))
    assert {"BAT1_N_CELLS", "BAT1_CAPACITY"} <= left_out(found)


@pytest.mark.parametrize(
    ("field", "value"),
    [
        ("layout", "deca"),
        ("chemistry", "NiMH"),
        ("cells", 0),
        ("cells", 3.5),
        ("capacity_mah", math.inf),
        ("thrust_ratio", math.nan),
        ("fresh_thrust_ratio", -1),
        ("air_density", 0),
        ("throttle_limit", 85),
        ("bench_thrust_n", [1.0]),
        ("thrust_ratio", None),
        ("kv", 0),
        ("hover_throttle", math.nan),
        ("usual_firmware", "kiss"),
    ],
)
def test_impossible_figure_is_refused_by_name(vehicle, field, value):
    with pytest.raises(ValueError, match=field):
        vehicle(**{field: value})
