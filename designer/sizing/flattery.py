"""Bench tests that look better than their peers. See "Flattering tests" in docs/practical-method.md."""

from dataclasses import dataclass

import numpy as np

from catalog.propulsion.air import ideal_power_w
from catalog.propulsion.rotor import Rotor
from catalog.propulsion.units import Array, Floats

_SIMILAR_SIZE = 1.25  # propellers within this factor in diameter count as one size
_FEWEST_PEERS = 8
_HONEST_LEAD = 1.06  # a good motor and propeller may be this far above their peers' median
NOTABLE_LEAD = 0.15  # from here on a build says that its test may flatter
# How much of a lead beyond that is doubted, by the trust in the test's source. Assumed.
DOUBT = {"high": 0.5, "medium": 0.75, "low": 1.0}


def efficiency(rotor: Rotor) -> Floats:
    """Momentum theory's power over the electrical power, at half thrust."""
    thrust_n, density = rotor.thrust_n / 2, rotor.air_density
    return ideal_power_w(thrust_n, rotor.diameter_m, density) / rotor.power_w(thrust_n, density)


@dataclass(frozen=True)
class EfficiencyTrend:
    """The median efficiency of the tests of each propeller size that has enough of them."""

    diameters_m: tuple[float, ...] = ()
    medians: tuple[float, ...] = ()

    @classmethod
    def of(cls, tested: Rotor) -> "EfficiencyTrend":
        found, points = efficiency(tested), []
        for diameter_m in np.unique(tested.diameter_m).tolist():
            peers: Array = found[np.abs(np.log(tested.diameter_m / diameter_m)) <= np.log(_SIMILAR_SIZE)]
            if len(peers) >= _FEWEST_PEERS:
                points.append((diameter_m, float(np.median(peers))))
        return cls(*zip(*points, strict=True))

    def lead(self, rotor: Rotor) -> Floats:
        """The share by which a rotor is more efficient than its peers."""
        if not self.medians:
            return 0.0 * rotor.thrust_n
        return efficiency(rotor) / np.interp(rotor.diameter_m, self.diameters_m, self.medians) - 1


def doubtful_lead(lead: Floats) -> Floats:
    return np.maximum((1 + lead) / _HONEST_LEAD - 1, 0.0)
