"""Finding the tables in a sheet, among its titles and notes."""

import re
from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import islice, zip_longest

from catalog.readers.answers import Answers
from catalog.readers.errors import ReadError
from catalog.readers.formats.sheet import Cell, Sheet, cell_text, place
from catalog.readers.headers import Certainty, Sense, names_measurements, recognise, unit_named, words_of
from catalog.readers.labels import Caption, Captions
from catalog.readers.limits import check_test_count
from catalog.readers.numbers import is_blank, is_number, parse_number
from catalog.readers.quantities import MEASURED, NAMES
from catalog.readers.remarks import is_remark
from catalog.readers.vocabulary import SUMMARY_WORDS, WEAK_WORDS, fold

_HEADER_REACH = 8  # how many rows of text may stand between a header and its numbers
_SAMPLE_ROWS = 50
_LONGEST_NAME = 60


@dataclass
class Column:
    """`cells` is kept only for a column with a meaning; `samples` holds the first few of any column."""

    position: int
    header: str
    sense: Sense
    cells: list[Cell] = field(default_factory=list)
    samples: list[Cell] = field(default_factory=list)

    def __str__(self) -> str:
        return f"column {self.position}" + (f" (“{self.header[:_LONGEST_NAME]}”)" if self.header else "")

    @property
    def is_answered(self) -> bool:
        return self.sense.certainty == Certainty.ANSWERED

    def is_named_by(self, reference: str) -> bool:
        return (
            reference == str(self.position)
            or " ".join(reference.split()).casefold() == self.header.casefold()
        )


@dataclass
class Table:
    """`captions` maps the index of a row to the facts that hold from there on.

    `notes` maps it to the lines of text just above that row, cell by cell.
    """

    sheet: str
    separator: str
    columns: list[Column]
    has_header: bool
    row_numbers: list[int] = field(default_factory=list)
    captions: dict[int, Caption] = field(default_factory=dict)
    realigned_rows: list[int] = field(default_factory=list)
    notes: dict[int, list[list[str]]] = field(default_factory=dict)

    @property
    def where(self) -> str:
        return place(self.sheet, self.row_numbers[0], self.row_numbers[-1])

    def at(self, index: int, column: Column) -> str:
        return f"{place(self.sheet, self.row_numbers[index])}, {column}"


def find_tables(sheet: Sheet, answers: Answers) -> Iterator[Table]:
    """Every run of rows with numbers, under its header if it has one."""
    captions = Captions()
    captions.read([sheet.name])
    texts: deque[list[str]] = deque()
    body: _Body | None = None
    count = 0
    previous: list[Cell] = []
    for number, cells in sheet.rows:
        if not _is_data(cells, inside_table=body is not None and not texts):
            if not all(map(is_blank, cells)):
                texts.append([cell_text(cell) for cell in cells])
            if len(texts) > _HEADER_REACH:
                captions.read(texts.popleft())
            continue
        if texts or body is None:
            above, headers, below = _split_at_header(list(texts), cells, answers)
            texts.clear()
            # Labels such as 3S and 4S above a header look like a row of figures.
            is_lone = body is not None and not body.table.has_header and len(body.table.row_numbers) < 2
            labels = [[cell_text(cell) for cell in previous]] if is_lone else []
            for label in labels:
                over = zip_longest(headers, label[: len(headers)], fillvalue="")
                headers = [header or ("" if is_number(text) else text) for header, text in over]
            if headers or body is None or is_lone:
                if body:
                    yield body.table
                count += 1
                check_test_count(count)
                body = _Body(sheet, headers, cells, answers)
            notes = above + [note for note in below if not body.take_name(note, cells)]
            body.table.notes[len(body.table.row_numbers)] = labels + notes
            for note in notes:
                captions.read([" ".join(note)] if sheet.separator in (" ", "  ") else note)
            body.table.captions[len(body.table.row_numbers)] = captions.use() if body.is_useful else Caption()
        if not body.is_useful and len(body.table.row_numbers) < _SAMPLE_ROWS:
            captions.read([cell_text(cell) for cell in cells])
        body.add(number, cells)
        previous = cells
    if body:
        yield body.table


