"""The stored catalog as the plain records that the physics takes."""

from typing import TypeVar

from django.db.models import QuerySet

from catalog.models import BenchTest, Compatibility, Esc, Motor, Part, Propeller
from catalog.propulsion.records import Inventory

P = TypeVar("P", bound=Part)


def read_inventory() -> Inventory:
    """Parts on offer, and every test: a retired part's tests still teach us about its partner."""
    rules = list(Compatibility.objects.values_list("motor__slug", "esc__slug", "propeller__slug", "allowed"))
    return Inventory(
        motors=tuple(part.spec for part in _on_offer(Motor)),
        propellers=tuple(part.spec for part in _on_offer(Propeller)),
        escs=tuple(part.spec for part in _on_offer(Esc)),
        runs=tuple(test.run for test in BenchTest.objects.with_points()),
        listed_escs=frozenset((motor, esc) for motor, esc, _, allowed in rules if esc and allowed),
        forbidden_escs=frozenset((motor, esc) for motor, esc, _, allowed in rules if esc and not allowed),
        forbidden_propellers=frozenset((motor, prop) for motor, _, prop, ok in rules if prop and not ok),
    )


def _on_offer(model: type[P]) -> QuerySet[P]:
    return model._default_manager.filter(retired=False).select_related("manufacturer").order_by("slug")
