"""HTML tables, and Excel's 2003 XML. Shops serve both under the name `.xls`."""

import re
from html.parser import HTMLParser
from itertools import islice

from catalog.readers.errors import ReadError
from catalog.readers.formats.sheet import Cell, Row, Sheet
from catalog.readers.limits import MAX_ROWS, check_shape

_ROW_TAG = re.compile(r"<(?:tr|row)[\s>]", re.IGNORECASE)
_DOCUMENT = re.compile(r"\s*<\?xml", re.IGNORECASE)
_MARKDOWN_RULE = re.compile(r"---:? ?\| ?:?---")
_HEADINGS = {f"h{level}": "#" * level + " " for level in range(1, 7)}
_BREAKS = {"p", "div", "br", "li", "caption", "title", *_HEADINGS}
_CELLS = {"td", "th", "cell"}
_ROWS = {"tr", "row"}
_HIDDEN = {"script", "style"}


def is_markup(text: str) -> bool:
    return bool(_ROW_TAG.search(text) or _DOCUMENT.match(text)) and not _MARKDOWN_RULE.search(text)


def read_markup(text: str) -> Sheet:
    """Rows are numbered as a spreadsheet shows them: each table row and each paragraph is one."""
    check_shape(sum(1 for _ in islice(_ROW_TAG.finditer(text), MAX_ROWS + 1)))
    if not _ROW_TAG.search(text):
        raise ReadError("This is XML with no table of rows and cells. Give the test as CSV or JSON.")
    parser = _Tables()
    try:
        # What follows the last tag is cut off: an unfinished tag makes the parser's time quadratic.
        parser.feed(text[: text.rfind(">") + 1])
    except (AssertionError, ValueError):
        raise ReadError(f"The HTML is damaged at line {parser.getpos()[0]}.") from None
    parser.end_row()
    return Sheet(parser.rows)


def _count(value: str | None, default: int) -> int:
    return int(value) if value and re.fullmatch(r"[0-9]{1,6}", value) else default


class _Tables(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.rows: list[Row] = []
        self._cells: list[Cell] | None = None
        self._column: int | None = None
        self._text: list[str] = []
        self._covered_until: dict[int, int] = {}  # column -> the last row that a rowspan covers
        self._width = 1
        self._hidden = False

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self._hidden = tag in _HIDDEN
        if tag in _ROWS:
            self.end_row()
            self._cells = []
        elif tag in _CELLS:
            self._start_cell(dict(attrs))
        elif tag == "table":
            self.end_row()
            self._covered_until.clear()
        elif tag in _BREAKS:
            self._break()
            self._text.append(_HEADINGS.get(tag, "") if self._cells is None else "")

    def handle_endtag(self, tag: str) -> None:
        self._hidden = False
        if tag in _CELLS and self._cells is not None:
            self._end_cell()
        elif tag in _ROWS or tag == "table":
            self.end_row()
        elif tag in _BREAKS:
            self._break()

    def handle_data(self, data: str) -> None:
        if not self._hidden:
            self._text.append(data)

    def _take_text(self) -> str:
        text, self._text = " ".join("".join(self._text).split()), []
        return text

    def _break(self) -> None:
        if self._cells is None:
            self.end_row()
        else:
            self._text.append(" ")

    def _start_cell(self, attrs: dict[str, str | None]) -> None:
        if self._cells is None:
            self.end_row()
            self._cells = []
        self._end_cell()
        row = len(self.rows) + 1
        column = max(len(self._cells), _count(attrs.get("ss:index"), 1) - 1)
        while self._covered_until.get(column, 0) >= row:
            column += 1
        end = column + max(1, _count(attrs.get("colspan"), 1 + _count(attrs.get("ss:mergeacross"), 0)))
        self._width = max(self._width, end)
        check_shape(row, self._width)
        last_row = row + _count(attrs.get("rowspan"), 1) - 1
        self._covered_until.update(dict.fromkeys(range(column, end), last_row))
        self._cells += [""] * (end - len(self._cells))
        self._column = column

    def _end_cell(self) -> None:
        text = self._take_text()
        if self._cells is not None and self._column is not None:
            self._cells[self._column] = text
        self._column = None

    def end_row(self) -> None:
        if self._cells is not None:
            self._end_cell()
            self.rows.append((len(self.rows) + 1, self._cells))
        elif text := self._take_text():
            self.rows.append((len(self.rows) + 1, [text]))
        self._cells = None
        check_shape(len(self.rows))
