"""The figures of builds side by side, from the one table of figures."""

from collections.abc import Callable, Sequence

from designer.figures import COMPARED
from designer.units import figure
from designer.web import wording
from designer.web.rows import DesignRow


def _hover_spread(row: DesignRow) -> str:
    spread = row.design.build.hover_min_range
    return f"expect {figure(spread[0], 2)} to {figure(spread[1], 2)}" if spread else ""


_NOTES: dict[str, Callable[[DesignRow], str]] = {
    "hover_min": _hover_spread,
    "flight_min": lambda row: f"estimated; lands with {row.charge_left} charge",
    "motor_heat": lambda row: "a rule of thumb",
    "price_usd": lambda row: wording.estimated_share(row.estimated_usd),
}


def compared(rows: Sequence[DesignRow]) -> list[tuple[str, list[tuple[str, str]]]]:
    """Each figure's label, with a value and a note for each build. One that no build has is left out."""
    lines = []
    for one in COMPARED:
        values, note = [one.get(row.design.build) for row in rows], _NOTES.get(one.key, lambda row: "")
        if all(value is None for value in values) or (one.key == "flight_min" and rows[0].only_hovers):
            continue
        cells = zip(values, rows, strict=True)
        lines.append((one.label, [(wording.in_unit(v, one.unit, row.units), note(row)) for v, row in cells]))
    return lines
