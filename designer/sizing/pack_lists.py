"""Every battery that can be offered, in the order in which to try them.

See "Batteries" in docs/practical-method.md.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from catalog.propulsion.columns import stack, table_of, take
from catalog.propulsion.units import Array, Floats, Indices
from designer.sizing.facts import Priced, priced
from designer.sizing.parts import NONE, BatteryPart
from designer.sizing.physics import battery
from designer.sizing.physics.battery import LIION, LIPO, Packs
from designer.sizing.pricing import PriceGuide, wary_usd
from designer.sizing.requirements import OwnedPack

# Sets that builders really use: no strings of tiny packs.
_LEAST_CELLS_IN_SERIES = 3
_CELLS_IN_LONG_STRINGS = 6
_LEAST_MAH_IN_SET = 2200
_LARGE_PACK_MAH = 10_000
_MOST_LOOSE_CELLS = 400
PACK_WIRING_USD_PER_CELL = 1.5  # assumed, for the strip, leads, plug and wrap of a home-built pack
# One pack from a shop is simpler, so a set must be this much better for each further pack, and a
# home-built one by the second figure.
_SET_HANDICAP, _HOME_BUILT_HANDICAP = 0.15, 0.1
# The power of its price that counts in a pack's cost, beside its mass, by what the request favours.
_PRICE_POWER = {"value": 0.3, "size": 0.3, "mass": 0.0, "price": 0.97}
_SMALL_CUSTOM_AH = 8.0  # no catalog pack above 10 Ah claims more than 30 C
_CUSTOM_AH = (0.1, 400.0)
# Keeps the cell counts apart in one sorted key; more than any pack's watt-hours, amperes or kilograms.
_STRIDE = 1e7


@dataclass(frozen=True, eq=False)
class PackList:
    """Packs sorted by cell count, then by preference.

    Running extremes of their energy, rating and mass let a binary search skip those that cannot do.
    """

    packs: Packs
    _most_energy_so_far: Array
    _most_current_so_far: Array
    _most_mass_so_far: Array
    _least_mass_to_come: Array

    @classmethod
    def of(cls, packs: Packs, cost: Array) -> "PackList":
        packs = take(packs, np.lexsort((cost, packs.cells)))
        base = packs.cells * _STRIDE
        return cls(
            packs,
            np.maximum.accumulate(base + packs.energy_wh),
            np.maximum.accumulate(base + packs.rating_a),
            np.maximum.accumulate(base + packs.mass_kg),
            np.minimum.accumulate((base + packs.mass_kg)[::-1])[::-1],
        )

    def __len__(self) -> int:
        return len(self.packs.cells)

    def first_with(
        self, cells: Array, energy_wh: Floats, current_a: Floats, mass_kg: Floats = 0.0
    ) -> Indices:
        """The first pack of this cell count that could have at least this energy, rating and mass."""
        base, most = cells * _STRIDE, _STRIDE / 2
        by_energy = np.searchsorted(self._most_energy_so_far, base + np.minimum(energy_wh, most))
        by_current = np.searchsorted(self._most_current_so_far, base + np.minimum(current_a, most))
        by_mass = np.searchsorted(self._most_mass_so_far, base + np.maximum(mass_kg, 0))
        return np.maximum(np.maximum(by_energy, by_current), by_mass)

    def end_for(self, cells: Array, mass_kg: Floats = np.inf) -> Indices:
        """The place from which every pack of this cell count is heavier than this."""
        key = cells * _STRIDE + np.minimum(np.maximum(mass_kg, 0), _STRIDE / 2)
        return np.searchsorted(self._least_mass_to_come, key, side="right")

    def least_mass_kg(self, start: Indices) -> Array:
        """Of the packs from this place on that have its cell count."""
        return self._least_mass_to_come[np.minimum(start, len(self) - 1)] % _STRIDE


class PackPrices:
    """The prices of whole batteries."""

    def __init__(self, parts: Sequence[BatteryPart], prices: PriceGuide) -> None:
        self._model = prices.model("pack")
        # The last row is what NONE reads.
        self._each = table_of([*(_each_price(part, prices) for part in parts), Priced()])

    def __call__(self, packs: Packs) -> Priced:
        custom_usd = np.where(packs.part == NONE, self._model(packs.energy_wh), 0.0)
        count, each = packs.series * packs.parallel, take(self._each, packs.part)
        return Priced(each.price_usd * count + custom_usd, each.estimated_usd * count + custom_usd)


def _each_price(part: BatteryPart, prices: PriceGuide) -> Priced:
    wiring_usd = PACK_WIRING_USD_PER_CELL if part.loose_cell and not part.owned else 0.0
    return Priced(*(usd + wiring_usd for usd in priced(prices.quote(part))))


def catalog_packs(
    parts: Sequence[BatteryPart], cell_counts: Array, liion: bool, prices: PackPrices, favours: str
) -> PackList | None:
    """Single packs, sets and home-built packs, the best by mass and price first.

    Listings that are too light to believe are left out, since any search would seek them out.
    """
    groups = [
        battery.assembled(part, index, *_arrangements(part, cell_counts))
        for index, part in enumerate(parts)
        if not part.retired and (part.chemistry == "Li-ion") == liion
    ]
    if not sum(len(group.cells) for group in groups):
        return None
    packs = stack(groups)
    loose = np.array([part.loose_cell for part in parts])[packs.part]
    price, power = prices(packs), _PRICE_POWER[favours]
    cost = packs.mass_kg ** (1 - power) * wary_usd(price.price_usd, price.estimated_usd) ** power
    cost *= 1 + np.where(loose, _HOME_BUILT_HANDICAP, _SET_HANDICAP * (packs.series * packs.parallel - 1))
    believed = np.flatnonzero(~battery.implausibly_light(packs))
    if not len(believed):
        return None
    kept = believed[_unbeaten(take(packs, believed), cost[believed])]
    return PackList.of(take(packs, kept), cost[kept])


def owned_packs(owned: OwnedPack, cell_counts: Array) -> PackList:
    """The owner's battery, which is a snapshot's only one. Loose cells are arranged in every open way."""
    part = owned.part
    if not part.slug:
        chemistry = battery.CHEMISTRIES.index(part.chemistry)
        packs = stack([battery.custom(part.cells, part.capacity_mah / 1000, part.c_rating, chemistry, None)])
    elif part.loose_cell:
        series = np.array([owned.series]) if owned.series else cell_counts
        parallel = np.array([owned.parallel]) if owned.parallel else np.arange(1, 17)
        packs = battery.assembled(part, 0, *(grid.ravel() for grid in np.meshgrid(series, parallel)))
    else:
        packs = stack([battery.assembled(part, 0, owned.series or 1, owned.parallel or 1)])
    return PackList.of(packs, packs.mass_kg)


def _arrangements(part: BatteryPart, cell_counts: Array) -> tuple[Array, Array]:
    if part.loose_cell:
        most_series = most_parallel = most = _MOST_LOOSE_CELLS
    elif part.capacity_mah < _LEAST_MAH_IN_SET or part.cells < _LEAST_CELLS_IN_SERIES:
        most_series = most_parallel = most = 1
    elif part.capacity_mah < _LARGE_PACK_MAH:
        most_series, most_parallel, most = 2, 2, 4
    else:
        most_series, most_parallel, most = (4 if part.cells >= _CELLS_IN_LONG_STRINGS else 2), 6, 8
    series, parallel = np.meshgrid(
        cell_counts[cell_counts % part.cells == 0] // part.cells, np.arange(1, most_parallel + 1)
    )
    allowed = (series <= most_series) & (series * parallel <= most)
    return series[allowed], parallel[allowed]


def _unbeaten(packs: Packs, cost: Array) -> Indices:
    """Drop each pack that an earlier choice of the same voltage matches in energy, rating and mass."""
    kept = []
    merits = np.column_stack([packs.energy_wh, packs.rating_a, -packs.mass_kg])
    kind = packs.cells * len(battery.CHEMISTRIES) + packs.chemistry
    for value in np.unique(kind):
        members = np.flatnonzero(kind == value)
        members = members[np.lexsort((-merits[members, 0], cost[members]))]
        while len(members):
            kept.append(members[0])
            members = members[(merits[members] > merits[members[0]]).any(axis=1)]
    return np.array(kept)


@lru_cache(maxsize=8)
def custom_packs(cell_counts: tuple[int, ...], liion: bool, wh_kg: float | None) -> PackList:
    """Packs to order, in capacity steps of about 2 %."""
    chemistry = LIION if liion else LIPO
    steps = np.geomspace(*_CUSTOM_AH, 420)
    decade = 10.0 ** (np.floor(np.log10(steps)) - 2)
    capacity_ah = np.unique(np.round(np.round(steps / decade) * decade, 3))
    if liion:
        c_rating = np.full_like(capacity_ah, battery.typical_c_rating(1.0, LIION))
    else:
        c_rating = np.where(capacity_ah <= _SMALL_CUSTOM_AH, battery.BELIEVABLE_C, 25.0)
    packs = stack([battery.custom(cells, capacity_ah, c_rating, chemistry, wh_kg) for cells in cell_counts])
    return PackList.of(packs, packs.mass_kg)
