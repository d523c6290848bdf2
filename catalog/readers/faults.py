"""The faults of thrust stands and of typed tables. Each function mends one and adds a warning of it."""

from dataclasses import replace

import numpy as np

from catalog.propulsion.units import Array
from catalog.readers.records import Notice
from catalog.readers.samples import Samples, known_median, list_rows

TARE_SHARE = 0.02  # of the greatest thrust; less than this is a load cell's usual drift
COLLAPSE_SHARE = 0.05
SAG_SHARE = 0.15
# Thrust^1.5 / power follows the overall efficiency, which does not change threefold between loads.
STRAY_FACTOR = 3.0
# Thrust / rpm² is nearly constant. An rpm may miss that by these factors, under load and near idle.
RPM_FACTOR, IDLE_RPM_FACTOR = 1.25, 1.8
SLOWEST_RPM = 200  # a column that never passes this is in another unit


def _loaded(samples: Samples) -> Array:
    current = np.abs(samples.current)
    return current >= np.nanmax(current, initial=0) / 2


def _median(values: Array) -> float:
    return known_median(values, otherwise=0.0)


def at_rest(samples: Samples) -> Array:
    """Samples with the motor stopped."""
    share = np.abs(samples.current) / (np.nanmax(np.abs(samples.current), initial=0) or 1)
    stopped = (samples.rpm == 0) & (samples.rpm > 0).any() & (share < 0.01)
    stopped |= np.isnan(samples.throttle) & np.isnan(samples.rpm) & (samples.current == 0) & (share > 0).any()
    return stopped | ((samples.throttle <= 0) & (share < 0.1))


def before_start(samples: Samples) -> Array:
    """The zero may shift during a run, so only the rest before it counts, where there is any."""
    rest = at_rest(samples)
    leading = rest & (np.arange(len(samples)) < np.argmax(_loaded(samples)))
    return leading if leading.any() else rest


def face_forward(samples: Samples, notices: list[Notice]) -> Samples:
    """A pusher, a reversed motor or a reversed shunt logs negative values."""
    loaded, rest = _loaded(samples), before_start(samples)
    for name in ("thrust", "current", "torque", "rpm"):
        values = getattr(samples, name)
        if _median(values[loaded]) < min(0, _median(values[rest])):
            samples = replace(samples, **{name: -values})
            if name in ("thrust", "current"):
                notices.append(Notice(f"negative_{name}", f"The {name} is negative; its sign was reversed."))
    return samples


def tare(samples: Samples, subtract: bool | None, notices: list[Notice]) -> tuple[Samples, float]:
    """The samples, and the offset that is still in their thrust.

    A negative reading at rest may be drag in a wind tunnel, and leaving it in errs on the safe side.
    """
    rest = before_start(samples)
    offset = _median(samples.thrust[rest])
    if not subtract and abs(offset) <= TARE_SHARE * np.nanmax(samples.thrust, initial=0):
        return samples, 0.0
    found = f"Thrust reads {offset:.3g} N with the motor at rest"
    if subtract or (subtract is None and offset > 0):
        notices.append(Notice("not_tared", f"{found}; that was subtracted from every point."))
        torque = samples.torque - _median(samples.torque[rest])
        return replace(samples, thrust=samples.thrust - offset, torque=torque), 0.0
    message = f"{found}: the stand was not tared, or the air was moving. Thrust is kept as logged."
    notices.append(Notice("not_tared", message))
    return samples, offset


def drop_collapse(points: Samples, notices: list[Notice]) -> Samples:
    """Past a supply's current limit, more throttle gives less voltage and less thrust."""
    peak = np.argmax(points.thrust)
    beyond = np.where(
        np.isnan(points.throttle), points.row > points.row[peak], points.throttle > points.throttle[peak]
    )
    collapsed = beyond & (points.voltage < (1 - COLLAPSE_SHARE) * points.voltage[peak])
    collapsed &= points.current > points.current[peak] / 2
    if collapsed.any():
        notices.append(
            Notice(
                "supply_collapse",
                f"The supply collapses from {points.voltage[peak]:.3g} V to "
                f"{points.voltage[collapsed].min():.3g} V "
                f"and thrust falls with it. Left out: {list_rows(points.row[collapsed])}.",
            )
        )
        points = points[~collapsed]
    low, high = points.voltage.min(), points.voltage.max()
    if low < (1 - SAG_SHARE) * high:
        message = f"The voltage ranges from {high:.3g} V to {low:.3g} V: the supply is weak or was changed."
        notices.append(Notice("supply_sag", message))
    return points


