"""The current limit of a motor whose rating is not known. A guess must err low.

Racing motors are rated for a few seconds, at about twice what a plain motor of the same mass and Kv
survives. So a motor is first placed among its own kind, and each kind has its own law.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import Enum

import numpy as np

from catalog.propulsion.estimation.similar import Similar, places
from catalog.propulsion.records import MotorSpec
from catalog.propulsion.stators import stator_size_mm, stator_volume_mm3, usual_mass_g
from catalog.propulsion.units import Array, Floats

CAUTIOUS_PERCENTILE = 20  # four in five similar motors reach the cautious limit
_LIGHTEST = 1.25  # a stator's usual mass is at most this many times that of a light motor built on it
_MASS_SPAN_G = (1.5, 2500.0)  # a law's curvature is held level outside this


class Kind(Enum):
    PLAIN = "plain"
    RACING = "racing"
    EITHER = "either"  # both are sold with these figures


@dataclass(frozen=True)
class GuessedLimits:
    """Estimates: four in five similar motors are rated for `cautious_a` or more, and half for `median_a`."""

    cautious_a: float
    median_a: float


@dataclass(frozen=True)
class RatingLaw:
    """The median rating as a power law in mass and Kv, whose mass exponent drifts with size."""

    at_100_g_and_1000_kv: float
    mass_exponent: float
    kv_exponent: float
    mass_curvature: float
    cautious_share: float

    def median_a(self, mass_g: Floats, kv: Floats) -> Floats:
        exponents = (self.mass_exponent, self.kv_exponent, self.mass_curvature)
        return self.at_100_g_and_1000_kv * np.exp(_terms(mass_g, kv) @ exponents)

    @classmethod
    def fit(cls, mass_g: Array, kv: Array, rated_a: Array) -> "RatingLaw":
        """Least squares on logarithms, then moved so that half the motors lie on each side."""
        terms = _terms(mass_g, kv)
        exponents = np.linalg.lstsq(np.column_stack([np.ones(len(kv)), terms]), np.log(rated_a))[0][1:]
        low, middle = np.percentile(rated_a / np.exp(terms @ exponents), (CAUTIOUS_PERCENTILE, 50))
        by_mass, by_kv, curvature = exponents.tolist()
        return cls(float(middle), by_mass, by_kv, curvature, float(low / middle))


def _terms(mass_g: Floats, kv: Floats) -> Array:
    curved = np.log(np.clip(mass_g, *_MASS_SPAN_G) / 100) ** 2
    return np.stack([np.log(mass_g / 100), np.log(kv / 1000), curved], axis=-1)


# Fitted to the datasheets collected by Setuav/PyThrust (Apache-2.0), less those that may be starter motors,
# so that the starter catalog can measure them. `validate_outside --motors` fits them again.
PLAIN_LAW = RatingLaw(34.6, 0.982, 0.569, 0.009, 0.824)  # 835 motors
RACING_LAW = RatingLaw(56.9, 0.855, 0.724, -0.077, 0.772)  # 404 motors


@dataclass(frozen=True)
class _Family:
    """Stators that racing motors are built on, and the Kv from which some, and then nearly all, are."""

    diameters_mm: tuple[float, float]
    heights_mm: tuple[float, float]
    some_from_kv: float
    all_from_kv: float


# Model-labelled, from the product lines in the same datasheets and the starter catalog. Any other is plain.
_FAMILIES = (
    _Family((0, 16), (0, 10), 0, 0),  # whoops and micros
    _Family((17, 18), (0, 8), 2000, np.inf),
    _Family((19, 21), (0, 8), 0, 0),  # 4 inch and light 5 inch
    _Family((22, 24), (0, 4.9), 1500, np.inf),
    _Family((22, 24), (5, 8.9), 1500, 1700),  # 5 inch
    _Family((25, 30), (0, 12), 850, 1250),  # 7 to 9 inch
    _Family((31, 32), (0, 14), 850, np.inf),
    _Family((31, 32), (15, 20), 0, 850),  # 10 inch
)
# Without a stator: racing motors have Kv × sqrt(mass in g) above this, and share the middle masses with
# aeroplane motors. Nearly all the lightest motors are whoops' and micros', whatever their Kv.
_RACING_WINDING = 8500
_MICRO_G, _ONLY_RACING_G, _HEAVIEST_RACING_G = 9, 42, 150


def size_g(mass_g: float, stator: str = "") -> float:
    """The mass that the laws go by: the stator's usual one, since cables and mounts add no rating.

    A motor far lighter than that has a smaller stator than its name says.
    """
    return min(usual_mass_g(stator_volume_mm3(stator)), _LIGHTEST * mass_g) if stator else mass_g


def kind_of(kv: float, mass_g: float, stator: str = "") -> Kind:
    if not stator:
        if mass_g <= _MICRO_G:
            return Kind.RACING
        if kv * mass_g**0.5 < _RACING_WINDING or mass_g > _HEAVIEST_RACING_G:
            return Kind.PLAIN
        return Kind.RACING if mass_g <= _ONLY_RACING_G else Kind.EITHER
    diameter, height = stator_size_mm(stator)
    for family in _FAMILIES:
        (narrowest, widest), (lowest, tallest) = family.diameters_mm, family.heights_mm
        if narrowest <= diameter <= widest and lowest <= height <= tallest and kv >= family.some_from_kv:
            return Kind.RACING if kv >= family.all_from_kv else Kind.EITHER
    return Kind.PLAIN


@dataclass(frozen=True)
class Ratings:
    """How the catalog's motors of each kind differ from that kind's law, by mass and Kv."""

    plain: Similar = field(default_factory=Similar.nothing)
    racing: Similar = field(default_factory=Similar.nothing)

    @classmethod
    def of(cls, motors: Sequence[MotorSpec]) -> "Ratings":
        def against(kind: Kind, law: RatingLaw) -> Similar:
            mass_g, kv, rated_a = rated_of_kind(motors, kind)
            return Similar.of(places(mass=mass_g, kv=kv), rated_a / law.median_a(mass_g, kv))

        return cls(against(Kind.PLAIN, PLAIN_LAW), against(Kind.RACING, RACING_LAW))

    def guess(
        self,
        kv: float,
        mass_g: float,
        stator: str = "",
        laws: tuple[RatingLaw, RatingLaw] = (PLAIN_LAW, RACING_LAW),
    ) -> GuessedLimits:
        """A motor that could be of either kind gets the lower cautious limit and the higher median.

        Similar motors may lower a plain motor's limits but never raise them: those in the catalog are
        dearer than the ones that owners cannot find in it.
        """
        kind, mass_g = kind_of(kv, mass_g, stator), size_g(mass_g, stator)

        def limits_a(law: RatingLaw, similar: Similar, may_raise: bool) -> Array:
            place, by_law = places(mass=mass_g, kv=kv), (law.cautious_share, 1.0)
            factors = [
                similar.percentile_factor(place, percentile, share)
                for percentile, share in zip((CAUTIOUS_PERCENTILE, 50), by_law, strict=True)
            ]
            return law.median_a(mass_g, kv) * np.minimum(factors, np.inf if may_raise else by_law)

        guesses = []
        if kind is not Kind.RACING:
            guesses.append(limits_a(laws[0], self.plain, may_raise=False))
        if kind is not Kind.PLAIN:
            guesses.append(limits_a(laws[1], self.racing, may_raise=True))
        return GuessedLimits(float(np.min(guesses)), float(np.max(guesses)))


def rated_of_kind(motors: Sequence[MotorSpec], kind: Kind) -> Array:
    """Three rows: the size, Kv and rating of the motors of one kind that state a mass and a rating."""
    rows = [
        (size_g(m.mass_g, m.stator), m.kv, m.max_current_a)
        for m in motors
        if m.mass_g and m.max_current_a and kind_of(m.kv, m.mass_g, m.stator) is kind
    ]
    return np.reshape(rows, (-1, 3)).T
