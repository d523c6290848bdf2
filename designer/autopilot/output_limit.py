"""The highest motor output that a file sets for a vehicle with a throttle limit."""

from collections.abc import Iterator

from designer.autopilot.parameters import overcurrent_warning, round_down
from designer.autopilot.vehicle import Vehicle

# Twice the idle output of ArduPilot and INAV. Any less leaves the motors too little range to steer with.
LOWEST_LIMIT = 0.3


def written_limit(vehicle: Vehicle) -> float:
    """The throttle limit in whole per cent, but no less than can be flown; 1 where there is none."""
    return max(round_down(vehicle.highest_output), LOWEST_LIMIT)


def unreachable_limit_warnings(vehicle: Vehicle) -> Iterator[str]:
    """A warning if the vehicle needs a lower limit than `written_limit` gives."""
    if vehicle.highest_output < LOWEST_LIMIT:
        yield overcurrent_warning(
            vehicle.highest_output,
            f"This file does NOT prevent that: it sets {LOWEST_LIMIT:.0%}, since less leaves too little "
            "range to steer with.",
        )
