"""Cutting a table into its tests, and naming the parts of each."""

import unicodedata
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
from catalog.readers.tables import Table

LONGEST_TYPED_TEST = 100  # rows; anything longer came from a logger
_OTHER_SUPPLY = 0.12  # one cell more or fewer changes the voltage by more than this, up to 8S
_DITTO = {'"', "”", "〃", "同上"}
_LONGEST_NAME = 200
_MOST_CELLS = 48


@dataclass(frozen=True)
class Block:
    """The rows of one test, and what the table and the text above it say of its parts."""

    rows: slice
    caption: Caption
    diameter_in: float | None
    pitch_in: float | None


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
    starts = _starts(table, figures, texts)
    check_test_count(len(starts))
    carried = {meaning: carry_down(values) for meaning, values in figures.values.items()}
    names: dict[str, str] = {}
    caption = Caption()
    for start, stop in pairwise([*starts, len(table.row_numbers)]):
        rows = slice(start, stop)
        caption = table.captions.get(start, caption)
        for meaning, column in texts.items():
            if given := Counter(filter(None, column[rows])):
                names[meaning] = _whole_name(given) if meaning in NAMES else given.most_common(1)[0][0]
        stated = {
            meaning: float(values[stop - 1]) for meaning, values in carried.items() if values[stop - 1] > 0
        }
        supply = cell_text(figures.sources["voltage"].cells[start]) if "voltage" in figures.sources else ""
        yield Block(
            rows, _caption(caption, names, stated, supply), stated.get("diameter"), stated.get("pitch")
        )


def _whole_name(given: Counter[str]) -> str:
    """A name may run over several rows. Of a part that is spelt in several ways, the usual way is kept."""
    spellings = {_plain(text): text for text, _ in reversed(given.most_common())}
    return " ".join(spellings[part] for part in dict.fromkeys(map(_plain, given)))[:_LONGEST_NAME]


def _caption(above: Caption, names: dict[str, str], stated: dict[str, float], supply: str) -> Caption:
    # A column such as "Motor KV" may hold the whole name.
    motor = names.get("motor") or (names.get("kv") if "kv" not in stated else None) or above.motor
    maker = names.get("maker", "")
    if motor and maker.casefold() not in motor.casefold():
        motor = f"{maker} {motor}"
    count = names.get("cells", "").upper()
    cells = cells_in(count) or cells_in(f"{count}S") or cells_in(supply) or above.cells
    return replace(
        above,
        motor=motor,
        propeller=names.get("propeller") or above.propeller,
        kv=stated.get("kv") or kv_in(names.get("kv", "")) or kv_in(motor or "") or above.kv,
        cells=cells if cells and cells <= _MOST_CELLS else None,
        air_density=stated.get("density") or above.air_density,
    )


def _starts(table: Table, figures: Figures, texts: dict[str, list[str]]) -> list[int]:
    values = figures.values
    effort = _effort(values)
    steps = np.nan_to_num(np.diff(effort, prepend=effort[0]))
    if np.count_nonzero(steps < 0) > 2 * np.count_nonzero(steps > 0):  # listed from full throttle down
        effort, steps = -effort, -steps

    starts = {0} | {row for (_, before), (row, now) in pairwise(table.captions.items()) if now != before}
    for meaning, column in texts.items():
        if meaning != "cells":
            starts |= _renamed(column, steps)
    voltage = values.get("voltage", np.full(len(steps), np.nan))
    if "time" not in figures.sources and is_continued(~np.isnan(voltage)):
        starts |= set(np.flatnonzero(~np.isnan(voltage) & (steps < 0)).tolist())
    check_test_count(len(starts))

    logged = "time" in figures.sources or figures.pulses
    thrust, voltage = np.abs(values["thrust"]), carry_down(voltage)
    for start, stop in pairwise([*sorted(starts), len(steps)]):
        is_log = logged or stop - start > LONGEST_TYPED_TEST
        sweep = start
        for row in _restarts(effort, steps, start, stop):
            other_supply = abs(voltage[row] - voltage[sweep]) > _OTHER_SUPPLY * voltage[sweep]
            # Thrust has to turn back too, or the step is only a slip in one cell.
            turns = not (thrust[row] - thrust[row - 1]) * np.sign(effort[row - 1] + effort[row]) > 0
            if turns and (not is_log or (other_supply and "time" not in figures.sources)):
                starts.add(row)
            sweep = row
    return sorted(starts)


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


def _restarts(effort: Array, steps: Array, start: int, stop: int) -> Iterator[int]:
    """Rows where a sweep begins again: the effort falls by most of what it had climbed."""
    sweep = start
    lowest = effort[start]
    for row in (start + np.flatnonzero(steps[start:stop] < 0)).tolist():
        lowest = np.fmin(lowest, effort[sweep])
        climbed = effort[row - 1] - lowest
        rises_on = row + 1 < stop and steps[row + 1] >= 0
        if row - sweep >= 2 and steps[row - 1] >= 0 and rises_on and -steps[row] > climbed / 2 > 0:
            sweep, lowest = row, effort[row]
            yield row
