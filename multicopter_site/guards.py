"""Middleware for a site on the open internet."""

import threading
from collections import Counter
from time import monotonic

from django.conf import settings
from django.http import HttpRequest, HttpResponse

from catalog.readers import MAX_FILE_BYTES
from multicopter_site.clients import Handler, client_key
from multicopter_site.errors import error_response

POLICY = (
    "default-src 'self'; img-src 'self' data:; object-src 'none'; "
    "base-uri 'none'; form-action 'self'; frame-ancestors 'none'"
)
VISITOR_BODY_BYTES = 64_000
# A form's encoding can treble a pasted table. The import itself then holds it to the limit for a file.
MAINTAINER_BODY_BYTES = 3 * MAX_FILE_BYTES + 10_000_000


def content_security_policy(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        # Django's debugging pages need their inline styles.
        if not (settings.DEBUG and response.status_code >= 400):
            response["Content-Security-Policy"] = POLICY
        return response

    return middleware


class MinuteCounts:
    """Requests by client in the current minute. Forgetting all of them each minute bounds the memory."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._counts: Counter[str | None] = Counter()
        self._ends = 0.0

    def add(self, client: str | None) -> tuple[int, float]:
        """The client's count, and the seconds left of the minute."""
        with self._lock:
            now = monotonic()
            if now >= self._ends:
                self._counts.clear()
                self._ends = now + 60
            self._counts[client] += 1
            return self._counts[client], self._ends - now


def rate_limit(get_response: Handler) -> Handler:
    counts = MinuteCounts()

    def middleware(request: HttpRequest) -> HttpResponse:
        if limit := settings.REQUESTS_PER_MINUTE:
            count, seconds_left = counts.add(client_key(request))
            if count > limit:
                wait_s = min(int(seconds_left) + 1, 60)
                message = f"The limit is {limit} requests a minute. Try again in {wait_s} s."
                return error_response(request, 429, message, retry_after_s=wait_s)
        return get_response(request)

    return middleware


def body_limit(get_response: Handler) -> Handler:
    """Refuse a body by its declared length, before anything parses it. Django reads no further than that."""

    def middleware(request: HttpRequest) -> HttpResponse:
        try:
            length = int(request.META.get("CONTENT_LENGTH") or 0)
        except ValueError:
            return error_response(request, 400, "The request's length is not a number.")
        if length > VISITOR_BODY_BYTES and not request.user.is_staff:
            return error_response(request, 413, "Only a maintainer who is logged in can send this much.")
        if length > MAINTAINER_BODY_BYTES:
            return error_response(request, 413, f"The limit for a file is {MAX_FILE_BYTES // 10**6} MB.")
        return get_response(request)

    return middleware
