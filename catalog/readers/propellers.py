"""A propeller's static coefficients, from APC's PER3 files and from tables in the UIUC layout."""

import re
from dataclasses import replace
from pathlib import PureWindowsPath
from statistics import median

import numpy as np

from catalog.propulsion.air import STANDARD_DENSITY
from catalog.propulsion.units import METRES_PER_INCH
from catalog.readers.answers import Answers
from catalog.readers.columns import read_figures
from catalog.readers.errors import ReadError
from catalog.readers.labels import propeller_size
from catalog.readers.limits import check_shape
from catalog.readers.numbers import parse_number
from catalog.readers.quantities import UNITS
from catalog.readers.records import CoefficientRow, Notice, Reading, ReadPropeller
from catalog.readers.samples import list_rows
from catalog.readers.tables import Table

_APC_BLOCK = re.compile(r"PROP RPM ?= *(\d{1,6})\b", re.IGNORECASE)
_UIUC_MILLIMETRES = re.compile(r"(?<![\d.])(\d{2,3})x(\d{2,3})(?![\d.])")
_LARGEST_UIUC_IN = 40  # that database names its smallest propellers in millimetres, such as 57x20
_SIZE_TOLERANCE = 0.05
_COEFFICIENT_MEANINGS = ("rpm", "ct", "cp", "airspeed")


def is_apc(text: str) -> bool:
    return (
        _APC_BLOCK.search(text) is not None
        and re.search(r"\bJ\s+Pe\s+Ct\s+Cp\b", text, re.IGNORECASE) is not None
    )


def read_apc(text: str) -> Reading:
    """Each block is one rpm, and its row at zero airspeed is static. The first thrust column is in lbf."""
    check_shape(max(text.count("\n"), text.count("\r")))
    rows, skipped = [], []
    rpm, names = 0.0, ["v"]
    lines = text.splitlines()
    for number, line in enumerate(lines, 1):
        words = line.lower().split()
        if block := _APC_BLOCK.search(line):
            rpm = float(block[1])
        elif "ct" in words and "cp" in words:
            names = words
        elif words and parse_number(words[0], ".")[0] == 0:
            values = {
                name: parse_number(word, ".")[0]
                for name, word in reversed(list(zip(names, words, strict=False)))
            }
            ct, cp, thrust = (values.get(name, 0.0) for name in ("ct", "cp", "thrust"))
            if _is_plausible(rpm, ct, cp):
                rows.append(
                    CoefficientRow(rpm, ct, cp, thrust * UNITS["thrust"]["lbf"] if thrust > 0 else None)
                )
            else:
                skipped.append(number)
    if not rows:
        raise ReadError("This APC file has no row at zero airspeed with Ct and Cp.")
    title = text.split(maxsplit=1)[0][:60]
    diameter_in, pitch_in = propeller_size(title)
    notices = _skipped(skipped)
    implied_in = _implied_diameter_in(rows)
    if diameter_in and implied_in and abs(diameter_in / implied_in - 1) > _SIZE_TOLERANCE:
        message = (
            f"The name says {diameter_in:g} inches, but thrust and Ct give {implied_in:.1f}, which was used."
        )
        notices.append(Notice("size_assumed", message))
        diameter_in = round(implied_in, 1)
    name = f"APC {title}" if diameter_in else None
    return _reading(name, diameter_in, pitch_in, rows, notices, measured=False)


def _implied_diameter_in(rows: list[CoefficientRow]) -> float | None:
    metres = [
        (r.thrust_n / (r.ct * STANDARD_DENSITY * (r.rpm / 60) ** 2)) ** 0.25 for r in rows if r.thrust_n
    ]
    return median(metres) / METRES_PER_INCH if metres else None


def is_coefficients(table: Table) -> bool:
    meanings = {column.sense.meaning for column in table.columns}
    return meanings >= {"ct", "cp"} and not (
        meanings >= {"thrust", "current"} or meanings >= {"thrust", "voltage", "power"}
    )


def read_coefficients(table: Table, filename: str, answers: Answers) -> Reading:
    """The rows at zero airspeed. The size may stand only in a name such as apcsf_10x4.7_static_kt0835.txt."""
    needed = [column for column in table.columns if column.sense.meaning in _COEFFICIENT_MEANINGS]
    values = read_figures(replace(table, columns=needed), answers).values
    static = values.get("airspeed", np.zeros(len(table.row_numbers))) == 0
    if not static.any() or not values.keys() >= {"rpm", "ct", "cp"}:
        raise ReadError(
            f"{table.where}: these are not static coefficients. "
            "Use a file with RPM, CT and CP, and rows at zero airspeed or J."
        )
    numbers = np.array(table.row_numbers)
    found = {
        number: CoefficientRow(float(rpm), float(ct), float(cp))
        for number, rpm, ct, cp in zip(
            numbers[static], *(values[meaning][static] for meaning in ("rpm", "ct", "cp")), strict=True
        )
        if _is_plausible(rpm, ct, cp)
    }
    if not found:
        raise ReadError(f"{table.where}: no row has a positive rpm, with CT and CP between 0 and 1.")
    stem = re.sub(r"\.[A-Za-z]{2,4}$", "", PureWindowsPath(filename).name)
    name = table.captions[0].propeller or re.split("[_ ]static", stem)[0].replace("_", " ").strip()
    diameter_in, pitch_in = propeller_size(name)
    if (metric := _UIUC_MILLIMETRES.search(name)) and int(metric[1]) > _LARGEST_UIUC_IN:
        diameter_in, pitch_in = propeller_size(f"{metric[0]} mm")
    notices = _skipped([number for number in numbers[static] if number not in found])
    if not static.all():
        message = f"Left out {list_rows(numbers[~static])}, where the airspeed is not zero."
        notices.append(Notice("rows_skipped", message))
    return _reading(name or None, diameter_in, pitch_in, list(found.values()), notices, measured=True)


def _is_plausible(rpm: float, ct: float, cp: float) -> bool:
    return rpm > 0 and 0 < ct < 1 and 0 < cp < 1


def _skipped(rows: list[int]) -> list[Notice]:
    return [Notice("bad_cell", f"Left out {list_rows(rows)}, which had no usable CT and CP.")] if rows else []


def _reading(
    name: str | None,
    diameter_in: float | None,
    pitch_in: float | None,
    rows: list[CoefficientRow],
    notices: list[Notice],
    measured: bool,
) -> Reading:
    if diameter_in is None:
        notices.append(Notice("no_size", "Neither the file nor its name gives the propeller's size."))
    if not measured:
        notices.append(
            Notice("computed", "These coefficients are the maker's computed estimates, not measurements.")
        )
    ct, cp = median(row.ct for row in rows), median(row.cp for row in rows)
    propeller = ReadPropeller(name, diameter_in, pitch_in, ct, cp, measured, tuple(rows))
    return Reading(propellers=(propeller,), warnings=tuple(notices))
