"""What a column's header says of its meaning and unit."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from enum import IntEnum
from functools import lru_cache

from catalog.readers.formats.sheet import Cell, cell_text
from catalog.readers.quantities import MEASURED, NAMES, UNITS
from catalog.readers.vocabulary import (
    COEFFICIENT_WORDS,
    KNOWN_WORDS,
    ORDINARY_WORDS,
    OTHER_WORDS,
    SHAFT_POWER_WORDS,
    SPELLABLE,
    STEMS,
    SYMBOLS,
    TELLING_UNITS,
    UNIT_SPELLINGS,
    WEAK_WORDS,
    WORDS,
    fold,
)

_LONGEST_HEADER = 80
_BRACKETS = re.compile(r"[(\[{【]([^()\[\]{}【】]*)[)\]}】]")
_ALPHABETIC = re.compile(r"[^\W\d_\u3040-\u9fff]+")
_CLOCK = re.compile(r"t[ _/]?[(\[]?m?s(?:ec)?[)\]]?", re.IGNORECASE)
_COEFFICIENTS = {"thrust": "ct", "power": "cp"}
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
    return UNIT_SPELLINGS.get(re.sub(r"[^\w%/]|_", "", fold(text)))


def names_measurements(cells: Sequence[Cell]) -> bool:
    """Whether a row could be the header of a test or of a propeller's coefficients."""
    return len({recognise(cell_text(cell)).meaning for cell in cells} & {*MEASURED, "ct", "cp"}) >= 2


def makes_a_test(meanings: Iterable[str | None]) -> bool:
    """Whether columns of these meanings hold the least that a test needs."""
    found = set(meanings)
    return "thrust" in found and not found.isdisjoint(("current", "power"))


def mentioned(header: str) -> set[str]:
    """The measurements that a header speaks of, even if it is none of them, as "Peak current" does."""
    words = [word.replace("erpm", "rpm") for word in words_of(header[:_LONGEST_HEADER])]
    return {WORDS[word] for word in words if word in WORDS}.intersection(MEASURED)


def qualifier(header: str) -> str:
    """What a header says besides its quantity and unit: "10x4.5" of "Thrust 10x4.5 (g)"."""
    name = split_unit(unicodedata.normalize("NFKC", header[:_LONGEST_HEADER]))[0]
    rest = _ALPHABETIC.sub(lambda word: "" if _meaning(words_of(word[0]))[0] in MEASURED else word[0], name)
    return " ".join(re.sub(r"[()\[\]_,:@]|(?<!\w)-|-(?!\w)", " ", rest).split())


def recognise(header: str, cell_unit: str | None = None) -> Sense:
    """`cell_unit` is the unit typed in the column's first cell, which can settle a terse header."""
    return _recognise(header, cell_unit) if len(header) <= _LONGEST_HEADER else Sense()


@lru_cache(maxsize=4096)
def _recognise(header: str, cell_unit: str | None) -> Sense:
    name, unit, odd_unit = split_unit(unicodedata.normalize("NFKC", header))
    if _CLOCK.fullmatch(header):
        return Sense("time")
    words = [word for word in words_of(name) if word not in ORDINARY_WORDS]
    meaning, certainty = _meaning(words)
    shown = unit or cell_unit or ""
    if certainty == Certainty.MISSPELT and shown in TELLING_UNITS and TELLING_UNITS[shown] != meaning:
        meaning = None
    # "Tension" is a voltage in French and a force in English.
    for word in words:
        if WORDS.get(word) == meaning != WEAK_WORDS.get(word, meaning):
            if shown in UNITS[WEAK_WORDS[word]]:
                meaning = WEAK_WORDS[word]
            certainty = Certainty.HINTED
    if unit == "speed" and meaning in (None, "rpm", "voltage"):
        return Sense("airspeed")
    if unit == "%" and meaning == "motor" and len(words) == 1:
        return Sense("throttle", unit, Certainty.HINTED)
    if meaning == "ignore" or (meaning == "power" and SHAFT_POWER_WORDS.intersection(words)):
        return Sense("ignore")
    if meaning == "diameter" and "motor" in words:
        return Sense("ignore")
    if meaning not in MEASURED and meaning not in ("time", "kv", "ct", "cp") and shown in TELLING_UNITS:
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


def split_unit(header: str) -> tuple[str, str | None, bool]:
    """The header without its unit, the unit, and whether a bracket held something else instead."""
    brackets = list(_BRACKETS.finditer(header))
    for bracket in reversed(brackets):
        if unit := unit_named(bracket[1]):
            return f"{header[: bracket.start()]} {header[bracket.end() :]}", unit, False
    # Without brackets the unit ends the header: "thrust_g", "Torque N·m", "Current/A", "thrustG", "拉力g".
    for start in re.finditer(r"^|(?<=[\s_/,.:-])|(?=%)|(?<=[a-z]{3})(?=[A-Z])|(?<=[\u4e00-\u9fff])", header):
        unit = unit_named(header[start.start() :].strip("/"))
        if unit and (unit != "in" or _meaning(words_of(header))[0] not in MEASURED):
            lone_letter = start.start() == 0 and header.lower() in ("n", "g", "m")
            return (header, None, False) if lone_letter else (header[: start.start()], unit, False)
    if header.startswith("%"):
        return header[1:], "%", False
    return header, None, any(not _meaning(words_of(bracket[1]))[0] for bracket in brackets)


def words_of(text: str) -> list[str]:
    """The words of a header as the vocabulary holds them. camelCase and compounds are taken apart."""
    text = re.sub(r"(?<![^\W_])([cC])[_ ]([tTpP])(?![^\W\d_])", r"\1\2", text)
    parts = (
        [word] if fold(word) in KNOWN_WORDS else re.split(r"(?<=[a-z])(?=[A-Z])", word)
        for word in _ALPHABETIC.findall(text)
    )
    words = [fold(part) for split in parts for part in split]
    unknown = " ".join([_ALPHABETIC.sub("", text), *(word for word in words if word not in KNOWN_WORDS)])
    stems = [stem for stem in STEMS if stem in unknown]
    return [*words, *stems] or re.findall(r"[^\W\d_]+", text)


def _meaning(words: list[str]) -> tuple[str | None, Certainty]:
    if "advance" in words:
        return "airspeed", Certainty.NAMED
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
    named, misspelt = ([WORDS[word] for word in WORDS if word in found] for found in (words, mended))
    if COEFFICIENT_WORDS.intersection(words + mended):
        of = next(iter(named + misspelt), "")
        return (of if of in ("ct", "cp") else _COEFFICIENTS.get(of, "ignore")), Certainty.NAMED
    hinted = [meaning for word, meaning in WEAK_WORDS.items() if word in words]
    # A word as it is spelt comes before a repaired one, but "Motor curent" and "Motor force" are no motors.
    if named and named[0] in MEASURED:
        return named[0], Certainty.NAMED
    if misspelt and (not named or (misspelt[0] in MEASURED and named[0] in (*NAMES, "cells"))):
        return misspelt[0], Certainty.MISSPELT
    if named and not (hinted and hinted[0] in MEASURED and named[0] in ("motor", "propeller")):
        return named[0], Certainty.NAMED
    if hinted:
        return hinted[0], Certainty.HINTED
    return SYMBOLS.get(words[0]) if len(words) == 1 else None, Certainty.HINTED


@lru_cache(maxsize=4096)
def _respelt(word: str) -> list[str]:
    if len(word) < 4 or word in KNOWN_WORDS:
        return []
    return get_close_matches(word, [known for known in SPELLABLE if known[0] == word[0]], n=1, cutoff=0.8)
