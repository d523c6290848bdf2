"""CSV, pasted cells, Markdown, and columns set apart by spaces."""

import csv
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from catalog.readers.errors import ReadError
from catalog.readers.formats.sheet import Cell, Row, Sheet
from catalog.readers.headers import names_measurements
from catalog.readers.limits import MAX_COLUMNS, check_shape
from catalog.readers.numbers import is_number

WIDE_SPACE = "  "
_SEPARATORS = ("|", "\t", ";", ",", WIDE_SPACE, " ")
_SAMPLE_CHARS = 200_000
_SAMPLE_ROWS = 1_000
_RULE = re.compile(r"[\s|:+=-]*")
_MARKUP = re.compile(r"\*\*|__|`|</?(?:b|strong|em|i|sub|sup)>")
# A word or number, with the bracket or percent sign that follows it.
_WORD = re.compile(r'"[^"]{0,80}"|\S+(?:\s(?:\([^()]{0,20}\)|\[[^\[\]]{0,20}\]|%(?!\S)))?')


def read_delimited(text: str) -> Sheet:
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    check_shape(text.count("\n") + (not text.endswith("\n")))
    separator = _separator(text[:_SAMPLE_CHARS])
    return Sheet(_rows(text, separator), separator=separator)


def _separator(sample: str) -> str:
    """The first that gives a header with numbers under it; failing that, the one that frees most numbers."""
    numbers = dict.fromkeys(_SEPARATORS, 0)
    for separator in _SEPARATORS:
        header_width = 0
        with suppress(ReadError):
            for _, cells in islice(_rows(sample, separator), _SAMPLE_ROWS):
                count = sum(map(is_number, cells))
                if count >= 2 and header_width and (separator.strip(" ") or len(cells) == header_width):
                    return separator
                if count >= 2:
                    numbers[separator] += count
                elif len(cells) > 1 and names_measurements(cells):
                    header_width = len(cells)
    return max(numbers, key=lambda separator: numbers[separator])


def _lines(text: str, separator: str) -> Iterator[str]:
    for match in re.finditer(r"[^\n]*\n|[^\n]+", text):
        line = match[0]
        if len(line) > MAX_COLUMNS and separator.strip(" "):
            check_shape(1, line.count(separator))
        yield line


def _rows(text: str, separator: str) -> Iterator[Row]:
    if separator in "\t;,":
        yield from _quoted_rows(text, separator)
        return
    for number, line in enumerate(_lines(text, separator), 1):
        if not _RULE.fullmatch(line):
            cells = (
                _markdown_cells(line.strip()) if separator == "|" else _spaced_cells(line.strip(), separator)
            )
            check_shape(1, len(cells))
            yield number, cells


def _markdown_cells(line: str) -> list[Cell]:
    line = re.sub(r"<br\s?/?>|&nbsp;", " ", _MARKUP.sub("", line))
    cells = (cell.strip() for cell in re.split(r"(?<!\\)\|", line.removeprefix("|").removesuffix("|")))
    return [cell.strip("*_").replace("\\", "") for cell in cells]


def _spaced_cells(line: str, separator: str) -> list[Cell]:
    line = line.lstrip("#% ")
    if separator == WIDE_SPACE:
        return list(re.split(r"\s{2,}|\t", line, maxsplit=MAX_COLUMNS))
    return [word[0].strip('"') for word in islice(_WORD.finditer(line), MAX_COLUMNS + 1)]


def _quoted_rows(text: str, separator: str) -> Iterator[Row]:
    reader = csv.reader(_lines(text, separator), delimiter=separator, skipinitialspace=True)
    number = 1
    try:
        for cells in reader:
            if reader.line_num > number:
                _refuse_open_quote(cells, number, separator)
            yield number, list(map(str.strip, cells))
            number = reader.line_num + 1
    except csv.Error:
        raise ReadError(
            f"Row {number} has a cell that is too long, or a quote that is never closed."
        ) from None


def _refuse_open_quote(cells: list[str], number: int, separator: str) -> None:
    """A cell may span lines, but one that holds whole rows has swallowed them."""
    for column, cell in enumerate(cells, 1):
        if any(sum(map(is_number, line.split(separator))) >= 2 for line in cell.split("\n")[1:]):
            raise ReadError(f"Row {number}, column {column} opens a quote that is never closed.")
