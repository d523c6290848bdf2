"""Fits the corrections of all motors and propellers to all bench tests at once.

It is a Gauss-Newton search for the most probable corrections. Each is pulled towards zero by its spread,
and a figure that the rest contradict loses its weight. A motor's own corrections touch only its own tests,
so they are eliminated motor by motor, which keeps the cost linear in the number of motors.
"""

from dataclasses import dataclass

import numpy as np

from catalog.propulsion.columns import take
from catalog.propulsion.estimation.corrections import (
    MOTOR_SPREADS,
    PROPELLER_SPREADS,
    Corrections,
    Spread,
    scaled,
)
from catalog.propulsion.estimation.drive import drive
from catalog.propulsion.estimation.observations import Observations
from catalog.propulsion.estimation.priors import Priors
from catalog.propulsion.units import Array

# Scatter of a logarithm between like tests: thrust, power, rpm, torque, power at half and quarter thrust.
_NOISE = np.array([0.025, 0.035, 0.02, 0.06, 0.025, 0.035])
# One pass each. A figure this many times the scatter away has half its weight; early passes are lenient.
_OUTLIER_SCALES = (10.0, 6.0, 4.0, 2.5, 2.5, 2.5)
_LARGEST_MISS = 0.5  # pursued in one pass; more would leave the range where the slopes hold
_LARGEST_LOG = 3.0
_NUDGE = 1e-5


@dataclass(frozen=True)
class _Design:
    """Unknowns that tests share. Each has a unit prior, and moves one constant by `values` per test."""

    names: list[str]
    features: int
    makers: list[str]
    parts: list[str]
    values: Array  # tests × unknowns
    constant: Array
    row: Array  # features first, then makers, then parts
    spread: Array

    @classmethod
    def of(cls, priors: Priors, spreads: dict[str, Spread], *, with_parts: bool) -> "_Design":
        makers = sorted(set(priors.makers) - {""})
        parts = sorted(set(priors.slugs) - {""}) if with_parts else []
        basis = np.column_stack(
            [
                priors.features,
                np.array(priors.makers)[:, None] == np.array(makers, dtype=str),
                np.array(priors.slugs)[:, None] == np.array(parts, dtype=str),
            ]
        )
        features = priors.features.shape[1]
        levels = np.array([(s.trend, s.maker, s.part) for s in spreads.values()])
        grid = np.repeat(levels, [features, len(makers), len(parts)], axis=1)
        constant, row = np.nonzero(grid)
        spread = grid[constant, row]
        return cls(list(spreads), features, makers, parts, basis[:, row] * spread, constant, row, spread)

    def logs(self, unknowns: Array) -> Array:
        return self.values @ (np.eye(len(self.names))[self.constant] * unknowns[:, None])

    def corrections(self, unknowns: Array) -> Corrections:
        grid = np.zeros((self.features + len(self.makers) + len(self.parts), len(self.names)))
        grid[self.row, self.constant] = unknowns * self.spread
        rows = grid.tolist()
        first_part = self.features + len(self.makers)
        return Corrections(
            self.names,
            rows[: self.features],
            dict(zip(self.makers, rows[self.features : first_part], strict=True)),
            dict(zip(self.parts, rows[first_part:], strict=True)),
        )


def fit_corrections(
    motors: Priors, propellers: Priors, seen: Observations
) -> tuple[Corrections, Corrections]:
    """The priors have one row per observation. Returns the motors' corrections and the propellers'."""
    if not len(seen.run):
        return Corrections(list(MOTOR_SPREADS)), Corrections(list(PROPELLER_SPREADS))
    by_motor = _Design.of(motors, MOTOR_SPREADS, with_parts=False)
    by_propeller = _Design.of(propellers, PROPELLER_SPREADS, with_parts=True)
    count, split = len(MOTOR_SPREADS), len(by_motor.constant)
    values = np.hstack([by_motor.values, by_propeller.values])
    constant = np.concatenate([by_motor.constant, count + by_propeller.constant])
    slugs, motor_of = np.unique(motors.slugs, return_inverse=True)
    own_spread = np.array([spread.part for spread in MOTOR_SPREADS.values()])
    measured = np.log(
        np.column_stack(
            [
                seen.thrust_n,
                seen.power_w,
                seen.rpm,
                seen.torque_nm,
                seen.half_thrust_power_w,
                seen.quarter_thrust_power_w,
            ]
        )
    )

    shared, own = np.zeros(len(constant)), np.zeros((len(slugs), count))
    for outlier_scale in _OUTLIER_SCALES:
        logs = np.hstack(
            [by_motor.logs(shared[:split]) + (own * own_spread)[motor_of], by_propeller.logs(shared[split:])]
        )
        predicted, slopes = _linearise(motors, propellers, seen, np.clip(logs, -_LARGEST_LOG, _LARGEST_LOG))
        miss = np.nan_to_num(measured - predicted)
        weight = np.isfinite(measured) / _NOISE / np.hypot(1, miss / _NOISE / outlier_scale)
        target = weight * (
            np.clip(miss, -_LARGEST_MISS, _LARGEST_MISS) + np.einsum("toc,tc->to", slopes, logs)
        )
        slopes *= weight[:, :, None]
        shared, own = _solve(slopes, target, values, constant, own_spread, motor_of)

    motor_corrections = by_motor.corrections(shared[:split])
    motor_corrections.parts.update(
        (slug, row) for slug, row in zip(slugs.tolist(), (own * own_spread).tolist(), strict=True) if slug
    )
    return motor_corrections, by_propeller.corrections(shared[split:])


