"""Reads CSV files of other people's datasheets and bench tests, to measure the estimator on them.

Nothing that is read here enters the catalog. docs/accuracy.md lists the columns.
"""

import csv
import io
import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress

import numpy as np

from catalog.descriptions import read_motor
from catalog.models.base import slug_of
from catalog.propulsion.air import STANDARD_DENSITY
from catalog.propulsion.columns import known_or
from catalog.propulsion.records import BenchRun, MotorSpec, PropellerSpec
from catalog.propulsion.units import NOMINAL_CELL_V, newtons

Row = dict[str, str]


def read_datasheets(content: bytes) -> list[MotorSpec]:
    """The motors that have a Kv, a mass and a rating. The stator is read from the model's name."""
    motors = []
    for row in _rows(content, ("manufacturer", "model", "kv", "mass_g", "max_current_a")):
        kv, mass_g, rated_a = (_positive(row, name) for name in ("kv", "mass_g", "max_current_a"))
        if kv and mass_g and rated_a:
            maker, stator = slug_of(row["manufacturer"]), _stator(row["model"], kv, mass_g)
            motors.append(MotorSpec(row["model"], kv, maker, mass_g, rated_a, stator=stator))
    return motors


def read_runs(tests: bytes, points: bytes) -> list[BenchRun]:
    """The tests that reach full throttle, with parts known only by what is printed on them."""
    by_test = defaultdict(list)
    for row in _rows(points, ("test_id", "current_a", "thrust_g")):
        figures = [_positive(row, name) or math.nan for name in ("thrust_g", "current_a", "voltage_v")]
        if not math.isnan(figures[0] + figures[1]):
            by_test[row["test_id"]].append(figures)
    runs = []
    for row in _rows(tests, ("test_id", "motor_model", "kv", "diameter_in", "test_voltage_v")):
        kv, diameter_in, voltage_v = (
            _positive(row, name) for name in ("kv", "diameter_in", "test_voltage_v")
        )
        if not (kv and diameter_in and voltage_v and by_test[row["test_id"]]):
            continue
        if row.get("reaches_full_throttle") == "0":
            continue
        thrust_g, current_a, point_v = np.array(sorted(by_test[row["test_id"]])).T
        unknown, blades = np.full(len(thrust_g), np.nan), _positive(row, "blades")
        runs.append(
            BenchRun(
                slug=row["test_id"],
                motor=MotorSpec("", kv, stator=_stator(row["motor_model"], kv)),
                propeller=PropellerSpec(
                    "",
                    diameter_in,
                    pitch_in=_positive(row, "pitch_in"),
                    blades=int(blades) if blades else None,
                ),
                cells=max(1, round(voltage_v / NOMINAL_CELL_V)),
                voltage_v=voltage_v,
                air_density=STANDARD_DENSITY,
                throttle_pct=unknown,
                point_voltage_v=known_or(point_v, voltage_v),
                current_a=current_a,
                thrust_n=newtons(thrust_g),
                rpm=unknown,
                torque_nm=unknown,
            )
        )
    return runs


def _rows(content: bytes, columns: Sequence[str]) -> Iterator[Row]:
    try:
        table = csv.DictReader(io.StringIO(content.decode("utf-8-sig"), newline=""), restval="")
        if missing := [name for name in columns if name not in (table.fieldnames or ())]:
            raise ValueError(f"A file lacks these columns: {', '.join(missing)}.")
        yield from table
    except (UnicodeDecodeError, csv.Error):
        raise ValueError("A file is not CSV in UTF-8.") from None


def _positive(row: Row, name: str) -> float | None:
    """None for an empty cell, and for the zero or less that an idle stand records."""
    if not (text := row.get(name, "").strip()):
        return None
    with suppress(ValueError):
        if math.isfinite(value := float(text)):
            return value if value > 0 else None
    raise ValueError(f"“{text[:40]}” in the column {name} is not a number.")


def _stator(model: str, kv: float, mass_g: float | None = None) -> str:
    """Empty where the name has none, or one that the Kv or the mass rules out."""
    name = model.replace(f"{kv:g}", " ").replace("KV", " ").replace("kv", " ")
    with suppress(ValueError):
        return read_motor(f"{name}; {kv:g}kv" + (f" {mass_g:g} g" if mass_g else "")).stator or ""
    return ""
