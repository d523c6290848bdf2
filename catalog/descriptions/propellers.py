"""A propeller from its label: `10x4.5`, `1045`, `7x4x3`, `5 inch tri-blade`, `31mm`."""

import re
from dataclasses import dataclass

from catalog.descriptions.reading import COUNT_WORDS, DIGITS, INCHES, NUMBER, START, Reading, listed

_MM_PER_INCH = 25.4
_BLADE_WORDS = {**COUNT_WORDS, "bi": 2, "dual": 2, "twin": 2, "tri": 3, "triple": 3, "quad": 4, "penta": 5}
_MOST_BLADES = 8
_LENGTH = rf"({DIGITS})(?:\s*(mm|cm|{INCHES}))?"
# Pitch over diameter. Whoop propellers reach 2.3; large ones are seldom under 0.25 or over 1.
_FLATTEST, _STEEPEST = 0.1, 2.5
_FLATTEST_LARGE, _SURELY_LARGE, _SURELY_SMALL = 0.245, 0.28, 0.2
_SMALL_IN, _STEEPEST_LARGE = 3.5, 1.5
_LARGEST_BARE_IN = 40
_WHOOP_SIZES_MM = (31, 35, 40)
_SET_SIZES = ("2", "4", "6", "8")
_SAME_SIZE = 0.08  # sellers call a 5.1 or a 4.9 a 5 inch

Size = tuple[float, float | None]  # diameter and pitch, in inches


@dataclass(frozen=True)
class PropellerDescription:
    diameter_in: float | None = None
    pitch_in: float | None = None
    blades: int | None = None
    doubts: tuple[str, ...] = ()

    @property
    def summary(self) -> str:
        pitch = f" × {self.pitch_in:g}" if self.pitch_in else ""
        return listed(
            self.diameter_in and f"{self.diameter_in:g}{pitch} inch",
            self.blades and f"{self.blades} blade{'s' * (self.blades > 1)}",
        )


def read_propeller(text: str) -> PropellerDescription:
    """The figures on a propeller. The diameter is always known."""
    reading = Reading(text, "10x4.5, 1045 or 5x4.3x3")
    reading.take(rf"{NUMBER}\s*(?:g|kv)\b|(?:set|pack) of \d+")
    reading.take(r"(?<![\w.])(?:\d\d? ?(?:pcs|pieces?|pairs?|sets?|pack)|(?<!x )\d ?c?cw)\b")
    reading.take(rf"{NUMBER}\s*mm\s*(?:hole|bore|shaft|hub)|(?:hole|bore|shaft|hub):? ?{NUMBER}\s*mm")
    blades = _take_blades(reading)
    reading.take(r"(?<![\w.])\d ?x(?= ?[a-z]| ?\d{4}| ?\d+ ?mm)|(?<![\w.])\dx(?= [\d.]+ ?(?:x|\"|in))")
    pitches = _take_pitches(reading)
    sizes = _take_products(reading, blades)
    stated = _take_diameters(reading, blades)
    sizes += _take_codes(reading, blades, stated)
    bare = reading.take_bare_numbers()
    if not sizes and not stated and len(bare) == 1:
        stated = [_bare_diameter_in(reading, bare.pop())]
    reading.leave_unread(bare)

    diameters = [diameter for diameter, _ in sizes] + stated
    if not diameters:
        raise reading.refusal("That gives no propeller size.")
    diameter = diameters[0]
    reading.within(diameter, 1, 80, "A diameter of {} inches")
    reading.only([diameter, *(d for d in diameters if abs(d / diameter - 1) > _SAME_SIZE)], "diameter")
    pitch = reading.only(pitches + [pitch for _, pitch in sizes if pitch is not None], "pitch")
    if pitch is not None and not _possible(diameter, pitch):
        raise reading.refusal(f"No {diameter:g} inch propeller has a pitch of {pitch:g} inches.")
    count = reading.count(reading.only(blades, "blade count"), 2, _MOST_BLADES, "A blade count of {}")
    return PropellerDescription(diameter, pitch, count, tuple(reading.doubts))


def _possible(diameter: float, pitch: float) -> bool:
    return (
        _FLATTEST * diameter <= pitch <= diameter * (_STEEPEST if diameter <= _SMALL_IN else _STEEPEST_LARGE)
    )


def _inches(number: str, unit: str | None) -> float:
    return round(float(number) * {"mm": 1, "cm": 10}.get(unit or "", _MM_PER_INCH) / _MM_PER_INCH, 2)


def _take_blades(reading: Reading) -> list[float]:
    words = reading.take(rf"\b({'|'.join(_BLADE_WORDS)})[ -]?blade[sd]?") + reading.take(r"\b(dual|triple)\b")
    # In `7x4x3 blade` the count stays where it is, as the size's third figure.
    reading.rest = re.sub(rf"(x ?{DIGITS} ?x ?\d)[ -]?blade[sd]?", r"\1", reading.rest)
    counts = reading.take_numbers(rf"{START}(\d\d?)[ -]?blade[sd]?") + reading.take_numbers(r"blades: ?(\d+)")
    return [*(float(_BLADE_WORDS[match[1]]) for match in words), *counts]


