"""A table's columns as figures in SI units, or the questions that stand in the way."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field

import numpy as np

from catalog.propulsion.units import Array
from catalog.readers import throttle
from catalog.readers.answers import MAX_VOLTAGE_V, Answers
from catalog.readers.errors import DoubtError, Question, ReadError
from catalog.readers.formats.sheet import cell_text
from catalog.readers.headers import Certainty, unit_named
from catalog.readers.name_columns import holds_readings
from catalog.readers.numbers import (
    AmbiguousNumberError,
    decimal_marks,
    is_blank,
    is_figure,
    parse_number,
)
from catalog.readers.quantities import IDLE_PULSE_US, MEASURED, NAMES, UNITS, choices
from catalog.readers.records import Notice
from catalog.readers.samples import known_median
from catalog.readers.tables import Column, Table

# Near full power, rotors give 1.2 to 25 g/W. An ounce is 28 grams, so no other unit fits that range.
GRAMS_PER_WATT = (1.2, 25.0)
MOTOR_EFFICIENCY = (0.3, 1.0)
# rpm × √(thrust in N) of a rotor with CT 0.1 whose tips move at 50 m/s, a third of what is usual.
_SLOWEST_PACE = 5300
_MAX_CURRENT_A = 1000
_MARK_SAMPLE = 2_000
_SHOWN_SAMPLES = 5
_ESSENTIAL = ("thrust", "current", "voltage", "power")
_FIGURES = (*MEASURED, "kv", "diameter", "pitch", "density", "airspeed", "ct", "cp")


@dataclass
class Figures:
    """`values` has an array for each meaning that the table has, with NaN for an empty or unreadable cell.

    `pulses` says that the throttle is a command to an ESC. `thrust_unit_n` is the thrust column's unit.
    """

    values: dict[str, Array] = field(default_factory=dict)
    sources: dict[str, Column] = field(default_factory=dict)
    notices: list[Notice] = field(default_factory=list)
    pulses: bool = False
    thrust_unit_n: float = 1.0


@dataclass(frozen=True)
class _Parsed:
    """`factors` converts the cells that carry their own unit, and is NaN for the others."""

    column: Column
    numbers: Array
    factors: Array

    @property
    def bare(self) -> Array:
        return self.numbers[np.isnan(self.factors) & ~np.isnan(self.numbers)]


def ask_about(
    table: Table, column: Column, text: str, *meanings: str, suggested: str | None = None
) -> Question:
    """The question is keyed by the header where that is unique, so that one reply serves every sheet."""
    headers = [other.header.casefold() for other in table.columns]
    unique = column.header and not column.header.isdigit() and headers.count(column.header.casefold()) == 1
    filled = [cell_text(cell)[:40] for cell in column.cells or column.samples if not is_blank(cell)]
    samples = tuple(filled[:: max(1, len(filled) // _SHOWN_SAMPLES)][:_SHOWN_SAMPLES])
    return Question(
        f"column:{column.header if unique else column.position}",
        f"{table.where}, {column}, with values such as {'; '.join(samples)}: {text}",
        samples,
        choices(*(meanings or (*MEASURED, "time")), "ignore"),
        suggested,
    )


def unknown_columns(table: Table) -> list[Column]:
    """Columns of numbers whose meaning neither the header nor the user gave."""
    return [c for c in table.columns if c.sense.meaning is None and any(map(is_figure, c.samples))]


def read_figures(table: Table, answers: Answers) -> Figures:
    figures = Figures()
    chosen: dict[str, _Parsed] = {}
    marks = decimal_marks(
        cell for column in table.columns if column.sense.meaning in _FIGURES for cell in _spread(column)
    )
    for meaning in _FIGURES:
        columns = [column for column in table.columns if column.sense.meaning == meaning]
        parsed = [_parse(table, column, _mark(table, column, marks, answers)) for column in columns]
        if best := _choose(table, meaning, parsed):
            chosen[meaning] = best
            figures.sources[meaning] = best.column
            figures.notices += _outranked(table, meaning, best, parsed)
    # In this order each unit that is not stated can be judged from the figures before it.
    for meaning in ("voltage", "current", "power", "thrust", "rpm", *_FIGURES):
        if meaning in chosen and meaning not in figures.values:
            _convert(table, meaning, chosen[meaning], figures)
    for meaning in (*NAMES, "cells", "time"):
        columns = [c for c in table.columns if c.sense.meaning == meaning and not all(map(is_blank, c.cells))]
        for column in columns[:]:
            if meaning != "time" and holds_readings(column, _load_share(figures, len(column.cells))):
                columns.remove(column)
                message = f"{table.where}: {column} holds readings, and was not taken to name a part."
                figures.notices.append(Notice("column_unused", message))
        if columns:
            figures.sources[meaning] = max(columns, key=lambda column: column.sense.certainty)
    return figures


def _load_share(figures: Figures, rows: int) -> Array:
    """Each row's current, or else power, as a share of the greatest."""
    load = np.abs(figures.values.get("current", figures.values.get("power", np.zeros(rows))))
    return load / (np.nanmax(load, initial=0) or 1)


