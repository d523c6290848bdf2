"""Starting parameters for ArduPilot and PX4. docs/autopilot.md gives the source of each value."""

from designer.autopilot.ardupilot import ardupilot_parameters
from designer.autopilot.files import ardupilot_file, px4_file
from designer.autopilot.parameters import STARTING_VALUES_NOTICE, LeftOut, Parameter, ParameterSet
from designer.autopilot.px4 import px4_parameters
from designer.autopilot.vehicle import Vehicle

__all__ = [
    "STARTING_VALUES_NOTICE",
    "LeftOut",
    "Parameter",
    "ParameterSet",
    "Vehicle",
    "ardupilot_file",
    "ardupilot_parameters",
    "px4_file",
    "px4_parameters",
]
