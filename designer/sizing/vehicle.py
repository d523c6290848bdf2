"""Parts put together: one vehicle, or a column of them. The search and the build check both make these."""

from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from catalog.propulsion.rotor import FullThrottle, Rotor
from catalog.propulsion.units import Floats, Indices
from designer.sizing import wiring
from designer.sizing.facts import ClassFacts, EscFacts, FrameFacts, MotorFacts, Priced, PropellerFacts
from designer.sizing.physics import airframe, flight, heat, level, missions
from designer.sizing.physics.battery import Packs
from designer.sizing.physics.flight import Flight, Hover
from designer.sizing.pricing import PriceGuide
from designer.sizing.requirements import Setting

_USUAL_ESC_SHARE = 0.25  # of the motor's mass, for an ESC that is not named
_SAME_WITH_ANY_BATTERY = ("wheelbase_m", "propulsion_kg", "structure_kg", "sustained_a")
_SAME_AT_ANY_THROTTLE = (*_SAME_WITH_ANY_BATTERY, "mass_kg", "hover")


@dataclass(frozen=True)
class Shop:
    """Where a vehicle gets the prices of what is not a named part."""

    prices: PriceGuide = field(default_factory=PriceGuide)
    plugs: wiring.WiringSizes = field(default_factory=lambda: wiring.WiringSizes("plug", ()))
    wires: wiring.WiringSizes = field(default_factory=lambda: wiring.WiringSizes("wire", ()))


