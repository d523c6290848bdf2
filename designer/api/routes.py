"""The JSON routes."""

from django import forms
from django.http import HttpRequest, JsonResponse
from django.views.decorators.http import require_safe

from designer.api.documents import designs_document, evaluation_document
from designer.api.schema import openapi_document
from designer.forms import BuildForm, DesignForm
from designer.loading import current_snapshot


@require_safe
def designs(request: HttpRequest) -> JsonResponse:
    snapshot = current_snapshot()
    form = DesignForm(request.GET, snapshot)
    return JsonResponse(designs_document(form, snapshot)) if form.is_valid() else _bad_request(form)


@require_safe
def evaluate(request: HttpRequest) -> JsonResponse:
    form = BuildForm(request.GET)
    return JsonResponse(evaluation_document(form)) if form.is_valid() else _bad_request(form)


@require_safe
def openapi(request: HttpRequest) -> JsonResponse:
    return JsonResponse(openapi_document())


def _bad_request(form: forms.Form) -> JsonResponse:
    return JsonResponse({"errors": {name: list(errors) for name, errors in form.errors.items()}}, status=400)
