"""One part of a build swapped for each of the catalog's others, all at once."""

from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from catalog.propulsion.columns import row, stack, table_of, take, view
from catalog.propulsion.units import Floats, Indices
from designer.sizing.build import Battery, Build
from designer.sizing.classes import with_pieces
from designer.sizing.facts import ClassFacts, Priced
from designer.sizing.guidance.changes import Parameters
from designer.sizing.parts import NONE
from designer.sizing.physics.airframe import usual_diameter_m
from designer.sizing.report.bill import bill_of
from designer.sizing.requirements import Owned
from designer.sizing.rules import rules_of, safe_throttle
from designer.sizing.rules.request import LOWEST_THROTTLE_LIMIT
from designer.sizing.selection.candidates import passes
from designer.sizing.selection.owned import narrowed
from designer.sizing.snapshot import EVIDENCE, MEASURED, Snapshot
from designer.sizing.vehicle import Vehicle

KINDS = ("motor", "propeller", "esc", "pack", "frame")
EQUIPMENT = "equipment"  # a further kind: any one piece of it


@dataclass(frozen=True)
class Swap:
    """`parameters` are the build check's for the new part, with the throttle limit that it then needs."""

    kind: str
    name: str
    parameters: Parameters
    evidence: str
    cost_usd: float  # of the new parts alone
    total_usd: float
    mass_kg: float
    hover_min: float
    capacity_mah: float
    prop_diameter_in: float
    thrust_to_weight: float
    throttle: float


@dataclass(frozen=True)
class _Options:
    """`describe` gives one row's name and parameters."""

    vehicle: Vehicle
    count: int
    describe: Callable[[int], tuple[str, Parameters]]
    cost_usd: Floats
    allowed: Floats = True
    evidence: Floats = None


def swaps(
    snapshot: Snapshot,
    build: Build,
    kind: str,
    tolerated: Collection[str] = (),
    least_thrust_to_weight: float = 1.0,
) -> list[Swap]:
    """The other parts of this kind with which the build breaks no rule, bar the `tolerated` codes.

    A weighed build's mass changes by what the new parts weigh more or less. For the practical method.
    """
    base = _as_built(build)
    options = _OPTIONS[kind](snapshot, build, base)
    if not options.count:
        return []
    vehicle = options.vehicle
    if build.masses is None:
        # What an unnamed ESC, frame or pack weighs is not known, so its successor is taken to weigh the same.
        known = {"esc": build.drive.esc, "frame": build.frame, "pack": build.battery.capacity_known}.get(
            kind, True
        )
        more_kg = _parts_kg(vehicle) - _parts_kg(base) if known else 0.0
        vehicle = replace(vehicle, weighed_kg=build.mass_kg + more_kg)
        options = replace(options, allowed=options.allowed & (vehicle.mass_kg > _parts_kg(vehicle)))
    rules = tuple(rule for rule in rules_of(build.setting.method) if rule.code not in tolerated)
    with np.errstate(all="ignore"):
        throttle = np.broadcast_to(safe_throttle(vehicle, rules), options.count)
        vehicle = vehicle.at_throttle(throttle)
        judged = [
            rule for rule in rules if rule.enforced and (build.outfit.class_stated or not rule.of_class)
        ]
        fits = passes(vehicle, judged, (options.count,)) & options.allowed
        fits &= (throttle == 1) | ((throttle >= LOWEST_THROTTLE_LIMIT) & vehicle.kind.can_limit)
        fits &= vehicle.flight.thrust_ratio * least_thrust_to_weight <= 1
        columns = (options.cost_usd, vehicle.price.price_usd, vehicle.mass_kg, vehicle.flight.hover_min)
        sizes = (1000 * vehicle.packs.capacity_ah, vehicle.propeller.diameter_in)
        table = np.column_stack(
            np.broadcast_arrays(*columns, *sizes, 1 / vehicle.flight.thrust_ratio, throttle)
        )
    found = []
    for at in np.flatnonzero(fits).tolist():
        name, parameters = options.describe(at)
        limit: Parameters = {"throttle_limit": throttle.item(at) if throttle[at] < 1 else ""}
        evidence = build.evidence if options.evidence is None else EVIDENCE[options.evidence[at]]
        found.append(Swap(kind, name, parameters | limit, evidence, *table[at].tolist()))
    return found


def _as_built(build: Build) -> Vehicle:
    """With its mass left to be added up, and a frame size only if that was given."""
    vehicle = build.vehicle
    battery = [line for line in bill_of(build).lines if line.role in ("battery", "pack wiring")]
    frame = vehicle.frame
    if not np.isclose(build.diameter_m, usual_diameter_m(vehicle.rotor.diameter_m, build.setting)):
        frame = replace(frame, wheelbase_m=build.diameter_m)
    price = Priced(sum(line.cost_usd for line in battery))
    return replace(vehicle, frame=frame, battery_price=price, weighed_kg=None, throttle=1.0)


def _parts_kg(vehicle: Vehicle) -> Floats:
    """A frame counts only where it is named: another propeller does not change the frame that one has."""
    frame_kg = np.where(vehicle.frame.named, vehicle.frame_kg, 0.0)
    return vehicle.propulsion_kg + vehicle.packs.mass_kg + frame_kg


