"""Ask and choose: the form, the ranked list and the comparison."""

from functools import cache
from typing import Any

from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.urls import reverse
from django.views.decorators.http import require_safe

from designer.figures import in_order
from designer.forms import DesignForm
from designer.forms.setting import query
from designer.loading import current_snapshot
from designer.sizing.guidance.advice import advise
from designer.sizing.report.bill import LEFT_OUT
from designer.sizing.search import Results, search
from designer.sizing.snapshot import Snapshot
from designer.units import Units
from designer.views.pages import form_page, page, remembered_page, units_of
from designer.web import links, plots, wording
from designer.web.comparison import compared
from designer.web.examples import offers
from designer.web.picks import considered, picks
from designer.web.rows import DesignRow, award_badges, row_of
from designer.web.shortcuts import completed
from designer.web.table import table_of
from designer.web.verdict import why_it_won

MOST_COMPARED = 3


@require_safe
def designs(request: HttpRequest) -> HttpResponse:
    snapshot, units = current_snapshot(), units_of(request)
    asked, typical = completed(request.GET, snapshot)
    if not any(name in asked for name in DesignForm.base_fields):
        return remembered_page(request, snapshot, lambda: _welcome(request, snapshot))
    form = DesignForm(asked, snapshot)
    context: dict[str, Any] = {"snapshot": snapshot}
    if form.is_valid():
        found = search(snapshot, form.requirements)
        context |= {
            "found": found,
            "task": wording.task_of(found.needs, units),
            "typical": [str(form.fields[name].label).lower() for name in typical],
            **(_results(found, form, units) if len(found) else _dead_end(found, form, units)),
        }
    return form_page(request, "designs.html", form, context)


@require_safe
def by_motor(request: HttpRequest, motor: str) -> HttpResponse:
    """From a point of the chart to that design's stable link. `motor` is a `Design.key`."""
    snapshot = current_snapshot()
    form = DesignForm(request.GET, snapshot)
    if form.is_valid() and (design := search(snapshot, form.requirements).design_with(motor)):
        return HttpResponseRedirect(links.design_url(design.build, form.request_parameters))
    return _back_to_form(request)


@require_safe
def compare(request: HttpRequest) -> HttpResponse:
    snapshot = current_snapshot()
    form = DesignForm(request.GET, snapshot)
    if not form.is_valid():
        return _back_to_form(request)
    found, keys = search(snapshot, form.requirements), list(dict.fromkeys(request.GET.getlist("motor")))
    chosen = [found.design_with(key) for key in keys[:MOST_COMPARED]] or found.designs(MOST_COMPARED)
    parameters, units = form.request_parameters, units_of(request)
    rows = [row_of(found, design, parameters, units) for design in chosen if design]
    award_badges(rows)
    context = {
        "rows": rows,
        "figures": compared(rows),
        "task": wording.task_of(found.needs, units),
        "left_out": LEFT_OUT,
        "needs": found.needs,
        "too_many": len(keys) > MOST_COMPARED,
        "gone": not all(chosen),
        "results_url": _url(parameters),
    }
    return page(request, "compare.html", context)


def _welcome(request: HttpRequest, snapshot: Snapshot) -> HttpResponse:
    context = {"examples": offers(snapshot, units_of(request)), "snapshot": snapshot}
    return form_page(request, "designs.html", DesignForm(None, snapshot), context)


def _back_to_form(request: HttpRequest) -> HttpResponse:
    kept = {name: request.GET[name][:250] for name in DesignForm.base_fields if name in request.GET}
    return HttpResponseRedirect(_url(kept))


def _url(parameters: dict[str, Any]) -> str:
    return f"{reverse('designs')}?{query(parameters)}"


def _results(found: Results, form: DesignForm, units: Units) -> dict[str, Any]:
    limit, skip = form.window
    skip = min(skip, (len(found) - 1) // limit * limit)
    number, parameters, sort = skip // limit + 1, form.in_force, form.cleaned_data["sort"]
    request, shown = form.request_parameters, found.designs(limit, skip)

    @cache
    def row_at(place: int) -> DesignRow:
        return row_of(found, found.design(place), request, units)

    rows = [row_at(design.rank - 1) for design in in_order(shown, sort)]
    award_badges(rows)
    leading = [] if skip else picks(found, limit, row_at)
    marked = {" and ".join(pick.titles).capitalize(): pick.row.design.rank - 1 for pick in leading}
    count, unsorted = considered(found, limit), {**parameters, "sort": None}
    return {
        "rows": rows,
        "picks": leading,
        "best": leading and leading[0].row,
        "why": leading and why_it_won(found, leading[0].row.design),
        "considered": count,
        "left_out": LEFT_OUT,
        "needs": found.needs,
        "ranks": f"{skip + 1} to {skip + len(shown)} of {len(found)}",
        "table": table_of(rows, found.needs, sort, _url(unsorted)),
        "previous_url": number > 1 and _url({**parameters, "page": number - 1}),
        "next_url": skip + limit < len(found) and _url({**parameters, "page": number + 1}),
        "request_parameters": request,
        "chart": plots.trade_off(found, range(skip, skip + len(shown)), query(request), units, count, marked),
    }


def _dead_end(found: Results, form: DesignForm, units: Units) -> dict[str, Any]:
    counsel, request = advise(found.snapshot, found.needs, units.mass, units.length), form.request_parameters
    return {
        "obstacle": counsel.obstacle,
        "advice": [(a.message, _url({**request, **a.parameters})) for a in counsel.advice if a.parameters],
        "chart": plots.reach(found.snapshot, found.needs, units),
    }
