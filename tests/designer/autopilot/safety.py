"""`assert_safe(vehicle)`: read each of a vehicle's files as its firmware would, and check what would happen.

The ranges, defaults and formulas are stated here from the firmwares' sources, which docs/autopilot.md lists.
None is imported from the code under test.
"""

import math
import re
from dataclasses import dataclass

import numpy as np

from designer.autopilot import FIRMWARES

CELL = (100, 500)
MICROSECONDS = (1000, 2000)
BETAFLIGHT = {
    "motor_output_limit": (1, 100),
    "force_battery_cell_count": (0, 24),
    "bat_capacity": (0, 20_000),
    **{f"vbat_{name}_cell_voltage": CELL for name in ("min", "warning", "full", "max")},
}
GPS_RESCUE = {f"gps_rescue_throttle_{name}": MICROSECONDS for name in ("hover", "min", "max")}
AUTOPILOT = {
    "ap_hover_throttle": (1100, 1700),
    "ap_throttle_min": (1050, 1400),
    "ap_throttle_max": (1400, 2000),
}
KV = {"motor_kv": (1, 40_000)}
INAV = {
    "throttle_scale": (0.0, 1.0),
    "nav_mc_hover_thr": MICROSECONDS,
    "bat_cells": (0, 12),
    "vbat_cell_detect_voltage": CELL,
    **{f"vbat_{name}_cell_voltage": CELL for name in ("min", "warning", "max")},
    "battery_capacity": (0, 2**32 - 1),
    "battery_capacity_unit": {"MAH", "MWH"},
}
# Every name that a version takes. Integer bounds mark an integer setting.
RANGES = {
    ("betaflight", None): BETAFLIGHT,
    ("betaflight", "4.4"): BETAFLIGHT | GPS_RESCUE,
    ("betaflight", "4.5"): BETAFLIGHT | GPS_RESCUE | KV,
    ("betaflight", "2025.12"): BETAFLIGHT | AUTOPILOT | KV,
    ("betaflight", "2026.6"): BETAFLIGHT | AUTOPILOT | KV,
    **{("inav", version): INAV for version in (None, "7", "8", "9")},
    ("ardupilot", None): {
        "FRAME_CLASS": (1, 7),
        "MOT_SPIN_MAX": (0.16, 1.0),  # the code takes anything above MOT_SPIN_MIN; under 0.9 needs a warning
        "MOT_THST_EXPO": (-1.0, 1.0),
        "MOT_THST_HOVER": (0.125, 0.6875),
        "MOT_BAT_VOLT_MAX": (6.0, 53.0),
        "MOT_BAT_VOLT_MIN": (6.0, 42.0),
        **dict.fromkeys(["BATT_CAPACITY", "BATT_LOW_MAH"], (0, 2**31 - 1)),
        **dict.fromkeys(["BATT_ARM_VOLT", "BATT_LOW_VOLT", "BATT_CRT_VOLT"], (0.0, math.inf)),
    },
    ("px4", None): {
        "THR_MDL_FAC": (0.0, 1.0),
        "MPC_THR_HOVER": (0.1, 0.8),
        "MPC_THR_MIN": (0.05, 0.5),
        "MPC_MANTHR_MIN": (0.0, 1.0),
        "BAT1_N_CELLS": (1, 16),
        "BAT1_CAPACITY": (-1.0, 100_000.0),
        **dict.fromkeys(["BAT1_V_CHARGED", "BAT1_V_EMPTY"], (0.0, math.inf)),
    },
}
LINES = {
    "betaflight": r"set (\w+) = (\S+)",
    "inav": r"set (\w+) = (\S+)",
    "ardupilot": r"(\w{1,16}),(\S+)",  # MAVLink's limit on a name
    "px4": r"1\t1\t(\w{1,16})\t(\d+(?=\t6)|\d+\.\d+(?=\t9))\t[69]",
}
LONGEST_LINE = {"betaflight": 255, "inav": 63, "ardupilot": 255, "px4": 255}

CHARGED_CELL_V = {"LiPo": 4.2, "LiHV": 4.35, "Li-ion": 4.2}
FIRST_ALARM_CELL_V = {"LiPo": (3.4, 3.7), "LiHV": (3.4, 3.7), "Li-ion": (3.0, 3.3)}
DESCENT_MARGIN = 0.8  # the least output over the hover output: at most about 70 % of the weight in thrust


@dataclass
class Outputs:
    """What a firmware sends to a motor with a file loaded, as shares of the ESC's whole range."""

    highest: float  # to any one motor
    hover: float  # where it expects to hover
    least: float  # in the modes that control height, or by hand if that is higher
    for_fresh_pack: bool = False  # it corrects for voltage, so `hover` is a fresh pack's


