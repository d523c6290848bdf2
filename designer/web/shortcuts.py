"""What the page's form fills in for a visitor: a picked payload's figures, and a class's typical request."""

from django.http import QueryDict

from designer.sizing.snapshot import Snapshot

PICKED_PAYLOAD = "carry"


def with_picked_payload(asked: QueryDict, snapshot: Snapshot) -> QueryDict:
    """The pick replaces the payload's mass and power. One that the catalog lacks is left, to be reported."""
    slug = asked.get(PICKED_PAYLOAD)
    payload = next((part for part in snapshot.payloads if part.slug == slug), None)
    if slug is None or (slug and not payload):
        return asked
    asked = asked.copy()
    del asked[PICKED_PAYLOAD]
    if payload:
        asked["payload_kg"] = f"{payload.mass_g:g} g"
        asked["payload_power_w"] = f"{payload.power_w:g}" if payload.power_w else ""
    return asked


def typical_values(asked: QueryDict, snapshot: Snapshot) -> dict[str, str]:
    """The named class's payload and time, each where the request leaves it out."""
    kind = snapshot.class_by_slug.get(asked.get("vehicle_class", ""))
    if kind is None:
        return {}
    typical = {"payload_kg": f"{1000 * kind.typical_payload_kg:g} g"}
    if not asked.get("distance_km", "").strip():
        typical["hover_min"] = f"{kind.typical_hover_min:g}"
    return {name: value for name, value in typical.items() if not asked.get(name, "").strip()}


def completed(asked: QueryDict, snapshot: Snapshot) -> tuple[QueryDict, list[str]]:
    """The request to answer, and the names in it that were taken as typical."""
    asked = with_picked_payload(asked, snapshot)
    if typical := typical_values(asked, snapshot):
        asked = asked.copy()
        asked.update(typical)
    return asked, list(typical)
