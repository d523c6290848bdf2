"""Links to a design. They name its parts by slug, so they outlive a rebuild."""

from collections.abc import Mapping
from typing import Any

from django.urls import reverse

from designer.forms.setting import SettingForm, query
from designer.sizing.build import Build
from designer.sizing.guidance.swaps import Swap

# What a design's link adds to the request. Motor, propeller and cell count are in the path.
PART_PARAMETERS = (
    *("esc", "frame", "pack", "parallel", "capacity_mah", "c_rating", "test", "carries_kg"),
    *("as_class", "layout", "chemistry", "throttle_limit", "equipment"),
)
OWN = "own"  # in the path, for a motor or propeller that the request describes in its owner's words
_KINDS = ("motor", "propeller", "esc", "pack", "frame")
# What describes a part that is not from the catalog, and so leaves the link with it.
_GOES_WITH = {
    "pack": ("capacity_mah", "c_rating", "chemistry", "energy_density_wh_kg"),
    "frame": ("frame_mass_kg",),
}


def design_url(build: Build, request: Mapping[str, str], file: str = "") -> str:
    drive, parts = build.drive, _design_parameters(build, request)
    path = reverse("design", args=(drive.motor.slug or OWN, drive.propeller.slug or OWN, build.cells))
    return f"{path}{file}?{query({**request, **parts})}"


def swap_url(build: Build, request: Mapping[str, str], swap: Swap) -> str:
    """The design with one part changed. The new part is not an owned one, whatever the old one was."""
    drive = build.drive
    link = {
        **request,
        **_design_parameters(build, request),
        **dict.fromkeys((f"own_{swap.kind}", *_GOES_WITH.get(swap.kind, ()))),
        **swap.parameters,
    }
    motor, propeller = link.pop("motor", drive.motor.slug), link.pop("propeller", drive.propeller.slug)
    link["cells"] = request.get("cells")  # the request's own limit; a swap keeps the path's count
    return f"{reverse('design', args=(motor or OWN, propeller or OWN, build.cells))}?{query(link)}"


def check_url(parameters: Mapping[str, Any], file: str = "") -> str:
    """The build check with these parameters, or one of its downloads."""
    return f"{reverse('evaluate')}{file}?{query(parameters)}"


def evaluate_url(build: Build, request: Mapping[str, str]) -> str:
    """It gives the payload, not the take-off mass, so that swapping a part changes the mass."""
    drive, parts = build.drive, _parts(build)
    payload_kg = build.masses.payload if build.masses else None
    named = {"motor": drive.motor.slug or OWN, "propeller": drive.propeller.slug or OWN, "cells": build.cells}
    return check_url(build_parameters({**request, **parts, "carries_kg": payload_kg}, named))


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


def _design_parameters(build: Build, request: Mapping[str, str]) -> dict[str, Any]:
    parts = _parts(build)
    if build.masses and f"{build.masses.payload:.12g}" != request["payload_kg"]:
        parts["carries_kg"] = build.masses.payload
    return parts


def _parts(build: Build) -> dict[str, Any]:
    drive, battery, kind = build.drive, build.battery, build.vehicle_class
    parts: dict[str, Any] = {"esc": drive.esc and drive.esc.slug, "frame": build.frame and build.frame.slug}
    if kind:
        parts |= {"as_class": kind.slug, "throttle_limit": build.throttle if build.throttle < 1 else None}
        parts["equipment"] = ",".join(build.outfit.kit.chosen) if build.outfit.kit else None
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
