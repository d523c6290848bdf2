"""Catalog parts as a design shows them."""

from dataclasses import dataclass

from catalog.propulsion.records import EscSpec, MotorSpec, PropellerSpec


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


@dataclass(frozen=True, kw_only=True, slots=True)
class MotorPart(Part):
    spec: MotorSpec


@dataclass(frozen=True, kw_only=True, slots=True)
class PropellerPart(Part):
    spec: PropellerSpec


@dataclass(frozen=True, kw_only=True, slots=True)
class EscPart(Part):
    spec: EscSpec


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


@dataclass(frozen=True, kw_only=True, slots=True)
class FramePart(Part):
    arms: int
    wheelbase_mm: float
    max_prop_in: float | None
    mass_g: float
    ducted: bool = False


@dataclass(frozen=True, slots=True)
class BenchOrigin:
    """The test behind a combination."""

    slug: str
    cells: int
    voltage_v: float
    density_stated: bool
    note: str
    source: str
