"""The words and unit spellings by which columns are known, gathered from the files in `languages/`."""

import tomllib
import unicodedata
from collections.abc import Iterable
from importlib.resources import files
from typing import Any

_SHORTEST_STEM = 5  # letters; a shorter word, such as "gas", turns up inside too many others


def fold(text: str) -> str:
    """Text in lower case and without accents, which is how the words are held."""
    letters = unicodedata.normalize("NFKD", text.casefold())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def _index(groups: Iterable[tuple[str, str]]) -> dict[str, str]:
    return {fold(word): key for key, words in groups for word in words.split()}


def _load() -> list[dict[str, Any]]:
    """English comes first, because its file sets the order of the meanings."""
    found = (file for file in files("catalog.readers").joinpath("languages").iterdir() if file.is_file())
    ordered = sorted(found, key=lambda file: (file.name != "en.toml", file.name))
    return [tomllib.loads(f.read_text(encoding="utf-8-sig")) for f in ordered if f.name.endswith(".toml")]


_LANGUAGES = _load()


def _table(name: str, languages: Iterable[dict[str, Any]] = _LANGUAGES) -> dict[str, str]:
    """Each word of that table with its key, in the order of the keys."""
    groups = [group for language in languages for group in language.get(name, {}).items()]
    keys = [key for key, _ in groups]
    return _index(sorted(groups, key=lambda group: keys.index(group[0])))


def _list(name: str, languages: Iterable[dict[str, Any]] = _LANGUAGES) -> frozenset[str]:
    return frozenset(fold(word) for language in languages for word in language.get(name, "").split())


def _header_words(languages: list[dict[str, Any]]) -> frozenset[str]:
    lists = (_list(name, languages) for name in ("other", "coefficient", "shaft"))
    return frozenset(_table("words", languages)).union(_table("weak_words", languages), *lists)


def spellings(meaning: str) -> list[str]:
    """The words for a meaning, with and without their accents."""
    words = [word for language in _LANGUAGES for word in language["words"].get(meaning, "").split()]
    return sorted({*words, *map(fold, words)})


# Where a header has words of several meanings, the earlier one here wins: "motor speed" is a speed.
WORDS = _table("words")
# These count only where no other column has the meaning.
WEAK_WORDS = _table("weak_words")
# A header with one of these is a rating, a derived figure or another sensor, whatever else it says.
OTHER_WORDS = _list("other")
COEFFICIENT_WORDS = _list("coefficient")
SHAFT_POWER_WORDS = _list("shaft")
NAMING_WORDS = _list("naming")
SUMMARY_WORDS = _list("summary")
NOTE_WORDS = _list("note")
TITLE_WORDS = _list("title")
REMARK_WORDS = _list("remark")
ORDINARY_WORDS = _list("ordinary")
KNOWN_WORDS = _header_words(_LANGUAGES) | ORDINARY_WORDS
# Words that count inside longer ones: Strom in Motorstrom, and any Chinese word.
STEMS = tuple(
    word
    for word in sorted(_header_words([language for language in _LANGUAGES if language.get("compounds")]))
    if len(word) >= _SHORTEST_STEM or unicodedata.east_asian_width(word[0]) == "W"
)
# The words that a misspelt one may be taken for.
SPELLABLE = tuple(
    word
    for word in (
        *_table("words", [language for language in _LANGUAGES if language.get("spelling_repair")]),
        "efficiency",
        "temperature",
        "coefficient",
    )
    if len(word) >= _SHORTEST_STEM
)
# Spellings, without punctuation, of the units in quantities.UNITS.
UNIT_SPELLINGS = _table("units")

SYMBOLS = _index({"voltage": "u v", "current": "i a", "power": "p w", "cells": "s", "airspeed": "j"}.items())
# Units that by themselves say what a column is. Grams do not: they may be a mass.
TELLING_UNITS = {
    unit: meaning
    for meaning, units in {
        "thrust": "N kgf lbf",
        "throttle": "us",
        "voltage": "V mV",
        "current": "A mA",
        "power": "W kW",
        "rpm": "rpm krpm",
        "torque": "Nm Ncm",
    }.items()
    for unit in units.split()
}