def _drives(snapshot: Snapshot, build: Build, base: Vehicle, kind: str) -> _Options:
    """Tested with the part that stays, or else estimated."""
    drive, rotors = build.drive, build.setting.layout.rotors
    kept = Owned(propeller=drive.propeller) if kind == "motor" else Owned(motor=drive.motor)
    around = narrowed(snapshot, kept)
    combos = around.practical.with_estimates
    combos = take(combos, np.flatnonzero(combos.cells == build.cells))
    parts, index = (around.motors, combos.motor) if kind == "motor" else (around.propellers, combos.propeller)
    vehicle = replace(base, rotor=combos.rotor, tested=combos.evidence == MEASURED)
    if kind == "motor":
        vehicle = replace(vehicle, motor=view(around.motor_facts, index), limit_a=combos.limit_a)
    else:
        vehicle = replace(vehicle, propeller=view(around.propeller_facts, index))
    slugs = [parts[at].slug for at in index.tolist()]
    esc_slug = drive.esc.slug if drive.esc else ""
    allowed = [
        slug != getattr(drive, kind).slug and (slug, esc_slug) not in snapshot.pairings.forbidden_escs
        for slug in slugs
    ]
    return _Options(
        vehicle,
        len(combos),
        lambda at: (parts[index[at]].name, {kind: slugs[at]}),
        rotors * getattr(vehicle, kind).price_usd,
        np.array(allowed, bool),
        combos.evidence,
    )


def _escs(snapshot: Snapshot, build: Build, base: Vehicle) -> _Options:
    motor, pairings, own = build.drive.motor.slug, snapshot.pairings, build.drive.esc
    rows = _rows(
        not esc.retired
        and not (own and own.slug == esc.slug)
        and (motor, esc.slug) not in pairings.forbidden_escs
        and (not esc.spec.for_aeroplanes or (motor, esc.slug) in pairings.listed_escs)
        for esc in snapshot.escs
    )
    vehicle = replace(base, esc=view(snapshot.esc_facts, rows))
    escs = [snapshot.escs[at] for at in rows.tolist()]
    cost_usd = vehicle.esc_count * vehicle.esc.price_usd
    return _Options(vehicle, len(rows), lambda at: (escs[at].name, {"esc": escs[at].slug}), cost_usd)


def _frames(snapshot: Snapshot, build: Build, base: Vehicle) -> _Options:
    own = build.frame
    rows = _rows(not frame.retired and not (own and own.slug == frame.slug) for frame in snapshot.frames)
    vehicle = replace(base, frame=view(snapshot.frame_facts, rows))
    frames = [snapshot.frames[at] for at in rows.tolist()]
    return _Options(
        vehicle, len(rows), lambda at: (frames[at].name, {"frame": frames[at].slug}), vehicle.frame.price_usd
    )


def _packs(snapshot: Snapshot, build: Build, base: Vehicle) -> _Options:
    """Of either chemistry, on the same cell count. A pack that others beat in every way is left out."""
    lists = [snapshot.pack_list(liion, favours) for liion in (False, True) for favours in ("value", "price")]
    found = [take(one.packs, np.flatnonzero(one.packs.cells == build.cells)) for one in lists if one]
    if not found:
        return _Options(base, 0, lambda at: ("", {}), 0.0)
    packs = stack(found)
    packs = take(packs, np.unique(packs.part * 1000 + packs.parallel, return_index=True)[1])
    price, own = snapshot.pack_prices(packs), build.battery
    slugs = [part.slug for part in snapshot.batteries]
    own_part = slugs.index(own.part.slug) if own.part and own.part.slug in slugs else NONE

    def describe(at: int) -> tuple[str, Parameters]:
        battery = Battery(row(packs, at), snapshot.batteries[packs.part[at]])
        parallel = battery.packs.parallel
        assert battery.part is not None
        return battery.name, {
            "pack": battery.part.slug,
            "cells": build.cells,
            "parallel": parallel if parallel > 1 else "",
        }

    vehicle = replace(base, battery=packs, battery_price=price, pack_rated=True)
    different = (packs.part != own_part) | (packs.parallel != own.packs.parallel)
    return _Options(vehicle, len(packs.cells), describe, price.price_usd, different)


def _equipment(snapshot: Snapshot, build: Build, base: Vehicle) -> _Options:
    """Each piece for each other that does the same job, and is made for the class."""
    kind, kit = build.vehicle_class, build.outfit.kit
    if kind is None or kit is None:
        return _Options(base, 0, lambda at: ("", {}), 0.0)
    fitted = [*([kit.controller] if kit.controller and not base.esc.has_controller else []), *kit.others]
    pairs = [
        (item.part, part)
        for item in fitted
        for part in snapshot.equipment
        if part.slug != item.part.slug
        and not part.retired
        and kind.slug in part.classes
        and (part.kind, part.digital, part.includes_camera)
        == (item.part.kind, item.part.digital, item.part.includes_camera)
    ]
    if not pairs:
        return _Options(base, 0, lambda at: ("", {}), 0.0)
    prices = snapshot.shop.prices
    kits = [with_pieces(kit, [new], prices) for _, new in pairs]

    def describe(at: int) -> tuple[str, Parameters]:
        old, new = pairs[at]
        return f"{new.name}, for the {old.name}", {EQUIPMENT: ",".join(kits[at].chosen)}

    vehicle = replace(base, kind=table_of([ClassFacts.of(kind, one) for one in kits]))
    return _Options(vehicle, len(pairs), describe, np.array([prices.quote(new).usd for _, new in pairs]))


def _rows(wanted: Iterable[bool]) -> Indices:
    return np.flatnonzero(list(wanted))


_OPTIONS: dict[str, Callable[[Snapshot, Build, Vehicle], _Options]] = {
    "motor": partial(_drives, kind="motor"),
    "propeller": partial(_drives, kind="propeller"),
    "esc": _escs,
    "pack": _packs,
    "frame": _frames,
    EQUIPMENT: _equipment,
}
