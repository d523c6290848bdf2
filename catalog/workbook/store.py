"""Changes written to the database, with their history."""

from collections import Counter
from collections.abc import Sequence
from itertools import groupby
from typing import Any

from django.core.exceptions import ValidationError
from django.db import IntegrityError, transaction
from django.db.models import ProtectedError
from simple_history.utils import bulk_create_with_history

from catalog.models import BenchPoint, CatalogState
from catalog.tables import STARTER, TESTS, Table, Values
from catalog.workbook.changes import Change
from catalog.workbook.errors import WorkbookError
from catalog.workbook.records import POINT_COLUMNS, missing_columns

_BATCH = 500


class Store:
    """Use one inside one transaction. `reason` goes into the history of whatever it writes."""

    def __init__(self, reason: str) -> None:
        self._reason = reason[:100]

    @transaction.atomic
    def write(self, changes: Sequence[Change]) -> None:
        """All of them, in their order within each kind, or none."""
        for (table, deleting), group in groupby(changes, lambda change: (change.table, change.new is None)):
            if deleting:
                self._delete(table, list(group))
            else:
                self._save(table, list(group))
        if any(change.table is not STARTER for change in changes):
            CatalogState.touch()

    def _save(self, table: Table, changes: list[Change]) -> None:
        built = _build(table, changes)
        # Changes come first: one may free a name that a new record takes.
        for change, record in built:
            if change.old is not None:
                self._save_one(change, record)
        added = [(change, record) for change, record in built if change.old is None]
        try:
            self._create(table.model, [record for _, record in added])
        except IntegrityError:
            for change, record in added:
                record.pk, record._state.adding = None, True
                self._save_one(change, record)
        if table is TESTS:
            points = [point for change, test in built for point in self._new_points(change, test)]
            self._create(BenchPoint, points)

    @transaction.atomic
    def _create(self, model: Any, records: list[Any]) -> None:
        if model is STARTER.model:
            model.objects.bulk_create(records, _BATCH)
        elif records:
            bulk_create_with_history(records, model, _BATCH, default_change_reason=self._reason)

    def _save_one(self, change: Change, record: Any) -> None:
        record._change_reason = self._reason
        try:
            record.validate_unique()
            record.validate_constraints()
        except ValidationError as error:
            raise WorkbookError(_problems(change, error)) from None
        record.save()

    def _new_points(self, change: Change, test: Any) -> list[BenchPoint]:
        """Deletes the points that are no longer wanted. Those that stay keep their history."""
        if "points" not in change.altered:
            return []
        wanted = Counter(tuple(point.values()) for point in change.altered["points"])
        for point in test.points.all() if change.old else ():
            values = tuple(getattr(point, name) for name in POINT_COLUMNS)
            wanted[values] -= 1
            if wanted[values] < 0:
                point._change_reason = self._reason
                point.delete()
        return [
            BenchPoint(test=test, **dict(zip(POINT_COLUMNS, row, strict=True))) for row in wanted.elements()
        ]

    def _delete(self, table: Table, changes: list[Change]) -> None:
        for change, record in zip(changes, _fetch(table, changes), strict=True):
            record._change_reason = self._reason
            try:
                record.delete()
            except ProtectedError as error:
                user = min(error.protected_objects, key=str)
                raise WorkbookError(
                    f"Sheet “{table.name}” lacks “{change.key}”, which cannot be deleted: the "
                    f"{user._meta.verbose_name} “{user}” refers to it. Put it back, or retire it."
                ) from None


def _fetch(table: Table, changes: list[Change]) -> list[Any]:
    """The stored record of each change, or a blank one."""
    ids = {}
    if any(change.old for change in changes):
        ids = {table.key_of(values): pk for pk, values in table.stored().items()}
    stored = table.model.objects.in_bulk([ids[change.key] for change in changes if change.old])
    return [stored[ids[change.key]] if change.old else table.model() for change in changes]


def _build(table: Table, changes: list[Change]) -> list[tuple[Change, Any]]:
    """The records with their new values, not yet saved."""
    targets = {
        name: dict(field.related_model.objects.values_list("slug", "pk"))  # type: ignore[union-attr]
        for name, field in table.fields.items()
        if field.is_relation
    }
    built = list(zip(changes, _fetch(table, changes), strict=True))
    problems = []
    for change, record in built:
        try:
            if change.old is None:
                _check_complete(table, change.key, change.altered)
            _assign(record, change.altered, targets)
            record.clean()
        except ValidationError as error:
            problems += _problems(change, error)
    if problems:
        raise WorkbookError(problems)
    return built


def _check_complete(table: Table, key: str, values: Values) -> None:
    if values.keys() == {"points"}:
        raise ValidationError({"test": f"There is no test “{key}”."})
    if missing := missing_columns(table, values):
        raise ValidationError(f"A new record needs the column {missing}.")
    if table is TESTS and "points" not in values:
        raise ValidationError({"slug": f"The sheet “points” has no row for “{key}”."})


def _assign(record: Any, values: Values, targets: dict[str, dict[str, int]]) -> None:
    for name, value in values.items():
        if name in targets:
            if value is not None and value not in targets[name]:
                raise ValidationError({name: f"No {name} has the slug “{value}”."})
            setattr(record, f"{name}_id", targets[name].get(value))
        elif name != "points":
            setattr(record, name, value)


def _problems(change: Change, error: ValidationError) -> list[str]:
    by_column = ValidationError(error.update_error_dict({})).message_dict
    return [
        f"{change.place}{f', column {name}' if name in change.table.fields or name == 'test' else ''}: {text}"
        for name, texts in by_column.items()
        for text in texts
    ]
