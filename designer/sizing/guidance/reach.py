"""How far the catalog reaches: the longest hover at a payload, and the greatest payload for a time."""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from dataclasses import replace

from designer.sizing.requirements import Requirements
from designer.sizing.search import size
from designer.sizing.snapshot import Snapshot

# Answers are round numbers, so that they can be offered as requests.
_MINUTES = (0.5, *range(1, 60), *range(60, 120, 2), *range(120, 601, 10))
_KILOGRAMS = (
    0.0,
    *(grams / 1000 for grams in range(1, 10)),
    *(round(n * 10.0**power, 3) for power in range(-3, 2) for n in (*range(10, 30), *range(30, 100, 5))),
)


def succeeds(snapshot: Snapshot, needs: Requirements) -> bool:
    return len(size(snapshot, needs)) > 0


def longest_hover_min(snapshot: Snapshot, needs: Requirements, below: float = float("inf")) -> float | None:
    return _greatest(
        [minutes for minutes in _MINUTES if minutes < below],
        lambda minutes: succeeds(snapshot, replace(needs, hover_min=minutes)),
        needs,
    )


def greatest_payload_kg(snapshot: Snapshot, needs: Requirements, below: float = float("inf")) -> float | None:
    return _greatest(
        [kg for kg in _KILOGRAMS if kg < below],
        lambda kg: succeeds(snapshot, replace(needs, payload_kg=kg)),
        needs,
    )


def frontier(snapshot: Snapshot, needs: Requirements, points: int = 6) -> list[tuple[float, float]]:
    """Payloads from nothing to the greatest, each with its longest hover."""
    most_kg = greatest_payload_kg(snapshot, replace(needs, hover_min=1.0))
    if most_kg is None:
        return []
    payloads = sorted({float(f"{most_kg * (step / points) ** 2:.3g}") for step in range(points)} | {most_kg})
    reach = [(kg, longest_hover_min(snapshot, replace(needs, payload_kg=kg))) for kg in payloads]
    return [(kg, minutes) for kg, minutes in reach if minutes]


def _greatest(steps: Sequence[float], works: Callable[[float], bool], needs: Requirements) -> float | None:
    if needs.setting.published:
        # The paper's method matches within a tolerance, so asking for less can fail too: try each step.
        return next(filter(works, reversed(steps)), None)
    if not steps or not works(steps[0]):
        return None
    return steps[bisect_left(steps, True, lo=1, key=lambda step: not works(step)) - 1]
