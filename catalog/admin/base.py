"""What every admin page of the catalog shares."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from django.contrib import admin
from django.contrib.auth.decorators import permission_required
from django.core.exceptions import ObjectDoesNotExist, PermissionDenied
from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse
from django.template.response import TemplateResponse
from django.urls import URLPattern, path, reverse
from django.utils.html import format_html
from simple_history.admin import SimpleHistoryAdmin

from catalog.models import BenchPoint, CatalogState, Combination, Refusal
from catalog.models.references import Listable

# These go when their test or part goes, though nobody may delete one on its own page.
_DEPENDENT = {model._meta.verbose_name for model in (BenchPoint, Combination, Refusal)}


@contextmanager
def _locked_if_posted(request: HttpRequest) -> Iterator[None]:
    """Lock the catalog before reading it, so that what a form checks still holds when it saves."""
    if request.method != "POST":
        yield
        return
    with transaction.atomic():
        CatalogState.lock()
        yield


class CuratedAdmin(SimpleHistoryAdmin):
    list_per_page = 50
    object_history_list_template = "admin/catalog/history_list.html"

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> tuple[str, ...]:
        """Saved links name a record by its slug, so it is set once."""
        fixed = ("slug",) if hasattr(obj, "slug") else ()
        return (*self.readonly_fields, *fixed)

    def get_fields(self, request: HttpRequest, obj: Any = None) -> list[str]:
        last = ("price_usd", "price_year", "source", "more_sources", "note", "retired", "slug")
        return sorted(
            super().get_fields(request, obj), key=lambda name: last.index(name) if name in last else -1
        )

    def get_deleted_objects(self, objs: Any, request: HttpRequest) -> tuple[Any, ...]:
        listing, counts, lacking, protected = super().get_deleted_objects(objs, request)
        listers = (user for record in objs if isinstance(record, Listable) for user in record.listed_by())
        return listing, counts, lacking - _DEPENDENT, [*protected, *map(link, listers)]

    def changeform_view(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        with _locked_if_posted(request):
            return super().changeform_view(request, *args, **kwargs)

    def changelist_view(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        with _locked_if_posted(request):
            return super().changelist_view(request, *args, **kwargs)

    def delete_view(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        with _locked_if_posted(request):
            return super().delete_view(request, *args, **kwargs)

    def history_view(self, request: HttpRequest, object_id: str, extra_context: Any = None) -> HttpResponse:
        self._require_record(request, object_id)
        return super().history_view(request, object_id, extra_context)

    def history_form_view(
        self, request: HttpRequest, object_id: str, version_id: str, **more: Any
    ) -> HttpResponse:
        with _locked_if_posted(request):
            record = self._require_record(request, object_id)
            # The library would let somebody who may only view post a revert.
            if request.method == "POST" and not self.has_change_permission(request, record):
                raise PermissionDenied
            if not version_id.isdecimal():
                raise Http404
            try:
                return super().history_form_view(request, object_id, version_id, **more)
            except ObjectDoesNotExist:
                raise Http404("This version refers to a record that has been deleted.") from None

    def _require_record(self, request: HttpRequest, object_id: str) -> Any:
        """A deleted record's history is in the change log. A revert would revive a test without points."""
        if record := self.get_object(request, object_id):
            return record
        raise Http404


class ReadOnly:
    def has_add_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False


def tool(route: str, view: Callable[..., Any], name: str, permission: str) -> URLPattern:
    """A page of the admin for staff who hold a permission of the catalog."""
    guarded = permission_required(f"catalog.{permission}", raise_exception=True)(view)
    return path(route, admin.site.admin_view(guarded), name=name)


def page(request: HttpRequest, template: str, title: str, **context: Any) -> TemplateResponse:
    context |= {**admin.site.each_context(request), "title": title}
    return TemplateResponse(request, f"admin/catalog/{template}.html", context)


def change_url(model: Any, pk: object) -> str:
    return reverse(f"admin:catalog_{model._meta.model_name}_change", args=[pk])


def link(record: Any) -> str:
    return format_html('<a href="{}">{}</a>', change_url(record, record.pk), record)
