"""What a column's header says of its meaning and unit."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from enum import IntEnum
from functools import lru_cache

from catalog.readers.formats.sheet import Cell, cell_text
from catalog.readers.quantities import MEASURED, UNITS
from catalog.readers.vocabulary import (
    OTHER_WORDS,
    SHAFT_POWER_WORDS,
    SYMBOLS,
    TELLING_UNITS,
    UNIT_SPELLINGS,
    WEAK_WORDS,
    WORDS,
)

_LONGEST_HEADER = 80
_BRACKETS = re.compile(r"[(\[{【]([^()\[\]{}【】]*)[)\]}】]")
_SPELLABLE = [word for word in (*WORDS, "efficiency", "temperature") if word.isascii() and len(word) >= 5]
_CHINESE = [word for word in (*WORDS, *WEAK_WORDS, *OTHER_WORDS, *SHAFT_POWER_WORDS) if not word.isascii()]
_THRUST_SYMBOLS = {"t", "f", "fz", "th", "thr"}


class Certainty(IntEnum):
    HINTED = 1
    MISSPELT = 2
    NAMED = 3
    ANSWERED = 4


@dataclass(frozen=True)
class Sense:
    """`meaning` is None if the header is not understood. `odd_unit` marks a bracket with no known unit."""

    meaning: str | None = None
    unit: str | None = None
    certainty: Certainty = Certainty.NAMED
    odd_unit: bool = False


@lru_cache(maxsize=1024)
def unit_named(text: str) -> str | None:
    return UNIT_SPELLINGS.get(re.sub(r"[^\w%/]|_", "", unicodedata.normalize("NFKC", text).lower()))


def names_measurements(cells: Sequence[Cell]) -> bool:
    """Whether a row could be the header of a test or of a propeller's coefficients."""
    return len({recognise(cell_text(cell)).meaning for cell in cells} & {*MEASURED, "ct", "cp"}) >= 2


def recognise(header: str, cell_unit: str | None = None) -> Sense:
    """`cell_unit` is the unit typed in the column's first cell, which can settle a terse header."""
    return _recognise(header, cell_unit) if len(header) <= _LONGEST_HEADER else Sense()


@lru_cache(maxsize=4096)
def _recognise(header: str, cell_unit: str | None) -> Sense:
    name, unit, odd_unit = _split_unit(unicodedata.normalize("NFKC", header))
    words = _words(name)
    meaning, certainty = _meaning(words)
    if meaning == "ignore" or (meaning == "power" and SHAFT_POWER_WORDS.intersection(words)):
        return Sense("ignore")
    if meaning == "diameter" and "motor" in words:
        return Sense("ignore")
    shown = unit or cell_unit or ""
    if meaning not in MEASURED and meaning not in ("time", "kv") and shown in TELLING_UNITS:
        told = TELLING_UNITS[shown]
        return Sense(
            told, unit, Certainty.HINTED if words and SYMBOLS.get(words[0]) != told else Certainty.NAMED
        )
    if meaning is None:
        terse = _THRUST_SYMBOLS.issuperset(words)
        if terse and shown == "%":
            return Sense("throttle", unit, Certainty.HINTED)
        if terse and shown in UNITS["thrust"]:
            return Sense("thrust", unit, Certainty.HINTED)
        return Sense("ignore") if unit == "other" else Sense(None, unit)
    if meaning in MEASURED and unit and unit not in UNITS[meaning]:
        # Stands label their command "Power (%)", "Speed (%)" or "Thrust (%)".
        return Sense("throttle", unit, Certainty.HINTED) if unit in ("%", "us") else Sense("ignore")
    if unit in UNITS[meaning] and meaning in MEASURED and certainty == Certainty.HINTED:
        certainty = Certainty.NAMED if "servo" not in words else certainty  # a stand's spare outputs
    return Sense(meaning, unit if unit in UNITS[meaning] else None, certainty, odd_unit)


def _split_unit(header: str) -> tuple[str, str | None, bool]:
    """The header without its unit, the unit, and whether a bracket held something else instead."""
    brackets = list(_BRACKETS.finditer(header))
    for bracket in reversed(brackets):
        if unit := unit_named(bracket[1]):
            return f"{header[: bracket.start()]} {header[bracket.end() :]}", unit, False
    # Without brackets the unit ends the header: "thrust_g", "Torque N·m", "Current/A", "thrustG", "拉力g".
    for start in re.finditer(r"^|(?<=[\s_/,.:-])|(?=%)|(?<=[a-z]{3})(?=[A-Z])|(?<=[\u4e00-\u9fff])", header):
        unit = unit_named(header[start.start() :].strip("/"))
        if unit and (unit != "in" or _meaning(_words(header))[0] not in MEASURED):
            lone_letter = start.start() == 0 and header.lower() in ("n", "g", "m")
            return (header, None, False) if lone_letter else (header[: start.start()], unit, False)
    if header.startswith("%"):
        return header[1:], "%", False
    return header, None, any(not _meaning(_words(bracket[1]))[0] for bracket in brackets)


def _words(text: str) -> list[str]:
    whole = re.findall(r"[A-Za-z]+", text)
    parts = (
        [word]
        if word.lower() in WORDS or word.lower() in OTHER_WORDS
        else re.split(r"(?<=[a-z])(?=[A-Z])", word)
        for word in whole
    )
    words = [part.lower() for split in parts for part in split] + [word for word in _CHINESE if word in text]
    return words or re.findall(r"[^\W\d_]+", text)


def _meaning(words: list[str]) -> tuple[str | None, Certainty]:
    if OTHER_WORDS.intersection(words):
        return "ignore", Certainty.NAMED
    if "loadcell" in words or ("load" in words and "cell" in words):
        return ("torque" if "torque" in words else "thrust"), Certainty.HINTED
    if "air" in words and "speed" in words:
        return "airspeed", Certainty.NAMED
    if "kv" in words and not {"type", "model"}.intersection(words):
        return "kv", Certainty.NAMED
    mended = [match for word in words for match in _respelt(word)]
    if OTHER_WORDS.intersection(mended):
        return "ignore", Certainty.NAMED
    named = [word for word in WORDS if word in words or word in mended]
    hinted = [meaning for word, meaning in WEAK_WORDS.items() if word in words]
    # "Motor force" is a force, not a motor.
    if named and not (hinted and hinted[0] in MEASURED and WORDS[named[0]] in ("motor", "propeller")):
        return WORDS[named[0]], Certainty.NAMED if named[0] in words else Certainty.MISSPELT
    if hinted:
        return hinted[0], Certainty.HINTED
    return SYMBOLS.get(words[0]) if len(words) == 1 else None, Certainty.HINTED


@lru_cache(maxsize=4096)
def _respelt(word: str) -> list[str]:
    if len(word) < 4 or word in WORDS or word in WEAK_WORDS:
        return []
    return get_close_matches(word, [known for known in _SPELLABLE if known[0] == word[0]], n=1, cutoff=0.8)
