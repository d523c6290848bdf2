"""Several processes on one database, and a database that goes away."""

import json
import re
import shlex
import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing

import pytest

pytestmark = pytest.mark.live

STORED = """
from catalog.models import CatalogState, Combination, Refusal
print(CatalogState.current().options["one_maker"], Combination.objects.count(), Refusal.objects.count())
"""
LOSE_COMBINATIONS = """
from catalog.models import CatalogState, Combination
Combination.objects.all().delete()
CatalogState.touch()
"""
CREATE_ACCOUNT = ("createsuperuser", "--no-input", "--username=keeper", "--email=keeper@example.org")
# Each process waits at the end of its computation for the other, so that both store at the same moment.
REBUILD_IN_STEP = """
import pathlib, time
from catalog.rebuild import Options, rebuild
def in_step(motors, folder=pathlib.Path({folder!r}), time=time):
    yield from motors
    (folder / "ready-{one_maker}").touch()
    while len(list(folder.glob("ready-*"))) < 2:
        time.sleep(0.001)
report = rebuild(Options(one_maker={one_maker}, estimates=False), in_step)
print({one_maker}, len(report.pairings), len(report.refused))
"""
READ_THEN_WRITE = """
from django.db import transaction
from catalog.models import CatalogState
print("started", flush=True)
with transaction.atomic():
    CatalogState.current()
    CatalogState.touch()
"""


def test_two_servers_start_together_on_an_empty_postgres_and_both_see_a_rebuild(
    empty_site, postgres, tmp_path
):
    empty_site.database_url = postgres.create()
    servers = [empty_site.serve(), empty_site.serve(MULTICOPTER_DATA_DIR=str(tmp_path / "second"))]
    old = [server.designs() for server in servers]
    empty_site.run("rebuild_combinations", "--one-maker", "--no-estimates")
    new = [server.designs() for server in servers]
    assert old[0] == old[1] != new[0] == new[1]
    assert "".join(server.log for server in servers).count("Loading the starter catalog") == 1


def test_two_rebuilds_at_once_leave_the_whole_result_of_one(either_site, tmp_path):
    scripts = [REBUILD_IN_STEP.format(folder=str(tmp_path), one_maker=choice) for choice in (True, False)]
    processes = [either_site.start("shell", "-v0", "-c", script) for script in scripts]
    reports = [process.communicate(timeout=300)[0] for process in processes]
    assert [process.returncode for process in processes] == [0, 0], reports
    assert reports[0].split()[1] != reports[1].split()[1]
    assert either_site.run("shell", "-v0", "-c", STORED) in reports


def test_sqlite_serves_readers_during_a_write_and_queues_a_second_writer(sqlite_site):
    server = sqlite_site.serve()
    before = server.designs()
    with closing(sqlite3.connect(sqlite_site.folder / "catalog.sqlite3", isolation_level=None)) as writer:
        writer.execute("BEGIN EXCLUSIVE")
        writer.execute("DELETE FROM catalog_combination")
        queued = sqlite_site.start("shell", "-v0", "-c", READ_THEN_WRITE)
        assert queued.stdout.readline() == "started\n"
        assert server.designs() == before
        with pytest.raises(subprocess.TimeoutExpired):
            queued.wait(0.5)
        writer.execute("ROLLBACK")
    assert queued.wait(60) == 0


def assert_unavailable(server):
    page, api, health = (
        server.request(path)
        for path in (
            "/designs/?payload_kg=1&hover_min=9",
            "/api/v1/designs?payload_kg=1&hover_min=9",
            "/healthz",
        )
    )
    assert (page.status, api.status, health.status) == (503, 503, 503)
    assert page.headers["Retry-After"]
    assert json.loads(api.body)["errors"]
    assert "Service Unavailable: /designs/" in server.log
    assert "Traceback" not in server.log


def test_503_while_postgres_is_down_and_service_after(postgres_site, postgres):
    server = postgres_site.serve()
    before = [server.designs() for _ in range(8)]
    postgres.stop()
    try:
        assert_unavailable(server)
        message = postgres_site.refuse("serve", "--port=0")
    finally:
        postgres.start()
    assert [server.designs() for _ in range(8)] == before
    assert "Cannot use the database" in message
    assert postgres.password not in message + server.log


@pytest.mark.skipif(sys.platform == "win32", reason="Windows does not let an open file move")
def test_503_while_the_sqlite_file_is_away_and_service_after(sqlite_site):
    server = sqlite_site.serve()
    before = server.designs()
    file = sqlite_site.folder / "catalog.sqlite3"
    away = file.replace(file.with_name("away"))
    assert_unavailable(server)
    assert not file.exists()
    away.replace(file)
    assert server.designs() == before


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no SIGTERM")
def test_stopped_server_leaves_all_data_in_the_one_sqlite_file(sqlite_site):
    server = sqlite_site.serve()
    server.designs()
    sqlite_site.run("shell", "-c", READ_THEN_WRITE)
    assert server.stop() == 0
    assert [path.name for path in sqlite_site.folder.glob("catalog.*")] == ["catalog.sqlite3"]


def assert_restored(site, designs):
    server = site.serve()
    assert server.designs() == designs
    assert "Loading the starter catalog" not in server.log
    assert "already taken" in site.refuse(*CREATE_ACCOUNT)


def test_sqlite_backup_while_serving_restores_into_a_new_folder(sqlite_site, tmp_path):
    server = sqlite_site.serve()
    sqlite_site.run(*CREATE_ACCOUNT)
    saved = server.designs()
    sqlite_site.run("backup", backup := tmp_path / "backup.sqlite3")
    sqlite_site.run("shell", "-c", LOSE_COMBINATIONS)
    assert server.designs() != saved
    assert "Cannot create" in sqlite_site.refuse("backup", backup)
    server.stop()

    sqlite_site.folder.rename(tmp_path / "damaged")
    sqlite_site.folder.mkdir()
    shutil.copy(backup, sqlite_site.folder / "catalog.sqlite3")
    assert_restored(sqlite_site, saved)


@pytest.mark.skipif(sys.platform == "win32", reason="the manual's commands are for a POSIX shell")
def test_postgres_backup_and_restore_by_the_manuals_commands(postgres_site, postgres, manual, tmp_path):
    def documented(program):
        line = re.search(rf"^{program} .*", manual, re.MULTILINE)[0]
        words = shlex.split(line.replace("$DATABASE_URL", postgres_site.database_url))
        subprocess.run([postgres.programs / program, *words[1:]], cwd=tmp_path, check=True)

    server = postgres_site.serve()
    postgres_site.run(*CREATE_ACCOUNT)
    saved = server.designs()
    documented("pg_dump")
    postgres_site.run("shell", "-c", LOSE_COMBINATIONS)
    assert server.designs() != saved
    server.stop()

    postgres_site.database_url = postgres.create()
    documented("pg_restore")
    assert_restored(postgres_site, saved)
