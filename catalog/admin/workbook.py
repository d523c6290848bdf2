"""The catalog workbook: download it, or upload one, see the differences and confirm."""

from uuid import UUID

from django import forms
from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils import timezone

from catalog.admin.base import page
from catalog.admin.uploads import GONE, SIZE_HELP, file_field, find_upload, keep_upload
from catalog.spreadsheets import download
from catalog.workbook.errors import WorkbookError
from catalog.workbook.exporter import export_catalog, export_combinations
from catalog.workbook.importer import CatalogMovedError, import_catalog

_MOST_SHOWN = 1000


class WorkbookForm(forms.Form):
    file = file_field(label="Workbook", help_text=SIZE_HELP)
    delete_missing = forms.BooleanField(
        required=False, help_text="Also delete the records that their sheet lacks."
    )


class ConfirmForm(forms.Form):
    seen = forms.UUIDField()


def start(request: HttpRequest) -> HttpResponse:
    form = WorkbookForm()
    if request.method == "POST":
        if not request.user.has_perm("catalog.import_catalog"):
            raise PermissionDenied
        form = WorkbookForm(request.POST, request.FILES)
        if form.is_valid():
            file = form.cleaned_data["file"]
            upload = keep_upload(request, file.name, file.read())
            query = "?delete_missing" if form.cleaned_data["delete_missing"] else ""
            return redirect(f"{upload.id}/{query}")
    return page(request, "workbook", "Catalog workbook", form=form)


def review(request: HttpRequest, token: UUID) -> HttpResponse:
    upload = find_upload(request, token)
    if upload is None:
        messages.warning(request, GONE)
        return redirect("admin:workbook")
    confirmation = ConfirmForm(request.POST)
    seen = confirmation.cleaned_data["seen"] if confirmation.is_valid() else None
    try:
        outcome = import_catalog(
            bytes(upload.content),
            upload.name,
            dry_run=seen is None,
            delete_missing="delete_missing" in request.GET,
            seen=seen,
        )
    except CatalogMovedError as error:
        messages.warning(request, str(error))
        return redirect(request.get_full_path())
    except WorkbookError as error:
        return page(request, "workbook", "Catalog workbook", form=WorkbookForm(), problems=error.problems)
    if seen is None:
        # Deletions and changes matter more than additions, if not all can be shown.
        changes = sorted(
            outcome.changes, key=lambda change: ("deleted", "changed", "added").index(change.kind)
        )
        title = f"Differences in {upload}"
        return page(request, "workbook_review", title, outcome=outcome, changes=changes[:_MOST_SHOWN])
    upload.delete()
    messages.success(request, f"Imported. {'; '.join(outcome.summary) or 'No differences'}.")
    return redirect("admin:workbook")


def catalog_file(request: HttpRequest) -> HttpResponse:
    return download(export_catalog(), f"catalog-{timezone.localdate()}.xlsx")


def combinations_file(request: HttpRequest, kind: str) -> HttpResponse:
    if kind not in ("csv", "xlsx"):
        raise Http404
    return download(export_combinations(kind), f"combinations-{timezone.localdate()}.{kind}")
