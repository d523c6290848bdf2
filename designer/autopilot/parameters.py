"""The rows of a parameter set, and the wording and rounding that the firmwares share."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

STARTING_VALUES_NOTICE = (
    "These are starting values for a new build, estimated and never flown. Load them with "
    "the propellers off, check each one, then follow the autopilot's own first-flight and tuning guides. "
    "Do not load them onto a vehicle that is already tuned."
)
CANNOT_HOVER = (
    "On a half-empty pack this vehicle cannot hover within the motors' output range. Do not fly it."
)


class Parameter(NamedTuple):
    name: str
    value: int | float | str  # an int exactly where the firmware stores an integer
    note: str


class LeftOut(NamedTuple):
    name: str
    reason: str


@dataclass(frozen=True)
class ParameterSet:
    parameters: tuple[Parameter, ...]
    left_out: tuple[LeftOut, ...]
    warnings: tuple[str, ...]  # dangers that loading the file does not remove
    loading: str  # how to load the file


# A bare string is a warning.
Finding = Parameter | LeftOut | str


def collect(findings: Iterable[Finding], loading: str) -> ParameterSet:
    found = list(findings)
    return ParameterSet(
        parameters=tuple(item for item in found if isinstance(item, Parameter)),
        left_out=tuple(item for item in found if isinstance(item, LeftOut)),
        warnings=tuple(item for item in found if isinstance(item, str)),
        loading=loading,
    )


def check_version(label: str, version: str | None, versions: Sequence[str]) -> None:
    """Raise ValueError if a version is given and is not one of `versions`."""
    if version and version not in versions:
        choices = f"Choose one of {', '.join(versions)}." if versions else "One file serves all versions."
        raise ValueError(f"There is no file for {label} version {version!r}. {choices}")


def round_down(share: float) -> float:
    """To two decimals, for values where too high is the dangerous side."""
    return math.floor(round(share * 100, 6)) / 100


def hover_findings(name: str, estimate: float, allowed: tuple[float, float], note: str) -> list[Finding]:
    """The hover parameter, held inside its range, with a warning where that changed it."""
    low, high = allowed
    wanted = round_down(estimate)
    value = min(max(wanted, low), high)
    if value == wanted:
        return [Parameter(name, value, note)]
    consequence = (
        "The vehicle may leap at take-off, and climb or fail to descend in the modes that control height. "
        "Fly it by hand until you have lowered the idle or the highest motor output, or added mass."
        if wanted < low
        else "The vehicle has very little thrust to spare for control."
    )
    return [
        Parameter(name, value, f"{note} Limited to the range {low} to {high}; the estimate is {wanted:.2f}."),
        f"{name} is limited to {value}, but the estimate is {wanted:.2f}. {consequence}",
    ]


def overcurrent_warning(throttle_limit: float, shortfall: str) -> str:
    """For a throttle limit that a file does not enforce. `shortfall` says why, and what would."""
    return (
        f"On a fresh pack the motors, ESCs or pack exceed their current limit above "
        f"{round_down(throttle_limit):.0%} output. {shortfall} Smaller propellers or fewer cells draw less."
    )
