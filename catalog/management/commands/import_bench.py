import json
from collections.abc import Mapping
from dataclasses import asdict
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.db import transaction

from catalog.importing.flags import FLAGS, problems, renamed, review_with
from catalog.importing.review import Numbered, Review, numbered
from catalog.management.files import database_is_ready, read_file, require_database
from catalog.models import CatalogState
from catalog.readers import Answers, DoubtError, ReadError, Reading, ReadTest, read_bench
from catalog.readers.answers import SETTINGS

UNSTATED_SOURCE = "Imported, origin not stated"
_POINT_KEYS = ("throttle_pct", "voltage_v", "current_a", "thrust_n", "rpm")


class Command(BaseCommand):
    help = "Import a thrust-stand log, a maker's table or a propeller's coefficients."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)
        parser.add_argument("--dry-run", action="store_true", help="Show what is read, and change nothing.")
        parser.add_argument("--json", action="store_true")
        parser.add_argument(
            "--test", type=int, action="append", metavar="N", help="Only this test. May be repeated."
        )
        reading = parser.add_argument_group("where the file is in doubt")
        reading.add_argument(
            "--column", action="append", default=[], metavar="COLUMN=MEANING:UNIT", help="Such as 3=thrust:N."
        )
        reading.add_argument("--voltage-v", help="For a table that has none.")
        reading.add_argument("--decimal", help="point or comma.")
        reading.add_argument("--encoding")
        reading.add_argument("--tare", help="subtract or keep the thrust read at rest.")
        reading.add_argument("--rest-reading", help="Of a scale whose reading falls as the motor pulls.")
        saving = parser.add_argument_group("what is saved")
        saving.add_argument("--motor", help="A slug or a whole name, in place of the file's.")
        saving.add_argument("--propeller", help="A slug or a whole name, in place of the file's.")
        saving.add_argument(
            "--create-parts", action="store_true", help="Create the parts that the catalog lacks."
        )
        for flag, (kind, _) in FLAGS.items():
            about = f"Of a new {kind}." if kind in ("motor", "propeller") else None
            saving.add_argument(f"--{flag.replace('_', '-')}", help=about)
        parser.set_defaults(source=UNSTATED_SOURCE)

    def handle(self, *args: Any, file: Path, **flags: Any) -> None:
        dry_run = flags["dry_run"]
        reading = _read(file, flags)
        found = _picked(numbered(reading), flags)
        warnings = [str(notice) for notice in reading.warnings]
        saved: list[Any] = []
        if dry_run and not database_is_ready():
            warnings += (f"{r.where}: {w}" for _, r in found if isinstance(r, ReadTest) for w in r.warnings)
        elif dry_run:
            warnings += _warnings(review_with(found, flags), flags)
        else:
            require_database()
            with transaction.atomic():
                CatalogState.lock()
                review = review_with(found, flags)
                if reasons := list(dict.fromkeys(problems(review, flags))):
                    raise CommandError("\n".join(["Nothing was changed.", *reasons]))
                warnings += _warnings(review, flags)
                saved = review.save(f"Imported from {file.name}")
        if flags["json"]:
            self.stdout.write(
                json.dumps(_document(found, warnings, saved) | {"unused_columns": reading.unused_columns})
            )
            return
        lines = [*(_line(number, read) for number, read in found), *(f"Warning: {text}" for text in warnings)]
        if reading.unused_columns:
            lines.append(f"Columns not used: {'; '.join(reading.unused_columns)}.")
        lines += (f"Saved {record._meta.verbose_name} {record.slug}: {record}" for record in saved)
        if saved:
            lines.append("Run `rebuild_combinations` to put it in service.")
        else:
            lines.append("Dry run: nothing was changed." if dry_run else "Nothing new to save.")
        self.stdout.write("\n".join(lines))


def _read(file: Path, flags: Mapping[str, Any]) -> Reading:
    try:
        answers = Answers.parse(flags["column"], *(flags[name] for name in SETTINGS))
        return read_bench(read_file(file), file.name, answers)
    except DoubtError as doubt:
        asked = (f"{question.text}\n  Say so with {question.flag}" for question in doubt.questions)
        raise CommandError("\n".join(asked)) from None
    except ReadError as error:
        raise CommandError(error) from None


def _picked(found: Numbered, flags: Mapping[str, Any]) -> Numbered:
    if picks := flags["test"]:
        if not all(1 <= pick <= len(found) for pick in picks):
            raise CommandError(f"--test takes a number from 1 to {len(found)}.")
        found = [(number, read) for number, read in found if number in picks]
    try:
        return renamed(found, flags["motor"], flags["propeller"])
    except ValueError as error:
        raise CommandError(error) from None


def _warnings(review: Review, flags: Mapping[str, Any]) -> list[str]:
    found = []
    for test in review.tests:
        texts = [*test.warnings, *test.errors]
        if test.twin:
            texts.append(f"These measurements are already there as {test.twin}, and are not added again.")
        elif not flags["dry_run"] and not (test.read.cells or flags["cells"]):
            texts.append(f"Taken as {test.form['cells'].value()}S from its voltage; --cells says otherwise.")
        found += [f"{test.read.where}: {text}" for text in texts]
    return found + [text for draft in review.coefficients for text in draft.warnings]


def _document(found: Numbered, warnings: list[str], saved: list[Any]) -> dict[str, Any]:
    tests = [
        {
            "motor": read.motor,
            "propeller": read.propeller,
            "points": [{key: getattr(point, key) for key in _POINT_KEYS} for point in read.points],
        }
        for _, read in found
        if isinstance(read, ReadTest)
    ]
    propellers = [asdict(read) for _, read in found if not isinstance(read, ReadTest)]
    return {"tests": tests, "propellers": propellers, "warnings": warnings, "saved": [r.slug for r in saved]}


def _line(number: int, read: Any) -> str:
    if not isinstance(read, ReadTest):
        return f"{number}. {read.name or 'A propeller'}: CT {read.ct_static:.4g}, CP {read.cp_static:.4g}"
    top = max(read.points, key=lambda point: point.thrust_n)
    return (
        f"{number}. {read.where}: {read.motor or 'unnamed motor'}, {read.propeller or 'unnamed propeller'}; "
        f"{len(read.points)} points, up to {top.thrust_n:.4g} N "
        f"at {top.current_a:.4g} A and {top.voltage_v:.4g} V"
    )
