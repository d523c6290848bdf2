"""Telling a remark from a title. A size or a voltage in a remark is not that of the table below it."""

import re

from catalog.readers.vocabulary import (
    KNOWN_WORDS,
    NOTE_WORDS,
    REMARK_WORDS,
    TITLE_WORDS,
    UNIT_SPELLINGS,
    fold,
)

_LONGEST_TITLE = 100
_MOST_STRAY_WORDS = 4
_NOTE = re.compile(rf"(?:{'|'.join(sorted(NOTE_WORDS))})(?![a-zа-я])")
_RESULT = re.compile(r"\d{3}\s?(?:gf?|grams|г)\b|\d\s?(?:kgf?|rpm)\b")
_WORD = re.compile(r"(?<![\w.-])[^\W\d_]+(?![\w-]|\.\s?\d)")


def is_note(line: str) -> bool:
    """Whether a line begins with a word such as "Note"."""
    return _NOTE.match(fold(line).lstrip("([*_ ")) is not None


def stray_words(line: str) -> int:
    """How many words in lower case are not usual in a title like "Test of a 2212 with a 10x4.5 propeller"."""
    words = (fold(word) for word in _WORD.findall(line) if word.islower())
    return sum(not (word in TITLE_WORDS or word in KNOWN_WORDS or word in UNIT_SPELLINGS) for word in words)


def is_remark(line: str, is_heading: bool = False) -> bool:
    """Whether a line is a note, an aside in brackets, a sentence, or a report of some other result."""
    if is_note(line) or len(line) > _LONGEST_TITLE:
        return True
    if is_heading:
        return False
    words = _WORD.findall(line)
    plain = sum(word.islower() for word in words)
    return (
        line.endswith((".", "!", "?", "。"))
        or (line.startswith(("(", "（")) and plain > 1)
        or stray_words(line) > _MOST_STRAY_WORDS
        or (plain > 0 and _RESULT.search(line) is not None)
        or not REMARK_WORDS.isdisjoint(map(fold, words))
    )
