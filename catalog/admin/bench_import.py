"""Import a bench test: upload or paste, answer what is in doubt, preview, confirm."""

from collections.abc import Sequence
from dataclasses import asdict
from typing import Any
from uuid import UUID

from django import forms
from django.contrib import admin, messages
from django.contrib.admin.widgets import AutocompleteSelect
from django.core.exceptions import ValidationError
from django.core.paginator import Page, Paginator
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.html import format_html, format_html_join

from catalog.admin.base import link, page
from catalog.admin.uploads import GONE, SIZE_HELP, file_field, find_upload, keep_upload, within_limit
from catalog.importing.review import Review, numbered
from catalog.models import BenchTest, CatalogState, Manufacturer, Source, Upload
from catalog.readers import Answers, DoubtError, Question, ReadError, Reading, read_bench

TESTS_PER_PAGE = 20


class StartForm(forms.Form):
    name: str
    content: bytes

    file = file_field(
        required=False, help_text=f"CSV, XLSX, XLS, ODS, JSON, HTML, Markdown or text. {SIZE_HELP}"
    )
    text = forms.CharField(
        label="Or paste a table",
        required=False,
        strip=False,
        widget=forms.Textarea({"rows": 14, "spellcheck": "false", "wrap": "off"}),
        help_text="With its header row, and any lines above it that name the motor and propeller.",
    )

    def clean(self) -> None:
        if self.errors:
            return
        file, text = self.cleaned_data["file"], self.cleaned_data["text"]
        if bool(file) == bool(text.strip()):
            raise ValidationError("Choose a file or paste a table: one of the two.")
        self.name, self.content = (file.name, file.read()) if file else ("", text.encode())
        within_limit(len(self.content))
        try:
            read_bench(self.content, self.name)
        except DoubtError:
            pass
        except ReadError as error:
            raise ValidationError(str(error)) from None


class QuestionsForm(forms.Form):
    """Every question so far, so that a wrong reply can be changed, and room for other corrections."""

    def __init__(self, asked: Sequence[Question], replies: dict[str, str], data: Any = None) -> None:
        suggested = {question.key: question.suggested for question in asked}
        super().__init__(data, initial=suggested | replies, auto_id=False, label_suffix="")
        for question in asked:
            kind = forms.ChoiceField if question.choices else forms.CharField
            choices: dict[str, Any] = (
                {"choices": [("", "Choose…"), *question.choices]} if question.choices else {}
            )
            hint = "Filled in from the figures: check it." if question.suggested else ""
            self.fields[question.key] = kind(label=question.text, help_text=hint, **choices)
        self.fields["columns"] = forms.CharField(
            label="Other columns",
            required=False,
            widget=forms.Textarea({"rows": 2}),
            help_text="Only for a column that is misread. One a line, by header or position: pull=thrust:g",
        )
        self.fields["tare"] = forms.ChoiceField(
            label="Thrust read at rest",
            required=False,
            choices=[
                ("", "Subtract it if it flatters the motor"),
                ("subtract", "Subtract"),
                ("keep", "Keep"),
            ],
        )


def _read(upload: Upload) -> Reading:
    corrections = (
        line.rpartition("=") for line in upload.replies.get("columns", "").splitlines() if line.strip()
    )
    replies = upload.replies | {f"column:{column.strip()}": reply for column, _, reply in corrections}
    return read_bench(bytes(upload.content), upload.name, Answers.from_replies(replies))


def _gone(request: HttpRequest) -> HttpResponse:
    messages.warning(request, GONE)
    return redirect("admin:import_bench")


def start(request: HttpRequest) -> HttpResponse:
    form = StartForm(request.POST, request.FILES) if request.method == "POST" else StartForm()
    if form.is_valid():
        return redirect("admin:review_bench", keep_upload(request, form.name, form.content).id)
    return page(request, "bench_start", "Import a bench test", form=form)


def questions(request: HttpRequest, token: UUID) -> HttpResponse:
    upload = find_upload(request, token)
    if upload is None:
        return _gone(request)
    asked = {stored["key"]: Question(**stored) for stored in upload.questions}
    problem = ""
    if request.method == "POST":
        form = QuestionsForm(list(asked.values()), upload.replies, request.POST)
        if form.is_valid():
            upload.replies = form.cleaned_data
            upload.save(update_fields=["replies"])
            return redirect("admin:review_bench", token)
    else:
        try:
            _read(upload)
        except DoubtError as doubt:
            asked |= {question.key: question for question in doubt.questions}
            upload.questions = [asdict(question) for question in asked.values()]
            upload.save(update_fields=["questions"])
        except ReadError as error:
            problem = str(error)
        form = QuestionsForm(list(asked.values()), upload.replies)
    return page(request, "bench_questions", f"How to read: {upload}", form=form, problem=problem)


def review(request: HttpRequest, token: UUID) -> HttpResponse:
    upload = find_upload(request, token)
    if upload is None:
        return _gone(request)
    try:
        reading = _read(upload)
    except ReadError:
        return redirect("admin:bench_questions", token)
    part = Paginator(numbered(reading), TESTS_PER_PAGE).get_page(request.GET.get("page"))
    if "save" not in request.POST:
        return _preview(request, upload, reading, part, Review(list(part), request.POST or None))
    with transaction.atomic():
        CatalogState.lock()
        draft = Review(list(part), request.POST)
        if not draft.is_valid():
            messages.error(request, "Nothing was saved. Correct what is marked below.")
        elif draft.warning_marks - set(request.POST.getlist("seen")):
            messages.warning(
                request, "Nothing was saved yet: these parts raise new warnings. Read them first."
            )
        else:
            return _saved(request, upload, part, draft.save(f"Imported from {upload}"))
    return _preview(request, upload, reading, part, draft)


def _preview(
    request: HttpRequest, upload: Upload, reading: Reading, part: Page[Any], draft: Review
) -> HttpResponse:
    media = forms.Media()
    for choice in draft.choices:
        field: Any = choice.form.fields["existing"]
        field.widget = AutocompleteSelect(
            BenchTest._meta.get_field(choice.kind), admin.site, choices=field.choices
        )
        field.widget.is_required = False
        media += field.widget.media
    return page(
        request,
        "bench_review",
        f"Preview: {upload}",
        upload=upload,
        warnings=reading.warnings,
        unused_columns=reading.unused_columns,
        part=part,
        review=draft,
        checked=draft.needed_forms if request.method == "POST" else [],
        makers=Manufacturer.objects.all(),
        sources=Source.objects.all(),
        media=media,
    )


def _saved(request: HttpRequest, upload: Upload, part: Page[Any], records: list[Any]) -> HttpResponse:
    if records:
        links = format_html_join("; ", "{}", ((link(record),) for record in records))
        messages.success(request, format_html("Saved: {}.", links))
    else:
        messages.info(request, "Nothing new to save.")
    if part.has_next():
        return redirect(f"{reverse('admin:review_bench', args=[upload.id])}?page={part.next_page_number()}")
    upload.delete()
    return redirect("admin:import_bench")
