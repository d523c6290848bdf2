"""A motor's size as makers print it: `2207` is a stator 22 mm across and 7 mm tall."""

import math
import re

from catalog.propulsion.units import Floats

_CODE = re.compile(r"([0-9]{2,3})([0-9]{2}(?:\.[0-9]+)?)")
# Volume in mm³ = factor × (mass in g)^exponent. Fitted to the 250 starter motors that state both, from
# 1.4 g to 2.1 kg; it misses them by a median 9 %.
_VOLUME_FACTOR, _VOLUME_EXPONENT = 54.2, 1.11


def stator_size_mm(stator: str) -> tuple[float, float]:
    """Diameter and height. `10218` is 102 by 18, and `2806.5` is 28 by 6.5."""
    code = _CODE.fullmatch(stator)
    if code is None or not float(code[1]) or not float(code[2]):
        raise ValueError(f"“{stator}” is not a stator size such as 2207 or 2806.5.")
    return float(code[1]), float(code[2])


def stator_volume_mm3(stator: str) -> float:
    """The volume of the stator's cylinder, which sets the torque that a motor can give."""
    diameter_mm, height_mm = stator_size_mm(stator)
    return math.pi / 4 * diameter_mm**2 * height_mm


def usual_stator_volume_mm3(mass_g: Floats) -> Floats:
    """An estimate for a motor with no stator on record."""
    return _VOLUME_FACTOR * mass_g**_VOLUME_EXPONENT


def usual_mass_g(volume_mm3: Floats) -> Floats:
    """An estimate of a motor's mass with its cables: the inverse of `usual_stator_volume_mm3`."""
    return (volume_mm3 / _VOLUME_FACTOR) ** (1 / _VOLUME_EXPONENT)
