import json
from typing import Any, TypeVar

from django.core.management.base import BaseCommand, CommandError, CommandParser

from catalog.estimates import knowledge_of, stored_calibration
from catalog.matching import explain_mismatch, find_parts
from catalog.models import Motor, Part, Propeller
from catalog.models.base import MOST_CELLS
from catalog.propulsion.air import DENSITY_RANGE, STANDARD_DENSITY
from catalog.propulsion.limits import cell_range
from catalog.propulsion.units import FRESH_CELL_V, NOMINAL_CELL_V, gram_force

P = TypeVar("P", bound=Part)
_VOLTAGE_RANGE = (2.0, FRESH_CELL_V * MOST_CELLS)
_CELL_RANGE_V = (3.3, 4.4)


class Command(BaseCommand):
    help = "One rotor at full throttle: from a bench test where the pair has one, else from the model."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--motor", required=True, help="A slug, or text that matches one motor.")
        parser.add_argument("--propeller", required=True, help="A slug, or text that matches one propeller.")
        parser.add_argument("--voltage-v", required=True)
        parser.add_argument("--air-density", default=str(STANDARD_DENSITY), help="kg/m³")
        parser.add_argument("--json", action="store_true")

    def handle(self, *args: Any, **flags: Any) -> None:
        voltage_v = _number("--voltage-v", flags["voltage_v"], *_VOLTAGE_RANGE)
        density = _number("--air-density", flags["air_density"], *DENSITY_RANGE)
        motor, propeller = _one(Motor, flags["motor"]), _one(Propeller, flags["propeller"])
        cells = _cells(motor, propeller, voltage_v)
        calibration = stored_calibration()
        known = knowledge_of(motor.spec, propeller.spec, cells, calibration)
        rotor = known.rotor if known.run else calibration.rotor(motor.spec, propeller.spec, voltage_v)
        full = rotor.full_throttle(density, voltage_v)
        evidence = "estimated"
        if known.run:
            evidence = "measured" if _could_be(known.run.cells, voltage_v) else "converted"
        warnings = list(known.doubts)
        if known.limit_a and full.current_a > known.limit_a:
            warnings.append(f"This is over the motor's limit of {known.limit_a:g} A.")
        if (rated := cell_range(motor.spec, ())) and voltage_v > rated[1] * _CELL_RANGE_V[1]:
            warnings.append(f"The motor is rated for no more than {rated[1]}S.")
        if flags["json"]:
            figures = {"thrust_n": full.thrust_n, "current_a": full.current_a, "rpm": full.rpm}
            self.stdout.write(json.dumps({**figures, "evidence": evidence, "warnings": warnings}))
            return
        self.stdout.write(
            f"{motor} with {propeller} at {voltage_v:g} V ({evidence}):\n"
            f"{full.thrust_n:.2f} N ({gram_force(full.thrust_n):.0f} g), "
            f"{full.current_a:.1f} A, {full.rpm:.0f} rpm"
        )
        for warning in warnings:
            self.stdout.write(warning)


def _could_be(cells: int, voltage_v: float) -> bool:
    return _CELL_RANGE_V[0] <= voltage_v / cells <= _CELL_RANGE_V[1]


def _cells(motor: Motor, propeller: Propeller, voltage_v: float) -> int:
    """The cell count of the pair's nearest test if the voltage could be that pack's, else the likeliest."""
    tests = sorted(motor.tests.filter(propeller=propeller), key=lambda test: abs(test.voltage_v - voltage_v))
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


def _one(model: type[P], text: str) -> P:
    found = find_parts(model, text)
    if len(found) != 1:
        raise CommandError(explain_mismatch(str(model._meta.verbose_name), text, found))
    return found[0]
