"""What is known of one motor with one propeller: a bench test if there is one, else the model's estimate."""

from dataclasses import dataclass

from catalog.models import BenchTest, CatalogState
from catalog.propulsion.estimation.calibration import Calibration, calibrate
from catalog.propulsion.fit import fit_rotor
from catalog.propulsion.limits import current_limit_a
from catalog.propulsion.pairing import nearest_run
from catalog.propulsion.records import BenchRun, MotorSpec, PropellerSpec
from catalog.propulsion.rotor import Rotor
from catalog.propulsion.units import NOMINAL_CELL_V


@dataclass(frozen=True)
class RotorData:
    """`test` and `run` are None for an estimate, which may come with doubts."""

    rotor: Rotor
    limit_a: float | None
    test: BenchTest | None = None
    run: BenchRun | None = None
    doubts: tuple[str, ...] = ()


def stored_calibration() -> Calibration:
    """As of the last rebuild. Before the first, the model's priors."""
    data = CatalogState.objects.values_list("calibration", flat=True).first()
    return Calibration.from_json(data) if data else calibrate((), (), ())


def rotor_data(
    motor: MotorSpec, propeller: PropellerSpec, cells: int, calibration: Calibration, test_slug: str = ""
) -> RotorData:
    """`test_slug` chooses among several tests of the pair at this cell count."""
    stored = BenchTest.objects.filter(motor__slug=motor.slug).with_points() if motor.slug else []
    tests = {test.run: test for test in stored}
    limit_a = current_limit_a(motor, tests)
    of_pair = [run for run in tests if run.propeller.slug == propeller.slug]
    named = [run for run in of_pair if run.slug == test_slug and run.cells == cells]
    if run := nearest_run(named, cells) or nearest_run(of_pair, cells):
        return RotorData(fit_rotor(run), limit_a, tests[run], run)
    rotor = calibration.rotor(motor, propeller, NOMINAL_CELL_V * cells)
    return RotorData(rotor, limit_a, doubts=tuple(calibration.unsupported(rotor, motor, propeller)))
