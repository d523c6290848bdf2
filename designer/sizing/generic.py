"""Parts known only by the figures printed on them. What is missing is taken as typical, and said to be."""

from dataclasses import dataclass, replace

from catalog.propulsion.estimation.calibration import Calibration
from catalog.propulsion.records import EscSpec, MotorSpec, PropellerSpec
from designer.sizing.parts import UNSTATED_CELLS, EscPart, FramePart, MotorPart, PropellerPart

# Near the starter catalog's medians: grams for each ampere of one channel's rating.
_SINGLE_ESC_G_PER_A, _BOARD_G_PER_A = 0.75, 0.3
# With its Kv and size known, a motor's estimate does not depend on what it drives.
_ANY_DUTY = (PropellerSpec("", 10.0), 14.8, 1.0)


@dataclass(frozen=True)
class MotorFigures:
    kv: float | None = None
    stator: str | None = None
    mass_g: float | None = None
    max_current_a: float | None = None
    resistance_ohm: float | None = None
    no_load_current_a: float | None = None


def generic_motor(
    given: MotorFigures, calibration: Calibration, duty: tuple[PropellerSpec, float, float] = _ANY_DUTY
) -> MotorPart:
    """`duty` is the propeller, the voltage and the hover thrust. They stand in for a missing Kv or size."""
    spec = calibration.typical_motor(*duty, given.kv, given.mass_g, given.stator or "")
    typical = [
        *([f"Kv {spec.kv:.0f}"] if given.kv is None else []),
        *([f"a mass of {spec.mass_g:.3g} g"] if given.mass_g is None else []),
        *([f"a cautious current limit of {spec.max_current_a:.3g} A"] if given.max_current_a is None else []),
    ]
    unknown = " Without the Kv, thrust and speed say nothing about your motor." if given.kv is None else ""
    guesses = (f"Taken as typical for the motor's size: {', '.join(typical)}.{unknown}",) if typical else ()
    name = f"{given.stator} {spec.kv:.0f} Kv motor" if given.stator else f"KV{spec.kv:.0f} motor"
    median_a = calibration.guessed_limits(spec).median_a
    return with_ratings(
        MotorPart(
            name=name, spec=spec, guesses=guesses, median_limit_a=median_a, kv_known=given.kv is not None
        ),
        given,
    )


def with_ratings(motor: MotorPart, given: MotorFigures) -> MotorPart:
    """The owner's own ratings replace the catalog's, or our guesses."""
    names = ("max_current_a", "resistance_ohm", "no_load_current_a")
    ratings = {name: value for name in names if (value := getattr(given, name)) is not None}
    median_a = None if given.max_current_a else motor.median_limit_a
    return replace(motor, spec=replace(motor.spec, **ratings), median_limit_a=median_a)


def completed_motor(
    motor: MotorPart,
    tested: bool,
    calibration: Calibration,
    duty: tuple[PropellerSpec, float, float] = _ANY_DUTY,
) -> MotorPart:
    """A catalog motor, with a typical mass if it has none, and a guessed limit if it has none and no test."""
    spec: MotorSpec = motor.spec
    if spec.mass_g is None:
        mass_g = calibration.typical_motor(*duty, spec.kv, None, spec.stator).mass_g
        guess = f"The motor's mass is not on record. {mass_g:.3g} g is typical for the size."
        motor = replace(motor, spec=(spec := replace(spec, mass_g=mass_g)), guesses=(guess,))
    if spec.max_current_a is not None:
        return motor
    limits = calibration.guessed_limits(spec)
    motor = replace(motor, median_limit_a=limits.median_a)
    if not tested:
        guess = (
            f"The motor has no current limit on record. {limits.cautious_a:.3g} A is cautious for its size."
        )
        spec = replace(spec, max_current_a=limits.cautious_a)
        motor = replace(motor, spec=spec, guesses=(*motor.guesses, guess))
    return motor


def generic_propeller(
    diameter_in: float, pitch_in: float | None, blades: int | None, calibration: Calibration
) -> PropellerPart:
    spec = calibration.typical_propeller(diameter_in, pitch_in, blades)
    typical = [
        *([f"a pitch of {spec.pitch_in:g} inches"] if pitch_in is None else []),
        *([f"{spec.blades} blades"] if blades is None else []),
    ]
    return PropellerPart(
        name=f"{spec.diameter_in:g}x{spec.pitch_in:g} propeller, {spec.blades} blades",
        spec=spec,
        guesses=(f"Taken as typical for the propeller's size: {' and '.join(typical)}.",) if typical else (),
    )


def generic_esc(
    current_a: float, min_cells: int | None, max_cells: int | None, channels: int | None
) -> EscPart:
    channels = channels or 1
    mass_g = current_a * (_SINGLE_ESC_G_PER_A if channels == 1 else _BOARD_G_PER_A * channels / 4)
    spec = EscSpec("", current_a, max_cells or UNSTATED_CELLS, mass_g, min_cells=min_cells, channels=channels)
    return EscPart(name=f"{current_a:g} A {'ESC' if channels == 1 else f'{channels}-in-1 ESC'}", spec=spec)


def generic_frame(
    wheelbase_mm: float | None, max_prop_in: float | None, mass_g: float | None, arms: int
) -> FramePart:
    size = f"{wheelbase_mm:g} mm " if wheelbase_mm else f"{max_prop_in:g} inch " if max_prop_in else ""
    return FramePart(
        name=f"{size}frame".capitalize(),
        arms=arms,
        wheelbase_mm=wheelbase_mm,
        max_prop_in=max_prop_in,
        mass_g=mass_g,
    )
