"""What a part's printed figures say about its constants, before any bench test is seen."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

import numpy as np

from catalog.propulsion.columns import column, known_or
from catalog.propulsion.estimation.drive import MotorConstants, PropellerConstants
from catalog.propulsion.estimation.model import NO_LOAD_VOLTAGE_V
from catalog.propulsion.records import MotorSpec, PropellerSpec
from catalog.propulsion.units import METRES_PER_INCH, Array, Floats

Constants = TypeVar("Constants", MotorConstants, PropellerConstants)


@dataclass(frozen=True)
class MotorLaw:
    """A datasheet figure as a power law in mass and Kv."""

    at_100_g_and_1000_kv: float
    mass_exponent: float
    kv_exponent: float

    def __call__(self, mass_g: Floats, kv: Floats) -> Floats:
        return (
            self.at_100_g_and_1000_kv * (mass_g / 100) ** self.mass_exponent * (kv / 1000) ** self.kv_exponent
        )


# Fitted to 1,722 datasheets collected by Setuav/PyThrust (Apache-2.0): 1.7 g to 4.4 kg, Kv 10 to 27,000.
# Each misses by a median of about 30 %.
RESISTANCE_OHM = MotorLaw(0.0428, -1.264, -1.2)
NO_LOAD_CURRENT_A = MotorLaw(1.38, 0.76, 0.726)
MAX_CURRENT_A = MotorLaw(43.5, 0.826, 0.561)

# Trends are held level outside these spans, so that an odd part gets an ordinary part's constants.
_DIAMETER_SPAN_IN = (1.2, 40.0)
_PITCH_RATIO_SPAN = (0.25, 1.0)
_BLADE_SPAN = (2, 6)
_MASS_SPAN_G = (1.5, 2500.0)
_BEST_FIGURE_OF_MERIT = 0.8


@dataclass(frozen=True)
class Priors(Generic[Constants]):
    """Per part: its constants as expected, and the features in which a calibration fits trends to them."""

    constants: Constants
    features: Array
    makers: list[str]
    slugs: list[str]


def usual_motor_mass_g(diameter_in: Floats) -> Floats:
    """The starter catalog's trend, rounded: 25 g for a 5 inch propeller, 650 g for a 30 inch one."""
    return 25 * (diameter_in / 5) ** 1.82


def usual_pitch_ratio(diameter_in: Floats) -> Floats:
    return np.interp(diameter_in, (5, 12), (0.7, 0.34))


def usual_blades(diameter_in: Floats) -> Floats:
    return np.where(diameter_in < 7.5, 3, 2)


def datasheet(motors: Sequence[MotorSpec], mass_g: Array) -> tuple[Array, Array, Array]:
    """Resistance, no-load current and its voltage, with the gaps filled by the trends."""
    kv = column(m.kv for m in motors)
    return (
        known_or(column(m.resistance_ohm for m in motors), RESISTANCE_OHM(mass_g, kv)),
        known_or(column(m.no_load_current_a for m in motors), NO_LOAD_CURRENT_A(mass_g, kv)),
        known_or(column(m.no_load_voltage_v for m in motors), NO_LOAD_VOLTAGE_V),
    )


def motor_priors(motors: Sequence[MotorSpec], mass_g: Array) -> Priors[MotorConstants]:
    kv = column(m.kv for m in motors)
    resistance_ohm, no_load_a, no_load_v = datasheet(motors, mass_g)
    usual_ohm = RESISTANCE_OHM(mass_g, kv)
    usual_idle = NO_LOAD_CURRENT_A(mass_g, kv) / np.sqrt(NO_LOAD_VOLTAGE_V)
    # Makers quote resistance per phase or between leads, and some misprint it: meet the trend half way.
    odd_ohm = np.clip(np.log(resistance_ohm / usual_ohm), -1.5, 1.5)
    odd_idle = np.clip(np.log(no_load_a / np.sqrt(no_load_v) / usual_idle), -1.5, 1.5)
    winding_ohm = usual_ohm * np.exp(odd_ohm / 2)
    size = np.log(np.clip(mass_g, *_MASS_SPAN_G) / 100)
    # How fast the winding is for a motor of its size.
    winding = np.clip(np.log(kv / 700) + 0.8 * size, -1.5, 1.5)
    ones = np.ones(len(motors))
    constants = MotorConstants(
        kv=kv,
        true_kv=kv,
        resistance_ohm=1.5 * winding_ohm,
        commutation_ohm_per_v=1.5 * winding_ohm * kv / 10_000 * (mass_g / 100) ** 0.5,
        idle_a_per_root_v=usual_idle * np.exp(odd_idle / 2),
        heat_share=0.7 * ones,
        switching_share=0.05 * ones,
        power_gain=ones,
    )
    features = np.column_stack([ones, size / 2, size**2 / 8, winding / 2, odd_ohm / 2, odd_idle / 2])
    return Priors(constants, features, [m.manufacturer for m in motors], [m.slug for m in motors])


def geometry(propellers: Sequence[PropellerSpec]) -> tuple[Array, Array, Array]:
    """Diameter in inches, pitch over diameter, and blades, with the gaps filled by what is usual."""
    diameter_in = column(p.diameter_in for p in propellers)
    return (
        diameter_in,
        known_or(column(p.pitch_in for p in propellers) / diameter_in, usual_pitch_ratio(diameter_in)),
        known_or(column(p.blades for p in propellers), usual_blades(diameter_in)),
    )


def propeller_priors(propellers: Sequence[PropellerSpec]) -> Priors[PropellerConstants]:
    diameter_in, pitch_ratio, blade_count = geometry(propellers)
    size = np.log(np.clip(diameter_in, *_DIAMETER_SPAN_IN) / 10)
    pitch = np.log(np.clip(pitch_ratio, *_PITCH_RATIO_SPAN) / 0.45)
    blades = np.log(np.clip(blade_count, *_BLADE_SPAN) / 2)
    # Fitted to 219 static tests of the UIUC propeller database: 2.2 to 21 inches, pitch ratio 0.27 to 1.29.
    # Nearly all have two blades, so the square root of the blade count is an assumption.
    ct = np.exp(-2.403 + 0.808 * pitch - 0.567 * pitch**2 - 0.056 * size + 0.5 * blades)
    merit = np.exp(-0.373 + 0.099 * pitch - 1.045 * pitch**2 + 0.2 * size)

    table_ct = column(p.ct_static for p in propellers)
    table_merit = table_ct * np.sqrt(2 / np.pi * table_ct) / column(p.cp_static for p in propellers)
    constants = PropellerConstants(
        diameter_in * METRES_PER_INCH,
        known_or(table_ct, ct),
        np.minimum(known_or(table_merit, merit), _BEST_FIGURE_OF_MERIT),
    )
    # A measured table stands as it is: only the propeller's own bench tests move it.
    by_trend = np.isnan(table_ct)
    features = np.column_stack([np.ones(len(size)), size, size**2 / 2, pitch, pitch**2, blades])
    makers = [p.manufacturer if trend else "" for p, trend in zip(propellers, by_trend, strict=True)]
    return Priors(constants, features * by_trend[:, None], makers, [p.slug for p in propellers])
