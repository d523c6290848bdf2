"""The catalog's database rows as the plain records that the sizing takes."""

from sys import intern
from typing import Any

from catalog import models
from catalog.models.notation import items_of
from designer.sizing.classes import VehicleClass
from designer.sizing.parts import (
    BatteryPart,
    BenchOrigin,
    EquipmentPart,
    EscPart,
    FramePart,
    MotorPart,
    PayloadPart,
    PropellerPart,
    WiringPart,
)
from designer.sizing.snapshot import TypicalVehicle


def motor_part(motor: models.Motor) -> MotorPart:
    return MotorPart(**_common(motor), spec=motor.spec)


def propeller_part(propeller: models.Propeller) -> PropellerPart:
    return PropellerPart(**_common(propeller), spec=propeller.spec)


def esc_part(esc: models.Esc) -> EscPart:
    return EscPart(**_common(esc), spec=esc.spec, burst_current_a=esc.burst_current_a)


def battery_part(part: models.BatteryPack | models.Cell) -> BatteryPart:
    shared = {**_common(part), "capacity_mah": part.capacity_mah, "mass_g": part.mass_g}
    if isinstance(part, models.BatteryPack):
        return BatteryPart(**shared, chemistry=part.chemistry, cells=part.cells, c_rating=part.c_rating)
    return BatteryPart(
        **shared,
        chemistry=models.Chemistry.LIION.value,
        cells=1,
        c_rating=part.max_continuous_a / part.capacity_mah * 1000,
        loose_cell=True,
        cell_v=part.nominal_voltage_v,
        resistance_ohm=part.dc_resistance_ohm,
    )


def frame_part(frame: models.Frame) -> FramePart:
    return FramePart(
        **_common(frame),
        arms=frame.rotors,
        wheelbase_mm=frame.wheelbase_mm,
        max_prop_in=frame.max_prop_in,
        mass_g=frame.mass_g,
        ducted=frame.ducted,
        vehicle_class=frame.vehicle_class.slug if frame.vehicle_class else "",
        coaxial=frame.coaxial,
        motor_bolt_pattern=frame.motor_bolt_pattern,
        stack_mm=frame.stack_mm,
        max_takeoff_kg=frame.max_takeoff_kg,
    )


def bench_origin(test: models.BenchTest) -> BenchOrigin:
    stated = test.air_density is not None
    return BenchOrigin(
        test.slug, test.cells, test.voltage_v, stated, test.note, test.source.name, test.source.trust
    )


def equipment_part(part: models.Equipment) -> EquipmentPart:
    return EquipmentPart(
        **_common(part),
        kind=part.kind,
        classes=tuple(items_of(part.classes)),
        mass_g=part.mass_g,
        power_w=part.power_w,
        digital=part.digital,
        includes_camera=part.includes_camera,
    )


def wiring_part(part: models.Wiring) -> WiringPart:
    return WiringPart(
        name=part.name,
        slug=part.slug,
        price_usd=part.price_usd,
        source=part.source.name,
        kind=part.kind,
        continuous_a=part.continuous_a,
        mass_g=part.mass_g,
    )


def payload_part(part: models.Payload) -> PayloadPart:
    return PayloadPart(
        name=part.name, slug=part.slug, source=part.source.name, mass_g=part.mass_g, power_w=part.power_w
    )


def vehicle_class(row: models.VehicleClass) -> VehicleClass:
    same: tuple[str, ...] = (
        "slug",
        "name",
        "description",
        "ducted",
        "thrust_to_weight",
        "least_thrust_to_weight",
        "flying",
    )
    same += ("battery", "video", "electronics_w", "firmware", "typical_payload_kg", "typical_hover_min")
    return VehicleClass(
        **{name: getattr(row, name) for name in same},
        prop_in=(row.min_prop_in, row.max_prop_in),
        cells=(row.min_cells, row.max_cells),
        takeoff_kg=(row.min_takeoff_kg, row.max_takeoff_kg),
        stators=(row.min_stator, row.max_stator),
        esc_kinds=tuple(items_of(row.esc_kinds)),
        layouts=tuple(items_of(row.layouts)),
        equipment=tuple(items_of(row.equipment)),
        mounts_kg=row.mounts_g / 1000,
    )


def typical_vehicle(row: models.NormalisingSet) -> TypicalVehicle:
    return TypicalVehicle(
        row.name,
        (row.min_payload_kg, row.max_payload_kg),
        (row.min_hover_min, row.max_hover_min),
        (
            row.frame_diameter_m,
            row.takeoff_mass_kg,
            row.mismatch,
            row.power_w_per_n,
            row.voltage_v,
            row.capacity_mah,
            row.motor_load,
        ),
    )


def _common(part: models.Part) -> dict[str, Any]:
    """Many parts share a maker, a note and a source, so each text is held once."""
    return {
        "name": str(part),
        "slug": part.slug,
        "manufacturer": intern(part.manufacturer.name),
        "model": part.model,
        "price_usd": part.price_usd,
        "price_year": part.price_year,
        "note": intern(part.note),
        "source": intern(part.source.name),
        "retired": part.retired,
    }
