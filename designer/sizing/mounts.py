"""Bolt patterns and stack sizes as sets of bits, so that a match is one `&` over whole columns.

See "Fit" in docs/practical-method.md.
"""

import re
from bisect import bisect_left

# Across the holes, in mm. An oblong 16x19 pattern counts as both of its sizes.
_SIZES_MM = (6.6, 9, 12, 16, 19, 20, 25, 25.5, 30, 30.5, 32, 35, 40, 55, 70)
ANY = (1 << (len(_SIZES_MM) + 1)) - 1
# What the catalog's motors of up to each stator diameter use. Larger ones vary too much to assume.
_BY_STATOR_MM = (
    (9, "6.6"),
    (11, "6.6;9"),
    (14, "9"),
    (16, "9;12"),
    (21, "12"),
    (25, "16"),
    (33, "19"),
    (42, "25"),
)
# Assumed: what frames for up to each propeller size take.
_BY_PROPELLER_IN = (
    (1.9, "6.6"),
    (2.6, "6.6;9"),
    (3.2, "6.6;9;12"),
    (3.7, "9;12;16"),
    (4.4, "9;12"),
    (6.2, "12;16"),
    (11.0, "16;19"),
)
_WHOOP_MOUNTS = {"26.5": "25.5"}  # slotted holes make these one size


def pattern_bits(text: str) -> int:
    """For a list such as `16x16;19x19` or `20;30.5`. An empty one matches anything."""
    sizes = [float(_WHOOP_MOUNTS.get(size, size)) for size in re.findall(r"[0-9.]+", text)]
    places = {_SIZES_MM.index(size) if size in _SIZES_MM else len(_SIZES_MM) for size in sizes}
    return sum(1 << place for place in places) or ANY


def usual_motor_pattern(stator_diameter_mm: float) -> str:
    return _usual(_BY_STATOR_MM, stator_diameter_mm)


def usual_frame_pattern(max_prop_in: float) -> str:
    return _usual(_BY_PROPELLER_IN, max_prop_in)


def in_words(text: str) -> str:
    """`16x16;19` becomes `16x16 or 19x19 mm`."""
    patterns = [item if "x" in item else f"{item}x{item}" for item in text.split(";") if item]
    return f"{' or '.join(patterns)} mm" if patterns else ""


def _usual(table: tuple[tuple[float, str], ...], size: float) -> str:
    place = bisect_left(table, size, key=lambda entry: entry[0])
    return table[place][1] if place < len(table) else ""
