"""The `multicopter` command and `manage.py`: `serve`, and every other management command."""

import io
import os
import sys
from importlib import import_module

from django.core.exceptions import ImproperlyConfigured
from django.core.management import execute_from_command_line
from django.db import OperationalError, ProgrammingError


def main() -> None:
    # Redirected output on Windows has a code page without arrows or most scripts.
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    settings = (
        "multicopter_site.served_settings" if sys.argv[1:2] == ["serve"] else "multicopter_site.settings"
    )
    os.environ["DJANGO_SETTINGS_MODULE"] = settings
    try:
        # Django would hide a bad setting behind "Unknown command".
        import_module(settings)
        execute_from_command_line(sys.argv)
    except ImproperlyConfigured as error:
        sys.exit(str(error))
    except (OperationalError, ProgrammingError) as error:
        if "--traceback" in sys.argv:
            raise
        cause = str(error).partition("\n")[0]
        sys.exit(
            f"Cannot use the database: {cause}\nIf it is new or from an older release, run `setup` first."
        )
    except KeyboardInterrupt:
        sys.exit(130)
