"""What stops a request, and the nearest ones that succeed. Each is tried before it is offered."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from designer.sizing.guidance.reach import greatest_payload_kg, longest_hover_min, succeeds
from designer.sizing.requirements import LAYOUTS, PRACTICAL, PUBLISHED, USAGES, Requirements, Setting
from designer.sizing.search import size
from designer.sizing.snapshot import Snapshot

# An empty value clears a parameter.
Changes = dict[str, float | int | str]
Words = Callable[[float], str]
_MORE_ROTORS = {
    "tri": ("quad", "hexa", "octo"),
    "quad": ("hexa", "octo"),
    "hexa": ("octo",),
    "y6": ("x8", "octo"),
    "x8": ("octo",),
}
_NO_FILTERS: Changes = {"max_mass_kg": "", "max_frame_mm": "", "cells": "", "manufacturer": ""}
_HEAVY: Changes = {"usage": "heavy", "thrust_ratio": "", "thrust_to_weight": ""}
_NO_CONSTANTS: Changes = dict.fromkeys(
    (
        "airframe_share",
        "usable_fraction",
        "pack_margin",
        "clearance",
        "flight_loss",
        "overhead_w",
        "energy_density_wh_kg",
        "frame_mass_kg",
    ),
    "",
)


@dataclass(frozen=True)
class Advice:
    message: str
    parameters: Changes


@dataclass(frozen=True)
class Counsel:
    obstacle: str
    advice: list[Advice]


def advise(
    snapshot: Snapshot,
    needs: Requirements,
    mass: Words = lambda kg: f"{kg:g} kg",
    length: Words = lambda m: f"{m * 1000:g} mm",
) -> Counsel:
    """For a request that nothing meets. `mass` and `length` word figures in the reader's units."""
    if snapshot.empty:
        reason = "The catalog is empty: it has no combinations yet."
        return Counsel(reason, [Advice(f"{reason} A maintainer must add parts and rebuild.", {})])
    loosened = list(_loosened(snapshot, needs, mass, length))
    shorter = list(_shorter(snapshot, needs))
    advice = [
        *shorter,
        *_lighter(snapshot, needs, mass),
        *(advice for _, advice in loosened),
        *_other_hardware(snapshot, needs),
    ]
    if loosened:
        obstacle = f"The limit that stops it is {' or '.join(limit for limit, _ in loosened)}."
    elif needs.setting.published:
        obstacle = "No motor's best combination comes within the tolerance of all three requirements."
    elif shorter:
        obstacle = "The hover time stops it: a battery that lasts so long is too heavy to lift."
    else:
        obstacle = "Thrust stops it: no allowed motor lifts this with the reserve that you asked for."
    return Counsel(obstacle, advice or list(_last_resorts(snapshot, needs, mass)))


def _shorter(snapshot: Snapshot, needs: Requirements) -> Iterator[Advice]:
    minutes = longest_hover_min(snapshot, needs, below=needs.hover_min)
    if minutes:
        yield Advice(f"Hover for {minutes:g} min, the longest with this payload.", {"hover_min": minutes})
    if not needs.liion and not needs.setting.published:
        on_liion = replace(needs, liion=True)
        if succeeds(snapshot, on_liion):
            yield Advice("Use Li-ion cells, which hold more energy for their mass.", {"battery": "liion"})
        elif (longer := longest_hover_min(snapshot, on_liion, below=needs.hover_min)) and longer > (
            minutes or 0
        ):
            yield Advice(
                f"Hover for {longer:g} min on Li-ion cells.", {"battery": "liion", "hover_min": longer}
            )


def _lighter(snapshot: Snapshot, needs: Requirements, mass: Words) -> Iterator[Advice]:
    kg = greatest_payload_kg(snapshot, needs, below=needs.payload_kg)
    if kg is not None:
        yield Advice(f"Carry {mass(kg)}, the most for this hover time.", {"payload_kg": kg})


