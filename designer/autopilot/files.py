"""Parameter sets as the files that ground stations load.

Everything but the values is a whole-line comment in ASCII: Mission Planner and MAVProxy can skip a value
that has a comment after it, and MAVProxy reads with the computer's own encoding.
"""

import re
import textwrap
import unicodedata
from collections.abc import Callable

from designer.autopilot.ardupilot import ardupilot_parameters
from designer.autopilot.parameters import STARTING_VALUES_NOTICE, Parameter, ParameterSet
from designer.autopilot.px4 import px4_parameters
from designer.autopilot.vehicle import Vehicle

LINE_WIDTH = 96
MAV_PARAM_TYPE_INT32 = 6
MAV_PARAM_TYPE_REAL32 = 9


def ardupilot_file(vehicle: Vehicle) -> str:
    """A .param file for Mission Planner and MAVProxy."""
    return _file(f"ArduPilot: {vehicle.title}", ardupilot_parameters(vehicle), _ardupilot_line)


def px4_file(vehicle: Vehicle) -> str:
    """A .params file for QGroundControl."""
    return _file(f"PX4: {vehicle.title}", px4_parameters(vehicle), _px4_line)


def _ardupilot_line(parameter: Parameter) -> str:
    return f"{parameter.name},{parameter.value}"


def _px4_line(parameter: Parameter) -> str:
    """Vehicle id, component id, name, value and type."""
    mav_type = MAV_PARAM_TYPE_INT32 if isinstance(parameter.value, int) else MAV_PARAM_TYPE_REAL32
    return f"1\t1\t{parameter.name}\t{parameter.value}\t{mav_type}"


def _file(heading: str, found: ParameterSet, value_line: Callable[[Parameter], str]) -> str:
    blocks = [[_one_line_comment(heading)], _comment(STARTING_VALUES_NOTICE), _comment(found.loading)]
    blocks += [_comment(f"WARNING: {warning}") for warning in found.warnings]
    blocks += [[*_comment(parameter.note), value_line(parameter)] for parameter in found.parameters]
    blocks += [_comment(f"Left out: {name}. {reason}") for name, reason in found.left_out]
    return "\n#\n".join("\n".join(block) for block in blocks) + "\n"


def _comment(text: str) -> list[str]:
    return textwrap.wrap(text, LINE_WIDTH, initial_indent="# ", subsequent_indent="# ")


def _one_line_comment(text: str) -> str:
    """Any text as one comment line of printable ASCII."""
    letters = unicodedata.normalize("NFKD", text[:LINE_WIDTH].replace("×", "x"))
    unaccented = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return f"# {re.sub(r'[^!-~]+', ' ', unaccented)}"[:LINE_WIDTH].rstrip()
