"""A motor's mass and resistance from its stator and Kv: trends, corrected by the catalog's similar motors."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from catalog.propulsion.columns import column
from catalog.propulsion.estimation.priors import RESISTANCE_OHM
from catalog.propulsion.estimation.similar import Similar, places
from catalog.propulsion.records import MotorSpec
from catalog.propulsion.stators import stator_size_mm, stator_volume_mm3, usual_mass_g
from catalog.propulsion.units import Array


@dataclass(frozen=True)
class StatorTrends:
    mass: Similar = field(default_factory=Similar.nothing)
    resistance: Similar = field(default_factory=Similar.nothing)
    # The voltage that tested motors lose to their load, over what their stator and Kv alone would suggest.
    load: Similar = field(default_factory=Similar.nothing)

    @classmethod
    def of(cls, motors: Sequence[MotorSpec]) -> "StatorTrends":
        known = [motor for motor in motors if motor.stator]
        stators = [motor.stator for motor in known]
        return cls(
            Similar.of(_places(stators), column(motor.mass_g for motor in known) / _usual_g(stators)),
            Similar.of(_wound(known), column(motor.resistance_ohm for motor in known) / _usual_ohm(known)),
        )

    def mass_g(self, stator: str) -> float:
        return float(self._masses_g([stator])[0])

    def resistance_ohm(self, stator: str, kv: float) -> float:
        """As a datasheet would give it."""
        return float(self._resistances_ohm([MotorSpec("", kv, stator=stator)])[0])

    def as_labelled(self, motors: Sequence[MotorSpec]) -> list[MotorSpec]:
        """Each motor with only its stator and Kv kept, and the mass and resistance that those suggest."""
        estimates = zip(
            motors, self._masses_g([m.stator for m in motors]), self._resistances_ohm(motors), strict=True
        )
        return [
            MotorSpec("", m.kv, mass_g=mass_g, resistance_ohm=ohm, stator=m.stator)
            for m, mass_g, ohm in estimates
        ]

    def with_load(self, motors: Sequence[MotorSpec], factors: Array) -> "StatorTrends":
        return replace(self, load=Similar.of(_wound(motors), factors))

    def load_factor(self, motors: Sequence[MotorSpec]) -> Array:
        return self.load.factor(_wound(motors))

    def _masses_g(self, stators: Sequence[str]) -> Array:
        return _usual_g(stators) * self.mass.factor(_places(stators))

    def _resistances_ohm(self, motors: Sequence[MotorSpec]) -> Array:
        return _usual_ohm(motors) * self.resistance.factor(_wound(motors))


def _usual_g(stators: Sequence[str]) -> Array:
    return usual_mass_g(column(map(stator_volume_mm3, stators)))


def _usual_ohm(motors: Sequence[MotorSpec]) -> Array:
    return RESISTANCE_OHM(_usual_g([motor.stator for motor in motors]), column(motor.kv for motor in motors))


def _wound(motors: Sequence[MotorSpec]) -> Array:
    return _places([motor.stator for motor in motors], kv=column(motor.kv for motor in motors))


def _places(stators: Sequence[str], **figures: Array) -> Array:
    diameter_mm, height_mm = np.reshape([stator_size_mm(stator) for stator in stators], (-1, 2)).T
    return places(stator_diameter=diameter_mm, stator_height=height_mm, **figures)
