"""The estimator, calibrated on a catalog."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, field, replace
from typing import Any

import numpy as np

from catalog.propulsion.air import STANDARD_DENSITY
from catalog.propulsion.columns import column, known_or, row
from catalog.propulsion.estimation import priors
from catalog.propulsion.estimation.corrections import Corrections
from catalog.propulsion.estimation.drive import MotorConstants, PropellerConstants, drive, estimated_rotor
from catalog.propulsion.estimation.observations import observe
from catalog.propulsion.estimation.ratings import GuessedLimits, Kind, Ratings, kind_of
from catalog.propulsion.estimation.regression import fit_corrections
from catalog.propulsion.estimation.similar import Similar, places
from catalog.propulsion.estimation.sizes import MotorSizes
from catalog.propulsion.estimation.stator_trends import StatorTrends
from catalog.propulsion.estimation.support import Support, loading, tip_speed_m_s
from catalog.propulsion.limits import propeller_mass_g
from catalog.propulsion.records import BenchRun, MotorSpec, PropellerSpec
from catalog.propulsion.rotor import Rotor
from catalog.propulsion.units import Array, Floats

ORDINARY_THRUST_RESERVE = 2.2  # bench thrust over hover thrust; about 2 remains once the pack sags
# The Kv values tried for a motor of unknown Kv, as multiples of the one that would do without any load.
_KV_STEPS = np.geomspace(1.0, 2.0, 24)


@dataclass(frozen=True)
class Calibration:
    motors: Corrections
    propellers: Corrections
    support: Support
    sizes: MotorSizes
    similar_propellers: Similar
    stators: StatorTrends = field(default_factory=StatorTrends)
    ratings: Ratings = field(default_factory=Ratings)

    def to_json(self) -> dict[str, Any]:
        """Plain dicts, lists, strings and finite numbers."""
        return asdict(self)

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> "Calibration":
        return cls(
            Corrections(**data["motors"]),
            Corrections(**data["propellers"]),
            Support(**data["support"]),
            MotorSizes(**{name: Similar(**fields) for name, fields in data["sizes"].items()}),
            Similar(**data["similar_propellers"]),
            StatorTrends(**{name: Similar(**fields) for name, fields in data.get("stators", {}).items()}),
            Ratings(**{name: Similar(**fields) for name, fields in data.get("ratings", {}).items()}),
        )

    def motor_constants(self, motors: Sequence[MotorSpec], assumed_mass_g: Floats) -> MotorConstants:
        """From a motor's own tests and datasheet; for one outside the catalog, from tested ones like it."""
        mass_g = known_or(column(motor.mass_g for motor in motors), assumed_mass_g)
        constants = self.motors.apply(priors.motor_priors(motors, mass_g))
        by_label = [index for index, motor in enumerate(motors) if motor.stator and not motor.slug]
        factor = np.ones(len(motors))
        factor[by_label] = self.stators.load_factor([motors[index] for index in by_label])
        return replace(
            constants,
            resistance_ohm=constants.resistance_ohm * factor,
            commutation_ohm_per_v=constants.commutation_ohm_per_v * factor,
        )

    def propeller_constants(self, propellers: Sequence[PropellerSpec]) -> PropellerConstants:
        """From a propeller's own tests and table; with neither, from the trends and similar propellers."""
        known = [_is_known(propeller, self.propellers) for propeller in propellers]
        specs = [p if own else _shape_only(p) for p, own in zip(propellers, known, strict=True)]
        constants = self.propellers.apply(priors.propeller_priors(specs))
        factor = np.where(known, 1.0, self.similar_propellers.factor(_shapes(propellers)))
        return replace(constants, ct=constants.ct * factor)

    def rotor(
        self, motor: MotorSpec, propeller: PropellerSpec, voltage_v: float, density: float = STANDARD_DENSITY
    ) -> Rotor:
        """An estimate of the bench test that this pair would give."""
        _require_positive(kv=motor.kv, diameter=propeller.diameter_in, voltage=voltage_v, density=density)
        if motor.stator:
            assumed_mass_g = self.stators.mass_g(motor.stator)
        else:
            assumed_mass_g = self.sizes.mass_for_propeller_g(propeller.diameter_in, motor.kv)
        columns = estimated_rotor(
            self.motor_constants([motor], assumed_mass_g),
            self.propeller_constants([propeller]),
            voltage_v,
            density,
        )
        return row(columns, 0)

    def unsupported(self, rotor: Rotor, motor: MotorSpec, propeller: PropellerSpec) -> list[str]:
        """Sentences that say where an estimate leaves what the bench tests cover."""
        stated = {
            "pitch_ratio": propeller.pitch_in and propeller.pitch_in / propeller.diameter_in,
            "blades": propeller.blades,
            "motor_mass_g": motor.mass_g,
        }
        known = {name: value for name, value in stated.items() if value}
        return self.support.reasons(propeller.diameter_in, **known, **loading(rotor))

    def typical_propeller(
        self, diameter_in: float, pitch_in: float | None = None, blades: int | None = None
    ) -> PropellerSpec:
        """What is not given is an estimate: the median of the tested propellers of this size.

        From 7.5 inches it has two blades, since a large propeller with more says so on its label.
        """
        _require_positive(diameter=diameter_in)
        ratio = self.support.usual("pitch_ratio", diameter_in) or priors.usual_pitch_ratio(diameter_in)
        usual_blades = int(priors.usual_blades(diameter_in))
        if usual_blades > 2:
            usual_blades = int(self.support.usual("blades", diameter_in) or usual_blades)
        propeller = PropellerSpec(
            slug="",
            diameter_in=diameter_in,
            pitch_in=pitch_in or float(f"{ratio * diameter_in:.2g}"),
            blades=blades or usual_blades,
        )
        return replace(propeller, mass_g=propeller_mass_g(propeller))

    def typical_motor(
        self,
        propeller: PropellerSpec,
        voltage_v: float,
        hover_thrust_n: float,
        kv: float | None = None,
        mass_g: float | None = None,
        stator: str = "",
    ) -> MotorSpec:
        """What is not given is an estimate, and so are the resistance and the cautious current limit.

        A stator such as `2207` gives the mass. Without one, a motor of known Kv gets the mass that is usual
        for that Kv and propeller, not the mass that its load calls for: otherwise no Kv could overload it.
        """
        _require_positive(diameter=propeller.diameter_in, voltage=voltage_v, thrust=hover_thrust_n)
        if stator and not mass_g:
            mass_g = self.stators.mass_g(stator)
        if kv is None:
            thrust_n = ORDINARY_THRUST_RESERVE * hover_thrust_n
            mass_g = mass_g or self.sizes.mass_for_load_g(thrust_n, propeller.diameter_in)
            kv = self._kv_for(thrust_n, mass_g, propeller, voltage_v, stator)
        _require_positive(kv=kv)
        mass_g = mass_g or self.sizes.mass_for_propeller_g(propeller.diameter_in, kv)
        return MotorSpec(
            slug="",
            kv=kv,
            mass_g=mass_g,
            max_current_a=self.ratings.guess(kv, mass_g, stator).cautious_a,
            peak_rating=kind_of(kv, mass_g, stator) is Kind.RACING,
            resistance_ohm=self._resistance_ohm(kv, mass_g, stator),
            stator=stator,
        )

    def guessed_limits(self, motor: MotorSpec) -> GuessedLimits:
        """What motors of this size and Kv are rated for. The motor's own rating is not looked at."""
        _require_positive(kv=motor.kv)
        if not (motor.mass_g or motor.stator):
            raise ValueError("A guess at a current limit needs the motor's stator or its mass.")
        return self.ratings.guess(motor.kv, motor.mass_g or self.stators.mass_g(motor.stator), motor.stator)

    def _resistance_ohm(self, kv: float, mass_g: float, stator: str) -> float:
        return self.stators.resistance_ohm(stator, kv) if stator else float(priors.RESISTANCE_OHM(mass_g, kv))

    def _kv_for(
        self, thrust_n: float, mass_g: float, propeller: PropellerSpec, voltage_v: float, stator: str
    ) -> float:
        """The Kv that reaches a thrust at full throttle, or that comes nearest."""
        blade = self.propeller_constants([propeller])
        rpm = 60 * np.sqrt(thrust_n / (blade.ct * STANDARD_DENSITY)) / blade.diameter_m**2
        kvs = rpm / voltage_v * _KV_STEPS
        motors = [
            MotorSpec("", kv, resistance_ohm=self._resistance_ohm(kv, mass_g, stator), stator=stator)
            for kv in kvs
        ]
        windings = self.motor_constants(motors, np.full(len(kvs), mass_g))
        reached_n = drive(windings, blade, voltage_v, STANDARD_DENSITY).thrust_n
        rising = slice(reached_n.argmax() + 1)
        return float(np.interp(thrust_n, reached_n[rising], kvs[rising]))


