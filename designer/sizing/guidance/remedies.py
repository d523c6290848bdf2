"""Changes that might mend a build or lengthen its flight. See "What to change" in docs/checking.md.

These are proposals: `designer.fixes` runs each through the build check before it is offered.
"""

import math
from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace

import numpy as np

from catalog.propulsion.escs import ESC_MARGIN
from catalog.propulsion.limits import COMMON_CELL_COUNTS
from designer.sizing.build import Build
from designer.sizing.guidance.changes import Parameters
from designer.sizing.guidance.swaps import KINDS, Swap, swaps
from designer.sizing.physics.battery import BELIEVABLE_C, LIPO, custom
from designer.sizing.physics.cold import KEEP_WARM_BELOW_C
from designer.sizing.report.bill import bill_of
from designer.sizing.requirements import LAYOUTS
from designer.sizing.rules import RULES
from designer.sizing.rules.flying import LEAST_THRUST_TO_WEIGHT, may_have_meant_grams
from designer.sizing.rules.request import LOWEST_THROTTLE_LIMIT
from designer.sizing.rules.rule import CAUTION, NOTE
from designer.sizing.selection.candidates import passes
from designer.sizing.selection.handicaps import EVIDENCE_HANDICAP
from designer.sizing.snapshot import EVIDENCE, Snapshot

# What a build must not be left with: all that can be a danger, and hot motors.
FAULTS = frozenset({rule.code for rule in RULES if rule.level not in (CAUTION, NOTE)} | {"motor_hot"})
_OVERWEIGHT = {"cannot_hover", "sinks_before_reserve", "low_thrust", "motor_hover_load", "motor_hot"}
_FLIGHT = {"flight_too_long", "wind_too_strong", "speed_out_of_reach"}
# Where no one change mends everything, these groups of faults are mended one at a time. Another speed,
# other motors, propellers or a lighter load change every current, so they come first.
FAULT_GROUPS = (
    {"speed_out_of_reach"},
    {"motor_overload", "motor_voltage", *_OVERWEIGHT},
    {"motor_overload", "motor_voltage"},
    {"frame_too_small", "frame_layout", "motor_mount"},
    {"pack_overload"},
    {"esc_overload", "esc_voltage"},
    _FLIGHT,
)
# The faults that each kind of part can mend. Other motors or propellers can mend nearly any.
_MENDS = {
    "motor": FAULTS - {"esc_voltage", "frame_too_small", "frame_layout"},
    "propeller": FAULTS - {"esc_voltage", "frame_layout", "motor_voltage", "motor_mount"},
    "esc": {"esc_overload", "esc_voltage"},
    "pack": {"pack_overload", "flight_too_long", "cannot_hover", "sinks_before_reserve"},
    "frame": {"frame_too_small", "frame_layout", "motor_mount"},
}
GOOD_THRUST_TO_WEIGHT = 1.8
_NAMES = {"motor": "motors", "propeller": "propellers", "esc": "ESC", "pack": "battery", "frame": "frame"}
_TRIED_OF_EACH_KIND = 2
_LIMIT_STEP = 0.03  # throttle limits this near count as the same
_KEPT_SHARE = 0.9  # of its capacity and hover time, which a mend should leave a build
_PROPELLER_STEP = 1.27
_MOST_GROWTH = 1.4  # in take-off mass, for a longer flight
_LEAST_GAIN = 1.05  # in hover time, for a swap to be worth naming
_MASS_SHARES = np.linspace(0.98, 0.3, 69)
_LIGHT_FRAME = 0.5  # of the usual mass for its size. Assumed
_WARM_C = 25.0
_CELL_STEPS = (1 / 1.5, 2.0)  # a greater change of voltage calls for other motors
_DOUBLED_LAYOUTS = {"quad": "x8", "tri": "y6"}
_ROOM = 1.15  # a stiffer pack sags less, and so is asked for more current than the old one


@dataclass(frozen=True)
class Proposal:
    """`kind` is the part that it replaces, or else what it changes."""

    kind: str
    words: str
    parameters: Parameters
    cost_usd: float = 0.0


