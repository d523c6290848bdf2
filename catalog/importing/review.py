"""A file's tests with what the maintainer says of them: shown as a preview, then saved all at once."""

from collections.abc import Mapping, Sequence
from typing import Any

from django.db import transaction
from django.forms import BaseForm
from simple_history.utils import bulk_create_with_history

from catalog.importing.drafts import BenchDraft, CoefficientDraft, PartChoice
from catalog.importing.forms import BenchTestForm, MotorForm, PartForm, PropellerForm, SourceForm, named
from catalog.importing.parts import identify, split_name
from catalog.importing.points import catalog_points, known_tests, likely_cells, supply_voltage_v
from catalog.models import BenchPoint, CatalogState, Esc, Manufacturer, Motor, Propeller, Source
from catalog.readers import Reading, ReadPropeller, ReadTest
from catalog.tables import digest

Draft = BenchDraft | CoefficientDraft
Numbered = Sequence[tuple[int, ReadTest | ReadPropeller]]


def numbered(reading: Reading) -> Numbered:
    found: list[ReadTest | ReadPropeller] = [*reading.tests, *reading.propellers]
    return list(enumerate(found, start=1))


class Review:
    """`data` is a filled-in form. Without it, everything is as the file suggests: see `suggested`."""

    def __init__(self, found: Numbered, data: Mapping[str, Any] | None = None) -> None:
        self.suggested: dict[str, Any] = {}
        self._data = self.suggested if data is None else data
        self._makers = list(Manufacturer.objects.all())
        self._parts = {
            model: list(model.objects.select_related("manufacturer")) for model in (Motor, Propeller)
        }
        self._escs = tuple(
            esc.spec for esc in Esc.objects.filter(retired=False).select_related("manufacturer")
        )
        self._known = known_tests()
        self._choices: dict[object, PartChoice] = {}
        self.source_form = SourceForm(self._data)
        self.tests = [self._test(number, read) for number, read in found if isinstance(read, ReadTest)]
        self.coefficients = [
            CoefficientDraft(number, read, self._propeller(number, read.name, read), self._ticked(number))
            for number, read in found
            if isinstance(read, ReadPropeller)
        ]

    def _ticked(self, number: int) -> bool:
        self.suggested[f"take-{number}"] = "on"
        return bool(self._data.get(f"take-{number}"))

    def _suggest(self, prefix: str, **values: Any) -> None:
        self.suggested |= {f"{prefix}-{name}": value for name, value in values.items() if value is not None}

    def _test(self, number: int, read: ReadTest) -> BenchDraft:
        prefix, voltage_v = f"test-{number}", supply_voltage_v(read)
        cells = read.cells or likely_cells(voltage_v)
        self._suggest(prefix, cells=cells, voltage_v=voltage_v, air_density=read.air_density)
        draft = BenchDraft(
            number,
            read,
            catalog_points(read),
            self._choice(number, MotorForm, read.motor, {"kv": read.kv}),
            self._propeller(number, read.propeller, read),
            BenchTestForm(self._data, prefix=prefix),
            self._escs,
            self._ticked(number),
        )
        draft.twin = self._known.get(draft.fingerprint, "")
        if draft.wanted:
            self._known[draft.fingerprint] = f"test {number} of this file"
        return draft

    def _propeller(self, number: int, name: str | None, read: ReadTest | ReadPropeller) -> PartChoice:
        figures = {"diameter_in": read.diameter_in, "pitch_in": read.pitch_in}
        return self._choice(number, PropellerForm, name, figures)

    def _choice(
        self, number: int, form: type[PartForm], name: str | None, figures: dict[str, float | None]
    ) -> PartChoice:
        # Tests in one file often differ in nothing but the propeller, so each nameless one is asked for.
        key = (form, name or (number if form is PropellerForm else None), *figures.values())
        if key not in self._choices:
            prefix = f"{form.model_class._meta.model_name}-{len(self._choices) + 1}"
            match = identify(self._parts[form.model_class], name, figures)
            maker, model = split_name(name or "", self._makers)
            shown = {figure: value and f"{value:g}" for figure, value in figures.items()}
            self._suggest(prefix, existing=match.sure and match.sure.pk, maker=maker, model=model, **shown)
            self._choices[key] = PartChoice(name, figures, match, form(self._data, prefix=prefix))
        self._choices[key].numbers.append(number)
        return self._choices[key]

    @property
    def wanted(self) -> list[Draft]:
        drafts: list[Draft] = [*self.tests, *self.coefficients]
        return [draft for draft in drafts if draft.wanted]

    @property
    def choices(self) -> list[PartChoice]:
        """The parts of whatever is not yet in the catalog."""
        drafts: list[Draft] = [*(draft for draft in self.tests if not draft.twin), *self.coefficients]
        return sorted(dict.fromkeys(c for draft in drafts for c in draft.choices), key=lambda c: c.kind)

    @property
    def needed_choices(self) -> list[PartChoice]:
        return list(dict.fromkeys(choice for draft in self.wanted for choice in draft.choices))

    @property
    def needed_forms(self) -> list[BaseForm]:
        tests = [draft.form for draft in self.tests if draft.wanted]
        return (
            [self.source_form, *(choice.form for choice in self.needed_choices), *tests]
            if self.wanted
            else []
        )

    def is_valid(self) -> bool:
        return all(form.is_valid() for form in self.needed_forms) and not any(d.errors for d in self.wanted)

    @property
    def warning_marks(self) -> set[str]:
        """A page hands these back, to show which warnings its reader has seen."""
        return {digest((draft.number, text)) for draft in self.wanted for text in draft.warnings}

    @transaction.atomic
    def save(self, reason: str) -> list[Any]:
        """Returns the new tests, and the propellers that took coefficients.

        Make a valid review and save it under one `CatalogState.lock`, so that nothing comes in twice.
        """
        if not self.wanted:
            return []
        self._reason = reason[:100]
        source = self._stored(named(Source, self.source_form.cleaned_data["source"]))
        parts = {choice: self._stored_part(choice, source) for choice in self.needed_choices}
        saved = []
        for draft in self.wanted:
            if isinstance(draft, CoefficientDraft):
                record = parts[draft.propeller]
                for name, value in draft.coefficients.items():
                    setattr(record, name, value)
                kind = "measured" if draft.read.measured else "computed"
                credit = f"Static CT and CP: {kind}, from {source}."
                record.note = record.note if credit in record.note else f"{record.note} {credit}".strip()
                self._write(record)
            else:
                record = draft.form.instance
                record.motor, record.propeller = parts[draft.motor], parts[draft.propeller]
                record.source, record.import_digest = source, draft.fingerprint
                self._write(record)
                for point in draft.points:
                    point.test = record
                bulk_create_with_history(draft.points, BenchPoint, default_change_reason=self._reason)
            saved.append(record)
        CatalogState.touch()
        return saved

    def _write(self, record: Any) -> None:
        record._change_reason = self._reason
        record.save()

    def _stored(self, record: Any) -> Any:
        if record.pk is None:
            self._write(record)
        return record

    def _stored_part(self, choice: PartChoice, source: Source) -> Any:
        part = choice.part
        if part.pk is not None:
            return part
        # Two names in one file may be the same new part, or by the same new maker.
        part.manufacturer = self._stored(named(Manufacturer, part.manufacturer.name))
        part.source = source
        return choice.form.twin_of(part) or self._stored(part)
