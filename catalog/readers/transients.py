"""Finding the samples that a logger took while the motor was still speeding up or slowing down."""

import numpy as np

from catalog.propulsion.units import Array
from catalog.readers.blocks import LONGEST_TYPED_TEST
from catalog.readers.records import Notice
from catalog.readers.samples import Samples, list_rows
from catalog.readers.steady import SHORTEST_HOLD, runs

# Rates of throttle, in percent a second. A stand's slow ramp takes ten seconds or more.
CREEPING_RATE = 5.0  # so slow that even a short way between two holds is steady
PASSING_RATE = 15.0  # in a log that also holds the throttle
FAST_RAMP_RATE = 25.0  # in a log that never does, and so has nothing better to offer
SHORTEST_HOLD_S = 0.5
SETTLED_SHARE = 0.04  # of the greatest thrust or current; a greater change between samples is not noise


def in_passing(samples: Samples, seconds: Array | None, notices: list[Notice]) -> Array:
    """A mask of those samples. `seconds` is None for a table with no times, and NaN if they are unclear."""
    is_log = seconds is not None or len(samples) > LONGEST_TYPED_TEST
    seconds = np.full(len(samples), np.nan) if seconds is None else seconds
    held = _held(samples, seconds, is_log)
    if held.any():
        passing = _between_holds(samples.throttle, held, seconds) | _unsettled(samples, held)
    else:
        passing = _between_levels(samples) & is_log
        if (rate := _rate(samples.throttle, seconds)) > FAST_RAMP_RATE:
            message = f"The throttle moves at {rate:.0f} % a second and is never held, so no point is steady."
            notices.append(Notice("fast_ramp", message))
    passing &= ~(samples.throttle <= 0)
    if passing.any():
        message = f"Left out {list_rows(samples.row[passing])}, taken while the motor was changing speed."
        notices.append(Notice("not_steady", message))
    return passing


def _held(samples: Samples, seconds: Array, is_log: bool) -> Array:
    """Samples in a run of one throttle that is long enough, beside the other runs, to be a step."""
    length, place = runs(samples.throttle)
    running = samples.throttle > 0
    if not running.any():
        return running
    first = np.arange(len(samples)) - place
    last = first + length - 1
    held = length >= SHORTEST_HOLD
    # A slow logger has only two or three samples of each step.
    if is_log and len(samples) <= LONGEST_TYPED_TEST and np.mean(length[running] > 1) >= 0.5:
        thrust = _shares(samples)[0]
        flat = np.abs(thrust[last] - thrust[first]) <= SETTLED_SHARE
        held |= (length > 1) & ((length >= np.median(length[running])) | flat)
    held &= running & (length >= length[running].max() / 10)
    lasts_s = seconds[last] - seconds[first]
    if (lasts_s[held] >= 4 * SHORTEST_HOLD_S).any():
        held &= ~(lasts_s < SHORTEST_HOLD_S)
    return held


def _between_holds(throttle: Array, held: Array, seconds: Array) -> Array:
    """Quick passes from one throttle to another. A slow ramp stays, since it is steady all the way."""
    levels = np.unique(throttle[held])
    hold_length = np.median(runs(throttle)[0][held])
    moving = ~held & (throttle > 0)
    passing = np.zeros(len(throttle), dtype=bool)
    for start, stop in np.flatnonzero(np.diff(moving, prepend=False, append=False)).reshape(-1, 2):
        part = throttle[start:stop]
        # A throttle that jitters is held too, though no two samples are equal.
        if len(part) >= SHORTEST_HOLD and np.abs(np.diff(part)).sum() > 3 * np.ptp(part):
            continue
        around = slice(max(start - 1, 0), stop + 1)
        rate = _rate(throttle[around], seconds[around])
        brief = len(levels) > 1 and len(part) <= hold_length and not rate < CREEPING_RATE
        passing[start:stop] = brief or rate > PASSING_RATE
    return passing


def _rate(throttle: Array, seconds: Array) -> float:
    """The throttle's mean rate of change while the motor runs. NaN if that is not known."""
    running = (throttle[1:] > 0) | (throttle[:-1] > 0)
    elapsed = np.diff(seconds)[running].sum()
    if not elapsed > 0:
        return np.nan
    # Jitter would add up to any distance, so none counts beyond one sweep up and down.
    distance = min(np.abs(np.diff(throttle))[running].sum(), 2 * (np.nanmax(throttle) - np.nanmin(throttle)))
    return float(distance / elapsed)


def _unsettled(samples: Samples, held: Array) -> Array:
    """In a hold too short to be averaged, the samples that differ from its most level part."""
    length, place = runs(samples.throttle)
    shares = _shares(samples)
    step = np.where(place > 0, np.abs(np.diff(shares[0], prepend=np.nan)), np.nan)
    first = np.arange(len(samples)) - place
    # Sorted by hold and then by step, so that each hold's most level sample takes the hold's first place.
    calmest = np.lexsort((-place, step, first))[first]
    differs = [np.abs(share - share[calmest]) > SETTLED_SHARE for share in shares]
    return held & (length < 2 * SHORTEST_HOLD) & np.any(differs, axis=0)


def _between_levels(samples: Samples) -> Array:
    """Where no throttle shows the holds: samples on the way from one level of thrust to the next."""
    steps = np.diff(_shares(samples)[0])
    before, after = np.append(np.nan, steps), np.append(steps, np.nan)
    level = (np.abs(before) < SETTLED_SHARE / 4) | (np.abs(after) < SETTLED_SHARE / 4)
    pulling = _shares(samples)[1] > SETTLED_SHARE
    if not pulling.any() or level[pulling].mean() < 0.5:
        return np.zeros(len(samples), dtype=bool)
    return (before * after > 0) & ~level & (np.maximum(np.abs(before), np.abs(after)) > SETTLED_SHARE)


def _shares(samples: Samples) -> list[Array]:
    """Thrust and current, each as a share of its greatest."""
    return [
        np.abs(values) / (np.nanmax(np.abs(values), initial=0) or 1)
        for values in (samples.thrust, samples.current)
    ]
