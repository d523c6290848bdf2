"""How heavy a motor usually is for its job, and what current it is then rated for."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from catalog.propulsion.estimation.columns import column
from catalog.propulsion.estimation.priors import MAX_CURRENT_A, usual_motor_mass_g
from catalog.propulsion.records import BenchRun, MotorSpec
from catalog.propulsion.units import METRES_PER_INCH, Array, Floats


@dataclass(frozen=True)
class MotorSizes:
    """Each field corrects a rule of thumb by a power law: the logarithm of a factor, then exponents."""

    by_propeller: list[float]
    by_load: list[float]
    current: list[float]

    @classmethod
    def of(cls, motors: Sequence[MotorSpec], runs: Sequence[BenchRun], thrust_n: Array) -> "MotorSizes":
        tested_g = column(run.motor.mass_g for run in runs)
        diameter_in = column(run.propeller.diameter_in for run in runs)
        load_nm = thrust_n * diameter_in * METRES_PER_INCH
        mass_g, kv = column(m.mass_g for m in motors), column(m.kv for m in motors)
        rated_a = column(m.max_current_a for m in motors)
        return cls(
            _power_law(tested_g / usual_motor_mass_g(diameter_in), diameter_in / 10),
            _power_law(tested_g / _usual_mass_for_load_g(load_nm), load_nm / 10),
            _power_law(rated_a / MAX_CURRENT_A(mass_g, kv), mass_g / 100, kv / 1000),
        )

    def mass_for_propeller_g(self, diameter_in: float) -> float:
        return float(usual_motor_mass_g(diameter_in) * _factor(self.by_propeller, diameter_in / 10))

    def mass_for_load_g(self, thrust_n: float, diameter_m: float) -> float:
        load_nm = thrust_n * diameter_m
        return float(_usual_mass_for_load_g(load_nm) * _factor(self.by_load, load_nm / 10))

    def max_current_a(self, mass_g: float, kv: float) -> float:
        return float(MAX_CURRENT_A(mass_g, kv) * _factor(self.current, mass_g / 100, kv / 1000))


def _usual_mass_for_load_g(load_nm: Floats) -> Floats:
    """A rule of thumb. Torque, which sizes a motor, follows full thrust × diameter."""
    return 140 * (load_nm / 10) ** 0.65


def _factor(law: list[float], *values: float) -> float:
    return np.exp(law[0] + np.log(values) @ law[1:])


def _power_law(factor: Array, *values: Array) -> list[float]:
    """Near least absolute error, so that outliers count little, and no correction where data is scarce."""
    table = np.log(np.column_stack([np.full(len(factor), np.e), *values, factor]))
    table = table[np.isfinite(table).all(axis=1)]
    basis, target = table[:, :-1], table[:, -1]
    law = np.zeros(basis.shape[1])
    for _ in range(10):
        weighted = basis.T / np.maximum(np.abs(target - basis @ law), 0.1)
        law = np.linalg.solve(weighted @ basis + 30 * np.eye(len(law)), weighted @ target)
    return law.tolist()
