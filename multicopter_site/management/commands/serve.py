import errno
import os
import shlex
import socket
import subprocess
import sys
import threading
import webbrowser
from ipaddress import ip_address
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management import call_command
from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.db import connection

from multicopter_site import data_folder
from multicopter_site.environment import LOOPBACK_HOSTS
from multicopter_site.folders import BASE_DIR, INSTALLED
from multicopter_site.server import run_server

_MOST_THREADS = 64
_SETUP_LOCK = 0x6D756C7469  # any number that no other user of the database locks


class Command(BaseCommand):
    help = "Run `setup`, then serve the site."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--port", type=int, default=8000, help="Default 8000; 0 takes any free port.")
        parser.add_argument(
            "--host", default="127.0.0.1", help="The address to listen on; default 127.0.0.1."
        )
        parser.add_argument("--threads", type=int, default=4, help="Requests served at once; default 4.")
        parser.add_argument("--no-browser", action="store_true", help="Do not open the site in a browser.")

    def handle(self, *args: Any, **flags: Any) -> None:
        if not 1 <= flags["threads"] <= _MOST_THREADS:
            raise CommandError(f"--threads takes a number from 1 to {_MOST_THREADS}.")
        with _listen(flags["host"], flags["port"]) as listener:
            _set_up()
            from multicopter_site.wsgi import application

            url = _url(listener)
            self.stdout.write(
                f"Serving on {url} (Ctrl+C stops it). The data folder is {settings.DATA_DIR}\n"
                f"To edit the catalog at {url}admin/, create the maintainer's account in another terminal:\n"
                f"    {_this_program()} createsuperuser"
            )
            self.stdout.flush()
            if not flags["no_browser"] and _has_desktop():
                threading.Thread(target=webbrowser.open, args=[url], daemon=True).start()
            run_server(application, listener, flags["threads"])


def _listen(host: str, port: int) -> socket.socket:
    try:
        address = ip_address("127.0.0.1" if host == "localhost" else host)
    except ValueError:
        raise CommandError(f"--host takes an IP address of this machine, not {host!r}.") from None
    if not 0 <= port <= 65_535:
        raise CommandError("--port takes a number from 0 to 65535.")
    if not address.is_loopback and set(settings.ALLOWED_HOSTS) <= set(LOOPBACK_HOSTS):
        raise CommandError("To serve other machines, set MULTICOPTER_HOSTS to the names that they will use.")
    family = socket.AF_INET6 if address.version == 6 else socket.AF_INET
    try:
        return socket.create_server((str(address), port), family=family)
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            raise CommandError(f"Port {port} is in use. Choose another with --port.") from None
        raise CommandError(f"Cannot listen on {host}, port {port}: {error.strerror}") from None


def _set_up() -> None:
    """Servers that start together take turns, or each would migrate and load the starter catalog."""
    with data_folder.lock(settings.DATA_DIR, "setup"):
        if connection.vendor == "postgresql":
            with connection.cursor() as cursor:
                cursor.execute("SELECT pg_advisory_lock(%s)", [_SETUP_LOCK])
        call_command("setup")
        connection.close()  # which releases PostgreSQL's lock


def _url(listener: socket.socket) -> str:
    host, port = listener.getsockname()[:2]
    host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    return f"http://[{host}]:{port}/" if ":" in host else f"http://{host}:{port}/"


def _this_program() -> str:
    """As the user must type it, in the folder where they started the server."""
    if INSTALLED:
        return "multicopter"
    paths = (Path(sys.executable), BASE_DIR / "manage.py")
    words = [str(p.relative_to(os.getcwd()) if p.is_relative_to(os.getcwd()) else p) for p in paths]
    return subprocess.list2cmdline(words) if sys.platform == "win32" else shlex.join(words)


def _has_desktop() -> bool:
    """Without one, `webbrowser` would start a text browser in the server's terminal."""
    return sys.platform in ("win32", "darwin") or bool({"DISPLAY", "WAYLAND_DISPLAY"} & set(os.environ))