def mending(snapshot: Snapshot, build: Build, leaving: Collection[str] = ()) -> list[Proposal]:
    """The cheapest first, then parts to shop for. Faults whose codes are in `leaving` may remain."""
    broken = {rule.code for rule in build.broken_rules}
    faults = broken & FAULTS - set(leaving)
    tolerated = broken - FAULTS - {"motor_fresh_pack", "esc_margin", "pack_margin"} | set(leaving)
    wanted = 1.0 if "low_thrust" in leaving else LEAST_THRUST_TO_WEIGHT
    found = [
        *_in_grams(build),
        *_throttle_limit(build),
        *_easier_flight(build),
        *_cell_counts(snapshot, build),
    ]
    if faults & _OVERWEIGHT:
        wanted, tolerated = GOOD_THRUST_TO_WEIGHT, tolerated - {"motor_small"}
    if faults & (_OVERWEIGHT | _FLIGHT):
        found += _less_mass(build, tolerated, wanted)
    if faults & _OVERWEIGHT:
        found += _more_rotors(build)
    for kind in (kind for kind in KINDS if faults & _MENDS[kind]):
        options = _sensible(build, swaps(snapshot, build, kind, tolerated, wanted))
        found += (
            _proposal(build, swap)
            for swap in sorted(options, key=lambda swap: swap.cost_usd)[:_TRIED_OF_EACH_KIND]
        )
    found.sort(key=lambda proposal: proposal.cost_usd)
    if faults & _MENDS["esc"]:
        found += _stronger_escs(build)
    if "pack_overload" in faults:
        found += _stronger_pack(build)
    return found


def _sensible(build: Build, options: list[Swap]) -> list[Swap]:
    """Those that lean least on a throttle limit, keep thrust to spare, and cost little hover time."""
    options = [swap for swap in options if _near_in_size(build, swap)]
    if options and options[0].kind == "pack":
        options = [
            swap
            for swap in options
            if build.battery.capacity_known and swap.capacity_mah >= _KEPT_SHARE * build.battery.capacity_mah
        ]
    options = [swap for swap in options if swap.thrust_to_weight >= GOOD_THRUST_TO_WEIGHT] or options
    freest = max((swap.throttle for swap in options), default=1.0)
    options = [swap for swap in options if swap.throttle >= freest - _LIMIT_STEP]
    longest = max((swap.hover_min for swap in options), default=0.0)
    enough_min = _KEPT_SHARE * min(longest, build.hover_min or longest)
    return [swap for swap in options if swap.hover_min >= enough_min]


def _near_in_size(build: Build, swap: Swap) -> bool:
    """Far larger or smaller propellers make another vehicle."""
    return (
        1 / _PROPELLER_STEP
        <= swap.prop_diameter_in / build.drive.propeller.spec.diameter_in
        <= _PROPELLER_STEP
    )


def lengthening(snapshot: Snapshot, build: Build) -> list[Proposal]:
    """For a sound build: of each kind of part, the one that hovers longest with enough thrust."""
    tolerated = {rule.code for rule in build.broken_rules} - {"frame_load", "motor_small", "pack_margin"}
    kind = build.vehicle_class
    wanted = min(
        build.thrust_to_weight, max(GOOD_THRUST_TO_WEIGHT, kind.least_thrust_to_weight if kind else 0)
    )
    best = []
    for name in ("pack", "propeller", "motor"):
        options = [
            swap
            for swap in swaps(snapshot, build, name, tolerated, wanted)
            if _believed_min(swap) > _LEAST_GAIN * build.flight.hover_min
            and _near_in_size(build, swap)
            and swap.mass_kg <= _MOST_GROWTH * build.mass_kg
        ]
        best += sorted(options, key=_believed_min)[-1:]
    return [_proposal(build, swap) for swap in sorted(best, key=_believed_min, reverse=True)]


def suitable_motors(snapshot: Snapshot, build: Build, count: int) -> list[Proposal]:
    """For a build that names no motor: those that hover longest with thrust to spare, tested first."""
    tolerated = {rule.code for rule in build.broken_rules if rule.code not in FAULTS} - {
        "motor_size",
        "motor_small",
    }
    options = swaps(snapshot, build, "motor", tolerated, GOOD_THRUST_TO_WEIGHT)
    options.sort(key=lambda swap: (swap.evidence == "estimated", -_believed_min(swap) * swap.throttle))
    return [_proposal(build, swap) for swap in options[:count]]


def _believed_min(swap: Swap) -> float:
    return float(swap.hover_min / (1 + EVIDENCE_HANDICAP[EVIDENCE.index(swap.evidence)]))


