import json

import pytest

from designer.loading import current_snapshot


def _no_constant(name):
    raise AssertionError(f"{name} is not JSON")


@pytest.fixture(scope="session")
def snapshot(django_db_setup, django_db_blocker):
    with django_db_blocker.unblock():
        return current_snapshot()


@pytest.fixture
def api(client, db):
    """GET a path, check its status and return its JSON, which may hold no NaN or Infinity."""

    def get(path, parameters=None, status=200):
        response = client.get(path, parameters)
        assert response.status_code == status, response.content
        return json.loads(response.content, parse_constant=_no_constant)

    return get


@pytest.fixture
def ask(api):
    return lambda **parameters: api("/api/v1/designs", parameters)


@pytest.fixture
def check(api):
    return lambda **parameters: api("/api/v1/evaluate", parameters)


@pytest.fixture
def design(ask):
    """The best design for the paper's flown case."""
    return ask(payload_kg=0.5, hover_min=17, usage="heavy")["designs"][0]
