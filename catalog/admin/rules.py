from typing import Any

from django.contrib import admin
from django.http import HttpRequest

from catalog.admin.base import CuratedAdmin
from catalog.models import Compatibility, NormalisingSet

_PARTS = ("motor", "esc", "propeller")


class CompatibilityInline(admin.TabularInline):
    """On a motor it takes an ESC or a propeller; on either of those, a motor."""

    model = Compatibility
    autocomplete_fields = _PARTS
    extra = 0
    verbose_name = "rule"
    verbose_name_plural = "compatibility"

    def get_fields(self, request: HttpRequest, obj: Any = None) -> tuple[str, ...]:
        partners = ("esc", "propeller") if self.parent_model._meta.model_name == "motor" else ("motor",)
        return (*partners, "allowed", "note")


@admin.register(Compatibility)
class CompatibilityAdmin(CuratedAdmin):
    autocomplete_fields = _PARTS
    list_display = (*_PARTS, "allowed", "note")
    list_editable = ("allowed",)
    list_filter = ("allowed", ("motor__manufacturer", admin.RelatedOnlyFieldListFilter))
    list_select_related = tuple(f"{part}__manufacturer" for part in _PARTS)
    search_fields = ("note", *(f"{part}__{name}" for part in _PARTS for name in ("model", "slug")))
    save_as = True


@admin.register(NormalisingSet)
class NormalisingSetAdmin(CuratedAdmin):
    list_display = ("name", "min_payload_kg", "max_payload_kg", "min_hover_min", "max_hover_min")
    search_fields = ("name", "slug")
