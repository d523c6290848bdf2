"""A motor from its label: `2207 1750kv`, `A2212/13T 1000KV`, `KV380 4006 68 g`."""

import math
import re
from dataclasses import dataclass

from catalog.descriptions.reading import AMPS, DIGITS, NUMBER, START, WORD_END, Reading, listed
from catalog.propulsion.stators import stator_size_mm, stator_volume_mm3, usual_stator_volume_mm3

_SIZE_CODE = r"(?:\d{4}|1[0-5]\d{3})(?:\.\d)?"
_KV = r"(?:kv|rpm ?(?:/|per) ?v(?:olt)?)"
_LEAST_BARE_KV = 50  # a smaller number beside a size is the count of turns, as in D2830-11
# Kv × (stator diameter in mm)^1.5 stays under 0.9 million in the starter catalog.
_FASTEST = 1.3e6
# No stator this narrow is wound this slow: the digits of an MN1005 KV90 are only a name.
_NARROW_MM, _SLOW_KV = 15, 1000
_MASS_MISMATCH = 4.0  # times more or less stator than is usual for the mass
# Stators of multicopter motors are at most 20 mm tall, unless they are far wider than tall.
_TALLEST_STATOR_MM, _FLAT = 20, 0.4
# Sold under one name both as a stator's size and as a can's.
_EITHER = {"5010"}


@dataclass(frozen=True)
class MotorDescription:
    """`stator` is its diameter and height in mm, run together as makers print them: `2207`, `2806.5`."""

    kv: float | None = None
    stator: str | None = None
    mass_g: float | None = None
    max_current_a: float | None = None
    doubts: tuple[str, ...] = ()

    @property
    def summary(self) -> str:
        return listed(
            self.stator and f"{self.stator} stator",
            self.kv and f"{self.kv:g} Kv",
            self.mass_g and f"{self.mass_g:g} g",
            self.max_current_a and f"rated {self.max_current_a:g} A",
        )


def read_motor(text: str) -> MotorDescription:
    """The figures on a motor. A size that is the can's gives the stator that such a can holds."""
    reading = Reading(text, "2207 1750kv")
    if reading.take(r"coreless|\bbrushed"):
        raise reading.refusal("Only brushless motors can be worked out.")
    _drop_other_figures(reading)
    kv = _take_kv(reading)
    mass_g = reading.take_mass_g(0.3, 20_000)
    current_a = _take_current_a(reading)
    sizes = _take_sizes(reading, kv_known=kv is not None)
    bare = [number for number in reading.take_bare_numbers() if number >= _LEAST_BARE_KV]
    if kv is None and len(bare) == 1:
        kv = bare.pop()
        reading.doubts.append(f"{kv:g} has no unit, and was taken as the Kv.")
    reading.leave_unread(bare)
    reading.within(kv, 20, 60_000, "A Kv of {}")
    stator = _stator(reading, sizes, kv, mass_g)
    if kv is None and stator is None:
        raise reading.refusal("That gives neither a motor's size nor its Kv.")
    return MotorDescription(kv, stator, mass_g, current_a, tuple(reading.doubts))


def _drop_other_figures(reading: Reading) -> None:
    """Power, voltage, resistance, bolt pattern, year and how many there are."""
    reading.take(rf"(?<![a-z]){NUMBER}\s*(?:w|watts?|v|volts?|m?ohms?|m?ω|rpm(?! ?/| per)|mah){WORD_END}")
    reading.take(rf"{NUMBER} ?x ?{DIGITS} ?(?:mm)? ?(?:mount|bolt|hole|pattern)|\(20[12]\d\)")
    reading.take(r"(?<![\w.])\d ?x(?= ?[a-z\d])")


def _take_kv(reading: Reading) -> float | None:
    values = []
    while match := re.search(
        rf"(?:{NUMBER}([ -]?))?(?<![a-z]){_KV}{WORD_END}(?:( ?[:=-]? ?)({DIGITS})(?![\d.]*[a-z]))?",
        reading.rest,
    ):
        before, gap_before, gap_after, after = match.groups()
        if before and after:
            takes_after = _kv_likelihood(after, gap_after, before) > _kv_likelihood(before, gap_before, after)
            value, other = (after, before) if takes_after else (before, after)
        else:
            value, other = before or after, ""
        start, end = reading.rest[: match.start()], reading.rest[match.end() :]
        reading.rest = f"{start}{other} ; {end}" if other == before else f"{start} ; {other}{end}"
        if value:
            values.append(float(value))
    if values and (others := reading.take_numbers(rf"{START}(\d{{2,4}}0)/ ;")):
        values += others  # a listing's choice of windings: 1700/1900/2400KV
    return reading.only(values, "Kv")


