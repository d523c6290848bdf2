from django.contrib import admin
from django.db import models

from catalog.admin.base import CuratedAdmin
from catalog.models import Manufacturer, Source


@admin.register(Manufacturer)
class ManufacturerAdmin(CuratedAdmin):
    list_display = ("name", "slug")
    search_fields = ("name", "slug")


@admin.register(Source)
class SourceAdmin(CuratedAdmin):
    formfield_overrides = {models.URLField: {"assume_scheme": "https"}}
    list_display = ("name", "measured_by", "terms", "trust")
    list_filter = ("trust",)
    search_fields = ("name", "slug", "measured_by", "taken_from")
