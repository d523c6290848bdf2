"""What a motor and a propeller do together, given their effective constants.

It is the textbook circuit with two changes that bench tests call for. The voltage lost to the load grows
with the supply voltage, as commutation through the winding's inductance does, and the heat that goes with
that loss is fitted apart from it.
"""

from dataclasses import dataclass

import numpy as np

from catalog.propulsion.air import ideal_power_w
from catalog.propulsion.rotor import BEST_OVERALL_EFFICIENCY, Rotor
from catalog.propulsion.units import Floats

# This much of the idle loss is iron loss and friction, which follow speed. The rest is the ESC's own draw.
IDLE_SHARE_BY_SPEED = 0.8
# A Rotor needs some load voltage, so its speed stays below this share of Kv × voltage.
_FASTEST_SHARE = 0.98
# The paper's quadratic is fitted over these shares of full thrust, about what a maker's table covers.
_FIT_SHARES = np.linspace(0.15, 1.0, 18)
_POWERS_TO_QUADRATIC = np.polynomial.polynomial.polyfit(
    _FIT_SHARES, np.sqrt(_FIT_SHARES)[:, None] ** np.arange(5), 2
)


@dataclass(frozen=True)
class MotorConstants:
    """Effective values, which take in the ESC, the leads and the heat of a bench test."""

    kv: Floats  # as printed
    true_kv: Floats
    resistance_ohm: Floats
    commutation_ohm_per_v: Floats
    idle_a_per_root_v: Floats
    heat_share: Floats  # of the voltage lost to the load
    switching_share: Floats  # of supply voltage × motor current
    power_gain: Floats

    def load_ohm(self, voltage_v: Floats) -> Floats:
        return self.resistance_ohm + self.commutation_ohm_per_v * voltage_v


@dataclass(frozen=True)
class PropellerConstants:
    diameter_m: Floats
    ct: Floats
    figure_of_merit: Floats

    @property
    def cp(self) -> Floats:
        return self.ct * np.sqrt(2 / np.pi * self.ct) / self.figure_of_merit


@dataclass(frozen=True)
class Drive:
    """Full throttle, and electrical watts as a polynomial in the share of full-throttle speed."""

    rpm: Floats
    thrust_n: Floats
    torque_nm: Floats
    watts: tuple[Floats, Floats, Floats, Floats, Floats]

    @property
    def full_power_w(self) -> Floats:
        return sum(self.watts)

    def power_w(self, thrust_n: Floats) -> Floats:
        p0, p1, p2, p3, p4 = self.watts
        s = np.sqrt(thrust_n / self.thrust_n)
        return p0 + s * (p1 + s * (p2 + s * (p3 + s * p4)))


def drive(motor: MotorConstants, propeller: PropellerConstants, voltage_v: Floats, density: Floats) -> Drive:
    air = density * (propeller.diameter_m**2 / 60) ** 2
    torque_per_rpm2 = propeller.cp / (2 * np.pi) * air * propeller.diameter_m
    amps_per_nm = motor.true_kv * (np.pi / 30)
    free_rpm = motor.true_kv * voltage_v
    stall = motor.load_ohm(voltage_v) * amps_per_nm * torque_per_rpm2 * free_rpm * motor.true_kv
    speed = 2 / (1 + np.sqrt(1 + 4 * stall))
    rpm = free_rpm * speed
    torque_nm = torque_per_rpm2 * rpm**2
    load_w = motor.power_gain * voltage_v * amps_per_nm * torque_nm
    idle_w = motor.idle_a_per_root_v * voltage_v * np.sqrt(voltage_v)
    watts = (
        (1 - IDLE_SHARE_BY_SPEED) * idle_w,
        IDLE_SHARE_BY_SPEED * idle_w * speed,
        load_w * motor.switching_share,
        load_w * speed,
        load_w * (1 - speed) * motor.heat_share,
    )
    return Drive(rpm, propeller.ct * air * rpm**2, torque_nm, watts)


def estimated_rotor(
    motor: MotorConstants, propeller: PropellerConstants, voltage_v: Floats, density: Floats
) -> Rotor:
    state = drive(motor, propeller, voltage_v, density)
    least_w = ideal_power_w(state.thrust_n, propeller.diameter_m, density) / BEST_OVERALL_EFFICIENCY
    power_w = np.maximum(state.full_power_w, least_w)
    watts = np.array(state.watts) * (power_w / state.full_power_w)
    constant_a, linear_a, square_a = _POWERS_TO_QUADRATIC @ watts / voltage_v
    zero = 0.0 * power_w
    return Rotor(
        kv=motor.kv,
        diameter_m=propeller.diameter_m,
        voltage_v=voltage_v + zero,
        air_density=density + zero,
        thrust_n=state.thrust_n,
        current_a=power_w / voltage_v,
        rpm=np.minimum(state.rpm, _FASTEST_SHARE * motor.kv * voltage_v),
        kt2=square_a / state.thrust_n**2,
        kt1=linear_a / state.thrust_n,
        kt0=constant_a,
        p0=watts[0],
        p1=watts[1],
        p2=watts[2],
        p3=watts[3],
        p4=watts[4],
        lowest_thrust_n=zero,
        fixed_loss_w=watts[0],
    )
