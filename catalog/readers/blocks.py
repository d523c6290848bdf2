"""Cutting a table into its tests, and naming the parts of each."""

import re
import unicodedata
from bisect import bisect_right
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from catalog.propulsion.units import Array
from catalog.readers.columns import Figures
from catalog.readers.formats.sheet import cell_text
from catalog.readers.labels import Caption, cells_in, kv_in
from catalog.readers.limits import check_test_count
from catalog.readers.numbers import is_blank
from catalog.readers.quantities import NAMES
from catalog.readers.samples import known_median
from catalog.readers.supplies import alternate, by_supply
from catalog.readers.tables import Table

LONGEST_TYPED_TEST = 100  # rows; anything longer came from a logger
_OTHER_SUPPLY = 0.12  # one cell more or fewer changes the voltage by more than this, up to 8S
_DITTO = {'"', "”", "〃", "同上"}
_LONGEST_NAME = 200
_MOST_CELLS = 48
CELL_V = (3.0, 4.4)  # from an empty cell to a full LiHV cell
_LOADED_CELL_V = 3.3  # through most of a sweep; a full 3S pack is not a 4S pack near empty


@dataclass(frozen=True)
class Block:
    """The rows of one test, and what the table and the text above it say of its parts.

    `only` lists the test's rows where those of another test lie among them.
    """

    rows: slice
    caption: Caption
    diameter_in: float | None
    pitch_in: float | None
    only: Array | None = None

    @property
    def indices(self) -> Array:
        return np.arange(self.rows.start, self.rows.stop) if self.only is None else self.only


def is_continued(filled: Array) -> bool:
    """Whether a column gives its value once for a block of rows, as merged cells do."""
    return bool(filled.mean() <= 0.5)


def carry_down(values: Array) -> Array:
    return values[np.maximum.accumulate(np.where(np.isnan(values), 0, np.arange(len(values))))]


def find_blocks(table: Table, figures: Figures) -> Iterator[Block]:
    texts = {
        meaning: [
            "" if is_blank(cell) or cell in _DITTO else cell_text(cell)[:_LONGEST_NAME]
            for cell in column.cells
        ]
        for meaning, column in figures.sources.items()
        if meaning in (*NAMES, "kv", "cells", "diameter", "pitch")
    }
    carried = {meaning: carry_down(values) for meaning, values in figures.values.items()}
    captioned = sorted(table.captions)
    names: dict[str, str] = {}
    for count, (rows, shares_caption) in enumerate(_tests(table, figures, texts), 1):
        check_test_count(count)
        first, last = int(rows[0]), int(rows[-1])
        above = table.captions[captioned[bisect_right(captioned, first) - 1]] if captioned else Caption()
        for meaning, column in texts.items():
            if given := Counter(filter(None, (column[row] for row in rows))):
                names[meaning] = _whole_name(given) if meaning in NAMES else given.most_common(1)[0][0]
        stated = {meaning: float(values[last]) for meaning, values in carried.items() if values[last] > 0}
        supply = cell_text(figures.sources["voltage"].cells[first]) if "voltage" in figures.sources else ""
        caption = _caption(above, names, stated, supply)
        if shares_caption and caption.cells and "voltage" in carried:
            cell_v = known_median(carried["voltage"][rows]) / caption.cells
            caption = (
                replace(caption, cells=None) if cell_v < _LOADED_CELL_V or cell_v > CELL_V[1] else caption
            )
        only = None if len(rows) == last + 1 - first else rows
        yield Block(slice(first, last + 1), caption, stated.get("diameter"), stated.get("pitch"), only)


def _whole_name(given: Counter[str]) -> str:
    """A name may run over several rows. Of a part that is spelt in several ways, the usual way is kept."""
    spellings = {_plain(text): text for text, _ in reversed(given.most_common())}
    return " ".join(spellings[part] for part in dict.fromkeys(map(_plain, given)))[:_LONGEST_NAME]


def _caption(above: Caption, names: dict[str, str], stated: dict[str, float], supply: str) -> Caption:
    # A column such as "Motor KV" may hold the whole name.
    # One or two digits number a motor, and do not name it.
    named = None if re.fullmatch(r"\d\d?", names.get("motor", "")) else names.get("motor")
    motor = named or (names.get("kv") if "kv" not in stated else None) or above.motor
    maker = names.get("maker", "")
    if motor and maker.casefold() not in motor.casefold():
        motor = f"{maker} {motor}"
    cells = _cell_count(names.get("cells", "")) or cells_in(supply) or above.cells
    return replace(
        above,
        motor=motor,
        propeller=names.get("propeller") or above.propeller,
        kv=stated.get("kv") or kv_in(names.get("kv", "")) or kv_in(motor or "") or above.kv,
        cells=cells if cells and cells <= _MOST_CELLS else None,
        air_density=stated.get("density") or above.air_density,
    )


def _cell_count(text: str) -> int | None:
    return cells_in(text.upper()) or cells_in(f"{text}S")


