"""Reducing a continuous log to steady points."""

import numpy as np

from catalog.propulsion.units import Array
from catalog.readers.blocks import LONGEST_TYPED_TEST
from catalog.readers.samples import Samples, known_median

BANDS = 40
SHORTEST_HOLD = 4  # samples at one throttle
ENOUGH_HOLDS = 5  # with so many, a quick pass between them adds only its lag
HOLD_REACH_PCT = 5.0  # a ramp this close to a hold is only the way to it


def runs(throttle: Array) -> tuple[Array, Array]:
    """For each sample, the length of its run of equal throttle, and its place in that run."""
    starts = np.flatnonzero(np.diff(throttle, prepend=np.nan) != 0)
    lengths = np.diff(starts, append=len(throttle))
    return np.repeat(lengths, lengths), np.arange(len(throttle)) - np.repeat(starts, lengths)


def is_continuous(samples: Samples) -> bool:
    """Whether rows are single samples. Otherwise each is a steady point already."""
    length, _ = runs(samples.throttle)
    # A table of rising loads may say 100 % on every row, so a hold counts only among other throttles.
    held = (length >= SHORTEST_HOLD) & (length < len(samples)) & (samples.throttle > 0)
    return len(samples) > LONGEST_TYPED_TEST or bool(held.any())


def steady_points(samples: Samples, usable: Array) -> Samples:
    """One point for each band of throttle: the median of its settled hold, or else of the ramp through it.

    A stand reads some sensors less often than others, so a usable sample may lack any figure.
    """
    length, place = runs(samples.throttle)
    shortest = max(SHORTEST_HOLD, length[usable].max() / 10)
    held = (length >= shortest)[usable]
    settled = held & (place >= length // 2)[usable]
    samples = samples[usable]
    weighed = ~np.isnan(samples.thrust)
    settled &= np.isin(samples.throttle, samples.throttle[settled & weighed])
    level = samples.throttle
    if np.isnan(level).any():  # thrust rises roughly with the square of throttle
        level = 100 * np.sqrt(np.nan_to_num(samples.thrust) / np.nanmax(samples.thrust))
    band = ((level.max() - level) / (np.ptp(level) or 1) * (BANDS - 0.5)).astype(int)
    holds = np.unique(level[settled])

    points = []
    for number in np.unique(band):
        chosen = band == number
        if (chosen & settled).any():
            chosen &= settled & (level == level[chosen & settled].max())
        elif holds.size:
            lingers = np.count_nonzero(chosen & weighed) >= SHORTEST_HOLD
            near_hold = np.abs(holds - np.median(level[chosen])).min() < HOLD_REACH_PCT
            # A throttle that jitters at the top of the range never shows as a hold.
            if (near_hold and not (number == 0 and lingers)) or (holds.size >= ENOUGH_HOLDS and not lingers):
                continue
        part = samples[chosen]
        points.append([part.row[0], *map(known_median, part.columns()[1:])])
    steady = Samples(*np.array(points).T)
    return steady[(steady.thrust > 0) & (steady.power > 0)]
