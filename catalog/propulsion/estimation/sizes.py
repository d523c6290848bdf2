"""How heavy a motor usually is for its job, and what current it is then rated for."""

from collections.abc import Sequence
from dataclasses import dataclass

from catalog.propulsion.columns import column
from catalog.propulsion.estimation.priors import MAX_CURRENT_A, usual_motor_mass_g
from catalog.propulsion.estimation.similar import Similar, places
from catalog.propulsion.records import BenchRun, MotorSpec
from catalog.propulsion.units import METRES_PER_INCH, Array, Floats


@dataclass(frozen=True)
class MotorSizes:
    """Rules of thumb, each corrected by the catalog's similar motors."""

    by_propeller: Similar
    by_load: Similar
    current: Similar

    @classmethod
    def of(cls, motors: Sequence[MotorSpec], runs: Sequence[BenchRun], thrust_n: Array) -> "MotorSizes":
        tested_g, tested_kv = column(r.motor.mass_g for r in runs), column(r.motor.kv for r in runs)
        diameter_in = column(run.propeller.diameter_in for run in runs)
        mass_g, kv = column(m.mass_g for m in motors), column(m.kv for m in motors)
        rated_a = column(m.max_current_a for m in motors)
        return cls(
            Similar.of(
                places(diameter=diameter_in, kv=tested_kv), tested_g / usual_motor_mass_g(diameter_in)
            ),
            Similar.of(
                places(diameter=diameter_in, thrust=thrust_n),
                tested_g / _mass_for_load_g(thrust_n, diameter_in),
            ),
            Similar.of(places(mass=mass_g, kv=kv), rated_a / MAX_CURRENT_A(mass_g, kv)),
        )

    def mass_for_propeller_g(self, diameter_in: float, kv: float) -> float:
        factor = self.by_propeller.factor(places(diameter=diameter_in, kv=kv))
        return float(usual_motor_mass_g(diameter_in) * factor[0])

    def mass_for_load_g(self, thrust_n: float, diameter_in: float) -> float:
        factor = self.by_load.factor(places(diameter=diameter_in, thrust=thrust_n))
        return float(_mass_for_load_g(thrust_n, diameter_in) * factor[0])

    def max_current_a(self, mass_g: float, kv: float) -> float:
        """The usual rating over motors of all kinds. A safe guess is `Calibration.guessed_limits`."""
        return float(MAX_CURRENT_A(mass_g, kv) * self.current.factor(places(mass=mass_g, kv=kv))[0])


def _mass_for_load_g(thrust_n: Floats, diameter_in: Floats) -> Floats:
    """Torque, which sizes a motor, follows full thrust × diameter. The starter catalog's trend, rounded."""
    return 160 * (thrust_n * diameter_in * METRES_PER_INCH / 10) ** (2 / 3)
