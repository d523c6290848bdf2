"""One vehicle of named parts, and the figures that follow from them."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from catalog.propulsion.air import TROPOPAUSE_M
from catalog.propulsion.columns import numbers
from catalog.propulsion.rotor import Rotor
from catalog.propulsion.units import GRAVITY
from designer.sizing.classes import Kit, VehicleClass, with_pieces
from designer.sizing.facts import ClassFacts, EscFacts, FrameFacts, MotorFacts, PropellerFacts
from designer.sizing.flattery import NOTABLE_LEAD, EfficiencyTrend
from designer.sizing.parts import (
    BatteryPart,
    BenchOrigin,
    EquipmentPart,
    EscPart,
    FramePart,
    MotorPart,
    PropellerPart,
)
from designer.sizing.physics import cold, heat, level
from designer.sizing.physics import flight as physics
from designer.sizing.physics.battery import CHEMISTRIES, IDEAL, Packs
from designer.sizing.physics.flight import HALF_EMPTY, Flight
from designer.sizing.requirements import Setting
from designer.sizing.rules import rules_of, safe_throttle
from designer.sizing.rules.flying import LEAST_THRUST_TO_WEIGHT
from designer.sizing.rules.rule import Rule
from designer.sizing.snapshot import Snapshot
from designer.sizing.travel import FlightReport, ForwardFlight, flight_report, forward_flight, radius_km
from designer.sizing.uncertainty import hover_range
from designer.sizing.vehicle import Shop, Vehicle

_THRUST_TO_WEIGHT_WITH_MOTOR_OUT = 1.2
_ALTITUDES_M = np.linspace(0, TROPOPAUSE_M, 23)


@dataclass(frozen=True)
class Drive:
    """What turns on each arm. `origin` is None for an estimate."""

    motor: MotorPart
    propeller: PropellerPart
    esc: EscPart | None
    rotor: Rotor
    limit_a: float
    origin: BenchOrigin | None
    rpm_assumed: bool = False
    # Sentences: where an estimate leaves the data, what was taken as typical, what the catalog forbids.
    doubts: tuple[str, ...] = ()
    guesses: tuple[str, ...] = ()
    clashes: tuple[str, ...] = ()


@dataclass(frozen=True)
class Battery:
    """`part` is None for a pack made to order, and for a user's own."""

    packs: Packs
    part: BatteryPart | None = None
    rating_known: bool = True
    capacity_known: bool = True
    owned: bool = False

    @property
    def chemistry(self) -> str:
        return CHEMISTRIES[0 if self.packs.chemistry == IDEAL else self.packs.chemistry]

    @property
    def capacity_mah(self) -> float:
        return float(self.packs.capacity_ah * 1000)

    @property
    def wh_per_kg(self) -> float:
        return float(self.packs.energy_wh / self.packs.mass_kg)

    @property
    def count(self) -> int:
        return int(self.packs.series * self.packs.parallel)

    @property
    def kind(self) -> str:
        if self.part is None:
            return "custom"
        return "cells" if self.part.loose_cell else "pack" if self.count == 1 else "set"

    @property
    def arrangement(self) -> str:
        series, parallel = self.packs.series, self.packs.parallel
        if self.kind == "cells":
            return f"{series}S{parallel}P"
        ways = ((series, "series"), (parallel, "parallel"))
        return ", ".join(f"{count} in {way}" for count, way in ways if count > 1)

    @property
    def name(self) -> str:
        if self.part is None:
            whose = "Your" if self.owned else "Custom"
            return f"{whose} {self.packs.cells}S {self.capacity_mah:.0f} mAh {self.chemistry}"
        return self.part.name if self.count == 1 else f"{self.count} × {self.part.name} ({self.arrangement})"


@dataclass(frozen=True)
class Masses:
    payload: float
    airframe: float
    propulsion: float
    battery: float


@dataclass(frozen=True)
class Margin:
    part: str
    when: str
    load_a: float
    limit_a: float

    @property
    def load(self) -> float:
        return self.load_a / self.limit_a

    @property
    def spare(self) -> float:
        return 1 - self.load

    @property
    def excess(self) -> float:
        return self.load - 1


