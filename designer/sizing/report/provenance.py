"""Which of a build's figures are measured, and which are not."""

from collections.abc import Iterator
from dataclasses import dataclass

from designer.sizing.build import Build
from designer.sizing.physics.cold import KEEP_WARM_BELOW_C
from designer.sizing.physics.missions import FLYING_POWER


@dataclass(frozen=True)
class Basis:
    """`kind` is measured, converted, stated (by a maker or the user), estimated or assumed."""

    figure: str
    kind: str
    detail: str


def provenance(build: Build) -> list[Basis]:
    drive, origin, method = build.drive, build.drive.origin, build.setting.method
    motor, propeller = drive.motor.spec, drive.propeller.spec
    rotor = "From a model calibrated on other bench tests."
    if origin:
        air = "" if origin.density_stated else " Sea-level air is assumed for the test."
        rotor = f"Tested at {origin.voltage_v:g} V ({origin.source}), then moved to your pack and air.{air}"
    below = build.bench_thrust_n < drive.rotor.lowest_thrust_n
    bases = [
        Basis("Thrust and current", build.evidence, rotor),
        Basis(
            "Hover power on the bench",
            "estimated" if below else build.evidence,
            "Extrapolated below the lowest bench point." if below else "From the same curve.",
        ),
        Basis("Flight losses and electronics", "assumed", "A fixed current, as in the paper.")
        if not method.whole_vehicle
        else Basis(
            "Flight losses and electronics",
            "estimated",
            "Losses are fitted to flown vehicles; electronics are by class.",
        ),
        _stated(
            "Motor's current limit",
            bool(motor.slug and motor.max_current_a),
            "The maker states none." if motor.slug else "Typical for its size.",
        ),
        Basis("Battery sag", "assumed", "None, as in the paper.")
        if not method.real_battery
        else _stated(
            "Battery sag",
            bool(build.battery.part and build.battery.part.resistance_ohm),
            "From the C rating and capacity.",
        ),
    ]
    if drive.rpm_assumed:
        bases.append(Basis("Propeller speed", "assumed", "The test has no usable speed figure."))
    if build.masses:
        frame_known = bool(
            (build.frame and build.frame.slug and build.frame.mass_g) or build.setting.constants.frame_mass_kg
        )
        bases += [
            _stated("Propeller mass", bool(propeller.slug and propeller.mass_g), "From its size."),
            _stated(
                "Battery mass",
                build.battery.kind in ("pack", "set"),
                "From its energy, or its cells and wiring.",
            ),
            _stated("Frame mass", frame_known, "From its size and load."),
            Basis("Electronics and wiring mass", "assumed", "What is usual for the class."),
        ]
    bases.append(
        Basis("Speed and range", "estimated", "Drag follows from the mass, so these are rougher than hover.")
    )
    return [*bases, *_flight(build)] if method.whole_vehicle else bases


def _flight(build: Build) -> Iterator[Basis]:
    mission = build.setting.mission
    if mission.level_flight:
        yield Basis("Energy of each leg", "estimated", "From the power in level flight, in a steady wind.")
    if mission.flying in FLYING_POWER:
        yield Basis(
            "Power when flown hard", "assumed", f"{FLYING_POWER[mission.flying]:g} times hover power."
        )
    if mission.climb_m:
        yield Basis("Climb and descent", "assumed", "At fixed rates, with a fixed drive efficiency.")
    if build.setting.pack_temperature_c < KEEP_WARM_BELOW_C:
        liion = build.battery.chemistry == "Li-ion"
        detail = "From tests of one Li-ion cell." if liion else "We have no measurements of cold LiPo packs."
        yield Basis("Cold pack", "estimated" if liion else "assumed", detail)
    yield Basis("Motor heat", "assumed", "A rule of thumb, so it is shown as a band.")
    yield Basis(
        "Price", "estimated", "Listed prices where the catalog has them; the rest are marked estimates."
    )


def _stated(figure: str, stated: bool, otherwise: str) -> Basis:
    return (
        Basis(figure, "stated", "As listed for the part.")
        if stated
        else Basis(figure, "estimated", otherwise)
    )
