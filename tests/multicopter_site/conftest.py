"""Real servers and real databases on loopback, each started here and stopped again."""

import getpass
import http.client
import json
import os
import re
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import ExitStack, closing
from pathlib import Path
from uuid import uuid4

import pytest

ROOT = Path(__file__).resolve().parents[2]
PLAIN_ENV = {k: v for k, v in os.environ.items() if not k.startswith(("MULTICOPTER_", "DATABASE_URL", "PG"))}


class Server:
    def __init__(self, process, log):
        self.process, self._log = process, log

    @property
    def log(self):
        return self._log.read_text(encoding="utf-8", errors="replace")

    @property
    def port(self):
        deadline = time.monotonic() + 300
        while not (found := re.search(r"Serving on http://127.0.0.1:(\d+)/", self.log)):
            assert self.process.poll() is None, self.log
            assert time.monotonic() < deadline, self.log
            time.sleep(0.05)
        return int(found[1])

    def request(self, path, method="GET", headers=None, body=None):
        with closing(http.client.HTTPConnection("127.0.0.1", self.port, timeout=60)) as connection:
            connection.request(method, path, body, headers or {})
            response = connection.getresponse()
            response.body = response.read()
            return response

    def designs(self):
        response = self.request("/api/v1/designs?payload_kg=0.5&hover_min=17&usage=heavy")
        assert response.status == 200, self.log
        return json.loads(response.body)

    def stop(self):
        self.process.terminate()
        return self.process.wait(60)


class Site:
    """A data folder and a database, and the commands that run on them."""

    def __init__(self, folder, cleanup, database_url=""):
        self.folder, self.database_url, self._cleanup = folder, database_url, cleanup

    def start(self, *arguments, output=subprocess.PIPE, **variables):
        env = PLAIN_ENV | {"MULTICOPTER_DATA_DIR": str(self.folder), "DATABASE_URL": self.database_url}
        process = subprocess.Popen(
            [sys.executable, "-m", "multicopter_site", *map(str, arguments)],
            cwd=ROOT,
            env=env | variables,
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            errors="replace",
        )
        self._cleanup.enter_context(process)
        self._cleanup.callback(process.kill)
        return process

    def run(self, *arguments, **variables):
        process = self.start(*arguments, **variables)
        output = process.communicate(timeout=300)[0]
        assert process.returncode == 0, output
        return output

    def refuse(self, *arguments, **variables):
        """The message of a command that must fail without a traceback."""
        process = self.start(*arguments, **variables)
        output = process.communicate(timeout=300)[0]
        assert process.returncode != 0, output
        assert "Traceback" not in output
        return output

    def serve(self, **variables):
        self.folder.mkdir(exist_ok=True)
        log = self.folder / f"{uuid4().hex}.log"
        with log.open("wb") as output:
            return Server(self.start("serve", "--port=0", "--no-browser", output=output, **variables), log)


class Postgres:
    """A cluster of its own, because tests stop it."""

    def __init__(self, programs, folder):
        self.programs, self.folder, self.password = programs, folder, uuid4().hex
        # PostgreSQL refuses to run as root.
        self.owner = "nobody" if getpass.getuser() == "root" else None
        with socket.create_server(("127.0.0.1", 0)) as probe:
            self.port = probe.getsockname()[1]
        (folder / "password").write_text(self.password, encoding="utf-8")
        if self.owner:
            shutil.chown(folder, self.owner)
        self._run(
            "initdb", "-Ddata", "-Ucopter", "--pwfile=password", "-Ascram-sha-256", "-EUTF8", "--no-sync"
        )

    def _run(self, program, *arguments):
        command = [self.programs / program, *arguments]
        subprocess.run(command, cwd=self.folder, user=self.owner, env=PLAIN_ENV | {"LC_ALL": "C"}, check=True)

    def start(self):
        self._run("pg_ctl", "start", "-s", "-Ddata", "-llog", "-o", f'-h 127.0.0.1 -p {self.port} -k "" -F')

    def stop(self):
        self._run("pg_ctl", "stop", "-s", "-Ddata", "-mfast")

    def url(self, name):
        return f"postgres://copter:{self.password}@127.0.0.1:{self.port}/{name}"

    def create(self, name=None, template="template0"):
        name = name or f"d{uuid4().hex}"
        self._run("createdb", f"--maintenance-db={self.url('postgres')}", f"--template={template}", name)
        return self.url(name)


@pytest.fixture(scope="session")
def postgres():
    on_path = [Path(found).resolve()] if (found := shutil.which("initdb")) else []
    installed = on_path + sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb"))
    if not installed:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("PostgreSQL's initdb is not on PATH")
    # Not under pytest's own folder, which another user cannot enter.
    with tempfile.TemporaryDirectory() as folder:
        cluster = Postgres(installed[0].parent, Path(folder))
        cluster.start()
        yield cluster
        cluster.stop()


@pytest.fixture
def cleanup():
    with ExitStack() as stack:
        yield stack


@pytest.fixture
def empty_site(tmp_path, cleanup):
    return Site(tmp_path / "data", cleanup)


@pytest.fixture(scope="session")
def starter_folder(starter_file, tmp_path_factory):
    """A data folder as the first start leaves it."""
    with ExitStack() as cleanup:
        site = Site(tmp_path_factory.mktemp("starter"), cleanup)
        shutil.copy(starter_file, site.folder / "catalog.sqlite3")
        server = site.serve()
        assert server.request("/healthz").status == 200
        server.stop()
    return site.folder


@pytest.fixture(scope="session")
def starter_database(postgres, made_once):
    """The name of a template in this worker's cluster, as `setup` leaves a database."""

    def set_up(path):
        with ExitStack() as cleanup:
            site = Site(path.parent, cleanup, postgres.create())
            site.run("setup")
        client("pg_dump", "--format=custom", f"--file={path}", site.database_url)

    def client(program, *arguments):
        subprocess.run([postgres.programs / program, *arguments], env=PLAIN_ENV, check=True)

    dump = made_once("starter.dump", set_up)
    client("pg_restore", "--single-transaction", f"--dbname={postgres.create('starter')}", dump)
    return "starter"


@pytest.fixture
def sqlite_site(empty_site, starter_folder):
    shutil.copytree(starter_folder, empty_site.folder)
    return empty_site


@pytest.fixture
def postgres_site(empty_site, postgres, starter_database):
    empty_site.database_url = postgres.create(template=starter_database)
    return empty_site


@pytest.fixture(scope="module")
def module_postgres_site(postgres, starter_database, tmp_path_factory):
    with ExitStack() as cleanup:
        yield Site(tmp_path_factory.mktemp("data"), cleanup, postgres.create(template=starter_database))


@pytest.fixture(params=["sqlite_site", "postgres_site"])
def either_site(request):
    return request.getfixturevalue(request.param)


@pytest.fixture(scope="module")
def server(starter_folder, tmp_path_factory):
    """One server on SQLite, for tests that change nothing."""
    folder = shutil.copytree(starter_folder, tmp_path_factory.mktemp("served") / "data")
    with ExitStack() as cleanup:
        yield Site(folder, cleanup).serve()


@pytest.fixture(scope="session")
def manual():
    return (ROOT / "docs" / "deployment.md").read_text(encoding="utf-8")
