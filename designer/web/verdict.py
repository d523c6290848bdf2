"""Scores, explained."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from catalog.models import Combination
from catalog.propulsion.selection import EQUAL_WEIGHTS
from catalog.propulsion.units import gram_force
from designer.sizing.requirements import Terms
from designer.sizing.search import Design, Results
from designer.sizing.selection.ranking import TERMS
from designer.units import Units, figure

_RIVALS = 7
_NOTICEABLE = 0.03
# How to say that a design has less, or more, of each of the ranking's figures.
_WORDS = Terms(
    frame_diameter_m=("is {} smaller", "is {} larger"),
    takeoff_mass_kg=("is {} lighter", "is {} heavier"),
    mismatch=("matches the request more closely", "matches the request less closely"),
    power_w_per_n=("needs {} less power for its weight", "needs {} more power for its weight"),
    voltage_v=("runs on a {} lower voltage", "runs on a {} higher voltage"),
    capacity_mah=("needs {} less battery capacity", "needs {} more battery capacity"),
    motor_load=("loads its motors {} less", "loads its motors {} more"),
    price_usd=("costs about {} less", "costs about {} more"),
)


def why_it_won(found: Results, best: Design) -> str:
    """The figures in which it gains and loses the most score against the next few."""
    rivals = found.ranking.figures[1 : 1 + _RIVALS]
    if not len(rivals):
        return "It is the only build that meets the request."
    scale, usual = found.ranking.scale, np.median(rivals, axis=0)
    change = np.array(best.figures) / np.maximum(usual, 1e-9) - 1
    loss = np.array(scale.weights) * (np.array(best.figures) - usual) / scale.typical
    terms = [
        term for term in np.argsort(loss) if loss[term] and usual[term] and abs(change[term]) >= _NOTICEABLE
    ]
    phrases = [(loss[t] > 0, _WORDS[t][int(loss[t] > 0)].format(f"{abs(change[t]):.0%}")) for t in terms]
    gains, losses = [text for worse, text in phrases if not worse], [text for worse, text in phrases if worse]
    if not gains:
        return "It is a near tie: this one wins on the sum of small differences and on its evidence."
    price = f" In return it {losses[-1]}." if losses else ""
    return f"Against the typical runner-up it {' and '.join(gains[:2])}.{price}"


@dataclass(frozen=True)
class Term:
    name: str
    value: str
    typical: str
    weight: float
    score: float


@dataclass(frozen=True)
class ScoreSheet:
    terms: list[Term]
    handicap: float
    origin: str


def score_sheet(found: Results, design: Design, units: Units) -> ScoreSheet:
    scale = found.ranking.scale

    def words(value: float, unit: str) -> str:
        if unit in ("m", "kg"):
            return units.length(value) if unit == "m" else units.mass(value)
        return f"{value:.0%}" if unit == "share" else f"{figure(value)} {unit}"

    terms = [
        Term(name, words(value, unit), words(typical, unit), weight, weight * value / typical)
        for (name, unit), value, typical, weight in zip(
            TERMS, design.figures, scale.typical, scale.weights, strict=True
        )
        if weight or (name, unit) != TERMS.price_usd
    ]
    return ScoreSheet(terms, design.score - sum(term.score for term in terms), scale.origin)


@dataclass(frozen=True)
class Contender:
    """One of a motor's tested combinations. Shares are of the greatest among them."""

    combination: Combination
    efficiency_g_per_w: float
    thrust_share: float
    efficiency_share: float
    mass_share: float


@dataclass(frozen=True)
class MotorChoice:
    contenders: list[Contender]
    weights: Sequence[float]

    @property
    def weighted(self) -> bool:
        return tuple(self.weights) != EQUAL_WEIGHTS


def compare_combinations(combinations: Sequence[Combination], weights: Sequence[float] | None) -> MotorChoice:
    figures = np.array(
        [
            (c.thrust_n, gram_force(c.thrust_n) / (c.test_voltage_v * c.current_a), c.mass_kg)
            for c in combinations
        ]
    ).reshape(-1, 3)
    shares = (figures / figures.max(axis=0, initial=0)).tolist()
    contenders = [Contender(c, float(figures[i, 1]), *shares[i]) for i, c in enumerate(combinations)]
    return MotorChoice(contenders, weights or EQUAL_WEIGHTS)
