"""Load the snapshot from the database, and load it again when the catalog's revision changes."""

import threading
from collections.abc import Iterable, Sequence, Set
from dataclasses import replace
from typing import Any

import numpy as np
from django.db.models import Max, Min

from catalog import models
from catalog.estimates import stored_calibration
from catalog.models.derived import ROTOR_FIELDS
from catalog.propulsion.columns import known_or, take
from catalog.propulsion.limits import propeller_mass_g
from catalog.propulsion.rotor import Rotor
from catalog.propulsion.units import Array, Indices, Mask
from designer import records
from designer.refitting import refitted
from designer.sizing.flattery import DOUBT, EfficiencyTrend, doubtful_lead
from designer.sizing.parts import NONE, MotorPart, Part
from designer.sizing.snapshot import ESTIMATED, EVIDENCE, Combos, Pairings, Pool, Snapshot, as_published

_CHUNK = 2000
_COLUMNS = (
    *("motor_id", "propeller_id", "esc_id", "arm_esc_id", "test_id", "cells", "rpm_assumed", "motor_limit_a"),
    *("for_practical", "needs_limit", "is_best", "score", "test_voltage_v"),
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


def _read(model: Any, convert: Any, *related: str) -> tuple[dict[int, int], list[Any]]:
    """Each record's position by its id, and the records. Slug order makes ties fall alike in any database."""
    stored = model.objects.select_related(*related).iterator(_CHUNK)
    rows = sorted(((row.slug, row.id, convert(row)) for row in stored), key=lambda row: row[0])
    return {row[1]: position for position, row in enumerate(rows)}, [row[2] for row in rows]


def _parts(model: Any, convert: Any, *related: str) -> tuple[dict[int, int], list[Any]]:
    return _read(model, convert, "manufacturer", "source", *related)


def _load() -> Snapshot:
    """Masses, limits, pairings and retirements are read from the parts, so an edit acts without a rebuild."""
    state = models.CatalogState.current()
    motor_at, motors = _parts(models.Motor, records.motor_part)
    propeller_at, propellers = _parts(models.Propeller, records.propeller_part)
    esc_at, escs = _parts(models.Esc, records.esc_part)
    test_at, tests = _read(models.BenchTest, records.bench_origin, "source")
    column, pairings, calibration = _combination_columns(), _pairings(state), stored_calibration()
    motor = _positions(motor_at, column["motor_id"])
    propeller = _positions(propeller_at, column["propeller_id"])
    esc, arm_esc = (_positions(esc_at, column[name]) for name in ("esc_id", "arm_esc_id"))
    esc, arm_esc = (
        np.where(_allowed(motors, motor, escs, index, pairings.forbidden_escs), index, NONE)
        for index in (esc, arm_esc)
    )
    motor_g = np.array([*(part.spec.mass_g or np.nan for part in motors), np.nan])
    propeller_g = np.array([*(propeller_mass_g(part.spec) for part in propellers), np.nan])
    limits_a = np.array([*(pairings.current_limit_a(part) or np.nan for part in motors), np.nan])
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
        limit_a=known_or(limits_a[motor], column["motor_limit_a"]),
        mass_kg=(motor_g[motor] + propeller_g[propeller]) / 1000,
    )
    offered = np.isfinite(combos.mass_kg + combos.limit_a)
    offered &= _allowed(motors, motor, propellers, propeller, pairings.forbidden_propellers)
    test_voltage_v = column["test_voltage_v"]
    if state.stale:
        combos, unchanged = refitted(combos, motors, propellers, tests, calibration)
        offered &= unchanged
        stated_v = np.array([*(test.voltage_v for test in tests), np.nan])[combos.test]
        test_voltage_v = np.where(combos.test == NONE, combos.rotor.voltage_v, stated_v)
    trend, flattery = _flattery(combos, np.array([*(DOUBT[test.trust] for test in tests), 0.0]))
    combos = replace(combos, flattery=flattery)
    best = (
        offered & (combos.esc != NONE) & ((column["is_best"] == 1) | _best_estimates(combos, column["score"]))
    )
    rotor = as_published(combos.rotor, test_voltage_v, combos.rpm_assumed)
    return Snapshot(
        practical=Pool(combos, offered & (column["for_practical"] + column["needs_limit"] > 0)),
        published=Pool(replace(combos, rotor=rotor), best),
        motors=motors,
        propellers=propellers,
        escs=escs,
        batteries=_parts(models.BatteryPack, records.battery_part)[1]
        + _parts(models.Cell, records.battery_part)[1],
        frames=_parts(models.Frame, records.frame_part, "vehicle_class")[1],
        tests=tests,
        typical_vehicles=[records.typical_vehicle(row) for row in models.NormalisingSet.objects.all()],
        classes=[records.vehicle_class(row) for row in models.VehicleClass.objects.all()],
        equipment=_parts(models.Equipment, records.equipment_part)[1],
        wiring=_read(models.Wiring, records.wiring_part, "source")[1],
        payloads=_read(models.Payload, records.payload_part, "source")[1],
        pairings=pairings,
        efficiency_trend=trend,
        calibration=calibration,
    )