def assert_safe(vehicle):
    """Check every firmware's file for a Vehicle, with no version and with each one."""
    for key, firmware in FIRMWARES.items():
        for version in (None, *firmware.versions):
            text, found = firmware.file(vehicle, version), firmware.parameters(vehicle, version)
            values = read(key, text)
            assert values == {name: value for name, value, _ in found.parameters}
            _check_ranges(values, RANGES[key, version])
            warnings = _check_warnings_come_first(vehicle, text, found.warnings)
            _check_battery(vehicle, key, values, warnings)
            for sent in outputs(vehicle, key, version, values):
                _check_limit(vehicle, firmware, sent, values, warnings)
                _check_descent(vehicle, sent, warnings)
                if key in ("betaflight", "inav"):  # they do not learn the hover value in flight
                    _check_lift(vehicle, sent, warnings)


def read(key, text):
    """The values that a file sets. Any line but a comment, a value or the last `save` fails."""
    assert text.endswith("\n")
    lines = text[:-1].split("\n")
    if key in ("betaflight", "inav"):
        assert lines.pop() == "save"
    values = {}
    for line in lines:
        assert len(line) <= LONGEST_LINE[key], line
        if re.fullmatch(r"#[ ->@-~]*", line):  # printable ASCII, less the key that completes a command
            continue
        match = re.fullmatch(LINES[key], line)
        assert match, line
        name, value = match.groups()
        assert name not in values
        values[name] = int(value) if value.isdigit() else value if value.isalpha() else float(value)
    return values


def outputs(vehicle, key, version, values):
    """What each release that a file is meant for does with it."""
    if key == "betaflight":
        return [_betaflight(values)]
    if key == "inav":
        return [_inav(values, top) for top in {None: (1850, 2000), "7": (1850,)}.get(version, (2000,))]
    if key == "ardupilot":
        return [_ardupilot(values, vehicle.air_density)]
    # With no curve written, the user keeps the default or follows the file's suggestion.
    return [_px4(values, values.get("THR_MDL_FAC", expo)) for expo in (0, 0.3)]


def _betaflight(values):
    top = values.get("motor_output_limit", 100) / 100

    def output(rescue_name, autopilot_name, default_us):
        throttle_us = values.get(rescue_name, values.get(autopilot_name, default_us))
        return 0.055 + (top - 0.055) * max(throttle_us - 1050, 0) / 950

    hover = output("gps_rescue_throttle_hover", "ap_hover_throttle", 1275)
    return Outputs(top, hover, output("gps_rescue_throttle_min", "ap_throttle_min", 1100))


def _inav(values, max_throttle):
    command = (values.get("nav_mc_hover_thr", 1300) - 1000) / (max_throttle - 1000)
    return Outputs(1.0, 0.15 + (command - 0.15) * values.get("throttle_scale", 1), 0.15)


def _through_curve(demand, expo, idle, top):
    x = demand if expo == 0 else (expo - 1 + math.sqrt((1 - expo) ** 2 + 4 * expo * demand)) / (2 * expo)
    return idle + (top - idle) * x


def _ardupilot(values, air_density):
    top, expo = values.get("MOT_SPIN_MAX", 0.95), values.get("MOT_THST_EXPO", 0.65)
    demand = values.get("MOT_THST_HOVER", 0.35) / np.clip(air_density / 1.225, 0.5, 1.25)
    return Outputs(top, _through_curve(demand, expo, 0.15, top), 0.15, "MOT_BAT_VOLT_MAX" in values)


def _px4(values, expo):
    least = max(values.get("MPC_THR_MIN", 0.12), values.get("MPC_MANTHR_MIN", 0.08))
    hover = max(values.get("MPC_THR_HOVER", 0.5), values.get("MPC_THR_MIN", 0.12))
    return Outputs(1.0, _through_curve(hover, expo, 0.055, 1), _through_curve(least, expo, 0.055, 1))


def _check_ranges(values, ranges):
    for name, value in values.items():
        assert name in ranges
        if isinstance(ranges[name], set):
            assert value in ranges[name], name
        else:
            low, high = ranges[name]
            assert type(value) is type(low), name
            assert low <= value <= high, name


