"""Who is asking, also when a proxy stands between."""

from collections.abc import Callable
from ipaddress import IPv4Address, IPv6Address, IPv6Network, ip_address

from django.conf import settings
from django.http import HttpRequest, HttpResponse

Handler = Callable[[HttpRequest], HttpResponse]


def behind_proxy(get_response: Handler) -> Handler:
    """Take the address and scheme from the forwarding headers, but only from a trusted proxy."""

    def middleware(request: HttpRequest) -> HttpResponse:
        meta = request.META
        if settings.TRUSTED_PROXIES and _trusted(_address(meta.get("REMOTE_ADDR", ""))):
            # Each proxy appends its peer. What stands left of the first stranger, that stranger wrote.
            for hop in map(_address, reversed(meta.get("HTTP_X_FORWARDED_FOR", "").split(","))):
                if hop:
                    meta["REMOTE_ADDR"] = str(hop)
                if not _trusted(hop):
                    break
            if meta.get("HTTP_X_FORWARDED_PROTO") == "https":
                meta["wsgi.url_scheme"] = "https"
        return get_response(request)

    return middleware


def client_key(request: HttpRequest) -> str | None:
    """The address that limits count against. One IPv6 subscriber has a whole /64 to choose from."""
    address = _address(request.META.get("REMOTE_ADDR", ""))
    if isinstance(address, IPv6Address):
        address = IPv6Network((address, 64), strict=False).network_address
    return str(address) if address else None


def _address(text: str) -> IPv4Address | IPv6Address | None:
    try:
        address = ip_address(text.strip())
    except ValueError:
        return None
    return getattr(address, "ipv4_mapped", None) or address


def _trusted(address: IPv4Address | IPv6Address | None) -> bool:
    return address is not None and any(address in network for network in settings.TRUSTED_PROXIES)
