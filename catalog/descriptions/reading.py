"""What every reader shares: one spelling of the text, and taking figures out of it one by one."""

import re
import unicodedata
from collections.abc import Iterable
from typing import TypeVar

T = TypeVar("T")

LONGEST_TEXT = 250
DIGITS = r"(?:\d+(?:\.\d+)?)"
# A whole number or decimal, never the tail of one. Letters may come before it, as in MN4014.
START = r"(?<!\d)(?<!\d\.)"
NUMBER = rf"{START}({DIGITS})"
WORD_END = r"(?![a-z])"
INCHES = r'(?:"|-?\s*(?:inches|inch|in)(?![a-wyz]))'
AMPS = rf"\s*-?(?:amperes?|amps?|a){WORD_END}"
COUNT_WORDS = {"one": 1, "two": 2, "three": 3, "four": 4, "five": 5, "six": 6, "eight": 8}

_GRAMS = {"kg": 1000, "oz": 28.349523125, "lb": 453.59237, "lbs": 453.59237}
_MASS = rf"(?<![a-z]){NUMBER}\s*(kg|oz|lbs?|grams?|gms?|gr|g){WORD_END}"
_SIGNS = str.maketrans(
    {**dict.fromkeys("×✕*", "x"), **dict.fromkeys("″“”", '"'), **dict.fromkeys("‐‑–—−~", "-"), "’": "'"}
)


def plain(text: str) -> str:
    """Lower case, with one sign each for times, inches and dash, and numbers as `16000` and `4.5`."""
    text = unicodedata.normalize("NFKC", text.translate(_SIGNS)).casefold().replace("''", '"')
    text = re.sub(r"\d", lambda digit: str(int(digit[0])), text)  # other scripts' digits
    text = re.sub(rf"{START}([1-9]\d?),(\d{{3}})(?!\d)", r"\1\2", " ".join(text.split()))
    text = re.sub(rf"{START}([1-9]\d?)(?:\.| (?=000))(\d{{3}})(?= ?(?:mah|kv))", r"\1\2", text)
    # A comma before a count of cells or blades separates two figures; any other between digits is a point.
    text = re.sub(rf"{START}(\d{{1,3}}),(\d\d?)(?!\d|\.\d|-\d+s|[ -]?(?:[sc]\b|s\d|blad))", r"\1.\2", text)
    text = re.sub(rf"{START}(\d{{4}}),(\d)(?![\d.]|-\d+s|[ -]?(?:s\b|blad))", r"\1.\2", text)
    return re.sub(r"(?<![\w.])\.(?=\d)", "0.", text)


def listed(*phrases: object) -> str:
    """The phrases that are not empty, with commas between."""
    return ", ".join(str(phrase) for phrase in phrases if phrase)


class Reading:
    """A text being read. What has been taken is blanked, so no digits are read as two figures."""

    def __init__(self, text: str, example: str) -> None:
        self.example = example
        self.doubts: list[str] = []
        if len(text) > LONGEST_TEXT:
            raise self.refusal("That is too long.")
        self.rest = plain(text)[: 2 * LONGEST_TEXT]
        if re.match(r"-\d", self.rest):
            raise self.refusal("A figure cannot be negative.")

    def refusal(self, why: str) -> ValueError:
        return ValueError(f"{why} Write it like {self.example}.")

    def take(self, pattern: str) -> list[re.Match[str]]:
        """Every match of the pattern, removed from the text."""
        found = list(re.finditer(pattern, self.rest))
        self.rest = re.sub(pattern, " ; ", self.rest)
        return found

    def take_numbers(self, pattern: str) -> list[float]:
        """The first group of every match, removed from the text."""
        return [float(match[1]) for match in self.take(pattern)]

    def take_bare_numbers(self) -> list[float]:
        """Numbers that have no unit and are no part of a word."""
        return self.take_numbers(rf"(?<!\w){NUMBER}(?!\w|\.\d)")

    def take_mass_g(self, low: float, high: float) -> float | None:
        """A mass, but not a thrust or a load that is given in grams."""
        self.take(rf"{_MASS}\s*(?:of )?(?:max )?(?:thrust|pull|payload|lift|auw)")
        self.take(rf"(?:thrust|pull|payload|lifts?|auw)\s*(?:of|:)?\s*{_MASS}")
        masses = [round(float(match[1]) * _GRAMS.get(match[2], 1), 2) for match in self.take(_MASS)]
        return self.within(self.only(masses, "mass"), low, high, "A mass of {} g")

    def only(self, values: Iterable[T], what: str) -> T | None:
        """The one value that the text gives, however often it does."""
        distinct = list(dict.fromkeys(values))
        if len(distinct) > 1:
            shown = " and ".join(f"{v:g}" if isinstance(v, float) else str(v) for v in distinct[:2])
            raise self.refusal(f"That gives more than one {what}: {shown}.")
        return distinct[0] if distinct else None

    def within(self, value: float | None, low: float, high: float, phrase: str) -> float | None:
        """The value, if it is possible. `phrase` has a place for it: `A mass of {} g`."""
        if value is not None and not low <= value <= high:
            raise self.refusal(f"{phrase.format(f'{value:g}')} is not possible here ({low:g} to {high:g}).")
        return value

    def count(self, value: float | None, low: int, high: int, phrase: str) -> int | None:
        """As `within`, for a whole number."""
        if value is None:
            return None
        self.within(value, low, high, phrase)
        if value % 1:
            raise self.refusal(f"{phrase.format(f'{value:g}')} is not a whole number.")
        return int(value)

    def leave_unread(self, numbers: Iterable[float]) -> None:
        if unread := listed(*(f"{number:g}" for number in numbers)):
            self.doubts.append(f"It is not clear what {unread} stands for, so it was left out.")
