"""A build from named parts: a user's own, or a saved design. What is missing is taken as typical."""

from dataclasses import dataclass, replace
from typing import TypeVar

import numpy as np

from catalog import models
from catalog.estimates import rotor_data
from catalog.propulsion.air import STANDARD_DENSITY
from catalog.propulsion.columns import numbers
from catalog.propulsion.estimation.calibration import ORDINARY_THRUST_RESERVE, Calibration
from catalog.propulsion.fit import rpm_is_assumed
from catalog.propulsion.records import BenchRun, PropellerSpec
from catalog.propulsion.units import NOMINAL_CELL_V
from designer import records
from designer.loading import current_snapshot
from designer.sizing import generic
from designer.sizing.build import Battery, Build, Drive, Outfit, put_together, vehicle_of
from designer.sizing.correction import corrected_by_flight
from designer.sizing.generic import MotorFigures
from designer.sizing.nearest_class import nearest_class
from designer.sizing.parts import BatteryPart, EquipmentPart, EscPart, FramePart, MotorPart, PropellerPart
from designer.sizing.physics import battery
from designer.sizing.physics.flight import bench_thrust_n
from designer.sizing.requirements import Setting
from designer.sizing.selection import published
from designer.sizing.snapshot import Snapshot, as_published

P = TypeVar("P", MotorPart, PropellerPart, EscPart, BatteryPart, FramePart)
_TYPICAL_BATTERY_SHARE = 0.3  # of the take-off mass; it stands in for a missing capacity to give the sag
_TYPICAL_WH_KG = 150.0
_LOAD_OVER_PAYLOAD_AND_BATTERY = 1.6
_FASTEST_TIP_M_S = 250.0  # about the fastest in the starter catalog's tests


@dataclass(frozen=True)
class Description:
    """What is known of a vehicle. It needs a take-off mass or a payload, and a propeller or its diameter.

    `capacity_mah` and `battery_wh` are those of one of the `parallel` packs.
    """

    setting: Setting
    cells: int
    takeoff_mass_kg: float | None = None
    payload_kg: float | None = None
    motor: models.Motor | None = None
    kv: float | None = None
    motor_mass_g: float | None = None
    propeller: models.Propeller | None = None
    prop_diameter_in: float | None = None
    prop_pitch_in: float | None = None
    blades: int | None = None
    esc: models.Esc | None = None
    pack: models.BatteryPack | models.Cell | None = None
    parallel: int | None = None
    chemistry: int = battery.LIPO
    capacity_mah: float | None = None
    battery_wh: float | None = None
    c_rating: float | None = None
    frame: models.Frame | None = None
    frame_mm: float | None = None
    test: str = ""
    stator: str | None = None
    motor_current_a: float | None = None
    motor_resistance_ohm: float | None = None
    no_load_current_a: float | None = None
    described_esc: EscPart | None = None
    described_frame: FramePart | None = None
    vehicle_class: str | None = None
    throttle_limit: float | None = None
    station_min: float = 0.0
    owned: tuple[str, ...] = ()  # the kinds of part that cost nothing
    flown_min: float | None = None
    guesses: tuple[str, ...] = ()  # sentences on what was assumed in reading it
    equipment: tuple[EquipmentPart, ...] = ()  # in place of the class's usual pieces


@dataclass(frozen=True)
class Assembled:
    build: Build
    test: models.BenchTest | None
    run: BenchRun | None


def assemble(given: Description, calibration: Calibration) -> Assembled:
    setting, snapshot = given.setting, current_snapshot()
    propeller, pack = _propeller(given, calibration), _battery(given)
    motor = _motor(given, propeller.spec, pack, snapshot, calibration)
    known = rotor_data(motor.spec, propeller.spec, given.cells, calibration, given.test)
    rotor, assumed = known.rotor, known.run is not None and rpm_is_assumed(known.run)
    if not setting.method.real_battery:
        if known.run and known.run.cells == given.cells:
            rotor = numbers(as_published(rotor, known.run.voltage_v, assumed))
        else:
            rotor = numbers(rotor.at_voltage(NOMINAL_CELL_V * given.cells))
        wh_kg = published.energy_density_wh_kg(setting)
        mass_kg = pack.packs.capacity_ah * rotor.voltage_v / wh_kg
        ideal = numbers(battery.ideal(given.cells, rotor.voltage_v, mass_kg, wh_kg))
        pack = Battery(ideal, capacity_known=pack.capacity_known)
    esc = records.esc_part(given.esc) if given.esc else given.described_esc
    frame = records.frame_part(given.frame) if given.frame else given.described_frame
    assert known.limit_a is not None
    drive = Drive(
        motor=_owned(given, "motor", motor),
        propeller=_owned(given, "propeller", propeller),
        esc=esc and _owned(given, "esc", esc),
        rotor=rotor,
        limit_a=known.limit_a,
        origin=records.bench_origin(known.test) if known.test else None,
        rpm_assumed=assumed,
        doubts=known.doubts,
        guesses=given.guesses,
        clashes=_clashes(given, snapshot),
    )
    frame = frame and _owned(given, "frame", frame)
    outfit = _outfit(given, drive, pack, frame, snapshot).with_equipment(given.equipment)
    build = put_together(
        *(drive, pack, frame, setting, outfit),
        payload_kg=given.payload_kg or 0.0,
        weighed_kg=given.takeoff_mass_kg,
        wheelbase_m=given.frame_mm / 1000 if given.frame_mm else None,
        throttle=given.throttle_limit or 1.0,
        station_min=given.station_min,
    )
    if given.flown_min:
        build = corrected_by_flight(build, given.flown_min)
    return Assembled(build, known.test, known.run)


