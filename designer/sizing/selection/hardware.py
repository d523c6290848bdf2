"""Choosing a frame and ESCs for each candidate. See "Choosing the parts" in docs/practical-method.md."""

from dataclasses import replace

import numpy as np

from catalog.propulsion.columns import take, view
from catalog.propulsion.escs import ESC_MARGIN
from catalog.propulsion.units import FRESH_CELL_V, Array, Floats, Indices
from designer.sizing.parts import NONE
from designer.sizing.pricing import wary_usd, worth_usd_per_kg
from designer.sizing.requirements import Requirements
from designer.sizing.rules.request import request_rules
from designer.sizing.rules.rule import Stage
from designer.sizing.selection.candidates import Candidates, bare_vehicle, enforced_rules, passes
from designer.sizing.snapshot import Snapshot
from designer.sizing.vehicle import Vehicle

# How much mass counts against price, by what the request favours.
_MASS_WORTH = {"value": 1.0, "size": 1.0, "mass": 1000.0, "price": 0.02}
_USD_PER_M_OF_FRAME = 1e7  # where size is favoured, it comes before all else
# A craft that is flown hard crashes, so a frame with less than this margin counts as so many times dearer.
CRASH_MARGIN, _COST_OF_FRAILTY = 1.35, 2.0
_LISTED_PAIRING, _SAME_MAKER = 1e-3, 0.9  # an ESC's cost is multiplied by these
# An ESC may lack this share of the rating that its motor calls for, at so many times that share of its cost.
_EXCUSED_SHARE, _COST_OF_WEAKNESS = 0.3, 5.0
_LAST_RESORT_USD = 1e12  # for what it lacks beyond that, so that the strongest comes first
NO_FIT = -2  # in place of a frame: not even one that is still to be shopped for


class FrameChoice:
    """What each catalog frame would cost each candidate; infinite where it does not fit."""

    def __init__(self, snapshot: Snapshot, candidates: Candidates, needs: Requirements, favours: str) -> None:
        facts, owned = snapshot.frame_facts, needs.owned.frame is not None
        offered = [not frame.retired and frame.arms == needs.setting.layout.arms for frame in snapshot.frames]
        if needs.setting.constants.frame_mass_kg is not None and not owned:
            offered = []
        self._frames = np.append(np.flatnonzero(offered), NONE)
        # Candidates with the same class, propeller and bolt pattern take the same frames.
        combos = candidates.combos
        keys = (candidates.kind * len(snapshot.propellers) + combos.propeller) << 16
        _, first, group = np.unique(keys | snapshot.motor_facts.bolts[combos.motor], True, True)
        vehicle = bare_vehicle(snapshot, needs, view(combos, first[:, None]), candidates.kind[first, None])
        vehicle = replace(vehicle, frame=view(facts, self._frames))
        shape, caps = (len(first), len(self._frames)), {rule.code for rule in request_rules(needs)}
        rules = enforced_rules(needs, Stage.FRAME)
        fits = passes(vehicle, (rule for rule in rules if rule.code not in caps), shape)
        allowed = passes(vehicle, (rule for rule in rules if rule.code in caps), shape)
        fits[:, -1] &= not owned
        cost = _usd_per_kg(candidates, favours)[first, None] * vehicle.frame_kg
        cost = cost + wary_usd(vehicle.frame.price_usd, vehicle.frame.estimated_usd)
        cost += vehicle.wheelbase_m * (_USD_PER_M_OF_FRAME if favours == "size" else 0.0)
        self._group, self._fits, self._load_kg = group, fits, facts.load_kg[self._frames]
        self._spare = np.where(
            np.broadcast_to(vehicle.kind.flown_hard, shape) & (favours == "value"), CRASH_MARGIN, 1.0
        )
        self._cost = np.where(fits & allowed, cost, np.inf)

    def choose(self, rows: Indices, mass_kg: Array) -> Indices:
        """The best frame that bears each mass, NONE for one to shop for, or NO_FIT.

        A cap on size never swaps a catalog frame for one that nobody may sell.
        """
        group, bears = self._group[rows], ~(mass_kg[:, None] > self._load_kg)
        strong = ~(self._spare[group] * mass_kg[:, None] > self._load_kg)
        cost = np.where(bears, self._cost[group] * np.where(strong, 1.0, _COST_OF_FRAILTY), np.inf)
        cost[(self._fits[group] & bears)[:, :-1].any(axis=1), -1] = np.inf
        return np.where(np.isfinite(cost.min(axis=1)), self._frames[cost.argmin(axis=1)], NO_FIT)


