"""Collect the static files when a server starts, unless they are as they were."""

import hashlib
from pathlib import Path

from django.conf import settings
from django.contrib.staticfiles.finders import get_finders
from django.contrib.staticfiles.storage import staticfiles_storage
from django.core.management import call_command

from multicopter_site import data_folder


def collect_static_files() -> None:
    stamp = Path(staticfiles_storage.path(".sources"))
    digest = _digest_of_sources()
    with data_folder.lock(settings.DATA_DIR, "static"):
        if not stamp.exists() or stamp.read_bytes() != digest:
            stamp.unlink(missing_ok=True)
            call_command("collectstatic", interactive=False, verbosity=0)
            stamp.write_bytes(digest)


def _digest_of_sources() -> bytes:
    sources = {
        (name, storage.path(name)) for finder in get_finders() for name, storage in finder.list(["*~", ".*"])
    }
    digest = hashlib.sha256()
    for name, path in sorted(sources):
        digest.update(name.encode() + Path(path).read_bytes())
    return digest.digest()
