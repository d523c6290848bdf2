"""Catalog parts to offer while somebody types a part's name or figures."""

from collections.abc import Sequence
from dataclasses import dataclass

from designer.sizing.parts import BatteryPart, EscPart, FramePart, MotorPart, Part, PropellerPart
from designer.sizing.snapshot import Snapshot

_STOCKS = {
    "motor": "motors",
    "propeller": "propellers",
    "pack": "batteries",
    "esc": "escs",
    "frame": "frames",
}
KINDS = tuple(_STOCKS)
MOST_SUGGESTED = 8
_LONGEST_TEXT = 100


@dataclass(frozen=True)
class Suggestion:
    name: str
    figures: str  # as an owner would type them


def suggested(snapshot: Snapshot, kind: str, text: str) -> list[Suggestion]:
    """The first few parts on offer whose name and figures hold every typed word."""
    words = text[:_LONGEST_TEXT].casefold().split()
    if kind not in _STOCKS or not words:
        return []
    found = [one for one, known in _index(snapshot, kind) if all(word in known for word in words)]
    return found[:MOST_SUGGESTED]


def _index(snapshot: Snapshot, kind: str) -> list[tuple[Suggestion, str]]:
    key = ("suggestions", kind)
    if key not in snapshot.memo:
        parts: Sequence[Part] = getattr(snapshot, _STOCKS[kind])
        offered = (Suggestion(part.name, _figures(part)) for part in parts if not part.retired)
        snapshot.memo[key] = [(one, f"{one.name} {one.figures}".casefold()) for one in offered]
    index: list[tuple[Suggestion, str]] = snapshot.memo[key]
    return index


def _figures(part: Part) -> str:
    if isinstance(part, MotorPart):
        return f"{part.spec.stator or ''} {part.spec.kv:g}kv".strip()
    if isinstance(part, PropellerPart):
        shape = (part.spec.diameter_in, part.spec.pitch_in, part.spec.pitch_in and part.spec.blades)
        return "x".join(f"{figure:g}" for figure in shape if figure)
    if isinstance(part, BatteryPart):
        return f"{part.cells}S {part.capacity_mah:g}mAh {part.chemistry}"
    if isinstance(part, EscPart):
        return f"{part.spec.max_current_a:g}A"
    return f"{part.wheelbase_mm:g}mm" if isinstance(part, FramePart) and part.wheelbase_mm else ""
