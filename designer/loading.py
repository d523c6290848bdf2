"""Load the snapshot from the database, and load it again when the catalog's revision changes."""

import threading
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from catalog import models
from catalog.models.derived import ROTOR_FIELDS
from catalog.propulsion.limits import propeller_mass_g
from catalog.propulsion.rotor import Rotor
from catalog.propulsion.units import Array
from designer.sizing.parts import BatteryPart, BenchOrigin, EscPart, FramePart, MotorPart, PropellerPart
from designer.sizing.snapshot import (
    ESTIMATED,
    EVIDENCE,
    NONE,
    Combos,
    Pool,
    Snapshot,
    TypicalVehicle,
    as_published,
)

_CHUNK = 2000
_COLUMNS = (
    *("motor_id", "propeller_id", "esc_id", "arm_esc_id", "test_id", "cells", "rpm_assumed", "motor_limit_a"),
    *("for_practical", "is_best", "score", "test_voltage_v"),
    *ROTOR_FIELDS,
)
_lock = threading.Lock()
_held: tuple[str, Snapshot] | None = None


def current_snapshot() -> Snapshot:
    """One query, unless the catalog has changed."""
    global _held
    revision = models.CatalogState.current().revision
    if (held := _held) and held[0] == revision:
        return held[1]
    with _lock:
        while not _held or _held[0] != (revision := models.CatalogState.current().revision):
            snapshot = _load()
            # A load takes several queries. If a write landed among them, it is a mix: load again.
            if models.CatalogState.current().revision == revision:
                _held = revision, snapshot
        return _held[1]


def motor_part(motor: models.Motor) -> MotorPart:
    return MotorPart(**_common(motor), spec=motor.spec)


def propeller_part(propeller: models.Propeller) -> PropellerPart:
    return PropellerPart(**_common(propeller), spec=propeller.spec)


def esc_part(esc: models.Esc) -> EscPart:
    return EscPart(**_common(esc), spec=esc.spec)


def battery_part(part: models.BatteryPack | models.Cell) -> BatteryPart:
    shared = {**_common(part), "capacity_mah": part.capacity_mah, "mass_g": part.mass_g}
    if isinstance(part, models.BatteryPack):
        return BatteryPart(**shared, chemistry=part.chemistry, cells=part.cells, c_rating=part.c_rating)
    return BatteryPart(
        **shared,
        chemistry=models.Chemistry.LIION.value,
        cells=1,
        c_rating=part.max_continuous_a / part.capacity_mah * 1000,
        loose_cell=True,
        cell_v=part.nominal_voltage_v,
        resistance_ohm=part.dc_resistance_ohm,
    )


def frame_part(frame: models.Frame) -> FramePart:
    return FramePart(
        **_common(frame),
        arms=frame.rotors,
        wheelbase_mm=frame.wheelbase_mm,
        max_prop_in=frame.max_prop_in,
        mass_g=frame.mass_g,
        ducted=frame.ducted,
    )


def bench_origin(test: models.BenchTest) -> BenchOrigin:
    stated = test.air_density is not None
    return BenchOrigin(test.slug, test.cells, test.voltage_v, stated, test.note, test.source.name)


def _common(part: models.Part) -> dict[str, Any]:
    return {
        "name": str(part),
        "slug": part.slug,
        "manufacturer": part.manufacturer.name,
        "model": part.model,
        "price_usd": part.price_usd,
        "note": part.note,
        "source": part.source.name,
        "retired": part.retired,
    }


def _read(model: Any, convert: Any) -> tuple[dict[int, int], list[Any]]:
    """Each record's position by its id, and the records. Slug order makes ties fall alike in any database."""
    rows = [(row.slug, row.id, convert(row)) for row in model.objects.select_related().iterator(_CHUNK)]
    rows.sort(key=lambda row: row[0])
    return {row[1]: position for position, row in enumerate(rows)}, [row[2] for row in rows]


