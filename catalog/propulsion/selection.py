"""Which of one motor's combinations is best."""

from catalog.propulsion.units import Array

Weights = tuple[float, float, float]
EQUAL_WEIGHTS: Weights = (1.0, 1.0, 1.0)


def score(thrust_n: Array, power_w: Array, mass_kg: Array, weights: Weights = EQUAL_WEIGHTS) -> Array:
    """Thrust plus efficiency minus mass, each against the greatest among the given. Higher is better."""
    efficiency = thrust_n / power_w
    for_thrust, for_efficiency, for_mass = weights
    return (
        for_thrust * thrust_n / thrust_n.max()
        + for_efficiency * efficiency / efficiency.max()
        - for_mass * mass_kg / mass_kg.max()
    )
