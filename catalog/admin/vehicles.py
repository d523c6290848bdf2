"""Admin pages for vehicle classes, and for the payloads and wiring that vehicles carry."""

from django.contrib import admin

from catalog.admin.base import CuratedAdmin
from catalog.models import Payload, VehicleClass, Wiring

_SOURCE_FILTER = ("source", admin.RelatedOnlyFieldListFilter)


@admin.register(VehicleClass)
class VehicleClassAdmin(CuratedAdmin):
    list_display = ("name", "position", "propellers", "cells", "takeoff_mass", "thrust_to_weight", "ducted")
    list_filter = ("ducted", "flying", "battery", "video", "firmware")
    search_fields = ("name", "slug", "description")

    @admin.display(description="propellers, in", ordering="min_prop_in")
    def propellers(self, record: VehicleClass) -> str:
        return f"{record.min_prop_in:g} to {record.max_prop_in:g}"

    @admin.display(ordering="min_cells")
    def cells(self, record: VehicleClass) -> str:
        return f"{record.min_cells} to {record.max_cells}"

    @admin.display(description="take-off mass, kg", ordering="min_takeoff_kg")
    def takeoff_mass(self, record: VehicleClass) -> str:
        return f"{record.min_takeoff_kg:g} to {record.max_takeoff_kg:g}"


@admin.register(Payload)
class PayloadAdmin(CuratedAdmin):
    autocomplete_fields = ("source",)
    list_display = ("name", "mass_g", "power_w", "source")
    list_filter = (("power_w", admin.EmptyFieldListFilter), _SOURCE_FILTER)
    search_fields = ("name", "slug")


@admin.register(Wiring)
class WiringAdmin(CuratedAdmin):
    autocomplete_fields = ("source",)
    list_display = ("name", "kind", "continuous_a", "burst_a", "mass_g", "price_usd")
    list_filter = ("kind", _SOURCE_FILTER)
    search_fields = ("name", "slug")
