"""Error pages, and the same errors as JSON under /api/. None of them needs the database."""

import sys
from http import HTTPStatus

from django.conf import settings
from django.core.exceptions import DisallowedHost
from django.db import InterfaceError, OperationalError
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string

DATABASE_AWAY = (OperationalError, InterfaceError)


def error_response(request: HttpRequest, status: int, message: str, retry_after_s: int = 0) -> HttpResponse:
    response: HttpResponse
    if request.path_info.startswith("/api/"):
        response = JsonResponse({"errors": {"__all__": [message]}}, status=status)
    else:
        # Without the request, so that no context processor looks for a session or a user.
        context = {"status": status, "title": HTTPStatus(status).phrase.capitalize(), "message": message}
        response = HttpResponse(render_to_string("error.html", context), status=status)
    if retry_after_s:
        response["Retry-After"] = retry_after_s
    return response


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    if isinstance(exception, DisallowedHost):
        return error_response(request, 400, "This site's MULTICOPTER_HOSTS does not list that host name.")
    return error_response(request, 400, "The request is malformed, or has too many fields or files.")


def forbidden(request: HttpRequest, exception: Exception) -> HttpResponse:
    return error_response(request, 403, "You do not have permission for this.")


def csrf_failure(request: HttpRequest, reason: str = "") -> HttpResponse:
    message = "The form has expired or came from another site. Allow cookies, reload it and send it again."
    return error_response(request, 403, message)


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    return error_response(request, 404, "There is nothing at this address.")


def locked_out(request: HttpRequest, response: HttpResponse, credentials: object) -> HttpResponse:
    wait_s = int(settings.AXES_COOLOFF_TIME.total_seconds())
    message = f"Too many failed logins. Try again in {wait_s // 60} minutes."
    return error_response(request, 429, message, retry_after_s=wait_s)


def server_error(request: HttpRequest) -> HttpResponse:
    """Django calls this while it handles the exception, whether a view or a middleware raised it."""
    if isinstance(sys.exception(), DATABASE_AWAY):
        message = "The catalog is out of reach for the moment. Try again shortly."
        return error_response(request, 503, message, retry_after_s=10)
    return error_response(request, 500, "Something went wrong on our side. The fault has been logged.")
