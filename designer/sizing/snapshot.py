"""The catalog as one process holds it: combinations as columns, parts as records."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from catalog.propulsion.columns import take
from catalog.propulsion.fit import TYPICAL_SPEED_SHARE
from catalog.propulsion.limits import propeller_mass_g
from catalog.propulsion.rotor import Rotor
from catalog.propulsion.units import Array, Floats
from designer.sizing.parts import BatteryPart, BenchOrigin, EscPart, FramePart, MotorPart, PropellerPart
from designer.sizing.physics.airframe import FrameRack
from designer.sizing.prices import ranking_prices
from designer.sizing.selection.shelves import BatteryPrices, Shelf, catalog_shelf

EVIDENCE = ("measured", "converted", "estimated")
MEASURED, CONVERTED, ESTIMATED = range(3)
NONE = -1  # in a column of indices


@dataclass(frozen=True)
class Combos:
    """Parts are indices into the snapshot."""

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
    _shelves: dict[tuple[bool, bool], Shelf | None] = field(default_factory=dict)

    @property
    def empty(self) -> bool:
        return not len(self.practical.with_estimates) and not len(self.published.with_estimates)

    @cached_property
    def cell_counts(self) -> tuple[int, ...]:
        return tuple(np.unique(self.practical.with_estimates.cells).tolist())

    @cached_property
    def makers(self) -> dict[str, str]:
        """Slug to name, of those whose motors are on offer."""
        makers = {motor.spec.manufacturer: motor.manufacturer for motor in self.motors if not motor.retired}
        return dict(sorted(makers.items()))

    @cached_property
    def motor_maker(self) -> Array:
        """Each motor's position in `makers`."""
        position = {slug: index for index, slug in enumerate(self.makers)}
        return np.array([position.get(motor.spec.manufacturer, NONE) for motor in self.motors], int)

    @cached_property
    def motor_family(self) -> Array:
        """The same for motors that differ only in Kv."""
        families: dict[tuple[str, str], int] = {}
        return np.array([families.setdefault((m.manufacturer, m.model), len(families)) for m in self.motors])

    @cached_property
    def motor_peak_rated(self) -> Array:
        return np.array([motor.spec.peak_rating for motor in self.motors], bool)

    @cached_property
    def motor_price(self) -> Array:
        return ranking_prices([m.spec.mass_g or 1.0 for m in self.motors], [m.price_usd for m in self.motors])

    @cached_property
    def propeller_price(self) -> Array:
        sizes = [propeller_mass_g(propeller.spec) for propeller in self.propellers]
        return ranking_prices(sizes, [propeller.price_usd for propeller in self.propellers])

    @cached_property
    def esc_price(self) -> Array:
        sizes = [esc.spec.max_current_a * esc.spec.max_cells * esc.spec.channels for esc in self.escs]
        return ranking_prices(sizes, [esc.price_usd for esc in self.escs])

    @cached_property
    def esc_columns(self) -> dict[str, Array]:
        kinds: dict[str, Any] = {
            "mass_g": float,
            "channels": int,
            "max_current_a": float,
            "has_flight_controller": bool,
        }
        return {
            name: np.array([getattr(e.spec, name) for e in self.escs], kind) for name, kind in kinds.items()
        }

    @cached_property
    def battery_price(self) -> BatteryPrices:
        return BatteryPrices(self.batteries)

    @cached_property
    def frame_rack(self) -> FrameRack:
        return FrameRack(self.frames)

    def shelf(self, liion: bool, by_price: bool) -> Shelf | None:
        if (liion, by_price) not in self._shelves:
            prices = self.battery_price if by_price else None
            self._shelves[liion, by_price] = catalog_shelf(
                self.batteries, np.array(self.cell_counts), liion, prices
            )
        return self._shelves[liion, by_price]
