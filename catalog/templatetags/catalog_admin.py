from django import template

from catalog.admin.base import link
from catalog.models import CatalogState

register = template.Library()
register.filter("admin_link", link)


@register.simple_tag
def combinations_are_stale() -> bool:
    return CatalogState.current().stale
