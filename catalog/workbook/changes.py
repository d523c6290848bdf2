"""The differences between the stored catalog and one that arrives."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

from catalog.tables import STARTER, Table, Values
from catalog.workbook.records import KEYED_TABLES, Records


@dataclass(frozen=True)
class Change:
    """A new record has no `old`, a deleted one no `new`. `new` has only the columns that were given."""

    table: Table
    key: str
    old: Values | None
    new: Values | None
    place: str = ""

    @property
    def kind(self) -> str:
        return "added" if self.old is None else "deleted" if self.new is None else "changed"

    @property
    def altered(self) -> Values:
        return {name: new for name, new in (self.new or {}).items() if not self.old or self.old[name] != new}

    @property
    def detail(self) -> str:
        if self.old is None:
            return ""
        return "; ".join(
            _point_detail(self.old[name], new)
            if name == "points"
            else f"{name} {shown_value(self.old[name])} → {shown_value(new)}"
            for name, new in self.altered.items()
        )

    def __str__(self) -> str:
        return f"{self.table.name} {self.key}: {self.detail or self.kind}"


def shown_value(value: object) -> str:
    if value is None or value == "":
        return "empty"
    return f"“{value}”" if isinstance(value, str) else str(value).removesuffix(".0")


def _point_detail(old: list[Values], new: list[Values]) -> str:
    gone, come = (Counter(tuple(point.items()) for point in points) for points in (old, new))
    gone, come = gone - come, come - gone
    if gone.total() == come.total() == 1:
        before, after = (dict(next(iter(side))) for side in (gone, come))
        cells = (
            f"{name} {shown_value(was)} → {shown_value(after[name])}"
            for name, was in before.items()
            if was != after[name]
        )
        return f"point at {before['thrust_g']:g} g: {', '.join(cells)}"
    return f"points: {gone.total()} of {len(old)} go, {come.total()} come"


def compare(stored: dict[Table, dict[str, Values]], incoming: Records) -> list[Change]:
    """What to add and to change, referred-to tables first."""
    candidates = (
        Change(table, key, stored[table].get(key), row.values, row.place)
        for table in KEYED_TABLES
        for key, row in incoming.get(table, {}).items()
    )
    return [change for change in candidates if change.altered]


def absent(
    stored: dict[Table, dict[str, Values]], incoming: Records, tables: Iterable[Table]
) -> list[Change]:
    """Deletions of those records of `tables` that do not arrive, referring tables first."""
    return [
        Change(table, key, values, None)
        for table in reversed(KEYED_TABLES)
        if table in tables and table is not STARTER
        for key, values in stored[table].items()
        if key not in incoming[table]
    ]


def tally(changes: Iterable[Change]) -> list[str]:
    """Such as `motors: 2 added, 1 changed`."""
    counts: dict[str, Counter[str]] = {}
    for change in changes:
        counts.setdefault(change.table.name, Counter())[change.kind] += 1
    return [
        f"{name}: {', '.join(f'{n:,} {kind}' for kind, n in kinds.items())}" for name, kinds in counts.items()
    ]
