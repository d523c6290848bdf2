"""A sheet's cells as checked values. The starter files and the workbook both come this way."""

import math
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from difflib import get_close_matches
from typing import Any

from django.core.exceptions import ValidationError
from django.db import models

from catalog.models.base import check_range
from catalog.readers.formats.sheet import Cell, Sheet, cell_text, place
from catalog.readers.numbers import AmbiguousNumberError, parse_number
from catalog.tables import Field, Table, Values, plain_text
from catalog.workbook.errors import MOST_PROBLEMS, WorkbookError

_YES_NO = {"1": True, "true": True, "yes": True, "0": False, "false": False, "no": False}
_BARE_NUMBER = re.compile(r"[-+−]?[\d.,'’\s]+(?:[eE][-+]?\d+)?")
_WITH_UNIT = re.compile(r"(?P<before>(?:US)?\$)? ?(?P<number>[-+−]?[\d.,'’\s]*\d) ?(?P<after>\D*)")
# How the unit that ends a column's name may be typed after a figure in that column.
_UNIT_SPELLINGS = {
    "g": "g gr gram grams",
    "kg": "kg",
    "a": "a amp amps",
    "v": "v volt volts",
    "w": "w watt watts",
    "m": "m",
    "mm": "mm",
    "in": 'in inch inches " ” ″',
    "mah": "mah",
    "ohm": "ohm ohms ω",
    "nm": "nm n·m",
    "min": "min",
    "pct": "%",
    "usd": "usd $ us$",
    "kv": "kv",
    "rpm": "rpm",
    "cells": "s",
    "rating": "c",
}
_CONTROL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f]")


@dataclass(frozen=True)
class Row:
    """`values` has only the columns that the sheet has."""

    place: str
    values: Values


def name_of(cell: Cell) -> str:
    """A sheet's or a column's name, whatever its case and spacing."""
    return "_".join(re.findall(r"[^\W_]+", cell_text(cell).lower()))


def read_rows(table: Table, sheet: Sheet) -> list[Row]:
    """Rows above the header, and empty ones, are passed over."""
    lines = ((number, cells) for number, cells in sheet.rows if any(cell != "" for cell in cells))
    columns = _read_header(table, sheet.name, lines)
    rows: list[Row] = []
    problems: list[str] = []
    for number, cells in lines:
        row = Row(place(sheet.name, number), {})
        for position, (name, cell) in enumerate(zip(columns, cells, strict=True), start=1):
            try:
                if name:
                    row.values[name] = read_cell(table.fields[name], cell)
                elif cell != "":
                    raise ValidationError("This column has no header.")
            except ValidationError as error:
                problems.append(f"{row.place}, column {name or position}: {' '.join(error.messages)}")
        if len(problems) > MOST_PROBLEMS:
            break
        rows.append(row)
    if problems:
        raise WorkbookError(problems)
    return rows


def _read_header(table: Table, sheet_name: str, lines: Iterator[tuple[int, list[Cell]]]) -> list[str]:
    for number, cells in lines:
        names = [name_of(cell) for cell in cells]
        if table.key[0] not in names:
            continue
        for position, name in enumerate(names):
            where = f"{place(sheet_name, number)}, column {position + 1}"
            if name and name not in table.fields:
                near = get_close_matches(name, table.fields, n=1)
                hint = f"Is it {near[0]}?" if near else f"The columns are {', '.join(table.fields)}."
                raise WorkbookError(f"{where}: there is no column “{cell_text(cells[position])}”. {hint}")
            if name and name in names[:position]:
                raise WorkbookError(f"{where}: {name} stands twice.")
        return names
    raise WorkbookError(f"Sheet “{sheet_name}” has no header row with the column {table.key[0]}.")


def read_cell(field: Field, cell: Cell) -> Any:
    """Raises ValidationError for what the database would refuse."""
    if cell == "":
        return _empty(field)
    if isinstance(field, models.BooleanField):
        return read_yes_no(cell)
    if isinstance(field, models.FloatField | models.IntegerField):
        number = read_number(_without_unit(field.name, cell))
        check_range(field.model, field.name, number)
        if isinstance(field, models.IntegerField) and not number.is_integer():
            raise ValidationError(f"{number:g} is not a whole number.")
        return field.to_python(number)
    text = plain_text(cell) if isinstance(cell, str) else cell_text(cell)
    if _CONTROL.search(text):
        raise ValidationError("The text holds a control character.")
    if field.is_relation:
        return text.lower()
    if field.max_length and len(text) > field.max_length:
        raise ValidationError(f"The text has {len(text):,} characters; the limit is {field.max_length:,}.")
    if field.choices:
        return _choice(field, text)
    return field.clean(text.lower() if isinstance(field, models.SlugField) else text, None)


def unit_spellings(column: str) -> list[str]:
    return _UNIT_SPELLINGS.get(column.rpartition("_")[2], "").split()


def _without_unit(column: str, cell: Cell) -> Cell:
    """130 for “130 g” in a column of grams. Any other unit is left on, to be refused."""
    match = _WITH_UNIT.fullmatch(" ".join(cell.split())) if isinstance(cell, str) else None
    if match and f"{match['before'] or ''}{match['after']}".lower() in unit_spellings(column):
        return match["number"]
    return cell


def is_required(field: Field) -> bool:
    return field.name == "slug" or not (field.blank or field.has_default())


def _empty(field: Field) -> Any:
    if is_required(field):
        raise ValidationError("A value is needed.")
    return field.to_python(field.get_default()) if field.has_default() else None if field.null else ""


def _choice(field: Field, text: str) -> str:
    known = {str(value).lower(): str(value) for value, _ in field.flatchoices}
    if text.lower() not in known:
        raise ValidationError(f"“{text}” is not one of {', '.join(known.values())}.")
    return known[text.lower()]


def read_yes_no(cell: Cell) -> bool:
    text = cell_text(cell)
    if text.lower() not in _YES_NO:
        raise ValidationError(f"“{text[:40]}” is not yes or no.")
    return _YES_NO[text.lower()]


def read_number(cell: Cell) -> float:
    """A number stored as text may have either decimal mark, unless that could as well group thousands."""
    number = math.nan
    if not isinstance(cell, str):
        number = cell
    elif _BARE_NUMBER.fullmatch(cell):
        with suppress(AmbiguousNumberError):
            number = parse_number(cell, None)[0]
        if math.isnan(number):
            raise ValidationError(f"“{cell[:40]}” is unclear. Store it as a number, not as text.")
    if not math.isfinite(number):
        raise ValidationError(f"“{cell_text(cell)[:40]}” is not a number. The header gives the unit.")
    return number
