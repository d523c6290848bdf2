"""How hot a motor runs. See "Motor heat" in docs/flights.md."""

from catalog.propulsion.units import Floats

# Each band, and the temperature at which it ends. Assumed: magnets and varnish start to suffer near 90 °C.
BANDS_C = {"cool": 45.0, "warm": 65.0, "hot": 90.0, "too_hot": float("inf")}
_KELVIN_PER_W_AT_100_G = 1.45  # assumed; it misses makers' readings by about 12 K


def temperature_rise_k(winding_a: Floats, resistance_ohm: Floats, motor_kg: Floats) -> Floats:
    """Over the air. It is too rough to show: use `band`."""
    return _KELVIN_PER_W_AT_100_G * winding_a**2 * resistance_ohm * (motor_kg / 0.1) ** (-2 / 3)


def band(temperature_c: float) -> str:
    return next((name for name, end_c in BANDS_C.items() if temperature_c <= end_c), "too_hot")
