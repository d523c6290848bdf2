from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.db import OperationalError, connection

from catalog.models import CatalogState


class Command(BaseCommand):
    help = "Copy the SQLite database to a new file. Safe while the site is serving."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)

    def handle(self, *args: Any, **flags: Any) -> None:
        if connection.vendor != "sqlite":
            raise CommandError("Back up PostgreSQL with pg_dump.")
        # In the wrong data folder, this fails instead of saving an empty database.
        CatalogState.objects.exists()
        target = flags["file"].resolve()
        try:
            # Private, because it holds password hashes and sessions.
            target.touch(mode=0o600, exist_ok=False)
        except OSError as error:
            raise CommandError(f"Cannot create {target}: {error.strerror}.") from None
        try:
            with connection.cursor() as cursor:
                cursor.execute("VACUUM INTO %s", [str(target)])
        except OperationalError as error:
            target.unlink()
            raise CommandError(f"Cannot write {target}: {error}.") from None
        self.stdout.write(f"Saved {target}")
