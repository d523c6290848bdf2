"""Drawings of the layouts and of the classes."""

from functools import cache

from django import template
from django.template.loader import render_to_string

from designer.sizing.classes import VehicleClass
from designer.sizing.requirements import LAYOUTS
from designer.web.drawings import icon_of
from designer.web.sketches import sketch_of_class

register = template.Library()


@register.simple_tag
@cache
def layout_icon(key: str) -> str:
    return render_to_string(
        "designer/partials/layout_icon.html", {"drawing": icon_of(LAYOUTS[key or "quad"])}
    )


@register.simple_tag
def class_sketch(kind: VehicleClass) -> str:
    return sketch_of_class(kind).svg
