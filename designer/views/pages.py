"""What every page shares: the reader's units and theme."""

from collections.abc import Callable
from typing import Any

from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import render
from django.utils.cache import patch_vary_headers
from django.utils.http import url_has_allowed_host_and_scheme
from django.views.decorators.http import require_safe

from designer.forms.setting import SettingForm, query
from designer.sizing.snapshot import Snapshot
from designer.units import METRIC, SYSTEMS, Units

_PREFERENCES = {"units": tuple(SYSTEMS), "theme": ("auto", "light", "dark")}
_A_YEAR_S = 365 * 24 * 3600


def units_of(request: HttpRequest) -> Units:
    return SYSTEMS.get(request.COOKIES.get("units", ""), METRIC)


def theme_of(request: HttpRequest) -> str:
    theme = request.COOKIES.get("theme", "")
    return theme if theme in _PREFERENCES["theme"] else "auto"


def page(request: HttpRequest, template: str, context: dict[str, Any], status: int = 200) -> HttpResponse:
    shared = {"units": units_of(request), "theme": theme_of(request)}
    response = render(request, f"designer/{template}", {**shared, **context}, status=status)
    patch_vary_headers(response, ["Cookie"])
    return response


def form_page(
    request: HttpRequest, template: str, form: SettingForm, context: dict[str, Any]
) -> HttpResponse:
    """A page whose results follow its form. A live update moves the address bar to the tidy link."""
    address = f"{request.path}?{query(form.in_force)}" if form.is_valid() else request.get_full_path()
    form.show_in(units_of(request))
    response = page(request, template, {"form": form, "address": address, **context})
    if "HX-Request" in request.headers:
        unmoved = request.headers.get("HX-Current-URL", "").partition("#")[0].endswith(address)
        response["HX-Push-Url"] = "false" if unmoved else address
    return response


def remembered_page(
    request: HttpRequest, snapshot: Snapshot, draw: Callable[[], HttpResponse]
) -> HttpResponse:
    """A page that asks nothing is drawn once for each catalog revision, system of units and theme."""
    if request.META.get("QUERY_STRING") or "HTTP_HX_REQUEST" in request.META:
        return draw()
    key = ("page", request.path, units_of(request).name, theme_of(request))
    if key not in snapshot.memo:
        snapshot.memo[key] = draw().content
    return HttpResponse(snapshot.memo[key], headers={"Vary": "Cookie"})


@require_safe
def preferences(request: HttpRequest) -> HttpResponse:
    """Remember a choice in a cookie, and go back."""
    back = request.GET.get("next", "")
    safe = back.startswith("/") and back.isprintable() and url_has_allowed_host_and_scheme(back, None)
    response = HttpResponseRedirect(back if safe else "/")
    for name, choices in _PREFERENCES.items():
        if (choice := request.GET.get(name)) in choices:
            response.set_cookie(name, str(choice), max_age=_A_YEAR_S, httponly=True, samesite="Lax")
    return response