def _is_data(cells: list[Cell], inside_table: bool) -> bool:
    first = next(filter(None, cells), "")
    if isinstance(first, str) and first[:1].isalpha() and fold(first).removesuffix(":") in SUMMARY_WORDS:
        return False
    if len(list(islice(filter(is_number, cells), 2))) == 2:
        return True
    return inside_table and len(cells) > 1 and is_number(first)


def _split_at_header(
    texts: list[list[str]], first: list[Cell], answers: Answers
) -> tuple[list[list[str]], list[str], list[list[str]]]:
    """The rows above the best header, that header (one row, or two joined) if any, and the rows below it."""
    candidates = [(slice(i, i + 1), row) for i, row in enumerate(texts)]
    candidates += [
        (slice(i, i + 2), _join(texts[i], texts[i + 1]))
        for i in range(len(texts) - 1)
        if not any(map(is_number, texts[i] + texts[i + 1]))
        and sum(map(bool, texts[i])) > 1
        and len(texts[i + 1]) > 1
    ]

    def merit(candidate: tuple[slice, list[str]]) -> tuple[int, ...]:
        rows, headers = candidate
        senses = [recognise(header) for header in headers]
        meanings = {sense.meaning for sense in senses} - {None, "ignore"}
        units, measured = sum(bool(s.unit) for s in senses), sum(s.meaning in MEASURED for s in senses)
        # A label such as a propeller under each of several thrusts makes them columns of their own.
        labelled = measured if any(texts[rows][-1].count(text) > 1 for text in texts[rows][-1] if text) else 0
        return len(meanings), labelled, units, rows.start - rows.stop, rows.start

    known = [
        (rows, headers)
        for rows, headers in candidates
        if not any(map(is_number, headers)) and _is_known_header(headers, answers)
    ]
    if known:
        rows, headers = max(known, key=merit)
        return texts[: rows.start], headers, texts[rows.stop :]
    # Words above every number make a header too, though of unknown columns.
    last = texts[-1] if texts else []
    over_numbers = [text for text, cell in zip_longest(last, first, fillvalue="") if is_number(cell)]
    if len(last) == len(first) and sum(map(bool, over_numbers)) >= max(2, len(over_numbers) - 1):
        return texts[:-1], last, []
    return [], [], texts


def _is_known_header(headers: list[str], answers: Answers) -> bool:
    answered = {answer.column.casefold() for answer in answers.columns}
    return names_measurements(headers) or any(header.casefold() in answered for header in headers)


def _join(upper: list[str], lower: list[str]) -> list[str]:
    """A name merged over several units or propellers, such as Thrust over g, N and lb, belongs to each."""
    joined, name = [], ""
    for above, below in zip_longest(upper, lower, fillvalue=""):
        is_unit = unit_named(below) is not None
        name = above or (name if is_unit or (below and lower.count(below) > 1) else "")
        joined.append(f"{name} ({below.strip('()[]')})" if name and is_unit else f"{name} {below}".strip())
    return joined


def _column(position: int, header: str, first: Cell, answers: Answers) -> Column:
    column = Column(position, header, recognise(header, unit_named(parse_number(first, ".")[1])))
    for answer in answers.columns:
        if column.is_named_by(answer.column):
            unit = answer.unit or (column.sense.unit if column.sense.meaning == answer.meaning else None)
            column.sense = Sense(answer.meaning, unit, Certainty.ANSWERED)
    # Numbers under a bare "Motor" or "Prop" are a name, but words under "Size" or "Battery" are no figure.
    if column.sense.meaning == "diameter" and not (is_number(first) or is_blank(first)):
        column.sense = replace(column.sense, meaning="propeller" if "prop" in header.lower() else None)
    return column


