"""A build's parts list, with what a substitute for each line must meet, and its total price."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from catalog.propulsion.escs import ESC_MARGIN
from catalog.propulsion.units import FRESH_CELL_V
from designer.sizing import mounts
from designer.sizing.build import Build
from designer.sizing.classes import Item
from designer.sizing.facts import frame_pattern, motor_pattern
from designer.sizing.pack_lists import PACK_WIRING_USD_PER_CELL
from designer.sizing.parts import Part
from designer.sizing.physics.battery import CELL_WIRING_SHARE
from designer.sizing.pricing import Quote
from designer.sizing.wiring import WiringSizes, lead_length_m

LEFT_OUT = "The radio, goggles and charger are not included."
_PACK_MASS_ROOM = 1.05
_ROLES = {"gps": "GPS", "video_analog": "video", "video_digital": "video"}
_EQUIPMENT = {
    "flight_controller": "Runs {firmware}, with {rotors} motor outputs",
    "receiver": "Any that binds to your radio",
    "gps": "Any that {firmware} supports",
    "camera": "FPV camera, {video}",
    "video_analog": "Analog 5.8 GHz transmitter",
    "video_digital": "Digital unit that matches your goggles",
    "power_module": "Takes {cells}S, and measures {hover_a:.0f} A or more",
    "telemetry": "A pair of radios that are legal where you fly",
}
FIRMWARE_NAMES = {"betaflight": "Betaflight", "inav": "INAV", "ardupilot": "ArduPilot", "px4": "PX4"}


@dataclass(frozen=True)
class Line:
    """Mass, power and price are for one piece. `part` is None for what is not a catalog product."""

    role: str
    name: str
    quantity: int
    mass_kg: float
    mass_stated: bool
    part: Part | None = None
    remark: str = ""
    to_buy: bool = True
    quote: Quote = Quote()
    specification: str = ""  # what a substitute must meet
    power_w: float | None = None

    @property
    def price_usd(self) -> float | None:
        """The listed price."""
        return self.quote.listed_usd

    @property
    def estimated_price_usd(self) -> float | None:
        return self.quote.estimated_usd

    @property
    def owned(self) -> bool:
        return self.quote.listed_usd == 0

    @property
    def total_kg(self) -> float:
        return self.quantity * self.mass_kg

    @property
    def total_usd(self) -> float | None:
        """At the listed price."""
        return None if self.price_usd is None else self.quantity * self.price_usd

    @property
    def cost_usd(self) -> float:
        """At the listed price, or else the estimated one."""
        return self.quantity * self.quote.usd


@dataclass(frozen=True)
class Bill:
    """Its masses add up to the take-off mass, where that was not weighed."""

    lines: list[Line]

    @property
    def price_usd(self) -> float:
        """Of the listed prices alone."""
        return sum(line.total_usd or 0.0 for line in self.lines)

    @property
    def total_usd(self) -> float:
        return sum(line.cost_usd for line in self.lines)

    @property
    def estimated_usd(self) -> float:
        return sum(line.quantity * (line.estimated_price_usd or 0.0) for line in self.lines)

    @property
    def unpriced(self) -> list[str]:
        return [line.role for line in self.lines if line.to_buy and line.price_usd is None]


def bill_of(build: Build) -> Bill:
    """Made once for each build. A weighed build's list has no payload, and its masses need not add up."""
    if "bill" not in vars(build):
        vars(build)["bill"] = _bill(build)
    bill: Bill = vars(build)["bill"]
    return bill


def _bill(build: Build) -> Bill:
    frame, fittings = _frame(build), list(_fittings(build))
    spare_kg = (
        build.masses.airframe - sum(line.total_kg for line in (frame, *fittings)) if build.masses else 0.0
    )
    kind, rest = build.vehicle_class, []
    if kind:
        mounts_kg = kind.mounts_kg + build.setting.method.wiring_share * build.mass_kg
        # Where the airframe's share of the mass calls for more, an estimated frame is what is heavier.
        mounts_kg = (
            mounts_kg if not build.masses else spare_kg if frame.mass_stated else min(mounts_kg, spare_kg)
        )
        name = "Antennas, straps, capacitor, motor leads, screws and mounts"
        rest = [
            Line(
                "mounts",
                name,
                1,
                max(mounts_kg, 0.0),
                False,
                quote=Quote(estimated_usd=kind.mounts_usd),
                specification="Whatever the frame does not come with",
            )
        ]
        spare_kg -= rest[0].mass_kg
    if build.masses and not frame.mass_stated:
        frame = replace(frame, mass_kg=frame.mass_kg + spare_kg)
    elif build.masses and not kind:
        first = "Receiver" if build.vehicle.esc.has_controller else "Flight controller, receiver"
        rest = [
            Line(
                "electronics",
                f"{first}, wiring and mounts",
                1,
                max(spare_kg, 0.0),
                False,
                to_buy=False,
            )
        ]
    payload = (
        [Line("payload", "Your payload", 1, build.masses.payload, True, to_buy=False)] if build.masses else []
    )
    return Bill([*_drive(build), _esc(build), *_battery(build), frame, *fittings, *rest, *payload])


