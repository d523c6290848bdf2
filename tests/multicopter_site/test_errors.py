"""No test here may use the database, so none of these pages can need it."""

import pytest
from django.core.exceptions import BadRequest, PermissionDenied
from django.db import InterfaceError, OperationalError
from django.http import Http404
from django.test import Client
from django.urls import re_path

from multicopter_site import urls

CASES = [
    (BadRequest, 400),
    (PermissionDenied, 403),
    (Http404, 404),
    (ZeroDivisionError, 500),
    (OperationalError, 503),
    (InterfaceError, 503),
]


@pytest.fixture
def failing(settings):
    """A visitor with a session, on a site whose every view raises the given error."""

    def client_for(error):
        def view(request):
            raise error("an internal detail")

        handlers = {name: value for name, value in vars(urls).items() if name.startswith("handler")}
        settings.ROOT_URLCONF = type("Urls", (), {"urlpatterns": [re_path("", view)], **handlers})
        client = Client(raise_request_exception=False, enforce_csrf_checks=True)
        client.cookies["sessionid"] = "a" * 32
        return client

    return client_for


@pytest.mark.parametrize(("error", "status"), CASES)
def test_page_is_plain_and_leads_home(failing, error, status):
    response = failing(error).get("/page/")
    assert response.status_code == status
    assert 'href="/"' in response.text
    assert "internal detail" not in response.text


@pytest.mark.parametrize(("error", "status"), CASES)
def test_api_gets_json(failing, error, status):
    response = failing(error).get("/api/v1/anything")
    assert response.status_code == status
    assert response.json()["errors"]["__all__"]


def test_form_without_its_token_says_what_to_do(failing):
    response = failing(ZeroDivisionError).post("/page/")
    assert response.status_code == 403
    assert "reload it" in response.text


def test_unknown_host_names_the_setting(client):
    response = client.get("/", headers={"Host": "other.example.org"})
    assert response.status_code == 400
    assert "MULTICOPTER_HOSTS" in response.text