def _load() -> Snapshot:
    motor_at, motors = _read(models.Motor, motor_part)
    propeller_at, propellers = _read(models.Propeller, propeller_part)
    esc_at, escs = _read(models.Esc, esc_part)
    test_at, tests = _read(models.BenchTest, bench_origin)
    column = _combination_columns()
    motor, propeller = (
        _positions(motor_at, column["motor_id"]),
        _positions(propeller_at, column["propeller_id"]),
    )
    esc, arm_esc = (_on_offer(escs, _positions(esc_at, column[name])) for name in ("esc_id", "arm_esc_id"))
    motor_g = np.array([*(part.spec.mass_g or np.nan for part in motors), np.nan])
    propeller_g = np.array([*(propeller_mass_g(part.spec) for part in propellers), np.nan])
    combos = Combos(
        rotor=Rotor(*(column[name] for name in ROTOR_FIELDS)),
        motor=motor,
        propeller=propeller,
        esc=np.where(esc == NONE, arm_esc, esc),
        arm_esc=arm_esc,
        test=_positions(test_at, column["test_id"]),
        cells=column["cells"].astype(int),
        evidence=column["evidence"].astype(int),
        rpm_assumed=column["rpm_assumed"].astype(bool),
        limit_a=column["motor_limit_a"],
        mass_kg=(motor_g[motor] + propeller_g[propeller]) / 1000,
    )
    offered = np.isfinite(combos.mass_kg) & (combos.esc != NONE)
    offered &= (_on_offer(motors, motor) != NONE) & (_on_offer(propellers, propeller) != NONE)
    best = offered & ((column["is_best"] == 1) | _best_estimates(combos, column["score"]))
    rotor = as_published(combos.rotor, column["test_voltage_v"], combos.rpm_assumed)
    return Snapshot(
        practical=Pool(combos, offered & (column["for_practical"] == 1)),
        published=Pool(replace(combos, rotor=rotor), best),
        motors=motors,
        propellers=propellers,
        escs=escs,
        batteries=_read(models.BatteryPack, battery_part)[1] + _read(models.Cell, battery_part)[1],
        frames=_read(models.Frame, frame_part)[1],
        tests=tests,
        typical_vehicles=[_typical_vehicle(row) for row in models.NormalisingSet.objects.all()],
    )


def _combination_columns() -> dict[str, Array]:
    """Read in chunks: as Python tuples, a large catalog would take ten times the memory."""
    rows: Iterable[Any] = models.Combination.objects.values_list(*_COLUMNS, "evidence").iterator(_CHUNK)
    numbers = ((*row[:-1], EVIDENCE.index(row[-1])) for row in rows)
    table = np.fromiter(numbers, (float, len(_COLUMNS) + 1))
    return dict(zip((*_COLUMNS, "evidence"), table.T, strict=True))


def _positions(position_by_id: dict[int, int], ids: Array) -> Array:
    return np.array([position_by_id.get(key, NONE) for key in np.nan_to_num(ids).astype(int).tolist()], int)


def _on_offer(parts: Sequence[Any], positions: Array) -> Array:
    return np.where(np.array([*(part.retired for part in parts), True])[positions], NONE, positions)


def _best_estimates(combos: Combos, score: Array) -> Array:
    rows = np.flatnonzero(combos.evidence == ESTIMATED)
    rows = rows[np.argsort(-score[rows], kind="stable")]
    best = np.zeros(len(combos), bool)
    best[rows[np.unique(combos.motor[rows], return_index=True)[1]]] = True
    return best


def _typical_vehicle(row: models.NormalisingSet) -> TypicalVehicle:
    return TypicalVehicle(
        row.name,
        (row.min_payload_kg, row.max_payload_kg),
        (row.min_hover_min, row.max_hover_min),
        (
            row.frame_diameter_m,
            row.takeoff_mass_kg,
            row.mismatch,
            row.power_w_per_n,
            row.voltage_v,
            row.capacity_mah,
            row.motor_load,
        ),
    )
