"""One design's page and downloads, and the check of a user's own build."""

from dataclasses import dataclass
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.urls import reverse
from django.views.decorators.http import require_safe

from catalog.matching import explain_mismatch
from catalog.propulsion.air import TROPOPAUSE_M
from catalog.spreadsheets import download
from designer.assembly import Assembled, assemble
from designer.autopilot import STARTING_VALUES_NOTICE
from designer.forms import BuildForm, DesignForm
from designer.forms.build import PARTS
from designer.forms.setting import query
from designer.loading import current_snapshot
from designer.sizing.report.bill import bill_of
from designer.sizing.report.curves import with_batteries
from designer.sizing.report.notices import warnings_for
from designer.sizing.report.provenance import provenance
from designer.sizing.rules.flying import LEAST_THRUST_TO_WEIGHT
from designer.sizing.search import design_key, search
from designer.sizing.snapshot import Snapshot
from designer.units import Units
from designer.views.pages import form_page, page, units_of
from designer.web import exports, links, plots
from designer.web.drawings import top_view
from designer.web.verdict import score_sheet

_MOST_SUGGESTIONS = 1000  # typed text is matched against the whole catalog all the same


@dataclass(frozen=True)
class _Saved:
    asked: DesignForm
    assembled: Assembled


class _BrokenLink(Exception):
    pass


@require_safe
def design(request: HttpRequest, motor: str, propeller: str, cells: int, file: str = "") -> HttpResponse:
    snapshot = current_snapshot()
    try:
        saved = _open(request, snapshot, {"motor": motor, "propeller": propeller, "cells": cells})
    except _BrokenLink as problem:
        return page(request, "broken_link.html", {"problems": problem.args}, status=404)
    if file:
        return _download(request, saved.assembled, file)
    return page(request, "design.html", _design_page(saved, snapshot, units_of(request)))


@require_safe
def evaluate(request: HttpRequest) -> HttpResponse:
    snapshot = current_snapshot()
    form = BuildForm(request.GET if any(name in request.GET for name in BuildForm.base_fields) else None)
    stocks = {
        "motor": snapshot.motors,
        "propeller": snapshot.propellers,
        "pack": snapshot.batteries,
        "esc": snapshot.escs,
        "frame": snapshot.frames,
    }
    context: dict[str, Any] = {}
    if "HX-Request" not in request.headers:
        context["names"] = {
            kind: [part.name for part in parts[:_MOST_SUGGESTIONS] if not part.retired]
            for kind, parts in stocks.items()
        }
    if form.is_valid():
        context |= _analysis(assemble(form.description, snapshot.calibration), units_of(request))
    return form_page(request, "evaluate.html", form, context)


@require_safe
def evaluation_file(request: HttpRequest, file: str) -> HttpResponse:
    """A checked build's downloads, which are those of a design."""
    form = BuildForm(request.GET)
    if not form.is_valid():
        return page(request, "broken_link.html", {"problems": _problems(form)}, status=400)
    return _download(request, assemble(form.description, form.snapshot.calibration), file)


def _download(request: HttpRequest, assembled: Assembled, file: str) -> HttpResponse:
    try:
        content = exports.file_of(assembled, file, units_of(request), request.GET.get("firmware_version"))
    except exports.UnknownVersion as problem:
        return page(request, "broken_link.html", {"problems": problem.args}, status=400)
    if content is None:
        raise Http404
    return download(content, f"{assembled.build.drive.motor.slug or 'build'}-{file}")


def _problems(form: DesignForm | BuildForm) -> list[str]:
    return [f"{form.fields[name].label}: {errors[0]}" for name, errors in form.errors.items()]


def _missing_parts(form: BuildForm, asked: DesignForm) -> list[str]:
    """A link's slug that names no part is not read as a description of one."""
    form.is_valid()
    slugs = {
        kind: form.data[kind]
        for kind in PARTS
        if form.data.get(kind) and not asked.cleaned_data[f"own_{kind}"]
    }
    return [
        f"{form.fields[kind].label}: {explain_mismatch(kind, slug[:250], ())}"
        for kind, slug in slugs.items()
        if not getattr(form.cleaned_data.get(kind), "part", None)
    ]


def _open(request: HttpRequest, snapshot: Snapshot, named: dict[str, Any]) -> _Saved:
    # A maker or a class that has left the catalog must not break the link to a build.
    parameters = request.GET.dict()
    asked = DesignForm(parameters, snapshot)
    if gone := {"manufacturer", "vehicle_class"} & set(asked.errors):
        asked = DesignForm({**parameters, **dict.fromkeys(gone, "")}, snapshot)
    if parameters.get("as_class") not in snapshot.class_by_slug:
        parameters.pop("as_class", None)
    form: DesignForm | BuildForm = asked
    if asked.is_valid():
        parts = {name: parameters[name] for name in links.PART_PARAMETERS if name in parameters}
        form = BuildForm(links.build_parameters({**asked.parameters, **parts}, named), snapshot)
        if missing := _missing_parts(form, asked):
            raise _BrokenLink(*missing)
        if form.is_valid():
            return _Saved(asked, assemble(form.description, snapshot.calibration))
    raise _BrokenLink(*_problems(form))


def _design_page(saved: _Saved, snapshot: Snapshot, units: Units) -> dict[str, Any]:
    build, request = saved.assembled.build, saved.asked.request_parameters
    found = search(snapshot, saved.asked.requirements)
    ranked = found.design_with(design_key(build))
    if ranked and links.design_url(ranked.build, request) != links.design_url(build, request):
        ranked = None
    return {
        **_analysis(saved.assembled, units),
        "found": found,
        "ranked": ranked,
        "score": ranked and score_sheet(found, ranked, units),
        "results_url": f"{reverse('designs')}?{query(request)}",
        "evaluate_url": links.evaluate_url(build, request),
        "files": {name.replace(".", "_"): links.design_url(build, request, name) for name in exports.FILES},
        "autopilots": exports.autopilots(saved.assembled),
        "starting_values_notice": STARTING_VALUES_NOTICE,
    }


def _analysis(assembled: Assembled, units: Units) -> dict[str, Any]:
    """What the design page and the build check both show."""
    build = assembled.build
    context: dict[str, Any] = {
        "build": build,
        "test": assembled.test,
        "warnings": warnings_for(build),
        "basis": provenance(build),
        "least_thrust_to_weight": LEAST_THRUST_TO_WEIGHT,
        "highest_ceiling_m": TROPOPAUSE_M,
        "bench_chart": plots.hover_point(build, assembled.run, units),
    }
    if build.masses:
        context |= {
            "bill": bill_of(build),
            "drawing": top_view(build),
            "mass_bar": plots.mass_shares(build.masses),
        }
    if build.masses and build.hover_min:
        doubled = with_batteries(build, 2)
        context |= {
            "curves": plots.sensitivities(build, units),
            "second_battery": {
                "hover_min": float(doubled.hover_min),
                "factor": float(doubled.hover_min) / build.hover_min,
                "thrust_to_weight": float(1 / doubled.thrust_ratio),
            },
        }
    return context