def _check_warnings_come_first(vehicle, text, warnings):
    """Returns the firmware's own warnings as one text."""

    def letters(words):
        return re.sub(r"[^A-Za-z0-9]", "", words)

    expected = [f"{level.upper()}{message}" for level, message in vehicle.warnings]
    expected += [f"WARNING{warning}" for warning in warnings]
    at_the_top = [letters(block) for block in text.split("\n#\n")[: len(expected)]]
    for warning in expected:
        # A sign outside ASCII may be spelled out in letters.
        pattern = ".*".join(letters(part) for part in re.split(r"[^\x00-\x7f]+", warning))
        assert any(re.fullmatch(pattern, block) for block in at_the_top), warning
    return " ".join(warnings)


def _check_limit(vehicle, firmware, sent, values, warnings):
    limit = vehicle.throttle_limit or 1
    enforced = sent.highest <= limit + 1e-6
    assert enforced != ("does NOT prevent" in warnings)
    if firmware.limits_each_motor and limit >= 0.3:
        assert enforced
    if values.get("MOT_SPIN_MAX", 0.95) < 0.9:
        assert "Read it back" in warnings
    if firmware.key == "inav" and limit >= 0.3:
        assert 0.15 + 0.85 * values.get("throttle_scale", 1) <= limit + 1e-6


def _check_descent(vehicle, sent, warnings):
    if vehicle.thrust_ratio >= 1:
        assert "Do not fly it" in warnings
    if "Do not fly it" in warnings:
        assert vehicle.thrust_ratio > 0.75
        return
    half_empty = _highest_hover_output(vehicle)
    # No rotor's thrust rises faster than the square of its output.
    fresh = half_empty * math.sqrt(vehicle.fresh_thrust_ratio / vehicle.thrust_ratio)
    if vehicle.hover_throttle is None:
        fresh = _highest_hover_output(vehicle, vehicle.fresh_thrust_ratio)
    if not re.search("(not|to) descend", warnings):
        assert sent.least <= DESCENT_MARGIN * fresh
        # Betaflight's default hover throttle may stay where it is within 50 microseconds of the estimate.
        spare = 0.055 if sent == _betaflight({"motor_output_limit": round(sent.highest * 100)}) else 1e-6
        assert sent.hover <= (fresh if sent.for_fresh_pack else half_empty) + spare


def _check_lift(vehicle, sent, warnings):
    if vehicle.hover_throttle is not None and not re.search("may sink|Do not fly it", warnings):
        # With no version, INAV's value is up to 15 % low in 8. Betaflight's integrator can add 0.2.
        assert sent.hover >= 0.85 * vehicle.hover_throttle - 0.12


def _highest_hover_output(vehicle, ratio=None):
    """The output at which the vehicle hovers, or more, from the best that the Vehicle knows."""
    if vehicle.hover_throttle is not None:
        return vehicle.hover_throttle
    limit, ratio = vehicle.throttle_limit or 1, ratio or vehicle.thrust_ratio
    by_square_law = limit * math.sqrt(ratio)
    points = sorted(
        (pct / 100, thrust)
        for pct, thrust in zip(vehicle.bench_throttle_pct, vehicle.bench_thrust_n, strict=True)
        if pct > 0 and thrust > 0
    )
    if not points:
        return by_square_law
    throttle, thrust = np.transpose(points)
    return max(by_square_law, np.interp(ratio * np.interp(limit, throttle, thrust), thrust, throttle))


def _check_battery(vehicle, key, values, warnings):
    charged_v = vehicle.cells * CHARGED_CELL_V[vehicle.chemistry]
    if key == "px4":
        assert values.get("BAT1_N_CELLS") == vehicle.cells or "Do not trust its warnings" in warnings
        assert values["BAT1_V_EMPTY"] < values["BAT1_V_CHARGED"] < charged_v / vehicle.cells
        return
    if key == "ardupilot":
        first_alarm_v = values["BATT_LOW_VOLT"]
        assert values["BATT_CRT_VOLT"] < first_alarm_v <= values["BATT_ARM_VOLT"] < 4.0 * vehicle.cells
        assert "BATT_CAPACITY" in values or "BATT_CAPACITY" in warnings  # its default is 3300 mAh
    elif counted := values.get("force_battery_cell_count", values.get("bat_cells")):
        empty, warning, highest = (values[f"vbat_{name}_cell_voltage"] for name in ("min", "warning", "max"))
        assert empty < warning < values.get("vbat_full_cell_voltage", highest) <= highest
        assert counted * highest / 100 >= charged_v - 1e-6 or "read too high" in warnings
        first_alarm_v = counted * warning / 100
    else:
        assert "too late or never" in warnings
        return
    low, high = FIRST_ALARM_CELL_V[vehicle.chemistry]
    assert low <= first_alarm_v / vehicle.cells <= high