def _kv_likelihood(number: str, gap: str, other: str) -> tuple[bool, ...]:
    """Orders the numbers on the two sides of `kv`, as in `2212 kv 920` and `920 kv 2212`."""
    return float(number) >= 20, not gap, _is_size(other), not _is_size(number), float(number) % 10 == 0


def _take_current_a(reading: Reading) -> float | None:
    reading.take(rf"{NUMBER}{AMPS} ?(?:esc|idle|no[ -]load)|(?:esc|idle|no[ -]load)[a-z :]*{NUMBER}{AMPS}")
    currents = reading.take_numbers(rf"(?<![a-z])(?<![\d.])(\d{{1,3}}(?:\.\d+)?){AMPS}(?!\d)")
    if len(set(currents)) > 1:
        reading.doubts.append(
            f"Of the currents given, the lowest was taken as the limit: {min(currents):g} A."
        )
    return reading.within(min(currents, default=None), 0.5, 1000, "A current of {} A")


def _take_sizes(reading: Reading, kv_known: bool) -> list[str]:
    """Size codes, leaving in the text any number that is more likely a Kv without its unit."""
    pattern = rf"{START}{_SIZE_CODE}(?!\d)"
    sizes = [code for code in re.findall(pattern, reading.rest) if _is_size(code)]
    if not kv_known:
        # Windings are round numbers, and few sizes are: 2207 1750 and 2830 1000 both end with the Kv.
        if len(sizes) > 1:
            sizes = [code for code in sizes if float(code) % 10] or sizes[:1]
        elif (
            sizes
            and float(sizes[0]) % 50 == 0
            and not re.search(r"\d{3}", reading.rest.replace(sizes[0], ""))
        ):
            sizes = []
    for code in sizes:
        reading.take(rf"{START}{re.escape(code)}(?!\d)")
    if sizes:
        return sizes
    spaced = reading.take(rf"{START}(\d\d) ?[x-] ?(\d\d?(?:\.\d)?)(?![\d.]|s\b)")
    codes = (f"{match[1]}{'0' * (float(match[2]) < 10)}{float(match[2]):g}" for match in spaced)
    return [code for code in codes if _is_size(code)]


def _is_size(code: str) -> bool:
    if not re.fullmatch(_SIZE_CODE, code) or float(code) % 100 < 1 or float(code) < 500:
        return False
    diameter, height = stator_size_mm(code)
    return height <= 1.8 * diameter


def _could_be_can(code: str) -> bool:
    diameter, height = stator_size_mm(code)
    return height > max(_TALLEST_STATOR_MM, _FLAT * diameter)


def _stator_in_can(code: str) -> str:
    """A rule of thumb from motors sold under both names: 2830 is 2212, 3536 is 2814 and 4225 is 3508."""
    diameter, length = stator_size_mm(code)
    wall, ends = (6, 18) if diameter < 32 else (7, 22) if diameter < 46 else (9, 26)
    return f"{diameter - wall:02.0f}{max(length - ends, 0.3 * length):02.0f}"


def _mismatch(stator: str, mass_g: float) -> float:
    """The factor, 1 or more, between this stator and the usual one for the mass."""
    return math.exp(abs(math.log(stator_volume_mm3(stator) / usual_stator_volume_mm3(mass_g))))


def _stator(reading: Reading, sizes: list[str], kv: float | None, mass_g: float | None) -> str | None:
    stator = reading.only([code for code in sizes if not _could_be_can(code)] or sizes, "size")
    if stator is None:
        return None
    diameter, _ = stator_size_mm(stator)
    if kv and kv < _SLOW_KV and diameter < _NARROW_MM:
        reading.doubts.append(f"{stator} cannot be the stator of a {kv:g} Kv motor, so it was left out.")
        return None
    if _could_be_can(stator):
        inside = _stator_in_can(stator)
        if mass_g is None or _mismatch(inside, mass_g) < _mismatch(stator, mass_g):
            reading.doubts.append(
                f"{stator} looks like the outer size of the can, so the stator was taken as about {inside}."
                + ("" if mass_g else " Add the motor's mass to settle it.")
            )
            stator = inside
    elif stator in _EITHER and mass_g is None:
        reading.doubts.append(
            f"{stator} was taken as the stator, but cheap motors of that name have a far smaller one. "
            "Add the motor's mass to settle it."
        )
    if kv and kv * stator_size_mm(stator)[0] ** 1.5 > _FASTEST:
        raise reading.refusal(f"No {stator} motor has {kv:g} Kv.")
    if mass_g and _mismatch(stator, mass_g) > _MASS_MISMATCH:
        raise reading.refusal(f"No {stator} motor weighs {mass_g:g} g.")
    return stator
