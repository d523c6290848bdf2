"""The few builds that lead the results: the best, and those that beat it clearly at one thing."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import islice

import numpy as np

from designer.sizing.search import Results
from designer.sizing.snapshot import EVIDENCE
from designer.web import wording
from designer.web.rows import DesignRow

BEST = "Best overall"
# A build is worth considering if it is on the first page, or if its score is at most so many times the best.
_WORST_SCORE_RATIO = 1.5
_MOST_CONSIDERED = 30
_NOTICEABLE = 0.03  # a smaller lead is within the error of the figures
_MUCH = 0.15
_LONGEST_HOVERS = 3
_EVIDENCE_WORDS = {"converted": "was tested on another cell count", "estimated": "has no bench test"}


@dataclass(frozen=True)
class Contest:
    """`cost` is less for the winner. `amount` words a difference in it, for `better` and `worse`."""

    title: str
    cost: Callable[[DesignRow], float]
    amount: Callable[[DesignRow, float], str]
    better: str
    worse: str

    def lead(self, row: DesignRow, other: DesignRow) -> float:
        """As a share of the greater figure."""
        mine, theirs = self.cost(row), self.cost(other)
        return (theirs - mine) / max(abs(mine), abs(theirs), 1e-9)

    def in_words(self, row: DesignRow, other: DesignRow) -> str:
        gap = self.cost(other) - self.cost(row)
        return (self.better if gap > 0 else self.worse).format(self.amount(row, abs(gap)))


_CHEAPEST = Contest(
    "Cheapest",
    lambda row: round(row.total_usd),
    lambda _, usd: wording.dollars(usd),
    "costs {} less",
    "costs {} more",
)
_LIGHTEST = Contest(
    "Lightest",
    lambda row: row.design.build.mass_kg,
    lambda row, kg: row.units.mass(kg),
    "is {} lighter",
    "is {} heavier",
)
_LONGEST = Contest(
    "Longest flying",
    lambda row: -round(row.flight_min, 1),
    lambda _, time: wording.minutes(time),
    "flies {} longer",
    "flies {} less",
)
_CONTESTS = (_CHEAPEST, _LIGHTEST, _LONGEST)


@dataclass(frozen=True)
class Pick:
    """`gains` and `gives_up` complete a sentence that starts with "It"."""

    row: DesignRow
    titles: list[str]
    gains: str
    gives_up: str


def considered(found: Results, first_page: int) -> int:
    """How many builds, from the best down, are worth considering."""
    scores = found.ranking.scores[:_MOST_CONSIDERED]
    return max(int(np.count_nonzero(scores <= _WORST_SCORE_RATIO * scores[0])), min(first_page, len(found)))


def picks(found: Results, first_page: int, row_at: Callable[[int], DesignRow]) -> list[Pick]:
    """The best first. `row_at` gives the row of a place in the ranking, from 0."""
    best, winners = row_at(0), _winners(found, first_page, row_at)
    titles: dict[DesignRow, list[Contest]] = {best: []}
    for contest, winner in winners.items():
        if len(found) > 1 and (winner is best or contest.lead(winner, best) >= _NOTICEABLE):
            titles.setdefault(winner, []).append(contest)
    own = titles.pop(best)
    behind = [
        f"{c.in_words(best, row)} than the {c.title.lower()}" for row, won in titles.items() for c in won
    ]
    return [
        Pick(best, [BEST, *(contest.title for contest in own)], "", _listed(behind)),
        *(
            Pick(
                row,
                [contest.title for contest in won],
                _listed([c.in_words(row, best) for c in _CONTESTS if c.lead(row, best) >= _NOTICEABLE]),
                _listed(list(_drawbacks(row, best))),
            )
            for row, won in titles.items()
        ),
    ]


def _winners(found: Results, first_page: int, row_at: Callable[[int], DesignRow]) -> dict[Contest, DesignRow]:
    rows, vehicles = found.ranking.rows[: considered(found, first_page)], found.vehicles

    def believed(place: int) -> bool:
        """A bench test that flatters does not make its build the longest flying."""
        return place == 0 or not row_at(place).optimistic

    longest = filter(believed, np.argsort(-vehicles.flight.hover_min[rows], kind="stable").tolist())
    if wording.only_hovers(found.needs):
        rivals = [next(longest)]
    else:
        # The search keeps only hover times, so the mission is tried on the longest and on those shown.
        shown = filter(believed, range(min(first_page, len(rows))))
        rivals = sorted({*islice(longest, _LONGEST_HOVERS), *shown})
    return {
        _CHEAPEST: row_at(int(np.argmin(vehicles.price_usd[rows]))),
        _LIGHTEST: row_at(int(np.argmin(vehicles.mass_kg[rows]))),
        _LONGEST: max(map(row_at, rivals), key=lambda row: row.flight_min),
    }


def _drawbacks(row: DesignRow, best: DesignRow) -> Iterator[str]:
    build, other = row.design.build, best.design.build
    yield from (c.in_words(row, best) for c in _CONTESTS if c.lead(row, best) <= -_NOTICEABLE)
    if build.diameter_m > (1 + _MUCH) * other.diameter_m:
        yield f"has a frame {row.units.length(build.diameter_m - other.diameter_m)} larger"
    if build.thrust_to_weight < (1 - _MUCH) * other.thrust_to_weight:
        mine, theirs = build.thrust_to_weight, other.thrust_to_weight
        yield f"has less thrust ({mine:.1f}× its weight against {theirs:.1f}×)"
    if build.throttle < other.throttle == 1:
        yield "needs a throttle limit"
    if EVIDENCE.index(build.evidence) > EVIDENCE.index(other.evidence):
        yield _EVIDENCE_WORDS[build.evidence]
    if row.optimistic and not best.optimistic:
        yield "rests on a bench test that looks too good"
    elif build.test_lead > max(other.test_lead, 0) + 2 * _NOTICEABLE:
        yield "rests on a bench test that is better than is usual at its size"
    if build.cells < other.cells and build.vehicle_class == other.vehicle_class:
        yield f"flies on {build.cells}S, which takes more current than {other.cells}S"
    if row.estimated_usd > best.estimated_usd + _MUCH * row.total_usd:
        yield "has more parts with no listed price, which may be hard to find"
    if other.frame and not build.frame:
        yield "has no catalog frame"
    if other.battery.kind == "pack" and build.battery.kind in ("cells", "custom"):
        yield "needs a battery that is not sold ready-made"


def _listed(phrases: list[str]) -> str:
    return " and ".join(filter(None, (", ".join(phrases[:-1]), *phrases[-1:])))