def calibrate(
    motors: Sequence[MotorSpec], propellers: Sequence[PropellerSpec], runs: Sequence[BenchRun]
) -> Calibration:
    """Where the catalog says little or nothing, the result falls back on the priors."""
    seen = observe(runs)
    tested = [runs[index] for index in seen.run]
    mass_g = motor_masses_g(tested)
    motor_rows = priors.motor_priors([run.motor for run in tested], mass_g)
    propeller_rows = priors.propeller_priors([run.propeller for run in tested])
    by_motor, by_propeller = fit_corrections(motor_rows, propeller_rows, seen)
    diameter_in, pitch_ratio, blades = priors.geometry([run.propeller for run in tested])
    blade = by_propeller.apply(propeller_rows)
    # The model's speed, since some tests have none and some a wrong one.
    rpm = drive(by_motor.apply(motor_rows), blade, seen.voltage_v, STANDARD_DENSITY).rpm
    support = Support.of(
        diameter_in,
        pitch_ratio=pitch_ratio,
        blades=blades,
        motor_mass_g=mass_g,
        tip_speed_m_s=tip_speed_m_s(rpm, blade.diameter_m),
        speed_share=rpm / (motor_rows.constants.kv * seen.voltage_v),
    )
    sizes = MotorSizes.of(motors, tested, seen.thrust_n)
    similar = _similar_propellers(propellers, by_propeller)
    stators = _stator_trends(motors, tested, by_motor)
    return Calibration(by_motor, by_propeller, support, sizes, similar, stators, Ratings.of(motors))


