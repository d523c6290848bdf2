"""For each part of a design, the others that fit: their effects, their links, and what they fall short of."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace

from catalog.propulsion.units import METRES_PER_INCH
from designer.sizing.build import Build
from designer.sizing.guidance.swaps import EQUIPMENT, KINDS, Swap, swaps
from designer.sizing.physics.airframe import usual_diameter_m
from designer.sizing.report.bill import bill_of
from designer.sizing.requirements import Requirements
from designer.sizing.snapshot import Snapshot
from designer.units import Units
from designer.web import effects, links
from designer.web.effects import Effect

FEW = 4
_TITLES = {
    "motor": "Motors",
    "propeller": "Propellers",
    "esc": "ESC",
    "pack": "Battery",
    "frame": "Frame",
    EQUIPMENT: "Electronics",
}
_TOO_LONG = "flight_too_long"
_ROUNDING = 1 + 1e-9
# Each puts first the swap that some builders are after: the cheapest, the longest hover, the lightest.
_AIMS: tuple[Callable[[Swap], float], ...] = (
    lambda swap: swap.total_usd,
    lambda swap: -swap.hover_min,
    lambda swap: swap.mass_kg,
)


@dataclass(frozen=True)
class SwapRow:
    swap: Swap
    url: str
    detail: str
    effects: tuple[Effect, Effect, Effect]  # on hover time, mass and total
    misses: list[str]


@dataclass(frozen=True)
class SwapList:
    """`count` is of all that fit. `all_url` is empty where the rows are all of them."""

    kind: str
    title: str
    rows: list[SwapRow]
    count: int
    all_url: str

    @property
    def meets_request(self) -> bool:
        """Whether any of the rows does."""
        return any(not row.misses for row in self.rows)


@dataclass(frozen=True)
class _Outcome:
    """What a request's limits are held against."""

    makes_flight: bool
    thrust_to_weight: float
    total_usd: float
    mass_kg: float
    frame_m: float
    prop_in: float
    throttle: float


def swap_lists(
    snapshot: Snapshot,
    build: Build,
    needs: Requirements,
    request: Mapping[str, str],
    units: Units,
    in_full: str = "",
) -> list[SwapList]:
    """The most useful few of each kind, and all of the kind `in_full`. The published method has none."""
    if not build.setting.method.whole_vehicle:
        return []
    total_usd, lists = bill_of(build).total_usd, []
    for kind in (*KINDS, EQUIPMENT):
        options = _options(snapshot, build, needs, kind)
        shown = options if kind == in_full or len(options) <= FEW else _most_useful(options)
        rows = [
            SwapRow(
                swap,
                links.swap_url(build, request, swap),
                _detail(snapshot, swap),
                (
                    effects.on_time(swap.hover_min, build.hover_min),
                    effects.on_mass(swap.mass_kg, build.mass_kg, units),
                    effects.on_price(swap.total_usd, total_usd),
                ),
                misses,
            )
            for swap, misses in shown
        ]
        all_url = f"{links.design_url(build, request)}&swap={kind}" * (len(rows) < len(options))
        lists.append(SwapList(kind, _TITLES[kind], rows, len(options), all_url))
    return lists


def shortfalls(build: Build, needs: Requirements) -> list[str]:
    """The ways in which a build does not meet a request of the practical method."""
    if not build.setting.method.whole_vehicle:
        return []
    outcome = _Outcome(
        makes_flight=bool(build.mission and build.mission.feasible),
        thrust_to_weight=build.thrust_to_weight,
        total_usd=bill_of(build).total_usd,
        mass_kg=build.mass_kg,
        frame_m=build.diameter_m,
        prop_in=build.drive.propeller.spec.diameter_in,
        throttle=build.throttle,
    )
    return _misses(outcome, needs)


def _misses(outcome: _Outcome, needs: Requirements) -> list[str]:
    def over(figure: float, most: float | None) -> bool:
        return most is not None and figure > most * _ROUNDING

    sizes = needs.prop_in
    missed = {
        "too little charge for your flight": not outcome.makes_flight,
        "less thrust than you asked for": over(1 / outcome.thrust_to_weight, needs.thrust_ratio),
        "over your budget": over(outcome.total_usd, needs.max_price_usd),
        "over your take-off mass": over(outcome.mass_kg, needs.max_mass_kg),
        "over your frame size": over(outcome.frame_m, needs.max_frame_m),
        "not your propeller size": sizes is not None and not sizes[0] <= outcome.prop_in <= sizes[1],
        "needs a throttle limit": outcome.throttle < 1 and not needs.allow_throttle_limit,
    }
    return [words for words, is_missed in missed.items() if is_missed]


_Option = tuple[Swap, list[str]]


def _options(snapshot: Snapshot, build: Build, needs: Requirements, kind: str) -> list[_Option]:
    """Tested pairings before estimates, then those that meet the request, then the cheapest."""
    if kind == "frame":
        # A catalog frame takes the place of one that is known only by its mass.
        constants = replace(build.setting.constants, frame_mass_kg=None)
        build = replace(build, setting=replace(build.setting, constants=constants))
    making_it = {swap.name for swap in swaps(snapshot, build, kind)}
    options = []
    for swap in swaps(snapshot, build, kind, {_TOO_LONG}):
        outcome = _Outcome(
            *(swap.name in making_it, swap.thrust_to_weight, swap.total_usd, swap.mass_kg),
            *(_frame_m(snapshot, build, swap) if needs.max_frame_m else 0.0, swap.prop_diameter_in),
            swap.throttle,
        )
        options.append((swap, _misses(outcome, needs)))
    return sorted(options, key=lambda option: (*_standing(option), option[0].total_usd))


def _standing(option: _Option) -> tuple[bool, bool]:
    swap, misses = option
    return swap.evidence == "estimated", bool(misses)


def _most_useful(options: list[_Option]) -> list[_Option]:
    """The winner of each aim in turn, from those that meet the request before the others."""
    left, chosen = list(range(len(options))), []
    for turn in range(FEW):
        aim = _AIMS[turn % len(_AIMS)]
        chosen.append(min(left, key=lambda at: (*_standing(options[at])[::-1], aim(options[at][0]))))
        left.remove(chosen[-1])
    return [options[at] for at in sorted(chosen)]


def _frame_m(snapshot: Snapshot, build: Build, swap: Swap) -> float:
    frame = build.frame
    if swap.kind == "frame":
        frame = next(one for one in snapshot.frames if one.slug == swap.parameters["frame"])
    if frame and frame.wheelbase_mm:
        return frame.wheelbase_mm / 1000
    return float(usual_diameter_m(swap.prop_diameter_in * METRES_PER_INCH, build.setting))


def _detail(snapshot: Snapshot, swap: Swap) -> str:
    words = [f"thrust {swap.thrust_to_weight:.1f}×"]
    if swap.kind == "pack":
        part = next(one for one in snapshot.batteries if one.slug == swap.parameters["pack"])
        words.insert(0, f"{swap.capacity_mah:.0f} mAh {part.chemistry}{', home-built' * part.loose_cell}")
    if swap.throttle < 1:
        words.append(f"throttle limit {swap.throttle:.0%}")
    return ", ".join(words)
