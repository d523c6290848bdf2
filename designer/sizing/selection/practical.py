"""Sizing with real parts: hold the payload, and take the first battery with which no rule is broken.

See "Sizing" in docs/practical-method.md.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from catalog.propulsion.columns import blocks, stack, take, view
from catalog.propulsion.escs import ESC_MARGIN
from catalog.propulsion.rotor import FullThrottle
from catalog.propulsion.units import GRAVITY, Array, Floats, Indices
from designer.sizing.facts import Priced
from designer.sizing.pack_lists import PackList, custom_packs, owned_packs
from designer.sizing.parts import NONE
from designer.sizing.physics import airframe, cold, flight, missions
from designer.sizing.physics.battery import LIION, LIPO, Packs
from designer.sizing.requirements import Requirements
from designer.sizing.rules import rules_of, safe_throttle
from designer.sizing.rules.fit import least_battery_share
from designer.sizing.rules.rule import Rule, Stage
from designer.sizing.selection.candidates import Candidates, bare_vehicle, enforced_rules, passes
from designer.sizing.selection.hardware import NO_FIT, FrameChoice, choose_escs
from designer.sizing.selection.rough import MOST_TRIED, WEIGHTLESS_ESC, worth_trying
from designer.sizing.selection.sized import Sized, sized
from designer.sizing.snapshot import Combos, Snapshot
from designer.sizing.vehicle import Vehicle

_LEAST_FRESH_V, _MOST_FRESH_V = 3.45, 4.35  # of a cell at full throttle, on a pack that is rated for it
_BOUND_ROUNDS = 2
_FIRST_WINDOW = 4
_REFITS = 4
# At a time, so that a thread's temporary arrays stay small.
_MOST_CANDIDATES, _MOST_TRIALS = 2000, 8192
_WORTH_SCREENING = 1000  # packs tried at once
_QUICK_TO_JUDGE = ("thrust_ratio", "class_thrust", "class_battery", "pack_margin", "allow_throttle_limit")
_UNLIMITED = FullThrottle(np.inf, np.inf, np.inf)
_SPEED_SEARCH_SLACK = 0.99


@dataclass(frozen=True)
class Airframes:
    """Candidates with their frames and ESCs: they lack only a battery. `row` is the candidate's number."""

    candidates: Candidates
    row: Floats
    frame: Floats
    esc: Floats

    def __len__(self) -> int:
        return len(self.row)


