"""Our take-off mass against builds that are sold or flown. See "Take-off mass" in docs/accuracy.md."""

import re
from collections import defaultdict

from designer.accuracy.reports import Result, median_error, read_reports
from designer.forms import DesignForm
from designer.sizing.search import search
from designer.sizing.snapshot import Snapshot

_DIGITAL = re.compile(r"\b(O3|O4|HD|Walksnail|Vista)\b")
_SIZE_STEP = 1.1  # where no motor was tested on a build's propeller size, the sizes this near stand in


def mass_accuracy(snapshot: Snapshot) -> list[Result]:
    """For each known build that states its pack and mass: our best design of its class, size and pack."""
    errors: dict[str, list[float]] = defaultdict(list)
    stated = [
        build
        for build in read_reports("known_builds.csv")
        if build["capacity_mah"] and build["takeoff_mass_g"]
    ]
    for build in stated:
        if (mass_kg := _our_mass_kg(snapshot, build)) is not None:
            errors[build["vehicle_class"]].append(1000 * mass_kg / float(build["takeoff_mass_g"]) - 1)
    every = [error for found in errors.values() for error in found]
    label = f"Take-off mass of known builds (of {len(stated)}, those that get a design)"
    by_class = (
        median_error(kind.slug, f"The same: {kind.name.lower()}", errors[kind.slug])
        for kind in snapshot.classes
    )
    return [*median_error("all", label, every, 0.12), *(result for results in by_class for result in results)]


def _our_mass_kg(snapshot: Snapshot, build: dict[str, str]) -> float | None:
    size_in = float(build["prop_in"])
    request = {
        # A stated payload is the greatest, and is on board only where the name says so.
        "payload_kg": float(build["payload_g"]) / 1000 if "with a" in build["name"] else 0,
        "hover_min": 1,
        "vehicle_class": build["vehicle_class"],
        "layout": build["layout"],
        "own_pack": f"{build['cells']}S {build['capacity_mah']}mAh {build['battery']}",
        "video": "digital" if _DIGITAL.search(build["name"]) else "",
    }
    near = f"{size_in / _SIZE_STEP:.3g}-{size_in * _SIZE_STEP:.3g}"
    # Where the class's own defaults find nothing, ask for less.
    eases: tuple[dict[str, object], ...] = (
        {},
        {"usage": "heavy", "include_estimated": True},
        {"usage": "heavy", "include_estimated": True, "prop_in": near},
    )
    for eased in eases:
        form = DesignForm({**request, "prop_in": build["prop_in"], **eased}, snapshot)
        if form.is_valid() and len(found := search(snapshot, form.requirements)):
            return found.design(0).build.mass_kg
    return None
