"""One motor and propeller as a few numbers, and what they do in other air or at another voltage."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from catalog.propulsion.air import ideal_power_w
from catalog.propulsion.units import Floats

# Ideal power over electrical power. The best point of any starter test reaches 0.72.
BEST_OVERALL_EFFICIENCY = 0.8


@dataclass(frozen=True)
class FullThrottle:
    thrust_n: Floats
    current_a: Floats
    rpm: Floats


@dataclass(frozen=True)
class Rotor:
    """Each field is a number, or a column with one number per combination."""

    kv: Floats
    diameter_m: Floats
    # Full throttle in the reference state: the bench test's, or the one that was estimated.
    voltage_v: Floats
    air_density: Floats
    thrust_n: Floats
    current_a: Floats
    rpm: Floats
    # The paper's fit: current = kt2·T² + kt1·T + kt0.
    kt2: Floats
    kt1: Floats
    kt0: Floats
    # Electrical watts = p0 + p1·s + p2·s² + p3·s³ + p4·s⁴, where s = sqrt(T / thrust_n).
    # None is negative, so power always rises with thrust.
    p0: Floats
    p1: Floats
    p2: Floats
    p3: Floats
    p4: Floats
    # The lowest measured thrust (0 for an estimate), and the losses that remain when thrust falls to nothing.
    lowest_thrust_n: Floats
    fixed_loss_w: Floats

    @cached_property
    def load_v(self) -> Floats:
        """Volts lost to the load at full throttle: the method's KN·ρ·N*²."""
        return self.voltage_v - self.rpm / self.kv

    @cached_property
    def back_emf_v(self) -> Floats:
        return self.rpm / self.kv

    def full_throttle(self, density: Floats, voltage_v: Floats, supply_ohm: Floats = 0.0) -> FullThrottle:
        """Full throttle from a source of `voltage_v` behind `supply_ohm`.

        Current follows torque, so a supply's resistance adds to the load term and the speed is
        still the root of a quadratic. The root is written so that it cannot lose precision.
        """
        thinning = density / self.air_density
        load_v = (self.load_v + supply_ohm * self.current_a) * thinning
        speed = 2 * voltage_v / (self.back_emf_v + np.sqrt(self.back_emf_v**2 + 4 * load_v * voltage_v))
        gain = thinning * speed**2
        return FullThrottle(self.thrust_n * gain, self.current_a * gain, self.rpm * speed)

    def at_voltage(self, voltage_v: Floats) -> "Rotor":
        """The same rotor with its reference moved. A thrust takes the same power at either voltage."""
        full = self.full_throttle(self.air_density, voltage_v)
        step, speed = self.voltage_v / voltage_v, full.rpm / self.rpm
        return replace(
            self,
            voltage_v=voltage_v,
            thrust_n=full.thrust_n,
            current_a=full.current_a,
            rpm=full.rpm,
            **{name: getattr(self, name) * step for name in ("kt2", "kt1", "kt0")},
            **{f"p{power}": getattr(self, f"p{power}") * speed**power for power in range(5)},
        )

    def rpm_at(self, thrust_n: Floats, density: Floats) -> Floats:
        return self.rpm * np.sqrt(thrust_n / self.thrust_n * self.air_density / density)

    def motor_voltage_v(self, thrust_n: Floats, density: Floats) -> Floats:
        """The voltage that the ESC must pass on to hold a thrust."""
        share = thrust_n / self.thrust_n
        return self.load_v * share + self.back_emf_v * np.sqrt(share * self.air_density / density)

    def _air_factor(self, thrust_n: Floats, density: Floats) -> Floats:
        """`motor_voltage_v` in this air over that in the reference air. Torque is the same in both."""
        load_v = self.load_v * np.sqrt(thrust_n / self.thrust_n)
        return (load_v + self.back_emf_v * np.sqrt(self.air_density / density)) / (load_v + self.back_emf_v)

    def fitted_current_a(self, thrust_n: Floats, density: Floats) -> Floats:
        """The published method's current at the reference voltage."""
        return ((self.kt2 * thrust_n + self.kt1) * thrust_n + self.kt0) * self._air_factor(thrust_n, density)

    def power_w(self, thrust_n: Floats, density: Floats) -> Floats:
        """Electrical power on a bench. Outside the measured range it continues by physics."""
        inside_n = np.maximum(thrust_n, self.lowest_thrust_n)
        s = np.sqrt(inside_n / self.thrust_n)
        fitted_w = self.p0 + s * (self.p1 + s * (self.p2 + s * (self.p3 + s * self.p4)))
        below = thrust_n / inside_n
        bench_w = self.fixed_loss_w + (fitted_w - self.fixed_loss_w) * below * np.sqrt(below)
        least_w = ideal_power_w(thrust_n, self.diameter_m, density) / BEST_OVERALL_EFFICIENCY
        return np.maximum(bench_w * self._air_factor(thrust_n, density), least_w)
