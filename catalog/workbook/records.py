"""A catalog's records by table and key, with each test's points inside it."""

from collections import defaultdict
from collections.abc import Iterable
from typing import TypeAlias

from catalog.readers.formats.sheet import Sheet
from catalog.tables import POINTS, STARTER, TABLES, TESTS, Table, Values
from catalog.workbook.errors import WorkbookError
from catalog.workbook.rows import Row, is_required, read_rows

Records: TypeAlias = dict[Table, dict[str, Row]]

KEYED_TABLES = (*(table for table in TABLES if table is not POINTS), STARTER)
POINT_COLUMNS = tuple(name for name in POINTS.fields if name != "test")


def read_records(sheets: Iterable[tuple[Table, Sheet]]) -> Records:
    rows: dict[Table, list[Row]] = {}
    problems: list[str] = []
    for table, sheet in sheets:
        try:
            rows[table] = read_rows(table, sheet)
        except WorkbookError as error:
            problems += error.problems
    records = {table: _by_key(table, rows[table], problems) for table in KEYED_TABLES if table in rows}
    if problems:
        raise WorkbookError(problems)
    for slug, points in _by_test(rows.get(POINTS, [])).items():
        test = records.setdefault(TESTS, {}).setdefault(slug, Row(points[0].place, {}))
        test.values["points"] = _in_order(point.values for point in points)
    return records


def _by_key(table: Table, rows: list[Row], problems: list[str]) -> dict[str, Row]:
    found: dict[str, Row] = {}
    for row in rows:
        key = table.key_of(row.values)
        if found.setdefault(key, row) is not row:
            problems.append(f"{row.place}, column {table.key[0]}: “{key}” is also at {found[key].place}.")
    return found


def _by_test(points: list[Row]) -> dict[str, list[Row]]:
    if points and (missing := missing_columns(POINTS, points[0].values)):
        raise WorkbookError(f"{points[0].place}: a point needs the column {missing}.")
    grouped = defaultdict(list)
    for point in points:
        grouped[point.values["test"]].append(point)
    return grouped


def missing_columns(table: Table, values: Values) -> str:
    return ", ".join(
        name for name, field in table.fields.items() if is_required(field) and name not in values
    )


def _in_order(points: Iterable[Values]) -> list[Values]:
    """One order for the same points, however the rows were sorted."""
    whole = [{name: point.get(name) for name in POINT_COLUMNS} for point in points]
    return sorted(whole, key=lambda point: (point["thrust_g"], point["current_a"], repr(point)))


def stored_records() -> dict[Table, dict[str, Values]]:
    """The database in the same form. Call it under `CatalogState.lock` to see one moment of it."""
    records = {
        table: {table.key_of(values): values for values in table.stored().values()} for table in KEYED_TABLES
    }
    points = defaultdict(list)
    for point in POINTS.stored().values():
        points[point["test"]].append(point)
    for slug, test in records[TESTS].items():
        test["points"] = _in_order(points[slug])
    return records
