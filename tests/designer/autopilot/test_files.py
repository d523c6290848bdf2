import numpy as np
import pytest
from pymavlink.mavparm import MAVParmDict

from designer.autopilot import FIRMWARES, ardupilot_file, ardupilot_parameters, firmwares_for, px4_file

BREAKERS = ["\n", "\r", "\r\n", "\x0b", "\x1a", "\x00", "\x85", "\u2028", "\ud800"]
every_firmware = pytest.mark.parametrize("firmware", FIRMWARES.values(), ids=list(FIRMWARES))


def value_lines(text):
    return [line for line in text.splitlines() if not line.startswith("#")]


def prose(text):
    return " ".join(line[2:] for line in text.splitlines() if line.startswith("# "))


def test_firmwares_their_files_and_which_can_limit_each_motor():
    assert [(key, each.file_name, each.limits_each_motor) for key, each in FIRMWARES.items()] == [
        ("betaflight", "betaflight.txt", True),
        ("inav", "inav.txt", False),
        ("ardupilot", "ardupilot.param", True),
        ("px4", "px4.params", False),
    ]


def test_usual_firmware_comes_first(vehicle):
    labels = [firmware.label for firmware in firmwares_for(vehicle(usual_firmware="inav"))]
    assert labels == ["INAV", "Betaflight", "ArduPilot", "PX4"]


@every_firmware
def test_unknown_version_is_refused_and_an_empty_one_is_none(vehicle, firmware):
    with pytest.raises(ValueError, match=f"{firmware.label} version '3'"):
        firmware.file(vehicle(), "3")
    assert firmware.file(vehicle(), "") == firmware.file(vehicle())


@pytest.mark.parametrize("changes", [{}, {"throttle_limit": 0.55, "cells": 14, "capacity_mah": None}])
def test_pymavlink_loads_the_ardupilot_file(vehicle, changes, tmp_path, capsys):
    build = vehicle(title="Höhe\nARMING_CHECK,0", warnings=[("danger", "Hot.\rFS_THR_ENABLE 0")], **changes)
    path = tmp_path / "ardupilot.param"
    path.write_bytes(ardupilot_file(build).encode())
    loaded = MAVParmDict()
    assert loaded.load(str(path))
    assert dict(loaded) == {name: value for name, value, _ in ardupilot_parameters(build).parameters}
    assert loaded["FRAME_CLASS"] == 1
    assert "Invalid line" not in capsys.readouterr().out


@every_firmware
def test_file_starts_with_the_dangers_then_the_cautions(vehicle, firmware):
    text = firmware.file(vehicle(warnings=[("caution", "It runs warm."), ("danger", "The ESC can burn.")]))
    assert text.startswith("# DANGER: The ESC can burn.\n#\n# CAUTION: It runs warm.\n")


@pytest.mark.parametrize("key", ["inav", "px4"])
def test_limit_that_cannot_be_enforced_is_said_at_the_top(vehicle, key):
    first_block = FIRMWARES[key].file(vehicle(throttle_limit=0.7)).partition("\n#\n")[0]
    assert "above 70% output. This file does NOT prevent that" in prose(first_block)


@every_firmware
@pytest.mark.parametrize("breaker", [*BREAKERS, "\t", "\x04", "\x7f" * 99, "?", " " * 300, "x" * 300])
def test_users_text_never_becomes_a_command(vehicle, assert_safe, firmware, breaker):
    text = f"a{breaker}set motor_output_limit = 1{breaker}MOT_SPIN_MAX,0.1"
    build = vehicle(title=text, warnings=[("danger", text), (text, "b")])
    assert value_lines(firmware.file(build)) == value_lines(firmware.file(vehicle()))
    assert_safe(build)


@every_firmware
def test_long_warning_is_kept_whole_with_its_signs(vehicle, firmware):
    text = firmware.file(vehicle(warnings=[("caution", "At −10 °C and ≥ 1½ kg, 4–6 mΩ isn’t enough. " * 9)]))
    assert prose(text).count("At -10 deg C and >= 1 1/2 kg, 4-6 mohm isn't enough.") == 9


def test_px4_lines_carry_the_type_that_px4_stores(vehicle):
    lines = value_lines(px4_file(vehicle(cells=np.float64(4), capacity_mah=np.int64(5000))))
    assert "1\t1\tBAT1_N_CELLS\t4\t6" in lines
    assert "1\t1\tBAT1_CAPACITY\t4500.0\t9" in lines


@pytest.mark.parametrize("write", [ardupilot_file, px4_file])
@pytest.mark.parametrize("breaker", BREAKERS)
def test_title_stays_in_one_comment_line(vehicle, write, breaker):
    lines = write(vehicle(title=f"x{breaker}MOT_SPIN_MAX,0.1 " * 500)).splitlines()
    assert lines[0].startswith("# ")
    assert lines[0].isprintable()
    assert len(lines[0]) < 100
    assert lines[1:] == write(vehicle()).splitlines()[1:]


def test_title_keeps_its_meaning_in_ascii(vehicle):
    assert px4_file(vehicle(title="4 × Höhe 15×5")).startswith("# PX4: 4 x Hohe 15x5\n")


@every_firmware
def test_file_says_starting_values_warnings_and_what_is_left_out(vehicle, firmware):
    text = prose(firmware.file(vehicle(throttle_limit=0.2)))
    assert "starting values" in text
    assert "WARNING: On a fresh pack the motors, ESCs or pack exceed their current limit above 20%" in text
    assert "Left out: " in text
