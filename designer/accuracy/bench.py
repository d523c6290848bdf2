"""The estimator against bench tests that it did not see."""

from dataclasses import dataclass

from catalog.models import CatalogState
from catalog.propulsion.estimation.cross_validation import Comparison

_SETTINGS = {
    "known_parts": "motor and propeller each known from other tests",
    "unseen_pair": "the same, with the pair's other voltages left out too",
    "datasheet_motor": "motor known from its datasheet only",
    "stator_motor": "only stator, Kv and propeller size known",
}
_QUANTITIES = {
    "thrust_n": "Full-throttle thrust",
    "current_a": "Full-throttle current",
    "half_thrust_power_w": "Power at half thrust",
}


@dataclass(frozen=True)
class BenchRow:
    setting: str
    quantity: str
    comparison: Comparison

    @property
    def label(self) -> str:
        return f"{_QUANTITIES[self.quantity]}; {_SETTINGS[self.setting]}"

    @property
    def tests(self) -> int:
        return len(self.comparison.slugs)

    @property
    def errors(self) -> dict[str, float | None]:
        comparison = self.comparison
        return {
            "median_error": comparison.error(50),
            "p90_error": comparison.error(90),
            "published_median_error": comparison.textbook_error(50),
            "published_p90_error": comparison.textbook_error(90),
        }


def bench_accuracy() -> list[BenchRow]:
    """As the last rebuild measured it."""
    stored = CatalogState.objects.values_list("validation", flat=True).first() or {}
    return [
        BenchRow(setting, quantity, Comparison(**stored[setting][quantity]))
        for setting in _SETTINGS
        for quantity in _QUANTITIES
        if stored.get(setting) and stored[setting][quantity]["slugs"]
    ]
