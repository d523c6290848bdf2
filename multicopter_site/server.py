"""The production server: waitress, which also runs on Windows."""

import ctypes
import platform
import signal
import socket
import sys
from copy import copy
from typing import cast
from wsgiref.types import WSGIApplication

from django.conf import settings
from django.http import parse_cookie
from waitress.channel import HTTPChannel
from waitress.parser import HTTPRequestParser
from waitress.server import BaseWSGIServer, create_server

from multicopter_site.guards import MAINTAINER_BODY_BYTES, VISITOR_BODY_BYTES

_M_ARENA_MAX = -8  # in glibc's malloc.h


class _Parser(HTTPRequestParser):
    """Waitress stores a whole body before Django sees it, so plainly anonymous ones are stopped here."""

    path: str

    def parse_header(self, header_plus: bytes) -> None:
        super().parse_header(header_plus)
        if self.body_rcv is None:
            return
        has_session = settings.SESSION_COOKIE_NAME in parse_cookie(self.headers.get("COOKIE", ""))
        if not (has_session and self.path.startswith("/admin/")):
            self.adj = copy(self.adj)
            self.adj.max_request_body_size = VISITOR_BODY_BYTES + 1


class _Channel(HTTPChannel):
    parser_class = _Parser


def _share_one_heap() -> None:
    """glibc gives each thread a heap of its own, and each keeps the memory of its largest search."""
    if platform.libc_ver()[0] == "glibc":
        ctypes.CDLL(None).mallopt(_M_ARENA_MAX, 1)


def run_server(application: WSGIApplication, listener: socket.socket, threads: int) -> None:
    """Serve until Ctrl+C or SIGTERM."""
    _share_one_heap()
    server = create_server(
        application,
        sockets=[listener],
        threads=threads,
        ident=None,
        connection_limit=250,
        channel_timeout=60,
        asyncore_use_poll=True,
        max_request_header_size=64_000,
        max_request_body_size=MAINTAINER_BODY_BYTES + 1,
        recv_bytes=65_536,
        # `clients.behind_proxy` decides whom to believe.
        clear_untrusted_proxy_headers=False,
    )
    cast(BaseWSGIServer, server).channel_class = _Channel
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
    server.run()
