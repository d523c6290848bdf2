"""The test database holds the starter catalog, already rebuilt. Each test's changes are rolled back."""

import io
from pathlib import Path

import pytest
from django.core.management import call_command
from hypothesis import HealthCheck, settings

from catalog.inventory import read_inventory
from catalog.models import Combination, Refusal, StarterRecord
from catalog.rebuild import rebuild
from catalog.starter import load_starter
from catalog.tables import TABLES

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=60,
    suppress_health_check=[HealthCheck.function_scoped_fixture, HealthCheck.too_slow],
)
settings.load_profile("seeded")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """pytest-django makes a test database only for marked tests. Without one, we would fill the real one."""
    for item in items:
        if "django_db_setup" in item.fixturenames and not item.get_closest_marker("django_db"):
            item.add_marker(pytest.mark.django_db)


@pytest.fixture(scope="session")
def shared():
    """Third-party reference files, which may lie beside the checkout but are no part of it."""
    folder = Path(__file__).resolve().parents[2] / "shared"
    if not folder.is_dir():
        pytest.skip("the third-party reference files are not beside this checkout")
    return folder


@pytest.fixture(scope="session")
def django_db_setup(django_db_setup, django_db_blocker):
    with django_db_blocker.unblock():
        load_starter()
        rebuild()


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
