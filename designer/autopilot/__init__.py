"""Starting settings for Betaflight, INAV, ArduPilot and PX4. docs/autopilot.md gives each value's source."""

from designer.autopilot.ardupilot import ardupilot_parameters
from designer.autopilot.files import ardupilot_file, px4_file
from designer.autopilot.firmwares import FIRMWARES, Firmware, firmwares_for
from designer.autopilot.parameters import STARTING_VALUES_NOTICE, LeftOut, Parameter, ParameterSet
from designer.autopilot.px4 import px4_parameters
from designer.autopilot.vehicle import Vehicle

__all__ = [
    "FIRMWARES",
    "STARTING_VALUES_NOTICE",
    "Firmware",
    "LeftOut",
    "Parameter",
    "ParameterSet",
    "Vehicle",
    "ardupilot_file",
    "ardupilot_parameters",
    "firmwares_for",
    "px4_file",
    "px4_parameters",
]
