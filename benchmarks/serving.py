"""A server of our own on loopback."""

import http.client
import os
import re
import subprocess
import sys
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from pathlib import Path

MANAGE = [sys.executable, str(Path(__file__).resolve().parents[1] / "manage.py")]


@dataclass(frozen=True)
class Server:
    port: int
    pid: int

    def connect(self) -> "closing[http.client.HTTPConnection]":
        return closing(http.client.HTTPConnection("127.0.0.1", self.port, timeout=30))


def scratch_environment(folder: str, database_url: str = "") -> dict[str, str]:
    """So that nobody's catalog or settings are touched."""
    kept = {name: value for name, value in os.environ.items() if not name.startswith("MULTICOPTER_")}
    return kept | {"MULTICOPTER_DATA_DIR": folder, "DATABASE_URL": database_url}


@contextmanager
def serving(env: dict[str, str], checkout: Path | None = None) -> Iterator[Server]:
    """This project's, or that of another checkout."""
    manage = [sys.executable, str(checkout / "manage.py")] if checkout else MANAGE
    command = [*manage, "serve", "--port=0", "--no-browser"]
    with subprocess.Popen(command, env=env, stdout=subprocess.PIPE, text=True) as server:
        try:
            ports = (int(found[1]) for line in server.stdout or () if (found := re.search(r":(\d+)/ ", line)))
            yield Server(next(ports, None) or sys.exit("The server did not start."), server.pid)
        finally:
            server.terminate()
