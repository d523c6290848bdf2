import pytest

from designer.loading import current_snapshot


@pytest.fixture(scope="session")
def snapshot(django_db_setup, django_db_blocker):
    with django_db_blocker.unblock():
        return current_snapshot()
