"""What a pack weighs, gives and sags. See "Batteries" in docs/practical-method.md."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from catalog.propulsion.units import FRESH_CELL_V, NOMINAL_CELL_V, Array, Floats
from designer.sizing.parts import NONE, BatteryPart

CHEMISTRIES = ("LiPo", "LiHV", "Li-ion")
LIPO, LIHV, LIION = range(3)
IDEAL = 3  # the published method's pack, whose voltage never moves

NOMINAL_V = (NOMINAL_CELL_V, 3.8, 3.6)
# Resting volts a cell. LiPo: Galeotti et al. 2023 and Ai et al. 2020. Li-ion: a Samsung 30Q at C/10, by
# the ARTS Laboratory. LiHV is assumed: the LiPo curve stretched to 4.35 V.
_CHARGE = (0.0, 0.05, 0.1, 0.2, 0.3, 0.5, 0.7, 0.9, 1.0)
_RESTING_V = (
    (3.30, 3.50, 3.58, 3.66, 3.73, 3.79, 3.90, 4.05, FRESH_CELL_V),
    (3.30, 3.52, 3.62, 3.72, 3.80, 3.87, 4.00, 4.18, 4.35),
    (2.80, 2.97, 3.16, 3.40, 3.51, 3.69, 3.87, 4.05, FRESH_CELL_V),
)

# A cell under load is spent at this voltage, whatever charge it holds. Assumed for LiPo; Li-ion datasheets'.
_CUT_OFF_V = (3.0, 3.0, 2.5)
_LEAST_HEADROOM_V = min(curve[0] - end_v for curve, end_v in zip(_RESTING_V, _CUT_OFF_V, strict=True))

BELIEVABLE_C = 50.0
# Volts that a cell loses at its rated current. Li-ion: Samsung 30Q 0.52, Molicel P42A 0.70. LiPo: assumed.
_RATED_SAG_V = np.array([0.3, 0.3, 0.6])
_GREATEST_SAG_V = 0.7  # takes a fresh cell to 3.5 V
_GREATEST_LEAD = 1.3  # over the trend in Wh/kg; 7 of the starter catalog's 278 packs claim more
CELL_WIRING_SHARE = 0.1  # strip, leads, plug and wrap of a home-built pack; assumed


@dataclass(frozen=True)
class Packs:
    """Whole batteries. `part` indexes the snapshot's battery parts; a custom pack has NONE."""

    cells: Floats
    chemistry: Floats
    capacity_ah: Floats
    nominal_v: Floats
    resistance_ohm: Floats
    rating_a: Floats
    mass_kg: Floats
    c_rating: Floats
    part: Floats
    series: Floats
    parallel: Floats

    @property
    def energy_wh(self) -> Floats:
        return self.capacity_ah * self.nominal_v

    def resting_v(self, charge: float) -> Floats:
        """With this share of the charge left."""
        if charge not in self._resting_v:
            real_v = self.cells * _cell_v(charge)[self.chemistry]
            self._resting_v[charge] = np.where(self.chemistry == IDEAL, self.nominal_v, real_v)
        return self._resting_v[charge]

    @cached_property
    def _resting_v(self) -> dict[float, Floats]:
        return {}

    def usable_share(self, current_a: Floats, wanted: float) -> Floats:
        """The `wanted` share of the charge, or less if sag at this current reaches the cut-off first."""
        sag_v = np.minimum(current_a, 1e6) * self.resistance_ohm / self.cells
        if np.all(sag_v <= _LEAST_HEADROOM_V):
            return wanted
        spent = [
            np.interp(sag_v + end_v, curve, _CHARGE)
            for end_v, curve in zip(_CUT_OFF_V, _RESTING_V, strict=True)
        ]
        return np.minimum(wanted, 1 - np.choose(self.chemistry, [*spent, 0.0]))

    def current_a(self, power_w: Floats, source_v: Floats) -> Floats:
        """The current that delivers a power at the terminals; infinite if the pack cannot."""
        room = source_v**2 - 4 * self.resistance_ohm * power_w
        return np.where(room > 0, 2 * power_w / (source_v + np.sqrt(np.abs(room))), np.inf)


@lru_cache(maxsize=64)
def _cell_v(charge: float) -> Array:
    return np.array([*(np.interp(charge, _CHARGE, curve) for curve in _RESTING_V), 0.0])