@dataclass(frozen=True, eq=False)
class Vehicle:
    """Each figure is worked out when it is first read, so rules can judge a vehicle that lacks parts."""

    setting: Setting
    rotor: Rotor
    cells: Floats
    limit_a: Floats  # of one motor
    tested: Floats  # whether this motor and propeller were tested on this cell count
    motor: MotorFacts
    propeller: PropellerFacts
    kind: ClassFacts = ClassFacts()
    frame: FrameFacts = FrameFacts()
    esc: EscFacts = EscFacts()
    battery: Packs | None = None
    battery_price: Priced = Priced()
    pack_rated: Floats = True  # whether the pack's current rating is known
    payload_kg: Floats = 0.0
    weighed_kg: Floats = None  # the take-off mass, where it is given and not added up
    throttle: Floats = 1.0  # the throttle limit
    station_min: float = 0.0
    shop: Shop = field(default_factory=Shop)

    def at_throttle(self, throttle: Floats) -> "Vehicle":
        limited = replace(self, throttle=throttle)
        vars(limited).update({name: vars(self)[name] for name in _SAME_AT_ANY_THROTTLE if name in vars(self)})
        return limited

    def knowing(self, other: "Vehicle", rows: Indices) -> "Vehicle":
        """Takes over what no battery changes from `other`, of which these are the given rows."""
        for name in _SAME_WITH_ANY_BATTERY:
            vars(self)[name] = figure[rows] if np.ndim(figure := getattr(other, name)) else figure
        return self

    @property
    def packs(self) -> Packs:
        assert self.battery is not None, "this figure needs a battery"
        return self.battery

    @cached_property
    def wheelbase_m(self) -> Floats:
        if not np.isnan(self.frame.wheelbase_m).any():
            return self.frame.wheelbase_m
        usual_m = airframe.usual_diameter_m(self.rotor.diameter_m, self.setting)
        return np.where(np.isnan(self.frame.wheelbase_m), usual_m, self.frame.wheelbase_m)

    @cached_property
    def frame_kg(self) -> Floats:
        """The owner's figure, the listed one, or the trend's."""
        setting = self.setting
        if setting.constants.frame_mass_kg or not setting.method.whole_vehicle:
            return setting.constants.frame_mass_kg or 0.0
        if not np.isnan(self.frame.mass_kg).any():
            return self.frame.mass_kg
        usual_kg = airframe.frame_mass_kg(self.wheelbase_m, self.kind.ducted, setting.layout.coaxial)
        return np.where(np.isnan(self.frame.mass_kg), usual_kg, self.frame.mass_kg)

    @cached_property
    def esc_count(self) -> Floats:
        return airframe.esc_count(self.esc.channels, self.setting)

    @cached_property
    def propulsion_kg(self) -> Floats:
        esc_kg = np.where(np.isnan(self.esc.mass_kg), _USUAL_ESC_SHARE * self.motor.mass_kg, self.esc.mass_kg)
        rotors_kg = self.setting.layout.rotors * (self.motor.mass_kg + self.propeller.mass_kg)
        return rotors_kg + self.esc_count * esc_kg

    @cached_property
    def structure_kg(self) -> Floats:
        """Frame, equipment and mounts."""
        controller_kg = np.where(self.esc.has_controller, 0.0, self.kind.controller_kg)
        return self.frame_kg + self.kind.equipment_kg + controller_kg

    @cached_property
    def mass_kg(self) -> Floats:
        return self.mass_with_kg(self.packs.mass_kg) if self.weighed_kg is None else self.weighed_kg

    def mass_with_kg(self, battery_kg: Floats) -> Floats:
        carried_kg = self.payload_kg + self.propulsion_kg + battery_kg
        return airframe.takeoff_mass_kg(carried_kg, self.structure_kg, self.setting)

    @cached_property
    def hover(self) -> Hover:
        return flight.hover(self.rotor, self.packs, self.mass_kg, self.setting, self.kind.equipment_w)

    @cached_property
    def flight(self) -> Flight:
        return flight.flight_from(self.hover, self.rotor, self.packs, self.setting, self.throttle)

    @cached_property
    def sustained_a(self) -> Floats:
        limit_a = np.where(self.motor.limit_guessed, self.motor.median_limit_a, self.limit_a)
        return flight.sustained_current_a(limit_a, self.motor.peak_rated)

    @cached_property
    def body(self) -> level.Body:
        hover, setting = self.hover, self.setting
        other_a = hover.other_w / self.packs.nominal_v
        full = flight.on_pack(self.rotor, hover.packs, flight.HALF_EMPTY, other_a, setting, self.throttle)
        return self.body_with(self.mass_kg, hover.other_w, full)

    def body_with(self, mass_kg: Floats, other_w: Floats, full: FullThrottle) -> level.Body:
        area_m2 = self.setting.constants.frontal_area_m2 or level.drag_area_m2(mass_kg, self.kind.ducted)
        return level.Body(self.rotor, self.propeller.pitch_m, mass_kg, area_m2, other_w, full, self.setting)

    @cached_property
    def plan(self) -> missions.Plan:
        return missions.plan(self.setting.mission, self.station_min, self.hover.power_w, lambda: self.body)

    @cached_property
    def working_pack_a(self) -> Floats:
        """The pack's current on the hardest leg that lasts."""
        return self.hover.packs.current_a(self.plan.working_power_w, self.packs.nominal_v)

    @cached_property
    def working_motor_a(self) -> Floats:
        """The windings' current on that leg. It follows torque, and so power to the two thirds."""
        rotors_w, hover_w = (
            self.plan.working_power_w - self.hover.other_w,
            self.hover.power_w - self.hover.other_w,
        )
        return self.flight.hover_motor_current_a * np.cbrt(rotors_w / hover_w) ** 2

    @cached_property
    def charge_used(self) -> Floats:
        """The share of the pack's charge that the mission takes."""
        return sum(self.plan.charge_ah(self.hover.packs)) / self.hover.packs.capacity_ah

    @cached_property
    def usable_share(self) -> Floats:
        return self.hover.packs.usable_share(self.working_pack_a, self.setting.constants.usable_fraction)

    @cached_property
    def motor_rise_k(self) -> Floats:
        return heat.temperature_rise_k(self.working_motor_a, self.motor.resistance_ohm, self.motor.mass_kg)

    @cached_property
    def wiring_a(self) -> Floats:
        working_a = self.plan.working_power_w / self.packs.nominal_v
        return wiring.rated_current_a(working_a, self.flight.fresh_pack_current_a, self.packs.mass_kg)

    @cached_property
    def lead_a(self) -> Floats:
        return self.shop.plugs.lead_current_a(self.wiring_a)

    @cached_property
    def frame_price(self) -> Priced:
        """A frame that the request gives only a mass for is the owner's."""
        own = self.setting.constants.frame_mass_kg is not None
        usual_usd = 0.0 if own else self.shop.prices.model("frame")(1000 * self.wheelbase_m)
        frame = self.frame
        return Priced(
            *(np.where(frame.named, usd, usual_usd) for usd in (frame.price_usd, frame.estimated_usd))
        )

    @cached_property
    def esc_price(self) -> Priced:
        """Of one board."""
        named = ~np.isnan(self.esc.max_current_a)
        if np.all(named):
            return self.esc
        usual_usd = self.shop.prices.model("ESC")(self.flight.fresh_current_a * self.cells)
        return Priced(
            *(np.where(named, usd, usual_usd) for usd in (self.esc.price_usd, self.esc.estimated_usd))
        )

    @cached_property
    def price(self) -> Priced:
        """The total of the parts list."""
        kind, rotors = self.kind, self.setting.layout.rotors
        controller = Priced(kind.controller_usd, kind.controller_estimated_usd)
        lines = [
            (rotors, self.motor),
            (rotors, self.propeller),
            (self.esc_count, self.esc_price),
            (1, self.battery_price),
            (1, self.frame_price),
        ]
        if self.setting.method.whole_vehicle:
            lead_m = wiring.lead_length_m(self.wheelbase_m)
            lines += [
                (1, kind),
                (np.logical_not(self.esc.has_controller), controller),
                (1, Priced(*self.shop.plugs.cost_usd(self.wiring_a, 1.0))),
                (1, Priced(*self.shop.wires.cost_usd(self.lead_a, lead_m))),
            ]
        return Priced(
            sum(count * line.price_usd for count, line in lines),
            sum(count * line.estimated_usd for count, line in lines),
        )
