"""Lines from a serial monitor, in which each figure has its label: `Thrust: 480 g | Current: 3.1 A`."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from catalog.readers.errors import ReadError
from catalog.readers.formats.sheet import Cell, Row, Sheet
from catalog.readers.headers import recognise, unit_named
from catalog.readers.limits import check_shape
from catalog.readers.numbers import is_figure
from catalog.readers.quantities import MEASURED
from catalog.readers.records import Notice

_SAMPLE_LINES = 2_000
_LONGEST_LINE = 1_000
_STAMP = re.compile(r"\s*\[?(?:\d{4}-\d\d-\d\d[ T])?(\d{1,2}:\d\d:\d\d(?:[.,]\d+)?)\]?\s*(?:->|[>|,;:-])?")
_BETWEEN = re.compile(r"\s*(?:[|;\t]|(?<!\d),|,(?!\d)|\s[/-]\s)[\s|;,]*")
_FIGURE = re.compile(r"(?<![\w.,(\[/-])[-+−]?(?:\d+(?:[.,]\d+)*|\.\d+)(?:[eE][-+]?\d+)?")
_MARK = re.compile("[:=：]+")
_SPACED = re.compile(r"([^\W\d_]|[)\]]) +([-+]?\d)")
_TAG = re.compile(r"^\s*(?:\[[^\]]*\]\s*)+")  # such as [INFO]
_TRIM = " \t>{}'\"#*"


def is_labelled(text: str) -> bool:
    """Whether more lines are labelled readings than are rows of a table."""
    labelled = bare = 0
    for line, pairs in islice(_lines(text), _SAMPLE_LINES):
        if any(is_figure(value) for value in pairs.values()):
            labelled += len(pairs) > 1 or _is_measured(next(iter(pairs)), next(iter(pairs.values())))
        else:
            bare += len(_FIGURE.findall(re.sub("[,;|]", " ", line[:_LONGEST_LINE]))) > 1
    return labelled > max(bare, 1) and len(_repeated(text, _SAMPLE_LINES)) > 1


def read_labelled(text: str, notices: list[Notice]) -> Sheet:
    """A header of the labels, and a row for each reading. Other lines stay as text."""
    check_shape(max(text.count("\n"), text.count("\r")))
    labels = _repeated(text, None)
    check_shape(1, len(labels))
    return Sheet(_rows(text, labels, notices))


def _lines(text: str) -> Iterator[tuple[str, dict[str, str]]]:
    """Each line with its labels and values. A label is spelt as it first was, whatever its case."""
    spellings: dict[str, str] = {}
    for match in re.finditer(r"([^\r\n]*)(?:\r\n|\r|\n|$)", text):
        pairs = _pairs(match[1]).items()
        yield match[1], {spellings.setdefault(label.casefold(), label): value for label, value in pairs}


def _is_measured(label: str, value: str) -> bool:
    return recognise(label, unit_named(_FIGURE.sub("", value))).meaning in MEASURED


def _is_reading(pairs: dict[str, str]) -> bool:
    """A line such as "Motor: 2212" is a title, however often it comes."""
    figures = {label: value for label, value in pairs.items() if is_figure(value)}
    return len(figures) > 1 or any(
        recognise(label).meaning in (None, "ignore", "time", *MEASURED) for label in figures
    )


def _repeated(text: str, most_lines: int | None) -> dict[str, int]:
    """The labels that come more than once, in order, with their counts."""
    counts: Counter[str] = Counter()
    for _, pairs in islice(_lines(text), most_lines):
        counts.update(pairs.keys() if _is_reading(pairs) else ())
    return {label: count for label, count in counts.items() if count > 1}


def _pairs(line: str) -> dict[str, str]:
    """Each label with its value and unit. A time of day in front of several is the reading's time."""
    if len(line) > _LONGEST_LINE:
        return {}
    stamp = _STAMP.match(line)
    line = line[stamp.end() :] if stamp else line
    found = _marked_pairs(line) if _MARK.search(line) else _spaced_pairs(line)
    pairs: dict[str, str] = {}
    for label, value in found:
        label = " ".join(_TAG.sub("", label).strip(_TRIM).split())
        # A label with no value names the program that printed the line.
        if not (label[:1].isalpha() and value.strip(_TRIM)):
            continue
        while label in pairs:  # as for two motors on one line
            label += " "
        pairs[label] = " ".join(value.strip(_TRIM).split())
    return {"Time of day": stamp[1]} | pairs if stamp and len(pairs) > 1 else pairs


