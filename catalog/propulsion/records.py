"""Parts and bench tests as plain values. None means unknown."""

from dataclasses import dataclass

from catalog.propulsion.units import METRES_PER_INCH, Array


@dataclass(frozen=True)
class MotorSpec:
    """A datasheet. The slug is empty for a motor that is not in the catalog."""

    slug: str
    kv: float
    manufacturer: str = ""
    mass_g: float | None = None
    max_current_a: float | None = None
    peak_rating: bool = False
    max_power_w: float | None = None
    min_cells: int | None = None
    max_cells: int | None = None
    resistance_ohm: float | None = None
    no_load_current_a: float | None = None
    no_load_voltage_v: float | None = None
    stator: str = ""
    bolt_pattern: str = ""


@dataclass(frozen=True)
class PropellerSpec:
    slug: str
    diameter_in: float
    manufacturer: str = ""
    pitch_in: float | None = None
    blades: int | None = None
    mass_g: float | None = None
    ct_static: float | None = None
    cp_static: float | None = None

    @property
    def diameter_m(self) -> float:
        return self.diameter_in * METRES_PER_INCH


@dataclass(frozen=True)
class EscSpec:
    """Current is per channel; mass and price are per board."""

    slug: str
    max_current_a: float
    max_cells: int
    mass_g: float
    manufacturer: str = ""
    min_cells: int | None = None
    channels: int = 1
    has_flight_controller: bool = False
    for_aeroplanes: bool = False
    price_usd: float | None = None
    stack_mm: str = ""
    is_stack: bool = False


@dataclass(frozen=True, eq=False)
class BenchRun:
    """One motor and propeller at one voltage. Points are sorted by thrust; NaN means unknown."""

    slug: str
    motor: MotorSpec
    propeller: PropellerSpec
    cells: int
    voltage_v: float
    air_density: float
    throttle_pct: Array
    point_voltage_v: Array
    current_a: Array
    thrust_n: Array
    rpm: Array
    torque_nm: Array


@dataclass(frozen=True)
class Inventory:
    """Everything that a rebuild reads. A pair is a motor's slug and its partner's."""

    motors: tuple[MotorSpec, ...]
    propellers: tuple[PropellerSpec, ...]
    escs: tuple[EscSpec, ...]
    runs: tuple[BenchRun, ...]
    listed_escs: frozenset[tuple[str, str]] = frozenset()
    forbidden_escs: frozenset[tuple[str, str]] = frozenset()
    forbidden_propellers: frozenset[tuple[str, str]] = frozenset()
