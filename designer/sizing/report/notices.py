"""What a builder should know about a build. Programs rely on the codes; the words may change."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from catalog.propulsion.escs import ESC_MARGIN, lowest_cells
from catalog.propulsion.limits import ROUNDING
from catalog.propulsion.units import METRES_PER_INCH
from designer.sizing.build import LEAST_THRUST_TO_WEIGHT, Build
from designer.sizing.physics.airframe import frame_diameter_m, frame_load_kg
from designer.sizing.physics.battery import too_good, usual_mass_kg

DANGER, CAUTION, NOTE = LEVELS = ("danger", "caution", "note")
# Below this share of the lowest measured thrust, hover power is more physics than measurement.
_FAR_BELOW_BENCH = 0.6
_BEST_WH_KG = 350.0  # assumed; the starter catalog's best cell holds under 300
_NO_MAKER = "generic"  # the slug under which the catalog files unnamed propellers


@dataclass(frozen=True)
class Notice:
    code: str
    level: str
    message: str


def warnings_for(build: Build) -> list[Notice]:
    """The gravest first."""
    checks = (_mass, _lift, _motor, _esc, _battery, _frame, _evidence, _parts)
    return sorted(
        (notice for check in checks for notice in check(build)), key=lambda n: LEVELS.index(n.level)
    )


def _mass(build: Build) -> Iterator[Notice]:
    """A weighed take-off mass must at least hold the parts that were named."""
    if build.masses is not None:
        return
    motor, battery = build.drive.motor.spec, build.battery
    least_kg = build.setting.layout.rotors * (motor.mass_g or 0.0) / 1000 if motor.slug else 0.0
    if battery.capacity_known:
        stated = battery.part or build.setting.constants.energy_density_wh_kg
        least_kg += battery.packs.mass_kg if stated else battery.packs.energy_wh / _BEST_WH_KG
    if least_kg >= build.mass_kg:
        yield Notice(
            "mass_impossible",
            DANGER,
            f"The motors and battery alone weigh at least {least_kg / build.mass_kg:.1f} times the take-off "
            "mass, so none of these figures holds. Check the capacity, and weigh it with its battery.",
        )


def _lift(build: Build) -> Iterator[Notice]:
    flight, ratio = build.flight, build.thrust_to_weight
    if not math.isfinite(flight.hover_pack_current_a) and flight.thrust_ratio < 1:
        yield Notice(
            "cannot_hover",
            DANGER,
            f"It cannot hover: the battery cannot deliver {flight.hover_power_w:.0f} W.",
        )
    elif not build.can_hover:
        fresh = " It would lift off on a fresh pack, then sink." if flight.fresh_thrust_ratio < 1 else ""
        yield Notice(
            "cannot_hover",
            DANGER,
            f"It cannot hover: full throttle on a half-empty {build.cells}S pack lifts {ratio:.0%} of its "
            f"weight.{fresh} It needs less mass, more cells, a higher Kv or larger propellers.",
        )
    elif flight.reserve_thrust_ratio >= 1:
        yield Notice(
            "sinks_before_reserve", DANGER, "It can no longer hover once the pack nears its reserve."
        )
    elif ratio < LEAST_THRUST_TO_WEIGHT:
        yield Notice(
            "low_thrust",
            CAUTION,
            f"Full thrust is only {ratio:.2f} times its weight on a half-empty pack. That leaves too little "
            "for wind and control; aim for 2.",
        )


def _motor(build: Build) -> Iterator[Notice]:
    flight, spec, limit_a = build.flight, build.drive.motor.spec, build.drive.limit_a
    power_w = flight.nominal_current_a * build.battery.packs.nominal_v
    if flight.nominal_current_a > limit_a * ROUNDING:
        most_a = build.margins["motor"].load_a
        verb, kind = ("will", "a") if spec.slug and spec.max_current_a else ("may", "an estimated")
        yield Notice(
            "motor_overload",
            DANGER,
            f"Full throttle {verb} burn the motors: each draws up to {most_a:.1f} A "
            f"against {kind} limit of {limit_a:.3g} A. Use fewer cells, smaller propellers or a lower Kv.",
        )
    elif build.throttle_limit is not None:
        yield Notice(
            "motor_fresh_pack",
            CAUTION,
            f"On a fresh pack, full throttle draws {flight.fresh_current_a:.1f} A, over the motor's "
            f"{limit_a:.3g} A. Limit the throttle to {build.throttle_limit:.0%}.",
        )
    elif spec.max_power_w and power_w > spec.max_power_w:
        yield Notice(
            "motor_power",
            CAUTION,
            f"Full throttle takes {power_w:.0f} W, over the motor's {spec.max_power_w:g} W. Keep it brief.",
        )
    if build.can_hover and flight.hover_motor_current_a > build.sustained_a:
        yield Notice(
            "motor_hover_load",
            DANGER,
            f"The motors may overheat in a hover: their windings carry {flight.hover_motor_current_a:.1f} A, "
            f"and about {build.sustained_a:.1f} A is safe for a whole flight.",
        )
    if spec.max_cells and build.cells > spec.max_cells:
        yield Notice(
            "motor_voltage", DANGER, f"The motor is rated for {spec.max_cells}S, not {build.cells}S."
        )
    if spec.max_current_a is None and spec.slug:
        yield Notice(
            "motor_limit_assumed",
            NOTE,
            f"The maker states no current limit for this motor. We use {limit_a:.3g} A: the most that it "
            "drew in a test or, without a test, what is typical for its size.",
        )


def _esc(build: Build) -> Iterator[Notice]:
    if build.drive.esc is None:
        return
    spec, current_a = build.drive.esc.spec, build.flight.fresh_current_a
    figures = f"full throttle draws {current_a:.1f} A against its {spec.max_current_a:g} A"
    if current_a > spec.max_current_a * ROUNDING:
        yield Notice("esc_overload", DANGER, f"The ESC can burn: {figures}.")
    elif current_a * ESC_MARGIN > spec.max_current_a * ROUNDING:
        yield Notice("esc_margin", CAUTION, f"The ESC has little margin: {figures}.")
    if not lowest_cells(spec) <= build.cells <= spec.max_cells:
        yield Notice(
            "esc_voltage",
            DANGER,
            f"The ESC takes {lowest_cells(spec)}S to {spec.max_cells}S, not {build.cells}S.",
        )
    elif spec.min_cells is None and build.cells < spec.max_cells:
        yield Notice(
            "esc_cells_assumed",
            NOTE,
            f"The ESC's lowest voltage is not on record. Check that it runs on {build.cells}S.",
        )


def _battery(build: Build) -> Iterator[Notice]:
    battery, current_a = build.battery, build.flight.fresh_pack_current_a
    need = f"{build.needed_pack_current_a:.0f} A ({math.ceil(build.needed_c_rating)} C)"
    if build.setting.published:
        return
    if not battery.capacity_known:
        yield Notice("capacity_unknown", NOTE, "Give the battery's capacity to get hover time and range.")
    elif not battery.rating_known:
        level = CAUTION if build.needed_c_rating > battery.packs.c_rating else NOTE
        if build.can_hover:
            yield Notice("pack_rating_unknown", level, f"Check that your pack is rated for {need}.")
    elif current_a > battery.packs.rating_a:
        yield Notice(
            "pack_overload",
            DANGER,
            f"Full throttle overloads the battery: it draws {current_a:.0f} A, and the pack can give about "
            f"{battery.packs.rating_a:.0f} A.",
        )
    elif build.needed_pack_current_a > battery.packs.rating_a * ROUNDING:
        yield Notice("pack_margin", CAUTION, f"The battery has little margin: it should be rated for {need}.")
    if battery.part and too_good(battery.packs):
        usual_wh_kg = battery.packs.energy_wh / usual_mass_kg(battery.packs)
        yield Notice(
            "pack_listing_doubtful",
            CAUTION,
            f"The battery's listing claims {battery.wh_per_kg:.0f} Wh/kg, where {usual_wh_kg:.0f} is usual. "
            "Check its mass and capacity before you rely on the hover time.",
        )
    if battery.kind == "custom" and build.masses:
        yield Notice(
            "custom_pack",
            CAUTION,
            f"The battery is not a catalog product, and its mass is an estimate at "
            f"{battery.wh_per_kg:.0f} Wh/kg. Find one rated for {need}.",
        )
    elif battery.kind == "set":
        yield Notice("pack_set", NOTE, "Connect only identical packs, of the same age and equally charged.")
    elif battery.kind == "cells":
        yield Notice(
            "home_built_pack",
            CAUTION,
            f"You build this {battery.arrangement} pack from loose cells. That takes a spot welder, balance "
            "leads and experience; a mistake can start a fire.",
        )


def _frame(build: Build) -> Iterator[Notice]:
    frame, layout, prop_in = build.frame, build.setting.layout, build.drive.propeller.spec.diameter_in
    touching = build.diameter_m < frame_diameter_m(prop_in * METRES_PER_INCH, layout.arms, 1.0) / ROUNDING
    if touching or (frame and prop_in > (frame.max_prop_in or math.inf)):
        yield Notice("frame_too_small", DANGER, f"{prop_in:g} inch propellers do not fit this frame.")
    if frame is None:
        return
    if frame.arms != layout.arms:
        yield Notice(
            "frame_layout", DANGER, f"The frame has {frame.arms} arms; this layout needs {layout.arms}."
        )
    if build.mass_kg > frame_load_kg(frame.mass_g / 1000):
        yield Notice(
            "frame_load", CAUTION, "This is heavy for so light a frame. Check that it bears the load."
        )


def _evidence(build: Build) -> Iterator[Notice]:
    drive = build.drive
    if build.setting.published:
        yield Notice(
            "published_method",
            CAUTION,
            f"These are the paper's figures: bench voltage, no flight losses, and a battery of "
            f"{build.battery.wh_per_kg:.0f} Wh/kg that no shop need sell. "
            "Use the practical method before you buy.",
        )
    if drive.origin is None:
        yield Notice(
            "estimated",
            CAUTION,
            "Nobody has tested this motor and propeller together. The figures are estimates.",
        )
    elif build.evidence == "converted":
        yield Notice("converted", NOTE, f"Tested on {drive.origin.cells}S and converted to {build.cells}S.")
    if drive.origin and drive.origin.note:
        yield Notice("test_note", CAUTION, drive.origin.note)
    if drive.rpm_assumed:
        yield Notice("rpm_assumed", NOTE, "The test has no usable speed figure, so a typical one is assumed.")
    if build.bench_thrust_n < drive.rotor.lowest_thrust_n:
        far = build.bench_thrust_n < _FAR_BELOW_BENCH * drive.rotor.lowest_thrust_n
        yield Notice(
            "hover_extrapolated",
            CAUTION if far else NOTE,
            "It hovers below the lowest thrust that was measured, so hover power is extrapolated.",
        )
    elif drive.origin and build.can_hover and build.bench_thrust_n > drive.rotor.thrust_n:
        yield Notice("hover_extrapolated", CAUTION, "It hovers above the greatest thrust that was measured.")
    yield from (Notice("outside_data", CAUTION, doubt) for doubt in drive.doubts)
    yield from (Notice("typical_values", CAUTION, guess) for guess in drive.guesses)
    yield from (Notice("incompatible", DANGER, clash) for clash in drive.clashes)


def _parts(build: Build) -> Iterator[Notice]:
    drive = build.drive
    if drive.propeller.spec.manufacturer == _NO_MAKER:
        yield Notice(
            "propeller_unnamed", NOTE, "The propeller's maker is not on record. Makes of one size differ."
        )
    if drive.propeller.spec.mass_g is None and build.masses:
        yield Notice("propeller_mass_estimated", NOTE, "The propeller's mass is estimated from its size.")
    for part in (drive.motor, drive.propeller, drive.esc, build.battery.part, build.frame):
        if part and part.retired:
            yield Notice("retired_part", CAUTION, f"{part.name} is no longer offered.")
        if part and part.note:
            yield Notice("part_note", NOTE, f"{part.name}: {part.note}")
