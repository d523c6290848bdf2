"""The seven-term score. Lower is better."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from catalog.propulsion.columns import earlier_equals
from catalog.propulsion.units import GRAVITY, Array
from designer.sizing.physics.battery import NO_PART, too_good
from designer.sizing.physics.flight import other_power_w
from designer.sizing.requirements import Requirements
from designer.sizing.selection.vehicles import Vehicles, esc_count
from designer.sizing.snapshot import Snapshot

# Name and unit of each figure, in the order of the weights. The price is an eighth, for "cheapest".
TERMS = (
    ("Frame diameter", "m"),
    ("Take-off mass", "kg"),
    ("Miss of the request", "share"),
    ("Hover power", "W/N"),
    ("Battery voltage", "V"),
    ("Battery capacity needed", "mAh"),
    ("Motor load", "share"),
    ("Price", "US$"),
)
_MASS, _MISMATCH = 1, 2
_LIGHTEST_FEW = 10

# A score is raised by these shares, so that better evidence and a pack from a shop win a near tie.
EVIDENCE_HANDICAP = np.array([0.0, 0.03, 0.08])
UNSURE_PACK_HANDICAP = 0.15  # made to order, or with a doubtful listing
# And by these for each better design that looks the same, up to a few.
_SAME_MOTOR_HANDICAP = 0.05
_SAME_SIZE_HANDICAP = 0.02
_MOST_LOOKALIKES = 3


@dataclass(frozen=True)
class Scale:
    """What a typical vehicle of the class has for each figure, and what each is weighted with."""

    origin: str
    typical: tuple[float, ...]
    weights: tuple[float, ...]

    def total(self, figures: Sequence[Array]) -> Array:
        terms = zip(self.weights, figures, self.typical, strict=True)
        return sum((figure * (k / typical) for k, figure, typical in terms if k), np.zeros(len(figures[0])))


@dataclass(frozen=True)
class Ranking:
    """Each motor's best vehicle, best first. `rows` index the vehicles that were ranked."""

    rows: Array
    scores: Array
    figures: Array
    scale: Scale


def rank(snapshot: Snapshot, vehicles: Vehicles, needs: Requirements) -> Ranking:
    figures = _figures(snapshot, vehicles, needs)
    scale = _scale(snapshot, figures, needs)
    scores = scale.total(figures)
    combos, practical = vehicles.combos, not needs.setting.published
    if practical:
        unsure_pack = (vehicles.packs.part == NO_PART) | too_good(vehicles.packs)
        scores *= 1 + EVIDENCE_HANDICAP[combos.evidence] + UNSURE_PACK_HANDICAP * unsure_pack
    rows = np.argsort(scores, kind="stable")
    rows = rows[np.sort(np.unique(combos.motor[rows], return_index=True)[1])]
    scores = scores[rows]
    if practical and needs.priority.varied:
        size_class = np.round(combos.rotor.diameter_m[rows] / 0.0254).astype(int) * 100 + combos.cells[rows]
        scores *= (
            1
            + _SAME_MOTOR_HANDICAP * _earlier_twins(snapshot.motor_family[combos.motor[rows]])
            + _SAME_SIZE_HANDICAP * _earlier_twins(size_class)
        )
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
) -> Array:
    """The rows that score best on rough figures. A `load` over 1 looks too heavy, and counts against it."""
    overload = np.maximum(load - 1, 0)
    # The lightest go on whatever they score, because they set the scale.
    mass_kg = figures[_MASS] * (1 + 10 * overload)
    lightest = np.argpartition(mass_kg, count // 5)[: count // 5]
    scale = _scale(snapshot, [figure[lightest] for figure in figures], needs, mass_kg[lightest])
    scores = scale.total(figures) * (1 + EVIDENCE_HANDICAP[evidence] + 10 * overload)
    scores[lightest] = -np.inf
    return np.sort(np.argpartition(scores, count)[:count])


def _figures(snapshot: Snapshot, vehicles: Vehicles, needs: Requirements) -> tuple[Array, ...]:
    combos, flight, packs, setting = vehicles.combos, vehicles.flight, vehicles.packs, needs.setting
    rotors_w = flight.hover_power_w - other_power_w(combos.rotor, vehicles.mass_kg, setting)
    esc = vehicles.hardware.esc
    price = (
        setting.layout.rotors
        * (snapshot.motor_price[combos.motor] + snapshot.propeller_price[combos.propeller])
        + snapshot.esc_price[esc] * esc_count(snapshot.esc_columns["channels"][esc], setting)
        + snapshot.battery_price(packs)
    )
    return (
        vehicles.hardware.diameter_m,
        vehicles.mass_kg,
        vehicles.mismatch,
        rotors_w / (vehicles.mass_kg * GRAVITY),
        packs.nominal_v,
        # A real pack's surplus counts as mass only. Else the list would reshuffle at each step in pack size.
        packs.capacity_ah * 1000 * (1 if setting.published else needs.hover_min / flight.hover_min),
        flight.full_current_a / combos.limit_a,
        price,
    )


def _scale(
    snapshot: Snapshot, figures: Sequence[Array], needs: Requirements, mass_kg: Array | None = None
) -> Scale:
    """The narrowest curated set that covers the request, or else the medians of the lightest few."""
    weights = (*needs.priority.weights, needs.priority.price_weight)
    mass_kg = figures[_MASS] if mass_kg is None else mass_kg
    if not len(mass_kg):
        return Scale("", (1.0,) * len(TERMS), weights)
    few = min(_LIGHTEST_FEW, len(mass_kg))
    lightest = np.argpartition(mass_kg, few - 1)[:few]
    typical = np.median([figure[lightest] for figure in figures], axis=1).tolist()
    typical[_MISMATCH] = 1.0
    covering = [
        vehicle
        for vehicle in snapshot.typical_vehicles
        if vehicle.payload_kg[0] <= needs.payload_kg <= vehicle.payload_kg[1]
        and vehicle.hover_min[0] <= needs.hover_min <= vehicle.hover_min[1]
    ]
    if covering:
        vehicle = min(covering, key=lambda v: np.ptp(v.payload_kg) * np.ptp(v.hover_min))
        return Scale(f"the set “{vehicle.name}”", (*vehicle.figures, typical[-1]), weights)
    return Scale("the medians of the lightest candidates", tuple(typical), weights)


def _earlier_twins(keys: Array) -> Array:
    return np.minimum(earlier_equals(keys), _MOST_LOOKALIKES)
