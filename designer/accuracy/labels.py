"""How well a motor is known from its stator and Kv alone, against the targets set for that."""

from catalog.models import CatalogState
from catalog.propulsion.estimation.cross_validation import Comparison
from catalog.propulsion.estimation.rating_check import LimitCheck
from designer.accuracy.reports import Result

THRUST_ERROR_TARGET = 0.10
THRUST_BIAS_TARGET = 0.05
LIMIT_ABOVE_TARGET = 0.25


def label_accuracy() -> list[Result]:
    """As the last rebuild measured it. Empty after a rebuild that did not."""
    stored = CatalogState.objects.values_list("validation", flat=True).first() or {}
    figures = []
    if stored.get("stator_motor"):
        thrust = Comparison(**stored["stator_motor"]["thrust_n"])
        for name, words, value, target in (
            ("thrust_error", "median error", thrust.error(), THRUST_ERROR_TARGET),
            ("thrust_bias", "bias", thrust.bias(), THRUST_BIAS_TARGET),
        ):
            if value is not None:
                label = f"Full-throttle thrust from stator, Kv and propeller size: {words}"
                figures.append(Result(name, label, len(thrust.slugs), value, target))
    for name, motors, limit in (
        ("plain_limits", "plain motors, rated for 180 s", LIMIT_ABOVE_TARGET),
        ("peak_limits", "motors rated for a peak or no stated time", None),
    ):
        if stored.get(name) and (check := LimitCheck(**stored[name])).slugs:
            label = f"Guessed current limit above the true rating: {motors}"
            figures.append(
                Result(name, label, len(check.slugs), check.figures["cautious_above_share"], limit)
            )
    return figures
