"""What a builder should know about a build: the rules that it breaks, and remarks on its evidence.

Programs rely on the codes; the words may change.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from designer.sizing.build import Build
from designer.sizing.correction import CORRECTION_RANGE
from designer.sizing.facts import UNNAMED_MAKER
from designer.sizing.flattery import NOTABLE_LEAD
from designer.sizing.parts import UNSTATED_CELLS
from designer.sizing.physics import cold
from designer.sizing.physics.battery import implausibly_light, usual_mass_kg
from designer.sizing.rules.rule import CAUTION, DANGER, LEVELS, NOTE
from designer.sizing.rules.safety import needed_pack_rating

# Below this share of the lowest measured thrust, hover power is more physics than measurement.
_FAR_BELOW_BENCH = 0.6
_BEST_WH_KG = 350.0  # assumed; the starter catalog's best cell holds under 300


@dataclass(frozen=True)
class Notice:
    code: str
    level: str
    message: str


def warnings_for(build: Build) -> list[Notice]:
    """The gravest first."""
    method = build.setting.method
    checks: list[Callable[[Build], Iterator[Notice]]] = [_mass, _throttle_limit, _broken_rules, _ratings]
    checks += [_battery, _cold] if method.real_battery else [_published]
    checks += [_evidence, _parts, *([_whole_vehicle] if method.whole_vehicle else [])]
    return sorted(
        (notice for check in checks for notice in check(build)), key=lambda n: LEVELS.index(n.level)
    )


def _broken_rules(build: Build) -> Iterator[Notice]:
    broken = {rule.code for rule in build.broken_rules}
    if not build.battery.capacity_known:
        broken -= {"flight_too_long"}
    for rule in build.broken_rules:
        if rule.code in broken and not broken.intersection(rule.unless):
            yield Notice(rule.code, rule.level_for(build.vehicle), rule.message(build.vehicle))


def _mass(build: Build) -> Iterator[Notice]:
    """A weighed take-off mass must at least hold the parts that were named."""
    if build.masses is not None:
        return
    motor, battery, constants = build.drive.motor.spec, build.battery, build.setting.constants
    least_kg = build.setting.layout.rotors * (motor.mass_g or 0.0) / 1000 if motor.slug else 0.0
    if battery.capacity_known:
        stated = battery.part or constants.energy_density_wh_kg
        least_kg += battery.packs.mass_kg if stated else battery.packs.energy_wh / _BEST_WH_KG
    frame_kg = constants.frame_mass_kg or ((build.frame and build.frame.mass_g) or 0.0) / 1000
    least_kg += frame_kg
    if least_kg >= build.mass_kg:
        yield Notice(
            "mass_impossible",
            DANGER,
            f"The motors{', frame' * bool(frame_kg)} and battery alone weigh at least "
            f"{least_kg / build.mass_kg:.1f} times the take-off mass, so none of these figures holds. "
            "Check the figures, and weigh it with its battery.",
        )


def _throttle_limit(build: Build) -> Iterator[Notice]:
    if build.throttle < 1:
        yield Notice(
            "throttle_limited",
            CAUTION,
            f"Set a motor output limit of {build.throttle:.0%} in the firmware before the first flight. "
            "Thrust, speed and margins are those at the limit.",
        )


def _ratings(build: Build) -> Iterator[Notice]:
    spec, esc = build.drive.motor.spec, build.drive.esc
    if spec.max_current_a is None and spec.slug:
        yield Notice(
            "motor_limit_assumed",
            NOTE,
            f"The maker states no current limit for this motor. We use {build.drive.limit_a:.3g} A: the most "
            "that it drew in a test or, without a test, a cautious figure for its size.",
        )
    if esc is None or any(rule.code == "esc_voltage" for rule in build.broken_rules):
        return
    unstated = esc.spec.max_cells == UNSTATED_CELLS
    if unstated or (esc.spec.min_cells is None and build.cells < esc.spec.max_cells):
        yield Notice(
            "esc_cells_assumed",
            NOTE,
            f"The ESC's {'voltage range' if unstated else 'lowest voltage'} is not on record. "
            f"Check that it runs on {build.cells}S.",
        )


def _battery(build: Build) -> Iterator[Notice]:
    battery, need = build.battery, needed_pack_rating(build.vehicle)
    if not battery.capacity_known:
        yield Notice("capacity_unknown", NOTE, "Give the battery's capacity to get hover time and range.")
    elif not battery.rating_known:
        level = CAUTION if build.needed_c_rating > battery.packs.c_rating else NOTE
        if build.can_hover:
            yield Notice("pack_rating_unknown", level, f"Check that your pack is rated for {need}.")
    if battery.part and implausibly_light(battery.packs):
        usual_wh_kg = battery.packs.energy_wh / usual_mass_kg(battery.packs)
        yield Notice(
            "pack_listing_doubtful",
            CAUTION,
            f"The battery's listing claims {battery.wh_per_kg:.0f} Wh/kg, where {usual_wh_kg:.0f} is usual. "
            "Check its mass and capacity before you rely on the hover time.",
        )
    if battery.kind == "custom" and build.masses and not battery.owned:
        yield Notice(
            "custom_pack",
            CAUTION,
            f"The battery is not a catalog product, and its mass is an estimate at "
            f"{battery.wh_per_kg:.0f} Wh/kg. Find one rated for {need}.",
        )
    elif battery.kind == "set":
        yield Notice("pack_set", NOTE, "Connect only identical packs, of the same age and equally charged.")
    elif battery.kind == "cells" and build.masses and not battery.owned:
        yield Notice(
            "home_built_pack",
            CAUTION,
            f"You build this {battery.arrangement} pack from loose cells. That takes a spot welder, balance "
            "leads and experience; a mistake can start a fire.",
        )


def _cold(build: Build) -> Iterator[Notice]:
    temperature_c = build.setting.pack_temperature_c
    if temperature_c < cold.KEEP_WARM_BELOW_C:
        chemistry = build.battery.packs.chemistry
        yield Notice(
            "cold_pack",
            CAUTION,
            f"At {temperature_c:.0f} °C the pack gives an estimated "
            f"{cold.capacity_share(temperature_c)[chemistry]:.0%} of its capacity and sags "
            f"{cold.resistance_factor(temperature_c)[chemistry]:.1f} times as much. Keep it warm until "
            "take-off, and never charge it below freezing.",
        )


def _published(build: Build) -> Iterator[Notice]:
    yield Notice(
        "published_method",
        CAUTION,
        f"These are the paper's figures: bench voltage, no flight losses, and a battery of "
        f"{build.battery.wh_per_kg:.0f} Wh/kg that no shop need sell. "
        "Use the practical method before you buy.",
    )


def _evidence(build: Build) -> Iterator[Notice]:
    drive = build.drive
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
    described = (drive.propeller, drive.motor, drive.esc, build.frame)
    guesses = (*drive.guesses, *(guess for part in described if part for guess in part.guesses))
    yield from (Notice("typical_values", CAUTION, guess) for guess in guesses)
    yield from (Notice("incompatible", DANGER, clash) for clash in drive.clashes)


def _parts(build: Build) -> Iterator[Notice]:
    drive = build.drive
    if drive.propeller.spec.manufacturer == UNNAMED_MAKER:
        yield Notice(
            "propeller_unnamed", NOTE, "The propeller's maker is not on record. Makes of one size differ."
        )
    if drive.propeller.spec.mass_g is None and build.masses:
        yield Notice("propeller_mass_estimated", NOTE, "The propeller's mass is estimated from its size.")
    for part in (drive.motor, drive.propeller, drive.esc, build.battery.part, build.frame):
        if part and part.retired and not part.owned:
            yield Notice("retired_part", CAUTION, f"{part.name} is no longer offered.")
        if part and part.note:
            yield Notice("part_note", NOTE, f"{part.name}: {part.note}")


def _whole_vehicle(build: Build) -> Iterator[Notice]:
    vehicle = build.vehicle
    if (lead := build.test_lead) > NOTABLE_LEAD:
        yield Notice(
            "test_optimistic",
            CAUTION,
            f"Its bench test is {lead:.0%} more efficient than is usual at this size, so the hover "
            "time may be too long. The ranking does not believe all of that lead.",
        )
    if build.frame is None and build.masses and build.setting.constants.frame_mass_kg is None:
        yield Notice(
            "frame_unlisted",
            CAUTION,
            "The frame is not a catalog product. The parts list says what to shop for; its mass and price "
            "are estimates.",
        )
    if build.frame and build.masses and not (vehicle.motor.bolts_known and vehicle.frame.bolts_known):
        yield Notice(
            "mount_assumed",
            NOTE,
            "A bolt pattern is not on record, so the usual one for the size is assumed.",
        )
    if (correction := build.setting.power_correction) != 1:
        capped = correction in CORRECTION_RANGE
        doubt = " That is as far as we go: check the mass, the capacity and the pack's health." * capped
        yield Notice(
            "corrected_by_flight",
            CAUTION if capped else NOTE,
            f"Rotor power is taken as {correction:.2f} times our estimate, to match your flight.{doubt}",
        )
    if vehicle.kind.ducted:
        yield Notice(
            "ducts_assumed",
            NOTE,
            "The ducts' mass and drag are counted. They are assumed not to change thrust.",
        )
