"""Charts of bench tests."""

from collections.abc import Sequence

import numpy as np

from catalog.charts import Chart, Series
from catalog.propulsion.fit import fit_rotor, unfit_reason
from catalog.propulsion.records import BenchRun
from catalog.propulsion.rotor import Rotor
from catalog.propulsion.units import gram_force


def power_curve(rotor: Rotor, label: str, tone: int = 0, grams_per_unit: float = 1.0) -> Series:
    """Power against thrust, from nothing to full throttle, in the rotor's own air."""
    thrust_n = np.linspace(0.01, 1, 40) * rotor.thrust_n
    power_w = rotor.power_w(thrust_n, rotor.air_density)
    return Series(label, (gram_force(thrust_n) / grams_per_unit).tolist(), power_w.tolist(), "line", tone)


def measured_points(run: BenchRun, label: str, tone: int = 0, grams_per_unit: float = 1.0) -> Series:
    thrust = gram_force(run.thrust_n) / grams_per_unit
    return Series(label, thrust.tolist(), (run.current_a * run.point_voltage_v).tolist(), "points", tone)


def bench_chart(run: BenchRun, title: str = "Power against thrust") -> Chart:
    """The measured points, and the fitted curve if the test can be fitted."""
    series: Sequence[Series] = [measured_points(run, "Measured")]
    if unfit_reason(run) is None:
        series = [power_curve(fit_rotor(run), "Fitted"), *series]
    return Chart(title, "Thrust, g", "Power, W", series)
