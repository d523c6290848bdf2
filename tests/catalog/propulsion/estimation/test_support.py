from dataclasses import replace

import pytest


def reasons(calibration, motor, propeller, voltage_v):
    return calibration.unsupported(calibration.rotor(motor, propeller, voltage_v), motor, propeller)


def test_nearly_every_bench_test_is_supported(starter, calibration):
    outside = [run for run in starter.runs if reasons(calibration, run.motor, run.propeller, run.voltage_v)]
    assert len(outside) < 0.02 * len(starter.runs)


@pytest.mark.parametrize(
    ("motor", "propeller", "voltage_v", "words"),
    [
        ({}, {"diameter_in": 60}, 22.2, "near 60 inches"),
        ({}, {"pitch_in": 12}, 22.2, "pitch is coarser"),
        ({}, {"blades": 6}, 22.2, "more blades"),
        ({"mass_g": 20}, {}, 22.2, "motor is small"),
        ({}, {}, 7.4, "tips move slower"),
        ({}, {}, 100, "tips move faster"),
        ({"kv": 2000}, {}, 22.2, "more heavily"),
    ],
)
def test_an_estimate_outside_the_data_says_why(calibration, mn3508, motor, propeller, voltage_v, words):
    found = reasons(
        calibration, replace(mn3508.motor, **motor), replace(mn3508.propeller, **propeller), voltage_v
    )
    assert any(words in reason for reason in found)
