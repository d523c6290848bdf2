"""Air density, and the least power that can hold a thrust in that air."""

import numpy as np

from catalog.propulsion.units import Floats

STANDARD_DENSITY = 1.225  # kg/m³; assumed for a test that states none
DENSITY_RANGE = (0.3, 1.7)  # from a hot day at 11 km to an arctic one at sea level

# International Standard Atmosphere, valid up to 11 km.
_SEA_LEVEL_PA = 101_325.0
_SEA_LEVEL_K = 288.15
_LAPSE_K_PER_M = 0.0065
_PRESSURE_EXPONENT = 5.25588
_GAS_CONSTANT = 287.05
TROPOPAUSE_M = 11_000.0


def air_density(altitude_m: Floats, temperature_c: float | None = None) -> Floats:
    """Standard pressure at the altitude, at the given temperature or the standard one."""
    standard_k = _SEA_LEVEL_K - _LAPSE_K_PER_M * altitude_m
    pressure_pa = _SEA_LEVEL_PA * (standard_k / _SEA_LEVEL_K) ** _PRESSURE_EXPONENT
    kelvin = standard_k if temperature_c is None else temperature_c + 273.15
    return pressure_pa / (_GAS_CONSTANT * kelvin)


def standard_temperature_c(altitude_m: Floats) -> Floats:
    return 15.0 - _LAPSE_K_PER_M * altitude_m


def ideal_power_w(thrust_n: Floats, diameter_m: Floats, density: Floats) -> Floats:
    """Momentum theory: no rotor of this diameter hovers on less."""
    return thrust_n * np.sqrt(2 * thrust_n / (np.pi * density)) / diameter_m
