"""The class of a build whose owner names none."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from catalog.propulsion.columns import take
from designer.sizing.classes import VehicleClass
from designer.sizing.rules import RULES
from designer.sizing.rules.fit import free_tip_speed_m_s
from designer.sizing.rules.rule import Stage
from designer.sizing.snapshot import Snapshot
from designer.sizing.vehicle import Vehicle

# The propeller says most about a class. Mass and layout say least, since owners overload and improvise.
_WEIGHTS = {"class_propeller": 4.0, "class_mass": 0.5, "class_layout": 0.2, "class_esc": 0.2}
_OPEN_BY_DEFAULT = 0.01  # where nothing else decides, it has no ducts
_RACING_TIP_M_S = 215.0  # and it is an FPV craft if its blade tips, unloaded, are faster than this


def nearest_class(snapshot: Snapshot, vehicle: Vehicle) -> VehicleClass | None:
    """The one whose rules the vehicle breaks least. Thrust does not count: the check judges that."""
    classes: Sequence[VehicleClass] = snapshot.classes
    if not classes:
        return None
    in_each = replace(vehicle, kind=take(snapshot.kits(vehicle.setting.video)[1], slice(-1)))
    misfit = _OPEN_BY_DEFAULT * in_each.kind.ducted
    slow = free_tip_speed_m_s(vehicle) < _RACING_TIP_M_S
    misfit = misfit + _OPEN_BY_DEFAULT / 2 * (in_each.kind.fpv == slow)
    for rule in RULES:
        if rule.of_class and (rule.stage is not Stage.BATTERY or rule.code == "class_mass"):
            misfit = misfit + _WEIGHTS.get(rule.code, 1.0) * np.log(np.fmax(rule.load(in_each), 1.0))
    return classes[int(misfit.argmin())]
