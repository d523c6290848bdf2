"""Worked values for Betaflight and INAV. The made-up quad hovers at 70 % output unless a test changes it."""

import pytest

from designer.autopilot import FIRMWARES

betaflight, inav = FIRMWARES["betaflight"].parameters, FIRMWARES["inav"].parameters
FREESTYLE = {"thrust_ratio": 0.09, "fresh_thrust_ratio": 0.075, "hover_throttle": 0.25, "kv": 1750}
RACER = {"thrust_ratio": 0.05, "fresh_thrust_ratio": 0.04, "hover_throttle": 0.14}
LONG_RANGE = {"thrust_ratio": 0.25, "fresh_thrust_ratio": 0.2, "hover_throttle": 0.3, "throttle_limit": 0.609}


def values(found):
    return {name: value for name, value, _ in found.parameters}


def left_out(found):
    return dict(found.left_out)


def test_betaflight_values_for_a_freestyle_quad(vehicle):
    found = betaflight(vehicle(**FREESTYLE), "4.5")
    assert values(found) == {
        "gps_rescue_throttle_hover": 1246,  # 1050 + 950 × (0.25 - 0.055) / 0.945
        "force_battery_cell_count": 4,
        "vbat_max_cell_voltage": 430,
        "vbat_full_cell_voltage": 410,
        "vbat_warning_cell_voltage": 350,
        "vbat_min_cell_voltage": 330,
        "bat_capacity": 5000,
        "motor_kv": 1750,
    }
    assert found.warnings == ()


@pytest.mark.parametrize(
    ("version", "names"),
    [
        (None, set()),
        ("4.4", {"gps_rescue_throttle_hover"}),
        ("4.5", {"gps_rescue_throttle_hover", "motor_kv"}),
        ("2025.12", {"ap_hover_throttle", "motor_kv"}),
        ("2026.6", {"ap_hover_throttle", "motor_kv"}),
    ],
)
def test_betaflight_names_follow_the_version(vehicle, version, names):
    written = values(betaflight(vehicle(**FREESTYLE), version)).keys()
    assert written & {"gps_rescue_throttle_hover", "ap_hover_throttle", "motor_kv"} == names


def test_without_a_version_betaflight_names_the_values_that_it_does_not_set(vehicle):
    reasons = left_out(betaflight(vehicle(**FREESTYLE)))
    assert "(4.4, 4.5). There, set it to 1246." in reasons["gps_rescue_throttle_hover"]
    assert "set it to 1750." in reasons["motor_kv"]


@pytest.mark.parametrize(("changes", "consequence"), [(RACER, "fail to descend"), ({}, "sink")])
def test_without_a_version_a_default_hover_throttle_that_is_far_off_is_warned_of(
    vehicle, changes, consequence
):
    (warning,) = betaflight(vehicle(**changes)).warnings
    assert "default of 1275" in warning
    assert consequence in warning


def test_betaflight_hover_is_a_share_of_the_limited_range(vehicle):
    found = betaflight(vehicle(**LONG_RANGE), "2025.12")
    assert values(found)["motor_output_limit"] == 60
    assert values(found)["ap_hover_throttle"] == 1477  # 1050 + 950 × 0.245 / 0.545
    assert values(found)["ap_throttle_max"] == 1900
    assert "analog ESC protocol set 56" in found.parameters[0].note  # 0.07 + 0.93 × 0.56 = 0.59


def test_betaflight_least_throttle_is_lowered_for_a_racer(vehicle):
    found = values(betaflight(vehicle(**RACER), "4.5"))
    assert found["gps_rescue_throttle_hover"] == 1135
    assert found["gps_rescue_throttle_min"] == 1079  # 1050 + 950 × (0.7 × 0.1209 - 0.055) / 0.945


def test_betaflight_hover_above_its_range_is_limited_with_a_warning(vehicle):
    found = betaflight(vehicle(thrust_ratio=0.64), "2025.12")
    assert values(found)["ap_hover_throttle"] == 1700
    assert "the estimate is 1798" in found.warnings[0]


@pytest.mark.parametrize(
    ("chemistry", "expected"),
    [
        ("LiHV", [445, 425, 350, 330, 445, 435, 350, 330]),
        ("Li-ion", [430, 410, 320, 300, 430, 420, 320, 300]),
    ],
)
def test_cell_voltages_follow_the_chemistry(vehicle, chemistry, expected):
    build = vehicle(chemistry=chemistry)
    rows = [*betaflight(build).parameters, *inav(build).parameters]
    assert [row.value for row in rows if row.name.startswith("vbat_")] == expected


def test_betaflight_leaves_out_what_it_cannot_store(vehicle):
    found = betaflight(vehicle(capacity_mah=22_000, kv=46_000), "4.5")
    assert {"bat_capacity", "motor_kv"} <= left_out(found).keys()


@pytest.mark.parametrize(("layout", "mixer"), [("x8", "OCTOX8"), ("octo", "OCTOFLATX"), ("hexa", "HEX6X")])
def test_betaflight_names_the_mixer_that_a_larger_vehicle_needs(vehicle, layout, mixer):
    (warning,) = betaflight(vehicle(layout=layout, **FREESTYLE), "4.5").warnings
    assert f"Choose {mixer}." in warning


@pytest.mark.parametrize(("version", "hover_us"), [(None, 1212), ("7", 1212), ("8", 1250), ("9", 1250)])
def test_inav_hover_follows_the_versions_highest_throttle(vehicle, version, hover_us):
    assert values(inav(vehicle(**FREESTYLE), version))["nav_mc_hover_thr"] == hover_us


def test_inav_scales_the_throttle_above_idle_and_its_hover_with_it(vehicle):
    found = values(inav(vehicle(**LONG_RANGE), "8"))
    assert found["throttle_scale"] == 0.52  # 0.45 / 0.85
    assert found["nav_mc_hover_thr"] == 1438  # 150 + 150 / 0.52


def test_inav_says_when_its_default_idle_lifts_the_vehicle(vehicle):
    (warning,) = inav(vehicle(**RACER), "8").warnings
    assert "may not descend even at idle" in warning
    assert "throttle_idle" in warning


def test_inav_alarms_of_fourteen_cells_come_at_the_right_pack_voltage(vehicle):
    found = inav(vehicle(cells=14))
    assert values(found)["bat_cells"] == 12
    assert values(found)["vbat_warning_cell_voltage"] == 409  # 14 × 3.5 V / 12
    assert "read too high" in found.warnings[0]


def test_inav_capacity_comes_with_its_unit_and_leaves_the_voltage_alarms_on(vehicle):
    found = values(inav(vehicle(capacity_mah=44_000)))
    assert {name: value for name, value in found.items() if "capacity" in name} == {
        "battery_capacity_unit": "MAH",
        "battery_capacity": 44_000,
    }


@pytest.mark.parametrize("parameters", [betaflight, inav])
def test_hover_from_the_thrust_ratio_alone_is_called_a_guess(vehicle, parameters):
    assert "rough guess" in parameters(vehicle(bench_throttle_pct=(), bench_thrust_n=())).warnings[0]
