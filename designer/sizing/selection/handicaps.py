"""What a builder weighs besides the figures. See "Ranking" in docs/practical-method.md.

Each handicap is a share by which a practical score is raised, so that a build that is surer, more usual and
on sale today wins a near tie. All of them are assumed.
"""

from collections.abc import Callable

import numpy as np

from catalog.propulsion.units import METRES_PER_INCH, Floats
from designer.sizing.parts import NONE
from designer.sizing.physics.flight import bench_thrust_n
from designer.sizing.requirements import Requirements
from designer.sizing.selection.hardware import CRASH_MARGIN
from designer.sizing.selection.sized import Sized
from designer.sizing.snapshot import Snapshot

EVIDENCE_HANDICAP = np.array([0.0, 0.03, 0.08])
UNSURE_PACK_HANDICAP = 0.15
# Nearly all known FPV builds from this size up fly on this many cells, which keeps their currents low.
_USUAL_FPV_FROM_M, _USUAL_FPV_CELLS = 4.5 * METRES_PER_INCH, 6


def _evidence(snapshot: Snapshot, v: Sized, needs: Requirements) -> Floats:
    """Converted or estimated, a test with a warning on it, or a hover below the test's lowest point."""
    if "noted tests" not in snapshot.memo:
        snapshot.memo["noted tests"] = np.array([*(bool(test.note) for test in snapshot.tests), False])
    below = np.maximum(v.combos.rotor.lowest_thrust_n / bench_thrust_n(v.mass_kg, needs.setting), 1.0)
    return (
        EVIDENCE_HANDICAP[v.combos.evidence]
        + 0.04 * snapshot.memo["noted tests"][v.combos.test]
        + 0.04 * np.log(below)
    )


def _flattering_test(snapshot: Snapshot, v: Sized, needs: Requirements) -> Floats:
    return v.combos.flattery


def _not_on_sale(snapshot: Snapshot, v: Sized, needs: Requirements) -> Floats:
    return (
        UNSURE_PACK_HANDICAP * (v.packs.part == NONE)
        + 0.12 * (v.hardware.frame == NONE)
        + 0.06 * (snapshot.motor_facts.estimated_usd[v.combos.motor] > 0)
        + 0.05 * snapshot.propeller_facts.unnamed[v.combos.propeller]
        + 0.1 * v.estimated_usd / np.maximum(v.price_usd, 0.01)
    )


def _throttle_limit(snapshot: Snapshot, v: Sized, needs: Requirements) -> Floats:
    return 0.03 * (v.throttle < 1) + 0.2 * (1 - v.throttle)


def _unusual_for_its_class(snapshot: Snapshot, v: Sized, needs: Requirements) -> Floats:
    """Another chemistry than the class's, another thrust than the request asks for, or too few cells."""
    by_class = [
        0.12 * (needs.liion != (kind.battery == "liion"))
        + 0.05 * abs(np.log(kind.thrust_to_weight * needs.thrust_ratio))
        for kind in snapshot.classes
    ]
    fpv = snapshot.kits(None)[1].fpv[v.vehicle_class]
    few_cells = fpv & (v.combos.rotor.diameter_m >= _USUAL_FPV_FROM_M) & (v.combos.cells < _USUAL_FPV_CELLS)
    other_class = 0.0 if needs.vehicle_class else np.array([*by_class, 0.0])[v.vehicle_class]
    return other_class + 0.12 * few_cells


def _frail_frame(snapshot: Snapshot, v: Sized, needs: Requirements) -> Floats:
    flown_hard = snapshot.kits(None)[1].flown_hard[v.vehicle_class]
    return 0.08 * (flown_hard & (CRASH_MARGIN * v.mass_kg > snapshot.frame_facts.load_kg[v.hardware.frame]))


HANDICAPS: tuple[Callable[[Snapshot, Sized, Requirements], Floats], ...] = (
    _evidence,
    _flattering_test,
    _not_on_sale,
    _throttle_limit,
    _frail_frame,
    _unusual_for_its_class,
)
