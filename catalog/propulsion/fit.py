"""A bench test's points as curves."""

from itertools import combinations

import numpy as np

from catalog.propulsion.air import ideal_power_w
from catalog.propulsion.records import BenchRun
from catalog.propulsion.rotor import Rotor
from catalog.propulsion.units import Array

# Full-throttle speed over Kv × U, where none was measured: the median of 515 makers' tests.
TYPICAL_SPEED_SHARE = 0.78
FEWEST_POINTS = 3
FULL_THROTTLE_PCT = 95.0
_MOST_POWER_TERMS = 3
_POWER_TERMS = 5
# Of the lowest point's power. Chosen on the starter's tests with their low points hidden: see test_fit.py.
_GREATEST_FIXED_SHARE = 0.1


def unfit_reason(run: BenchRun) -> str | None:
    """Why a test cannot stand for its motor and propeller, if it cannot."""
    thrust_n, _, power_w = _loaded_points(run)
    if len(np.unique(thrust_n)) < FEWEST_POINTS:
        return f"it has fewer than {FEWEST_POINTS} points with thrust and current"
    if run.throttle_pct[-1] < FULL_THROTTLE_PCT and np.nanmax(run.throttle_pct) < FULL_THROTTLE_PCT:
        return f"it stops at {np.nanmax(run.throttle_pct):g} % throttle, so its peak current is unknown"
    if power_w[-1] < ideal_power_w(thrust_n[-1], run.propeller.diameter_m, run.air_density):
        return "its greatest thrust takes less power than momentum theory allows"
    return None


def rpm_is_assumed(run: BenchRun) -> bool:
    return not 0 < run.rpm[-1] < run.motor.kv * run.point_voltage_v[-1]


def fit_rotor(run: BenchRun) -> Rotor:
    """Fit a test that has no `unfit_reason`. Its point of greatest thrust is full throttle."""
    thrust_n, current_a, power_w = _loaded_points(run)
    voltage_v = float(run.point_voltage_v[-1])
    rpm = TYPICAL_SPEED_SHARE * run.motor.kv * voltage_v if rpm_is_assumed(run) else float(run.rpm[-1])
    kt2, kt1, kt0 = np.polyfit(thrust_n, current_a, 2).tolist()
    speed = np.sqrt(thrust_n / thrust_n[-1])
    terms = _fit_power(speed, power_w)
    p0, p1, p2, p3, p4 = terms.tolist()
    return Rotor(
        kv=run.motor.kv,
        diameter_m=run.propeller.diameter_m,
        voltage_v=voltage_v,
        air_density=run.air_density,
        thrust_n=float(thrust_n[-1]),
        current_a=float(current_a[-1]),
        rpm=rpm,
        kt2=kt2,
        kt1=kt1,
        kt0=kt0,
        p0=p0,
        p1=p1,
        p2=p2,
        p3=p3,
        p4=p4,
        lowest_thrust_n=float(thrust_n[0]),
        fixed_loss_w=_fixed_loss_w(run, terms, float(speed[0]), rpm),
    )


def adjusted_r2(run: BenchRun, rotor: Rotor) -> float | None:
    """Of the quadratic current fit. Three points leave it undefined."""
    thrust_n, current_a, _ = _loaded_points(run)
    freedom = len(thrust_n) - 3
    if freedom < 1 or np.ptp(current_a) == 0:
        return None
    residual = current_a - np.polyval([rotor.kt2, rotor.kt1, rotor.kt0], thrust_n)
    return float(1 - (residual @ residual / freedom) / current_a.var(ddof=1))


def _loaded_points(run: BenchRun) -> tuple[Array, Array, Array]:
    loaded = (run.thrust_n > 0) & (run.current_a > 0)
    return run.thrust_n[loaded], run.current_a[loaded], (run.current_a * run.point_voltage_v)[loaded]


def _fit_power(speed: Array, power_w: Array) -> Array:
    """Least squares on relative error, over every few terms whose coefficients are all positive."""
    basis = speed[:, None] ** np.arange(_POWER_TERMS) / power_w[:, None]
    gram, target = basis.T @ basis, basis.sum(axis=0)
    best, best_gain = np.zeros(_POWER_TERMS), 0.0
    for count in range(1, min(_MOST_POWER_TERMS, len(speed) - 1) + 1):
        subsets = np.array(list(combinations(range(_POWER_TERMS), count)))
        grams = gram[subsets[:, :, None], subsets[:, None, :]]
        solutions = (np.linalg.pinv(grams) @ target[subsets][..., None])[..., 0]
        gains = np.where((solutions > 0).all(axis=1), (solutions * target[subsets]).sum(axis=1), 0.0)
        if gains.max() > best_gain:
            best, best_gain = np.zeros(_POWER_TERMS), gains.max()
            best[subsets[gains.argmax()]] = solutions[gains.argmax()]
    return best


def _fixed_loss_w(run: BenchRun, terms: Array, lowest_speed: float, full_rpm: float) -> float:
    """The part of the lowest point's power that does not fall with thrust^1.5.

    It is the greater of the motor's no-load loss and the fit's slower terms. Those are capped, because
    a test that starts at half throttle says little about them.
    """
    parts_w = terms * lowest_speed ** np.arange(_POWER_TERMS)
    slower_w = float(min(parts_w[:3] @ [1, 2 / 3, 1 / 3], _GREATEST_FIXED_SHARE * parts_w.sum()))
    no_load_w = (run.motor.no_load_current_a or 0.0) * full_rpm * lowest_speed / run.motor.kv
    return max(slower_w, min(no_load_w, float(parts_w.sum()) / 2))
