"""The two searches against the plain loop, against each other and against the catalog's size."""

import time
from collections.abc import Callable, Mapping
from dataclasses import replace
from statistics import median

from benchmarks import baseline
from designer.sizing.methods import PUBLISHED
from designer.sizing.requirements import LAYOUTS, Mission, Requirements, Setting
from designer.sizing.search import search
from designer.sizing.selection.candidates import pool_for
from designer.sizing.selection.practical import size
from designer.sizing.selection.ranking import rank
from designer.sizing.selection.rough import MOST_TRIED, worth_trying
from designer.sizing.snapshot import Snapshot

ROUNDS = 15
SHOWN = 8
# Payload, time, thrust ratio, layout and air density.
REQUESTS = [
    Requirements(payload_kg, hover_min, ratio, Setting(LAYOUTS[layout], density))
    for payload_kg, hover_min, ratio, layout, density in (
        (0.03, 8, 0.3, "quad", 1.225),
        (0.5, 17, 0.55, "quad", 1.219),
        (1, 30, 0.5, "quad", 1.1),
        (2, 20, 0.5, "x8", 1.0),
        (5, 18, 0.5, "hexa", 1.2),
        (20, 15, 0.55, "octo", 1.15),
    )
]
Work = Callable[[Requirements], object]


def plain_loop(snapshot: Snapshot) -> Work:
    rows = baseline.plain_rows(snapshot, snapshot.published.tested)

    def work(needs: Requirements) -> object:
        air, layout = needs.setting.air_density, needs.setting.layout
        asked = (needs.payload_kg, needs.hover_min, needs.thrust_ratio, air, layout.arms, layout.rotors)
        return baseline.search(rows, baseline.Request(*asked))[:SHOWN]

    return work


def practical(snapshot: Snapshot) -> Work:
    return lambda needs: search(snapshot, needs).designs(SHOWN)


def mission(snapshot: Snapshot) -> Work:
    """A trip into wind, with a climb, a drop and time on station, that takes about the hover's energy."""

    def work(needs: Requirements) -> object:
        trip = Mission(0.4 * needs.hover_min, wind_m_s=5, climb_m=50, drop_kg=needs.payload_kg / 2)
        setting = replace(needs.setting, mission=trip)
        return practical(snapshot)(replace(needs, hover_min=needs.hover_min / 4, setting=setting))

    return work


def shortlist_changes(snapshot: Snapshot) -> tuple[int, int, int]:
    """How many requests use the shortlist, and in how many it changes the winner, and the first eight."""
    used = winners = lists = 0
    for needs in (
        replace(one, hover_min=one.hover_min * f) for one in REQUESTS for f in (0.5, 0.75, 1, 1.25)
    ):
        combos = pool_for(snapshot, needs)
        if len(worth_trying(snapshot, combos, needs, len(combos) * 10)) > MOST_TRIED:
            sized = (size(snapshot, combos, needs, most) for most in (MOST_TRIED, len(combos) * 10))
            short, exact = (v.combos.motor[rank(snapshot, v, needs).rows[:SHOWN]].tolist() for v in sized)
            used, winners, lists = (
                used + 1,
                winners + (short[:1] != exact[:1]),
                lists + (set(short) != set(exact)),
            )
    return used, winners, lists


def published(snapshot: Snapshot) -> Work:
    return lambda needs: practical(snapshot)(
        replace(needs, setting=replace(needs.setting, published=True, constants=PUBLISHED))
    )


def milliseconds(works: Mapping[str, Work]) -> dict[str, float]:
    """The mean over the requests, in the median round. Rounds take turns, so noise falls on all alike."""
    rounds: dict[str, list[float]] = {name: [] for name in works}
    for _ in range(ROUNDS):
        for name, work in works.items():
            start = time.perf_counter()
            for needs in REQUESTS:
                work(needs)
            rounds[name].append(1000 * (time.perf_counter() - start) / len(REQUESTS))
    return {name: median(times) for name, times in rounds.items()}
