"""One design's page and downloads, and the check of a user's own build."""

from dataclasses import asdict

from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.views.decorators.http import require_safe

from catalog.spreadsheets import download
from designer.assembly import Assembled, assemble
from designer.forms import BuildForm
from designer.loading import current_snapshot
from designer.views.pages import form_page, page, units_of
from designer.web import exports
from designer.web.build_pages import check_page, design_page
from designer.web.check_examples import CHECK_EXAMPLES
from designer.web.saved import BrokenLink, open_link, problems_of
from designer.web.suggestions import KINDS, suggested


@require_safe
def design(request: HttpRequest, motor: str, propeller: str, cells: int, file: str = "") -> HttpResponse:
    snapshot, named = current_snapshot(), {"motor": motor, "propeller": propeller, "cells": cells}
    try:
        saved = open_link(request.GET.dict(), named, snapshot)
    except BrokenLink as problem:
        return page(request, "broken_link.html", {"problems": problem.args}, status=404)
    if file:
        return _download(request, saved.assembled, file)
    context = design_page(saved, units_of(request), _site(request), request.GET.get("swap", ""))
    return page(request, "design.html", context)


@require_safe
def evaluate(request: HttpRequest) -> HttpResponse:
    form = BuildForm(request.GET if any(name in request.GET for name in BuildForm.base_fields) else None)
    answer = check_page(form, units_of(request), _site(request)) if form.is_valid() else {}
    return form_page(request, "evaluate.html", form, {"examples": CHECK_EXAMPLES, "kinds": KINDS, **answer})


@require_safe
def evaluation_file(request: HttpRequest, file: str) -> HttpResponse:
    """A checked build's downloads, which are those of a design."""
    form = BuildForm(request.GET)
    if not form.is_valid():
        return page(request, "broken_link.html", {"problems": problems_of(form)}, status=400)
    return _download(request, assemble(form.description, form.snapshot.calibration), file)


@require_safe
def suggestions(request: HttpRequest) -> HttpResponse:
    """Catalog parts for what has been typed so far in a part's field."""
    found = suggested(current_snapshot(), request.GET.get("kind", ""), request.GET.get("q", ""))
    return JsonResponse({"suggestions": [asdict(suggestion) for suggestion in found]})


def _site(request: HttpRequest) -> str:
    return request.build_absolute_uri("/").removesuffix("/")


def _download(request: HttpRequest, assembled: Assembled, file: str) -> HttpResponse:
    try:
        content = exports.file_of(assembled, file, units_of(request), request.GET.get("firmware_version"))
    except exports.UnknownVersion as problem:
        return page(request, "broken_link.html", {"problems": problem.args}, status=400)
    if content is None:
        raise Http404
    return download(content, f"{assembled.build.drive.motor.slug or 'build'}-{file}")
