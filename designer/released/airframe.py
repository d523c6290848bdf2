"""What `designer.sizing.airframe` did without a vehicle class. Today the class gives equipment and frames."""

from collections.abc import Sequence

import numpy as np

from catalog.propulsion.columns import table_of, take
from catalog.propulsion.units import METRES_PER_INCH, Array, Floats
from designer.sizing.facts import FrameFacts
from designer.sizing.methods import PRACTICAL_METHOD
from designer.sizing.parts import NONE, FramePart
from designer.sizing.physics.airframe import least_diameter_m
from designer.sizing.pricing import PriceGuide
from designer.sizing.requirements import Setting

WIRING_SHARE = PRACTICAL_METHOD.wiring_share

# Assumed, by frame size: receiver, power module, straps and screws, and from about 450 mm a GPS and a larger
# autopilot.
_DIAMETERS_M = (0.065, 0.12, 0.22, 0.32, 0.45, 0.7, 1.0, 2.0)
_ELECTRONICS_KG = (0.001, 0.005, 0.022, 0.035, 0.07, 0.15, 0.28, 0.7)
_FLIGHT_CONTROLLER_KG = 0.006
_ROOMIEST_FRAME = 1.45  # wheelbase over the least diameter
_DUCT_FILL = 0.95


def electronics_mass_kg(diameter_m: Floats, esc_has_controller: Floats) -> Floats:
    controller_kg = np.where(esc_has_controller, 0.0, _FLIGHT_CONTROLLER_KG)
    return np.interp(diameter_m, _DIAMETERS_M, _ELECTRONICS_KG) + controller_kg


class FrameRack:
    """Frames as columns. The last entry of `wheelbase_m` and `mass_kg` is what the index NONE reads."""

    def __init__(self, frames: Sequence[FramePart]) -> None:
        prices = PriceGuide()
        self._facts = table_of([*(FrameFacts.of(frame, prices, {}) for frame in frames), FrameFacts()])
        self._offered = np.array([*(not (frame.retired or frame.coaxial) for frame in frames), False])
        self._ducted = np.array([*(frame.ducted for frame in frames), False])
        self.wheelbase_m, self.mass_kg = self._facts.wheelbase_m, self._facts.mass_kg

    def choose(self, prop_m: Array, mass_kg: Array, setting: Setting, largest_m: float | None) -> Array:
        """The lightest frame that takes the propellers and bears the mass, or NONE."""
        suited = (self._facts.arms == setting.layout.arms) & (self.wheelbase_m <= (largest_m or np.inf))
        frames = np.flatnonzero(self._offered & suited)
        if setting.layout.coaxial or setting.constants.frame_mass_kg is not None or not len(frames):
            return np.full(len(prop_m), NONE)
        frames = frames[np.argsort(self.mass_kg[frames], kind="stable")]
        facts, prop_m = take(self._facts, frames), prop_m[:, None]
        max_prop_m = facts.max_prop_in * METRES_PER_INCH
        room = facts.wheelbase_m / least_diameter_m(prop_m, setting)
        fits = (prop_m <= max_prop_m) & (room >= 1) & (room <= _ROOMIEST_FRAME)
        fits &= ~self._ducted[frames] | (prop_m >= _DUCT_FILL * max_prop_m)
        fits &= mass_kg[:, None] <= facts.load_kg
        return np.where(fits.any(axis=1), frames[fits.argmax(axis=1)], NONE)