def choose_escs(
    snapshot: Snapshot, candidates: Candidates, frame: Indices, needs: Requirements, favours: str
) -> Indices:
    """The best ESC that carries all that the motor may draw, else the strongest that fits, else NONE."""
    if not snapshot.escs:
        return np.full(len(candidates), NONE)
    combos = candidates.combos
    fresh_a = combos.rotor.full_throttle(needs.setting.air_density, FRESH_CELL_V * combos.cells).current_a
    needed_a = ESC_MARGIN * np.minimum(fresh_a, combos.limit_a)
    escs = _escs_for(snapshot, combos.cells)
    vehicle = bare_vehicle(snapshot, needs, view(combos, np.s_[:, None]), candidates.kind[:, None])
    vehicle = replace(
        vehicle, frame=view(snapshot.frame_facts, frame[:, None]), esc=view(snapshot.esc_facts, escs)
    )
    preference = _preferences(snapshot, combos.motor)[:, escs]
    fits = passes(vehicle, enforced_rules(needs, Stage.ESC), preference.shape) & np.isfinite(preference)
    weak = np.maximum(1 - vehicle.esc.max_current_a / needed_a[:, None], 0)
    cost = _esc_cost(vehicle, _usd_per_kg(candidates, favours)[:, None]) * np.where(fits, preference, 1.0)
    # FPV pilots would sooner limit the throttle a little than carry a far heavier ESC.
    excused = np.where(
        vehicle.kind.fpv & vehicle.kind.can_limit & needs.allow_throttle_limit, _EXCUSED_SHARE, 0.0
    )
    # A crash stalls a motor, so a craft that is flown hard wants more than its motors draw in flight.
    wanted_a = needed_a[:, None] * np.where(vehicle.kind.flown_hard, CRASH_MARGIN, 1.0)
    cost = cost * (1 + _COST_OF_WEAKNESS * np.maximum(1 - vehicle.esc.max_current_a / wanted_a, 0))
    cost = cost + _LAST_RESORT_USD * np.maximum(weak - excused, 0)
    cost = np.where(fits, cost, np.inf)
    return np.where(fits.any(axis=1), escs[cost.argmin(axis=1)], NONE)


def _escs_for(snapshot: Snapshot, cells: Array) -> Indices:
    """Leaves out those that no candidate's cell count suits, bar one, so that there is always a column."""
    facts, counts = take(snapshot.esc_facts, slice(-1)), np.unique(cells)[:, None]
    useful = ~((counts < facts.min_cells) | (counts > facts.max_cells)).all(axis=0)
    useful[0] = True
    return np.flatnonzero(useful)


def _esc_cost(vehicle: Vehicle, usd_per_kg: Floats) -> Floats:
    """With the flight controller that it saves or needs."""
    esc, kind = vehicle.esc, vehicle.kind
    controller = (
        wary_usd(kind.controller_usd, kind.controller_estimated_usd) + usd_per_kg * kind.controller_kg
    )
    boards = vehicle.esc_count * wary_usd(esc.price_usd, esc.estimated_usd)
    return boards + usd_per_kg * (vehicle.esc_count * esc.mass_kg) + controller * ~esc.has_controller


def _usd_per_kg(candidates: Candidates, favours: str) -> Array:
    """By the mass that such propellers usually lift, so that the choice does not shift with the request."""
    return _MASS_WORTH[favours] * worth_usd_per_kg(30 * candidates.combos.rotor.diameter_m**1.9)


def _preferences(snapshot: Snapshot, motor: Indices) -> Array:
    """For each motor, a factor on each ESC's cost from the catalog's pairings; infinite if ruled out."""
    if "ESC preferences" not in snapshot.memo:
        snapshot.memo["ESC preferences"] = _preference_table(snapshot)
    row_of_motor, table = snapshot.memo["ESC preferences"]
    return table[row_of_motor[motor]]


def _preference_table(snapshot: Snapshot) -> tuple[Indices, Array]:
    pairings = snapshot.pairings
    ruled = {motor for motor, _ in pairings.listed_escs | pairings.forbidden_escs}
    keys = [(motor.spec.manufacturer, motor.slug if motor.slug in ruled else "") for motor in snapshot.motors]
    rows = {key: place for place, key in enumerate(dict.fromkeys(keys))}

    def factor(maker: str, motor: str, at: int) -> float:
        esc = snapshot.escs[at]
        same_maker = esc.spec.manufacturer == maker
        if (motor, esc.slug) in pairings.forbidden_escs:
            return np.inf
        if esc.owned:
            return 1.0
        if esc.retired or (pairings.one_maker and not same_maker):
            return np.inf
        if (motor, esc.slug) in pairings.listed_escs:
            return _LISTED_PAIRING
        return np.inf if esc.spec.for_aeroplanes else _SAME_MAKER if same_maker else 1.0

    table = [[factor(*key, at) for at in range(len(snapshot.escs))] for key in rows]
    return np.array([rows[key] for key in keys], int), np.array(table).reshape(len(rows), len(snapshot.escs))
