import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from designer.autopilot import Vehicle, ardupilot_file, ardupilot_parameters, px4_file, px4_parameters

DOCUMENTED_RANGES = {
    "FRAME_CLASS": (1, 7),
    "MOT_SPIN_MAX": (0.9, 1.0),
    "MOT_THST_EXPO": (-1, 1),
    "MOT_THST_HOVER": (0.2, 0.6875),
    "MOT_BAT_VOLT_MAX": (6, 53),
    "MOT_BAT_VOLT_MIN": (6, 42),
    "THR_MDL_FAC": (0, 1),
    "MPC_THR_HOVER": (0.1, 0.8),
    "BAT1_N_CELLS": (1, 16),
    "BAT1_CAPACITY": (-1, 100_000),
}


def value_lines(text):
    return [line for line in text.splitlines() if not line.startswith("#")]


def read_ardupilot(text):
    return {name: float(value) for name, value in (line.split(",") for line in value_lines(text))}


def read_px4(text):
    rows = (line.split("\t") for line in value_lines(text))
    return {name: {"6": int, "9": float}[mav_type](value) for _, _, name, value, mav_type in rows}


@st.composite
def vehicles(draw):
    throttle_pct = np.linspace(draw(st.integers(5, 60)), 100, draw(st.integers(0, 12)))
    ratio = draw(st.floats(0.02, 1.2))
    return Vehicle(
        title=draw(st.text()),
        layout=draw(st.sampled_from(["quad", "tri", "hexa", "octo", "y6", "x8"])),
        cells=draw(st.integers(1, 24)),
        chemistry=draw(st.sampled_from(["LiPo", "LiHV", "Li-ion"])),
        capacity_mah=draw(st.floats(200, 200_000)),
        thrust_ratio=ratio,
        fresh_thrust_ratio=ratio * draw(st.floats(0.7, 1)),
        throttle_limit=draw(st.none() | st.floats(0.5, 1)),
        bench_throttle_pct=throttle_pct,
        bench_thrust_n=(throttle_pct / 100) ** draw(st.floats(0.5, 3)),
        air_density=draw(st.floats(0.6, 1.4)),
    )


@given(vehicles())
def test_files_hold_exactly_the_listed_values_inside_their_documented_ranges(any_vehicle):
    for text, read, found in [
        (ardupilot_file(any_vehicle), read_ardupilot, ardupilot_parameters(any_vehicle)),
        (px4_file(any_vehicle), read_px4, px4_parameters(any_vehicle)),
    ]:
        assert text.isascii()
        loaded = read(text)
        assert loaded == {name: value for name, value, _ in found.parameters}
        assert all(len(name) <= 16 for name in loaded)  # MAVLink's limit
        for name in loaded.keys() & DOCUMENTED_RANGES.keys():
            low, high = DOCUMENTED_RANGES[name]
            assert low <= loaded[name] <= high, name


@given(vehicles())
def test_battery_voltages_come_in_order(any_vehicle):
    loaded = read_ardupilot(ardupilot_file(any_vehicle))
    assert loaded["BATT_CRT_VOLT"] < loaded["BATT_LOW_VOLT"] <= loaded["BATT_ARM_VOLT"]
    assert loaded["BATT_ARM_VOLT"] < 4.0 * any_vehicle.cells  # a charged pack arms


def test_px4_lines_carry_the_type_that_px4_stores(vehicle):
    lines = value_lines(px4_file(vehicle(cells=np.float64(4), capacity_mah=np.int64(5000))))
    assert "1\t1\tBAT1_N_CELLS\t4\t6" in lines
    assert "1\t1\tBAT1_CAPACITY\t4500.0\t9" in lines


@pytest.mark.parametrize("write", [ardupilot_file, px4_file])
@pytest.mark.parametrize("breaker", ["\n", "\r", "\r\n", "\x0b", "\x1a", "\x00", "\x85", "\u2028", "\ud800"])
def test_title_stays_in_one_comment_line(vehicle, write, breaker):
    lines = write(vehicle(title=f"x{breaker}MOT_SPIN_MAX,0.1 " * 500)).splitlines()
    assert lines[0].startswith("# ")
    assert lines[0].isprintable()
    assert len(lines[0]) < 100
    assert lines[1:] == write(vehicle()).splitlines()[1:]


def test_title_keeps_its_meaning_in_ascii(vehicle):
    assert px4_file(vehicle(title="4 × Höhe 15×5")).startswith("# PX4: 4 x Hohe 15x5\n")


@pytest.mark.parametrize("write", [ardupilot_file, px4_file])
def test_file_says_starting_values_warnings_and_what_is_left_out(vehicle, write):
    text = write(vehicle(throttle_limit=0.8))
    assert "starting values" in text
    assert "# WARNING: On a fresh pack the motors exceed their current limit above 80% output" in text
    assert "# Left out: " in text
