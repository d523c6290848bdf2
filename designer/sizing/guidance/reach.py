"""How far the catalog reaches: the longest hover at a payload, and the greatest payload for a time."""

import math
from bisect import bisect_left
from collections.abc import Callable, Sequence
from dataclasses import replace

from designer.sizing.guidance.changes import with_mission
from designer.sizing.requirements import Requirements
from designer.sizing.search import size
from designer.sizing.snapshot import Snapshot

# Answers are round numbers, so that they can be offered as requests.
_MINUTES = (0.5, *range(1, 60), *range(60, 120, 2), *range(120, 601, 10))
_KILOMETRES = (0.1, 0.2, 0.5, *range(1, 40), *range(40, 301, 5))
_KILOGRAMS = (
    0.0,
    *(grams / 1000 for grams in range(1, 10)),
    *(round(n * 10.0**power, 3) for power in range(-3, 2) for n in (*range(10, 30), *range(30, 100, 5))),
)
_PROBE_EVERY = 34  # steps: a factor of ten in payload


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
        lambda kg: succeeds(snapshot, with_payload(needs, kg)),
        needs,
    )


def greatest_distance_km(snapshot: Snapshot, needs: Requirements) -> float | None:
    """Short of the distance that was asked for."""
    return _greatest(
        [km for km in _KILOMETRES if km < needs.setting.mission.distance_km],
        lambda km: succeeds(snapshot, with_mission(needs, distance_km=km)),
        needs,
    )


def greatest_wind_m_s(snapshot: Snapshot, needs: Requirements) -> float | None:
    """Short of the wind that was asked for."""
    return _greatest(
        range(1, math.ceil(needs.setting.mission.wind_m_s)),
        lambda wind: succeeds(snapshot, with_mission(needs, wind_m_s=wind)),
        needs,
    )


def with_payload(needs: Requirements, payload_kg: float) -> Requirements:
    """It cannot drop more than it carries."""
    return with_mission(
        replace(needs, payload_kg=payload_kg), drop_kg=min(needs.setting.mission.drop_kg, payload_kg)
    )


def frontier(snapshot: Snapshot, needs: Requirements, points: int = 6) -> list[tuple[float, float]]:
    """Payloads from nothing to the greatest, each with its longest hover."""
    most_kg = greatest_payload_kg(snapshot, replace(needs, hover_min=1.0))
    if most_kg is None:
        return []
    payloads = sorted({float(f"{most_kg * (step / points) ** 2:.3g}") for step in range(points)} | {most_kg})
    reach = [(kg, longest_hover_min(snapshot, with_payload(needs, kg))) for kg in payloads]
    return [(kg, minutes) for kg, minutes in reach if minutes]


def _greatest(steps: Sequence[float], works: Callable[[float], bool], needs: Requirements) -> float | None:
    if not needs.setting.method.minimums:
        # The paper's method matches within a tolerance, so asking for less can fail too: try each step.
        return next(filter(works, reversed(steps)), None)
    # A class has a least mass too, so the smallest step may fail where a larger one works.
    first = next((at for at in range(0, len(steps), _PROBE_EVERY) if works(steps[at])), None)
    if first is None:
        return None
    return steps[bisect_left(steps, True, lo=first + 1, key=lambda step: not works(step)) - 1]
