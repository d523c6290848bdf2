"""What the page's form fills in for a visitor: a picked payload's figures, and a class's typical request."""

from dataclasses import replace

from django.http import QueryDict

from designer.forms.design import OWNED, DesignForm
from designer.sizing.guidance.reach import succeeds
from designer.sizing.search import search
from designer.sizing.snapshot import Snapshot

PICKED_PAYLOAD = "carry"
_SHORT_FLIGHT_MIN = 3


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
    """The named class's payload and time, each where the request leaves it out.

    Owned parts with no class are given no payload, and a flight of the usual length for what they make.
    """
    if kind := snapshot.class_by_slug.get(asked.get("vehicle_class", "")):
        payload_kg, minutes = kind.typical_payload_kg, kind.typical_hover_min
    elif any(asked.get(name, "").strip() for name in OWNED):
        payload_kg, minutes = 0.0, _minutes_for_owned(asked, snapshot)
    else:
        return {}
    typical = {"payload_kg": f"{1000 * payload_kg:g} g"}
    if not asked.get("distance_km", "").strip():
        typical["hover_min"] = f"{minutes:g}"
    return {name: value for name, value in typical.items() if not asked.get(name, "").strip()}


def _minutes_for_owned(asked: QueryDict, snapshot: Snapshot) -> float:
    """The typical time of the class that the parts suit best, if they can fly that long."""
    form = DesignForm({**asked.dict(), "payload_kg": "0", "hover_min": _SHORT_FLIGHT_MIN}, snapshot)
    if form.is_valid() and len(found := search(snapshot, form.requirements)):
        kind = found.design(0).build.vehicle_class
        if kind and succeeds(snapshot, replace(form.requirements, hover_min=kind.typical_hover_min)):
            return kind.typical_hover_min
    return _SHORT_FLIGHT_MIN


def completed(asked: QueryDict, snapshot: Snapshot) -> tuple[QueryDict, list[str]]:
    """The request to answer, and the names in it that were taken as typical."""
    asked = with_picked_payload(asked, snapshot)
    if typical := typical_values(asked, snapshot):
        asked = asked.copy()
        asked.update(typical)
    return asked, list(typical)
