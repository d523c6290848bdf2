"""The test database holds the starter catalog, already rebuilt. Each test's changes are rolled back.

Loading and rebuilding it is slow, so one worker does that for the whole run and the others copy the result.
"""

import io
import os
import pickle
import re
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest
from django.apps import apps
from django.contrib.contenttypes.models import ContentType
from django.core.management import call_command
from django.core.management.color import no_style
from django.db import connection, transaction
from filelock import FileLock
from hypothesis import HealthCheck, settings

from catalog.inventory import read_inventory
from catalog.models import Combination, Refusal, StarterRecord
from catalog.rebuild import rebuild
from catalog.starter import load_starter
from catalog.tables import TABLES

ROOT = Path(__file__).resolve().parents[1]
SLOW_FILES = {"test_cross_validation.py"}

# pymavlink brings lxml, which openpyxl would then use. An installed site has none.
os.environ["OPENPYXL_LXML"] = "False"

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=60,
    suppress_health_check=[HealthCheck.function_scoped_fixture, HealthCheck.too_slow],
)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption(
        "--quick", action="store_true", help="Only tests that need no server, browser or queries."
    )


def pytest_make_parametrize_id(val):
    """Every worker must give a test the same name, so a random UUID stays out of it."""
    uuid = re.compile(r"[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}")
    return uuid.sub("UUID", val) if isinstance(val, str) and uuid.search(val) else None


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(config, items):
    if config.getoption("quick"):
        config.hook.pytest_deselected(items=[item for item in items if not is_quick(item)])
        items[:] = filter(is_quick, items)
    mark_database_tests(items)


def is_quick(item):
    """It needs no server, browser or queries of its own. It may read the starter catalog as plain records."""
    needs = {*item.fixturenames, *(marker.name for marker in item.iter_markers())}
    return needs.isdisjoint({"chromium", "db", "django_db", "live"}) and item.path.name not in SLOW_FILES


def mark_database_tests(items):
    """pytest-django makes a test database only for marked tests. Without one, we would fill the real one."""
    for item in items:
        if "django_db_setup" in item.fixturenames and not item.get_closest_marker("django_db"):
            item.add_marker(pytest.mark.django_db)


@pytest.fixture(scope="session")
def shared():
    """Third-party reference files, which may lie beside the checkout but are no part of it."""
    folder = ROOT.parent / "shared"
    if not folder.is_dir():
        pytest.skip("the third-party reference files are not beside this checkout")
    return folder


@pytest.fixture(scope="session")
def made_once(tmp_path_factory, worker_id):
    """`made_once(name, make)` returns the file that `make(path)` wrote, in whichever worker asked first."""
    own = tmp_path_factory.getbasetemp()
    folder = own if worker_id == "master" else own.parent

    def made_once(name, make):
        path = folder / name
        with FileLock(folder / f"{name}.lock"):
            if not path.exists():
                make(unfinished := tmp_path_factory.mktemp("making") / name)
                unfinished.replace(path)
        return path

    return made_once


@pytest.fixture(scope="session")
def starter_file(made_once):
    """The SQLite file that `setup` leaves. Copy it before use."""

    def set_up(path):
        env = os.environ | {"DATABASE_URL": "", "MULTICOPTER_DATA_DIR": str(path.parent)}
        for command in (["setup"], ["backup", path]):
            subprocess.run([sys.executable, "manage.py", *command], cwd=ROOT, env=env, check=True)

    return made_once("starter.sqlite3", set_up)


@pytest.fixture(scope="session")
def django_db_modify_db_settings(django_db_modify_db_settings):
    """pytest-django does not know our backend for SQLite, and would name a file for each worker."""
    if connection.vendor == "sqlite":
        connection.settings_dict["TEST"]["NAME"] = None


@pytest.fixture(scope="session")
def django_db_setup(django_db_setup, django_db_blocker, made_once, request):
    name = str(connection.settings_dict["NAME"])
    assert name.startswith(("test_", "file:memorydb")), f"{name} is no test database: mark the test django_db"
    with django_db_blocker.unblock():
        connection.ensure_connection()
        if connection.vendor == "sqlite":
            with closing(sqlite3.connect(request.getfixturevalue("starter_file"))) as source:
                source.backup(connection.connection)
        else:
            restore_postgres_tables(made_once("starter.tables", dump_starter_from_postgres))
        ContentType.objects.clear_cache()


def dump_starter_from_postgres(path):
    """With COPY, because the machine that runs the tests may have no pg_dump for that server."""
    load_starter()
    rebuild()
    tables = {}
    with connection.cursor() as cursor:
        for table in connection.introspection.django_table_names():
            with cursor.copy(f'COPY "{table}" TO STDOUT') as rows:
                tables[table] = b"".join(rows)
    path.write_bytes(pickle.dumps(tables))


def restore_postgres_tables(path):
    tables = pickle.loads(path.read_bytes())
    with transaction.atomic(), connection.cursor() as cursor:
        for statement in connection.ops.sql_flush(no_style(), list(tables)):
            cursor.execute(statement)
        for table, rows in tables.items():
            with cursor.copy(f'COPY "{table}" FROM STDIN') as copy:
                copy.write(rows)
        models = apps.get_models(include_auto_created=True)
        for statement in connection.ops.sequence_reset_sql(no_style(), models):
            cursor.execute(statement)


@pytest.fixture(scope="session")
def starter(django_db_setup, django_db_blocker):
    """The starter catalog as plain records."""
    with django_db_blocker.unblock():
        return read_inventory()


@pytest.fixture
def run(db):
    """Runs a management command and returns what it printed."""

    def run(*arguments):
        output = io.StringIO()
        call_command(*map(str, arguments), stdout=output)
        return output.getvalue()

    return run


@pytest.fixture
def empty_catalog(db):
    """Call it to leave the tables as a first migration does."""

    def empty():
        for model in (Combination, Refusal, StarterRecord, *(table.model for table in reversed(TABLES))):
            model.objects.all()._raw_delete("default")

    return empty
