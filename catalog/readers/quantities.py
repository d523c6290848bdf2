"""The meanings that a column can have, and the units of each."""

import math

STANDARD_GRAVITY = 9.80665  # defines gram-force and pound-force, and so what a load cell prints
_POUND_FORCE_N = 0.45359237 * STANDARD_GRAVITY
_OUNCE_FORCE_N = _POUND_FORCE_N / 16

IDLE_PULSE_US = 1000.0
# The commands for no throttle and for full throttle.
THROTTLE_SCALES: dict[str, tuple[float, float]] = {
    "%": (0, 100),
    "fraction": (0, 1),
    "us": (IDLE_PULSE_US, 2000),
    "dshot": (48, 2047),
    "0-180": (0, 180),
    "0-255": (0, 255),
    "0-1023": (0, 1023),
}

# meaning -> unit -> factor to the first unit. A throttle also has an offset, the start of its scale.
UNITS: dict[str, dict[str, float]] = {
    "thrust": {
        "N": 1.0,
        "g": STANDARD_GRAVITY / 1000,
        "kgf": STANDARD_GRAVITY,
        "lbf": _POUND_FORCE_N,
        "oz": _OUNCE_FORCE_N,
        "mN": 0.001,
    },
    "throttle": {scale: 100 / (high - low) for scale, (low, high) in THROTTLE_SCALES.items()},
    "voltage": {"V": 1.0, "mV": 0.001},
    "current": {"A": 1.0, "mA": 0.001},
    "power": {"W": 1.0, "kW": 1000.0},
    "rpm": {"rpm": 1.0, "krpm": 1000.0, "rev/s": 60.0, "rad/s": 30 / math.pi},
    "torque": {
        "Nm": 1.0,
        "Ncm": 0.01,
        "Nmm": 0.001,
        "kgfm": STANDARD_GRAVITY,
        "kgfcm": STANDARD_GRAVITY / 100,
        "gfcm": STANDARD_GRAVITY / 100_000,
        "lbfft": _POUND_FORCE_N * 0.3048,
        "lbfin": _POUND_FORCE_N * 0.0254,
        "ozin": _OUNCE_FORCE_N * 0.0254,
    },
    "time": {},
    "airspeed": {},
    "diameter": {"in": 1.0, "mm": 1 / 25.4, "cm": 1 / 2.54, "m": 1 / 0.0254},
    "pitch": {"in": 1.0, "mm": 1 / 25.4, "cm": 1 / 2.54, "m": 1 / 0.0254},
    "density": {"kg/m3": 1.0},
    "ct": {},
    "cp": {},
    "kv": {},
    "cells": {},
    "maker": {},
    "motor": {},
    "propeller": {},
    "ignore": {},
}

MEASURED = ("throttle", "thrust", "voltage", "current", "power", "rpm", "torque")
NAMES = ("maker", "motor", "propeller")


def choices(*meanings: str) -> tuple[tuple[str, str], ...]:
    """(reply, label) for each unit of the given meanings, or of all."""
    pairs = []
    for meaning in meanings or UNITS:
        pairs += [(f"{meaning}:{unit}", f"{meaning} ({unit})") for unit in UNITS[meaning]] or [
            (meaning, meaning)
        ]
    return tuple(pairs)
