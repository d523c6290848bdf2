"""The estimator's error on bench tests that its calibration has not seen."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import compress
from typing import Any

import numpy as np

from catalog.propulsion.columns import take
from catalog.propulsion.estimation import model, priors
from catalog.propulsion.estimation.calibration import Calibration, calibrate, motor_masses_g
from catalog.propulsion.estimation.drive import estimated_rotor
from catalog.propulsion.estimation.observations import Observations, observe
from catalog.propulsion.estimation.rating_check import LimitCheck
from catalog.propulsion.estimation.ratings import GuessedLimits
from catalog.propulsion.records import BenchRun, Inventory, MotorSpec
from catalog.propulsion.units import METRES_PER_INCH, Array

FOLDS = 8


@dataclass(frozen=True)
class Comparison:
    """One quantity, with one entry per bench test."""

    slugs: list[str]
    measured: list[float]
    predicted: list[float]
    textbook: list[float]

    def error(self, percentile: float = 50) -> float | None:
        """A percentile of |predicted / measured - 1|, or None if no test could be compared."""
        return self._error(self.predicted, percentile)

    def bias(self) -> float | None:
        """The median of predicted / measured - 1."""
        return float(np.median(np.divide(self.predicted, self.measured)) - 1) if self.predicted else None

    def textbook_error(self, percentile: float = 50) -> float | None:
        return self._error(self.textbook, percentile)

    def _error(self, values: list[float], percentile: float) -> float | None:
        if not values:
            return None
        return float(np.percentile(np.abs(np.divide(values, self.measured) - 1), percentile))


@dataclass(frozen=True)
class Accuracy:
    thrust_n: Comparison
    current_a: Comparison
    half_thrust_power_w: Comparison


@dataclass(frozen=True)
class CrossValidation:
    """Plain lists throughout, so `dataclasses.asdict` gives JSON."""

    # The test is left out, and its motor and its propeller are each known from other tests.
    known_parts: Accuracy
    # The same, but the pair's tests at other voltages are left out too.
    unseen_pair: Accuracy
    # Every test of the motor is left out.
    datasheet_motor: Accuracy
    # Only stator, Kv and the propeller's size are given. Every motor of that maker and stator is left out,
    # tests and datasheets alike, since they differ only in their winding.
    stator_motor: Accuracy | None = None
    # Limits guessed from stator and Kv, with the same motors left out: of the motors that are rated for
    # minutes, and of those rated for a peak or an unstated time.
    plain_limits: LimitCheck | None = None
    peak_limits: LimitCheck | None = None


def cross_validate(inventory: Inventory, folds: int = FOLDS) -> CrossValidation:
    """Each fold is predicted by a calibration, trends included, made afresh from the other folds."""
    seen = observe(inventory.runs)
    tested = [inventory.runs[index] for index in seen.run]
    motors = np.array([run.motor.slug for run in tested], dtype=str)
    propellers = np.array([run.propeller.slug for run in tested], dtype=str)
    textbook = _textbook(tested, seen)

    def accuracy(groups: Sequence[Any], *, parts_known: bool) -> Accuracy:
        predicted = np.full((3, len(tested)), np.nan)
        fold_of = _deal(groups, folds)
        for fold in np.unique(fold_of):
            kept = fold_of != fold
            asked = ~kept
            if parts_known:
                asked &= np.isin(motors, motors[kept]) & np.isin(propellers, propellers[kept])
            calibration = calibrate(inventory.motors, inventory.propellers, list(compress(tested, kept)))
            predicted[:, asked] = _predict(calibration, list(compress(tested, asked)), take(seen, asked))
        return _accuracy(tested, seen, predicted, textbook)

    by_stator, guesses = _by_stator(inventory, tested, seen, folds)
    return CrossValidation(
        known_parts=accuracy([(r.motor.slug, r.propeller.slug, r.slug) for r in tested], parts_known=True),
        unseen_pair=accuracy([(r.motor.slug, r.propeller.slug) for r in tested], parts_known=True),
        datasheet_motor=accuracy([r.motor.slug for r in tested], parts_known=False),
        stator_motor=by_stator,
        plain_limits=LimitCheck.of([guess for guess in guesses if not guess[0].peak_rating]),
        peak_limits=LimitCheck.of([guess for guess in guesses if guess[0].peak_rating]),
    )


def accuracy_from_labels(calibration: Calibration, runs: Sequence[BenchRun]) -> Accuracy:
    """The error on tests that the calibration has not seen, from what is printed on their parts."""
    seen = observe(runs)
    labelled = [as_labelled(calibration, runs[index]) for index in seen.run]
    return _accuracy(labelled, seen, _predict(calibration, labelled, seen), _textbook(labelled, seen))


def as_labelled(calibration: Calibration, run: BenchRun) -> BenchRun:
    """The test with typical parts in place of its own: the same stator, Kv, diameter, pitch and blades."""
    propeller = calibration.typical_propeller(
        run.propeller.diameter_in, run.propeller.pitch_in, run.propeller.blades
    )
    # The hover thrust only chooses a Kv, and this motor has one.
    motor = calibration.typical_motor(propeller, run.voltage_v, 1.0, run.motor.kv, stator=run.motor.stator)
    return replace(run, motor=motor, propeller=propeller)


def _by_stator(
    inventory: Inventory, tested: Sequence[BenchRun], seen: Observations, folds: int
) -> tuple[Accuracy, list[tuple[MotorSpec, GuessedLimits]]]:
    sized = {
        motor.slug: motor for motor in (*inventory.motors, *(run.motor for run in tested)) if motor.stator
    }
    dealt = _deal([(motor.manufacturer, motor.stator) for motor in sized.values()], folds)
    fold_of = dict(zip(sized, dealt.tolist(), strict=True))
    predicted, textbook = np.full((2, 3, len(tested)), np.nan)
    guesses = []
    for fold in sorted(set(fold_of.values())):
        asked = np.array([fold_of.get(run.motor.slug) == fold for run in tested], dtype=bool)
        others = [motor for motor in inventory.motors if fold_of.get(motor.slug) != fold]
        calibration = calibrate(others, inventory.propellers, list(compress(tested, ~asked)))
        labelled = [as_labelled(calibration, run) for run in compress(tested, asked)]
        predicted[:, asked] = _predict(calibration, labelled, take(seen, asked))
        textbook[:, asked] = _textbook(labelled, take(seen, asked))
        guesses += [
            (motor, calibration.guessed_limits(MotorSpec("", motor.kv, stator=motor.stator)))
            for motor in sized.values()
            if fold_of[motor.slug] == fold
        ]
    return _accuracy(tested, seen, predicted, textbook), guesses


def _accuracy(runs: Sequence[BenchRun], seen: Observations, predicted: Array, textbook: Array) -> Accuracy:
    measured = seen.thrust_n, seen.power_w / seen.voltage_v, seen.half_thrust_power_w
    return Accuracy(*(_compare(runs, *rows) for rows in zip(measured, predicted, textbook, strict=True)))


def _deal(groups: Sequence[Any], folds: int) -> Array:
    """Deal the groups out in order, so that one motor's tests fall in different folds where they may."""
    rank = {group: index for index, group in enumerate(sorted(set(groups)))}
    return np.array([rank[group] % folds for group in groups], dtype=int)


