"""The few figures of each bench test that a calibration is fitted to."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from catalog.propulsion.columns import column, known_or
from catalog.propulsion.fit import unfit_reason
from catalog.propulsion.records import BenchRun
from catalog.propulsion.units import Array


@dataclass(frozen=True)
class Observations:
    """One row per test, at full throttle unless the name says otherwise. NaN means not measured."""

    run: Array
    voltage_v: Array
    density: Array
    thrust_n: Array
    power_w: Array
    rpm: Array
    torque_nm: Array
    half_thrust_power_w: Array
    quarter_thrust_power_w: Array


def observe(runs: Sequence[BenchRun]) -> Observations:
    """Leaves out the tests that cannot stand for their motor and propeller."""
    rows = [(index, *_figures(run)) for index, run in enumerate(runs) if unfit_reason(run) is None]
    table = np.array(rows, dtype=float).reshape(-1, 9).T
    return Observations(table[0].astype(int), *(column(values) for values in table[1:]))


def _figures(run: BenchRun) -> tuple[float, ...]:
    volts = known_or(run.point_voltage_v, run.voltage_v)
    loaded = np.flatnonzero((run.thrust_n > 0) & (run.current_a > 0))
    top = loaded[-1]
    thrust_n, power_w = run.thrust_n[loaded], (volts * run.current_a)[loaded]
    part_w = np.exp(np.interp(np.log(thrust_n[-1] / [2, 4]), np.log(thrust_n), np.log(power_w), left=np.nan))
    return volts[top], run.air_density, thrust_n[-1], power_w[-1], run.rpm[top], run.torque_nm[top], *part_w
