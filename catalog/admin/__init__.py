"""The maintainers' interface."""

from django.contrib import admin

from catalog.admin import bench, derived, origin, parts, rules, status, vehicles

__all__ = ["bench", "derived", "origin", "parts", "rules", "status", "vehicles"]

admin.site.site_header = admin.site.site_title = "Multicopter catalog"
admin.site.index_title = "Maintain the catalog"
