"""How well a bench test's power curve continues below its lowest point."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from catalog.propulsion.fit import FEWEST_POINTS, fit_rotor, unfit_reason
from catalog.propulsion.records import BenchRun

FITTED_FROM = 0.33  # of full thrust
ASKED_BETWEEN = (0.08, 0.2)
_POINT_FIELDS = ("throttle_pct", "point_voltage_v", "current_a", "thrust_n", "rpm", "torque_nm")


@dataclass(frozen=True)
class Extrapolation:
    """An error is predicted power / measured power - 1; `bias` is its median, with its sign.

    `doubt_per_e` is the 90th percentile of the error's logarithm for each factor of e in thrust between
    the lowest fitted point and the predicted one.
    """

    tests: int
    bias: float
    median_error: float
    p90_error: float
    doubt_per_e: float


def measure_extrapolation(runs: Sequence[BenchRun]) -> Extrapolation | None:
    """Fit each test on its upper points and predict a low one. None if no test reaches low enough."""
    ratios, reaches = [], []
    for run in runs:
        if unfit_reason(run):
            continue
        share = run.thrust_n / run.thrust_n[-1]
        upper = share >= FITTED_FROM
        low = np.flatnonzero((share > ASKED_BETWEEN[0]) & (share < ASKED_BETWEEN[1]) & (run.current_a > 0))
        if len(low) and upper.sum() >= FEWEST_POINTS:
            rotor = fit_rotor(replace(run, **{name: getattr(run, name)[upper] for name in _POINT_FIELDS}))
            thrust_n, power_w = run.thrust_n[low[0]], (run.current_a * run.point_voltage_v)[low[0]]
            ratios.append(rotor.power_w(thrust_n, run.air_density) / power_w)
            reaches.append(np.log(rotor.lowest_thrust_n / thrust_n))
    if not ratios:
        return None
    errors = np.subtract(ratios, 1)
    return Extrapolation(
        tests=len(errors),
        bias=float(np.median(errors)),
        median_error=float(np.median(np.abs(errors))),
        p90_error=float(np.percentile(np.abs(errors), 90)),
        doubt_per_e=float(np.percentile(np.abs(np.log(ratios)) / reaches, 90)),
    )