def _owned(given: Description, kind: str, part: P) -> P:
    return replace(part, owned=True) if kind in given.owned else part


def _outfit(
    given: Description, drive: Drive, pack: Battery, frame: FramePart | None, snapshot: Snapshot
) -> Outfit:
    setting = given.setting
    classless = Outfit.of(snapshot, None, None)
    if not setting.method.whole_vehicle:
        return classless
    if stated := snapshot.class_by_slug.get(given.vehicle_class or ""):
        return Outfit.of(snapshot, stated, setting.video)
    vehicle = vehicle_of(drive, pack, frame, setting, classless)
    vehicle = replace(vehicle, payload_kg=given.payload_kg or 0.0, weighed_kg=given.takeoff_mass_kg)
    return Outfit.of(snapshot, nearest_class(snapshot, vehicle), setting.video, stated=False)


def _propeller(given: Description, calibration: Calibration) -> PropellerPart:
    if given.propeller:
        return records.propeller_part(given.propeller)
    assert given.prop_diameter_in is not None
    return generic.generic_propeller(given.prop_diameter_in, given.prop_pitch_in, given.blades, calibration)


def _motor(
    given: Description, propeller: PropellerSpec, pack: Battery, snapshot: Snapshot, calibration: Calibration
) -> MotorPart:
    figures = MotorFigures(
        *(given.kv, given.stator, given.motor_mass_g),
        *(given.motor_current_a, given.motor_resistance_ohm, given.no_load_current_a),
    )
    carried_kg = (given.payload_kg or 0.0) + pack.packs.mass_kg
    mass_kg = given.takeoff_mass_kg or _LOAD_OVER_PAYLOAD_AND_BATTERY * carried_kg
    # However heavy the vehicle, a typical motor is not one that spins the propeller apart.
    ct = calibration.propeller_constants([propeller]).ct.item()
    most_n = ct * STANDARD_DENSITY * (_FASTEST_TIP_M_S / np.pi * propeller.diameter_m) ** 2
    thrust_n = min(bench_thrust_n(mass_kg, given.setting), most_n / ORDINARY_THRUST_RESERVE)
    duty = (propeller, NOMINAL_CELL_V * given.cells, thrust_n)
    if given.motor is None:
        return generic.generic_motor(figures, calibration, duty)
    motor = generic.with_ratings(records.motor_part(given.motor), figures)
    return generic.completed_motor(motor, motor.slug in snapshot.pairings.tested_range, calibration, duty)


def _battery(given: Description) -> Battery:
    parallel, owned = given.parallel or 1, "pack" in given.owned
    if given.pack:
        part = _owned(given, "pack", records.battery_part(given.pack))
        return Battery(
            numbers(battery.assembled(part, 0, given.cells // part.cells, parallel)), part, owned=owned
        )
    nominal_v = battery.NOMINAL_V[given.chemistry] * given.cells
    known_wh = given.battery_wh or (given.capacity_mah and given.capacity_mah / 1000 * nominal_v)
    energy_wh = known_wh or _TYPICAL_WH_KG * _TYPICAL_BATTERY_SHARE * (given.takeoff_mass_kg or 1.0)
    capacity_ah = energy_wh / nominal_v * parallel
    c_rating = given.c_rating or battery.typical_c_rating(capacity_ah, given.chemistry)
    wh_kg = given.setting.constants.energy_density_wh_kg
    packs = numbers(battery.custom(given.cells, capacity_ah, c_rating, given.chemistry, wh_kg))
    return Battery(
        replace(packs, parallel=parallel),
        rating_known=bool(given.c_rating and known_wh),
        capacity_known=bool(known_wh),
        owned=owned,
    )


def _clashes(given: Description, snapshot: Snapshot) -> tuple[str, ...]:
    pairings, motor = snapshot.pairings, given.motor
    partners = ((given.esc, pairings.forbidden_escs), (given.propeller, pairings.forbidden_propellers))
    if motor is None or not any(part and (motor.slug, part.slug) in pairs for part, pairs in partners):
        return ()
    forbidden = motor.pairings.filter(allowed=False).select_related("esc", "propeller")
    return tuple(
        f"The catalog says that this motor does not go with {rule.esc or rule.propeller}. {rule.note}".strip()
        for rule in forbidden
        if (rule.esc or rule.propeller) in (given.esc, given.propeller)
    )
