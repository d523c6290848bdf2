"""The score: the paper's seven terms and the price. Lower is better.

See "Ranking" in docs/method.md and in docs/practical-method.md.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from catalog.propulsion.columns import earlier_equals
from catalog.propulsion.units import GRAVITY, METRES_PER_INCH, Array, Floats, Indices
from designer.sizing.requirements import PAPER_TERMS, Requirements, Terms
from designer.sizing.selection.handicaps import EVIDENCE_HANDICAP, handicap_of
from designer.sizing.selection.sized import Sized
from designer.sizing.snapshot import Snapshot

# The name and unit of each term.
TERMS = Terms(
    frame_diameter_m=("Frame diameter", "m"),
    takeoff_mass_kg=("Take-off mass", "kg"),
    mismatch=("Miss of the request", "share"),
    power_w_per_n=("Hover power", "W/N"),
    voltage_v=("Battery voltage", "V"),
    capacity_mah=("Battery capacity needed", "mAh"),
    motor_load=("Motor load", "share"),
    price_usd=("Price", "US$"),
)
_LIGHTEST_FEW = 10
_LOOKED_AT, _GROUPS_AT_LEAST = 10, 10  # for a shortlist: times its length, and how many groups share it

_TIE_BREAK = 0.01  # what is left of the handicaps when one figure is asked to decide
# In a varied list a score is raised by these for each better design that looks the same, up to a few.
_SAME_MOTOR_HANDICAP = 0.05
_SAME_SIZE_HANDICAP = 0.02
_MOST_LOOKALIKES = 3


@dataclass(frozen=True)
class Scale:
    """What a typical vehicle has for each term, and what each is weighted with."""

    origin: str
    typical: Terms
    weights: Terms

    def total(self, figures: Sequence[Array]) -> Array:
        terms = zip(self.weights, figures, self.typical, strict=True)
        return sum((figure * (k / typical) for k, figure, typical in terms if k), np.zeros(len(figures[0])))


@dataclass(frozen=True)
class Ranking:
    """Each motor's best vehicle, best first. `rows` index the vehicles that were ranked."""

    rows: Indices
    scores: Array
    figures: Array
    scale: Scale


def rank(snapshot: Snapshot, vehicles: Sized, needs: Requirements) -> Ranking:
    figures, combos, priority = _figures(vehicles), vehicles.combos, needs.priority
    scale = _scale(snapshot, figures, needs)
    scores, whole = scale.total(figures), needs.setting.method.whole_vehicle
    if whole:
        handicap = handicap_of(snapshot, vehicles, needs)
        scores *= 1 + handicap * (_TIE_BREAK if priority.strict else 1.0)
    rows = np.argsort(scores, kind="stable")
    # Around an owner's motor, the choice is between propellers and cell counts.
    key = combos.propeller * 100 + combos.cells if needs.owned.motor else combos.motor
    rows = rows[np.sort(np.unique(key[rows], return_index=True)[1])]
    scores = scores[rows]
    if whole and priority.varied:
        size = (
            np.round(combos.rotor.diameter_m[rows] / METRES_PER_INCH).astype(int) * 100 + combos.cells[rows]
        )
        family = _earlier_twins(snapshot.motor_family[combos.motor[rows]]) * (needs.owned.motor is None)
        scores *= 1 + _SAME_MOTOR_HANDICAP * family + _SAME_SIZE_HANDICAP * _earlier_twins(size)
        order = np.argsort(scores, kind="stable")
        rows, scores = rows[order], scores[order]
    return Ranking(rows, scores, np.column_stack([figure[rows] for figure in figures]), scale)


def shortlist(
    snapshot: Snapshot,
    evidence: Array,
    figures: Sequence[Array],
    load: Array,
    needs: Requirements,
    count: int,
    handicap: Floats = 0.0,
    group: Indices | None = None,
) -> Indices:
    """The rows that score best on rough figures. A `load` over 1 looks too heavy, and counts against it.

    The rough figures of one `group` all err alike, so no group may fill more than a small share of the list.
    """
    overload, terms = np.maximum(load - 1, 0), Terms(*figures)
    # The lightest go on whatever they score, because they set the scale.
    mass_kg = terms.takeoff_mass_kg * (1 + 10 * overload)
    lightest = np.argpartition(mass_kg, count // 10)[: count // 10]
    scale = _scale(snapshot, Terms(*(figure[lightest] for figure in terms)), needs, mass_kg[lightest])
    scores = scale.total(terms) * (1 + EVIDENCE_HANDICAP[evidence] + handicap + 10 * overload)
    scores[lightest] = -np.inf
    if group is None:
        return np.sort(np.argpartition(scores, count)[:count])
    best = np.argpartition(scores, min(_LOOKED_AT * count, len(scores) - 1))[: _LOOKED_AT * count]
    best = best[np.argsort(scores[best])]
    crowded = earlier_equals(group[best]) >= count // _GROUPS_AT_LEAST
    return np.sort(np.append(best[~crowded], best[crowded])[:count])


def _figures(vehicles: Sized) -> Terms:
    flight = vehicles.flight
    return Terms(
        frame_diameter_m=vehicles.hardware.diameter_m,
        takeoff_mass_kg=vehicles.mass_kg,
        mismatch=vehicles.mismatch,
        power_w_per_n=(flight.hover_power_w - vehicles.other_w) / (vehicles.mass_kg * GRAVITY),
        voltage_v=vehicles.packs.nominal_v,
        # A real pack's surplus counts as mass only. Else the list would reshuffle at each step in pack size.
        capacity_mah=np.broadcast_to(vehicles.needed_ah * 1000, len(vehicles)),
        motor_load=flight.full_current_a / vehicles.combos.limit_a,
        price_usd=np.broadcast_to(vehicles.price_usd, len(vehicles)),
    )


def _scale(snapshot: Snapshot, figures: Terms, needs: Requirements, mass_kg: Array | None = None) -> Scale:
    """The narrowest curated set that covers the request, or else the medians of the lightest few."""
    priority = needs.priority
    price_weight = priority.price_weight or priority.varied * needs.setting.method.price_weight
    weights = Terms(*priority.weights)._replace(price_usd=price_weight)
    mass_kg = figures.takeoff_mass_kg if mass_kg is None else mass_kg
    if not len(mass_kg):
        return Scale("", Terms(*(1.0,) * len(TERMS)), weights)
    few = min(_LIGHTEST_FEW, len(mass_kg))
    lightest = np.argpartition(mass_kg, few - 1)[:few]
    medians = np.maximum(np.median([figure[lightest] for figure in figures], axis=1), 1e-9)
    typical = Terms(*medians.tolist())._replace(mismatch=1.0)
    covering = [
        vehicle
        for vehicle in snapshot.typical_vehicles
        if vehicle.payload_kg[0] <= needs.payload_kg <= vehicle.payload_kg[1]
        and vehicle.hover_min[0] <= needs.hover_min <= vehicle.hover_min[1]
    ]
    if covering:
        vehicle = min(covering, key=lambda v: np.ptp(v.payload_kg) * np.ptp(v.hover_min))
        return Scale(f"the set “{vehicle.name}”", Terms(*vehicle.figures, *typical[PAPER_TERMS:]), weights)
    return Scale("the medians of the lightest candidates", typical, weights)


def _earlier_twins(keys: Array) -> Array:
    return np.minimum(earlier_equals(keys), _MOST_LOOKALIKES)
