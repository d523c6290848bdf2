"""A stand on a scale that was not zeroed, whose reading falls as the motor pulls."""

from dataclasses import replace

import numpy as np

from catalog.propulsion.units import Array
from catalog.readers.errors import DoubtError, Question
from catalog.readers.faults import before_start
from catalog.readers.records import Notice
from catalog.readers.samples import Samples, known_median

_FALLING = -0.8  # the correlation of the reading with the current
_FEWEST_ROWS = 3  # any two rows lie on a line, so a misprint would pass for a falling reading
# A reading at rest under this share of the swing is the offset of a reversed load cell, not a stand's weight.
_WEIGHT_SHARE = 0.25


def thrust_from_scale(samples: Samples, rest_n: float | None, where: str, notices: list[Notice]) -> Samples:
    """The samples with thrust as the fall of the reading, or unchanged if it does not fall.

    `rest_n` is the user's reading at rest, for a table that has no such row.
    """
    known = ~np.isnan(samples.thrust + samples.current)
    reading, current = samples.thrust[known], np.abs(samples.current[known])
    if not _falls(reading, current) or reading.max() < _WEIGHT_SHARE * np.ptp(reading):
        return samples
    logged_n = known_median(samples.thrust[before_start(samples)])
    if not np.isnan(logged_n):
        rest_n = logged_n
    elif rest_n is None or rest_n < np.percentile(reading, 90):
        text = (
            f"{where}: the thrust falls as the current rises, like the reading of a scale that the motor "
            f"pulls away from. What does it read with the motor at rest, in the column's unit? "
            "No running motor's reading can be higher."
        )
        raise DoubtError([Question("rest_reading", text)])
    message = (
        f"The reading falls as the motor pulls. Thrust was taken as its fall from {rest_n:.4g} N at rest."
    )
    notices.append(Notice("falling_scale", message))
    return replace(samples, thrust=rest_n - samples.thrust)


def _falls(reading: Array, current: Array) -> bool:
    """Whether the reading falls as the current rises, and not only because of one wild figure."""
    if len(reading) < _FEWEST_ROWS or not (np.ptp(reading) > 0 and np.ptp(current) > 0):
        return False
    rest = np.arange(len(reading)) != np.argmax(reading)
    falls_without_highest = np.cov(current[rest], reading[rest])[0, 1] < 0
    return bool(np.corrcoef(current, reading)[0, 1] <= _FALLING and falls_without_highest)
