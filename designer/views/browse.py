"""The public lists of parts, a motor's page, and the overlay of motors' bench curves."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.views.decorators.http import require_safe

from catalog import models
from designer.forms.overlay import OverlayForm
from designer.forms.part_filters import PartFilterForm
from designer.loading import current_snapshot
from designer.views.pages import page, units_of
from designer.web.listings import LISTINGS
from designer.web.motor_sheet import motor_sheet
from designer.web.overlay import MOST_MOTORS
from designer.web.part_rows import page_of_rows


@require_safe
def parts(request: HttpRequest, kind: str) -> HttpResponse:
    listing, snapshot, sort = LISTINGS[kind], current_snapshot(), request.GET.get("sort", "")
    form = PartFilterForm(request.GET, listing, snapshot, units_of(request))
    form.full_clean()
    shown = page_of_rows(listing, snapshot, form.cleaned_data, sort, request.GET.get("page", ""))
    context = {"kind": kind, "listings": LISTINGS, "listing": listing, "most_motors": MOST_MOTORS}
    return page(request, "parts.html", {**context, "form": form, "sort": sort, "shown": shown})


@require_safe
def motor(request: HttpRequest, slug: str) -> HttpResponse:
    part = get_object_or_404(models.Motor.objects.select_related("manufacturer", "source"), slug=slug)
    sheet = motor_sheet(part, current_snapshot(), units_of(request))
    return page(request, "motor.html", {"motor": part, "sheet": sheet})


@require_safe
def curves(request: HttpRequest) -> HttpResponse:
    form = OverlayForm(request.GET)
    form.full_clean()
    context = {"form": form, "overlay": form.overlay, "most_motors": MOST_MOTORS}
    return page(request, "motor_curves.html", {**context, "charts": form.overlay.charts(units_of(request))})
