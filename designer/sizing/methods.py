"""The practical and the published method, as two records of assumptions that feed the same stages."""

from collections.abc import Callable
from dataclasses import dataclass, fields

import numpy as np

from catalog.propulsion.rotor import Rotor
from catalog.propulsion.units import METRES_PER_INCH, Floats

_CLASSLESS_OVERHEAD_W = 21.0
# Arms and body block a share of the downwash that shrinks with the disc's area, from this size up.
_LARGE_ROTOR_M = 10 * METRES_PER_INCH
# Under this size flights take less power than makers' benches show.
_TINY_ROTOR_M = 3 * METRES_PER_INCH


@dataclass(frozen=True)
class Constants:
    """The figures of a method that a request may override. The defaults are the practical method's."""

    airframe_share: float = 0.19
    usable_fraction: float = 0.85
    pack_margin: float = 1.1
    clearance: float = 1.1
    # Rotor power in flight over power on the bench. Fitted to the flown vehicles: see `manage.py validate`.
    flight_loss: Floats = 1.09
    # Electronics in watts at 1 kg, growing with the root of the mass. It serves a vehicle that has no class,
    # and replaces the class's electronics where a request sets it.
    overhead_w: Floats = _CLASSLESS_OVERHEAD_W
    other_current_a: float = 0.5  # published method only
    energy_density_wh_kg: float | None = None
    frame_mass_kg: float | None = None
    frontal_area_m2: float | None = None
    # How the flight loss changes with the propeller's size. A request that gives its own loss turns both off.
    loss_falls_with_size: bool = True
    tiny_rotor_exponent: Floats = 0.75  # fitted, like the loss
    electronics_by_class: bool = True

    @property
    def reserve(self) -> float:
        return 1 - self.usable_fraction


# The constants that are parameters.
OVERRIDABLE = tuple(field.name for field in fields(Constants))[:-3]
PRACTICAL = Constants()
PUBLISHED = Constants(usable_fraction=0.9, pack_margin=1.5, flight_loss=1.0, energy_density_wh_kg=240.0)


@dataclass(frozen=True)
class Method:
    """What a method assumes."""

    key: str
    constants: Constants
    # One rotor's watts in flight, from the rotor, its thrust, the air density and the constants.
    rotor_power_w: Callable[[Rotor, Floats, Floats, Constants], Floats]
    # The electronics' watts, from the rotor, the take-off mass, the equipment's watts and the constants.
    electronics_w: Callable[[Rotor, Floats, Floats, Constants], Floats]
    wiring_share: float  # of the take-off mass
    # A real battery sags, has a rating and feels the cold. The paper's holds the bench voltage throughout.
    real_battery: bool
    # Whole vehicles have a class, a frame, equipment and a mission. The paper's airframe is a share of mass.
    whole_vehicle: bool
    # Whether a request states minimums, or figures to match within a tolerance.
    minimums: bool
    # The weight of the price in a balanced ranking.
    price_weight: float


def _fitted_power_w(rotor: Rotor, thrust_n: Floats, density: Floats, constants: Constants) -> Floats:
    """See "Hover power" in docs/practical-method.md."""
    blocked = (
        np.minimum(_LARGE_ROTOR_M / rotor.diameter_m, 1.0) ** 2 if constants.loss_falls_with_size else 1.0
    )
    tiny = np.minimum(rotor.diameter_m / _TINY_ROTOR_M, 1.0) ** constants.tiny_rotor_exponent
    return rotor.power_w(thrust_n, density) * ((1 + (constants.flight_loss - 1) * blocked) * tiny)


def _equipment_w(rotor: Rotor, mass_kg: Floats, equipment_w: Floats, constants: Constants) -> Floats:
    """See "Hover power" in docs/practical-method.md."""
    by_class = constants.electronics_by_class and np.all(constants.overhead_w == _CLASSLESS_OVERHEAD_W)
    if by_class and equipment_w is not None:
        return equipment_w
    return constants.overhead_w * np.sqrt(mass_kg)


def _quadratic_power_w(rotor: Rotor, thrust_n: Floats, density: Floats, constants: Constants) -> Floats:
    """See "Sizing" in docs/method.md."""
    return rotor.fitted_current_a(thrust_n, density) * rotor.voltage_v


def _fixed_current_w(rotor: Rotor, mass_kg: Floats, equipment_w: Floats, constants: Constants) -> Floats:
    """See "Sizing" in docs/method.md."""
    return constants.other_current_a * rotor.voltage_v


PRACTICAL_METHOD = Method(
    key="practical",
    constants=PRACTICAL,
    rotor_power_w=_fitted_power_w,
    electronics_w=_equipment_w,
    wiring_share=0.02,
    real_battery=True,
    whole_vehicle=True,
    minimums=True,
    price_weight=2.0,
)
PUBLISHED_METHOD = Method(
    key="published",
    constants=PUBLISHED,
    rotor_power_w=_quadratic_power_w,
    electronics_w=_fixed_current_w,
    wiring_share=0.0,
    real_battery=False,
    whole_vehicle=False,
    minimums=False,
    price_weight=0.0,
)
METHODS = {method.key: method for method in (PRACTICAL_METHOD, PUBLISHED_METHOD)}
