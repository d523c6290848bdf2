"""`designer.sizing.shelves`, on top of today's pack lists."""

from collections.abc import Sequence

from catalog.propulsion.units import Array
from designer.sizing.pack_lists import PackList, PackPrices, catalog_packs, custom_packs
from designer.sizing.parts import BatteryPart
from designer.sizing.physics.battery import Packs
from designer.sizing.pricing import PriceGuide


class Shelf(PackList):
    """A `PackList` that also knows its lowest nominal cell voltage."""

    def __init__(
        self,
        packs: Packs,
        least_cell_v: float,
        _most_energy_so_far: Array,
        _most_current_so_far: Array,
        _least_mass_to_come: Array,
    ) -> None:
        """The packs keep their order within a cell count, and the running extremes are worked out anew."""
        vars(self).update(vars(PackList.of(packs, packs.cells)))
        self.least_cell_v = least_cell_v

    @classmethod
    def of(cls, packs: Packs, cost: Array) -> "Shelf":
        return cls.like(PackList.of(packs, cost))

    @classmethod
    def like(cls, listed: PackList) -> "Shelf":
        packs = listed.packs
        extremes = listed._most_energy_so_far, listed._most_current_so_far, listed._least_mass_to_come
        return cls(packs, float((packs.nominal_v / packs.cells).min()), *extremes)


class BatteryPrices:
    """The prices of whole batteries, listed or estimated."""

    def __init__(self, parts: Sequence[BatteryPart]) -> None:
        self.pack_prices = PackPrices(parts, PriceGuide(parts))

    def __call__(self, packs: Packs) -> Array:
        return self.pack_prices(packs).price_usd


def catalog_shelf(
    parts: Sequence[BatteryPart], cell_counts: Array, liion: bool, prices: BatteryPrices | None
) -> Shelf | None:
    """Single packs, sets and home-built packs: lightest first, or cheapest first if `prices` is given."""
    pack_prices = (prices or BatteryPrices(parts)).pack_prices
    packs = catalog_packs(parts, cell_counts, liion, pack_prices, "price" if prices else "mass")
    return None if packs is None else Shelf.like(packs)


def custom_shelf(cell_counts: tuple[int, ...], liion: bool, wh_kg: float | None) -> Shelf:
    return Shelf.like(custom_packs(cell_counts, liion, wh_kg))
