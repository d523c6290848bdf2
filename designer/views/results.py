"""Ask and choose: the form, the ranked list and the comparison."""

from dataclasses import dataclass
from typing import Any

from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.urls import reverse
from django.views.decorators.http import require_safe

from designer.figures import SORTS, in_order
from designer.forms import DesignForm
from designer.forms.setting import query
from designer.loading import current_snapshot
from designer.sizing.guidance.advice import advise
from designer.sizing.search import Design, Results, search
from designer.units import Units
from designer.views.pages import form_page, page, units_of
from designer.web import links, plots
from designer.web.examples import EXAMPLES
from designer.web.verdict import why_it_won

MOST_COMPARED = 3
# Each column's sort, with a minus where people want the greatest first.
_COLUMNS = {
    "Mass": "takeoff_mass_kg",
    "Hover": "-hover_min",
    "Payload": "-payload_kg",
    "Thrust": "-thrust_to_weight",
    "Voltage": "voltage_v",
    "Capacity": "capacity_mah",
    "Current": "max_current_a",
    "Frame": "frame_diameter_mm",
    "Price": "price_usd",
    "Score": "score",
}
_PART_COLUMNS = {
    "motor": "motor",
    "propeller": "propeller",
    "ESC": "esc",
    "efficiency": "-efficiency_g_per_w",
}


@dataclass(frozen=True)
class Row:
    design: Design
    url: str
    badges: list[str]


@require_safe
def designs(request: HttpRequest) -> HttpResponse:
    snapshot = current_snapshot()
    asked = any(name in request.GET for name in DesignForm.base_fields)
    form = DesignForm(request.GET if asked else None, snapshot)
    context: dict[str, Any] = {"examples": EXAMPLES, "snapshot": snapshot}
    if form.is_valid():
        found, units = search(snapshot, form.requirements), units_of(request)
        context |= {
            "found": found,
            **(_results(found, form, units) if len(found) else _dead_end(found, form, units)),
        }
    return form_page(request, "designs.html", form, context)


@require_safe
def by_motor(request: HttpRequest, motor: str) -> HttpResponse:
    """From a point of the chart to that design's stable link."""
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
    found, motors = search(snapshot, form.requirements), list(dict.fromkeys(request.GET.getlist("motor")))
    chosen = [found.design_with(motor) for motor in motors[:MOST_COMPARED]] or found.designs(MOST_COMPARED)
    context = {
        "rows": _rows([design for design in chosen if design], form),
        "too_many": len(motors) > MOST_COMPARED,
        "gone": not all(chosen),
        "results_url": _url(form.request_parameters),
    }
    return page(request, "compare.html", context)


def _back_to_form(request: HttpRequest) -> HttpResponse:
    kept = {name: request.GET[name][:250] for name in DesignForm.base_fields if name in request.GET}
    return HttpResponseRedirect(_url(kept))


def _url(parameters: dict[str, Any]) -> str:
    return f"{reverse('designs')}?{query(parameters)}"


def _results(found: Results, form: DesignForm, units: Units) -> dict[str, Any]:
    limit, skip = form.window
    skip = min(skip, (len(found) - 1) // limit * limit)
    number, parameters, sort = skip // limit + 1, form.parameters, form.cleaned_data["sort"]
    shown = found.designs(limit, skip)
    rows = _rows(in_order(shown, sort), form)
    best = next((row for row in rows if row.design.rank == 1), None)
    return {
        "rows": rows,
        "best": best,
        "why": best and why_it_won(found, best.design),
        "ranks": (skip + 1, skip + len(shown)),
        "columns": _sort_links(_COLUMNS, sort, parameters),
        "part_columns": _sort_links(_PART_COLUMNS, sort, parameters),
        "previous_url": number > 1 and _url({**parameters, "page": number - 1}),
        "next_url": skip + limit < len(found) and _url({**parameters, "page": number + 1}),
        "request_parameters": form.request_parameters,
        "chart": plots.trade_off(found, range(skip, skip + limit), query(form.request_parameters), units),
    }


def _rows(shown: list[Design], form: DesignForm) -> list[Row]:
    """A badge goes to the extreme among those shown. Cheapest needs prices for the motors and the battery."""
    priced = [design for design in shown if not {"motor", "battery"} & set(design.bill.unpriced)]
    contests = (
        ("Lightest", shown, "takeoff_mass_kg"),
        ("Smallest", shown, "frame_diameter_mm"),
        ("Cheapest" if len(priced) == len(shown) else "Cheapest with known prices", priced, "price_usd"),
    )
    winners = {badge: min(rivals, key=SORTS[key]) for badge, rivals, key in contests if len(rivals) > 1}
    request = form.request_parameters
    return [
        Row(
            design,
            links.design_url(design.build, request),
            [b for b, winner in winners.items() if winner is design],
        )
        for design in shown
    ]


def _sort_links(columns: dict[str, str], sort: str, parameters: dict[str, str]) -> list[dict[str, str]]:
    others = _url({name: value for name, value in parameters.items() if name != "sort"})
    result = []
    for label, first in columns.items():
        key, descending = first.removeprefix("-"), sort.startswith("-")
        active = key == sort.removeprefix("-")
        target = (key if descending else f"-{key}") if active else first
        order = ("descending" if descending else "ascending") if active else ""
        result.append({"label": label, "url": f"{others}&sort={target}", "order": order})
    return result


def _dead_end(found: Results, form: DesignForm, units: Units) -> dict[str, Any]:
    counsel, request = advise(found.snapshot, found.needs, units.mass, units.length), form.request_parameters
    return {
        "obstacle": counsel.obstacle,
        "advice": [(a.message, _url({**request, **a.parameters})) for a in counsel.advice if a.parameters],
        "chart": plots.reach(found.snapshot, found.needs, units),
    }
