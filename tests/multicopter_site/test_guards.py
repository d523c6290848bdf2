from datetime import timedelta
from ipaddress import ip_network

import pytest
from axes.models import AccessAttempt
from django.db.models import F
from django.http import HttpResponse
from django.test import Client
from django.urls import include, path

from multicopter_site import guards
from multicopter_site.environment import PUBLIC_REQUESTS_PER_MINUTE

# Addresses reserved for documentation. They stand in headers only: the test client opens no socket.
VISITOR, OTHER = "203.0.113.7", "203.0.113.8"


def echo(request):
    return HttpResponse(
        f"{request.META['REMOTE_ADDR']} {request.scheme} {len(request.POST.get('table', ''))}"
    )


urlpatterns = [path("echo", echo), path("api/echo", echo), path("", include("multicopter_site.urls"))]


@pytest.fixture(autouse=True)
def urls(settings):
    settings.ROOT_URLCONF = type("Urls", (), {"urlpatterns": urlpatterns})


@pytest.fixture
def clock(monkeypatch):
    now = [1000.0]
    monkeypatch.setattr(guards, "monotonic", lambda: now[0])
    return now


@pytest.fixture
def proxied(settings):
    settings.TRUSTED_PROXIES = [ip_network("127.0.0.0/24")]


@pytest.mark.django_db
@pytest.mark.parametrize("url", ["/", "/admin/login/", "/missing", "/static/admin/css/base.css"])
def test_policy_allows_only_this_origin_and_nothing_inline(client, url):
    policy = client.head(url)["Content-Security-Policy"]
    assert "default-src 'self'" in policy
    assert "frame-ancestors 'none'" in policy
    assert "unsafe" not in policy


@pytest.mark.usefixtures("proxied")
@pytest.mark.parametrize(
    ("peer", "forwarded", "seen"),
    [
        ("127.0.0.1", VISITOR, f"{VISITOR} https"),
        ("::ffff:127.0.0.1", VISITOR, f"{VISITOR} https"),
        ("127.0.0.1", f"{VISITOR}, 127.0.0.2", f"{VISITOR} https"),
        ("127.0.0.1", f"{OTHER}, {VISITOR}", f"{VISITOR} https"),
        ("127.0.0.1", f"{OTHER}, unknown", "127.0.0.1 https"),
        (VISITOR, OTHER, f"{VISITOR} http"),
    ],
)
def test_only_trusted_proxies_are_believed(client, peer, forwarded, seen):
    headers = {"X-Forwarded-For": forwarded, "X-Forwarded-Proto": "https"}
    assert client.get("/echo", REMOTE_ADDR=peer, headers=headers).text == f"{seen} 0"


def test_live_typing_never_reaches_the_public_limit(client, settings, clock):
    settings.REQUESTS_PER_MINUTE = PUBLIC_REQUESTS_PER_MINUTE
    for _ in range(PUBLIC_REQUESTS_PER_MINUTE + 1):
        assert client.get("/echo").status_code == 200
        clock[0] += 0.3


def test_client_over_the_limit_is_told_how_long_to_wait(client, settings, clock):
    settings.REQUESTS_PER_MINUTE = 3
    assert [client.get("/echo").status_code for _ in range(4)] == [200, 200, 200, 429]
    clock[0] += 20.5
    refused = client.get("/api/echo")
    assert refused["Retry-After"] == "40"
    assert "3 requests a minute" in refused.json()["errors"]["__all__"][0]
    clock[0] += 40
    assert client.get("/echo").status_code == 200


@pytest.mark.usefixtures("proxied", "clock")
@pytest.mark.parametrize(
    ("first", "second", "status"),
    [
        (VISITOR, OTHER, 200),
        (VISITOR, f"{OTHER}, {VISITOR}", 429),
        ("2001:db8::1", "2001:db8::2", 429),
        ("2001:db8::1", "2001:db8:0:1::1", 200),
    ],
)
def test_visitors_behind_a_proxy_are_counted_apart(client, settings, first, second, status):
    settings.REQUESTS_PER_MINUTE = 1
    client.get("/echo", headers={"X-Forwarded-For": first})
    assert client.get("/echo", headers={"X-Forwarded-For": second}).status_code == status


@pytest.mark.django_db
@pytest.mark.parametrize("url", ["/healthz", "/static/admin/css/base.css"])
def test_probes_and_static_files_are_not_counted(client, settings, url):
    settings.REQUESTS_PER_MINUTE = 1
    assert [client.head(url).status_code for _ in range(3)] == [200] * 3


def test_visitor_cannot_send_a_large_body(client):
    assert client.post("/echo", {"table": "1" * 60_000}).status_code == 200
    assert client.post("/echo", {"table": "1" * 70_000}).status_code == 413


def test_maintainer_can_paste_the_largest_table(admin_client):
    response = admin_client.post("/echo", {"table": "1" * 50_000_000})
    assert response.text.endswith(" 50000000")


def test_maintainer_is_told_the_limit_of_a_body_that_is_too_large(admin_client):
    response = admin_client.post("/echo", CONTENT_LENGTH=str(10**9))
    assert response.status_code == 413
    assert "50 MB" in response.text


def log_in(password, address=VISITOR, username="admin"):
    form = {"username": username, "password": password}
    return Client().post("/admin/login/", form, headers={"X-Forwarded-For": address})


@pytest.fixture
def account(settings, proxied, django_user_model):
    settings.PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
    django_user_model.objects.create_superuser("admin", password="right")


@pytest.mark.usefixtures("account")
def test_five_failed_logins_lock_that_address_out_for_a_quarter_of_an_hour():
    assert [log_in("wrong").status_code for _ in range(5)] == [200, 200, 200, 200, 429]
    refused = log_in("right")
    assert refused.status_code == 429
    assert "15 minutes" in refused.text
    assert log_in("right", OTHER).status_code == 302
    assert log_in("right").status_code == 429
    AccessAttempt.objects.update(attempt_time=F("attempt_time") - timedelta(minutes=16))
    assert log_in("right").status_code == 302


@pytest.mark.usefixtures("account")
def test_a_login_forgives_earlier_slips():
    passwords = ["wrong"] * 4 + ["right", "wrong"]
    assert [log_in(password).status_code for password in passwords][-2:] == [302, 200]


@pytest.mark.usefixtures("account")
@pytest.mark.parametrize("guessed", ["admin", "nobody", "MIA"])
def test_a_login_does_not_forgive_guesses_at_another_account(django_user_model, guessed):
    django_user_model.objects.create_user("mia", password="hers", is_staff=True)
    for _ in range(4):
        assert log_in("wrong", username=guessed).status_code == 200
        assert log_in("hers", username="mia").status_code == 302
    assert log_in("wrong", username=guessed).status_code == 429
    assert log_in("hers", username="mia").status_code == 429


@pytest.mark.usefixtures("account")
def test_a_login_does_not_forgive_guesses_from_another_address():
    for _ in range(4):
        log_in("wrong")
    assert log_in("right", OTHER).status_code == 302
    assert log_in("wrong").status_code == 429
