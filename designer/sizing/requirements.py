"""What is asked for, and the constants that the method runs on."""

from dataclasses import dataclass, field

from catalog.propulsion.air import STANDARD_DENSITY
from catalog.propulsion.units import Floats

COAXIAL_THRUST = 0.8  # of a lone rotor's, for the same current


@dataclass(frozen=True)
class Layout:
    key: str
    label: str
    arms: int
    rotors: int
    # The share of full thrust that can be used, level, with one motor dead. The opposite rotor must idle.
    thrust_with_motor_out: float

    @property
    def coaxial(self) -> bool:
        return self.rotors > self.arms

    @property
    def thrust_factor(self) -> float:
        return COAXIAL_THRUST if self.coaxial else 1.0

    @property
    def lifting_rotors(self) -> float:
        """How many lone rotors give the same thrust."""
        return self.rotors * self.thrust_factor


LAYOUTS = {
    layout.key: layout
    for layout in (
        Layout("quad", "Quad", 4, 4, 0.0),
        Layout("tri", "Tri", 3, 3, 0.0),
        Layout("hexa", "Hexa", 6, 6, 4 / 6),
        Layout("octo", "Octo", 8, 8, 6 / 8),
        # The rotor left on the failed arm must match each of the other two arms.
        Layout("y6", "Y6", 3, 6, 3 / (6 * COAXIAL_THRUST)),
        Layout("x8", "X8", 4, 8, 6 / 8),
    )
}

# Hover thrust over full thrust.
USAGES = {"balanced": 0.5, "heavy": 0.55, "sport": 0.3, "racing": 0.15}


@dataclass(frozen=True)
class Constants:
    """The practical method's defaults. The paper's are in PUBLISHED."""

    airframe_share: float = 0.19
    usable_fraction: float = 0.85
    pack_margin: float = 1.1
    clearance: float = 1.1
    # These two are fitted to the flown vehicles: see `manage.py validate`.
    flight_loss: Floats = 1.05  # rotor power in flight over power on the bench
    # Electronics, and every other loss that does not follow rotor power. It grows with the root of the mass.
    overhead_w: Floats = 21.0  # at 1 kg
    other_current_a: float = 0.5  # published method only
    energy_density_wh_kg: float | None = None
    frame_mass_kg: float | None = None
    frontal_area_m2: float | None = None

    @property
    def reserve(self) -> float:
        return 1 - self.usable_fraction


PRACTICAL = Constants()
PUBLISHED = Constants(usable_fraction=0.9, pack_margin=1.5, flight_loss=1.0, energy_density_wh_kg=240.0)
DEFAULT_TOLERANCE = 0.1


@dataclass(frozen=True)
class Setting:
    """What decides how a given vehicle flies."""

    layout: Layout = LAYOUTS["quad"]
    air_density: Floats = STANDARD_DENSITY
    payload_power_w: float = 0.0
    published: bool = False
    constants: Constants = PRACTICAL


@dataclass(frozen=True)
class Priority:
    """Weights of the seven terms and of the price. A varied list trades a little score for choice."""

    label: str
    weights: tuple[float, ...]
    price_weight: float = 0.0
    varied: bool = False


PRIORITIES = {
    "balanced": Priority("Balanced", (1, 1, 1, 1, 1, 1, 1), varied=True),
    "consumer": Priority("Consumer: small and simple", (1, 1, 0.5, 0.3, 1, 1, 0.3), varied=True),
    "lightest": Priority("Lightest", (0, 1, 0, 0, 0, 0, 0)),
    "smallest": Priority("Smallest", (1, 0.01, 0, 0, 0, 0, 0)),
    # With no weight on size, the largest propeller in the catalog would always win.
    "efficient": Priority("Most efficient", (0.03, 0.03, 0, 1, 0, 0, 0)),
    "cheapest": Priority("Cheapest", (0, 0.01, 0, 0, 0, 0, 0), price_weight=1.0),
}


@dataclass(frozen=True)
class Requirements:
    payload_kg: float
    hover_min: float
    thrust_ratio: float = USAGES["balanced"]
    setting: Setting = field(default_factory=Setting)
    liion: bool = False
    priority: Priority = PRIORITIES["balanced"]
    match: str = "hover"
    tolerance: float = DEFAULT_TOLERANCE
    max_mass_kg: float | None = None
    max_frame_m: float | None = None
    cells: int | None = None
    manufacturers: frozenset[str] = frozenset()
    include_estimated: bool = False

    @property
    def battery_hours(self) -> float:
        """The hover time, plus the time that the reserve would last."""
        return self.hover_min / 60 / self.setting.constants.usable_fraction
