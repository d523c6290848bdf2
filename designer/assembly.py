"""A build from named parts: a user's own, or a saved design. What is missing is taken as typical."""

from dataclasses import dataclass, replace

import numpy as np

from catalog import models
from catalog.estimates import knowledge_of
from catalog.propulsion.air import STANDARD_DENSITY
from catalog.propulsion.columns import numbers
from catalog.propulsion.estimation.calibration import ORDINARY_THRUST_RESERVE, Calibration
from catalog.propulsion.fit import rpm_is_assumed
from catalog.propulsion.limits import propeller_mass_g
from catalog.propulsion.records import BenchRun, PropellerSpec
from catalog.propulsion.units import NOMINAL_CELL_V
from designer import loading
from designer.sizing.build import Battery, Build, Drive, Masses
from designer.sizing.parts import MotorPart, PropellerPart
from designer.sizing.physics import airframe, battery
from designer.sizing.physics.flight import bench_thrust_n, fly
from designer.sizing.requirements import Setting
from designer.sizing.selection import published
from designer.sizing.selection.vehicles import esc_count, least_diameter_m, structure_kg
from designer.sizing.snapshot import as_published

_TYPICAL_BATTERY_SHARE = 0.3  # of the take-off mass; it stands in for a missing capacity to give the sag
_TYPICAL_WH_KG = 150.0
_TYPICAL_ESC_SHARE = 0.25  # of the motor's mass
_LOAD_OVER_PAYLOAD_AND_BATTERY = 1.6
_FASTEST_TIP_M_S = 250.0  # about the fastest in the starter catalog's tests


@dataclass(frozen=True)
class Description:
    """What is known of a vehicle. It needs a take-off mass or a payload, and a propeller or its diameter."""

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


@dataclass(frozen=True)
class Assembled:
    build: Build
    test: models.BenchTest | None
    run: BenchRun | None


def assemble(given: Description, calibration: Calibration) -> Assembled:
    setting, guesses = given.setting, list[str]()
    propeller = _propeller(given, calibration, guesses)
    pack = _battery(given)
    rough_kg = given.takeoff_mass_kg or _LOAD_OVER_PAYLOAD_AND_BATTERY * (
        (given.payload_kg or 0.0) + pack.packs.mass_kg
    )
    motor = _motor(given, propeller.spec, rough_kg, calibration, guesses)
    known = knowledge_of(motor.spec, propeller.spec, given.cells, calibration, given.test)
    rotor, assumed = known.rotor, known.run is not None and rpm_is_assumed(known.run)
    if setting.published:
        if known.run and known.run.cells == given.cells:
            rotor = numbers(as_published(rotor, known.run.voltage_v, assumed))
        else:
            rotor = numbers(rotor.at_voltage(NOMINAL_CELL_V * given.cells))
        wh_kg = published.energy_density_wh_kg(setting)
        mass_kg = pack.packs.capacity_ah * rotor.voltage_v / wh_kg
        ideal = numbers(battery.ideal(given.cells, rotor.voltage_v, mass_kg, wh_kg))
        pack = Battery(ideal, capacity_known=pack.capacity_known)
    drive = Drive(
        motor=motor,
        propeller=propeller,
        esc=loading.esc_part(given.esc) if given.esc else None,
        rotor=rotor,
        limit_a=known.limit_a or calibration.sizes.max_current_a(motor.spec.mass_g or 0.0, motor.spec.kv),
        origin=loading.bench_origin(known.test) if known.test else None,
        rpm_assumed=assumed,
        doubts=known.doubts,
        guesses=tuple(guesses),
        clashes=_clashes(given),
    )
    return Assembled(_build(given, drive, pack), known.test, known.run)


def _build(given: Description, drive: Drive, pack: Battery) -> Build:
    setting, packs = given.setting, pack.packs
    frame = loading.frame_part(given.frame) if given.frame else None
    frame_mm = frame.wheelbase_mm if frame else given.frame_mm
    diameter_m = frame_mm / 1000 if frame_mm else float(least_diameter_m(drive.rotor.diameter_m, setting))
    mass_kg, masses = given.takeoff_mass_kg, None
    if mass_kg is None:
        payload_kg, propulsion_kg = given.payload_kg or 0.0, _propulsion_kg(drive, setting)
        has_controller = drive.esc is not None and drive.esc.spec.has_flight_controller
        structure = structure_kg(
            diameter_m, frame.mass_g / 1000 if frame else np.nan, has_controller, setting
        )
        carried_kg = payload_kg + propulsion_kg + packs.mass_kg
        mass_kg = float(airframe.takeoff_mass_kg(carried_kg, structure, setting))
        masses = Masses(payload_kg, mass_kg - carried_kg, propulsion_kg, packs.mass_kg)
    flight = numbers(fly(drive.rotor, packs, mass_kg, setting))
    return Build(drive, pack, frame, diameter_m, mass_kg, masses, setting, flight)


