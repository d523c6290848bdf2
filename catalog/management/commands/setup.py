from typing import Any

from django.core.management import call_command
from django.core.management.base import BaseCommand, CommandError

from catalog.models import CatalogState
from catalog.rebuild import RebuildError, rebuild
from catalog.starter import catalog_is_empty, load_starter


class Command(BaseCommand):
    help = "Migrate, load the starter catalog into an empty database, and rebuild if stale. Safe to repeat."

    def handle(self, *args: Any, **flags: Any) -> None:
        call_command("migrate", verbosity=0, interactive=False)
        if catalog_is_empty():
            self.stdout.write("Loading the starter catalog.")
            load_starter()
        if CatalogState.current().stale:
            self.stdout.write("Building combinations.")
            try:
                self.stdout.write(str(rebuild()))
            except RebuildError as error:
                raise CommandError(error) from error