class Sizer:
    """Sizes candidates for one request, choosing their parts for value, mass, size or price."""

    def __init__(self, snapshot: Snapshot, needs: Requirements, favours: str) -> None:
        self._snapshot, self._needs, self._favours = snapshot, needs, favours
        self.pack_lists = _pack_lists(snapshot, needs, favours)
        # A LiPo is bought for the current that the motors take. Only Li-ion cells, or the owner's pack,
        # may be what sets the throttle limit.
        self._pack_may_limit = needs.liion or needs.owned.pack is not None
        self._limiting = tuple(
            rule
            for rule in rules_of(needs.setting.method)
            if self._pack_may_limit or rule.code != "pack_margin"
        )
        # A vehicle that is too heavy for its frame gets another frame, not another battery.
        self._rules = [rule for rule in enforced_rules(needs, Stage.BATTERY) if rule.code != "frame_load"]
        self._screening = [rule for rule in self._rules if rule.code in _QUICK_TO_JUDGE]

    def size(self, candidates: Candidates) -> tuple[Indices, Sized]:
        """The rows that succeed, and their vehicles. One that outgrows its frame is sized again."""
        frames = FrameChoice(self._snapshot, candidates, self._needs, self._favours)
        rows, least_kg = np.arange(len(candidates)), self.settled_mass_kg(candidates, frames)
        settled, first_frame = [], frames.choose(rows, candidates.least_kg)
        for _ in range(_REFITS):
            frame = frames.choose(rows, least_kg)
            fitted = np.flatnonzero((frame != NO_FIT) & (least_kg < candidates.most_kg[rows]))
            # A mass that was worked out with another frame is no bound: this frame may be lighter.
            bound_kg = np.where(frame == first_frame[rows], least_kg, candidates.least_kg[rows])
            framed = replace(take(candidates, rows[fitted]), least_kg=bound_kg[fitted])
            airframes = self.with_escs(framed, rows[fitted], frame[fitted])
            airframes, packs = self._with_packs(take(airframes, np.flatnonzero(airframes.esc != NONE)))
            vehicle = self.vehicle(airframes)
            mass_kg = vehicle.mass_with_kg(packs.mass_kg)
            heavy = mass_kg > vehicle.frame.load_kg
            settled.append((take(airframes, np.flatnonzero(~heavy)), take(packs, np.flatnonzero(~heavy))))
            rows, least_kg = airframes.row[heavy], mass_kg[heavy]
            if not len(rows):
                break
        airframes, packs = (stack(tables) for tables in zip(*settled, strict=True))
        return airframes.row, self._sized(airframes, packs)

    def settled_mass_kg(self, candidates: Candidates, frames: FrameChoice) -> Array:
        """A lower bound on each take-off mass. Frame and battery are raised in turn, from below."""
        vehicle = bare_vehicle(self._snapshot, self._needs, candidates.combos, candidates.kind)
        rows, mass_kg, packs = np.arange(len(candidates)), candidates.least_kg, self.pack_lists[0]
        # A trip is so slow to work out that a second round would cost more than it saves.
        for _ in range(1 if self._needs.setting.mission.level_flight else _BOUND_ROUNDS):
            frame = view(self._snapshot.frame_facts, np.maximum(frames.choose(rows, mass_kg), NONE))
            framed = replace(vehicle, frame=frame, esc=WEIGHTLESS_ESC)
            start = self._first_pack(framed, packs, np.minimum(mass_kg, candidates.most_kg))
            listed = start < packs.end_for(vehicle.cells)
            mass_kg = framed.mass_with_kg(np.where(listed, packs.least_mass_kg(start), 0.0))
        return mass_kg

    def with_escs(self, candidates: Candidates, rows: Indices, frame: Indices) -> Airframes:
        return Airframes(
            candidates,
            rows,
            frame,
            choose_escs(self._snapshot, candidates, frame, self._needs, self._favours),
        )

    def vehicle(self, airframes: Airframes) -> Vehicle:
        """Made once for each table of airframes."""
        snapshot, candidates = self._snapshot, airframes.candidates
        made: Vehicle = vars(airframes).get("vehicle") or replace(
            bare_vehicle(snapshot, self._needs, candidates.combos, candidates.kind),
            frame=view(snapshot.frame_facts, airframes.frame),
            esc=view(snapshot.esc_facts, airframes.esc),
        )
        vars(airframes)["vehicle"] = made
        return made

    def flying(self, airframes: Airframes, packs: Packs, rows: Indices | None = None) -> Vehicle:
        """With its battery, and the throttle limit that it needs. `rows` says which airframe each is for."""
        priced = rows is None or self._needs.max_price_usd
        price = self._snapshot.pack_prices(packs) if priced and not self._needs.owned.pack else Priced()
        vehicle = self.vehicle(airframes if rows is None else view(airframes, rows))
        vehicle = replace(vehicle, battery=packs, battery_price=price)
        if rows is not None:
            vehicle.knowing(self.vehicle(airframes), rows)
        return vehicle.at_throttle(safe_throttle(vehicle, self._limiting))

    def stretch(self, airframes: Airframes, packs: PackList) -> tuple[Indices, Indices]:
        """The part of the list that is worth trying: earlier packs are too small, later ones too heavy.

        A heavier battery needs more power, and so a heavier battery still. Starting from none, each round
        stays at or under the lightest that is enough.
        """
        vehicle, most_kg = self.vehicle(airframes), airframes.candidates.most_kg

        def room_kg(takeoff_kg: Floats) -> Floats:
            carried_kg = airframe.carried_mass_kg(takeoff_kg, vehicle.structure_kg, vehicle.setting)
            return carried_kg - vehicle.payload_kg - vehicle.propulsion_kg

        share = least_battery_share(vehicle)
        least_kg = np.fmax(
            room_kg(vehicle.kind.min_takeoff_kg), vehicle.mass_with_kg(0.0) * share / (1 - share)
        )
        start = packs.first_with(vehicle.cells, 0.0, self._least_rating_a(vehicle), 0.999 * least_kg)
        for _ in range(_BOUND_ROUNDS):
            mass_kg = np.maximum(
                vehicle.mass_with_kg(packs.least_mass_kg(start)), airframes.candidates.least_kg
            )
            mass_kg = np.minimum(mass_kg, most_kg)
            start = np.maximum(start, self._first_pack(vehicle, packs, mass_kg))
        return start, packs.end_for(vehicle.cells, room_kg(most_kg))

    def _first_pack(self, vehicle: Vehicle, packs: PackList, mass_kg: Array) -> Indices:
        """No earlier pack has the energy for the mission, and the current for the thrust, at this mass."""
        needs, setting, rotor = self._needs, vehicle.setting, vehicle.rotor
        energy_wh = _least_energy_wh(vehicle, mass_kg)
        liion = packs.packs.chemistry[0] == LIION
        share = cold.capacity_share(setting.pack_temperature_c)[LIION if liion else LIPO]
        rating_a = 0.0
        if self._pack_may_limit:
            thrust_n = mass_kg * (GRAVITY / setting.layout.lifting_rotors / needs.thrust_ratio)
            power_w = (
                rotor.motor_voltage_v(thrust_n, setting.air_density)
                * rotor.current_a
                * thrust_n
                / rotor.thrust_n
            )
            rating_a = (
                power_w
                / vehicle.cells
                * (setting.layout.rotors * setting.constants.pack_margin / _MOST_FRESH_V)
            )
        return packs.first_with(
            vehicle.cells, energy_wh / (share * setting.constants.usable_fraction), rating_a
        )

    def _least_rating_a(self, vehicle: Vehicle) -> Floats:
        """What the motors take at least, at the throttle that they and the ESC allow."""
        if self._pack_may_limit:
            return 0.0
        rotor, setting = vehicle.rotor, vehicle.setting
        most_a = np.fmin(vehicle.limit_a, vehicle.esc.max_current_a / ESC_MARGIN)
        motor_v = rotor.motor_voltage_v(rotor.thrust_n * most_a / rotor.current_a, setting.air_density)
        throttle = np.minimum(motor_v / (_MOST_FRESH_V * vehicle.cells) - 0.01, 1.0)
        current_a = rotor.full_throttle(
            setting.air_density, throttle * _LEAST_FRESH_V * vehicle.cells
        ).current_a
        return current_a * throttle * (setting.layout.rotors * setting.constants.pack_margin)

    def _with_packs(self, airframes: Airframes) -> tuple[Airframes, Packs]:
        """Those that find a battery. A later list serves only where the earlier has nothing large enough."""
        rows, chosen, waiting = [], [], np.arange(len(airframes))
        for packs in self.pack_lists:
            trying = airframes if len(waiting) == len(airframes) else view(airframes, waiting)
            start, end = self.stretch(trying, packs)
            last = packs.end_for(trying.candidates.combos.cells)
            beyond = (start >= last) & (end == last)
            choice = self._first_passing(trying, packs, start, end)
            rows.append(waiting[choice != NONE])
            chosen.append(take(packs.packs, choice[choice != NONE]))
            waiting = waiting[beyond]
            if not len(waiting):
                break
        return take(airframes, np.concatenate(rows)), stack(chosen)

    def _first_passing(self, airframes: Airframes, packs: PackList, start: Indices, end: Indices) -> Indices:
        """For each, the first pack of its stretch with which it breaks no rule, or NONE.

        Packs are tried a window at a time, so those that find one early cost little.
        """
        choice, start = np.full(len(start), NONE), start.copy()
        rows, width = np.flatnonzero(start < end), _FIRST_WINDOW
        while len(rows):
            counts = np.minimum(end[rows] - start[rows], width)
            row = np.repeat(rows, counts)
            tried = np.arange(len(row)) + np.repeat(start[rows] - np.cumsum(counts) + counts, counts)
            if (
                self._needs.setting.mission.level_flight
                and width > _FIRST_WINDOW
                and len(row) > _WORTH_SCREENING
            ):
                # Most of a wide window fails on thrust or current, which is far quicker to judge than a trip.
                kept = self._passing(airframes, row, packs.packs, tried, self._screening)
                row, tried = row[kept], tried[kept]
            passing = self._passing(airframes, row, packs.packs, tried, self._rules)[::-1]
            choice[row[passing]] = tried[passing]  # the last to be written is the first in the list
            start[rows] += width
            rows = rows[(choice[rows] == NONE) & (start[rows] < end[rows])]
            width *= 8
        return choice

    def _passing(
        self, airframes: Airframes, row: Indices, packs: Packs, tried: Indices, rules: list[Rule]
    ) -> Indices:
        passing = [
            passes(self.flying(airframes, take(packs, tried[block]), row[block]), rules, row[block].shape)
            for block in blocks(len(row), _MOST_TRIALS)
        ]
        return np.flatnonzero(np.concatenate(passing))

    def _sized(self, airframes: Airframes, packs: Packs) -> Sized:
        vehicle, candidates = self.flying(airframes, packs), airframes.candidates
        needed_ah = packs.capacity_ah * vehicle.charge_used / vehicle.usable_share
        # Every requirement is a minimum, and all are met, so none is missed.
        return sized(
            vehicle, candidates.combos, candidates.kind, airframes.frame, airframes.esc, 0.0, needed_ah
        )


