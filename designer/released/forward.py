"""`designer.sizing.forward`. Its drag formulas have no successor; a whole flight uses today's model."""

import numpy as np

from catalog.propulsion.estimation.priors import usual_pitch_ratio
from catalog.propulsion.rotor import Rotor
from catalog.propulsion.units import GRAVITY, METRES_PER_INCH, Floats
from designer.sizing import travel
from designer.sizing.facts import ClassFacts, MotorFacts, PropellerFacts
from designer.sizing.physics.battery import Packs
from designer.sizing.requirements import Setting
from designer.sizing.vehicle import Vehicle

# Power at the best-range speed over hover power: Bauersfeld and Scaramuzza (2022).
BEST_RANGE_POWER = 1.092
# With `speed_m_s`, it gives a Mavic 3 the best-range speed that those authors find, 13.1 m/s.
_AREA_SCALE = 0.0405


def frontal_area_m2(frame_diameter_m: float) -> float:
    """Assumed. Large frames are mostly gaps, so it grows more slowly than the square."""
    return float(_AREA_SCALE * frame_diameter_m**1.5)


def speed_m_s(tilt_rad: Floats, mass_kg: float, area_m2: float, density: float) -> Floats:
    """The speed at which drag balances the tilted thrust (Shi, Dai, Zhang and Quan 2017)."""
    drag_coefficient = 1.5 * (1 - np.sin(tilt_rad) ** 3) + 3 * (1 - np.cos(tilt_rad) ** 3)
    return np.sqrt(2 * mass_kg * GRAVITY * np.tan(tilt_rad) / (density * area_m2 * drag_coefficient))


def forward_flight(
    rotor: Rotor, packs: Packs, mass_kg: float, diameter_m: float, other_a: float, setting: Setting
) -> travel.ForwardFlight | None:
    """With the usual pitch for the propeller's size. Drag follows the mass, so `diameter_m` is not read."""
    pitch_m = rotor.diameter_m * usual_pitch_ratio(rotor.diameter_m / METRES_PER_INCH)
    vehicle = Vehicle(
        setting=setting,
        rotor=rotor,
        cells=packs.cells,
        limit_a=np.inf,
        tested=False,
        motor=MotorFacts(),
        propeller=PropellerFacts(pitch_m=pitch_m),
        kind=ClassFacts(equipment_w=max(other_a * packs.nominal_v - setting.payload_power_w, 0.0)),
        battery=packs,
        weighed_kg=mass_kg,
    )
    return travel.forward_flight(vehicle)
