"""Parameter sets as the files that ground stations load, or that are pasted into a command line."""

from collections.abc import Callable

from designer.autopilot.ardupilot import ardupilot_parameters
from designer.autopilot.betaflight import betaflight_parameters
from designer.autopilot.comments import comment_lines
from designer.autopilot.inav import inav_parameters
from designer.autopilot.parameters import STARTING_VALUES_NOTICE, Parameter, ParameterSet
from designer.autopilot.px4 import px4_parameters
from designer.autopilot.vehicle import Vehicle

LINE_WIDTH = 96
INAV_LINE_WIDTH = 63  # its command line has held as few as 64 bytes
MAV_PARAM_TYPE_INT32 = 6
MAV_PARAM_TYPE_REAL32 = 9


def betaflight_file(vehicle: Vehicle, version: str | None = None) -> str:
    """Lines to paste into Betaflight's command line."""
    found = betaflight_parameters(vehicle, version)
    return _file(_named("Betaflight", version), vehicle, found, _set_line) + "save\n"


def inav_file(vehicle: Vehicle, version: str | None = None) -> str:
    """Lines to paste into INAV's command line."""
    found = inav_parameters(vehicle, version)
    return _file(_named("INAV", version), vehicle, found, _set_line, INAV_LINE_WIDTH) + "save\n"


def ardupilot_file(vehicle: Vehicle, version: str | None = None) -> str:
    """A .param file for Mission Planner and MAVProxy."""
    return _file("ArduPilot", vehicle, ardupilot_parameters(vehicle, version), _ardupilot_line)


def px4_file(vehicle: Vehicle, version: str | None = None) -> str:
    """A .params file for QGroundControl."""
    return _file("PX4", vehicle, px4_parameters(vehicle, version), _px4_line)


def _named(label: str, version: str | None) -> str:
    return f"{label} {version}" if version else label


def _set_line(parameter: Parameter) -> str:
    return f"set {parameter.name} = {parameter.value}"


def _ardupilot_line(parameter: Parameter) -> str:
    return f"{parameter.name},{parameter.value}"


def _px4_line(parameter: Parameter) -> str:
    """Vehicle id, component id, name, value and type."""
    mav_type = MAV_PARAM_TYPE_INT32 if isinstance(parameter.value, int) else MAV_PARAM_TYPE_REAL32
    return f"1\t1\t{parameter.name}\t{parameter.value}\t{mav_type}"


def _file(
    firmware: str,
    vehicle: Vehicle,
    found: ParameterSet,
    value_line: Callable[[Parameter], str],
    width: int = LINE_WIDTH,
) -> str:
    heading = comment_lines(f"{firmware}: {vehicle.title}", LINE_WIDTH)[0].removeprefix("# ")  # cut if long
    dangers_first = sorted(vehicle.warnings, key=lambda warning: warning[0].lower() != "danger")
    preamble = [
        *(f"{level.upper()}: {message}" for level, message in dangers_first),
        *(f"WARNING: {warning}" for warning in found.warnings),
        heading,
        STARTING_VALUES_NOTICE,
        found.loading,
    ]
    blocks = [comment_lines(text, width) for text in preamble]
    blocks += [[*comment_lines(row.note, width), value_line(row)] for row in found.parameters]
    blocks += [comment_lines(f"Left out: {name}. {reason}", width) for name, reason in found.left_out]
    return "\n#\n".join("\n".join(block) for block in blocks) + "\n"
