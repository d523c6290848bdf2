"""Several tests in the same rows, each in columns of its own."""

from bisect import bisect_left
from collections import defaultdict
from dataclasses import asdict, replace

from catalog.readers.headers import makes_a_test, qualifier, recognise
from catalog.readers.labels import Caption, Captions
from catalog.readers.numbers import is_blank
from catalog.readers.records import Notice
from catalog.readers.tables import Column, Table

# What one column may give for all the tables. A speed or a torque is always one rotor's.
_SHAREABLE = ("throttle", "voltage", "time", "cells", "kv", "maker", "motor", "density")


def split_side_by_side(table: Table, notices: list[Notice]) -> list[Table]:
    """A table for each set of columns that has a thrust and a current or power of its own."""
    # A table that the user said to ignore still has its place, and its label.
    headed = [_as_headed(column) for column in table.columns]
    if sum(column.sense.meaning == "thrust" for column in headed) < 2:
        return [table]
    tagged = _by_qualifier(headed)
    groups = [[table.columns[c.position - 1] for c in group] for group in tagged or _by_position(headed)]
    if len(groups) < 2 or not any(map(_is_test, groups)):
        return [table]
    labels = [_labels(table, groups, number, bool(tagged)) for number in range(len(groups))]
    shared = _shared(headed, groups, labels)
    shared = [c for c in shared if c.sense == table.columns[c.position - 1].sense]
    message = f"{table.where}: {len(groups)} tables stand side by side, and were read as separate tests."
    if shared:
        message += f" Each has {', '.join(map(str, shared))}."
    notices.append(Notice("side_by_side", message))
    tables = []
    for number, group in enumerate(groups):
        own = {column.sense.meaning for column in group}
        columns = group + [column for column in shared if column.sense.meaning not in own]
        captions = {row: _caption(above, labels, number, row) for row, above in table.captions.items()}
        if _is_test(group):
            tables.append(_part(table, columns, group, captions))
    loose = [c for c in table.columns if not any(c in part for part in (shared, *groups)) and _is_filled(c)]
    if loose:
        message = f"{table.where}: it is not clear which table has {', '.join(map(str, loose))}. Left out."
        notices.append(Notice("column_unused", message))
    return [part for part in tables if part.row_numbers] or [table]


def _as_headed(column: Column) -> Column:
    ignored = column.is_answered and column.sense.meaning == "ignore"
    return replace(column, sense=recognise(column.header)) if ignored else column


def _is_test(columns: list[Column]) -> bool:
    return makes_a_test(column.sense.meaning for column in columns)


def _is_filled(column: Column) -> bool:
    return not all(map(is_blank, column.samples))


def _by_qualifier(columns: list[Column]) -> list[list[Column]]:
    """Headers such as "Thrust 10x4.5" and "Current 10x4.5" belong together, wherever they stand."""
    groups = defaultdict(list)
    for column in columns:
        groups[qualifier(column.header).casefold()].append(column)
    tests = [group for group in groups.values() if _is_test(group)]
    thrusts = sum(column.sense.meaning == "thrust" for column in columns)
    return tests if len(tests) == thrusts and not _is_test(groups[""]) else []


def _by_position(columns: list[Column]) -> list[list[Column]]:
    """A complete table ends where one of its headers comes again, or at an empty column before that."""
    groups: list[list[Column]] = [[]]
    seen = set()
    for column in columns:
        group, key = groups[-1], (column.sense.meaning, column.sense.unit)
        if not _is_test(group):
            seen.add(key)
        elif key in seen and column.sense.meaning not in (None, "ignore"):
            gaps = (i for i, c in enumerate(group) if not c.header and _is_test(group[:i]))
            end = next(gaps, len(group))
            groups[-1:] = group[:end], group[end:]
            seen = {key, *((c.sense.meaning, c.sense.unit) for c in group[end:])}
        groups[-1].append(column)
    # A thrust with no current of its own leaves the whole layout in doubt.
    return groups if _is_test(groups[-1]) else []


def _labels(table: Table, groups: list[list[Column]], number: int, tagged: bool) -> dict[int, Caption]:
    """What the text over one table's own columns says, from each row that has text above it."""
    group, captions, found = groups[number], Captions(), {}
    for row, notes in table.notes.items():
        # Spaces do not show which column a word stands over.
        for note in notes if table.separator not in (" ", "  ") else ():
            if any(note[groups[1][0].position - 1 :]):
                captions.read([note[c.position - 1] for c in group if c.position <= len(note)])
        if tagged:
            captions.read([qualifier(group[0].header)])
        found[row] = captions.use()
    return found


def _shared(
    columns: list[Column], groups: list[list[Column]], labels: list[dict[int, Caption]]
) -> list[Column]:
    """Columns given once: those of no table, those that lead the first, and the only throttle."""
    first, second = ([columns[column.position - 1] for column in group] for group in groups[:2])
    repeated = {column.sense.meaning for column in second} - {None, "ignore"}
    start = min(column.position for column in first if column.sense.meaning in repeated)
    throttles = [column for column in columns if column.sense.meaning == "throttle"]
    own_supply = any(caption.voltage_v or caption.cells for label in labels[1:] for caption in label.values())
    return [
        column
        for column in columns
        if column.sense.meaning in _SHAREABLE
        and not (own_supply and column.sense.meaning in ("voltage", "cells"))
        and (column.position < start or throttles == [column] or not any(column in group for group in groups))
    ]


def _caption(above: Caption, labels: list[dict[int, Caption]], number: int, row: int) -> Caption:
    """A fact that any table's label states is each table's own. Others come from the text above them all.

    Tables side by side mostly differ in their propeller, so it is common only if they differ in more.
    """
    stated = {key for label in labels for key, value in asdict(label[row]).items() if value is not None}
    if "motor" in stated:
        stated.add("kv")
    if stated & {"voltage_v", "cells"}:
        stated |= {"voltage_v", "cells"}
    return replace(above, **{key: getattr(labels[number][row], key) for key in stated or {"propeller"}})


def _part(table: Table, columns: list[Column], own: list[Column], captions: dict[int, Caption]) -> Table:
    """One of the tables, without the rows that only a longer neighbour fills."""
    needed = [column.cells for column in own if column.sense.meaning in ("thrust", "current", "power")]
    kept = [row for row, cells in enumerate(zip(*needed, strict=True)) if not all(map(is_blank, cells))]
    return replace(
        table,
        columns=[
            replace(column, cells=[column.cells[row] for row in kept] if column.cells else [])
            for column in sorted(columns, key=lambda column: column.position)
        ],
        row_numbers=[table.row_numbers[row] for row in kept],
        captions={
            start: caption
            for row, caption in captions.items()
            if (start := bisect_left(kept, row)) < len(kept)
        },
        notes={},
    )
