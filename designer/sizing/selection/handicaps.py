"""What a builder weighs besides the figures. See "Ranking" in docs/practical-method.md.

Each handicap is a share by which a practical score is raised, so that a build that is surer, more usual and
on sale today wins a near tie. All of them are assumed.
"""

import math

import numpy as np

from catalog.propulsion.units import METRES_PER_INCH, Floats, Indices
from designer.sizing.parts import NONE
from designer.sizing.physics.flight import bench_thrust_n
from designer.sizing.requirements import Requirements
from designer.sizing.selection.hardware import CRASH_MARGIN
from designer.sizing.selection.sized import Sized
from designer.sizing.snapshot import Combos, Snapshot

EVIDENCE_HANDICAP = np.array([0.0, 0.03, 0.08])
UNSURE_PACK_HANDICAP = 0.15
_USUAL_MOTOR_LOAD = 0.7  # full-throttle current over the motor's limit
# Nearly all known FPV builds from this size up fly on this many cells, which keeps their currents low.
_USUAL_FPV_FROM_M, _USUAL_FPV_CELLS = 4.5 * METRES_PER_INCH, 6


def drive_handicap(snapshot: Snapshot, combos: Combos, kind: Indices, needs: Requirements) -> Floats:
    """What can be told from the motor, the propeller, their test and the class alone."""
    if "noted tests" not in snapshot.memo:
        snapshot.memo["noted tests"] = np.array([*(bool(test.note) for test in snapshot.tests), False])
    fpv_size = snapshot.kits(None)[1].fpv[kind] & (combos.rotor.diameter_m >= _USUAL_FPV_FROM_M)
    shares = {
        # A large lead also shrinks the battery, the mass and the price that the score counts.
        "a flattering test": combos.flattery * (1 + 3 * combos.flattery),
        "a test with a warning on it": 0.04 * snapshot.memo["noted tests"][combos.test],
        "a motor that nobody lists": 0.06 * (snapshot.motor_facts.estimated_usd > 0)[combos.motor],
        "an unnamed propeller": 0.05 * snapshot.propeller_facts.unnamed[combos.propeller],
        "few cells for its size": 0.12 * (fpv_size & (combos.cells < _USUAL_FPV_CELLS)),
        "a class that is unlike the request": 0.0 if needs.vehicle_class else _unlike(snapshot, needs)[kind],
    }
    return sum(shares.values())


def handicap_of(snapshot: Snapshot, v: Sized, needs: Requirements) -> Floats:
    below = np.maximum(v.combos.rotor.lowest_thrust_n / bench_thrust_n(v.mass_kg, needs.setting), 1.0)
    flown_hard = snapshot.kits(None)[1].flown_hard[v.vehicle_class]
    frail = CRASH_MARGIN * v.mass_kg > snapshot.frame_facts.load_kg[v.hardware.frame]
    shares = {
        "its drive": drive_handicap(snapshot, v.combos, v.vehicle_class, needs),
        "weaker evidence": EVIDENCE_HANDICAP[v.combos.evidence],
        "a hover below the test's lowest point": 0.04 * np.log(below),
        "a pack made to order": UNSURE_PACK_HANDICAP * (v.packs.part == NONE),
        "no catalog frame": 0.12 * (v.hardware.frame == NONE),
        "a frail frame for hard flying": 0.08 * (flown_hard & frail),
        "estimated prices": 0.1 * v.estimated_usd / np.maximum(v.price_usd, 0.01),
        # The score rewards a light load, but nobody fits small propellers to spare motors that they own.
        "an owner's motors left idle": (needs.owned.motor is not None)
        * np.maximum(_USUAL_MOTOR_LOAD - v.flight.full_current_a / v.combos.limit_a, 0),
        "a throttle limit": 0.03 * (v.throttle < 1) + 0.2 * (1 - v.throttle),
    }
    return sum(shares.values())


def _unlike(snapshot: Snapshot, needs: Requirements) -> Floats:
    """By class: for usually flying another chemistry, with another thrust or far longer than is asked for."""
    minutes = math.inf if needs.setting.mission.distance_km else needs.hover_min
    shares = (
        0.12 * (needs.liion != (kind.battery == "liion"))
        + 0.05 * abs(math.log(kind.thrust_to_weight * needs.thrust_ratio))
        + 0.15 * math.log(max(kind.typical_hover_min / (2 * max(minutes, 1.0)), 1.0))
        for kind in snapshot.classes
    )
    return np.array([*shares, 0.0])
