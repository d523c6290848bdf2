"""The frame, and what else it takes to make rotors and a battery into a vehicle.

See "Airframe" in docs/practical-method.md.
"""

import numpy as np

from catalog.propulsion.units import METRES_PER_INCH, Floats
from designer.sizing.requirements import Setting

# The published method's rule: a four-in-one board suits neither long arms nor heavy lifters.
BOARD_DIAMETER_M = 0.45
_BOARD_MASS_KG = 3.5
# Frames for propellers up to this size are about this much larger than clearance demands, for the body.
_SMALL_PROPELLER_M, _BODY_ROOM = 10.5 * METRES_PER_INCH, 1.1
# Near the starter catalog's cinewhoop and X8 frames, against the trend. A whoop's ducts are its frame.
_DUCTED_MASS, _COAXIAL_MASS, _LARGEST_WHOOP_M = 2.8, 2.0, 0.08
# Near the starter frames that state their largest propeller: motor spacing over it, and a duct's walls.
_USUAL_SPACING, _DUCT_WALLS_M = 1.17, 0.012


def frame_diameter_m(prop_diameter_m: Floats, arms: int, clearance: float) -> Floats:
    """Diameter of the motor circle that keeps neighbouring propellers apart."""
    return prop_diameter_m * (clearance / np.sin(np.pi / arms))


def least_diameter_m(prop_diameter_m: Floats, setting: Setting) -> Floats:
    """`frame_diameter_m` for the requested layout and clearance."""
    return frame_diameter_m(prop_diameter_m, setting.layout.arms, setting.constants.clearance)


def usual_diameter_m(prop_diameter_m: Floats, setting: Setting) -> Floats:
    """The size of the frame to shop for."""
    least_m = least_diameter_m(prop_diameter_m, setting)
    if not setting.method.whole_vehicle:
        return least_m
    return least_m * np.where(prop_diameter_m <= _SMALL_PROPELLER_M, _BODY_ROOM, 1.0)


def largest_propeller_m(wheelbase_m: float, arms: int, ducted: bool) -> float:
    """An estimate, for a frame that states none."""
    spacing_m = wheelbase_m * np.sin(np.pi / arms)
    return float(spacing_m - _DUCT_WALLS_M if ducted else spacing_m / _USUAL_SPACING)


def frame_mass_kg(diameter_m: Floats, ducted: Floats = False, coaxial: Floats = False) -> Floats:
    """The trend of the starter catalog's frames, 65 to 1,630 mm. They scatter widely around it."""
    ducts = np.where(ducted & (diameter_m > _LARGEST_WHOOP_M), _DUCTED_MASS, 1.0)
    arms = np.where(coaxial & (diameter_m <= BOARD_DIAMETER_M), _COAXIAL_MASS, 1.0)
    return 2.3 * diameter_m**2.07 * ducts * arms


def frame_load_kg(frame_kg: Floats) -> Floats:
    """The take-off mass that a frame is assumed to bear, where its listing states none."""
    return 7 * frame_kg + 0.025


def suits_board(diameter_m: Floats, takeoff_mass_kg: Floats) -> Floats:
    """Whether the published method, which knows no classes, may use a four-in-one ESC."""
    return (diameter_m <= BOARD_DIAMETER_M) & (takeoff_mass_kg <= _BOARD_MASS_KG)


def esc_count(channels: Floats, setting: Setting) -> Floats:
    """A board is bought whole."""
    return -(-setting.layout.rotors // channels)


def takeoff_mass_kg(carried_kg: Floats, structure_kg: Floats, setting: Setting) -> Floats:
    """Payload, propulsion and battery, plus the airframe.

    The airframe is its share of the whole, or its parts and wiring if those weigh more.
    """
    share, wiring = _shares(setting)
    return np.maximum(carried_kg / (1 - share), (carried_kg + structure_kg) / (1 - wiring))


def carried_mass_kg(takeoff_kg: Floats, structure_kg: Floats, setting: Setting) -> Floats:
    """The inverse of `takeoff_mass_kg`."""
    share, wiring = _shares(setting)
    return np.minimum(takeoff_kg * (1 - share), takeoff_kg * (1 - wiring) - structure_kg)


def _shares(setting: Setting) -> tuple[float, float]:
    constants = setting.constants
    return constants.airframe_share if constants.frame_mass_kg is None else 0.0, setting.method.wiring_share
