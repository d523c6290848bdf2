"""The frame, and what else it takes to make rotors and a battery into a vehicle."""

from collections.abc import Sequence

import numpy as np

from catalog.propulsion.units import METRES_PER_INCH, Array, Floats
from designer.sizing.parts import FramePart
from designer.sizing.requirements import Constants, Setting

NO_FRAME = -1

# Assumed, by class: receiver, power module, straps and screws, and from about 450 mm a GPS and a larger
# autopilot. Cameras and video links count as payload.
_CLASS_DIAMETER_M = (0.065, 0.12, 0.22, 0.32, 0.45, 0.7, 1.0, 2.0)
_ELECTRONICS_KG = (0.001, 0.005, 0.022, 0.035, 0.07, 0.15, 0.28, 0.7)
_FLIGHT_CONTROLLER_KG = 0.006
WIRING_SHARE = 0.02  # of the take-off mass

# A four-in-one board suits neither long arms nor heavy lifters.
_BOARD_DIAMETER_M = 0.45
_BOARD_MASS_KG = 3.5

_ROOMIEST_FRAME = 1.45  # wheelbase over the least diameter
_UNRATED_FRAME_ROOM = 1.08  # asked of a frame that states no largest propeller
_DUCT_FILL = 0.95


def frame_diameter_m(prop_diameter_m: Floats, arms: int, clearance: float) -> Floats:
    """Diameter of the motor circle that keeps neighbouring propellers apart."""
    return prop_diameter_m * (clearance / np.sin(np.pi / arms))


def frame_mass_kg(diameter_m: Floats) -> Floats:
    """The trend of the starter catalog's frames, 65 to 1,630 mm. They scatter widely around it."""
    return 2.3 * diameter_m**2.07


def frame_load_kg(frame_kg: Floats) -> Floats:
    """The take-off mass that a frame is assumed to bear, since listings state none."""
    return 7 * frame_kg + 0.025


def electronics_mass_kg(diameter_m: Floats, esc_has_controller: Floats) -> Floats:
    controller_kg = np.where(esc_has_controller, 0.0, _FLIGHT_CONTROLLER_KG)
    return np.interp(diameter_m, _CLASS_DIAMETER_M, _ELECTRONICS_KG) + controller_kg


def suits_board(diameter_m: Floats, takeoff_mass_kg: Floats) -> Floats:
    return (diameter_m <= _BOARD_DIAMETER_M) & (takeoff_mass_kg <= _BOARD_MASS_KG)


def takeoff_mass_kg(carried_kg: Floats, structure_kg: Floats, setting: Setting) -> Floats:
    """Payload, propulsion and battery, plus the airframe.

    The airframe is its share of the whole, or its parts and wiring if those weigh more.
    """
    share, wiring = _shares(setting.constants, setting.published)
    return np.maximum(carried_kg / (1 - share), (carried_kg + structure_kg) / (1 - wiring))


def carried_mass_kg(takeoff_kg: Floats, structure_kg: Floats, setting: Setting) -> Floats:
    """The inverse of `takeoff_mass_kg`."""
    share, wiring = _shares(setting.constants, setting.published)
    return np.minimum(takeoff_kg * (1 - share), takeoff_kg * (1 - wiring) - structure_kg)


def _shares(constants: Constants, published: bool) -> tuple[float, float]:
    share = constants.airframe_share if constants.frame_mass_kg is None else 0.0
    return share, 0.0 if published else WIRING_SHARE


class FrameRack:
    """The catalog's frames as columns."""

    def __init__(self, frames: Sequence[FramePart]) -> None:
        self._arms = np.array([0 if frame.retired else frame.arms for frame in frames])
        self._ducted = np.array([frame.ducted for frame in frames], dtype=bool)
        self._max_prop_m = np.array([frame.max_prop_in or np.nan for frame in frames]) * METRES_PER_INCH
        # The last entry of these two is what NO_FRAME reads.
        self.wheelbase_m = np.array([*(frame.wheelbase_mm / 1000 for frame in frames), np.nan])
        self.mass_kg = np.array([*(frame.mass_g / 1000 for frame in frames), np.nan])

    def choose(self, prop_m: Array, mass_kg: Array, setting: Setting, largest_m: float | None) -> Array:
        """The lightest frame that takes the propellers and bears the mass, or NO_FRAME."""
        layout, constants = setting.layout, setting.constants
        frames = np.flatnonzero(
            (self._arms == layout.arms) & (self.wheelbase_m[:-1] <= (largest_m or np.inf))
        )
        if layout.coaxial or constants.frame_mass_kg is not None or not len(frames):
            return np.full(len(prop_m), NO_FRAME)
        frames = frames[np.argsort(self.mass_kg[frames], kind="stable")]
        max_prop_m, prop_m = self._max_prop_m[frames], prop_m[:, None]
        room = self.wheelbase_m[frames] / frame_diameter_m(prop_m, layout.arms, constants.clearance)
        takes = np.where(
            np.isnan(max_prop_m), room >= _UNRATED_FRAME_ROOM, (prop_m <= max_prop_m) & (room >= 1)
        )
        fills = ~self._ducted[frames] | (prop_m >= _DUCT_FILL * max_prop_m)
        bears = mass_kg[:, None] <= frame_load_kg(self.mass_kg[frames])
        fits = takes & fills & bears & (room <= _ROOMIEST_FRAME)
        return np.where(fits.any(axis=1), frames[fits.argmax(axis=1)], NO_FRAME)
