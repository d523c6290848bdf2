"""What stops a request, and the nearest ones that succeed. Each is tried before it is offered."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import reduce

from designer.sizing.guidance import changes
from designer.sizing.guidance.changes import Change, Parameters
from designer.sizing.guidance.obstacles import obstacles
from designer.sizing.guidance.reach import (
    greatest_distance_km,
    greatest_payload_kg,
    greatest_wind_m_s,
    longest_hover_min,
    succeeds,
    with_payload,
)
from designer.sizing.methods import OVERRIDABLE, PRACTICAL, PUBLISHED
from designer.sizing.requirements import Requirements
from designer.sizing.search import size
from designer.sizing.selection.sized import Sized
from designer.sizing.snapshot import Snapshot

Words = Callable[[float], str]
_SHORT_FLIGHT_MIN = 3.0
_LIKELY_GRAMS = 80.0  # nobody means so many kilograms, or ten times what the named class weighs


@dataclass(frozen=True)
class Advice:
    message: str
    parameters: Parameters


@dataclass(frozen=True)
class Diagnosis:
    """`removed` counts the candidates that each rule removed, by its code."""

    obstacle: str
    advice: list[Advice]
    removed: dict[str, int] = field(default_factory=dict)


def advise(
    snapshot: Snapshot,
    needs: Requirements,
    mass: Words = lambda kg: f"{kg:g} kg",
    length: Words = lambda m: f"{m * 1000:g} mm",
) -> Diagnosis:
    """For a request that nothing meets. `mass` and `length` word figures in the reader's units."""
    if snapshot.empty:
        reason = "The catalog is empty: it has no combinations yet."
        return Diagnosis(reason, [Advice(f"{reason} A maintainer must add parts and rebuild.", {})])
    lifts = (*changes.lifted_limits(needs), *changes.easier_flights(needs))
    lifted = [(change, found) for change in lifts if len(found := size(snapshot, change.apply(needs)))]
    shorter = list(_shorter(snapshot, needs))
    whole = [
        *(_nearest(snapshot, needs, change, found, mass, length) for change, found in lifted),
        *_other_hardware(snapshot, needs),
    ]
    advice = [*shorter, *_lighter(snapshot, needs, mass), *(whole or _several(snapshot, needs))]
    advice = [*_in_grams(snapshot, needs), *(advice or _last_resorts(snapshot, needs, mass))]
    if lifted:
        obstacle = f"The limit that stops it is {' or '.join(change.limit for change, _ in lifted)}."
    elif not needs.setting.method.minimums:
        obstacle = "No motor's best combination comes within the tolerance of all three requirements."
    elif shorter:
        obstacle = "The length of the flight stops it: a battery that lasts so long is too heavy to lift."
    else:
        obstacle = "No allowed motor lifts this with the reserve that you asked for."
    if not needs.setting.method.whole_vehicle:
        return Diagnosis(obstacle, advice)
    met = obstacles(snapshot, needs)
    # A limit of the request's own needs no more said. An owned part, or nothing at all, does.
    nearest = met.nearest if needs.owned.kinds or not (lifted or shorter) else ""
    return Diagnosis(f"{obstacle} {nearest}".strip(), advice, met.removed)


def _offer(*made: Change, start: str = "") -> Advice:
    phrases = [start] * bool(start) + [change.words for change in made]
    words = phrases[0] if len(phrases) == 1 else f"{'; '.join(phrases[:-1])}; and {phrases[-1]}"
    parameters = {name: value for change in made for name, value in change.parameters.items()}
    return Advice(f"{words[0].upper()}{words[1:]}.", parameters)


def _applied(needs: Requirements, made: Sequence[Change]) -> Requirements:
    return reduce(lambda asked, change: change.apply(asked), made, needs)


def _shorter(snapshot: Snapshot, needs: Requirements) -> Iterator[Advice]:
    verb = "Stay" if needs.setting.mission.distance_km else "Fly"
    minutes = longest_hover_min(snapshot, needs, below=needs.hover_min)
    if minutes:
        yield Advice(f"{verb} for {minutes:g} min, the longest with this payload.", {"hover_min": minutes})
    if km := greatest_distance_km(snapshot, needs):
        yield Advice(f"Fly {km:g} km in all, the furthest with this payload.", {"distance_km": km})
    if not needs.liion and needs.setting.method.real_battery and not needs.owned.pack:
        on_liion = replace(needs, liion=True)
        longer = (
            None if succeeds(snapshot, on_liion) else longest_hover_min(snapshot, on_liion, needs.hover_min)
        )
        if longer and longer > (minutes or 0):
            yield Advice(
                f"{verb} for {longer:g} min on Li-ion cells.", {"battery": "liion", "hover_min": longer}
            )


def _payload(needs: Requirements, kg: float) -> Parameters:
    return {"payload_kg": kg, **({"drop_kg": kg} if needs.setting.mission.drop_kg > kg else {})}


def _in_grams(snapshot: Snapshot, needs: Requirements) -> Iterator[Advice]:
    """For a payload that was typed with no unit."""
    grams, kg = needs.payload_kg, needs.payload_kg / 1000
    kind = snapshot.class_by_slug.get(needs.vehicle_class or "")
    if grams >= min(_LIKELY_GRAMS, 10 * kind.takeoff_kg[1] if kind else math.inf) and succeeds(
        snapshot, with_payload(needs, kg)
    ):
        yield Advice(f"Carry {grams:g} g, if you meant grams.", _payload(needs, kg))


