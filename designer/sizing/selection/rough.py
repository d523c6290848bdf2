"""Bounds and a first sizing, which say what is worth trying with real frames, ESCs and packs."""

from dataclasses import dataclass, replace

import numpy as np

from catalog.propulsion.columns import blocks, stack, take, view
from catalog.propulsion.units import GRAVITY, METRES_PER_INCH, NOMINAL_CELL_V, Array, Floats, Indices
from designer.sizing.facts import EscFacts, FrameFacts
from designer.sizing.physics import airframe, flight
from designer.sizing.physics.battery import LIION, LIPO, energy_density_wh_kg
from designer.sizing.physics.missions import FLYING_POWER
from designer.sizing.requirements import Requirements, Terms
from designer.sizing.rules.fit import heaviest_on_motors_kg
from designer.sizing.rules.rule import Stage
from designer.sizing.selection import ranking
from designer.sizing.selection.candidates import (
    Candidates,
    asked_for,
    bare_vehicle,
    class_members,
    enforced_rules,
    open_classes,
    passes,
)
from designer.sizing.selection.handicaps import drive_handicap
from designer.sizing.snapshot import Combos, Snapshot
from designer.sizing.vehicle import Vehicle

# Real packs are tried on all that can lift the load if those are few enough, else on a shortlist.
MOST_TRIED = 10_000
SHORTLIST = 1000
_MOST_HALF_EMPTY_V = 3.87  # no half-empty cell gives more
_HALF_OVER_FRESH = 0.91  # in voltage, at most
_TYPICAL_PACK = (100.0, 20.0)  # Wh and C, for its energy density: the search seeks out the light packs
_BEST_C = 60.0
_TYPICAL_TRIP_M_S, _TRIP_POWER = 15.0, 1.2
_ROUNDS = 3
_BLOCK = 16_384  # rows at a time, so that a thread's temporary arrays stay small
# With these a vehicle weighs no more than with any real parts.
WEIGHTLESS_ESC = EscFacts(mass_kg=0.0, has_controller=True)
_WEIGHTLESS_FRAME = FrameFacts(mass_kg=0.0)


@dataclass(frozen=True)
class _Able:
    """`rows` index the combinations."""

    rows: Indices
    kind: Indices
    most_kg: Array
    least_kg: Array
    full_a: Array


def heaviest_kg(vehicle: Vehicle, needs: Requirements) -> Floats:
    """The most that a vehicle may weigh: by its thrust on a pack that does not sag, and by every cap."""
    return _bounds(vehicle, needs)[0]


def _bounds(vehicle: Vehicle, needs: Requirements) -> tuple[Floats, Floats]:
    """`heaviest_kg`, and the current at that thrust."""
    rotor, setting = vehicle.rotor, needs.setting
    newtons_per_a = rotor.thrust_n / rotor.current_a
    # A throttle limit holds the motor to its rating on a fresh pack, so a half-empty one gives it less.
    limited_v = _HALF_OVER_FRESH * rotor.motor_voltage_v(newtons_per_a * vehicle.limit_a, setting.air_density)
    thrust_n = rotor.full_throttle(
        setting.air_density, np.minimum(_MOST_HALF_EMPTY_V * vehicle.cells, limited_v)
    ).thrust_n
    hover_n = thrust_n * np.fmin(needs.thrust_ratio, 1 / vehicle.kind.least_thrust_to_weight)
    hover_n = np.minimum(hover_n, newtons_per_a * vehicle.sustained_a)
    most_kg = np.fmin(hover_n * (setting.layout.lifting_rotors / GRAVITY), heaviest_on_motors_kg(vehicle))
    most_kg = 1.001 * np.minimum(most_kg, np.fmin(vehicle.kind.max_takeoff_kg, needs.max_mass_kg or np.inf))
    return most_kg, thrust_n / newtons_per_a


def lightest_kg(vehicle: Vehicle) -> Floats:
    return replace(vehicle, esc=WEIGHTLESS_ESC, frame=_WEIGHTLESS_FRAME).mass_with_kg(0.0)


def worth_trying(snapshot: Snapshot, combos: Combos, needs: Requirements, most_tried: int) -> Candidates:
    """The candidates that can lift the load at all, or the best of them by a rough sizing."""
    able = _all_able(snapshot, combos, needs)
    if len(able.rows) > most_tried:
        able = take(able, _shortlist(snapshot, combos, able, needs))
    return Candidates(take(combos, able.rows), able.kind, able.most_kg, able.least_kg)


def _all_able(snapshot: Snapshot, combos: Combos, needs: Requirements) -> _Able:
    rows, kind = in_open_classes(snapshot, combos, needs)
    return stack(
        [_able(snapshot, combos, rows[block], kind[block], needs) for block in blocks(len(rows), _BLOCK)]
    )


