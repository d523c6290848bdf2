from django.contrib import admin

from catalog.admin.base import ReadOnly, link
from catalog.models import Combination, Refusal


@admin.register(Combination)
class CombinationAdmin(ReadOnly, admin.ModelAdmin):
    list_display = (
        "motor",
        "propeller",
        "esc",
        "cells",
        "evidence",
        "thrust",
        "current",
        "rating",
        "is_best",
    )
    list_filter = (
        "evidence",
        "is_best",
        "for_published",
        "for_practical",
        "needs_limit",
        "cells",
        ("motor__manufacturer", admin.RelatedOnlyFieldListFilter),
    )
    list_per_page = 50
    list_select_related = ("motor__manufacturer", "propeller__manufacturer", "esc__manufacturer")
    search_fields = ("motor__slug", "motor__model", "propeller__slug", "propeller__model", "esc__model")

    @admin.display(description="thrust, N", ordering="thrust_n")
    def thrust(self, combination: Combination) -> str:
        return f"{combination.thrust_n:.4g}"

    @admin.display(description="current, A", ordering="current_a")
    def current(self, combination: Combination) -> str:
        return f"{combination.current_a:.4g}"

    @admin.display(description="score", ordering="score")
    def rating(self, combination: Combination) -> str | None:
        return None if combination.score is None else f"{combination.score:.3f}"


@admin.register(Refusal)
class RefusalAdmin(ReadOnly, admin.ModelAdmin):
    list_display = ("bench_test", "reason", "detail")
    list_display_links = None
    list_filter = ("reason",)
    list_select_related = ("test__motor__manufacturer", "test__propeller")
    search_fields = ("test__slug", "test__motor__model", "test__propeller__model")

    @admin.display(ordering="test__slug")
    def bench_test(self, refusal: Refusal) -> str:
        return link(refusal.test)
