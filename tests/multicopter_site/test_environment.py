import os
import re
import stat
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.core.exceptions import ImproperlyConfigured

from multicopter_site import data_folder
from multicopter_site.environment import read_environment


def test_defaults_are_private_and_unlimited():
    found = read_environment({"DATABASE_URL": "", "MULTICOPTER_DEBUG": " "})
    assert (found.debug, found.https, found.postgres, found.hosts) == (False, False, None, [])
    assert found.requests_per_minute == 0


@pytest.mark.parametrize(
    ("variables", "limit"),
    [
        ({"MULTICOPTER_HOSTS": "localhost"}, 0),
        ({"MULTICOPTER_HOSTS": "Copter.example.org, .example.com"}, 600),
        ({"MULTICOPTER_PROXIES": "127.0.0.1"}, 600),
        ({"MULTICOPTER_PROXIES": "127.0.0.1", "MULTICOPTER_RATE_LIMIT": "0"}, 0),
        ({"MULTICOPTER_RATE_LIMIT": "30"}, 30),
    ],
)
def test_rate_limit_comes_on_when_the_site_is_public(variables, limit):
    assert read_environment(variables).requests_per_minute == limit


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("MULTICOPTER_DEBUG", "flase"),
        ("MULTICOPTER_HTTPS", "true"),
        ("MULTICOPTER_HOSTS", "https://example.org"),
        ("MULTICOPTER_HOSTS", "example.org:8000"),
        ("MULTICOPTER_HOSTS", "*"),
        ("MULTICOPTER_PROXIES", "nginx"),
        ("MULTICOPTER_RATE_LIMIT", "-1"),
        ("MULTICOPTER_RATE_LIMIT", "60/m"),
        ("MULTICOPTER_HSTS_DAYS", "31536000"),
        ("MULTICOPTER_LOG_LEVEL", "loud"),
        ("MULTICOPTER_SECRET_KEY", "hunter2"),
        ("DATABASE_URL", "mysql://copter:hunter2@localhost/copter"),
        ("DATABASE_URL", "postgres://copter:hunter2@localhost:port/copter"),
        ("DATABASE_URL", "postgres://copter:hunter2@localhost"),
    ],
)
def test_bad_value_is_refused_by_name_and_no_secret_is_repeated(name, value):
    with pytest.raises(ImproperlyConfigured, match=name) as refusal:
        read_environment({name: value})
    assert "hunter2" not in str(refusal.value)


def test_debugging_is_refused_on_a_public_site():
    with pytest.raises(ImproperlyConfigured, match="MULTICOPTER_DEBUG"):
        read_environment({"MULTICOPTER_DEBUG": "1", "MULTICOPTER_HOSTS": "example.org"})


def test_database_url_keeps_an_escaped_password_and_its_options():
    url = "postgresql://copter:p%40ss@localhost:6543/parts?sslmode=require"
    database = read_environment({"DATABASE_URL": url}).postgres
    assert (database["PASSWORD"], database["PORT"], database["NAME"]) == ("p@ss", 6543, "parts")
    assert database["OPTIONS"] == {"sslmode": "require"}


def test_manual_lists_exactly_the_variables_that_are_read(manual):
    class Recorder(dict):
        def get(self, name, default):
            return self.setdefault(name, default)

    read_environment(variables := Recorder())
    assert set(re.findall(r"^\| `([A-Z_]+)` \|", manual, re.MULTILINE)) == set(variables)


def test_simultaneous_first_starts_agree_on_one_key(tmp_path):
    with ThreadPoolExecutor(8) as pool:
        (key,) = set(pool.map(data_folder.secret_key, [tmp_path] * 8))
    assert len(key) >= 50
    assert data_folder.secret_key(tmp_path) == key


def test_each_data_folder_has_its_own_key_even_after_an_interrupted_write(tmp_path_factory):
    first, second = (tmp_path_factory.mktemp("data") for _ in range(2))
    (second / "secret_key").touch()
    assert data_folder.secret_key(second) not in ("", data_folder.secret_key(first))


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no permission bits")
def test_data_folder_and_key_are_private(tmp_path):
    data_folder.create(folder := tmp_path / "data")
    data_folder.secret_key(folder)
    assert [stat.S_IMODE(os.stat(path).st_mode) for path in (folder, folder / "secret_key")] == [0o700, 0o600]
