"""`/healthz`, which a load balancer asks."""

import logging

from django.db import Error
from django.http import HttpRequest, HttpResponse, JsonResponse

from catalog.models import CatalogState
from multicopter_site.clients import Handler

logger = logging.getLogger(__name__)


def health_check(get_response: Handler) -> Handler:
    """A middleware and not a view: a probe comes by bare address, over plain HTTP, and often."""

    def middleware(request: HttpRequest) -> HttpResponse:
        if request.path_info != "/healthz":
            return get_response(request)
        try:
            CatalogState.objects.exists()
        except Error:
            logger.exception("The health check failed")
            response = JsonResponse({"status": "database unavailable"}, status=503)
        else:
            response = JsonResponse({"status": "ok"})
        response["Cache-Control"] = "no-store"
        response["Content-Length"] = len(response.content)
        return response

    return middleware
