"""A snapshot narrowed to the parts that somebody owns. See "Parts that you own" in docs/designing.md."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from catalog.propulsion.air import STANDARD_DENSITY
from catalog.propulsion.columns import column, stack, take
from catalog.propulsion.estimation.drive import estimated_rotor
from catalog.propulsion.estimation.space import Space
from catalog.propulsion.estimation.support import loading
from catalog.propulsion.limits import COMMON_CELL_COUNTS, propeller_mass_g
from catalog.propulsion.pairing import GREATEST_VOLTAGE_STEP
from catalog.propulsion.records import Inventory
from catalog.propulsion.units import NOMINAL_CELL_V, Indices, Mask
from designer.sizing.parts import NONE, MotorPart, Part
from designer.sizing.requirements import Owned
from designer.sizing.snapshot import ESTIMATED, Combos, Pool, Snapshot

# What a snapshot has worked out, and the kinds of owned part that would make it wrong.
_DEPENDS_ON = {
    "shop": (),
    "_kits": (),
    "class_by_slug": (),
    "motor_facts": ("motor",),
    "motor_family": ("motor",),
    "propeller_facts": ("propeller",),
    "esc_facts": ("esc",),
    "frame_facts": ("frame",),
    "pack_prices": ("pack",),
}


def narrowed(snapshot: Snapshot, owned: Owned) -> Snapshot:
    """Each owned part is the only one of its kind. Pairs that nobody has tested are estimated."""
    if not owned.kinds:
        return snapshot
    changes: dict[str, Any] = {
        f"{kind}s": [getattr(owned, kind)]
        for kind in ("motor", "propeller", "esc", "frame")
        if kind in owned.kinds
    }
    if owned.pack:
        changes["batteries"] = [owned.pack.part]
    result = replace(snapshot, **changes)
    if owned.motor or owned.propeller:
        pool = Pool(stack([_tested(snapshot, owned), _estimated(result, owned)]))
        pool.tested = pool.with_estimates
        result = replace(result, practical=pool, _shelves={})
    for name, kinds in _DEPENDS_ON.items():
        if not set(kinds) & set(owned.kinds):
            vars(result)[name] = getattr(snapshot, name)
    if set(result.cell_counts) <= set(snapshot.cell_counts) and not owned.pack:
        vars(result).update(cell_counts=snapshot.cell_counts, _shelves=snapshot._shelves)
    return result


def _tested(snapshot: Snapshot, owned: Owned) -> Combos:
    """The stored combinations of the owned parts, with indices into the narrowed snapshot."""
    combos = snapshot.practical.tested
    for name, parts in (("motor", snapshot.motors), ("propeller", snapshot.propellers)):
        if part := getattr(owned, name):
            combos = take(combos, np.flatnonzero(getattr(combos, name) == _position(parts, part)))
            only: dict[str, Any] = {name: np.zeros(len(combos), int)}
            combos = replace(combos, **only)
    return combos


def _position(parts: Sequence[Part], part: Part) -> int:
    return next((at for at, other in enumerate(parts) if part.slug and other.slug == part.slug), NONE)


def _estimated(snapshot: Snapshot, owned: Owned) -> Combos:
    """Where there is a choice of partner, only those that the bench tests support."""
    motors, propellers, both = snapshot.motors, snapshot.propellers, bool(owned.motor and owned.propeller)
    inventory = Inventory(
        tuple(part.spec for part in motors), tuple(part.spec for part in propellers), (), ()
    )
    space = Space(inventory, snapshot.calibration)
    limit_a = column(snapshot.pairings.current_limit_a(motor) for motor in motors)
    offered = _on_offer(motors) & np.isfinite(limit_a + space.motor_mass_g)
    motor, propeller = np.nonzero((space.suits | both) & offered[:, None] & _on_offer(propellers))
    counts = np.array(sorted({*COMMON_CELL_COUNTS, *_pack_cells(owned)}))
    ranges = np.array([_cell_range(snapshot, part) for part in motors]).reshape(-1, 2)[motor]
    pair, count = np.nonzero((ranges[:, :1] <= counts) & (counts <= ranges[:, 1:]))
    motor, propeller, cells = motor[pair], propeller[pair], counts[count]
    rotor = estimated_rotor(
        take(space.motors, motor), take(space.propellers, propeller), NOMINAL_CELL_V * cells, STANDARD_DENSITY
    )
    kept = np.ones(len(motor), bool)
    if not both:
        figures = loading(rotor)
        for name, (low, high) in (
            ("tip_speed_m_s", space.tip_speeds_m_s),
            ("speed_share", space.speed_shares),
        ):
            kept &= (low[propeller] <= figures[name]) & (figures[name] <= high[propeller])
    kept[kept] = _untested(snapshot, motor[kept], propeller[kept], cells[kept])
    mass_g = (
        space.motor_mass_g[motor] + np.array([propeller_mass_g(part.spec) for part in propellers])[propeller]
    )
    none, zero = np.full(len(motor), NONE), np.zeros(len(motor))
    combos = Combos(
        rotor,
        motor,
        propeller,
        none,
        none,
        none,
        cells,
        np.full(len(motor), ESTIMATED),
        zero > 0,
        limit_a[motor],
        mass_g / 1000,
        zero,
    )
    return take(combos, np.flatnonzero(kept))


def _on_offer(parts: Sequence[Part]) -> Mask:
    return np.array([part.owned or not part.retired for part in parts], bool)


def _pack_cells(owned: Owned) -> list[int]:
    return [owned.pack.part.cells * (owned.pack.series or 1)] if owned.pack else []


def _cell_range(snapshot: Snapshot, motor: MotorPart) -> tuple[int, int]:
    """As stated or tested. An owner's motor is tried on any count up to its maker's greatest."""
    _, least, most = snapshot.pairings.tested_range.get(motor.slug, (0, 1, max(COMMON_CELL_COUNTS)))
    return 1 if motor.owned else motor.spec.min_cells or least, motor.spec.max_cells or most


def _untested(snapshot: Snapshot, motor: Indices, propeller: Indices, cells: Indices) -> Mask:
    """An estimate never overrules a test near its voltage, nor the catalog's word against the pair."""
    pairings, kept = snapshot.pairings, []
    for at, partner, count in zip(motor.tolist(), propeller.tolist(), cells.tolist(), strict=True):
        pair = (snapshot.motors[at].slug, snapshot.propellers[partner].slug)
        near = any(max(n / count, count / n) <= GREATEST_VOLTAGE_STEP for n in pairings.tested.get(pair, ()))
        kept.append(not near and pair not in pairings.forbidden_propellers)
    return np.array(kept, bool)