def _shortlist(snapshot: Snapshot, combos: Combos, able: _Able, needs: Requirements) -> Indices:
    """Rough figures need no more than single precision, which halves the memory that they take."""
    figures = np.empty((len(Terms._fields) + 1, len(able.rows)), np.float32)
    for block in blocks(len(able.rows), _BLOCK):
        part = take(able, block)
        figures[:-1, block] = _sketch(snapshot, combos, part, needs)
        figures[-1, block] = drive_handicap(snapshot, view(combos, part.rows), part.kind, needs)
    terms, handicap = Terms(*figures[:-1]), figures[-1]
    load = terms.takeoff_mass_kg / able.most_kg
    group = combos.propeller[able.rows] * (len(snapshot.classes) + 1) + able.kind + 1
    return ranking.shortlist(
        snapshot, combos.evidence[able.rows], terms, load, needs, SHORTLIST, handicap, group
    )


def in_open_classes(snapshot: Snapshot, combos: Combos, needs: Requirements) -> tuple[Indices, Indices]:
    """Rows of the combinations that the request's filters let through, and a class for each."""
    members, kinds = class_members(snapshot, combos, needs), open_classes(snapshot, needs)
    classes = bare_vehicle(snapshot, needs, take(combos, slice(0)), kinds)
    suited = passes(classes, enforced_rules(needs, Stage.LAYOUT), kinds.shape)
    kinds = kinds[suited & np.logical_not(needs.payload_kg >= classes.kind.max_takeoff_kg)]
    rows = np.concatenate([np.zeros(0, int), *(members[kind] for kind in kinds)])
    kind = np.repeat(kinds, [len(members[kind]) for kind in kinds])
    asked = asked_for(snapshot, combos, needs)
    return (rows, kind) if asked is None else (rows[asked[rows]], kind[asked[rows]])


def _vehicle(
    snapshot: Snapshot, combos: Combos, rows: Indices, kind: Indices, needs: Requirements
) -> Vehicle:
    return bare_vehicle(snapshot, needs, view(combos, rows), kind)


def _able(snapshot: Snapshot, combos: Combos, rows: Indices, kind: Indices, needs: Requirements) -> _Able:
    vehicle = _vehicle(snapshot, combos, rows, kind, needs)
    most_kg, full_a = _bounds(vehicle, needs)
    able = _Able(rows, kind, most_kg, lightest_kg(vehicle), full_a)
    return take(able, np.flatnonzero(able.least_kg < able.most_kg))


def _sketch(snapshot: Snapshot, combos: Combos, able: _Able, needs: Requirements) -> tuple[Array, ...]:
    """The ranking's terms with a typical battery, frame and ESC."""
    setting, vehicle = needs.setting, _vehicle(snapshot, combos, able.rows, able.kind, needs)
    propeller, rotors = combos.propeller[able.rows], setting.layout.rotors
    wheelbases_m = airframe.usual_diameter_m(snapshot.propeller_facts.diameter_in * METRES_PER_INCH, setting)
    frames_kg = np.array(
        [airframe.frame_mass_kg(wheelbases_m, ducts, setting.layout.coaxial) for ducts in (False, True)]
    )
    frame = FrameFacts(
        wheelbase_m=wheelbases_m[propeller], mass_kg=frames_kg[vehicle.kind.ducted * 1, propeller]
    )
    vehicle, voltage_v, hours = (
        replace(vehicle, frame=frame),
        NOMINAL_CELL_V * vehicle.cells,
        _hover_hours(needs),
    )
    chemistry = LIION if needs.liion else LIPO
    wh_kg = setting.constants.energy_density_wh_kg or energy_density_wh_kg(*_TYPICAL_PACK, chemistry)
    least_wh = able.full_a * voltage_v * (rotors * setting.constants.pack_margin / _BEST_C)
    mass_kg = vehicle.mass_with_kg(least_wh / wh_kg)
    # One look at the rotor's curve, from which power follows mass to the power 1.5.
    first_kg = np.minimum(mass_kg, able.most_kg)
    first_w = flight.hover_power_w(vehicle.rotor, first_kg, setting, vehicle.kind.equipment_w)
    for _ in range(_ROUNDS):
        growth = np.minimum(mass_kg, able.most_kg) / first_kg
        power_w = first_w * growth * np.sqrt(growth)
        energy_wh = np.maximum(least_wh, power_w * hours)
        mass_kg = vehicle.mass_with_kg(energy_wh / wh_kg)
    drive_usd = rotors * (vehicle.motor.price_usd + vehicle.propeller.price_usd)
    return Terms(
        frame_diameter_m=vehicle.wheelbase_m,
        takeoff_mass_kg=mass_kg,
        mismatch=np.zeros(len(able.rows)),
        power_w_per_n=power_w / (first_kg * growth * GRAVITY),
        voltage_v=voltage_v,
        capacity_mah=power_w * (1000 * hours) / voltage_v,
        motor_load=able.full_a / vehicle.limit_a,
        # The ESCs and the frame cost about half as much again as the drive, and a pack a dollar a Wh.
        price_usd=1.5 * drive_usd + vehicle.kind.price_usd + vehicle.kind.controller_usd + energy_wh,
    )


def _hover_hours(needs: Requirements) -> float:
    """A hover that would take about as much energy as the mission and its reserve."""
    mission = needs.setting.mission
    trip_h = _TRIP_POWER * mission.distance_km / (3.6 * (mission.speed_m_s or _TYPICAL_TRIP_M_S))
    station_h = needs.hover_min / 60 * FLYING_POWER.get(mission.flying, 1.0)
    return (trip_h + station_h) / needs.setting.constants.usable_fraction
