"""Catalog parts as a design shows them."""

from dataclasses import dataclass
from typing import cast

from catalog.propulsion.records import EscSpec, MotorSpec, PropellerSpec

NONE = -1  # in a column of indices: no part
UNSTATED_CELLS = 99  # the greatest cell count of an ESC whose owner does not give one


@dataclass(frozen=True, kw_only=True, slots=True)
class Part:
    """A part that is not in the catalog has only a name."""

    name: str
    slug: str = ""
    manufacturer: str = ""
    model: str = ""
    price_usd: float | None = None
    note: str = ""
    source: str = ""
    retired: bool = False
    # Each kind of product makes fields of these, after its own: the year of its price, whether whoever asks
    # owns it, and sentences on what was taken as typical for a part known only from its owner's words.
    price_year = cast(int | None, None)
    owned = False
    guesses = cast(tuple[str, ...], ())


@dataclass(frozen=True, kw_only=True, slots=True)
class MotorPart(Part):
    spec: MotorSpec
    # Where the current limit is a guess that errs low: the limit of the median motor of its kind.
    median_limit_a: float | None = None
    kv_known: bool = True
    price_year: int | None = None
    owned: bool = False
    guesses: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True, slots=True)
class PropellerPart(Part):
    spec: PropellerSpec
    price_year: int | None = None
    owned: bool = False
    guesses: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True, slots=True)
class EscPart(Part):
    spec: EscSpec
    burst_current_a: float | None = None
    price_year: int | None = None
    owned: bool = False
    guesses: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True, slots=True)
class BatteryPart(Part):
    """A ready-made pack, or a loose cell to build one from."""

    chemistry: str
    cells: int
    capacity_mah: float
    c_rating: float
    mass_g: float
    loose_cell: bool = False
    cell_v: float | None = None
    resistance_ohm: float | None = None
    price_year: int | None = None
    owned: bool = False
    guesses: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True, slots=True)
class FramePart(Part):
    """`vehicle_class` is a slug. The bolt patterns and stack sizes are lists with semicolons."""

    arms: int
    wheelbase_mm: float | None
    max_prop_in: float | None
    mass_g: float | None
    ducted: bool = False
    vehicle_class: str = ""
    coaxial: bool = False
    motor_bolt_pattern: str = ""
    stack_mm: str = ""
    max_takeoff_kg: float | None = None
    price_year: int | None = None
    owned: bool = False
    guesses: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True, slots=True)
class EquipmentPart(Part):
    """A flight controller, receiver, camera or the like, and the slugs of the classes that it suits."""

    kind: str
    classes: tuple[str, ...]
    mass_g: float
    power_w: float | None = None
    digital: bool = False
    includes_camera: bool = False
    price_year: int | None = None
    owned: bool = False
    guesses: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True, slots=True)
class WiringPart(Part):
    """A plug, or a gauge of wire. A wire's mass and price are those of one metre."""

    kind: str
    continuous_a: float
    mass_g: float | None = None


@dataclass(frozen=True, kw_only=True, slots=True)
class PayloadPart(Part):
    mass_g: float
    power_w: float | None = None


@dataclass(frozen=True, slots=True)
class BenchOrigin:
    """The test behind a combination."""

    slug: str
    cells: int
    voltage_v: float
    density_stated: bool
    note: str
    source: str
    trust: str = "medium"