def _outranked(table: Table, meaning: str, best: _Parsed, rivals: list[_Parsed]) -> list[Notice]:
    """A warning for each other column of the same measurement that has other figures."""
    return [
        Notice(
            "column_unused", f"{table.where}: the {meaning} was read from {best.column}, not {rival.column}."
        )
        for rival in rivals
        if meaning in MEASURED and np.nan_to_num(rival.numbers).any() and not _agree(meaning, best, rival)
    ]


def _spread(column: Column) -> Iterable[str | float]:
    return column.cells[:: 1 + len(column.cells) // _MARK_SAMPLE]


def _mark(table: Table, column: Column, table_marks: set[str], answers: Answers) -> str | None:
    marks = decimal_marks(_spread(column))
    if not marks:
        marks = table_marks or ({"."} if table.separator == "," else set())
        # After 480 and 790, a 1,120 is hardly 1.12, whatever the other columns do.
        if any(isinstance(cell, str) and re.fullmatch(r"-?[1-9]\d\d", cell) for cell in _spread(column)):
            marks = {mark for mark in marks if not any(mark in str(cell) for cell in _spread(column))}
    return answers.decimal or (next(iter(marks)) if len(marks) == 1 else None)


def _parse(table: Table, column: Column, mark: str | None) -> _Parsed:
    units = UNITS[column.sense.meaning or ""]
    numbers, factors = np.full((2, len(column.cells)), np.nan)
    for index, cell in enumerate(column.cells):
        try:
            number, unit = parse_number(cell, mark)
        except AmbiguousNumberError:
            text = f"{table.at(index, column)}: “{cell}” can be read two ways. Which mark is decimal?"
            marks = (("point", "Point, as in 1,234.5"), ("comma", "Comma, as in 1.234,5"))
            raise DoubtError([Question("decimal", text, (str(cell),), marks)]) from None
        if unit and units:
            known = unit_named(unit)
            if known not in units:
                continue
            factors[index] = units[known]
            number -= IDLE_PULSE_US * (known == "us")
        numbers[index] = number
    return _Parsed(column, numbers, factors)


def _choose(table: Table, meaning: str, rivals: list[_Parsed]) -> _Parsed | None:
    """One column for the meaning. Stands log unconnected sensors as zeros, so live columns come first."""

    def rank(parsed: _Parsed) -> tuple[bool, bool, Certainty, bool]:
        sense, live = parsed.column.sense, bool(np.nan_to_num(parsed.numbers).any())
        return parsed.column.is_answered, live, sense.certainty, not sense.odd_unit

    if meaning not in ("thrust", "rpm"):
        rivals = [parsed for parsed in rivals if not np.isnan(parsed.numbers).all()]
    if not rivals:
        return None
    top = max(map(rank, rivals))
    first, *others = best = [parsed for parsed in rivals if rank(parsed) == top]
    if meaning == "rpm":
        # An optical probe needs no pole count, but may miss its marker on many rows.
        return max(
            best, key=lambda p: np.count_nonzero(p.numbers > 0) * (1 + ("optical" in p.column.header.lower()))
        )
    if meaning in _ESSENTIAL and not all(_agree(meaning, first, other) for other in others):
        if meaning == "power" and any(column.sense.meaning == "current" for column in table.columns):
            return first
        text = f"several columns look like {meaning} and they differ. Name one, and ignore the others."
        raise DoubtError(ask_about(table, parsed.column, text, meaning) for parsed in best)
    return first


def _agree(meaning: str, *pair: _Parsed) -> bool:
    one, other = (p.numbers * UNITS[meaning].get(p.column.sense.unit or "", 1) for p in pair)
    return not np.any(np.abs(one - other) > 0.03 * np.nanmax(np.abs(one), initial=0))


def _convert(table: Table, meaning: str, parsed: _Parsed, figures: Figures) -> None:
    column, sense = parsed.column, parsed.column.sense
    if np.isnan(parsed.numbers).all() and meaning == "thrust":
        raise ReadError(
            f"{table.at(0, column)}: “{cell_text(column.cells[0])[:40]}” is not a thrust, nor is any below."
        )
    if meaning in MEASURED and sense.certainty < Certainty.NAMED:
        figures.notices.append(Notice("column_assumed", f"{table.where}: {column} was read as {meaning}."))
    if meaning == "throttle":
        _convert_throttle(table, parsed, figures)
        return
    if not UNITS[meaning] or not parsed.bare.size:
        figures.values[meaning] = parsed.numbers * np.nan_to_num(parsed.factors, nan=1)
        if meaning == "thrust":
            figures.thrust_unit_n = known_median(parsed.factors)
        return
    unit = _unit(table, meaning, parsed, figures)
    if unit is None:
        message = (
            f"{table.where}: {column} was left out, because its unit is not clear. Name the unit to use it."
        )
        figures.notices.append(Notice("column_unused", message))
        return
    figures.values[meaning] = parsed.numbers * np.nan_to_num(parsed.factors, nan=UNITS[meaning][unit])
    if meaning == "thrust":
        figures.thrust_unit_n = UNITS[meaning][unit]


def _convert_throttle(table: Table, parsed: _Parsed, figures: Figures) -> None:
    column, is_bare = parsed.column, np.isnan(parsed.factors)
    scale = column.sense.unit if column.is_answered else None
    if scale is None:
        commands = np.where(is_bare, parsed.numbers, np.nan)
        load = _load_share(figures, len(commands))
        scale = throttle.scale_of(column.header, column.sense.unit, commands, load)
        if scale is None:
            text = "on what scale is this throttle? A range such as 1100-1900 can be given too."
            raise DoubtError([ask_about(table, column, text, "throttle")])
        if scale not in ("%", "fraction", "us"):
            low, high = throttle.scale_ends(scale) or (0, 0)
            message = f"{table.where}: in {column}, {low:g} to {high:g} was read as 0 to 100 % throttle."
            figures.notices.append(Notice("unit_assumed", message))
    figures.pulses = scale not in ("%", "fraction")
    figures.values["throttle"] = np.where(
        is_bare, throttle.to_percent(parsed.numbers, scale), parsed.numbers * parsed.factors
    )


def _unit(table: Table, meaning: str, parsed: _Parsed, figures: Figures) -> str | None:
    """The unit of the cells that carry none. None leaves the column out."""
    column, sense = parsed.column, parsed.column.sense
    if sense.unit:
        return sense.unit
    suggested = None
    if meaning in ("thrust", "torque"):
        fitting = _fitting_units(meaning, parsed.numbers, figures.values)
        sure = "g" if meaning == "thrust" else "Nm"
        unit = sure if sure in fitting and not sense.odd_unit else None
        suggested = f"{meaning}:{fitting[0]}" if len(fitting) == 1 else None
        if unit:
            message = f"{table.where}: {column} states no unit. It was read in {unit}, which fits the power."
            figures.notices.append(Notice("unit_assumed", message))
    elif meaning == "rpm" and _is_too_slow(parsed.bare, figures.values):
        text = "that is slow for such a thrust. What is the unit of this speed?"
        raise DoubtError([ask_about(table, column, text, meaning)])
    else:
        largest = {"voltage": MAX_VOLTAGE_V, "current": _MAX_CURRENT_A, "diameter": 60, "pitch": 60}
        plausible = np.median(parsed.bare) <= largest.get(meaning, np.inf)
        unit = next(iter(UNITS[meaning])) if plausible and not sense.odd_unit else None
    if unit is None and meaning in _ESSENTIAL:
        raise DoubtError(
            [ask_about(table, column, f"what is the unit of this {meaning}?", meaning, suggested=suggested)]
        )
    return unit


def _is_too_slow(speeds: Array, values: dict[str, Array]) -> bool:
    """Whether speeds with no unit are more likely in rad/s or rev/s than in rpm."""
    thrust_n = np.nanmax(np.abs(values.get("thrust", np.zeros(1))), initial=0)
    return bool(0 < np.abs(speeds).max() * np.sqrt(thrust_n) < _SLOWEST_PACE)


def _fitting_units(meaning: str, numbers: Array, values: dict[str, Array]) -> list[str]:
    """The units in which a thrust or torque would suit the electrical power, judged where that is high."""
    unknown = np.full_like(numbers, np.nan)
    watts = np.abs(values.get("power", values.get("voltage", unknown) * values.get("current", unknown)))
    if meaning == "thrust":
        output, (low, high) = np.abs(numbers) / UNITS["thrust"]["g"], GRAMS_PER_WATT
    else:
        output, (low, high) = np.abs(numbers) * values.get("rpm", unknown) * np.pi / 30, MOTOR_EFFICIENCY
    usable = (watts > 0) & (output > 0)
    if not usable.any():
        return []
    usable &= watts >= np.percentile(watts[usable], 75)
    ratio = np.median(output[usable] / watts[usable])
    return [unit for unit, factor in UNITS[meaning].items() if low <= ratio * factor <= high]