def _loosened(
    snapshot: Snapshot, needs: Requirements, mass: Words, length: Words
) -> Iterator[tuple[str, Advice]]:
    """Each of the user's own limits that, alone, is in the way."""
    if needs.max_mass_kg and len(found := size(snapshot, replace(needs, max_mass_kg=None))):
        kg = _nearest_cap(found.mass_kg.min(), lambda kg: succeeds(snapshot, replace(needs, max_mass_kg=kg)))
        message = f"Allow a take-off mass of {mass(kg)}." if kg else "Allow any take-off mass."
        yield "the take-off mass", Advice(message, {"max_mass_kg": kg or ""})
    if needs.max_frame_m and len(found := size(snapshot, replace(needs, max_frame_m=None))):
        least_mm = found.hardware.diameter_m.min() * 1000
        mm = _nearest_cap(least_mm, lambda mm: succeeds(snapshot, replace(needs, max_frame_m=mm / 1000)))
        message = f"Allow a frame of {length(mm / 1000)}." if mm else "Allow any frame size."
        yield "the frame size", Advice(message, {"max_frame_mm": mm or ""})
    if needs.cells and len(found := size(snapshot, replace(needs, cells=None))):
        cells = int(found.combos.cells[abs(found.combos.cells - needs.cells).argmin()])
        yield "the cell count", Advice(f"Use a {cells}S battery.", {"cells": cells})
    if needs.manufacturers and succeeds(snapshot, replace(needs, manufacturers=frozenset())):
        yield "the choice of makers", Advice("Allow motors from any maker.", {"manufacturer": ""})
    if needs.thrust_ratio < USAGES["heavy"] and succeeds(
        snapshot, replace(needs, thrust_ratio=USAGES["heavy"])
    ):
        yield "the thrust reserve", Advice("Accept less thrust in reserve, for gentle flying.", _HEAVY)


def _nearest_cap(least: float, works: Callable[[float], bool]) -> float | None:
    step = 10.0 ** (math.floor(math.log10(least)) - 1)
    cap = float(f"{math.ceil(least / step) * step:.3g}")
    return cap if works(cap) else None


def _other_hardware(snapshot: Snapshot, needs: Requirements) -> Iterator[Advice]:
    setting = needs.setting
    for layout in (LAYOUTS[key] for key in _MORE_ROTORS.get(setting.layout.key, ())):
        if succeeds(snapshot, replace(needs, setting=replace(setting, layout=layout))):
            yield Advice(f"Use {layout.rotors} rotors on {layout.arms} arms.", {"layout": layout.key})
            break
    if needs.liion and succeeds(snapshot, replace(needs, liion=False)):
        yield Advice("Use LiPo packs, which give more current.", {"battery": "lipo"})
    if not needs.include_estimated and succeeds(snapshot, replace(needs, include_estimated=True)):
        yield Advice("Include estimated pairings, which nobody has tested.", {"include_estimated": "true"})
    practical = replace(setting, published=False, constants=PRACTICAL)
    if setting.published and succeeds(snapshot, replace(needs, setting=practical)):
        custom = _NO_CONSTANTS if setting.constants != PUBLISHED else {}
        yield Advice("Use the practical method, which picks real packs.", {"method": "practical", **custom})


def _last_resorts(snapshot: Snapshot, needs: Requirements, mass: Words) -> Iterator[Advice]:
    """No one change is enough. Give up more at each step, and offer the first that works."""
    unfiltered = replace(needs, max_mass_kg=None, max_frame_m=None, cells=None, manufacturers=frozenset())
    plain = Requirements(needs.payload_kg, needs.hover_min, USAGES["heavy"], Setting(needs.setting.layout))
    defaults: Changes = {
        **_NO_FILTERS,
        **_HEAVY,
        **_NO_CONSTANTS,
        **dict.fromkeys(
            ("altitude_m", "temperature_c", "air_density", "payload_power_w", "battery", "method"), ""
        ),
        "include_estimated": "",
    }
    steps: list[tuple[Requirements, Changes, str]] = [
        (needs, {}, ""),
        (unfiltered, _NO_FILTERS, ", without your limits on mass, size, cells and maker"),
        (plain, defaults, ", with every other setting at its default"),
    ]
    for base, changes, words in steps:
        kg = greatest_payload_kg(snapshot, replace(base, hover_min=min(needs.hover_min, 5.0)))
        if kg is None:
            continue
        kg = min(kg, needs.payload_kg)
        minutes = longest_hover_min(snapshot, replace(base, payload_kg=kg), below=needs.hover_min + 1e-9)
        if minutes:
            message = f"Carry {mass(kg)} for {minutes:g} min{words}."
            yield Advice(message, {**changes, "payload_kg": kg, "hover_min": minutes})
            return
