"""Every safety and fit rule, each defined once.

The search keeps the vehicles that break none, the build check words those that are broken, margins and
the throttle limit read them, and advice counts what each removed.
"""

from functools import cache

import numpy as np

from catalog.propulsion.units import Floats
from designer.sizing.methods import Method
from designer.sizing.rules import fit, flying, safety
from designer.sizing.rules.rule import Rule
from designer.sizing.vehicle import Vehicle

RULES = (*flying.RULES, *safety.RULES, *fit.RULES)


@cache
def rules_of(method: Method) -> tuple[Rule, ...]:
    return tuple(rule for rule in RULES if method.whole_vehicle or rule.in_paper)


def safe_throttle(vehicle: Vehicle, rules: tuple[Rule, ...]) -> Floats:
    """The greatest throttle, in whole per cent and at most 1, at which none of these rules is broken."""
    throttle = 1.0
    for rule in rules:
        if rule.throttle_for:
            throttle = np.fmin(throttle, rule.throttle_for(vehicle, rule.limit(vehicle)))
    return np.maximum(np.floor(100 * throttle + 1e-3), 1) / 100
