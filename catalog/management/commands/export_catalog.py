from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from catalog.management.files import require_database
from catalog.workbook.exporter import export_catalog, export_combinations


class Command(BaseCommand):
    help = "Write the whole catalog as one .xlsx workbook."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)
        parser.add_argument(
            "--combinations",
            action="store_true",
            help="Write the combinations with all their parameters instead, as .xlsx or .csv.",
        )

    def handle(self, *args: Any, file: Path, combinations: bool, **flags: Any) -> None:
        suffixes = (".xlsx", ".csv") if combinations else (".xlsx",)
        if file.suffix.lower() not in suffixes:
            raise CommandError(f"The file's name must end in {' or '.join(suffixes)}.")
        require_database()
        content = export_combinations(file.suffix.lower()[1:]) if combinations else export_catalog()
        # A full disk must not cost the export that is already there.
        partial = file.with_name(f"{file.name}.partial")
        try:
            try:
                partial.write_bytes(content)
                partial.replace(file)
            finally:
                partial.unlink(missing_ok=True)
        except OSError as error:
            raise CommandError(f"{file} cannot be written: {error.strerror}.") from None
        self.stdout.write(f"Wrote {file}.")
