"""The production server, over HTTP."""

import gzip
import re

import pytest
from django.core.files.base import ContentFile
from django.test.client import BOUNDARY, MULTIPART_CONTENT, encode_multipart

pytestmark = pytest.mark.live

LOG_IN = """
from django.contrib.auth.models import User
from django.test import Client
from django.urls import reverse
client = Client()
client.force_login(User.objects.create_superuser("keeper"))
print(client.session.session_key, reverse("admin:import_bench"))
"""


def test_start_up_message_says_how_to_create_the_account(server):
    assert server.request("/healthz").body == b'{"status": "ok"}'
    assert "manage.py createsuperuser" in server.log


def test_static_files_are_compressed_and_cached_for_good(server):
    stylesheet = re.search(r'/static/[^"]+\.[0-9a-f]{12}\.css', server.request("/").body.decode())[0]
    response = server.request(stylesheet, headers={"Accept-Encoding": "gzip"})
    assert "immutable" in response.headers["Cache-Control"]
    assert gzip.decompress(response.body) == server.request(stylesheet).body


def test_error_page_renders_with_collected_static_files(server):
    assert server.request("/missing").status == 404
    assert "Not Found: /missing" in server.log


def test_server_on_loopback_has_no_rate_limit(server):
    assert {server.request("/missing").status for _ in range(610)} == {404}


@pytest.mark.parametrize(
    ("path", "cookie", "length"),
    [
        ("/admin/login/", "", 100_000),
        ("/designs/", "sessionid=a", 100_000),
        ("/admin/", "sessionid=a", 10**9),
    ],
)
def test_large_body_is_refused_before_it_is_sent(server, path, cookie, length):
    assert server.request(path, "POST", {"Cookie": cookie, "Content-Length": str(length)}).status == 413


def test_expired_session_does_not_admit_a_large_body(server):
    response = server.request("/admin/", "POST", {"Cookie": f"sessionid={'a' * 32}"}, b"1" * 100_000)
    assert response.status == 413
    assert b"logged in" in response.body


def test_maintainers_upload_reaches_the_import_which_states_its_limit(sqlite_site):
    session, path = sqlite_site.run("shell", "-v0", "-c", LOG_IN).split()
    token = "t" * 32
    form = {"csrfmiddlewaretoken": token, "file": ContentFile(b"1" * 50_000_001, "log.csv")}
    headers = {"Cookie": f"sessionid={session}; csrftoken={token}", "Content-Type": MULTIPART_CONTENT}
    response = sqlite_site.serve().request(path, "POST", headers, encode_multipart(BOUNDARY, form))
    assert response.status == 200
    assert b"larger than the limit of 50 MB" in response.body


def test_behind_a_tls_proxy(sqlite_site):
    server = sqlite_site.serve(
        MULTICOPTER_HOSTS="copter.example.org",
        MULTICOPTER_PROXIES="127.0.0.1",
        MULTICOPTER_HTTPS="true",
        MULTICOPTER_LOG_LEVEL="info",
    )
    plain = {"Host": "copter.example.org", "X-Forwarded-For": "203.0.113.7"}
    assert server.request("/", headers=plain).headers["Location"] == "https://copter.example.org/"
    secure = server.request("/admin/login/", headers=plain | {"X-Forwarded-Proto": "https"})
    assert secure.status == 200
    assert "max-age=2592000" in secure.headers["Strict-Transport-Security"]
    assert "Secure" in secure.headers["Set-Cookie"]
    assert "203.0.113.7 GET /admin/login/ 200" in server.log
    assert server.request("/healthz", headers={"Host": "unlisted.example.org"}).status == 200


def test_public_pages_import_neither_pandas_nor_openpyxl(sqlite_site):
    server = sqlite_site.serve(PYTHONPROFILEIMPORTTIME="1")
    query = "?payload_kg=0.5&hover_min=17"
    for path in ("/", f"/designs/{query}", f"/api/v1/designs{query}", "/evaluate/"):
        assert server.request(path).status == 200
    imported = set(re.findall(r"^import time:.*\| +(\w+)", server.log, re.MULTILINE))
    assert "numpy" in imported
    assert not imported & {"pandas", "openpyxl"}
