import numpy as np
import pytest

from catalog.propulsion.stators import stator_volume_mm3, usual_stator_volume_mm3


@pytest.mark.parametrize(
    ("stator", "mm3"), [("2207", 2661), ("0702", 77), ("2806.5", 4002), ("10218", 147_083)]
)
def test_a_stator_is_a_cylinder(stator, mm3):
    assert stator_volume_mm3(stator) == pytest.approx(mm3, abs=0.5)


@pytest.mark.parametrize("stator", ["", "22", "2200", "big"])
def test_what_is_not_a_stator_is_refused(stator):
    with pytest.raises(ValueError, match="not a stator"):
        stator_volume_mm3(stator)


def test_a_motors_mass_gives_its_stator_within_a_tenth(starter):
    known = [motor for motor in starter.motors if motor.stator and motor.mass_g]
    usual = usual_stator_volume_mm3(np.array([motor.mass_g for motor in known]))
    assert np.median(np.abs(usual / [stator_volume_mm3(motor.stator) for motor in known] - 1)) < 0.1