def _proposal(build: Build, swap: Swap) -> Proposal:
    words = f"change the {_NAMES[swap.kind]} to {swap.name}"
    frame_known = build.frame is not None or build.masses is not None
    if swap.prop_diameter_in > build.drive.propeller.spec.diameter_in and not frame_known:
        words += f", if the frame takes {swap.prop_diameter_in:g} inches,"
    words += f" and limit the motor output to {swap.throttle:.0%}" * (swap.throttle < 1)
    return Proposal(
        swap.kind,
        words.removesuffix(","),
        swap.parameters | {"takeoff_mass_kg": round(swap.mass_kg, 4)},
        swap.cost_usd,
    )


def _in_grams(build: Build) -> Iterator[Proposal]:
    if build.masses is None and may_have_meant_grams(build.vehicle):
        yield Proposal(
            "mass", f"read the mass as {build.mass_kg:g} g", {"takeoff_mass_kg": build.mass_kg / 1000}
        )


def first_steps(snapshot: Snapshot, build: Build) -> list[Proposal]:
    """Changes that give more thrust, but that may need a second change to be safe."""
    if not {rule.code for rule in build.broken_rules} & _OVERWEIGHT:
        return []
    more_cells = [one for one in _cell_counts(snapshot, build) if int(one.parameters["cells"]) > build.cells]
    return [*_in_grams(build), *more_cells[:1], *_more_rotors(build)]


def _throttle_limit(build: Build) -> Iterator[Proposal]:
    limit = build.needed_throttle_limit
    if limit and limit >= LOWEST_THROTTLE_LIMIT:
        yield Proposal(
            "throttle", f"limit the motor output to {limit:.0%} in the firmware", {"throttle_limit": limit}
        )
    if build.throttle < 1:
        yield Proposal("throttle", "take off the throttle limit", {"throttle_limit": ""})


def _less_mass(build: Build, tolerated: Collection[str], thrust_to_weight: float) -> Iterator[Proposal]:
    """The least that it must shed. A build that is added up from its parts can only shed payload."""
    limit = build.needed_throttle_limit
    limit = limit if limit and limit >= LOWEST_THROTTLE_LIMIT else build.throttle
    if build.masses:
        masses_kg = np.linspace(0.95, 0, 20) * build.masses.payload
        vehicle = replace(build.vehicle, payload_kg=masses_kg, weighed_kg=None, throttle=limit)
    else:
        masses_kg = build.mass_kg * _MASS_SHARES
        masses_kg = masses_kg[masses_kg >= _stripped_kg(build)]
        vehicle = replace(build.vehicle, weighed_kg=masses_kg, throttle=limit)
    rules = [rule for rule in RULES if rule.code in {*FAULTS, "motor_small"} - set(tolerated)]
    with np.errstate(all="ignore"):
        sound = passes(vehicle, rules, masses_kg.shape) & (masses_kg >= build.setting.mission.drop_kg)
        sound &= vehicle.flight.thrust_ratio * thrust_to_weight <= 1
    if not sound.any():
        return
    kg = float(f"{0.995 * masses_kg[sound.argmax()]:.3g}")
    name, words = (
        ("payload_kg", "carry only")
        if build.masses
        else ("takeoff_mass_kg", "bring the take-off mass down to")
    )
    changes: Parameters = {name: kg}
    if limit < build.throttle:
        changes["throttle_limit"] = limit
    also = f" and limit the motor output to {limit:.0%}" * (limit < build.throttle)
    yield Proposal("mass", f"{words} {kg:g} kg{also}", changes)


def _stripped_kg(build: Build) -> float:
    """What it cannot shed: its drive, its battery and its frame. An unnamed frame may be a light one."""
    vehicle, battery = build.vehicle, build.battery
    frame_kg = vehicle.frame_kg * (1.0 if build.frame and build.frame.mass_g else _LIGHT_FRAME)
    return float(vehicle.propulsion_kg + frame_kg + battery.capacity_known * battery.packs.mass_kg)


