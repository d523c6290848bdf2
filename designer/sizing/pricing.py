"""What a part costs: its listed price, or else an estimate. See "Price" in docs/practical-method.md."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from catalog.propulsion.limits import propeller_mass_g
from catalog.propulsion.units import NOMINAL_CELL_V, Array, Floats
from designer.sizing.parts import (
    UNSTATED_CELLS,
    BatteryPart,
    EquipmentPart,
    EscPart,
    FramePart,
    MotorPart,
    Part,
    PropellerPart,
)

# A price from before this year is evidence for an estimate, not a listed price.
OLDEST_LISTED_YEAR = 2020
_PRICES_OF_YEAR = 2026
_YEARLY_RISE = 1.03  # assumed
# In choosing between parts an estimate counts as this much dearer, so that a listed price wins a near tie.
_WARINESS = 1.25
# The spread of log price that each cause explains: the maker, what is special about a size, and chance.
_MAKER_SPREAD, _SIZE_SPREAD, _NOISE = 0.45, 0.25, 0.22
_MAKER_REACH, _SIZE_REACH = 2.0, 1.0  # in log size
_MOST_EXAMPLES = 400
_LOG_SIZES = np.linspace(-4, 12, 129)
# Assumed, for a kind of which the catalog has no price at all: US$ at a size of 1, and the power of size.
_WITHOUT_EXAMPLES = {
    "motor": (4.0, 0.6),
    "propeller": (0.5, 0.9),
    "ESC": (1.0, 0.65),
    "pack": (2.5, 0.85),
    "frame": (0.03, 1.4),
}
_OTHER_KINDS = (15.0, 0.5)
_CHEAPEST_SHARE = 0.25  # no estimate is under this share of the lowest known price of its kind
_CELL_QUANTILE = 0.05  # a loose cell costs as little for its energy as the cheapest packs do


@dataclass(frozen=True)
class Quote:
    """One piece's price. Exactly one of the two is set; an owned part is listed at nothing."""

    listed_usd: float | None = None
    estimated_usd: float | None = None

    @property
    def usd(self) -> float:
        return self.listed_usd or self.estimated_usd or 0.0

    @property
    def wary_usd(self) -> float:
        return wary_usd(self.usd, self.estimated_usd or 0.0)


def wary_usd(price_usd: Floats, estimated_usd: Floats) -> Floats:
    """A price for choosing between parts, of which `estimated_usd` is an estimate."""
    return price_usd + (_WARINESS - 1) * estimated_usd


def worth_usd_per_kg(takeoff_kg: Floats) -> Floats:
    """What a builder would pay to save mass on a vehicle of this size. Assumed: about what it costs a kg."""
    return 400 * takeoff_kg**-0.55


