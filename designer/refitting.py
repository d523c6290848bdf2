"""Between an edit and the next rebuild, the stored rotors may be out of date. This works them out again."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import astuple, replace

import numpy as np

from catalog.models import BenchTest
from catalog.propulsion.air import STANDARD_DENSITY
from catalog.propulsion.columns import take
from catalog.propulsion.estimation.calibration import Calibration
from catalog.propulsion.estimation.drive import estimated_rotor
from catalog.propulsion.fit import fit_rotor, rpm_is_assumed
from catalog.propulsion.pairing import nearest_run
from catalog.propulsion.records import BenchRun
from catalog.propulsion.rotor import Rotor
from catalog.propulsion.units import NOMINAL_CELL_V, Mask
from designer.sizing.parts import NONE, BenchOrigin, MotorPart, PropellerPart
from designer.sizing.snapshot import CONVERTED, MEASURED, Combos

# By test: what it was fitted from, and the fit. An edit changes few tests, so most fits are used again.
_fits: dict[str, tuple[object, tuple[float, ...]]] = {}


def refitted(
    combos: Combos,
    motors: Sequence[MotorPart],
    propellers: Sequence[PropellerPart],
    tests: Sequence[BenchOrigin],
    calibration: Calibration,
) -> tuple[Combos, Mask]:
    """The combinations with the rotors that the build check would give them, and which of them still stand.

    One that has lost its test, or an estimate that has gained one, waits for the rebuild.
    """
    if not len(combos):
        return combos, np.zeros(0, bool)
    runs: dict[tuple[str, str], list[BenchRun]] = defaultdict(list)
    for stored in BenchTest.objects.with_points():
        runs[stored.motor.slug, stored.propeller.slug].append(stored.run)
    table = np.column_stack(astuple(_estimates(combos, motors, propellers, calibration)))
    test, evidence, assumed = combos.test.copy(), combos.evidence.copy(), combos.rpm_assumed.copy()
    stands, test_at = np.ones(len(combos), bool), {origin.slug: at for at, origin in enumerate(tests)}
    parts = zip(combos.motor.tolist(), combos.propeller.tolist(), combos.cells.tolist(), strict=True)
    for row, (motor, propeller, cells) in enumerate(parts):
        of_pair = runs.get((motors[motor].slug, propellers[propeller].slug), [])
        # Where a pair has several tests on one cell count, each of them has a combination.
        own = [run for run in of_pair if test_at.get(run.slug) == test[row] and run.cells == cells]
        run = (nearest_run(own, cells) or nearest_run(of_pair, cells)) if of_pair else None
        stands[row] = (run is None) == (test[row] == NONE) and (run is None or run.slug in test_at)
        if run and stands[row]:
            table[row], test[row], assumed[row] = _fit(run), test_at[run.slug], rpm_is_assumed(run)
            evidence[row] = MEASURED if run.cells == cells else CONVERTED
    return replace(combos, rotor=Rotor(*table.T), test=test, evidence=evidence, rpm_assumed=assumed), stands


def _estimates(
    combos: Combos, motors: Sequence[MotorPart], propellers: Sequence[PropellerPart], calibration: Calibration
) -> Rotor:
    # A motor with no mass is not offered, so any figure will do for it here.
    windings = calibration.motor_constants([part.spec for part in motors], 1.0)
    blades = calibration.propeller_constants([part.spec for part in propellers])
    voltage_v = NOMINAL_CELL_V * combos.cells
    return estimated_rotor(
        take(windings, combos.motor), take(blades, combos.propeller), voltage_v, STANDARD_DENSITY
    )


def _fit(run: BenchRun) -> tuple[float, ...]:
    source = [value.tobytes() if isinstance(value, np.ndarray) else value for value in vars(run).values()]
    known = _fits.get(run.slug)
    if known is None or known[0] != source:
        known = _fits[run.slug] = source, astuple(fit_rotor(run))
    return known[1]
