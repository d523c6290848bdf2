import json
from dataclasses import replace
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from catalog.descriptions import MotorDescription, PropellerDescription
from catalog.estimates import rotor_data, stored_calibration
from catalog.identification import Identified, identify
from catalog.models import BenchTest, Motor, Propeller
from catalog.models.base import MOST_CELLS
from catalog.propulsion.air import DENSITY_RANGE, STANDARD_DENSITY
from catalog.propulsion.estimation.calibration import Calibration
from catalog.propulsion.limits import cell_range
from catalog.propulsion.records import MotorSpec, PropellerSpec
from catalog.propulsion.units import FRESH_CELL_V, NOMINAL_CELL_V, gram_force

_VOLTAGE_RANGE = (2.0, FRESH_CELL_V * MOST_CELLS)
_CELL_RANGE_V = (3.3, 4.4)


class Command(BaseCommand):
    help = "One rotor at full throttle: from a bench test where the pair has one, else from the model."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--motor", required=True, help="A catalog motor, or a size and Kv: 2207 1750kv.")
        parser.add_argument(
            "--propeller", required=True, help="A catalog propeller, or a size: 10x4.5, 5147."
        )
        parser.add_argument("--voltage-v", required=True)
        parser.add_argument("--air-density", default=str(STANDARD_DENSITY), help="kg/m³")
        parser.add_argument("--json", action="store_true")

    def handle(self, *args: Any, **flags: Any) -> None:
        voltage_v = _number("--voltage-v", flags["voltage_v"], *_VOLTAGE_RANGE)
        density = _number("--air-density", flags["air_density"], *DENSITY_RANGE)
        typed_motor, typed_propeller = (_identify(kind, flags[kind]) for kind in ("motor", "propeller"))
        calibration = stored_calibration()
        propeller = _propeller(typed_propeller, calibration)
        motor = _motor(typed_motor, propeller, voltage_v, calibration)
        known = rotor_data(motor, propeller, _cells(motor, propeller, voltage_v), calibration)
        rotor = known.rotor if known.run else calibration.rotor(motor, propeller, voltage_v)
        full = rotor.full_throttle(density, voltage_v)
        evidence = "estimated"
        if known.run:
            evidence = "measured" if _could_be(known.run.cells, voltage_v) else "converted"
        warnings = [*typed_motor.doubts, *typed_propeller.doubts, *known.doubts]
        warnings += _assumptions(typed_motor, motor, typed_propeller, propeller)
        if known.limit_a and full.current_a > known.limit_a:
            guessed = typed_motor.part is None and not getattr(typed_motor.description, "max_current_a", None)
            limit = f"estimated limit of {known.limit_a:.1f}" if guessed else f"limit of {known.limit_a:g}"
            warnings.append(f"This is over the motor's {limit} A.")
        if (rated := cell_range(motor, ())) and voltage_v > rated[1] * _CELL_RANGE_V[1]:
            warnings.append(f"The motor is rated for no more than {rated[1]}S.")
        if flags["json"]:
            figures = {"thrust_n": full.thrust_n, "current_a": full.current_a, "rpm": full.rpm}
            understood = {"motor": _name(typed_motor), "propeller": _name(typed_propeller)}
            self.stdout.write(
                json.dumps({**figures, "evidence": evidence, "warnings": warnings, **understood})
            )
            return
        self.stdout.write(
            f"{_name(typed_motor)} with {_name(typed_propeller)} at {voltage_v:g} V ({evidence}):\n"
            f"{full.thrust_n:.2f} N ({gram_force(full.thrust_n):.0f} g), "
            f"{full.current_a:.1f} A, {full.rpm:.0f} rpm"
        )
        for warning in warnings:
            self.stdout.write(warning)


def _could_be(cells: int, voltage_v: float) -> bool:
    return _CELL_RANGE_V[0] <= voltage_v / cells <= _CELL_RANGE_V[1]


def _cells(motor: MotorSpec, propeller: PropellerSpec, voltage_v: float) -> int:
    """The cell count of the pair's nearest test if the voltage could be that pack's, else the likeliest."""
    of_pair = BenchTest.objects.filter(motor__slug=motor.slug, propeller__slug=propeller.slug)
    tests = sorted(of_pair, key=lambda test: abs(test.voltage_v - voltage_v))
    likeliest = max(1, round(voltage_v / NOMINAL_CELL_V))
    return next((test.cells for test in tests if _could_be(test.cells, voltage_v)), likeliest)


def _number(flag: str, text: str, low: float, high: float) -> float:
    problem = CommandError(f"{flag} takes a number from {low:g} to {high:g}, not “{text}”.")
    try:
        value = float(str(text).replace(",", "."))
    except ValueError:
        raise problem from None
    if not low <= value <= high:
        raise problem
    return value


def _identify(kind: str, text: str) -> Identified:
    try:
        return identify(kind, text)
    except ValueError as error:
        raise CommandError(f"--{kind}: {error}") from None


def _name(typed: Identified) -> str:
    return typed.description.summary if typed.description and not typed.part else str(typed.part)


def _propeller(typed: Identified, calibration: Calibration) -> PropellerSpec:
    if isinstance(typed.part, Propeller):
        return replace(
            typed.part.spec, blades=typed.part.blades or getattr(typed.description, "blades", None)
        )
    figures = typed.description
    assert isinstance(figures, PropellerDescription)
    assert figures.diameter_in
    return calibration.typical_propeller(figures.diameter_in, figures.pitch_in, figures.blades)


def _motor(
    typed: Identified, propeller: PropellerSpec, voltage_v: float, calibration: Calibration
) -> MotorSpec:
    figures = typed.description if isinstance(typed.description, MotorDescription) else MotorDescription()
    if isinstance(typed.part, Motor):
        motor = typed.part.spec
    elif figures.kv is None:
        raise CommandError(f"--motor: Add the Kv, as in {figures.stator} 1750kv.")
    else:
        # The hover thrust only chooses a Kv, and this motor has one.
        motor = calibration.typical_motor(
            propeller, voltage_v, 1.0, figures.kv, figures.mass_g, stator=figures.stator or ""
        )
    return replace(motor, max_current_a=figures.max_current_a or motor.max_current_a)


def _assumptions(
    typed_motor: Identified, motor: MotorSpec, typed_propeller: Identified, propeller: PropellerSpec
) -> list[str]:
    """What was taken as typical of a part that is not in the catalog."""
    taken = []
    if not motor.slug and not getattr(typed_motor.description, "mass_g", None):
        taken.append(f"a motor of {motor.mass_g:.3g} g")
    if not propeller.slug and not getattr(typed_propeller.description, "pitch_in", None):
        taken.append(f"a pitch of {propeller.pitch_in:g} inches")
    if not propeller.slug and not getattr(typed_propeller.description, "blades", None):
        taken.append(f"{propeller.blades} blades")
    return [f"Taken as typical for the size: {', '.join(taken)}."] if taken else []