def size(snapshot: Snapshot, combos: Combos, needs: Requirements, most_tried: int = MOST_TRIED) -> Sized:
    """A candidate that is over the budget or the mass cap is tried again with cheaper or lighter parts."""
    candidates = worth_trying(snapshot, combos, needs, most_tried)
    batches = (take(candidates, block) for block in blocks(len(candidates), _MOST_CANDIDATES))
    found = [one for batch in batches for one in _size(snapshot, batch, needs)]
    return stack(found) if len(found) > 1 else found[0]


def _size(snapshot: Snapshot, candidates: Candidates, needs: Requirements) -> Iterator[Sized]:
    if needs.priority.favours == "price":
        # A cheap but heavy frame can call for a dearer battery, so the best value may cost less in all.
        yield Sizer(snapshot, needs, "value").size(candidates)[1]
    fallbacks = {"price": needs.max_price_usd, "mass": needs.max_mass_kg}
    for favours in dict.fromkeys([needs.priority.favours, *(name for name, cap in fallbacks.items() if cap)]):
        rows, vehicles = Sizer(snapshot, needs, favours).size(candidates)
        yield vehicles
        candidates = take(candidates, np.setdiff1d(np.arange(len(candidates)), rows, assume_unique=True))


def _least_energy_wh(vehicle: Vehicle, mass_kg: Array) -> Array:
    """What the mission takes at this mass from motors that can give any thrust, less a little."""
    rotor, setting, equipment_w = vehicle.rotor, vehicle.setting, vehicle.kind.equipment_w
    other_w = flight.other_power_w(rotor, mass_kg, setting, equipment_w)
    hover_w = flight.rotor_power_w(rotor, mass_kg, setting) + other_w
    plan = missions.plan(
        setting.mission, vehicle.station_min, hover_w, lambda: vehicle.body_with(mass_kg, other_w, _UNLIMITED)
    )
    return plan.energy_wh * (_SPEED_SEARCH_SLACK if setting.mission.level_flight else 1.0)


def _pack_lists(snapshot: Snapshot, needs: Requirements, favours: str) -> list[PackList]:
    """Catalog batteries first. A pack made to order is the fallback, or all there is with a user's Wh/kg."""
    if needs.owned.pack:
        return [owned_packs(needs.owned.pack, np.array(snapshot.cell_counts or (1,)))]
    wh_kg = needs.setting.constants.energy_density_wh_kg
    custom = custom_packs(snapshot.cell_counts or (1,), needs.liion, wh_kg)
    real = None if wh_kg else snapshot.pack_list(needs.liion, favours)
    if real is None:
        return [custom]
    # Loose cells already make every size of Li-ion pack that can be had.
    return [real] if needs.liion else [real, custom]