def _tests(table: Table, figures: Figures, texts: dict[str, list[str]]) -> Iterator[tuple[Array, bool]]:
    """The row indices of each test, and whether its parts were tested on another supply in the same rows."""
    values = figures.values
    effort, thrust = _effort(values), np.abs(values["thrust"])
    given = _voltage(values)
    voltage = carry_down(given)
    # A row at rest may stand above the row that gives its block's voltage.
    running_v = np.where(effort > 0, voltage, given)
    counts = {text: _cell_count(text) or np.nan for text in set(texts.get("cells", [""]))}
    cells = carry_down(np.array([counts[text] for text in texts.get("cells", [""] * len(effort))]))
    timed = "time" in figures.sources

    def supplies(rows: Array) -> Array:
        return by_supply(running_v[rows], effort[rows], cells[rows])

    def sweeps(rows: Array) -> list[Array]:
        is_log = timed or figures.pulses or len(rows) > LONGEST_TYPED_TEST
        return (
            [rows]
            if timed
            else np.split(rows, _sweep_starts(effort[rows], thrust[rows], voltage[rows], is_log))
        )

    for start, stop in pairwise([*_named_starts(table, figures, texts, effort), len(effort)]):
        rows = np.arange(start, stop)
        mixed = supplies(rows)
        parts = _apart(rows, mixed) if alternate(mixed) else [rows]
        tests = [test for part in parts for sweep in sweeps(part) for test in _apart(sweep, supplies(sweep))]
        for test in sorted(tests, key=lambda test: test[0]):
            yield test, bool(mixed.any())


def _apart(rows: Array, groups: Array) -> list[Array]:
    return [rows[groups == group] for group in np.unique(groups)]


def _voltage(values: dict[str, Array]) -> Array:
    """As measured, or else from watts and amps where the amps have enough digits for it."""
    unknown = np.full(len(values["thrust"]), np.nan)
    amps = values.get("current", unknown)
    derived = values.get("power", unknown) / np.where(amps >= 1, amps, np.nan)
    return values.get("voltage", unknown if np.isnan(derived).any() else derived)


def _rising(effort: Array) -> tuple[Array, Array]:
    """The effort and its steps, turned over for a table that is listed from full throttle down."""
    steps = np.nan_to_num(np.diff(effort, prepend=effort[0]))
    falls = np.count_nonzero(steps < 0) > 2 * np.count_nonzero(steps > 0)
    return (-effort, -steps) if falls else (effort, steps)


def _named_starts(table: Table, figures: Figures, texts: dict[str, list[str]], effort: Array) -> list[int]:
    """Rows where the table, or the text between its rows, names other parts or another supply."""
    _, steps = _rising(effort)
    starts = {0} | {row for (_, before), (row, now) in pairwise(table.captions.items()) if now != before}
    for meaning, column in texts.items():
        if meaning != "cells":
            starts |= _renamed(column, steps)
    voltage = figures.values.get("voltage", np.full(len(steps), np.nan))
    if "time" not in figures.sources and is_continued(~np.isnan(voltage)):
        starts |= set(np.flatnonzero(~np.isnan(voltage) & (steps < 0)).tolist())
    check_test_count(len(starts))
    return sorted(starts)


def _sweep_starts(effort: Array, thrust: Array, voltage: Array, is_log: bool) -> list[int]:
    """Rows where the next test begins. A logger repeats its sweep within one test, on one supply."""
    effort, steps = _rising(effort)
    starts, sweep = [], 0
    for row in _restarts(effort, steps):
        other_supply = abs(voltage[row] - voltage[sweep]) > _OTHER_SUPPLY * voltage[sweep]
        # Thrust has to turn back too, or the step is only a slip in one cell.
        turns = not (thrust[row] - thrust[row - 1]) * np.sign(effort[row - 1] + effort[row]) > 0
        if turns and (not is_log or other_supply):
            starts.append(row)
        sweep = row
    return starts


def _effort(values: dict[str, Array]) -> Array:
    """What rises through a sweep: the throttle, or else the load."""
    load = carry_down(np.abs(values["current"] if "current" in values else values["power"]))
    throttle = values.get("throttle")
    if throttle is None or np.isnan(throttle).mean() > 0.5:
        return load
    # A row without a throttle goes with the rows below it if the load has just dropped.
    dropped = np.diff(load, prepend=load[0]) < 0
    return np.where(dropped, carry_down(throttle[::-1])[::-1], carry_down(throttle))


def _plain(name: str) -> str:
    """A name without the differences that retyping it brings."""
    return unicodedata.normalize("NFKC", name).casefold().replace(" ", "").strip(".,;")


def _renamed(column: list[str], steps: Array) -> set[int]:
    """Rows where a part's name changes, or where a name given once a block is given again."""
    continued = is_continued(np.array(list(map(bool, column))))
    given = [(row, text) for row, text in enumerate(column) if text]
    if continued:
        return {row for row, _ in given if steps[row] < 0}
    return {row for (_, before), (row, text) in pairwise(given) if _plain(text) != _plain(before)}


def _restarts(effort: Array, steps: Array) -> Iterator[int]:
    """Rows where a sweep begins again: the effort falls by most of what it had climbed."""
    sweep, lowest = 0, effort[0]
    for row in np.flatnonzero(steps < 0).tolist():
        lowest = np.fmin(lowest, effort[sweep])
        climbed = effort[row - 1] - lowest
        rises_on = row + 1 < len(steps) and steps[row + 1] >= 0
        if row - sweep >= 2 and steps[row - 1] >= 0 and rises_on and -steps[row] > climbed / 2 > 0:
            sweep, lowest = row, effort[row]
            yield row
