"""The textbook propeller and motor model (Shi, Dai, Zhang and Quan, 2017), with its published constants.

It needs no bench data. The accuracy figures show it beside the calibrated model.
"""

from dataclasses import dataclass

import numpy as np

from catalog.propulsion.rotor import FullThrottle
from catalog.propulsion.units import Floats

_ASPECT_RATIO = 5.0
_DOWNWASH = 0.85
_AREA_SHARE = 0.75
_MEAN_RADIUS = 0.5
_OSWALD = 0.83
_ZERO_LIFT_DRAG = 0.015
_LIFT_SLOPE = 6.11

ESC_EFFICIENCY = 0.95
NO_LOAD_VOLTAGE_V = 10.0  # assumed where a datasheet does not say


@dataclass(frozen=True)
class TextbookPropeller:
    diameter_m: Floats
    ct: Floats
    cm: Floats

    @classmethod
    def from_geometry(cls, diameter_m: Floats, pitch_m: Floats, blades: Floats) -> "TextbookPropeller":
        angle = _DOWNWASH * np.arctan(pitch_m / (np.pi * diameter_m))
        lift = _LIFT_SLOPE * angle / (np.pi * _ASPECT_RATIO + _LIFT_SLOPE)
        drag = _ZERO_LIFT_DRAG + np.pi * _ASPECT_RATIO * lift**2 / _OSWALD
        shape = np.pi**2 * _AREA_SHARE * _MEAN_RADIUS**2
        return cls(
            diameter_m, np.pi * shape * blades * lift / 4, shape * drag * blades**2 / (8 * _ASPECT_RATIO)
        )

    def thrust_n(self, rpm: Floats, density: Floats) -> Floats:
        return self.ct * density * (rpm / 60) ** 2 * self.diameter_m**4

    def torque_nm(self, rpm: Floats, density: Floats) -> Floats:
        return self.cm * density * (rpm / 60) ** 2 * self.diameter_m**5

    def rpm_at(self, thrust_n: Floats, density: Floats) -> Floats:
        return np.sqrt(thrust_n / self.thrust_n(1.0, density))


@dataclass(frozen=True)
class TextbookMotor:
    kv: Floats
    resistance_ohm: Floats
    no_load_current_a: Floats
    no_load_voltage_v: Floats = NO_LOAD_VOLTAGE_V

    @property
    def volts_per_rpm(self) -> Floats:
        return (1 - self.no_load_current_a * self.resistance_ohm / self.no_load_voltage_v) / self.kv

    def current_a(self, torque_nm: Floats) -> Floats:
        return torque_nm * np.pi / (30 * self.volts_per_rpm) + self.no_load_current_a


@dataclass(frozen=True)
class Hover:
    rpm: Floats
    throttle: Floats
    current_a: Floats


def hover(
    motor: TextbookMotor,
    propeller: TextbookPropeller,
    thrust_n: Floats,
    voltage_v: Floats,
    density: Floats,
    esc_ohm: Floats = 0.0,
    esc_efficiency: Floats = ESC_EFFICIENCY,
) -> Hover:
    """Speed, throttle and current into the ESC at a thrust. The ESC is a resistor, an efficiency, or both."""
    rpm = propeller.rpm_at(thrust_n, density)
    motor_a = motor.current_a(propeller.torque_nm(rpm, density))
    throttle = (motor.volts_per_rpm * rpm + (motor.resistance_ohm + esc_ohm) * motor_a) / voltage_v
    return Hover(rpm, throttle, throttle * motor_a / esc_efficiency)


def full_throttle(
    motor: TextbookMotor, propeller: TextbookPropeller, voltage_v: Floats, density: Floats
) -> FullThrottle:
    drop_v_per_rpm2 = motor.resistance_ohm * (
        motor.current_a(propeller.torque_nm(1.0, density)) - motor.no_load_current_a
    )
    spare_v = voltage_v - motor.resistance_ohm * motor.no_load_current_a
    rpm = (
        2 * spare_v / (motor.volts_per_rpm + np.sqrt(motor.volts_per_rpm**2 + 4 * drop_v_per_rpm2 * spare_v))
    )
    current_a = motor.current_a(propeller.torque_nm(rpm, density)) / ESC_EFFICIENCY
    return FullThrottle(propeller.thrust_n(rpm, density), current_a, rpm)