@dataclass(frozen=True)
class Outfit:
    """What a build takes from the catalog besides its parts: its class and equipment, prices and peers."""

    vehicle_class: VehicleClass | None = None
    kit: Kit | None = None
    class_stated: bool = True  # and not just the nearest to a build that somebody described
    shop: Shop = field(default_factory=Shop)
    classes: Mapping[str, VehicleClass] = field(default_factory=dict)
    efficiency_trend: EfficiencyTrend = EfficiencyTrend()

    @classmethod
    def of(
        cls, snapshot: Snapshot, kind: VehicleClass | None, video: str | None, stated: bool = True
    ) -> "Outfit":
        kit = snapshot.kits(video)[0][list(snapshot.class_by_slug).index(kind.slug)] if kind else None
        return cls(kind, kit, stated, snapshot.shop, snapshot.class_by_slug, snapshot.efficiency_trend)

    def with_equipment(self, pieces: Sequence[EquipmentPart]) -> "Outfit":
        return replace(self, kit=with_pieces(self.kit, pieces, self.shop.prices)) if self.kit else self


def vehicle_of(
    drive: Drive, battery: Battery, frame: FramePart | None, setting: Setting, outfit: Outfit
) -> Vehicle:
    """Named parts as the rules see them."""
    prices, kind, kit = outfit.shop.prices, outfit.vehicle_class, outfit.kit
    return Vehicle(
        setting=setting,
        rotor=drive.rotor,
        cells=int(battery.packs.cells),
        limit_a=drive.limit_a,
        tested=drive.origin is not None and drive.origin.cells == battery.packs.cells,
        motor=MotorFacts.of(drive.motor, prices),
        propeller=PropellerFacts.of(drive.propeller, prices),
        kind=ClassFacts.of(kind, kit) if kind and kit else ClassFacts(),
        frame=FrameFacts.of(frame, prices, outfit.classes) if frame else FrameFacts(),
        esc=EscFacts.of(drive.esc, prices) if drive.esc else EscFacts(),
        battery=battery.packs,
        pack_rated=battery.rating_known,
        shop=outfit.shop,
    )


