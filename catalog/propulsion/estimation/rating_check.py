"""Guessed current limits held against motors' true ratings."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from catalog.propulsion.estimation.ratings import (
    GuessedLimits,
    Kind,
    RatingLaw,
    Ratings,
    kind_of,
    rated_of_kind,
)
from catalog.propulsion.records import MotorSpec

FEWEST_TO_FIT = 20  # motors of one kind


@dataclass(frozen=True)
class LimitCheck:
    """One entry per motor."""

    slugs: list[str]
    rated_a: list[float]
    cautious_a: list[float]
    median_a: list[float]

    @classmethod
    def of(cls, guesses: Sequence[tuple[MotorSpec, GuessedLimits]]) -> "LimitCheck":
        rated = [(m.slug, m.max_current_a, guess) for m, guess in guesses if m.max_current_a]
        return cls(
            [slug for slug, _, _ in rated],
            [rated_a for _, rated_a, _ in rated],
            [guess.cautious_a for _, _, guess in rated],
            [guess.median_a for _, _, guess in rated],
        )

    @property
    def figures(self) -> dict[str, float]:
        """The shares of motors whose guesses are above their rating, and the usual cautious guess over it."""
        cautious, median = np.divide([self.cautious_a, self.median_a], self.rated_a)
        return {
            "motors": len(self.slugs),
            "cautious_above_share": float(np.mean(cautious > 1)),
            "median_above_share": float(np.mean(median > 1)),
            "cautious_over_rating": float(np.median(cautious)),
        }


def fit_laws(motors: Sequence[MotorSpec]) -> tuple[RatingLaw, RatingLaw]:
    """The plain and the racing law, from motors that each have a mass and a rating."""

    def fit(kind: Kind) -> RatingLaw:
        mass_g, kv, rated_a = rated_of_kind(motors, kind)
        if len(kv) < FEWEST_TO_FIT:
            raise ValueError(
                f"A fit needs {FEWEST_TO_FIT} {kind.value} motors by other makers, and has {len(kv)}."
            )
        return RatingLaw.fit(mass_g, kv, rated_a)

    return fit(Kind.PLAIN), fit(Kind.RACING)


def check_by_maker(motors: Sequence[MotorSpec], fitted_to: Sequence[MotorSpec]) -> dict[Kind, LimitCheck]:
    """Each motor's limits by the laws alone, fitted without any motor of its maker."""
    guesses = []
    for maker in sorted({motor.manufacturer for motor in motors}):
        laws = fit_laws([motor for motor in fitted_to if motor.manufacturer != maker])
        guesses += [
            (motor, Ratings().guess(motor.kv, motor.mass_g, motor.stator, laws))
            for motor in motors
            if motor.manufacturer == maker and motor.mass_g
        ]
    checks = {kind: LimitCheck.of([pair for pair in guesses if _kind(pair[0]) is kind]) for kind in Kind}
    return {kind: check for kind, check in checks.items() if check.slugs}


def _kind(motor: MotorSpec) -> Kind | None:
    return kind_of(motor.kv, motor.mass_g, motor.stator) if motor.mass_g else None