def _stator_trends(
    motors: Sequence[MotorSpec], runs: Sequence[BenchRun], corrections: Corrections
) -> StatorTrends:
    trends = StatorTrends.of(motors)
    voltages_v = {run.motor: run.voltage_v for run in runs if run.motor.stator and run.motor.mass_g}
    labels = trends.as_labelled(list(voltages_v))
    own, by_label = (
        corrections.apply(priors.motor_priors(specs, column(m.mass_g for m in specs))).load_ohm(
            column(voltages_v.values())
        )
        for specs in (list(voltages_v), labels)
    )
    return trends.with_load(list(voltages_v), own / by_label)


def _similar_propellers(propellers: Sequence[PropellerSpec], corrections: Corrections) -> Similar:
    known = [propeller for propeller in propellers if _is_known(propeller, corrections)]
    unknown = [_shape_only(propeller) for propeller in known]
    own, by_trend = (corrections.apply(priors.propeller_priors(specs)).ct for specs in (known, unknown))
    return Similar.of(_shapes(known), own / by_trend)


def _shape_only(propeller: PropellerSpec) -> PropellerSpec:
    return PropellerSpec("", propeller.diameter_in, pitch_in=propeller.pitch_in, blades=propeller.blades)


def _is_known(propeller: PropellerSpec, corrections: Corrections) -> bool:
    return propeller.slug in corrections.parts or propeller.ct_static is not None


def _shapes(propellers: Sequence[PropellerSpec]) -> Array:
    diameter_in, pitch_ratio, blades = priors.geometry(propellers)
    return places(diameter=diameter_in, pitch_ratio=pitch_ratio, blades=blades)


def motor_masses_g(runs: Sequence[BenchRun]) -> Array:
    usual_g = priors.usual_motor_mass_g(column(run.propeller.diameter_in for run in runs))
    return known_or(column(run.motor.mass_g for run in runs), usual_g)


def _require_positive(**figures: float) -> None:
    for name, value in figures.items():
        if not 0 < value < np.inf:
            raise ValueError(f"An estimate needs a positive {name}, not {value}.")