@dataclass(frozen=True)
class Build:
    """`masses` is None where only the take-off mass is known. `throttle` is the limit that is set."""

    drive: Drive
    battery: Battery
    frame: FramePart | None
    diameter_m: float
    mass_kg: float
    masses: Masses | None
    setting: Setting
    flight: Flight
    outfit: Outfit = field(default_factory=Outfit)
    throttle: float = 1.0
    station_min: float = 0.0

    @cached_property
    def vehicle(self) -> Vehicle:
        bare = vehicle_of(self.drive, self.battery, self.frame, self.setting, self.outfit)
        vehicle = replace(
            bare,
            payload_kg=self.masses.payload if self.masses else 0.0,
            weighed_kg=self.mass_kg,
            throttle=self.throttle,
            station_min=self.station_min if self.battery.capacity_known else 0.0,
        )
        vars(vehicle).update(flight=self.flight, wheelbase_m=self.diameter_m)
        return vehicle

    def at_throttle(self, throttle: float) -> "Build":
        return replace(self, throttle=throttle, flight=numbers(self.vehicle.at_throttle(throttle).flight))

    @cached_property
    def broken_rules(self) -> list[Rule]:
        stated = self.outfit.class_stated
        rules = (rule for rule in rules_of(self.setting.method) if stated or not rule.of_class)
        return [rule for rule in rules if rule.broken(self.vehicle)]

    @property
    def vehicle_class(self) -> VehicleClass | None:
        return self.outfit.vehicle_class

    @property
    def cells(self) -> int:
        return int(self.battery.packs.cells)

    @property
    def evidence(self) -> str:
        origin = self.drive.origin
        return "estimated" if origin is None else "measured" if origin.cells == self.cells else "converted"

    @property
    def can_hover(self) -> bool:
        return bool(self.flight.thrust_ratio < 1 and math.isfinite(self.flight.hover_pack_current_a))

    @property
    def hover_min(self) -> float | None:
        return self.flight.hover_min if self.can_hover and self.battery.capacity_known else None

    @cached_property
    def hover_min_range(self) -> tuple[float, float] | None:
        """Where about four flights in five would land. The paper gives no range."""
        if self.hover_min is None or not self.setting.method.real_battery:
            return None
        below = self.drive.rotor.lowest_thrust_n / self.bench_thrust_n
        evidence = self.evidence if self.drive.motor.slug else "described"
        low, high = hover_range(
            evidence, self.drive.motor.kv_known, below, self.setting.power_correction != 1
        )
        if self.test_lead > NOTABLE_LEAD and self.setting.power_correction == 1:
            low = min(low, 1 / (1 + self.test_lead))  # it may be no better than its peers
        return self.hover_min * low, self.hover_min * high

    @cached_property
    def test_lead(self) -> float:
        """The share by which its bench test is more efficient than is usual at its size; 0 without a test."""
        return float(self.outfit.efficiency_trend.lead(self.drive.rotor)) if self.drive.origin else 0.0

    @property
    def thrust_to_weight(self) -> float:
        return float(1 / self.flight.thrust_ratio)

    @property
    def reserve_thrust_to_weight(self) -> float:
        return float(1 / self.flight.reserve_thrust_ratio)

    @property
    def climb_m_s2(self) -> float:
        return (self.thrust_to_weight - 1) * GRAVITY

    @property
    def efficiency_g_per_w(self) -> float:
        return float(1000 * self.mass_kg / self.flight.hover_power_w)

    @property
    def needed_pack_current_a(self) -> float:
        return float(self.flight.fresh_pack_current_a * self.setting.constants.pack_margin)

    @property
    def needed_c_rating(self) -> float:
        return float(self.needed_pack_current_a / self.battery.packs.capacity_ah)

    @property
    def bench_thrust_n(self) -> float:
        return float(physics.bench_thrust_n(self.mass_kg, self.setting))

    @property
    def hover_rpm(self) -> float:
        return float(self.drive.rotor.rpm_at(self.bench_thrust_n, self.setting.air_density))

    @cached_property
    def other_current_a(self) -> float:
        return float(self.vehicle.hover.other_w / self.battery.packs.nominal_v)

    @cached_property
    def hover_throttle(self) -> float:
        """The share of a half-empty pack's voltage that the ESC passes on. Stick position differs by ESC."""
        packs = self.vehicle.hover.packs
        pack_v = packs.resting_v(HALF_EMPTY) - packs.resistance_ohm * self.flight.hover_pack_current_a
        return float(self.drive.rotor.motor_voltage_v(self.bench_thrust_n, self.setting.air_density) / pack_v)

    @property
    def sustained_a(self) -> float:
        return float(self.vehicle.sustained_a)

    @cached_property
    def needed_throttle_limit(self) -> float | None:
        """The limit that keeps every part within its rating on a fresh pack, if one is over as it stands."""
        over = any(rule.gauge and rule.gauge.key != "motor_hover" for rule in self.broken_rules)
        if not over or not self.setting.method.real_battery:
            return None
        return float(safe_throttle(self.vehicle, rules_of(self.setting.method)))

    @property
    def throttle_limit(self) -> float | None:
        """The limit that is set or, without one, the limit that is needed."""
        return self.throttle if self.throttle < 1 else self.needed_throttle_limit

    @property
    def spare_payload_kg(self) -> float:
        """Further load, until thrust falls to the least safe or the motors run too hot to hover for long."""
        by_thrust = self.thrust_to_weight / LEAST_THRUST_TO_WEIGHT
        by_heat = self.sustained_a / self.flight.hover_motor_current_a
        return float(self.mass_kg * max(min(by_thrust, by_heat) - 1, 0.0))

    @cached_property
    def ceiling_m(self) -> float | None:
        """Where thrust falls to the least safe, in the standard atmosphere; None if below sea level."""
        setting = self.setting.at_altitude(_ALTITUDES_M)
        packs = cold.at_temperature(self.battery.packs, setting.pack_temperature_c)
        full = physics.on_pack(
            self.drive.rotor, packs, HALF_EMPTY, self.other_current_a, setting, self.throttle
        )
        thrust_to_weight = full.thrust_n / self.bench_thrust_n
        if thrust_to_weight[0] < LEAST_THRUST_TO_WEIGHT:
            return None
        return float(np.interp(-LEAST_THRUST_TO_WEIGHT, -thrust_to_weight, _ALTITUDES_M))

    @property
    def survives_motor_out(self) -> bool:
        left = self.thrust_to_weight * self.setting.layout.thrust_with_motor_out
        return left >= _THRUST_TO_WEIGHT_WITH_MOTOR_OUT

    @cached_property
    def margins(self) -> dict[str, Margin]:
        """From the rules that have a gauge, where their limit is known."""
        margins: dict[str, Margin] = {}
        for rule in rules_of(self.setting.method):
            if rule.gauge and math.isfinite(limit_a := float(rule.limit(self.vehicle))):
                when = (
                    rule.gauge.when if self.setting.method.real_battery else rule.gauge.when.partition(",")[0]
                )
                margin = Margin(rule.gauge.part, when, float(rule.demand(self.vehicle)), limit_a)
                margins[rule.gauge.key] = max(
                    margins.get(rule.gauge.key, margin), margin, key=lambda m: m.load
                )
        return margins

    @cached_property
    def forward(self) -> ForwardFlight | None:
        return forward_flight(self.vehicle) if self.can_hover else None

    @property
    def range_km(self) -> float | None:
        """One way in still air, down to the reserve."""
        return self.forward.range_km if self.forward and self.battery.capacity_known else None

    @cached_property
    def radius_km(self) -> float | None:
        """How far it can go and return in the wind that was asked for."""
        return radius_km(self.vehicle, self.setting.mission.wind_m_s) if self.range_km else None

    def level_power_w(self, speed_m_s: float) -> float:
        return float(level.power_w(self.vehicle.body, speed_m_s))

    @cached_property
    def mission(self) -> FlightReport | None:
        """The flight that was asked for, leg by leg; None for the paper's battery, or an unknown one."""
        if not self.setting.method.whole_vehicle or not self.battery.capacity_known:
            return None
        return flight_report(self.vehicle, {rule.code for rule in self.broken_rules})

    @cached_property
    def motor_heat(self) -> str | None:
        if not self.can_hover:
            return None
        return heat.band(self.setting.air_temperature_c + float(self.vehicle.motor_rise_k))


def put_together(
    drive: Drive,
    battery: Battery,
    frame: FramePart | None,
    setting: Setting,
    outfit: Outfit,
    *,
    payload_kg: float = 0.0,
    weighed_kg: float | None = None,
    wheelbase_m: float | None = None,
    throttle: float = 1.0,
    station_min: float = 0.0,
) -> Build:
    """A build from its parts. Its mass is added up, unless it was weighed."""
    vehicle = vehicle_of(drive, battery, frame, setting, outfit)
    vehicle = replace(vehicle, payload_kg=payload_kg, weighed_kg=weighed_kg, throttle=throttle)
    if wheelbase_m:
        vars(vehicle)["wheelbase_m"] = wheelbase_m
    mass_kg, propulsion_kg, battery_kg = (
        float(vehicle.mass_kg),
        float(vehicle.propulsion_kg),
        battery.packs.mass_kg,
    )
    masses = Masses(payload_kg, mass_kg - payload_kg - propulsion_kg - battery_kg, propulsion_kg, battery_kg)
    return Build(
        *(drive, battery, frame, float(vehicle.wheelbase_m), mass_kg, masses if weighed_kg is None else None),
        *(setting, numbers(vehicle.flight), outfit, throttle, station_min),
    )
