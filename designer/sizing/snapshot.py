"""The catalog as one process holds it: combinations as columns, parts as records."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from catalog.propulsion.columns import table_of, take
from catalog.propulsion.estimation.calibration import Calibration, calibrate
from catalog.propulsion.fit import TYPICAL_SPEED_SHARE
from catalog.propulsion.rotor import Rotor
from catalog.propulsion.units import Array, Floats, Indices
from designer.sizing.classes import Kit, VehicleClass, kit_for
from designer.sizing.facts import ClassFacts, EscFacts, FrameFacts, MotorFacts, PropellerFacts
from designer.sizing.flattery import EfficiencyTrend
from designer.sizing.pack_lists import PackList, PackPrices, catalog_packs
from designer.sizing.parts import (
    NONE,
    BatteryPart,
    BenchOrigin,
    EquipmentPart,
    EscPart,
    FramePart,
    MotorPart,
    PayloadPart,
    PropellerPart,
    WiringPart,
)
from designer.sizing.pricing import PriceGuide
from designer.sizing.vehicle import Shop
from designer.sizing.wiring import WiringSizes

EVIDENCE = ("measured", "converted", "estimated")
MEASURED, CONVERTED, ESTIMATED = range(3)


@dataclass(frozen=True)
class Combos:
    """Combinations as columns. Parts are indices into the snapshot.

    `esc` and `arm_esc` are the published method's ESCs, for short and for long arms.
    """

    rotor: Rotor
    motor: Floats
    propeller: Floats
    esc: Floats
    arm_esc: Floats
    test: Floats
    cells: Floats
    evidence: Floats
    rpm_assumed: Floats
    limit_a: Floats
    mass_kg: Floats  # motor and propeller
    flattery: Floats = 0.0  # the share of its test's efficiency that the ranking does not believe

    def __len__(self) -> int:
        return len(self.motor)


@dataclass(frozen=True)
class TypicalVehicle:
    """A normalising set: the seven figures of a typical vehicle, and the requests that it is typical of."""

    name: str
    payload_kg: tuple[float, float]
    hover_min: tuple[float, float]
    figures: tuple[float, ...]


def as_published(rotor: Rotor, test_voltage_v: Floats, rpm_assumed: Floats) -> Rotor:
    """The paper knows a test by its stated voltage, not by that of its last point."""
    free_rpm = rotor.kv * test_voltage_v
    rpm = np.where(rpm_assumed | (rotor.rpm >= free_rpm), TYPICAL_SPEED_SHARE * free_rpm, rotor.rpm)
    return replace(rotor, voltage_v=test_voltage_v, rpm=rpm)


class Pool:
    """The combinations that one method searches, with and without the estimated ones."""

    def __init__(self, combos: Combos, included: Floats = True) -> None:
        estimated = combos.evidence == ESTIMATED
        tested = np.flatnonzero(included & ~estimated)
        self.with_estimates = take(combos, np.append(tested, np.flatnonzero(included & estimated)))
        self.tested = take(self.with_estimates, slice(len(tested)))


@dataclass(frozen=True)
class Pairings:
    """The catalog's word on which parts go together. Each pair is a motor's slug and its partner's."""

    listed_escs: frozenset[tuple[str, str]] = frozenset()
    forbidden_escs: frozenset[tuple[str, str]] = frozenset()
    forbidden_propellers: frozenset[tuple[str, str]] = frozenset()
    one_maker: bool = False
    # The cell counts on which a motor and a propeller were tested together.
    tested: Mapping[tuple[str, str], tuple[int, ...]] = field(default_factory=dict)
    # By motor: the greatest current in its tests, and the least and greatest cell count.
    tested_range: Mapping[str, tuple[float, int, int]] = field(default_factory=dict)

    def current_limit_a(self, motor: MotorPart) -> float | None:
        """The stated limit, or else the greatest current in the motor's tests."""
        return motor.spec.max_current_a or self.tested_range.get(motor.slug, (None,))[0]


