"""The members that `Snapshot` had. Today's tables of facts end with a row for no part, which these omit."""

from functools import cached_property

from catalog.propulsion.units import Array
from designer.released.airframe import FrameRack
from designer.released.shelves import BatteryPrices, Shelf
from designer.sizing.snapshot import Snapshot


def _esc_columns(snapshot: Snapshot) -> dict[str, Array]:
    facts = snapshot.esc_facts
    return {
        "mass_g": facts.mass_kg[:-1] * 1000,
        "channels": facts.channels[:-1],
        "max_current_a": facts.max_current_a[:-1],
        "has_flight_controller": facts.has_controller[:-1],
    }


def shelf(self: Snapshot, liion: bool, by_price: bool) -> Shelf | None:
    packs = self.pack_list(liion, "price" if by_price else "mass")
    return None if packs is None else Shelf.like(packs)


motor_peak_rated = property(lambda snapshot: snapshot.motor_facts.peak_rated[:-1])
motor_price = property(lambda snapshot: snapshot.motor_facts.price_usd[:-1])
propeller_price = property(lambda snapshot: snapshot.propeller_facts.price_usd[:-1])
esc_price = property(lambda snapshot: snapshot.esc_facts.price_usd[:-1])
esc_columns = property(_esc_columns)
battery_price = cached_property(lambda snapshot: BatteryPrices(snapshot.batteries))
frame_rack = cached_property(lambda snapshot: FrameRack(snapshot.frames))
battery_price.__set_name__(Snapshot, "battery_price")
frame_rack.__set_name__(Snapshot, "frame_rack")
