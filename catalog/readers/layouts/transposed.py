"""Tables with the quantities down the side and a column for each point."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise, zip_longest

from catalog.readers.errors import ReadError
from catalog.readers.formats.sheet import Cell, Row, Sheet, cell_text, place
from catalog.readers.headers import makes_a_test, names_measurements, recognise, unit_named
from catalog.readers.numbers import is_blank, is_number, parse_number
from catalog.readers.quantities import NAMES
from catalog.readers.records import Notice

_SPACES = (" ", "  ")
_MOST_QUANTITIES = 200
_FEWEST_IN_ORDER = 3  # rows and points that show the layout where the labels are not known


def turn_upright(sheet: Sheet, notices: list[Notice]) -> Sheet:
    """The sheet with each such table turned. Its rows then bear the numbers of the file's columns."""
    return replace(sheet, rows=_rows(sheet, notices))


def _rows(sheet: Sheet, notices: list[Notice]) -> Iterator[Row]:
    run: list[Row] = []
    sparse: list[Row] = []  # rows with one figure or none, which are part of a table only if it goes on
    under_header = False

    def end_run() -> Iterator[Row]:
        yield from _turned(sheet, run, notices) if _is_transposed(run, under_header) else run
        yield from sparse
        run.clear()
        sparse.clear()

    for row in sheet.rows:
        cells = row[1]
        if not any(cell != "" for cell in cells):
            continue
        if _is_labelled(cells, under_header):
            if run and (len(run) + len(sparse) > _MOST_QUANTITIES or _label(cells) == _label(run[0][1])):
                yield from end_run()
            run += [*sparse, row]
            sparse.clear()
        elif run and sheet.separator not in _SPACES and _is_sparse(cells):
            sparse.append(row)
        else:
            if run:
                yield from end_run()
            if not under_header and not any(map(is_number, cells)):
                under_header = names_measurements(cells)
            yield row
    yield from end_run()


def _is_sparse(cells: list[Cell]) -> bool:
    label, *rest = (cell for cell in cells if cell != "")
    return (
        bool(rest)
        and not is_number(label)
        and all(is_blank(cell) or is_number(cell) or unit_named(str(cell)) for cell in rest)
        and sum(map(is_number, rest)) < 2
        and recognise(cell_text(label)).meaning not in NAMES
    )


def _first_figure(cells: list[Cell]) -> int:
    return next((index for index, cell in enumerate(cells) if is_number(cell)), len(cells))


def _label(cells: list[Cell]) -> str:
    """The text before the figures. A unit may have a cell of its own, and percentages need no label."""
    start = _first_figure(cells)
    words = [cell_text(cell) for cell in cells[:start] if not is_blank(cell)]
    if len(words) > 1 and unit_named(words[-1]):
        words[-1] = f"({words[-1].strip('()[]')})"
    if not words and all(str(cell).endswith("%") for cell in cells[start:] if cell != ""):
        return "Throttle"
    return " ".join(words)


def _is_names(cells: list[Cell]) -> bool:
    """A row such as Propeller, 9x4.5, 9x4.5, 10x4.5, 10x4.5."""
    label, *names = (cell_text(cell) for cell in cells if cell != "")
    return (
        len(names) > 1
        and recognise(label).meaning in NAMES
        and not label.endswith(":")
        and not any(recognise(name).meaning for name in names)
    )


def _is_labelled(cells: list[Cell], under_header: bool) -> bool:
    first = next(cell for cell in cells if cell != "")
    # Nearly every row of a long log ends here.
    if not isinstance(first, str) or not (first[0].isalpha() or first.endswith("%")):
        return False
    if sum(map(is_number, cells)) < 2:
        return not under_header and _is_names(cells)
    label = _label(cells)
    return bool(label) and (not under_header or recognise(label).meaning is not None)


def _is_transposed(run: list[Row], under_header: bool) -> bool:
    labels = [_label(cells) for _, cells in run]
    if makes_a_test(recognise(label).meaning for label in labels):
        return True
    if under_header:
        return False
    return names_measurements(labels) or (
        len(set(labels)) >= _FEWEST_IN_ORDER and all(_is_in_order(cells) for _, cells in run)
    )


def _is_in_order(cells: list[Cell]) -> bool:
    figures = [parse_number(cell, ".")[0] for cell in cells if is_number(cell)]
    steps = [after - before for before, after in pairwise(figures)]
    return len(figures) >= _FEWEST_IN_ORDER and (min(steps) >= 0 or max(steps) <= 0)


def _turned(sheet: Sheet, run: list[Row], notices: list[Notice]) -> Iterator[Row]:
    start = min(_first_figure(cells) for _, cells in run)
    spaced = sheet.separator in _SPACES
    lines: list[list[Cell]] = []
    for number, cells in run:
        if any(map(is_number, cells)):
            # Spaces cannot mark an empty cell, and they split a label of several words.
            figures = cells[_first_figure(cells) if spaced else start :]
            lines.append([_label(cells), *figures])
        elif spaced:
            yield number, cells
        else:
            lines.append([next(cell for cell in cells if cell != ""), *cells[start:]])
    if spaced and len({len(line) for line in lines}) > 1:
        where = place(sheet.name, run[0][0], run[-1][0])
        raise ReadError(f"{where}: these lines have different numbers of values, which cannot be paired.")
    message = (
        f"{place(sheet.name, run[0][0], run[-1][0])} have their quantities down the side. The table was "
        "turned, so the rows that messages name are its columns."
    )
    notices.append(Notice("transposed", message))
    for number, cells_across in enumerate(zip_longest(*lines, fillvalue=""), start):
        yield number, list(cells_across)