@dataclass(frozen=True, eq=False)
class Snapshot:
    practical: Pool
    published: Pool
    motors: Sequence[MotorPart]
    propellers: Sequence[PropellerPart]
    escs: Sequence[EscPart]
    batteries: Sequence[BatteryPart] = ()
    frames: Sequence[FramePart] = ()
    tests: Sequence[BenchOrigin] = ()
    typical_vehicles: Sequence[TypicalVehicle] = ()
    _shelves: dict[tuple[bool, str], PackList | None] = field(default_factory=dict)
    classes: Sequence[VehicleClass] = ()
    equipment: Sequence[EquipmentPart] = ()
    wiring: Sequence[WiringPart] = ()
    payloads: Sequence[PayloadPart] = ()
    pairings: Pairings = field(default_factory=Pairings)
    efficiency_trend: EfficiencyTrend = EfficiencyTrend()
    calibration: Calibration = field(default_factory=lambda: calibrate((), (), ()))

    @property
    def empty(self) -> bool:
        return not len(self.practical.with_estimates) and not len(self.published.with_estimates)

    @cached_property
    def memo(self) -> dict[Any, Any]:
        """For what a search works out once and can use again."""
        return {}

    @cached_property
    def cell_counts(self) -> tuple[int, ...]:
        return tuple(np.unique(self.practical.with_estimates.cells).tolist())

    @cached_property
    def makers(self) -> dict[str, str]:
        """Slug to name, of those whose motors are on offer."""
        makers = {motor.spec.manufacturer: motor.manufacturer for motor in self.motors if not motor.retired}
        return dict(sorted(makers.items()))

    @cached_property
    def motor_maker(self) -> Indices:
        """Each motor's position in `makers`."""
        position = {slug: index for index, slug in enumerate(self.makers)}
        return np.array([position.get(motor.spec.manufacturer, NONE) for motor in self.motors], int)

    @cached_property
    def motor_family(self) -> Array:
        """The same for motors that differ only in Kv."""
        families: dict[tuple[str, str], int] = {}
        return np.array([families.setdefault((m.manufacturer, m.model), len(families)) for m in self.motors])

    @cached_property
    def class_by_slug(self) -> dict[str, VehicleClass]:
        return {kind.slug: kind for kind in self.classes}

    @cached_property
    def shop(self) -> Shop:
        parts = (*self.motors, *self.propellers, *self.escs, *self.batteries, *self.frames, *self.equipment)
        return Shop(PriceGuide(parts), WiringSizes("plug", self.wiring), WiringSizes("wire", self.wiring))

    # Each table of facts ends with a row for no part, which is what the index NONE reads.

    @cached_property
    def motor_facts(self) -> MotorFacts:
        return table_of([*(MotorFacts.of(part, self.shop.prices) for part in self.motors), MotorFacts()])

    @cached_property
    def propeller_facts(self) -> PropellerFacts:
        rows = (PropellerFacts.of(part, self.shop.prices) for part in self.propellers)
        return table_of([*rows, PropellerFacts()])

    @cached_property
    def esc_facts(self) -> EscFacts:
        return table_of([*(EscFacts.of(part, self.shop.prices) for part in self.escs), EscFacts()])

    @cached_property
    def frame_facts(self) -> FrameFacts:
        rows = (FrameFacts.of(part, self.shop.prices, self.class_by_slug) for part in self.frames)
        return table_of([*rows, FrameFacts()])

    @cached_property
    def pack_prices(self) -> PackPrices:
        return PackPrices(self.batteries, self.shop.prices)

    @cached_property
    def _kits(self) -> dict[str | None, tuple[list[Kit], ClassFacts]]:
        return {}

    def kits(self, video: str | None) -> tuple[list[Kit], ClassFacts]:
        """Each class's equipment with this video system, and the classes as a table."""
        if video not in self._kits:
            kits = [kit_for(kind, video, self.equipment, self.shop.prices) for kind in self.classes]
            rows = [*map(ClassFacts.of, self.classes, kits), ClassFacts(equipment_w=0.0)]
            self._kits[video] = kits, table_of(rows)
        return self._kits[video]

    def pack_list(self, liion: bool, favours: str) -> PackList | None:
        if (liion, favours) not in self._shelves:
            self._shelves[liion, favours] = catalog_packs(
                self.batteries, np.array(self.cell_counts), liion, self.pack_prices, favours
            )
        return self._shelves[liion, favours]
