"""Vehicle classes, and the equipment that each one carries."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from designer.sizing.parts import EquipmentPart
from designer.sizing.pricing import PriceGuide, Quote, worth_usd_per_kg

CONTROLLER = "flight_controller"
_MOUNTS_USD_AT_1_KG = 60.0  # assumed; small sets cost more for their mass
# These can hold each motor under an output limit. INAV and PX4 limit only the total.
_LIMITING_FIRMWARES = ("betaflight", "ardupilot")
# Assumed, for equipment whose maker states no power. The flight controller takes the rest of the class's.
_USUAL_W = {"receiver": 0.3, "gps": 0.3, "telemetry": 0.5, "power_module": 0.0, "camera": 0.5}
# Assumed: a video transmitter draws this much, plus so much for each gram of it, up to the third figure.
_VIDEO_W = {"video_analog": (0.2, 0.6, 8.0), "video_digital": (3.0, 0.25, 15.0)}


@dataclass(frozen=True, kw_only=True)
class VehicleClass:
    """A kind of craft that builders recognise. Each pair is a least and a greatest value."""

    slug: str
    name: str
    description: str = ""
    prop_in: tuple[float, float]
    cells: tuple[int, int]
    takeoff_kg: tuple[float, float]
    stators: tuple[str, str]  # either may be empty
    ducted: bool
    esc_kinds: tuple[str, ...]
    layouts: tuple[str, ...]  # the usual one first
    thrust_to_weight: float
    least_thrust_to_weight: float
    flying: str
    battery: str
    video: str
    equipment: tuple[str, ...]
    electronics_w: float
    mounts_kg: float
    firmware: str
    typical_payload_kg: float
    typical_hover_min: float

    @property
    def fpv(self) -> bool:
        """Flown by hand through goggles, so that full throttle lasts only seconds."""
        return self.flying != "hover"

    @property
    def mounts_usd(self) -> float:
        """An estimate for the straps, antennas, screws and printed mounts."""
        return round(_MOUNTS_USD_AT_1_KG * self.mounts_kg**0.6, 2)

    @property
    def can_limit_throttle(self) -> bool:
        return self.firmware in _LIMITING_FIRMWARES


@dataclass(frozen=True)
class Item:
    """One piece of equipment on a vehicle."""

    part: EquipmentPart
    power_w: float
    quote: Quote


@dataclass(frozen=True)
class Kit:
    """What a class carries with one video system. `controller` is left out where the ESC includes one."""

    video: str
    controller: Item | None
    others: tuple[Item, ...]
    controller_w: float
    chosen: tuple[str, ...] = ()  # slugs of the pieces that the builder picked

    @property
    def power_w(self) -> float:
        return self.controller_w + sum(item.power_w for item in self.others)


def kit_for(
    kind: VehicleClass, video: str | None, equipment: Sequence[EquipmentPart], prices: PriceGuide
) -> Kit:
    """Of each kind of equipment, the piece that is the best value on this class."""
    video = video or kind.video
    usd_per_g = worth_usd_per_kg((kind.takeoff_kg[0] * kind.takeoff_kg[1]) ** 0.5) / 1000

    def best(parts: Sequence[EquipmentPart]) -> Iterator[Item]:
        """One made for the class, or else any."""
        suited = [part for part in parts if kind.slug in part.classes] or parts
        items = [Item(part, _power_w(part), prices.quote(part)) for part in suited]
        yield from sorted(items, key=lambda item: item.quote.wary_usd + usd_per_g * item.part.mass_g)[:1]

    def of_kind(name: str) -> list[EquipmentPart]:
        return [part for part in equipment if part.kind == name and not part.retired]

    basics = [item for name in kind.equipment if name != CONTROLLER for item in best(of_kind(name))]
    units = of_kind(f"video_{video}")
    # A unit with its camera is one purchase that is sure to work together.
    whole = [unit for unit in units if unit.includes_camera and kind.slug in unit.classes]
    link = list(best(whole or units))
    if link and not link[0].part.includes_camera:
        link += best([camera for camera in of_kind("camera") if camera.digital == (video == "digital")])
    return Kit(
        video=video,
        controller=next(best(of_kind(CONTROLLER)), None) if CONTROLLER in kind.equipment else None,
        others=(*basics, *link),
        controller_w=max(kind.electronics_w - sum(item.power_w for item in basics), 0.0),
    )


def with_pieces(kit: Kit, pieces: Sequence[EquipmentPart], prices: PriceGuide) -> Kit:
    """Each piece takes the place of the one that does its job, or else is added."""
    for part in pieces:
        item, jobs = Item(part, _power_w(part), prices.quote(part)), _jobs(part)
        fitted = [one for one in (kit.controller, *kit.others) if one]
        gone = {one.part.slug for one in fitted if _jobs(one.part) & jobs}
        chosen = (*(slug for slug in kit.chosen if slug not in gone), part.slug)
        if part.kind == CONTROLLER:
            kit = replace(kit, controller=item, chosen=chosen)
        else:
            others = [item if one.part.slug in gone else one for one in kit.others]
            kit = replace(
                kit, others=tuple({one.part.slug: one for one in (*others, item)}.values()), chosen=chosen
            )
    return kit


def _jobs(part: EquipmentPart) -> set[str]:
    job = "video" if part.kind in _VIDEO_W else part.kind
    return {job, "camera"} if part.includes_camera else {job}


def _power_w(part: EquipmentPart) -> float:
    if part.power_w is not None:
        return part.power_w
    if part.kind in _VIDEO_W:
        least_w, w_per_g, most_w = _VIDEO_W[part.kind]
        return min(least_w + w_per_g * part.mass_g, most_w)
    return _USUAL_W.get(part.kind, 0.0)
