"""What is asked for."""

from dataclasses import dataclass, field, replace
from typing import NamedTuple

from catalog.propulsion.air import STANDARD_DENSITY, air_density, standard_temperature_c
from catalog.propulsion.units import Floats
from designer.sizing.methods import PRACTICAL, PRACTICAL_METHOD, PUBLISHED_METHOD, Constants, Method
from designer.sizing.parts import BatteryPart, EscPart, FramePart, MotorPart, PropellerPart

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


DEFAULT_TOLERANCE = 0.1
STANDARD_TEMPERATURE_C = standard_temperature_c(0.0)
FLYING = ("hover", "cruise", "freestyle", "racing")
VIDEO = ("none", "analog", "digital")


@dataclass(frozen=True)
class Mission:
    """The flight to make, apart from its time on station. The default is a hover in still air."""

    distance_km: float = 0.0  # in all
    one_way: bool = False
    speed_m_s: float | None = None  # airspeed; None for the speed that takes the least energy
    wind_m_s: float = 0.0  # against the vehicle on the way out
    climb_m: float = 0.0
    drop_kg: float = 0.0
    flying: str = "hover"  # how the time on station is spent

    @property
    def level_flight(self) -> bool:
        """Whether any of it is flown through the air, and not in one place in still air."""
        return bool(self.distance_km or self.wind_m_s or self.flying == "cruise")


@dataclass(frozen=True)
class Setting:
    """What decides how a given vehicle flies."""

    layout: Layout = LAYOUTS["quad"]
    air_density: Floats = STANDARD_DENSITY
    payload_power_w: float = 0.0
    published: bool = False  # only selects `method`, which is what the code reads
    constants: Constants = PRACTICAL
    mission: Mission = Mission()
    air_temperature_c: float = STANDARD_TEMPERATURE_C
    pack_temperature_c: float = STANDARD_TEMPERATURE_C
    video: str | None = None  # None for the class's usual system
    power_correction: float = 1.0  # on rotor power, from a flight that the owner measured

    @property
    def method(self) -> Method:
        return PUBLISHED_METHOD if self.published else PRACTICAL_METHOD

    def at_altitude(self, altitude_m: Floats) -> "Setting":
        """In the standard atmosphere. A pack that was as warm as the air still is."""
        air_c = standard_temperature_c(altitude_m)
        pack_c = air_c if self.pack_temperature_c == self.air_temperature_c else self.pack_temperature_c
        return replace(
            self, air_density=air_density(altitude_m), air_temperature_c=air_c, pack_temperature_c=pack_c
        )


class Terms(NamedTuple):
    """One value for each term of the ranking: a design's figures, their typical values, or their weights."""

    frame_diameter_m: Floats = 0.0
    takeoff_mass_kg: Floats = 0.0
    mismatch: Floats = 0.0
    power_w_per_n: Floats = 0.0
    voltage_v: Floats = 0.0
    capacity_mah: Floats = 0.0
    motor_load: Floats = 0.0
    price_usd: Floats = 0.0


PAPER_TERMS = len(Terms._fields) - 1  # the price is ours


@dataclass(frozen=True)
class Priority:
    """Weights of the paper's seven terms and of the price.

    A varied list trades a little score for choice. `favours` says how a design's frame, ESC and pack are
    chosen: for value, mass, size or price. A `strict` priority ranks by its figure, and lets
    the handicaps only break ties.
    """

    label: str
    weights: tuple[float, ...]
    price_weight: float = 0.0
    varied: bool = False
    favours: str = "value"
    strict: bool = False


def _priority(label: str, weights: Terms, favours: str = "", varied: bool = False) -> Priority:
    return Priority(
        label, weights[:PAPER_TERMS], weights.price_usd, varied, favours or "value", bool(favours)
    )


_EQUAL = Terms(*(1,) * PAPER_TERMS)
PRIORITIES = {
    "balanced": _priority("Balanced", _EQUAL, varied=True),
    "consumer": _priority(
        "Consumer: small and simple",
        _EQUAL._replace(mismatch=0.5, power_w_per_n=0.3, motor_load=0.3),
        varied=True,
    ),
    "lightest": _priority("Lightest", Terms(takeoff_mass_kg=1), "mass"),
    "smallest": _priority("Smallest", Terms(frame_diameter_m=1, takeoff_mass_kg=0.01), "size"),
    # With no weight on size, the largest propeller in the catalog would always win.
    "efficient": _priority(
        "Most efficient", Terms(frame_diameter_m=0.03, takeoff_mass_kg=0.03, power_w_per_n=1)
    ),
    "cheapest": _priority("Cheapest", Terms(takeoff_mass_kg=0.01, price_usd=1.0), "price"),
}


@dataclass(frozen=True)
class OwnedPack:
    """A battery that its owner has. Without `series` or `parallel`, loose cells are arranged as needed."""

    part: BatteryPart
    series: int | None = None
    parallel: int | None = None


@dataclass(frozen=True)
class Owned:
    """Parts that every design must use, and that cost nothing."""

    motor: MotorPart | None = None
    propeller: PropellerPart | None = None
    esc: EscPart | None = None
    pack: OwnedPack | None = None
    frame: FramePart | None = None

    @property
    def kinds(self) -> tuple[str, ...]:
        return tuple(kind for kind, part in vars(self).items() if part is not None)


@dataclass(frozen=True)
class Requirements:
    """`hover_min` is the time on station: the whole flight, unless the mission has a distance."""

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
    vehicle_class: str | None = None
    prop_in: tuple[float, float] | None = None  # the least and the greatest diameter
    allow_throttle_limit: bool = True
    max_price_usd: float | None = None
    owned: Owned = Owned()

    @property
    def battery_hours(self) -> float:
        """The hover time, plus the time that the reserve would last."""
        return self.hover_min / 60 / self.setting.constants.usable_fraction