def _linearise(motors: Priors, propellers: Priors, seen: Observations, logs: Array) -> tuple[Array, Array]:
    """Logarithms of the predicted figures (tests × figures), and their slopes in each constant."""
    tests, constants = logs.shape
    nudged = (logs + _NUDGE * np.eye(constants + 1, constants, -1)[:, None, :]).reshape(-1, constants)
    rows = np.tile(np.arange(tests), constants + 1)
    count, seen = len(MOTOR_SPREADS), take(seen, rows)
    state = drive(
        scaled(take(motors.constants, rows), list(MOTOR_SPREADS), nudged[:, :count]),
        scaled(take(propellers.constants, rows), list(PROPELLER_SPREADS), nudged[:, count:]),
        seen.voltage_v,
        seen.density,
    )
    part_w = state.power_w(seen.thrust_n / 2), state.power_w(seen.thrust_n / 4)
    figures = np.column_stack([state.thrust_n, state.full_power_w, state.rpm, state.torque_nm, *part_w])
    predicted = np.log(figures).reshape(constants + 1, tests, -1)
    return predicted[0], np.moveaxis((predicted[1:] - predicted[0]) / _NUDGE, 0, 2)


def _solve(
    slopes: Array, target: Array, values: Array, constant: Array, own_spread: Array, motor_of: Array
) -> tuple[Array, Array]:
    """Ridge regression of `target` on the shared unknowns and on each motor's own, by Schur complement.

    A shared unknown moves one constant, so each test's figures are first reduced to a small matrix over
    the constants. That spares forming the whole design matrix.
    """
    count, unknowns = len(own_spread), len(constant)
    gram = slopes.transpose(0, 2, 1) @ slopes
    pull = np.einsum("toc,to->tc", slopes, target)
    normal = np.eye(unknowns)
    for index in np.unique(constant):
        moved = constant == index
        normal[moved] += values[:, moved].T @ (gram[:, index, constant] * values)
    right = (pull[:, constant] * values).sum(axis=0)

    order = np.argsort(motor_of, kind="stable")
    starts = np.flatnonzero(np.diff(motor_of[order], prepend=-1))
    mine = gram[order, :count] * own_spread[:, None]
    own_own = np.add.reduceat(mine[:, :, :count] * own_spread, starts) + np.eye(count)
    own_right = np.add.reduceat(pull[order, :count] * own_spread, starts)
    own_shared = np.zeros((len(starts), count, unknowns))
    tests, touched = np.nonzero(values[order])  # a test touches few of the unknowns
    terms = mine[tests, :, constant[touched]] * values[order[tests], touched, None]
    cells = motor_of[order[tests]] * unknowns + touched
    for index in range(count):
        sums = np.bincount(cells, terms[:, index], minlength=len(starts) * unknowns)
        own_shared[:, index] = sums.reshape(-1, unknowns)

    whiten = np.linalg.inv(np.linalg.cholesky(own_own))
    coupling = (whiten @ own_shared).reshape(-1, unknowns)
    white_right = (whiten @ own_right[:, :, None]).ravel()
    solution = np.linalg.solve(normal - coupling.T @ coupling, right - coupling.T @ white_right)
    left = (white_right - coupling @ solution).reshape(-1, count, 1)
    return solution, (whiten.transpose(0, 2, 1) @ left)[:, :, 0]
