"""What a rule is."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum

import numpy as np

from catalog.propulsion.limits import ROUNDING
from catalog.propulsion.units import Floats
from designer.sizing.vehicle import Vehicle

DANGER, CAUTION, NOTE = LEVELS = ("danger", "caution", "note")
Figure = Callable[[Vehicle], Floats]


class Stage(Enum):
    """The last thing that must be chosen before a rule can be judged."""

    DRIVE = "motor, propeller, cell count and class"
    LAYOUT = "layout"
    FRAME = "frame"
    ESC = "ESC"
    BATTERY = "battery, and so the mass"


@dataclass(frozen=True)
class Gauge:
    """Shows a rule as a margin. Of rules that share a key, the one with the greatest demand is shown."""

    key: str
    part: str
    when: str


@dataclass(frozen=True, kw_only=True)
class Rule:
    """A demand that must not exceed a limit. Both are numbers or columns, and NaN in either passes.

    Programs rely on `code`; the words may change.
    """

    code: str
    subject: str  # completes "The limit that stops it is …"
    demand: Figure
    limit: Figure = lambda vehicle: 1.0
    message: Callable[[Vehicle], str]  # for one vehicle that breaks it
    level: str | Callable[[Vehicle], str] = CAUTION
    stage: Stage = Stage.BATTERY
    unit: str = ""
    enforced: bool = True  # whether the search refuses a vehicle that breaks it
    unless: tuple[str, ...] = ()  # codes of graver rules that make this one's message needless
    in_paper: bool = False  # whether it is also reported under the published method
    of_class: bool = False  # whether it only concerns a build whose class was stated
    gauge: Gauge | None = None
    throttle_for: Callable[[Vehicle, Floats], Floats] | None = None  # at which the demand reaches a limit
    slack: float = ROUNDING

    def load(self, vehicle: Vehicle) -> Floats:
        """Demand over limit."""
        with np.errstate(divide="ignore", invalid="ignore"):
            return np.divide(self.demand(vehicle), self.limit(vehicle))

    def broken(self, vehicle: Vehicle) -> Floats:
        return self.demand(vehicle) > self.limit(vehicle) * self.slack

    def level_for(self, vehicle: Vehicle) -> str:
        return self.level if isinstance(self.level, str) else self.level(vehicle)


def fault(condition: Floats) -> Floats:
    """A yes-or-no condition as a demand against the default limit."""
    return 2.0 * condition


def outside(value: Floats, least: Floats, most: Floats) -> Floats:
    """A range as a demand against the default limit. Either end may be NaN."""
    return np.fmax(least / value, value / most)