def _marked_pairs(line: str) -> list[tuple[str, str]]:
    """Between two colons stand one value and the next label."""
    lead, *pieces = _MARK.split(line)
    if len(_FIGURE.findall(lead.replace(",", " "))) > 1:  # a row of a table, with a remark at its end
        return []
    *before, label = _BETWEEN.split(lead.strip())
    pairs = [("Unlabelled", figure) for figure in before if is_figure(figure)]
    for piece in pieces[:-1]:
        value, following = _value_and_label(piece.strip())
        pairs.append((label, value))
        label = following
    value, *rest = _BETWEEN.split(pieces[-1].strip())
    return [] if sum(map(is_figure, rest)) > 1 else [*pairs, (label, value)]


def _value_and_label(piece: str) -> tuple[str, str]:
    value, *rest = _BETWEEN.split(piece)
    if rest:
        return value, rest[-1]
    words = piece.split()
    if not (words and is_figure(words[0])):
        return " ".join(words[:-1]), " ".join(words[-1:])
    # The word after a figure is its unit if it is one, or if a wider gap sets the next label apart.
    has_unit = len(words) > 2 and (_is_unit(words[1]) or re.match(r"\S+ \S+  ", piece))
    return " ".join(words[: 2 if has_unit else 1]), " ".join(words[2 if has_unit else 1 :])


def _is_unit(word: str) -> bool:
    return unit_named(word) is not None or word in ("s", "ms", "C", "°C", "°F")


def _spaced_pairs(line: str) -> list[tuple[str, str]]:
    """With no colons, as in "Thrust 480 g Current 3.1 A", words and figures have to alternate."""
    marked, count = _SPACED.subn(r"\1: \2", line)
    if not count or count != len(_FIGURE.findall(line)):
        return []
    pairs = _marked_pairs(marked)
    return pairs if sum(recognise(label).meaning in MEASURED for label, _ in pairs) >= min(count, 2) else []


def _rows(text: str, labels: dict[str, int], notices: list[Notice]) -> Iterator[Row]:
    header: list[Cell] = [label.strip() for label in labels]
    for number, reading in _readings(text, labels, notices):
        if isinstance(reading, str):
            yield number, [reading]
            continue
        if header:
            yield number, header
            header = []
        yield number, [reading.get(label, "") for label in labels]


def _readings(
    text: str, labels: dict[str, int], notices: list[Notice]
) -> Iterator[tuple[int, dict[str, str] | str]]:
    """Each reading, or line of text, with its line's number.

    A reading may take several lines, and ends where the labels start again. A throttle on a line of its
    own holds until the next.
    """
    order = {label: place for place, label in enumerate(labels)}
    throttles = {label for label in labels if recognise(label).meaning == "throttle"}
    reading: dict[str, str] = {}
    throttle: dict[str, str] = {}
    start, spread = 0, False
    for number, (line, pairs) in enumerate(_lines(text), 1):
        places = [order[label] for label in pairs if label in order]
        if not places and not re.search(r"[^\W_]", line):
            continue
        if reading and (not places or min(places) <= max(map(order.__getitem__, reading))):
            yield start, throttle | reading
            reading = {}
        if not places:
            yield number, line.strip()
        elif throttles >= pairs.keys() and not reading and min(places) == 0:
            throttle = pairs
        else:
            spread |= bool(reading)
            start = start if reading else number
            reading |= {label: value for label, value in pairs.items() if label in order}
    if reading:
        yield start, throttle | reading
    if spread:
        _check_start(labels, throttle | reading, notices)


def _check_start(labels: dict[str, int], last: dict[str, str], notices: list[Notice]) -> None:
    """A capture that begins in the middle of a reading would pair each figure with the next reading's."""
    first = next(iter(labels))
    usual = [label for label, count in labels.items() if count > max(labels.values()) / 2]
    if first not in usual or recognise(first).meaning in ("throttle", "time"):
        return
    if any(label not in last and recognise(label).meaning in MEASURED for label in usual):
        raise ReadError(
            f"Each reading takes several lines, and it is not clear that “{first}” is the first of them. "
            "Remove the incomplete reading at the start or the end."
        )
    notices.append(Notice("lines_joined", f"Each reading was taken to begin at the line with “{first}”."))
