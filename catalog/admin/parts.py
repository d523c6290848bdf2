from typing import Any

from django.contrib import admin
from django.db import transaction
from django.db.models import QuerySet
from django.http import HttpRequest

from catalog.admin.base import CuratedAdmin, ReadOnly
from catalog.admin.rules import CompatibilityInline
from catalog.models import BatteryPack, BenchTest, Cell, Equipment, Esc, Frame, Motor, Propeller, VehicleClass
from catalog.models.notation import items_of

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
    autocomplete_fields: tuple[str, ...] = ("manufacturer", "source")
    list_display_links = ("model",)
    search_fields = ("manufacturer__name", "model", "slug")

    def get_queryset(self, request: HttpRequest) -> QuerySet[Any]:
        return super().get_queryset(request).select_related("manufacturer")

    def get_list_display(self, request: HttpRequest) -> tuple[str, ...]:
        return ("model", "manufacturer", *self.figures, "mass_g", "price_usd", "price_year", "on_offer")

    def get_list_filter(self, request: HttpRequest) -> tuple[Any, ...]:
        used = admin.RelatedOnlyFieldListFilter
        return ("retired", *self.filters, "price_year", ("manufacturer", used), ("source", used))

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
    figures = ("kv", "stator", "bolt_pattern", "max_current_a", "max_cells")
    filters = (_MASS_FILTER, "current_rating", "max_cells", ("stator", admin.EmptyFieldListFilter))
    inlines = (CompatibilityInline, TestsInline)
    search_fields = (*PartAdmin.search_fields, "kv", "stator", "bolt_pattern")  # type: ignore[assignment]


@admin.register(Propeller)
class PropellerAdmin(PartAdmin):
    figures = ("diameter_in", "pitch_in", "blades")
    filters = (_MASS_FILTER, "blades")
    inlines = (CompatibilityInline, TestsInline)


@admin.register(Esc)
class EscAdmin(PartAdmin):
    figures = ("max_current_a", "max_cells", "channels", "stack_mm")
    filters = ("channels", "max_cells", "has_flight_controller", "is_stack", "stack_mm", "for_aeroplanes")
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
    autocomplete_fields = (*PartAdmin.autocomplete_fields, "vehicle_class")
    figures = ("vehicle_class", "rotors", "wheelbase_mm", "max_prop_in", "motor_bolt_pattern", "stack_mm")
    filters = (_MASS_FILTER, "vehicle_class", "rotors", "coaxial", "ducted")
    search_fields = (*PartAdmin.search_fields, "motor_bolt_pattern", "stack_mm")  # type: ignore[assignment]

    def get_queryset(self, request: HttpRequest) -> QuerySet[Any]:
        return super().get_queryset(request).select_related("vehicle_class")


class SuitsClassFilter(admin.SimpleListFilter):
    title = "vehicle class"
    parameter_name = "suits"

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, str]]:
        return list(VehicleClass.objects.values_list("slug", "name"))

    def queryset(self, request: HttpRequest, queryset: QuerySet[Any]) -> QuerySet[Any]:
        if not self.value():
            return queryset
        lists = queryset.values_list("pk", "classes")
        return queryset.filter(pk__in=[pk for pk, classes in lists if self.value() in items_of(classes)])


@admin.register(Equipment)
class EquipmentAdmin(PartAdmin):
    figures = ("kind", "classes", "power_w")
    filters = ("kind", SuitsClassFilter, "digital", "includes_camera")
