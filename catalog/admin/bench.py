from typing import Any

from django.contrib import admin
from django.db.models import Count, QuerySet
from django.http import HttpRequest, HttpResponse
from django.urls import URLPattern

from catalog.admin import bench_import
from catalog.admin.base import CuratedAdmin, tool
from catalog.importing.drafts import fit_summary
from catalog.importing.points import physics_of
from catalog.models import BenchPoint, BenchTest, Refusal
from catalog.plots import bench_chart

_FIGURES = ("throttle_pct", "voltage_v", "current_a", "thrust_g", "rpm", "torque_nm")


class PointsInline(admin.TabularInline):
    model = BenchPoint
    fields = _FIGURES
    extra = 0
    min_num = 2

    def get_formset(self, request: HttpRequest, obj: Any = None, **kwargs: Any) -> Any:
        return super().get_formset(request, obj, validate_min=True, **kwargs)


@admin.register(BenchTest)
class BenchTestAdmin(CuratedAdmin):
    autocomplete_fields = ("motor", "propeller", "source")
    inlines = (PointsInline,)
    list_display = ("motor", "propeller", "cells", "voltage_v", "point_count", "source", "refused")
    list_filter = (
        "refusal__reason",
        "cells",
        ("motor__manufacturer", admin.RelatedOnlyFieldListFilter),
        ("source", admin.RelatedOnlyFieldListFilter),
    )
    list_select_related = ("motor__manufacturer", "propeller__manufacturer", "source", "refusal")
    ordering = ("slug",)
    search_fields = ("slug", "motor__manufacturer__name", "motor__model", "propeller__model")

    def get_urls(self) -> list[URLPattern]:
        return [
            tool("import/", bench_import.start, "import_bench", "import_bench"),
            tool("import/<uuid:token>/", bench_import.review, "review_bench", "import_bench"),
            tool("import/<uuid:token>/reading/", bench_import.questions, "bench_questions", "import_bench"),
            *super().get_urls(),
        ]

    def get_queryset(self, request: HttpRequest) -> QuerySet[BenchTest]:
        return super().get_queryset(request).annotate(point_count=Count("points"))

    @admin.display(description="points", ordering="point_count")
    def point_count(self, test: Any) -> int:
        return int(test.point_count)

    @admin.display(ordering="refusal__reason")
    def refused(self, test: BenchTest) -> str:
        return test.refusal.get_reason_display() if hasattr(test, "refusal") else ""

    def render_change_form(
        self, request: HttpRequest, context: dict[str, Any], **options: Any
    ) -> HttpResponse:
        # From the database: after a refused edit, the form's own record holds the refused values.
        edited = options.get("obj")
        if edited and (test := BenchTest.objects.with_points().filter(pk=edited.pk).first()):
            refusals = (
                f"Refused by the last rebuild: {r.detail}." for r in Refusal.objects.filter(test=test)
            )
            context["evidence"] = {
                "chart": bench_chart(test.run),
                "fit": fit_summary(test.run),
                "warnings": [*refusals, *physics_of(test)],
            }
        return super().render_change_form(request, context, **options)


@admin.register(BenchPoint)
class BenchPointAdmin(CuratedAdmin):
    """To search points and see their history. They come and go on their test's page, which keeps enough."""

    fields = list_display = ("test", *_FIGURES)
    list_filter = ("test__cells", ("rpm", admin.EmptyFieldListFilter))
    list_select_related = ("test__motor__manufacturer", "test__propeller")
    readonly_fields = ("test",)
    search_fields = ("test__slug", "test__motor__model", "test__propeller__model")

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False
