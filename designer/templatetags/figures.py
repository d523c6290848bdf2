"""Figures in the reader's units: `{% show "mass" build.mass_kg %}`."""

from django import template
from django.template import Context

from catalog.propulsion.units import GRAVITY
from designer import units

register = template.Library()
UNKNOWN = "–"
_KILOGRAMS = {"grams": 0.001, "newtons": 1 / GRAVITY}


@register.simple_tag(takes_context=True)
def show(context: Context, quantity: str, value: float | None) -> str:
    """`quantity` names a scale in `Units`, or is "mass", or "grams" or "newtons" to be shown as a mass."""
    if not isinstance(value, int | float):
        return UNKNOWN
    if quantity in _KILOGRAMS:
        quantity, value = "mass", value * _KILOGRAMS[quantity]
    return str(getattr(context["units"], quantity)(value))


@register.filter
def figure(value: float | None, digits: int = 3) -> str:
    return units.figure(value, digits) if isinstance(value, int | float) else UNKNOWN


@register.filter
def percent(value: float | None, decimals: int = 0) -> str:
    return f"{100 * value:.{decimals}f}\N{NO-BREAK SPACE}%" if isinstance(value, int | float) else UNKNOWN


@register.filter
def dollars(value: float | None) -> str:
    if not isinstance(value, int | float) or not value:
        return UNKNOWN
    return f"${value:,.2f}" if value < 100 else f"${value:,.0f}"
