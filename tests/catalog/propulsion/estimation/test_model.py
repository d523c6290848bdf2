import pytest

from catalog.propulsion.estimation.model import TextbookMotor, TextbookPropeller, full_throttle, hover

PROPELLER = TextbookPropeller.from_geometry(diameter_m=0.254, pitch_m=0.1143, blades=2)
MOTOR = TextbookMotor(kv=900, resistance_ohm=0.08, no_load_current_a=0.6, no_load_voltage_v=10)


def test_a_two_blade_10x4_5_has_the_published_coefficients():
    assert PROPELLER.ct == pytest.approx(0.0984, abs=5e-5)
    assert PROPELLER.cm == pytest.approx(0.0068, abs=5e-5)


def test_the_course_quad_hovers_as_published():
    state = hover(MOTOR, PROPELLER, 1.5 * 9.8 / 4, 12.0, 1.178, esc_ohm=0.008, esc_efficiency=1.0)
    pack_a = 4 * state.current_a + 0.5
    assert state.rpm == pytest.approx(5236, rel=1e-3)
    assert state.throttle == pytest.approx(0.532, abs=1e-3)
    assert pack_a == pytest.approx(14.75, abs=0.02)
    assert 60 * 4.0 * 0.85 / pack_a == pytest.approx(13.8, abs=0.05)


def test_holding_full_thrust_takes_full_throttle():
    full = full_throttle(MOTOR, PROPELLER, 12.0, 1.178)
    state = hover(MOTOR, PROPELLER, full.thrust_n, 12.0, 1.178)
    assert (state.throttle, state.current_a) == pytest.approx((1.0, full.current_a))