def _settle_tension(columns: list[Column]) -> None:
    """A "Tension" with no unit is a voltage in French, but a thrust where another column is the voltage."""
    voltages = [column for column in columns if column.sense.meaning == "voltage"]
    if len(voltages) > 1 and not any(column.sense.meaning == "thrust" for column in columns):
        for column in voltages:
            weak = {WEAK_WORDS.get(word) for word in words_of(column.header)}
            if "thrust" in weak and column.sense == replace(
                column.sense, unit=None, certainty=Certainty.HINTED
            ):
                column.sense = replace(column.sense, meaning="thrust")


def _is_percent(cell: Cell) -> bool:
    return isinstance(cell, str) and cell.endswith("%")


class _Body:
    """A table while its rows are being added."""

    def __init__(self, sheet: Sheet, headers: list[str], first: list[Cell], answers: Answers) -> None:
        self._width = len(headers or first)
        self._first = first + [""] * (self._width - len(first))
        names = headers or [""] * self._width
        columns = [_column(i + 1, name, self._first[i], answers) for i, name in enumerate(names)]
        _settle_tension(columns)
        self.table = Table(sheet.name, sheet.separator, columns, _is_known_header(headers, answers))
        self._kept = [column for column in columns if column.sense.meaning not in (None, "ignore")]
        self._measured = [column.position - 1 for column in columns if column.sense.meaning in MEASURED]
        self._names: dict[int, str] = {}
        self.is_useful = any(column.sense.meaning in ("thrust", "ct") for column in columns)

    def take_name(self, note: list[str], following: list[Cell]) -> bool:
        """A part's name on a row of its own, in its column, belongs to the next row if that has none."""
        names = {index: text for index, text in enumerate(note) if text}
        for index, text in names.items():
            in_name_column = index < self._width and self.table.columns[index].sense.meaning in NAMES
            is_free = index < len(following) and following[index] == ""
            if (
                not (in_name_column and is_free)
                or len(text) > _LONGEST_NAME
                or re.search("[:：]", text)
                or is_remark(text)
            ):
                return False
        self._names |= names
        return True

    def add(self, number: int, cells: list[Cell]) -> None:
        if len(cells) != self._width:
            cells = self._fit(number, cells)
        while self._names:
            index, name = self._names.popitem()
            cells[index] = name
        if len(self.table.row_numbers) < _SAMPLE_ROWS:
            for column, cell in zip(self.table.columns, cells, strict=False):
                column.samples.append(cell)
        self.table.row_numbers.append(number)
        for column in self._kept:
            column.cells.append(cells[column.position - 1])

    def _fit(self, number: int, cells: list[Cell]) -> list[Cell]:
        separator = self.table.separator
        if self.is_useful and separator:
            shift = self._shift(cells)
            spills = any(map(is_number, cells[self._width :]))
            # Spaces cannot mark an empty cell, and a decimal comma can pass for a separator.
            if shift is None or (spills and separator in (",", "|", " ", "  ")):
                raise ReadError(
                    f"{place(self.table.sheet, number)} has {len(cells)} cells where the table has "
                    f"{self._width} columns, so its values cannot be matched to them. Mend or remove the row."
                )
            if shift:
                self.table.realigned_rows.append(number)
                cells = [""] * shift + cells
        return cells + [""] * (self._width - len(cells))

    def _shift(self, cells: list[Cell]) -> int | None:
        """How many merged cells a row copied from a web page lost at its start. None if unclear."""
        missing = self._width - len(cells)
        if missing < 0 or not self._measured:
            return 0
        here, above = (
            next((i for i, cell in enumerate(row) if _is_percent(cell)), None) for row in (cells, self._first)
        )
        if here is not None and above is not None and 0 < above - here <= missing:
            return above - here if above - here + len(cells) > self._measured[-1] else None
        if self._first[0] and not is_number(self._first[0]) and is_number(cells[0]) and self._measured[0] > 0:
            # It lost a name at its start. If a merged cell may end the row too, it could fit either way.
            return missing if self._measured[-1] == self._width - 1 else None
        return None if self.table.separator in (" ", "  ") else 0