class PriceModel:
    """Log price against log size for one kind of part, by Gaussian-process regression.

    It is a straight trend, bent towards the priced parts of about that size, and most of all towards
    those of the same maker.
    """

    def __init__(self, kind: str, examples: Sequence[tuple[float, str, float]]) -> None:
        """Each example is a size, a maker and a price."""
        examples = examples[:: len(examples) // _MOST_EXAMPLES + 1]
        self._prior_usd, self._prior_power = _WITHOUT_EXAMPLES.get(kind, _OTHER_KINDS)
        self._log_size = np.log([size for size, _, _ in examples])
        self._maker = np.array([maker for _, maker, _ in examples], str)
        self._middle = float(self._log_size.mean()) if examples else 0.0
        self._least_usd = _CHEAPEST_SHARE * min((usd for _, _, usd in examples), default=0.1)
        above_prior = np.log([usd for _, _, usd in examples]) - self._prior(self._log_size)
        likeness = self._likeness(self._log_size[:, None], self._maker[:, None])
        self._inverse = np.linalg.inv(likeness + _NOISE**2 * np.eye(len(examples)))
        self._weights = self._inverse @ above_prior
        self._curves: dict[str, Array] = {}

    def __call__(self, size: Floats, maker: str = "") -> Floats:
        """To the cent."""
        maker = maker if maker in self._maker else ""
        if maker not in self._curves:
            learnt = self._likeness(_LOG_SIZES[:, None], maker) @ self._weights
            self._curves[maker] = self._prior(_LOG_SIZES) + learnt
        usd = np.exp(np.interp(np.log(np.maximum(size, 1e-6)), _LOG_SIZES, self._curves[maker]))
        return np.round(np.maximum(usd, self._least_usd), 2)

    def left_out_errors(self) -> Array:
        """Each example's relative error, when it is estimated from the others."""
        return np.abs(np.expm1(-self._weights / np.diag(self._inverse)))

    def _prior(self, log_size: Array) -> Array:
        return math.log(self._prior_usd) + self._prior_power * log_size

    def _likeness(self, log_size: Array, maker: Array | str) -> Array:
        apart = (log_size - self._log_size) ** 2 / 2
        trend = 1 + 0.1 * (log_size - self._middle) * (self._log_size - self._middle)
        by_maker = _MAKER_SPREAD**2 * (maker == self._maker) * np.exp(-apart / _MAKER_REACH**2)
        return trend + by_maker + _SIZE_SPREAD**2 * np.exp(-apart / _SIZE_REACH**2)


class PriceGuide:
    """The price of any part, from the catalog's priced ones."""

    def __init__(self, parts: Iterable[Part] = ()) -> None:
        self._examples: dict[str, list[tuple[float, str, float]]] = defaultdict(list)
        for part in parts:
            if part.price_usd:
                kind, size = _kind_and_size(part)
                self._examples[kind].append((size, part.manufacturer, _today_usd(part)))
        self._models: dict[str, PriceModel] = {}

    def model(self, kind: str) -> PriceModel:
        if kind not in self._models:
            self._models[kind] = PriceModel(kind, self._examples.get(kind, ()))
        return self._models[kind]

    def quote(self, part: Part) -> Quote:
        if part.owned:
            return Quote(listed_usd=0.0)
        if part.price_usd and is_listed(part):
            return Quote(listed_usd=part.price_usd)
        if part.price_usd:
            return Quote(estimated_usd=round(_today_usd(part), 2))
        kind, size = _kind_and_size(part)
        if kind == "cell" and kind not in self._examples and (packs := self._examples.get("pack")):
            usd_per_wh = np.quantile([usd / wh for wh, _, usd in packs], _CELL_QUANTILE)
            return Quote(estimated_usd=round(float(usd_per_wh * size), 2))
        return Quote(estimated_usd=float(self.model(kind)(size, part.manufacturer)))

    def left_out_errors(self) -> dict[str, Array]:
        """By kind of part; the kinds of equipment count as one."""
        errors = defaultdict(list)
        for kind in self._examples:
            errors[kind if kind in _WITHOUT_EXAMPLES else "equipment"].append(
                self.model(kind).left_out_errors()
            )
        return {kind: np.concatenate(found) for kind, found in errors.items()}


def is_listed(part: Part) -> bool:
    return bool(part.price_usd) and (part.price_year or _PRICES_OF_YEAR) >= OLDEST_LISTED_YEAR


def _today_usd(part: Part) -> float:
    years = 0 if is_listed(part) else _PRICES_OF_YEAR - (part.price_year or _PRICES_OF_YEAR)
    return (part.price_usd or 0.0) * _YEARLY_RISE**years


def _kind_and_size(part: Part) -> tuple[str, float]:
    """The size is the figure that a kind's price follows: grams, power, watt-hours or millimetres."""
    match part:
        case MotorPart():
            return "motor", part.spec.mass_g or 50.0
        case PropellerPart():
            return "propeller", propeller_mass_g(part.spec)
        case EscPart():
            cells = 6 if part.spec.max_cells == UNSTATED_CELLS else part.spec.max_cells
            return "ESC", part.spec.max_current_a * cells * part.spec.channels
        case BatteryPart():
            return (
                "cell" if part.loose_cell else "pack",
                part.cells * part.capacity_mah * NOMINAL_CELL_V / 1000,
            )
        case FramePart():
            return "frame", part.wheelbase_mm or 45 * (part.max_prop_in or 5)
        case EquipmentPart():
            return part.kind, part.mass_g
    raise TypeError(f"There is no price model for {part.name}.")