def _propulsion_kg(drive: Drive, setting: Setting) -> float:
    rotors, motor_g = setting.layout.rotors, drive.motor.spec.mass_g or 0.0
    escs_g = rotors * _TYPICAL_ESC_SHARE * motor_g
    if drive.esc:
        escs_g = drive.esc.spec.mass_g * esc_count(drive.esc.spec.channels, setting)
    return (rotors * (motor_g + propeller_mass_g(drive.propeller.spec)) + escs_g) / 1000


def _propeller(given: Description, calibration: Calibration, guesses: list[str]) -> PropellerPart:
    if given.propeller:
        return loading.propeller_part(given.propeller)
    assert given.prop_diameter_in is not None
    spec = calibration.typical_propeller(given.prop_diameter_in, given.prop_pitch_in, given.blades)
    typical = [
        *([f"a pitch of {spec.pitch_in:g} inches"] if given.prop_pitch_in is None else []),
        *([f"{spec.blades} blades"] if given.blades is None else []),
    ]
    if typical:
        guesses.append(f"Taken as typical for the propeller's size: {' and '.join(typical)}.")
    return PropellerPart(
        name=f"{spec.diameter_in:g}x{spec.pitch_in:g} propeller, {spec.blades} blades", spec=spec
    )


def _motor(
    given: Description, propeller: PropellerSpec, mass_kg: float, calibration: Calibration, guesses: list[str]
) -> MotorPart:
    if given.motor and given.motor.mass_g:
        return loading.motor_part(given.motor)
    # However heavy the vehicle, a typical motor is not one that spins the propeller apart.
    ct = calibration.propeller_constants([propeller]).ct.item()
    most_n = ct * STANDARD_DENSITY * (_FASTEST_TIP_M_S / np.pi * propeller.diameter_m) ** 2
    thrust_n = min(bench_thrust_n(mass_kg, given.setting), most_n / ORDINARY_THRUST_RESERVE)
    kv = given.motor.kv if given.motor else given.kv
    spec = calibration.typical_motor(
        propeller, NOMINAL_CELL_V * given.cells, thrust_n, kv, given.motor_mass_g
    )
    if given.motor:
        guesses.append(f"The motor's mass is not on record. {spec.mass_g:.3g} g is typical for the size.")
        return replace(loading.motor_part(given.motor), spec=replace(given.motor.spec, mass_g=spec.mass_g))
    typical = [
        *([f"Kv {spec.kv:.0f}"] if kv is None else []),
        *([f"a mass of {spec.mass_g:.3g} g"] if given.motor_mass_g is None else []),
        f"a current limit of {spec.max_current_a:.3g} A",
    ]
    unknown = " Without the Kv, thrust and speed say nothing about your motor." if kv is None else ""
    guesses.append(f"Taken as typical for the motor's size: {', '.join(typical)}.{unknown}")
    return MotorPart(name=f"KV{spec.kv:.0f} motor", spec=spec)


def _battery(given: Description) -> Battery:
    if given.pack:
        part = loading.battery_part(given.pack)
        packs = battery.assembled(part, 0, given.cells // part.cells, given.parallel or 1)
        return Battery(numbers(packs), part)
    nominal_v = battery.NOMINAL_V[given.chemistry] * given.cells
    known_wh = given.battery_wh or (given.capacity_mah and given.capacity_mah / 1000 * nominal_v)
    energy_wh = known_wh or _TYPICAL_WH_KG * _TYPICAL_BATTERY_SHARE * (given.takeoff_mass_kg or 1.0)
    capacity_ah = energy_wh / nominal_v * (given.parallel or 1)
    c_rating = given.c_rating or battery.typical_c_rating(capacity_ah, given.chemistry)
    wh_kg = given.setting.constants.energy_density_wh_kg
    packs = numbers(battery.custom(given.cells, capacity_ah, c_rating, given.chemistry, wh_kg))
    return Battery(packs, rating_known=bool(given.c_rating and known_wh), capacity_known=bool(known_wh))


def _clashes(given: Description) -> tuple[str, ...]:
    if given.motor is None:
        return ()
    forbidden = given.motor.pairings.filter(allowed=False).select_related("esc", "propeller")
    return tuple(
        f"The catalog says that this motor does not go with {rule.esc or rule.propeller}. {rule.note}".strip()
        for rule in forbidden
        if (rule.esc or rule.propeller) in (given.esc, given.propeller)
    )
