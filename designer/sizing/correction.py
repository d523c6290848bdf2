"""A build's figures, corrected by a hover that its owner measured.

See "A measured flight" in docs/checking.md.
"""

from dataclasses import replace

from catalog.propulsion.columns import numbers
from designer.sizing.build import Build

# Beyond these factors on rotor power, a wrong figure or a worn pack is likelier than a wrong estimate.
CORRECTION_RANGE = (0.5, 2.5)
_ROUNDS = 6


def corrected_by_flight(build: Build, flown_min: float) -> Build:
    """With its rotor power scaled until it hovers for the measured time."""
    low, high = CORRECTION_RANGE
    for _ in range(_ROUNDS):
        if not build.hover_min:
            break
        other_w, power_w = float(build.vehicle.hover.other_w), build.flight.hover_power_w
        step = (power_w * build.hover_min / flown_min - other_w) / (power_w - other_w)
        correction = round(min(max(build.setting.power_correction * step, low), high), 4)
        setting = replace(build.setting, power_correction=correction)
        build = replace(
            build, setting=setting, flight=numbers(replace(build.vehicle, setting=setting).flight)
        )
    return build
