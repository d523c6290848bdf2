"""The folder that holds the SQLite file, the generated secret key and the collected static files."""

import os
import secrets
import tempfile
from pathlib import Path

from django.core.exceptions import ImproperlyConfigured
from filelock import BaseFileLock, FileLock


def create(folder: Path) -> None:
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError as error:
        raise ImproperlyConfigured(
            f"Cannot keep data in {folder}: {error.strerror}. Set MULTICOPTER_DATA_DIR to a writable folder."
        ) from None


def lock(folder: Path, job: str) -> BaseFileLock:
    """Processes that start together take turns at the job."""
    return FileLock(folder / f".{job}.lock")


def secret_key(folder: Path) -> str:
    """Generated on first use, and readable by its owner only."""
    path = folder / "secret_key"
    try:
        with lock(folder, "secret_key"):
            if not path.exists() or not path.read_bytes().strip():
                with open(path, "w", encoding="ascii", opener=_private) as file:
                    file.write(secrets.token_urlsafe(48))
            return path.read_text(encoding="latin-1").strip()
    except OSError as error:
        raise ImproperlyConfigured(f"Cannot use the secret key in {path}: {error.strerror}.") from None


def _private(path: str, flags: int) -> int:
    return os.open(path, flags, 0o600)
