"""Bench tests that look better than their peers. See "Flattering tests" in docs/practical-method.md."""

from dataclasses import dataclass

import numpy as np

from catalog.propulsion.air import ideal_power_w
from catalog.propulsion.rotor import Rotor
from catalog.propulsion.units import Array, Floats

_SIMILAR_SIZE = 1.25  # propellers within this factor in diameter count as one size
_FEWEST_PEERS = 8
_THRUST_SHARES = (0.5, 0.25)  # where a camera drone hovers, and where an FPV craft does
_HONEST_LEAD = 1.06  # a good motor and propeller may be this far above their peers' median
NOTABLE_LEAD = 0.15  # from here on a build says that its test may flatter
# How much of a lead beyond that is doubted, by the trust in the test's source. Assumed.
DOUBT = {"high": 0.5, "medium": 0.75, "low": 1.0}


def efficiency(rotor: Rotor, share: float) -> Floats:
    """Momentum theory's power over the electrical power, at this share of full thrust."""
    thrust_n, density = rotor.thrust_n * share, rotor.air_density
    return ideal_power_w(thrust_n, rotor.diameter_m, density) / rotor.power_w(thrust_n, density)


@dataclass(frozen=True)
class EfficiencyTrend:
    """The median efficiency of the tests of each propeller size that has enough of them."""

    diameters_m: tuple[float, ...] = ()
    medians: tuple[tuple[float, ...], ...] = ()  # for each of the shares of thrust, by size

    @classmethod
    def of(cls, tested: Rotor) -> "EfficiencyTrend":
        found = np.array([efficiency(tested, share) for share in _THRUST_SHARES])
        sizes_m, medians = [], []
        for diameter_m in np.unique(tested.diameter_m).tolist():
            peers: Array = found[:, np.abs(np.log(tested.diameter_m / diameter_m)) <= np.log(_SIMILAR_SIZE)]
            if peers.shape[1] >= _FEWEST_PEERS:
                sizes_m.append(diameter_m)
                medians.append(np.median(peers, axis=1).tolist())
        return cls(tuple(sizes_m), tuple(zip(*medians, strict=True)))

    def lead(self, rotor: Rotor) -> Floats:
        """The share by which a rotor is more efficient than its peers, where that is greatest."""
        if not self.medians:
            return 0.0 * rotor.thrust_n
        leads = [
            efficiency(rotor, share) / np.interp(rotor.diameter_m, self.diameters_m, medians) - 1
            for share, medians in zip(_THRUST_SHARES, self.medians, strict=True)
        ]
        return np.maximum.reduce(leads)


def doubtful_lead(lead: Floats) -> Floats:
    return np.maximum((1 + lead) / _HONEST_LEAD - 1, 0.0)
