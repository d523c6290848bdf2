"""Which of a build's figures are measured, and which are not."""

from dataclasses import dataclass

from designer.sizing.build import Build


@dataclass(frozen=True)
class Basis:
    """`kind` is measured, converted, stated (by a maker or the user), estimated or assumed."""

    figure: str
    kind: str
    detail: str


def provenance(build: Build) -> list[Basis]:
    drive, origin, published = build.drive, build.drive.origin, build.setting.published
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
        if published
        else Basis(
            "Flight losses and electronics", "estimated", "Fitted to a small sample of flown vehicles."
        ),
        _stated(
            "Motor's current limit",
            bool(motor.slug and motor.max_current_a),
            "The maker states none." if motor.slug else "Typical for its size.",
        ),
        Basis("Battery sag", "assumed", "None, as in the paper.")
        if published
        else _stated(
            "Battery sag",
            bool(build.battery.part and build.battery.part.resistance_ohm),
            "From the C rating and capacity.",
        ),
    ]
    if drive.rpm_assumed:
        bases.append(Basis("Propeller speed", "assumed", "The test has no usable speed figure."))
    if build.masses:
        frame_known = bool(build.frame or build.setting.constants.frame_mass_kg)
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
    return [
        *bases,
        Basis("Speed and range", "estimated", "Drag is assumed, so these are rougher than hover."),
    ]


def _stated(figure: str, stated: bool, otherwise: str) -> Basis:
    return (
        Basis(figure, "stated", "As listed for the part.")
        if stated
        else Basis(figure, "estimated", otherwise)
    )