def _take_pitches(reading: Reading) -> list[float]:
    """Pitches that are called so: `pitch 4.5`, or `4.5" pitch` where it does not end `10x4.5`."""
    after = reading.take_numbers(rf"pitch(?: of|:)? ?{NUMBER}(?![\d.]| ?(?:x|mm|{INCHES} ?dia))\s*{INCHES}?")
    return after or reading.take_numbers(rf"(?<!x)(?<!x ){NUMBER}\s*{INCHES}?\s*pitch")


def _take_products(reading: Reading, blades: list[float]) -> list[Size]:
    """Sizes written as diameter × pitch, with any blade count after them added to `blades`."""
    reading.rest = re.sub(r"(?<=[\d\"]) by (?=\d)", "x", reading.rest)
    blades += [float(count) for count in re.findall(r"\dmm ?x ?(\d)(?![\d.])", reading.rest)]
    reading.rest = re.sub(r"(?<=\dmm) ?x ?\d(?![\d.])", "", reading.rest)
    sizes: list[Size] = []
    pattern = rf"{START}(?!\d{{4}}){_LENGTH}\s*x\s*{_LENGTH}(?:( ?x ?|-)({DIGITS}))?"
    for match in reading.take(pattern):
        first, first_unit, second, second_unit, joint, third = match.groups()
        diameter, pitch = (
            _inches(first, first_unit or second_unit),
            _inches(second, second_unit or first_unit),
        )
        if first in _SET_SIZES and second_unit and not first_unit and not third and pitch > diameter:
            reading.doubts.append(f"That was taken as {first} propellers of {pitch:g} inches.")
            sizes.append((pitch, None))
            continue
        if third and not _possible(diameter, pitch) and float(third) > 3 and _possible(pitch, float(third)):
            diameter, pitch, third = pitch, float(third), None  # the first was how many: 4x10x4.5
        if (
            not _possible(diameter, pitch)
            and re.fullmatch(r"\d\d", second)
            and _possible(diameter, pitch / 10)
        ):
            pitch /= 10
            reading.doubts.append(
                f"A pitch of {second} is not possible, so it was taken as {pitch:g} inches."
            )
        if third:
            _add_trailing_count(
                reading,
                blades,
                joint,
                third,
                surely_blades=joint != " x" or " x" in match[0][: -len(joint + third)],
            )
        sizes.append((diameter, pitch))
    return sizes


def _add_trailing_count(
    reading: Reading, blades: list[float], joint: str, count: str, surely_blades: bool
) -> None:
    """`x3` after a size counts blades, but `x4` may count propellers."""
    if surely_blades or count == "3":
        blades.append(float(count))
    elif not blades:
        reading.doubts.append(
            f"“{joint.strip()}{count}” was taken as how many propellers there are. "
            f"If it counts blades, write “{count} blades”."
        )


def _take_diameters(reading: Reading, blades: list[float]) -> list[float]:
    found = reading.take(rf"{NUMBER}\s*(mm|cm|{INCHES})(?:s?-(\d)\b)?")
    blades += [float(match[3]) for match in found if match[3]]
    # A few millimetres are the bore.
    return [_inches(match[1], match[2]) for match in found if match[2] != "mm" or float(match[1]) > 12]


def _take_codes(reading: Reading, blades: list[float], stated: list[float]) -> list[Size]:
    """Sizes written as four or five digits. A diameter stated beside one settles how it is read."""
    sizes: list[Size] = []
    for match in reading.take(rf"{START}(\d{{4,5}})(?:\.\d)?(?!\d)(?:[a-wyz]?( ?x ?|-)(\d)(?![\d.]))?"):
        code, joint, count = match.groups()
        if count:
            _add_trailing_count(reading, blades, joint, count, surely_blades=joint == "-")
        readings = _code_readings(code)
        agreeing = [size for size in readings if stated and abs(size[0] - stated[0]) <= _SAME_SIZE * size[0]]
        (diameter, pitch), *others = agreeing[:1] or readings
        taken = f"{code} was taken as {diameter:g} × {pitch:g} inches"
        if len(code) == 5:
            reading.doubts.append(f"{taken}, but a five-digit name is a poor guide to the pitch.")
        elif others:
            reading.doubts.append(f"{taken}. If it is {others[0][0]:g}x{others[0][1]:g}, write that.")
        sizes.append((diameter, pitch))
    return sizes


def _code_readings(code: str) -> list[tuple[float, float]]:
    """The likelier first. 1045 is 10 × 4.5 and 5045 is 5.0 × 4.5: the ratio of pitch to diameter tells."""
    head, tail = int(code[:2]), int(code[2:])
    if len(code) == 5:
        return [(int(code[:3]) / 10, int(code[3:]) / 10) if head < 30 else (head / 10, tail / 100)]
    large, small = (float(head), tail / 10), (head / 10, tail / 10)
    ratio = tail / 10 / max(head, 1)
    if ratio >= _FLATTEST_LARGE:
        return [large, small] if ratio < _SURELY_LARGE and _possible(*small) else [large]
    if 10 <= tail <= 14 and tail <= head <= 22:
        return [small, (float(head), float(tail))]
    return [small, large] if ratio > _SURELY_SMALL else [small]


def _bare_diameter_in(reading: Reading, number: float) -> float:
    if number > 100:
        raise reading.refusal(f"It is not clear what size {number:g} is.")
    if number > _LARGEST_BARE_IN or number in _WHOOP_SIZES_MM:
        reading.doubts.append(f"{number:g} has no unit, and was taken as millimetres.")
        return _inches(str(number), "mm")
    return number