def drop_strays(points: Samples, notices: list[Notice]) -> Samples:
    """Points far off the curve of thrust against power, as a lost digit or decimal point leaves them."""
    if len(points) < 4:
        return points
    order = np.argsort(points.power)
    merit = points.thrust**1.5 / points.power
    usual = np.median(merit[order[-3:]])
    stray = merit > STRAY_FACTOR * usual
    # Efficiency does fall near idle, so there a low point is stray only if less power gave far more thrust.
    reached = np.empty(len(points))
    reached[order] = np.maximum.accumulate(np.where(stray, 0, points.thrust)[order])
    falls_back = (points.thrust < reached / 2) & (reached > 0.05 * reached.max())
    stray |= (merit < usual / STRAY_FACTOR) & (falls_back | (points.power > points.power.max() / 2))
    if stray.any():
        first = np.argmax(stray)
        notices.append(
            Notice(
                "stray_points",
                f"Left out {list_rows(points.row[stray])}, where thrust and power do not fit the rest "
                f"({points.thrust[first]:.3g} N on {points.power[first]:,.1f} W in row "
                f"{points.row[first]:.0f}). Look for a lost digit or decimal point, or a bad sensor.",
            )
        )
    return points[~stray]


def warn_of_dips(points: Samples, notices: list[Notice]) -> None:
    points = points[np.argsort(points.power)]
    dips = (np.diff(points.thrust) < -0.03 * points.thrust.max()) & (np.diff(np.log(points.power)) > 0.03)
    if dips.any():
        message = (
            f"Thrust falls while power rises at {list_rows(points.row[1:][dips])}. Check for a misprint."
        )
        notices.append(Notice("thrust_dips", message))


def clear_false_rpm(points: Samples, offset_n: float, notices: list[Notice]) -> Samples:
    turning = points.rpm > 0
    if not turning.any():
        if (points.rpm == 0).any():
            notices.append(
                Notice("rpm_dead", "The rpm column is zero throughout, so the test has no speeds.")
            )
        return replace(points, rpm=np.full(len(points), np.nan))
    thrust = np.maximum(points.thrust - offset_n, points.thrust / 100)
    pace = points.rpm / np.sqrt(thrust)
    miss = pace / np.median(pace[turning & (thrust >= 0.4 * thrust[turning].max())])
    allowed = np.where(thrust > 0.25 * thrust.max(), RPM_FACTOR, IDLE_RPM_FACTOR)
    false = (miss > allowed) | (miss < 1 / allowed)
    stuck = turning.sum() > 2 and np.ptp(points.rpm[turning]) == 0 and np.ptp(thrust) > 0.3 * thrust.max()
    false |= turning & (stuck or points.rpm[turning].max() < SLOWEST_RPM)
    if false.any():
        message = (
            f"The rpm does not fit the thrust at {list_rows(points.row[false])}; those speeds were dropped."
        )
        notices.append(Notice("rpm_false", message))
    return replace(points, rpm=np.where(false, np.nan, points.rpm))


def clear_false_torque(points: Samples, notices: list[Notice]) -> Samples:
    torque = np.where(points.torque > 0, points.torque, np.nan)
    if _median((torque * points.rpm * np.pi / 30 / points.power)[_loaded(points)]) > 1:
        message = (
            "Torque × speed is more than the electrical power, so the torque was dropped. Check its unit."
        )
        notices.append(Notice("torque_false", message))
        torque[:] = np.nan
    return replace(points, torque=torque)
