from typing import Any

from django.contrib import admin
from django.db import transaction
from django.db.models import QuerySet
from django.http import HttpRequest

from catalog.admin.base import CuratedAdmin, ReadOnly
from catalog.admin.rules import CompatibilityInline
from catalog.models import BatteryPack, BenchTest, Cell, Esc, Frame, Motor, Propeller

_MASS_FILTER = ("mass_g", admin.EmptyFieldListFilter)


class TestsInline(ReadOnly, admin.TabularInline):
    model = BenchTest
    fields = ("cells", "voltage_v", "source", "note")
    show_change_link = True

    def get_queryset(self, request: HttpRequest) -> QuerySet[BenchTest]:
        return super().get_queryset(request).select_related("motor__manufacturer", "propeller", "source")


class PartAdmin(CuratedAdmin):
    """A subclass names its own columns in `figures`, and its own `filters`."""

    figures: tuple[str, ...]
    filters: tuple[Any, ...] = ()
    actions = ("retire", "offer_again")
    autocomplete_fields = ("manufacturer", "source")
    list_display_links = ("model",)
    search_fields = ("manufacturer__name", "model", "slug")

    def get_queryset(self, request: HttpRequest) -> QuerySet[Any]:
        return super().get_queryset(request).select_related("manufacturer")

    def get_list_display(self, request: HttpRequest) -> tuple[str, ...]:
        return ("model", "manufacturer", *self.figures, "mass_g", "price_usd", "on_offer")

    def get_list_filter(self, request: HttpRequest) -> tuple[Any, ...]:
        used = admin.RelatedOnlyFieldListFilter
        return ("retired", *self.filters, ("manufacturer", used), ("source", used))

    @admin.display(boolean=True, ordering="retired")
    def on_offer(self, part: Any) -> bool:
        return not part.retired

    @admin.action(description="Retire selected %(verbose_name_plural)s", permissions=["change"])
    def retire(self, request: HttpRequest, parts: QuerySet[Any]) -> None:
        self._set_retired(request, parts, True, "Retired")

    @admin.action(description="Offer selected %(verbose_name_plural)s again", permissions=["change"])
    def offer_again(self, request: HttpRequest, parts: QuerySet[Any]) -> None:
        self._set_retired(request, parts, False, "Offered again")

    @transaction.atomic
    def _set_retired(self, request: HttpRequest, parts: QuerySet[Any], retired: bool, done: str) -> None:
        changing = list(parts.exclude(retired=retired))
        for part in changing:
            part.retired, part._change_reason = retired, done
            part.save(update_fields=["retired"])
        self.message_user(request, f"{done}: {len(changing)}.")


@admin.register(Motor)
class MotorAdmin(PartAdmin):
    figures = ("kv", "max_current_a", "max_cells")
    filters = (_MASS_FILTER, "current_rating", "max_cells")
    inlines = (CompatibilityInline, TestsInline)
    search_fields = (*PartAdmin.search_fields, "kv")  # type: ignore[assignment]


@admin.register(Propeller)
class PropellerAdmin(PartAdmin):
    figures = ("diameter_in", "pitch_in", "blades")
    filters = (_MASS_FILTER, "blades")
    inlines = (CompatibilityInline, TestsInline)


@admin.register(Esc)
class EscAdmin(PartAdmin):
    figures = ("max_current_a", "max_cells", "channels")
    filters = ("channels", "max_cells", "has_flight_controller", "for_aeroplanes")
    inlines = (CompatibilityInline,)


@admin.register(BatteryPack)
class BatteryPackAdmin(PartAdmin):
    figures = ("chemistry", "cells", "capacity_mah", "c_rating")
    filters = ("chemistry", "cells")


@admin.register(Cell)
class CellAdmin(PartAdmin):
    figures = ("capacity_mah", "max_continuous_a")


@admin.register(Frame)
class FrameAdmin(PartAdmin):
    figures = ("rotors", "wheelbase_mm", "max_prop_in")
    filters = ("rotors", "ducted")
