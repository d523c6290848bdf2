"""Reads what is printed on a part, as its owner types it. No Django and no catalog.

Each reader returns the figures that the text gives, with None for the rest, or raises a ValueError that is
worded for the user. Where a text has two sensible readings, `doubts` says so and names the one taken.
"""

from catalog.descriptions.escs import EscDescription, read_esc
from catalog.descriptions.frames import FrameDescription, read_frame
from catalog.descriptions.layouts import read_layout
from catalog.descriptions.motors import MotorDescription, read_motor
from catalog.descriptions.packs import PackDescription, read_pack
from catalog.descriptions.propellers import PropellerDescription, read_propeller

Description = MotorDescription | PropellerDescription | PackDescription | EscDescription | FrameDescription

__all__ = [
    "Description",
    "EscDescription",
    "FrameDescription",
    "MotorDescription",
    "PackDescription",
    "PropellerDescription",
    "read_esc",
    "read_frame",
    "read_layout",
    "read_motor",
    "read_pack",
    "read_propeller",
]
