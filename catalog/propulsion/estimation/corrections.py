"""What bench tests add to the priors: for each constant, a factor from trends, the maker and the part."""

from dataclasses import dataclass, field, replace

import numpy as np

from catalog.propulsion.estimation.priors import Constants, Priors
from catalog.propulsion.units import Array


@dataclass(frozen=True)
class Spread:
    """How far a constant's logarithm is expected to stray from its prior, at each level."""

    trend: float
    maker: float
    part: float


MOTOR_SPREADS = {
    "true_kv": Spread(0.03, 0.02, 0.035),
    "resistance_ohm": Spread(0.5, 0.15, 0.25),
    "commutation_ohm_per_v": Spread(0.5, 0.2, 0.3),
    "idle_a_per_root_v": Spread(0.5, 0.0, 0.35),
    "heat_share": Spread(0.3, 0.15, 0.2),
    "switching_share": Spread(0.5, 0.0, 0.5),
    "power_gain": Spread(0.02, 0.03, 0.04),
}
PROPELLER_SPREADS = {"ct": Spread(0.25, 0.08, 0.1), "figure_of_merit": Spread(0.2, 0.04, 0.06)}


@dataclass(frozen=True)
class Corrections:
    """Logarithms of factors. Every list holds one number per constant, in the order of `names`."""

    names: list[str]
    trends: list[list[float]] = field(default_factory=list)  # one list per feature
    makers: dict[str, list[float]] = field(default_factory=dict)
    parts: dict[str, list[float]] = field(default_factory=dict)

    def apply(self, priors: Priors[Constants]) -> Constants:
        nothing = [0.0] * len(self.names)
        logs = np.array([self.makers.get(maker, nothing) for maker in priors.makers])
        logs = (logs + [self.parts.get(slug, nothing) for slug in priors.slugs]).reshape(-1, len(nothing))
        if self.trends:
            logs = logs + priors.features @ np.array(self.trends)
        return scaled(priors.constants, self.names, logs)


def scaled(constants: Constants, names: list[str], logs: Array) -> Constants:
    factors = np.exp(logs)
    return replace(
        constants, **{name: getattr(constants, name) * factors[:, i] for i, name in enumerate(names)}
    )
