"""The state of the combinations, the rebuild, and the routes of the pages about the whole catalog."""

from typing import Any

from django.contrib import admin, messages
from django.db.models import Count
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import URLPattern
from django.utils.http import url_has_allowed_host_and_scheme
from django.views.decorators.http import require_POST

from catalog import quality
from catalog.admin import change_log, workbook
from catalog.admin.base import ReadOnly, page, tool
from catalog.models import CatalogState, Combination, Refusal
from catalog.rebuild import RebuildError, rebuild
from catalog.rebuild_form import OptionsForm, flat_options, stored_options

_STATUS = "catalog_catalogstate_changelist"


@admin.register(CatalogState)
class CatalogStateAdmin(ReadOnly, admin.ModelAdmin):
    def get_urls(self) -> list[URLPattern]:
        return [
            tool("", status, _STATUS, "view_catalogstate"),
            tool("rebuild/", start_rebuild, "rebuild", "rebuild_combinations"),
            tool("quality/", data_quality, "quality", "view_catalogstate"),
            tool("changes/", change_log.changes, "change_log", "view_catalogstate"),
            tool("workbook/", workbook.start, "workbook", "view_catalogstate"),
            tool("workbook/<uuid:token>/", workbook.review, "review_workbook", "import_catalog"),
            tool("catalog.xlsx", workbook.catalog_file, "export_catalog", "export_catalog"),
            tool(
                "combinations.<str:kind>", workbook.combinations_file, "export_combinations", "export_catalog"
            ),
        ]


def status(request: HttpRequest, form: Any = None) -> HttpResponse:
    return page(
        request,
        "status",
        "Rebuild status",
        state=CatalogState.current(),
        counts=Combination.objects.values_list("evidence").annotate(Count("id")).order_by("-evidence"),
        refused=Refusal.objects.count(),
        form=form or OptionsForm(initial=flat_options(stored_options())),
    )


@require_POST
def start_rebuild(request: HttpRequest) -> HttpResponse:
    form = OptionsForm(request.POST) if "with_options" in request.POST else None
    if form and not form.is_valid():
        return status(request, form)
    try:
        messages.success(request, f"Rebuilt: {rebuild(form.options if form else None)}")
    except RebuildError as error:
        messages.error(request, str(error))
    back = request.POST.get("next", "")
    return redirect(
        back if back.startswith("/") and url_has_allowed_host_and_scheme(back, None) else f"admin:{_STATUS}"
    )


def data_quality(request: HttpRequest) -> HttpResponse:
    return page(
        request,
        "quality",
        "Data quality",
        sections=quality.sections(),
        bands=quality.thrust_cover(),
        fewest_motors=quality.FEWEST_MOTORS,
    )
