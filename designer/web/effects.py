"""A figure after a change to a build, beside how much the change moves it."""

from collections.abc import Callable
from dataclasses import dataclass

from designer.units import Units

_SPACE = "\N{NO-BREAK SPACE}"


@dataclass(frozen=True)
class Effect:
    """`change` is empty where it is too small to show, or there is nothing to compare with."""

    value: str
    change: str = ""
    better: bool = False


def on_time(after_min: float, before_min: float | None) -> Effect:
    return _effect(after_min, before_min, lambda minutes: f"{minutes:.1f}{_SPACE}min", 0.05, more=True)


def on_mass(after_kg: float, before_kg: float, units: Units) -> Effect:
    return _effect(after_kg, before_kg, units.mass, 0.001 * before_kg, more=False)


def on_price(after_usd: float, before_usd: float) -> Effect:
    return _effect(after_usd, before_usd, lambda usd: f"${usd:,.0f}", 0.5, more=False)


def on_thrust(after: float, before: float | None) -> Effect:
    return _effect(after, before, lambda times: f"{times:.1f}×", 0.05, more=True)


def _effect(
    after: float, before: float | None, words: Callable[[float], str], least: float, *, more: bool
) -> Effect:
    """`more` says whether more of the figure is better."""
    if before is None or abs(after - before) <= least:
        return Effect(words(after))
    grows = after > before
    return Effect(words(after), f"{'+' if grows else '−'}{words(abs(after - before))}", grows == more)
