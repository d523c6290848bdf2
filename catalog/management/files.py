"""What the import and export commands share."""

from pathlib import Path

from django.core.management.base import CommandError
from django.db import connection

from catalog.models import CatalogState
from catalog.readers import ReadError, check_file_size


def read_file(path: Path) -> bytes:
    """A file past the limit is refused unread."""
    try:
        check_file_size(path.stat().st_size)
        return path.read_bytes()
    except OSError as error:
        raise CommandError(f"{path} cannot be read: {error.strerror}.") from None
    except ReadError as error:
        raise CommandError(error) from None


def database_is_ready() -> bool:
    return CatalogState._meta.db_table in connection.introspection.table_names()


def require_database() -> None:
    if not database_is_ready():
        raise CommandError("There is no catalog yet. Run the command `setup` first.")