def resistance_ohm(cells: Floats, capacity_ah: Floats, c_rating: Floats, chemistry: Floats) -> Floats:
    """Estimated from the believable C rating, and never below that of the best packs on record."""
    by_rating = cells * _RATED_SAG_V[chemistry] / (np.minimum(c_rating, BELIEVABLE_C) * capacity_ah)
    # Fitted to 27 Turnigy Graphene packs of 1 to 6 Ah. Larger packs count as several in parallel.
    unit_ah = np.minimum(capacity_ah, 6.0)
    best = (0.0057 + cells * (0.0012 + 0.0014 / unit_ah)) * unit_ah / capacity_ah
    return np.maximum(by_rating, best)


def rating_a(cells: Floats, capacity_ah: Floats, c_rating: Floats, ohm: Floats) -> Floats:
    """The seller's rating up to 50 C. Above that, only what the resistance allows."""
    believed_a = np.maximum(BELIEVABLE_C * capacity_ah, _GREATEST_SAG_V * cells / ohm)
    return np.minimum(c_rating * capacity_ah, believed_a)


def energy_density_wh_kg(energy_wh: Floats, c_rating: Floats, chemistry: Floats = LIPO) -> Floats:
    """The starter catalog's trend, held at its ends: 1 to 1,300 Wh and, for LiPo, 10 to 160 C."""
    lipo = 228.0 * np.clip(energy_wh, 1, 1300) ** 0.021 * np.clip(c_rating, 10, 160) ** -0.134
    return np.where(chemistry == LIION, 215.0, lipo)


def usual_mass_kg(packs: Packs) -> Floats:
    """By the trend, for the size and rating of the packs that a battery is made of."""
    each_wh = packs.energy_wh / (packs.series * packs.parallel)
    return packs.energy_wh / energy_density_wh_kg(each_wh, packs.c_rating, packs.chemistry)


def implausibly_light(packs: Packs) -> Floats:
    """Listings so light for their energy that the label is likelier wrong than the pack exceptional."""
    return packs.mass_kg * _GREATEST_LEAD < usual_mass_kg(packs)


def typical_c_rating(capacity_ah: float, chemistry: int) -> float:
    """Near the starter catalog's medians for the size."""
    if chemistry == LIION:
        return 8.0
    return 75.0 if capacity_ah <= 3 else 45.0 if capacity_ah <= 7 else 25.0


def assembled(part: BatteryPart, index: int, series: Floats, parallel: Floats) -> Packs:
    """`series` × `parallel` of one catalog pack or cell."""
    chemistry, capacity_ah = CHEMISTRIES.index(part.chemistry), part.capacity_mah / 1000
    ohm = part.resistance_ohm or resistance_ohm(part.cells, capacity_ah, part.c_rating, chemistry)
    wiring = 1 + CELL_WIRING_SHARE if part.loose_cell else 1.0
    return _broadcast(
        cells=part.cells * series,
        chemistry=chemistry,
        capacity_ah=capacity_ah * parallel,
        nominal_v=(part.cell_v or NOMINAL_V[chemistry]) * part.cells * series,
        resistance_ohm=ohm * series / parallel,
        rating_a=rating_a(part.cells, capacity_ah, part.c_rating, ohm) * parallel,
        mass_kg=part.mass_g / 1000 * series * parallel * wiring,
        c_rating=part.c_rating,
        part=index,
        series=series,
        parallel=parallel,
    )


def custom(
    cells: Floats, capacity_ah: Floats, c_rating: Floats, chemistry: int, wh_kg: float | None
) -> Packs:
    """A pack known by its label alone. It weighs what `wh_kg` says, or else what the trend says."""
    nominal_v = NOMINAL_V[chemistry] * cells
    energy_wh = nominal_v * capacity_ah
    ohm = resistance_ohm(cells, capacity_ah, c_rating, chemistry)
    return _broadcast(
        cells=cells,
        chemistry=chemistry,
        capacity_ah=capacity_ah,
        nominal_v=nominal_v,
        resistance_ohm=ohm,
        rating_a=rating_a(cells, capacity_ah, c_rating, ohm),
        mass_kg=energy_wh / (wh_kg or energy_density_wh_kg(energy_wh, c_rating, chemistry)),
        c_rating=c_rating,
    )


def ideal(cells: Floats, voltage_v: Floats, mass_kg: Floats, wh_kg: float) -> Packs:
    """The published method's pack: the test's voltage throughout, and any current."""
    return _broadcast(
        cells=cells,
        chemistry=IDEAL,
        capacity_ah=wh_kg * mass_kg / voltage_v,
        nominal_v=voltage_v,
        resistance_ohm=0.0,
        rating_a=np.inf,
        mass_kg=mass_kg,
        c_rating=np.inf,
    )


def _broadcast(**given: Floats) -> Packs:
    columns = {"part": NONE, "series": 1, "parallel": 1, **given}
    return Packs(**dict(zip(columns, np.broadcast_arrays(*columns.values()), strict=True)))
