"""Links to a design. They name its parts by slug, so they outlive a rebuild."""

from collections.abc import Mapping
from typing import Any

from django.urls import reverse

from designer.forms.setting import SettingForm, query
from designer.sizing.build import Build

# What a design's link adds to the request. Motor, propeller and cell count are in the path.
PART_PARAMETERS = (
    *("esc", "frame", "pack", "parallel", "capacity_mah", "c_rating", "test", "carries_kg"),
    *("as_class", "layout", "chemistry", "throttle_limit"),
)
OWN = "own"  # in the path, for a motor or propeller that the request describes in its owner's words
_KINDS = ("motor", "propeller", "esc", "pack", "frame")


def design_url(build: Build, request: Mapping[str, str], file: str = "") -> str:
    drive, parts = build.drive, _parts(build)
    if build.masses and f"{build.masses.payload:.12g}" != request["payload_kg"]:
        parts["carries_kg"] = build.masses.payload
    path = reverse("design", args=(drive.motor.slug or OWN, drive.propeller.slug or OWN, build.cells))
    return f"{path}{file}?{query({**request, **parts})}"


def evaluate_url(build: Build, request: Mapping[str, str]) -> str:
    """It gives the payload, not the take-off mass, so that swapping a part changes the mass."""
    drive, parts = build.drive, _parts(build)
    payload_kg = build.masses.payload if build.masses else None
    named = {"motor": drive.motor.slug or OWN, "propeller": drive.propeller.slug or OWN, "cells": build.cells}
    parameters = build_parameters({**request, **parts, "carries_kg": payload_kg}, named)
    return f"{reverse('evaluate')}?{query(parameters)}"


def build_parameters(link: Mapping[str, Any], named: Mapping[str, Any]) -> dict[str, Any]:
    """From a design link's parameters and the parts in its path, those of the build check."""
    kept = (*SettingForm.base_fields, "battery", *PART_PARAMETERS)
    parameters = {**named, **{name: link[name] for name in kept if link.get(name) not in (None, "")}}
    for old, new in (("as_class", "vehicle_class"), ("chemistry", "battery")):
        if old in parameters:
            parameters[new] = parameters.pop(old)
    owned = [kind for kind in _KINDS if link.get(f"own_{kind}")]
    # The owner's words may say more than a slug does, such as a rating. A battery is in the link as figures.
    parameters |= {kind: link[f"own_{kind}"] for kind in owned if kind != "pack"}
    if link.get("method") != "published":
        parameters |= {"hover_min": link.get("hover_min"), "owned": ",".join(owned)}
    return {"payload_kg": parameters.pop("carries_kg", link["payload_kg"]), **parameters}


def _parts(build: Build) -> dict[str, Any]:
    drive, battery, kind = build.drive, build.battery, build.vehicle_class
    parts: dict[str, Any] = {"esc": drive.esc and drive.esc.slug, "frame": build.frame and build.frame.slug}
    if kind:
        parts |= {"as_class": kind.slug, "throttle_limit": build.throttle if build.throttle < 1 else None}
        if {build.setting.layout.key, kind.layouts[0]} != {"quad"}:
            parts["layout"] = build.setting.layout.key
    if battery.part:
        parallel = battery.packs.parallel
        return {**parts, "pack": battery.part.slug, "parallel": parallel if parallel > 1 else None}
    if not build.setting.method.real_battery:
        return {**parts, "capacity_mah": battery.capacity_mah, "test": drive.origin and drive.origin.slug}
    chemistry = battery.chemistry.lower().replace("-", "")
    return {
        **parts,
        "capacity_mah": battery.capacity_mah,
        "c_rating": battery.packs.c_rating,
        "chemistry": chemistry,
    }
