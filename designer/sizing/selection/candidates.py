"""Candidates: combinations, each in a class that it suits, before any other part is chosen."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np

from catalog.propulsion.columns import take, view
from catalog.propulsion.units import Floats, Indices, Mask
from designer.sizing.facts import ClassFacts
from designer.sizing.parts import NONE
from designer.sizing.requirements import Requirements
from designer.sizing.rules import rules_of
from designer.sizing.rules.request import request_rules
from designer.sizing.rules.rule import Rule, Stage
from designer.sizing.snapshot import MEASURED, Combos, Pool, Snapshot
from designer.sizing.vehicle import Vehicle


@dataclass(frozen=True)
class Candidates:
    combos: Combos
    kind: Floats  # indices into the snapshot's classes
    most_kg: Floats  # no battery can make it fly as asked at a greater mass
    least_kg: Floats  # it will weigh at least this

    def __len__(self) -> int:
        return len(self.combos)


def enforced_rules(needs: Requirements, *stages: Stage) -> list[Rule]:
    """The rules that a search holds its vehicles to: of these stages, or of all."""
    rules = (*rules_of(needs.setting.method), *request_rules(needs))
    return [rule for rule in rules if rule.enforced and (not stages or rule.stage in stages)]


def passes(vehicle: Vehicle, rules: Iterable[Rule], shape: tuple[int, ...]) -> Mask:
    broken = np.zeros(shape, bool)
    for rule in rules:
        broken |= rule.broken(vehicle)
    return ~broken


def bare_vehicle(snapshot: Snapshot, needs: Requirements, combos: Combos, kind: Indices | None) -> Vehicle:
    """With motors and propellers, and as yet no frame, ESC or battery."""
    return Vehicle(
        setting=needs.setting,
        rotor=combos.rotor,
        cells=combos.cells,
        limit_a=combos.limit_a,
        tested=combos.evidence == MEASURED,
        motor=view(snapshot.motor_facts, combos.motor),
        propeller=view(snapshot.propeller_facts, combos.propeller),
        kind=ClassFacts()
        if kind is None or not snapshot.classes
        else view(snapshot.kits(needs.setting.video)[1], kind),
        payload_kg=needs.payload_kg,
        station_min=needs.hover_min,
        shop=snapshot.shop,
    )


def pool_for(snapshot: Snapshot, needs: Requirements) -> Combos:
    """The combinations that the request's method searches."""
    pool: Pool = getattr(snapshot, needs.setting.method.key)
    return pool.with_estimates if needs.include_estimated else pool.tested


def asked_for(snapshot: Snapshot, combos: Combos, needs: Requirements) -> Mask | None:
    """Which combinations the request's filters let through; None if it has none."""
    rules = [rule for rule in request_rules(needs) if rule.stage is Stage.DRIVE]
    if not rules and not needs.manufacturers:
        return None
    kept = passes(bare_vehicle(snapshot, needs, combos, None), rules, (len(combos),))
    if needs.manufacturers:
        makers = [index for index, slug in enumerate(snapshot.makers) if slug in needs.manufacturers]
        kept &= np.isin(snapshot.motor_maker, makers)[combos.motor]
    return kept


def class_members(snapshot: Snapshot, combos: Combos, needs: Requirements) -> list[Indices]:
    """For each class, the rows of the combinations that suit it. They are remembered for a snapshot's own."""
    key = ("class members", id(combos))
    if key in snapshot.memo:
        return snapshot.memo[key]
    vehicle, classes = bare_vehicle(snapshot, needs, combos, None), snapshot.kits(None)[1]
    rules = [rule for rule in rules_of(needs.setting.method) if rule.stage is Stage.DRIVE]
    members = [
        np.flatnonzero(passes(replace(vehicle, kind=take(classes, kind)), rules, (len(combos),)))
        for kind in range(len(snapshot.classes)) or [NONE]
    ]
    if combos is snapshot.practical.tested or combos is snapshot.practical.with_estimates:
        snapshot.memo[key] = members
    return members


def open_classes(snapshot: Snapshot, needs: Requirements) -> Indices:
    """The class that the request names, or else all of them. A catalog with no classes has NONE."""
    if not snapshot.classes:
        return np.array([NONE])
    slugs = [kind.slug for kind in snapshot.classes]
    return np.array([at for at, slug in enumerate(slugs) if needs.vehicle_class in (None, slug)], int)
