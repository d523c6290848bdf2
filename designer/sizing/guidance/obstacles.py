"""Which rules remove a request's candidates, and how near the nearest comes."""

from collections import Counter
from dataclasses import dataclass, replace

import numpy as np

from catalog.propulsion.columns import take
from catalog.propulsion.units import Floats
from designer.sizing.parts import NONE
from designer.sizing.requirements import Requirements
from designer.sizing.rules import safe_throttle
from designer.sizing.rules.rule import Rule, Stage
from designer.sizing.selection import rough
from designer.sizing.selection.candidates import (
    Candidates,
    bare_vehicle,
    enforced_rules,
    open_classes,
    pool_for,
)
from designer.sizing.selection.hardware import FrameChoice
from designer.sizing.selection.owned import narrowed
from designer.sizing.selection.practical import Sizer
from designer.sizing.snapshot import Snapshot
from designer.sizing.vehicle import Vehicle

_MOST_JUDGED = 2000
_FORMATS = {"S": "{:g}S", "US$": "${:,.0f}", "share": "{:.0%}"}
_SHORT_OF_THRUST = {"thrust_ratio", "class_thrust", "cannot_hover", "allow_throttle_limit"}
# Which of two broken rules to name: a part that does not fit comes before what follows from it.
_STAGE_FIRST = {
    Stage.DRIVE: 1000.0,
    Stage.LAYOUT: 1000.0,
    Stage.FRAME: 100.0,
    Stage.ESC: 100.0,
    Stage.BATTERY: 1.0,
}


@dataclass(frozen=True)
class Obstacles:
    """`removed` counts the candidates by the code of the rule that each breaks worst, most first."""

    nearest: str  # a sentence on the candidate that comes nearest; empty if there is none at all
    removed: dict[str, int]


def obstacles(snapshot: Snapshot, needs: Requirements) -> Obstacles:
    """For the practical method. Each candidate gets the parts that it would need, and is then judged."""
    snapshot = narrowed(snapshot, needs.owned)
    combos = pool_for(snapshot, needs)
    rows, kind = rough.in_open_classes(snapshot, combos, needs)
    if not len(rows):
        kinds = open_classes(snapshot, needs)
        rows, kind = np.tile(np.arange(len(combos)), len(kinds)), np.repeat(kinds, len(combos))
        stages: tuple[Stage, ...] = (Stage.DRIVE, Stage.LAYOUT)
    else:
        stages = ()
    if not len(rows):
        return Obstacles("", {})
    every = slice(None, None, len(rows) // (_MOST_JUDGED * (10 if stages else 1)) + 1)
    combos, kind = take(combos, rows[every]), kind[every]
    vehicle = bare_vehicle(snapshot, needs, combos, kind)
    if not stages:
        most_kg, least_kg = rough.heaviest_kg(vehicle, needs), rough.lightest_kg(vehicle)
        vehicle = _completed(
            snapshot, Candidates(combos, kind, np.maximum(most_kg, least_kg), least_kg), needs
        )
    return _judged(vehicle, enforced_rules(needs, *stages), len(combos))


def _completed(snapshot: Snapshot, candidates: Candidates, needs: Requirements) -> Vehicle:
    """With the best frame, ESC and pack that there are, or with the owner's, whether they fit or not."""
    favours = "price" if needs.max_price_usd else needs.priority.favours
    sizer, rows = Sizer(snapshot, needs, favours), np.arange(len(candidates))
    frames = FrameChoice(snapshot, candidates, replace(needs, max_frame_m=None), favours)
    frame = np.maximum(
        frames.choose(rows, sizer.settled_mass_kg(candidates, frames)), 0 if needs.owned.frame else NONE
    )
    airframes = sizer.with_escs(candidates, rows, frame)
    if needs.owned.esc:
        airframes = replace(airframes, esc=np.zeros(len(rows), int))
    packs, cells = sizer.pack_lists[0], candidates.combos.cells
    start, _ = sizer.stretch(airframes, packs)
    last = np.maximum(packs.end_for(cells) - 1, 0)
    return sizer.flying(airframes, take(packs.packs, np.minimum(start, last)))


def _judged(vehicle: Vehicle, rules: list[Rule], count: int) -> Obstacles:
    loads = np.array(
        [np.broadcast_to(np.nan_to_num(rule.load(vehicle), posinf=1e3), count) for rule in rules]
    )
    excess = np.maximum(np.log(np.maximum(loads, 1e-9)) - 1e-4, 0) * [
        [_STAGE_FIRST[rule.stage]] for rule in rules
    ]
    if vehicle.battery is not None:
        # A pack of another cell count stands in where there is none of the right one.
        excess[:, vehicle.packs.cells != vehicle.cells] = 0
    broken = np.flatnonzero(excess.any(axis=0))
    if not len(broken):
        return Obstacles("", {})
    worst = excess.argmax(axis=0)
    nearest = broken[excess.sum(axis=0)[broken].argmin()]
    rule = rules[worst[nearest]]

    def figure(values: Floats) -> str:
        value = float(np.broadcast_to(values, count)[nearest])
        return _FORMATS.get(rule.unit, "{:g} " + rule.unit).format(float(f"{value:.3g}"))

    figures = f": {figure(rule.demand(vehicle))} against {figure(rule.limit(vehicle))}" if rule.unit else ""
    if rule.code in _SHORT_OF_THRUST and (cause := _limiting(vehicle, rules, count, nearest)):
        figures += f". It must be throttled down for {cause.subject}"
    removed = Counter(rules[at].code for at in worst[broken].tolist())
    return Obstacles(f"The nearest build is stopped by {rule.subject}{figures}.", dict(removed.most_common()))


def _limiting(vehicle: Vehicle, rules: list[Rule], count: int, row: int) -> Rule | None:
    """The rule that sets this row's throttle limit, if it has one."""
    throttle = np.broadcast_to(vehicle.throttle, count)[row]
    if throttle == 1:
        return None
    return min(
        (rule for rule in rules if rule.throttle_for),
        key=lambda rule: abs(np.broadcast_to(safe_throttle(vehicle, (rule,)), count)[row] - throttle),
    )
