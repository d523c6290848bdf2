"""One vehicle, and the figures that follow from its parts."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from catalog.propulsion.air import TROPOPAUSE_M, air_density
from catalog.propulsion.limits import ROUNDING
from catalog.propulsion.rotor import Rotor
from catalog.propulsion.units import GRAVITY
from designer.sizing.parts import BatteryPart, BenchOrigin, EscPart, FramePart, MotorPart, PropellerPart
from designer.sizing.physics import flight as physics
from designer.sizing.physics.battery import CHEMISTRIES, IDEAL, Packs
from designer.sizing.physics.flight import HALF_EMPTY, Flight
from designer.sizing.physics.forward import ForwardFlight, forward_flight
from designer.sizing.requirements import Setting

# Thrust over weight below which a vehicle has too little left for wind and control.
LEAST_THRUST_TO_WEIGHT = 1.5
_THRUST_TO_WEIGHT_WITH_MOTOR_OUT = 1.2
# Flown over predicted hover time, for the worst and the best vehicle: see `manage.py validate`.
HOVER_RANGE = (0.82, 1.28)
# The further doubt in hover power. For an estimate it is the 90th-percentile error with an untested motor;
# for a conversion, half of that is assumed.
POWER_DOUBT = {"measured": 0.0, "converted": 0.06, "estimated": 0.12}
# And for each factor of e by which hover lies below the lowest bench thrust: the 90th-percentile error there.
EXTRAPOLATION_DOUBT = 0.22
_ALTITUDES_M = np.linspace(0, TROPOPAUSE_M, 23)
_DENSITIES = air_density(_ALTITUDES_M)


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
            return f"Custom {self.packs.cells}S {self.capacity_mah:.0f} mAh {self.chemistry}"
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
class Build:
    """`masses` is None where only the take-off mass is known."""

    drive: Drive
    battery: Battery
    frame: FramePart | None
    diameter_m: float
    mass_kg: float
    masses: Masses | None
    setting: Setting
    flight: Flight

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

    @property
    def hover_min_range(self) -> tuple[float, float] | None:
        """The flown vehicles' errors, widened by those of the evidence. The paper gives no range."""
        if self.hover_min is None or self.setting.published:
            return None
        below = math.log(max(self.drive.rotor.lowest_thrust_n / self.bench_thrust_n, 1.0))
        doubt = math.hypot(math.log1p(POWER_DOUBT[self.evidence]), EXTRAPOLATION_DOUBT * below)
        low, high = (math.exp(math.hypot(math.log(factor), doubt)) for factor in HOVER_RANGE)
        return self.hover_min / low, self.hover_min * high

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
        other_w = physics.other_power_w(self.drive.rotor, self.mass_kg, self.setting)
        return float(other_w / self.battery.packs.nominal_v)

    @cached_property
    def hover_throttle(self) -> float:
        """The share of a half-empty pack's voltage that the ESC passes on. Stick position differs by ESC."""
        packs = self.battery.packs
        pack_v = packs.resting_v(HALF_EMPTY) - packs.resistance_ohm * self.flight.hover_pack_current_a
        return float(self.drive.rotor.motor_voltage_v(self.bench_thrust_n, self.setting.air_density) / pack_v)

    @cached_property
    def sustained_a(self) -> float:
        return float(physics.sustained_current_a(self.drive.limit_a, self.drive.motor.spec.peak_rating))

    @cached_property
    def throttle_limit(self) -> float | None:
        """The throttle that holds the motor at its current limit on a fresh pack, if it needs holding.

        The pack is taken not to sag, since one motor may be at full throttle while the others idle.
        """
        rotor, limit_a = self.drive.rotor, self.drive.limit_a
        if self.setting.published or self.flight.fresh_current_a <= limit_a:
            return None
        motor_v = rotor.motor_voltage_v(rotor.thrust_n * limit_a / rotor.current_a, self.setting.air_density)
        return max(math.floor(100 * float(motor_v / self.battery.packs.resting_v(1.0))), 1) / 100

    @property
    def spare_payload_kg(self) -> float:
        """Further load, until thrust falls to the least safe or the motors run too hot to hover for long."""
        by_thrust = self.thrust_to_weight / LEAST_THRUST_TO_WEIGHT
        by_heat = self.sustained_a / self.flight.hover_motor_current_a
        return float(self.mass_kg * max(min(by_thrust, by_heat) - 1, 0.0))

    @cached_property
    def ceiling_m(self) -> float | None:
        """Where thrust falls to the least safe, in the standard atmosphere; None if below sea level."""
        setting = replace(self.setting, air_density=_DENSITIES)
        full = physics.on_pack(
            self.drive.rotor, self.battery.packs, HALF_EMPTY, self.other_current_a, setting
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
        flight, drive, packs = self.flight, self.drive, self.battery.packs
        flat_out = "full throttle" if self.setting.published else "full throttle, fresh pack"
        motor = Margin("Motor", flat_out, flight.fresh_current_a, drive.limit_a)
        if flight.nominal_current_a > flight.fresh_current_a * ROUNDING:
            # A weak pack sags under all motors, but not when one alone is at full throttle.
            motor = Margin("Motor", "full throttle, nominal voltage", flight.nominal_current_a, drive.limit_a)
        margins = {
            "motor": motor,
            "motor_hover": Margin("Motor", "hover", flight.hover_motor_current_a, self.sustained_a),
        }
        if drive.esc:
            margins["esc"] = Margin("ESC", flat_out, flight.fresh_current_a, drive.esc.spec.max_current_a)
        if self.battery.rating_known and math.isfinite(packs.rating_a):
            margins["battery"] = Margin("Battery", flat_out, flight.fresh_pack_current_a, packs.rating_a)
        return margins

    @cached_property
    def forward(self) -> ForwardFlight | None:
        if not self.can_hover:
            return None
        return forward_flight(
            self.drive.rotor,
            self.battery.packs,
            self.mass_kg,
            self.diameter_m,
            self.other_current_a,
            self.setting,
        )

    @property
    def range_km(self) -> float | None:
        return self.forward.range_km if self.forward and self.battery.capacity_known else None