def _named(
    build: Build,
    role: str,
    part: Part,
    quantity: int,
    mass_kg: float,
    stated: bool,
    remark: str,
    specification: str,
) -> Line:
    quote = build.outfit.shop.prices.quote(part)
    stated = stated and bool(part.slug)
    return Line(
        role, part.name, quantity, float(mass_kg), stated, part, remark, not part.owned, quote, specification
    )


def _rating_a(build: Build, load_a: float, margin: float, own_a: float) -> float:
    """What a substitute must carry. A throttle limit can be lost, so it excuses no weaker part."""
    if build.throttle == 1:
        return margin * load_a
    vehicle = build.vehicle
    full = vehicle.rotor.full_throttle(build.setting.air_density, FRESH_CELL_V * build.cells)
    return max(margin * load_a, float(np.fmin(margin * full.current_a, own_a)))


def _drive(build: Build) -> Iterator[Line]:
    motor, propeller, vehicle = build.drive.motor, build.drive.propeller, build.vehicle
    rotors, spec = build.setting.layout.rotors, propeller.spec
    size = f"{motor.spec.stator} stator" if motor.spec.stator else f"About {motor.spec.mass_g or 0:.3g} g"
    needs = [
        size,
        f"about {motor.spec.kv:.0f} Kv",
        f"for {build.cells}S",
        f"{math.ceil(_rating_a(build, build.margins['motor'].load_a, 1.0, vehicle.limit_a))} A or more",
    ]
    if pattern := mounts.in_words(motor_pattern(motor)):
        needs.append(f"bolts at {pattern}{'' if motor.spec.bolt_pattern else ' (assumed)'}")
    yield _named(build, "motor", motor, rotors, vehicle.motor.mass_kg, True, "", ", ".join(needs))
    shape = f"{spec.diameter_in:g}{f'x{spec.pitch_in:g}' if spec.pitch_in else ''} inch"
    shape += f", {spec.blades} blades" if spec.blades else ""
    yield _named(
        build,
        "propeller",
        propeller,
        rotors,
        vehicle.propeller.mass_kg,
        spec.mass_g is not None,
        "Buy both directions of rotation",
        f"{shape}, with a hub for the motor's shaft",
    )


def _esc(build: Build) -> Line:
    esc, vehicle = build.drive.esc, build.vehicle
    count, channels = int(vehicle.esc_count), int(vehicle.esc.channels)
    form = "Single ESC" if channels == 1 else f"{channels}-in-1 ESC"
    form += " with a flight controller" if vehicle.esc.has_controller else ""
    margin = ESC_MARGIN if build.setting.method.real_battery else 1.0
    rating_a = _rating_a(build, build.flight.fresh_current_a, margin, vehicle.esc.max_current_a)
    needs = f"{form}, for {build.cells}S, {math.ceil(rating_a)} A or more"
    if esc is None:
        rotors_kg = build.setting.layout.rotors * (vehicle.motor.mass_kg + vehicle.propeller.mass_kg)
        mass_kg, quote = (
            (vehicle.propulsion_kg - rotors_kg) / count,
            Quote(estimated_usd=float(vehicle.esc_price.price_usd)),
        )
        return Line("ESC", "Not chosen", count, float(mass_kg), False, quote=quote, specification=needs)
    remarks = [f"Drives {channels} motors"] * (channels > 1) + [
        "includes the flight controller"
    ] * esc.spec.has_flight_controller
    needs += f", holes at {mounts.in_words(esc.spec.stack_mm)}" if esc.spec.stack_mm else ""
    line = _named(build, "ESC", esc, count, esc.spec.mass_g / 1000, True, "; ".join(remarks), needs)
    kit = build.outfit.kit
    return replace(line, power_w=kit.controller_w / count) if kit and esc.spec.has_flight_controller else line


def _battery(build: Build) -> Iterator[Line]:
    battery, part, packs = build.battery, build.battery.part, build.battery.packs
    needs = (
        f"{build.cells}S {battery.chemistry}, {battery.capacity_mah:.0f} mAh or more, "
        f"{build.needed_pack_current_a:.0f} A, under {_PACK_MASS_ROOM * packs.mass_kg * 1000:.0f} g"
    )
    if part is None:
        estimate_usd = float(build.outfit.shop.prices.model("pack")(packs.energy_wh))
        quote = Quote(listed_usd=0.0) if battery.owned else Quote(estimated_usd=estimate_usd)
        remark = f"Rated for at least {build.needed_pack_current_a:.0f} A"
        yield Line(
            "battery", battery.name, 1, packs.mass_kg, False, None, remark, not battery.owned, quote, needs
        )
        return
    label = f"{part.cells}S {part.capacity_mah:g} mAh {part.chemistry}"
    remark = "; ".join(filter(None, (label, battery.arrangement)))
    line = _named(
        build,
        "battery",
        part,
        battery.count,
        part.mass_g / 1000,
        True,
        remark,
        needs + " in all" * (battery.count > 1),
    )
    yield line
    if part.loose_cell:
        quote = (
            Quote(listed_usd=0.0)
            if part.owned
            else Quote(estimated_usd=PACK_WIRING_USD_PER_CELL * battery.count)
        )
        name, needs = "Nickel strip, leads, plug and wrap", f"For {battery.arrangement}, with a balance lead"
        yield Line(
            "pack wiring",
            name,
            1,
            CELL_WIRING_SHARE * line.total_kg,
            False,
            None,
            "",
            not part.owned,
            quote,
            needs,
        )


