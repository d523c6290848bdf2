"""The scales on which stands command a motor, and how to tell which one a column uses."""

import re

import numpy as np

from catalog.propulsion.units import Array
from catalog.readers.quantities import THROTTLE_SCALES

_PULSES_US = (700, 2500)
_MAX_PCT = 110
_LARGEST_COUNT = 255  # a figure from 110 up to this is a sign of another scale; a greater one may be a slip
_LOWEST_TOP_PCT = 20  # steps numbered 1, 2, 3 could pass for percent, so a bare column has to climb higher
_RANGE = re.compile(r"(?<![\d.])(\d+(?:\.\d+)?) ?(?:-|–|\.\.\.?|…|to) ?(\d+(?:\.\d+)?)(?![\d.])")
_ANGLE = re.compile(r"°|º|deg|angle|winkel", re.IGNORECASE)


def scale_ends(scale: str) -> tuple[float, float] | None:
    """The commands for no throttle and for full throttle, of a named scale or of one such as 1100-1900."""
    if match := _RANGE.fullmatch(scale):
        return (float(match[1]), float(match[2])) if float(match[1]) < float(match[2]) else None
    return THROTTLE_SCALES.get(scale)


def to_percent(commands: Array, scale: str) -> Array:
    """NaN for a command far beyond the scale, which is a slip."""
    low, high = scale_ends(scale) or THROTTLE_SCALES["%"]
    percent = (commands - low) * (100 / (high - low))
    if scale == "dshot":  # its 1999 steps would otherwise turn 40 % into 40.02 %
        percent = percent.round(1)
    return np.where(commands > _PULSES_US[1] if scale == "us" else percent > _MAX_PCT, np.nan, percent)


def scale_of(header: str, stated: str | None, commands: Array, load: Array) -> str | None:
    """The scale that the header and the figures agree on, or None where that is in doubt.

    `stated` is the header's unit. `load` is each row's current or power as a share of the greatest.
    """
    running = commands[~np.isnan(commands) & (commands != 0)]
    if not running.size:
        return "fraction"
    if (named := _RANGE.search(header)) and (ends := scale_ends(scale := f"{named[1]}-{named[2]}")):
        known = next((name for name, pair in THROTTLE_SCALES.items() if pair == ends), scale)
        if known not in ("%", "us", "fraction"):
            return known if ends[1] / 10 < running.max() <= ends[1] else None
        stated = known
    # An ESC that takes pulses is still at rest at 1000 µs.
    pulls_below_pulses = bool(np.any((commands > 0) & (commands <= 1000) & (load > 0.05)))
    if stated is None and "dshot" in re.sub("[ _-]", "", header.lower()):
        # Betaflight shows DShot as 1000 to 2000, so figures within that range could be either.
        beyond = pulls_below_pulses or running.max() > 2000 or (running < 900).any()
        return "dshot" if beyond and _MAX_PCT < running.max() <= THROTTLE_SCALES["dshot"][1] else None
    if stated is None and _ANGLE.search(header):
        return "0-180" if running.max() <= THROTTLE_SCALES["0-180"][1] else None
    # A spreadsheet stores 50 % as 0.5 whatever the header says.
    if _mostly(running, 0, 1) and stated != "us":
        return "fraction"
    if _mostly(running, *_PULSES_US):
        like_dshot = running.max() == THROTTLE_SCALES["dshot"][1] or _mostly(running % 50, 47, 48)
        return None if pulls_below_pulses or (like_dshot and stated != "us") else "us"
    if stated == "us" or not _mostly(running, 0, _MAX_PCT):
        return None
    # Arduino's servo library commands 0 to 180.
    other_scale = ((running > _MAX_PCT) & (running <= _LARGEST_COUNT)).any() or "servo" in header.lower()
    return "%" if stated or (running.max() > _LOWEST_TOP_PCT and not other_scale) else None


def _mostly(values: Array, low: float, high: float) -> bool:
    slips = np.count_nonzero((values < low) | (values > high))
    return bool(slips <= max(values.size / 10, values.size >= 5))
