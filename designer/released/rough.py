"""`designer.sizing.rough`, which knew combinations where today's search knows one candidate a class."""

import numpy as np

from catalog.propulsion.columns import take
from catalog.propulsion.units import GRAVITY, Array
from designer.sizing.requirements import Requirements
from designer.sizing.selection.hardware import FrameChoice
from designer.sizing.selection.practical import Sizer
from designer.sizing.selection.rough import worth_trying
from designer.sizing.snapshot import Combos, Snapshot

_MOST_HALF_EMPTY_V = 3.87  # no half-empty cell gives more
# Assumed: a quad may weigh 0.6 kg on 3 inch propellers, 1.4 kg on 5 and 2.6 kg on 7.
_GREATEST_DISC_LOAD_KG_M2 = 25.0
_SMALL_CRAFT_ALLOWANCE_KG = 0.15


def at_best(combos: Combos, needs: Requirements) -> tuple[Array, Array]:
    """The most that a vehicle may weigh, and its full-throttle current, on a pack that does not sag.

    Today's bound, `heaviest_kg`, needs the motor's record and a class, which combinations alone do not give.
    """
    setting = needs.setting
    best = combos.rotor.full_throttle(setting.air_density, _MOST_HALF_EMPTY_V * combos.cells)
    most_kg = best.thrust_n * (needs.thrust_ratio * setting.layout.lifting_rotors / GRAVITY)
    discs_m2 = combos.rotor.diameter_m**2 * (setting.layout.rotors * np.pi / 4)
    most_kg = np.minimum(most_kg, _GREATEST_DISC_LOAD_KG_M2 * discs_m2 + _SMALL_CRAFT_ALLOWANCE_KG)
    return np.minimum(most_kg, needs.max_mass_kg or np.inf), best.current_a


def promising(
    snapshot: Snapshot, combos: Combos, needs: Requirements, most_tried: int
) -> tuple[Combos, Array]:
    """Combinations that may do, each once, and roughly what each will weigh in its lightest class."""
    candidates, favours = worth_trying(snapshot, combos, needs, most_tried), needs.priority.favours
    frames = FrameChoice(snapshot, candidates, needs, favours)
    mass_kg = Sizer(snapshot, needs, favours).settled_mass_kg(candidates, frames)
    mass_kg, able = np.minimum(mass_kg, candidates.most_kg), candidates.combos
    by_mass = np.argsort(mass_kg, kind="stable")
    keys = np.column_stack([able.motor, able.propeller, able.cells, able.test])
    rows = by_mass[np.unique(keys[by_mass], axis=0, return_index=True)[1]]
    return take(able, rows), mass_kg[rows]
