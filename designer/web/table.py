"""The sortable table of builds: its columns under each method, and their cells."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from html import escape

from django.utils.safestring import SafeString

from designer.figures import FIGURES
from designer.sizing.requirements import Requirements
from designer.units import figure
from designer.web import wording
from designer.web.rows import DesignRow

_SORTABLE = {one.key: one for one in FIGURES if one.sortable}


@dataclass(frozen=True)
class Column:
    """`sort` is a key of `SORTS`, with a minus where people want the greatest first, or else empty."""

    label: str
    sort: str
    text: Callable[[DesignRow], str]
    note: Callable[[DesignRow], str] | None = None


def _figure(label: str, sort: str, unit: str = "", note: Callable[[DesignRow], str] | None = None) -> Column:
    """It shows the very figure that it sorts by."""
    one = _SORTABLE[sort.removeprefix("-")]
    return Column(
        label, sort, lambda row: wording.in_unit(one.get(row.design.build), unit or one.unit, row.units), note
    )


_MASS = _figure("Mass", "takeoff_mass_kg")
_HOVER = _figure("Hover", "-hover_min")
_FRAME = _figure("Frame", "frame_diameter_mm")
_THRUST = _figure("Thrust", "-thrust_to_weight")
_TOTAL = Column(
    "Total",
    "price_usd",
    lambda row: wording.dollars(row.total_usd),
    lambda row: f"{wording.dollars(max(row.estimated_usd, 1))} est." if row.estimated_usd else "",
)
_SCORE = Column("Score", "score", lambda row: f"{row.design.score:.2f}")
_HOVERING = (_HOVER, _MASS, _TOTAL, _THRUST, _FRAME, _SCORE)
_FLYING = (
    _figure("Flight", "-flight_min"),
    Column("Charge left", "", lambda row: row.charge_left),
    *_HOVERING,
)
_PUBLISHED = (
    *(_MASS, _HOVER, _figure("Payload", "-payload_kg", "mass")),
    _figure(
        "Thrust", "-thrust_to_weight", note=lambda row: f"ratio {row.design.build.flight.thrust_ratio:.2f}"
    ),
    _figure("Voltage", "voltage_v", "V"),
    _figure("Capacity", "capacity_mah", "mAh"),
    Column("Current", "max_current_a", lambda row: f"{figure(row.design.build.needed_pack_current_a, 2)} A"),
    *(_FRAME, _TOTAL, _SCORE),
)
_OTHER_SORTS = {"motor": "motor", "propeller": "propeller", "ESC": "esc", "efficiency": "-efficiency_g_per_w"}


@dataclass(frozen=True)
class Heading:
    """`order` is that of the table, if it is sorted by this. `url` is empty where it cannot be."""

    label: str
    url: str
    order: str


@dataclass(frozen=True)
class Table:
    """`alike` has the label and value of each column that is left out for being the same in every row."""

    columns: list[Heading]
    other_sorts: list[Heading]
    lines: list[tuple[DesignRow, SafeString]]
    alike: list[tuple[str, str]]


def table_of(rows: Sequence[DesignRow], needs: Requirements, sort: str, unsorted_url: str) -> Table:
    flying = _HOVERING if wording.only_hovers(needs) else _FLYING
    columns = flying if needs.setting.method.whole_vehicle else _PUBLISHED
    texts = {column: [column.text(row) for row in rows] for column in columns}
    kept = [column for column in columns if len(set(texts[column])) > 1 or len(rows) == 1]
    return Table(
        [_heading(column.label, column.sort, sort, unsorted_url) for column in kept],
        [_heading(label, first, sort, unsorted_url) for label, first in _OTHER_SORTS.items()],
        [
            (row, SafeString("".join(_cell(column, texts[column][at], row) for column in kept)))
            for at, row in enumerate(rows)
        ],
        [(column.label, texts[column][0]) for column in columns if column not in kept],
    )


def _cell(column: Column, text: str, row: DesignRow) -> str:
    """Written here, because a template is slow over the table's many cells."""
    note = f"<small>{escape(words)}</small>" if column.note and (words := column.note(row)) else ""
    return f'<td data-label="{column.label}">{escape(text)}{note}</td>'


def _heading(label: str, first: str, sort: str, unsorted_url: str) -> Heading:
    key, descending = first.removeprefix("-"), sort.startswith("-")
    if key != sort.removeprefix("-"):
        return Heading(label, first and f"{unsorted_url}&sort={first}", "")
    reverse = key if descending else f"-{key}"
    return Heading(label, f"{unsorted_url}&sort={reverse}", "descending" if descending else "ascending")
