"""Every file of every vehicle is safe to load, or says why it is not."""

import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from designer.autopilot import FIRMWARES, Vehicle
from tests.designer.autopilot import safety


@st.composite
def vehicles(draw):
    """From a 1S whoop to beyond a heavy lifter, each with a rotor whose thrust is a power of its output."""
    exponent = draw(st.floats(1.2, 2))
    limit = draw(st.none() | st.floats(0.4, 0.99) | st.floats(0.01, 1))
    ratio = draw(st.floats(0.05, 0.25) | st.floats(0.02, 1.2))
    throttle_pct = np.linspace(draw(st.integers(5, 60)), 100, draw(st.integers(0, 12)))
    bench_exponent = draw(st.just(exponent) | st.floats(0.5, 3))
    return Vehicle(
        title=draw(st.text()),
        layout=draw(st.sampled_from(["quad", "tri", "hexa", "octo", "y6", "x8"])),
        cells=draw(st.integers(1, 28)),
        chemistry=draw(st.sampled_from(["LiPo", "LiHV", "Li-ion"])),
        capacity_mah=draw(st.none() | st.floats(150, 25_000) | st.floats(150, 200_000)),
        thrust_ratio=ratio,
        fresh_thrust_ratio=ratio * draw(st.floats(0.7, 1)),
        throttle_limit=limit,
        bench_throttle_pct=throttle_pct,
        bench_thrust_n=(throttle_pct / 100) ** bench_exponent,
        air_density=draw(st.floats(0.5, 1.6)),
        warnings=draw(st.lists(st.tuples(st.sampled_from(["danger", "caution"]), st.text()), max_size=3)),
        kv=draw(st.none() | st.floats(30, 50_000)),
        hover_throttle=draw(st.sampled_from([(limit or 1) * ratio ** (1 / exponent), None])),
        usual_firmware=draw(st.sampled_from(list(FIRMWARES))),
    )


@settings(max_examples=300)
@given(vehicles())
def test_every_file_is_safe_or_warns(assert_safe, any_vehicle):
    assert_safe(any_vehicle)


@given(exponent=st.floats(1.4, 2), limit=st.none() | st.floats(0.7, 0.99), ratio=st.floats(0.35, 0.45))
def test_every_firmware_expects_to_hover_where_the_vehicle_does(vehicle, exponent, limit, ratio):
    throttle_pct, hover = np.arange(5, 101, 5), (limit or 1) * ratio ** (1 / exponent)
    build = vehicle(
        thrust_ratio=ratio,
        fresh_thrust_ratio=ratio * 0.9**exponent,
        throttle_limit=limit,
        hover_throttle=hover,
        bench_throttle_pct=throttle_pct,
        bench_thrust_n=(throttle_pct / 100) ** exponent,
    )
    for key, firmware in FIRMWARES.items():
        for version in firmware.versions or [None]:
            for sent in safety.outputs(build, key, version, safety.read(key, firmware.file(build, version))):
                assert sent.hover == pytest.approx(hover * (0.9 if sent.for_fresh_pack else 1), abs=0.015)


@pytest.mark.parametrize(
    ("key", "name", "value"),
    [
        ("px4", "MPC_THR_MIN", 0.12),
        ("px4", "MPC_THR_HOVER", 0.5),
        ("ardupilot", "MOT_THST_HOVER", 0.5),
        ("ardupilot", "MOT_SPIN_MAX", 0.9),
        ("betaflight", "motor_output_limit", 100),
        ("betaflight", "bat_capacity", 20_001),
        ("betaflight", "vbat_max_cell_voltage", 430),
        ("inav", "nav_mc_hover_thr", 1500),
        ("inav", "nav_mc_hover_thr", 1160),
        ("inav", "bat_cells", 3),
    ],
)
def test_the_checks_catch_an_unsafe_value(vehicle, assert_safe, monkeypatch, key, name, value):
    light = vehicle(
        thrust_ratio=0.25,
        fresh_thrust_ratio=0.2,
        throttle_limit=0.8,
        hover_throttle=0.8 * math.sqrt(0.25),
        chemistry="LiHV",
    )
    assert_safe(light)
    real = FIRMWARES[key]

    def parameters(build, version=None):
        found = real.parameters(build, version)
        rows = (row._replace(value=value) if row.name == name else row for row in found.parameters)
        return replace(found, parameters=tuple(rows))

    monkeypatch.setattr(f"designer.autopilot.files.{key}_parameters", parameters)
    monkeypatch.setitem(FIRMWARES, key, replace(real, parameters=parameters))
    with pytest.raises(AssertionError):
        assert_safe(light)