def _pairings(state: models.CatalogState) -> Pairings:
    rules = list(
        models.Compatibility.objects.values_list("motor__slug", "esc__slug", "propeller__slug", "allowed")
    )
    tests = models.BenchTest.objects.order_by()
    tested: dict[tuple[str, str], tuple[int, ...]] = {}
    for motor, propeller, cells in tests.values_list("motor__slug", "propeller__slug", "cells"):
        tested[motor, propeller] = (*tested.get((motor, propeller), ()), cells)
    ranges = tests.values_list("motor__slug").annotate(Max("points__current_a"), Min("cells"), Max("cells"))
    return Pairings(
        listed_escs=frozenset((motor, esc) for motor, esc, _, allowed in rules if esc and allowed),
        forbidden_escs=frozenset((motor, esc) for motor, esc, _, allowed in rules if esc and not allowed),
        forbidden_propellers=frozenset(
            (motor, prop) for motor, _, prop, allowed in rules if prop and not allowed
        ),
        one_maker=bool(state.options.get("one_maker")),
        tested=tested,
        tested_range={motor: (amps, least, most) for motor, amps, least, most in ranges if amps},
    )


def _allowed(
    motors: Sequence[MotorPart],
    motor: Indices,
    partners: Sequence[Part],
    partner: Indices,
    forbidden: Set[tuple[str, str]],
) -> Mask:
    """Where both parts exist, neither is retired, and the catalog does not forbid the pair."""
    allowed = np.ones(len(motor), bool)
    for parts, index in ((motors, motor), (partners, partner)):
        allowed &= np.array([*(not part.retired for part in parts), False])[index]
    if forbidden:
        motor_at, partner_at = (
            {part.slug: at for at, part in enumerate(parts)} for parts in (motors, partners)
        )
        for motor_slug, partner_slug in forbidden:
            allowed &= (motor != motor_at.get(motor_slug)) | (partner != partner_at.get(partner_slug))
    return allowed


def _flattery(combos: Combos, doubt_by_test: Array) -> tuple[EfficiencyTrend, Array]:
    tests, first = np.unique(combos.test, return_index=True)
    trend = EfficiencyTrend.of(take(combos.rotor, first[tests != NONE]))
    return trend, doubt_by_test[combos.test] * doubtful_lead(trend.lead(combos.rotor))


def _combination_columns() -> dict[str, Array]:
    """Read in chunks: as Python tuples, a large catalog would take ten times the memory."""
    rows: Iterable[Any] = models.Combination.objects.values_list(*_COLUMNS, "evidence").iterator(_CHUNK)
    numbers = ((*row[:-1], EVIDENCE.index(row[-1])) for row in rows)
    table = np.fromiter(numbers, (float, len(_COLUMNS) + 1))
    return dict(zip((*_COLUMNS, "evidence"), table.T, strict=True))


def _positions(position_by_id: dict[int, int], ids: Array) -> Indices:
    return np.array([position_by_id.get(key, NONE) for key in np.nan_to_num(ids).astype(int).tolist()], int)


def _best_estimates(combos: Combos, score: Array) -> Mask:
    rows = np.flatnonzero(combos.evidence == ESTIMATED)
    rows = rows[np.argsort(-score[rows], kind="stable")]
    best = np.zeros(len(combos), bool)
    best[rows[np.unique(combos.motor[rows], return_index=True)[1]]] = True
    return best
