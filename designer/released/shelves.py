"""Every battery that can be offered, in the order in which to try them."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from catalog.propulsion.columns import stack, take
from catalog.propulsion.units import Array, Floats
from designer.sizing.parts import BatteryPart
from designer.sizing.physics import battery
from designer.sizing.physics.battery import LIION, LIPO, Packs
from designer.sizing.prices import DearPrice

# Sets that builders really use: no strings of tiny packs.
_LEAST_CELLS_IN_SERIES = 3
_LEAST_MAH_IN_SET = 2200
_LARGE_PACK_MAH = 10_000
_MOST_LOOSE_CELLS = 400
# One pack is simpler than several, so a set must be this much lighter for each further pack.
_SET_HANDICAP = 0.1
_SMALL_CUSTOM_AH = 8.0  # no catalog pack above 10 Ah claims more than 30 C
_CUSTOM_AH = (0.1, 400.0)
# Keeps the cell counts apart in one sorted key; more than any pack's watt-hours, amperes or kilograms.
_STRIDE = 1e7


@dataclass(frozen=True, eq=False)
class Shelf:
    """Packs sorted by cell count, then by preference. Its keys find a stretch without a scan."""

    packs: Packs
    least_cell_v: float
    _most_energy_so_far: Array
    _most_current_so_far: Array
    _least_mass_to_come: Array

    @classmethod
    def of(cls, packs: Packs, cost: Array) -> "Shelf":
        packs = take(packs, np.lexsort((cost, packs.cells)))
        base = packs.cells * _STRIDE
        return cls(
            packs,
            float((packs.nominal_v / packs.cells).min()),
            np.maximum.accumulate(base + packs.energy_wh),
            np.maximum.accumulate(base + packs.rating_a),
            np.minimum.accumulate((base + packs.mass_kg)[::-1])[::-1],
        )

    def __len__(self) -> int:
        return len(self.packs.cells)

    def first_with(self, cells: Array, energy_wh: Floats, current_a: Floats) -> Array:
        """No earlier pack of this cell count has both the energy and the rating."""
        base, most = cells * _STRIDE, _STRIDE / 2
        by_energy = np.searchsorted(self._most_energy_so_far, base + np.minimum(energy_wh, most))
        by_current = np.searchsorted(self._most_current_so_far, base + np.minimum(current_a, most))
        return np.maximum(by_energy, by_current)

    def end_for(self, cells: Array, mass_kg: Floats) -> Array:
        """From here on every pack of this cell count is heavier."""
        key = cells * _STRIDE + np.clip(mass_kg, 0, _STRIDE / 2)
        return np.searchsorted(self._least_mass_to_come, key, side="right")

    def least_mass_kg(self, start: Array) -> Array:
        return self._least_mass_to_come[np.minimum(start, len(self) - 1)] % _STRIDE


class BatteryPrices:
    """Ranking prices of whole batteries."""

    def __init__(self, parts: Sequence[BatteryPart]) -> None:
        energy_wh = [part.cells * part.capacity_mah * battery.NOMINAL_V[LIPO] / 1000 for part in parts]
        self._dear = DearPrice.fit(energy_wh, [part.price_usd for part in parts])
        self._known = np.array([*(part.price_usd or np.nan for part in parts), np.nan])

    def __call__(self, packs: Packs) -> Array:
        count = packs.series * packs.parallel
        known = self._known[packs.part] * count
        return np.where(np.isnan(known), self._dear(packs.energy_wh), known)


def catalog_shelf(
    parts: Sequence[BatteryPart], cell_counts: Array, liion: bool, prices: BatteryPrices | None
) -> Shelf | None:
    """Single packs, sets and home-built packs: lightest first, or cheapest first if `prices` is given."""
    groups = [
        battery.assembled(part, index, *_arrangements(part, cell_counts))
        for index, part in enumerate(parts)
        if not part.retired and (part.chemistry == "Li-ion") == liion
    ]
    if not sum(len(group.cells) for group in groups):
        return None
    packs = stack(groups)
    loose = np.array([part.loose_cell for part in parts])[packs.part]
    further_packs = np.where(loose, 0, packs.series * packs.parallel - 1)
    # Choosing the lightest would otherwise seek out the listings that are wrong.
    doubt = np.where(battery.too_good(packs), battery.usual_mass_kg(packs) / packs.mass_kg, 1.0)
    cost = (prices(packs) if prices else packs.mass_kg) * doubt * (1 + _SET_HANDICAP * further_packs)
    kept = _unbeaten(packs, cost)
    return Shelf.of(take(packs, kept), cost[kept])


def _arrangements(part: BatteryPart, cell_counts: Array) -> tuple[Array, Array]:
    if part.loose_cell:
        most_series = most_parallel = most = _MOST_LOOSE_CELLS
    elif part.capacity_mah < _LEAST_MAH_IN_SET or part.cells < _LEAST_CELLS_IN_SERIES:
        most_series = most_parallel = most = 1
    elif part.capacity_mah < _LARGE_PACK_MAH:
        most_series, most_parallel, most = 2, 2, 4
    else:
        most_series, most_parallel, most = 4, 6, 8
    series, parallel = np.meshgrid(
        cell_counts[cell_counts % part.cells == 0] // part.cells, np.arange(1, most_parallel + 1)
    )
    allowed = (series <= most_series) & (series * parallel <= most)
    return series[allowed], parallel[allowed]


def _unbeaten(packs: Packs, cost: Array) -> Array:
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
def custom_shelf(cell_counts: tuple[int, ...], liion: bool, wh_kg: float | None) -> Shelf:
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
    return Shelf.of(packs, packs.mass_kg)