def _cell_counts(snapshot: Snapshot, build: Build) -> Iterator[Proposal]:
    """A pack of the same energy, and so of about the same mass, on the next cell counts up and down."""
    battery, packs = build.battery, build.battery.packs
    below = [count for count in COMMON_CELL_COUNTS if count < build.cells]
    above = [count for count in COMMON_CELL_COUNTS if count > build.cells]
    for cells in (*below[::-1][:2], *above[:2]):
        if not _CELL_STEPS[0] <= cells / build.cells <= _CELL_STEPS[1]:
            continue
        capacity_mah = (
            float(f"{battery.capacity_mah * build.cells / cells:.2g}") if battery.capacity_known else ""
        )
        parameters: Parameters = {
            "pack": "",
            "cells": cells,
            "capacity_mah": capacity_mah,
            "c_rating": round(packs.c_rating, 1) if battery.rating_known else "",
            "battery": battery.chemistry.lower().replace("-", ""),
        }
        size = f" of about {capacity_mah:.0f} mAh" if capacity_mah else ""
        cost_usd = float(snapshot.shop.prices.model("pack")(packs.energy_wh))
        yield Proposal("pack", f"use a {cells}S battery{size}", parameters, cost_usd)


def _more_rotors(build: Build) -> Iterator[Proposal]:
    """A second motor on each arm. A frame that is named was made for one."""
    layout, vehicle = build.setting.layout, build.vehicle
    if build.frame or layout.key not in _DOUBLED_LAYOUTS:
        return
    doubled = LAYOUTS[_DOUBLED_LAYOUTS[layout.key]]
    cost_usd = sum(
        line.cost_usd for line in bill_of(build).lines if line.role in ("motor", "propeller", "ESC")
    )
    parameters: Parameters = {
        "layout": doubled.key,
        "takeoff_mass_kg": round(build.mass_kg + float(vehicle.propulsion_kg), 4),
    }
    words = f"put a second motor on each arm ({doubled.label}), if the frame takes them"
    yield Proposal("layout", words, parameters, cost_usd)


def _stronger_escs(build: Build) -> Iterator[Proposal]:
    """A rating to shop for, where the catalog has no ESC that fits."""
    current_a = 5 * math.ceil(ESC_MARGIN * build.flight.fresh_current_a / 5)
    each_usd = float(build.outfit.shop.prices.model("ESC")(current_a * build.cells))
    yield Proposal(
        "esc",
        f"use ESCs rated for {current_a} A and {build.cells}S",
        {"esc": "", "esc_current_a": current_a, "esc_max_cells": build.cells},
        build.setting.layout.rotors * each_usd,
    )


def _stronger_pack(build: Build) -> Iterator[Proposal]:
    """A LiPo to shop for: of the same capacity if a believable C rating is enough, and else larger."""
    old, needed_a = build.battery.packs, _ROOM * build.needed_pack_current_a
    capacity_ah = math.ceil(20 * max(old.capacity_ah, needed_a / BELIEVABLE_C)) / 20
    c_rating = min(5 * math.ceil(needed_a / capacity_ah / 5), BELIEVABLE_C)
    new = custom(build.cells, capacity_ah, c_rating, LIPO, None)
    parameters: Parameters = {
        "pack": "",
        "cells": build.cells,
        "capacity_mah": round(1000 * capacity_ah),
        "c_rating": c_rating,
        "takeoff_mass_kg": round(build.mass_kg + float(new.mass_kg - old.mass_kg), 4),
    }
    yield Proposal(
        "pack",
        f"use a {build.cells}S LiPo of {1000 * capacity_ah:.0f} mAh, rated for {c_rating:g} C or more",
        parameters,
        float(build.outfit.shop.prices.model("pack")(new.energy_wh)),
    )


def _easier_flight(build: Build) -> Iterator[Proposal]:
    broken, mission, report = {rule.code for rule in build.broken_rules}, build.setting.mission, build.mission
    if mission.speed_m_s and broken & {"speed_out_of_reach", "wind_too_strong", "flight_too_long"}:
        yield Proposal("speed", "fly at the speed that goes furthest", {"speed_m_s": ""})
    if mission.wind_m_s and broken & {"wind_too_strong", "flight_too_long"}:
        yield Proposal("wind", "wait for calm air", {"wind_m_s": ""})
    if build.setting.pack_temperature_c < KEEP_WARM_BELOW_C:
        yield Proposal("cold", "keep the pack warm until take-off", {"pack_temperature_c": _WARM_C})
    if "flight_too_long" in broken and report and report.legs:
        share = 0.97 * float(build.vehicle.usable_share / build.vehicle.charge_used)
        minutes, km = (
            math.floor(10 * share * asked) / 10 for asked in (build.station_min, mission.distance_km)
        )
        words = " and ".join([f"{km:g} km"] * bool(km) + [f"{minutes:g} min"] * bool(minutes))
        if words:
            yield Proposal(
                "flight", f"shorten the flight to {words}", {"hover_min": minutes, "distance_km": km}
            )
