"""How it works, how accurate it is, whose data it uses, and the API."""

from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from catalog.models import Source
from designer.accuracy import bench_accuracy
from designer.accuracy.overview import overview
from designer.api.schema import openapi_document
from designer.loading import current_snapshot
from designer.sizing.methods import PRACTICAL
from designer.views.pages import page
from designer.web import plots


@require_safe
def how_it_works(request: HttpRequest) -> HttpResponse:
    return page(request, "how_it_works.html", {"constants": PRACTICAL})


@require_safe
def credits(request: HttpRequest) -> HttpResponse:
    return page(request, "credits.html", {"sources": Source.objects.all()})


@require_safe
def accuracy(request: HttpRequest) -> HttpResponse:
    bench, measured = bench_accuracy(), overview(current_snapshot())
    flown = measured.flown
    context = {
        "bench": bench,
        "sections": measured.sections,
        "flown": flown,
        "bench_charts": plots.bench_accuracy(bench),
        "flown_charts": plots.flown_accuracy(flown),
    }
    return page(request, "accuracy.html", context)


@require_safe
def api(request: HttpRequest) -> HttpResponse:
    return page(request, "api.html", {"api": openapi_document()})
