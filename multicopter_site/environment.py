"""The environment's settings, checked. An empty variable counts as unset."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from importlib.util import find_spec
from ipaddress import IPv4Network, IPv6Network, ip_network
from pathlib import Path
from typing import Any, TypeVar
from urllib.parse import urlsplit

from django.core.exceptions import ImproperlyConfigured
from environ import Env

from multicopter_site.folders import default_data_dir

LOOPBACK_HOSTS = ("127.0.0.1", "localhost", "[::1]")
# Live typing sends at most one request each 300 ms, or 200 a minute.
PUBLIC_REQUESTS_PER_MINUTE = 600
_HSTS_DAYS = 30
_SHORTEST_KEY = 50
_HOST = re.compile(r"\.?[a-z0-9-]+(\.[a-z0-9-]+)*|\[[0-9a-f:]+\]")
_SWITCH = dict.fromkeys(("1", "true", "yes", "on"), True) | dict.fromkeys(("0", "false", "no", "off"), False)
_LOG_LEVELS = ("debug", "info", "warning", "error")

T = TypeVar("T")


@dataclass(frozen=True)
class Environment:
    data_dir: Path
    postgres: dict[str, Any] | None = field(repr=False)
    secret_key: str | None = field(repr=False)
    debug: bool
    hosts: list[str]
    proxies: list[IPv4Network | IPv6Network]
    https: bool
    hsts_days: int
    requests_per_minute: int
    log_level: str


def read_environment(variables: Mapping[str, str]) -> Environment:
    def read(name: str, parse: Callable[[str], T], default: T) -> T:
        text = variables.get(name, "").strip()
        try:
            return parse(text) if text else default
        except ValueError as error:
            raise ImproperlyConfigured(f"{name}: {error}.") from None

    hosts: list[str] = read("MULTICOPTER_HOSTS", _hosts, [])
    proxies: list[IPv4Network | IPv6Network] = read("MULTICOPTER_PROXIES", _networks, [])
    # Behind a proxy the server listens on loopback and is public all the same.
    public = bool(proxies or set(hosts) - set(LOOPBACK_HOSTS))
    found = Environment(
        data_dir=read("MULTICOPTER_DATA_DIR", _folder, default_data_dir()),
        postgres=read("DATABASE_URL", _postgres, None),
        secret_key=read("MULTICOPTER_SECRET_KEY", _secret_key, None),
        debug=read("MULTICOPTER_DEBUG", _switch, False),
        hosts=hosts,
        proxies=proxies,
        https=read("MULTICOPTER_HTTPS", _switch, False),
        hsts_days=read("MULTICOPTER_HSTS_DAYS", _count(730), _HSTS_DAYS),
        requests_per_minute=read(
            "MULTICOPTER_RATE_LIMIT", _count(1_000_000), PUBLIC_REQUESTS_PER_MINUTE if public else 0
        ),
        log_level=read("MULTICOPTER_LOG_LEVEL", _log_level, "WARNING"),
    )
    if found.https and not proxies:
        raise ImproperlyConfigured("MULTICOPTER_HTTPS needs MULTICOPTER_PROXIES: the proxy that ends TLS.")
    if found.debug and public:
        raise ImproperlyConfigured(
            "MULTICOPTER_DEBUG shows internals to visitors. Unset it on a public site."
        )
    return found


def _switch(text: str) -> bool:
    if text.lower() not in _SWITCH:
        raise ValueError(f"{text!r} is neither true nor false")
    return _SWITCH[text.lower()]


def _count(most: int) -> Callable[[str], int]:
    def parse(text: str) -> int:
        if not text.isdecimal() or int(text) > most:
            raise ValueError(f"{text!r} is not a whole number from 0 to {most}")
        return int(text)

    return parse


def _log_level(text: str) -> str:
    if text.lower() not in _LOG_LEVELS:
        raise ValueError(f"{text!r} is not one of {', '.join(_LOG_LEVELS)}")
    return text.upper()


def _folder(text: str) -> Path:
    return Path(text).expanduser().resolve()


def _hosts(text: str) -> list[str]:
    hosts = text.lower().replace(",", " ").split()
    for host in hosts:
        if not _HOST.fullmatch(host):
            raise ValueError(f"{host!r} is not a host name such as example.org, without scheme or port")
    return hosts


def _networks(text: str) -> list[IPv4Network | IPv6Network]:
    return [ip_network(part) for part in text.replace(",", " ").split()]


def _secret_key(text: str) -> str:
    if len(text) < _SHORTEST_KEY:
        raise ValueError(f"the key must be at least {_SHORTEST_KEY} random characters")
    return text


def _postgres(text: str) -> dict[str, Any]:
    """Messages never repeat the URL, which holds a password."""
    try:
        parts = urlsplit(text)
        valid = parts.scheme in ("postgres", "postgresql") and parts.path.strip("/") and parts.port != 0
    except ValueError:
        valid = False
    if not valid:
        raise ValueError("expected postgres://USER:PASSWORD@HOST:PORT/NAME, or nothing for SQLite")
    if find_spec("psycopg") is None:
        raise ValueError('PostgreSQL needs its driver: pip install "psycopg[binary]"')
    return Env.db_url_config(text)
