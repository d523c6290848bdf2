"""What goes to standard error."""

import logging
from time import perf_counter

from django.core.exceptions import SuspiciousOperation
from django.http import HttpRequest, HttpResponse

from multicopter_site.clients import Handler
from multicopter_site.errors import DATABASE_AWAY

logger = logging.getLogger("multicopter_site.access")


def access_log(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponse:
        if not logger.isEnabledFor(logging.INFO):
            return get_response(request)
        started = perf_counter()
        response = get_response(request)
        elapsed_ms = 1000 * (perf_counter() - started)
        asked = (request.META.get("REMOTE_ADDR"), request.method, request.get_full_path())
        logger.info("%s %s %s %d %.0f ms", *asked, response.status_code, elapsed_ms)
        return response

    return middleware


class OneLineIfExpected(logging.Filter):
    """An outage or a scanner would fill the log with one traceback, over and over."""

    def filter(self, record: logging.LogRecord) -> bool:
        error = record.exc_info[1] if record.exc_info else None
        if isinstance(error, DATABASE_AWAY):
            record.msg, record.args = "%s: %s", (record.getMessage(), str(error).partition("\n")[0])
        if isinstance(error, (*DATABASE_AWAY, SuspiciousOperation)):
            record.exc_info = None
        return True