def frame_specification(build: Build) -> str:
    """What to shop for."""
    layout, kind = build.setting.layout, build.vehicle_class
    needs = [
        f"{layout.label} frame{' with ducts' * bool(kind and kind.ducted)}",
        f"about {build.diameter_m * 1000:.0f} mm",
        f"for {build.drive.propeller.spec.diameter_in:g} inch propellers",
    ]
    if pattern := mounts.in_words(
        motor_pattern(build.drive.motor) or (frame_pattern(build.frame) if build.frame else "")
    ):
        needs.append(f"motor bolts at {pattern}")
    load = f"{math.ceil(1000 * build.mass_kg)} g" if build.mass_kg < 1 else f"{build.mass_kg:.3g} kg"
    return ", ".join([*needs, f"bearing {load}"])


def _frame(build: Build) -> Line:
    frame, own_kg, vehicle = build.frame, build.setting.constants.frame_mass_kg, build.vehicle
    needs, mass_kg = frame_specification(build), float(vehicle.frame_kg)
    if frame:
        line = _named(build, "frame", frame, 1, mass_kg, frame.mass_g is not None, "", needs)
        return replace(line, mass_stated=True) if own_kg else line
    if own_kg is not None:
        return Line("frame", "Your own frame", 1, own_kg, True, None, "", False, Quote(listed_usd=0.0), needs)
    name = f"{build.setting.layout.label} frame of at least {build.diameter_m * 1000:.0f} mm"
    remark = "Not a catalog product" if build.setting.method.whole_vehicle else "With all electronics"
    quote = Quote(estimated_usd=float(vehicle.frame_price.price_usd))
    return Line("frame", name, 1, mass_kg, False, None, remark, True, quote, needs)


def _fittings(build: Build) -> Iterator[Line]:
    """The class's equipment, the plug and the leads."""
    kit, shop = build.outfit.kit, build.outfit.shop
    if kit and kit.controller and not build.vehicle.esc.has_controller:
        yield _equipment(build, replace(kit.controller, power_w=kit.controller_w))
    yield from (_equipment(build, item) for item in (kit.others if kit else ()))
    if build.setting.method.whole_vehicle:
        length_m = float(lead_length_m(build.diameter_m))
        peak = (
            f"Full throttle draws {build.flight.fresh_pack_current_a:.0f} A through it, for seconds at a time"
        )
        yield from _wiring("plug", shop.plugs, float(build.vehicle.wiring_a), 1.0, peak)
        remark = f"{100 * length_m:.0f} cm of battery lead"
        yield from _wiring("wire", shop.wires, float(build.vehicle.lead_a), length_m, remark)


def _equipment(build: Build, item: Item) -> Line:
    part, kind, kit = item.part, build.vehicle_class, build.outfit.kit
    assert kind is not None
    assert kit is not None
    needs = _EQUIPMENT[part.kind].format(
        firmware=FIRMWARE_NAMES[kind.firmware],
        rotors=build.setting.layout.rotors,
        video=kit.video,
        cells=build.cells,
        hover_a=float(build.vehicle.wiring_a),
    )
    role = _ROLES.get(part.kind, part.kind.replace("_", " "))
    return Line(role, part.name, 1, part.mass_g / 1000, True, part, "", True, item.quote, needs, item.power_w)


def _wiring(role: str, sizes: WiringSizes, current_a: float, amount: float, remark: str) -> Iterator[Line]:
    if not sizes.parts:
        return
    index, count = map(int, sizes.choose(current_a))
    usd = float(sizes.cost_usd(current_a, amount)[0]) / count
    quote = Quote(estimated_usd=usd) if sizes.estimated[index] else Quote(listed_usd=usd)
    part = sizes.parts[index]
    # Shops quote higher currents than the makers' charts, so a current alone would pass too small a size.
    size = "larger, to match the pack" if role == "plug" else "thicker"
    needs = f"{part.name} or {size}, for {min(current_a, 1e5) / count:.0f} A continuous"
    yield Line(
        role, part.name, count, float(sizes.mass_kg[index] * amount), False, part, remark, True, quote, needs
    )
