"""Who changed what and when, across the catalog, deletions included."""

from dataclasses import dataclass
from typing import Any

from django.core.paginator import Paginator
from django.db.models import Q, Value
from django.http import HttpRequest, HttpResponse

from catalog.admin.base import change_url, page
from catalog.models import BenchTest
from catalog.tables import POINTS, TABLES, Table
from catalog.workbook.changes import shown_value

_PER_PAGE = 50


@dataclass(frozen=True)
class Entry:
    version: Any
    kind: str
    name: str
    url: str
    detail: str


def changes(request: HttpRequest) -> HttpResponse:
    first, *others = (_versions(table, number) for number, table in enumerate(TABLES))
    log = first.union(*others, all=True).order_by("-history_date", "-history_id")
    shown = Paginator(log, _PER_PAGE).get_page(request.GET.get("page"))
    entries = [_entry(TABLES[number], history_id) for _, history_id, number in shown]
    return page(request, "change_log", "Change log", entries=entries, shown=shown)


def _versions(table: Table, number: int) -> Any:
    versions = table.model.history.order_by()
    if table is POINTS:
        # An import gives its reason, and its test stands for the points that it adds.
        versions = versions.filter(~Q(history_type="+") | Q(history_change_reason=None))
    return versions.annotate(table=Value(number)).values_list("history_date", "history_id", "table")


def _entry(table: Table, history_id: int) -> Entry:
    version = table.model.history.select_related("history_user").get(history_id=history_id)
    record = table.model.objects.filter(pk=version.id).first()
    name = str(record or getattr(version, "slug", ""))
    if table is POINTS:
        test = BenchTest.history.filter(id=version.test_id).first()
        name = f"{version.thrust_g:g} g in {test.slug if test else 'a test'}"
    url = change_url(table.model, version.id) if record else ""
    return Entry(version, str(table.model._meta.verbose_name), name, url, _detail(table, version))


def _detail(table: Table, version: Any) -> str:
    if version.history_type == "-":
        values = ((name, _value(field, version)) for name, field in table.fields.items())
        return "; ".join(f"{name} {value}" for name, value in values if value != "empty")
    before = version.prev_record if version.history_type == "~" else None
    return "; ".join(
        f"{name} {_value(field, before)} → {_value(field, version)}"
        for name, field in table.fields.items()
        if before and getattr(before, field.attname) != getattr(version, field.attname)
    )


def _value(field: Any, version: Any) -> str:
    value = getattr(version, field.attname)
    if value is not None and field.is_relation:
        value = field.related_model.history.filter(id=value).values_list("slug", flat=True).first() or value
    return shown_value(value)
