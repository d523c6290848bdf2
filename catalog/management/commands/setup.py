from typing import Any

from django.core.management import call_command
from django.core.management.base import BaseCommand, CommandError, CommandParser

from catalog.models import CatalogState
from catalog.rebuild import RebuildError, rebuild
from catalog.starter import Merge, catalog_is_empty, extend_from_starter, load_starter, merge_starter
from catalog.workbook.changes import tally
from catalog.workbook.errors import WorkbookError


class Command(BaseCommand):
    help = "Migrate, add what is new in the starter catalog, and rebuild if stale. Safe to repeat."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument(
            "--merge-starter",
            action="store_true",
            help="Also take the starter catalog's corrections. Edits and deletions stand.",
        )

    def handle(self, *args: Any, **flags: Any) -> None:
        call_command("migrate", verbosity=0, interactive=False)
        try:
            if catalog_is_empty():
                self.stdout.write("Loading the starter catalog.")
                load_starter()
            elif flags["merge_starter"]:
                self._report(merge_starter(), "Nothing to take from the starter catalog.")
            else:
                self._report(extend_from_starter())
            if CatalogState.current().stale:
                self.stdout.write("Building combinations.")
                self.stdout.write(str(rebuild()))
        except (RebuildError, WorkbookError) as error:
            raise CommandError(error) from error

    def _report(self, merge: Merge, *if_nothing: str) -> None:
        for line in merge.left:
            self.stdout.write(f"Not taken: {line}")
        for line in tally(merge.taken) or if_nothing:
            self.stdout.write(line)