def _lighter(snapshot: Snapshot, needs: Requirements, mass: Words) -> Iterator[Advice]:
    kg = greatest_payload_kg(snapshot, needs, below=needs.payload_kg)
    if kg is not None:
        yield Advice(f"Carry {mass(kg)}, the most for this flight.", _payload(needs, kg))


def _nearest(
    snapshot: Snapshot, needs: Requirements, change: Change, found: Sized, mass: Words, length: Words
) -> Advice:
    """In place of lifting a limit altogether, the nearest value of it that works."""
    (name, *_) = change.parameters
    if name == "max_price_usd":
        cheap = replace(change.apply(needs), priority=replace(needs.priority, favours="price"))
        least_usd = min([found.price_usd.min(), *size(snapshot, cheap).price_usd])
        if usd := _cap(least_usd, lambda usd: succeeds(snapshot, replace(needs, max_price_usd=usd))):
            return Advice(f"Allow ${usd:,.0f}.", {name: usd})
    if name == "max_mass_kg" and (
        kg := _cap(found.mass_kg.min(), lambda kg: succeeds(snapshot, replace(needs, max_mass_kg=kg)))
    ):
        return Advice(f"Allow a take-off mass of {mass(kg)}.", {name: kg})
    if name == "max_frame_mm":
        least_mm = found.hardware.diameter_m.min() * 1000
        if mm := _cap(least_mm, lambda mm: succeeds(snapshot, replace(needs, max_frame_m=mm / 1000))):
            return Advice(f"Allow a frame of {length(mm / 1000)}.", {name: mm})
    if name == "cells":
        cells = int(found.combos.cells[abs(found.combos.cells - needs.cells).argmin()])
        return Advice(f"Use a {cells}S battery.", {name: cells})
    if name == "wind_m_s" and (wind := greatest_wind_m_s(snapshot, needs)):
        return Advice(f"Fly in at most {wind:g} m/s of wind.", {name: wind})
    return _offer(change)


def _cap(least: float, works: Callable[[float], bool]) -> float | None:
    """Rounded up to two digits."""
    step = 10.0 ** (math.floor(math.log10(least)) - 1)
    cap = float(f"{math.ceil(least / step) * step:.3g}")
    return cap if works(cap) else None


def _other_hardware(snapshot: Snapshot, needs: Requirements) -> Iterator[Advice]:
    def works(change: Change) -> bool:
        return succeeds(snapshot, change.apply(needs))

    yield from map(_offer, filter(works, changes.other_hardware(needs)))
    if layout := next(filter(works, changes.other_layouts(needs)), None):
        yield _offer(layout)
    if not needs.setting.method.whole_vehicle:
        practical = changes.with_setting(needs, published=False, constants=PRACTICAL)
        if succeeds(snapshot, practical):
            custom = dict.fromkeys(OVERRIDABLE, "") if needs.setting.constants != PUBLISHED else {}
            yield Advice(
                "Use the practical method, which picks real packs.", {"method": "practical", **custom}
            )


def _several(snapshot: Snapshot, needs: Requirements) -> Iterator[Advice]:
    """No one change keeps the payload and the flight. Make many, then take back each that is not needed."""
    if not needs.setting.method.minimums:
        return
    hardware = [
        change for change in changes.other_hardware(needs) if change.parameters != {"battery": "lipo"}
    ]
    lifts, extremes = list(changes.lifted_limits(needs)), list(changes.record_attempts(needs))
    tries = (
        [*hardware, *extremes],
        [*lifts, *hardware],
        [*lifts, *changes.easier_flights(needs)],
        [*lifts, *hardware, *extremes],
    )
    offered: list[Advice] = []
    for made in tries:
        if len(made) > 1 and len(offered) < 2 and succeeds(snapshot, _applied(needs, made)):
            for change in reversed(list(made)):
                fewer = [other for other in made if other is not change]
                made = fewer if fewer and succeeds(snapshot, _applied(needs, fewer)) else made
            if (advice := _offer(*made)) not in offered:
                offered.append(advice)
    yield from offered


def _last_resorts(snapshot: Snapshot, needs: Requirements, mass: Words) -> Iterator[Advice]:
    """Nothing keeps the payload or the flight. Give up more at each step, and offer the first that works."""
    lifts = [*changes.lifted_limits(needs), *changes.easier_flights(needs)]
    lipo = Change("use LiPo packs", {"battery": "lipo"}, lambda asked: replace(asked, liion=False))
    for made in ([], lifts, [*lifts, changes.usual_setting(needs), *([lipo] if needs.liion else [])]):
        base = changes.with_mission(_applied(needs, made), distance_km=0.0)
        base = replace(base, hover_min=min(needs.hover_min or math.inf, _SHORT_FLIGHT_MIN))
        kg = (
            needs.payload_kg
            if succeeds(snapshot, base)
            else greatest_payload_kg(snapshot, base, needs.payload_kg)
        )
        if kg is None:
            continue
        below = (needs.hover_min or math.inf) + 1e-9
        if minutes := longest_hover_min(snapshot, with_payload(base, kg), below=below):
            advice = _offer(*made, start=f"carry {mass(kg)} for {minutes:g} min")
            no_trip: Parameters = {"distance_km": ""} if needs.setting.mission.distance_km else {}
            yield Advice(
                advice.message, {**advice.parameters, **no_trip, **_payload(needs, kg), "hover_min": minutes}
            )
            return