def _predict(calibration: Calibration, runs: Sequence[BenchRun], seen: Observations) -> Array:
    motors = calibration.motor_constants([run.motor for run in runs], motor_masses_g(runs))
    propellers = calibration.propeller_constants([run.propeller for run in runs])
    rotor = estimated_rotor(motors, propellers, seen.voltage_v, seen.density)
    return np.array([rotor.thrust_n, rotor.current_a, rotor.power_w(seen.thrust_n / 2, seen.density)])


def _textbook(runs: Sequence[BenchRun], seen: Observations) -> Array:
    """Gaps in a datasheet are filled as they are for the calibrated model."""
    diameter_in, pitch_ratio, blades = priors.geometry([run.propeller for run in runs])
    diameter_m = diameter_in * METRES_PER_INCH
    propeller = model.TextbookPropeller.from_geometry(diameter_m, pitch_ratio * diameter_m, blades)
    motors = [run.motor for run in runs]
    motor = model.TextbookMotor(
        np.array([m.kv for m in motors]), *priors.datasheet(motors, motor_masses_g(runs))
    )
    full = model.full_throttle(motor, propeller, seen.voltage_v, seen.density)
    half = model.hover(motor, propeller, seen.thrust_n / 2, seen.voltage_v, seen.density)
    return np.array([full.thrust_n, full.current_a, half.current_a * seen.voltage_v])


def _compare(runs: Sequence[BenchRun], measured: Array, predicted: Array, textbook: Array) -> Comparison:
    rows = np.flatnonzero(np.isfinite(measured + predicted + textbook)).tolist()
    return Comparison(
        [runs[i].slug for i in rows], *(x[rows].tolist() for x in (measured, predicted, textbook))
    )
