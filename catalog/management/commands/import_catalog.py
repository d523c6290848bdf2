import json
from pathlib import Path
from typing import Any

from django.core.management import call_command
from django.core.management.base import BaseCommand, CommandError, CommandParser

from catalog.management.files import database_is_ready, read_file
from catalog.workbook.errors import WorkbookError
from catalog.workbook.importer import Outcome, import_catalog


class Command(BaseCommand):
    help = "Add and change records from a catalog workbook: all of them, or none."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)
        parser.add_argument("--dry-run", action="store_true", help="Show the differences and change nothing.")
        parser.add_argument(
            "--delete-missing", action="store_true", help="Also delete the records that their sheet lacks."
        )
        parser.add_argument("--json", action="store_true")

    def handle(self, *args: Any, file: Path, dry_run: bool, delete_missing: bool, **flags: Any) -> None:
        data = read_file(file)
        if not database_is_ready():
            call_command("migrate", verbosity=0, interactive=False)
        try:
            outcome = import_catalog(data, file.name, dry_run=dry_run, delete_missing=delete_missing)
        except WorkbookError as error:
            raise CommandError(f"Nothing was changed.\n{error}") from None
        if flags["json"]:
            changes = [
                {"sheet": c.table.name, "key": c.key, "change": c.kind, "detail": c.detail}
                for c in outcome.changes
            ]
            self.stdout.write(
                json.dumps({"changes": changes, "summary": outcome.summary, "warnings": outcome.notices})
            )
        else:
            self._describe(outcome, dry_run)

    def _describe(self, outcome: Outcome, dry_run: bool) -> None:
        for line in (*(outcome.changes if dry_run else ()), *outcome.summary, *outcome.notices):
            self.stdout.write(str(line))
        if not outcome.summary:
            self.stdout.write("No differences.")
        elif dry_run:
            self.stdout.write("Dry run: nothing was changed.")
        else:
            self.stdout.write("Imported. Run `rebuild_combinations` to put it in service.")
