"""A design as the list and the comparison show it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from django.utils.safestring import SafeString

from designer.sizing.build import Build
from designer.sizing.flattery import NOTABLE_LEAD
from designer.sizing.report.headline import headline
from designer.sizing.report.notices import Notice
from designer.sizing.rules import rules_of
from designer.sizing.search import Design, Results
from designer.units import Units, figure
from designer.web import links, wording
from designer.web.sketches import sketch_of_build


@dataclass(frozen=True)
class Vital:
    label: str
    value: str
    note: str


@dataclass(frozen=True, eq=False)
class DesignRow:
    """The total is the search's, which is the sum of the parts list without the cost of writing that out."""

    design: Design
    url: str
    total_usd: float
    estimated_usd: float
    units: Units
    only_hovers: bool
    badges: list[str] = field(default_factory=list)

    @cached_property
    def name(self) -> str:
        return headline(self.design.build)

    @cached_property
    def sketch(self) -> SafeString:
        return sketch_of_build(self.design.build).svg

    @property
    def parts(self) -> str:
        build = self.design.build
        return f"{build.drive.motor.name} · {build.drive.propeller.name} · {build.battery.name}"

    @cached_property
    def throttle_limit(self) -> str:
        throttle = self.design.build.throttle
        return wording.percent(throttle) if throttle < 1 else ""

    @property
    def optimistic(self) -> bool:
        """Whether its bench test looks too good."""
        build = self.design.build
        return build.setting.method.whole_vehicle and build.test_lead > NOTABLE_LEAD

    @cached_property
    def cautions(self) -> list[Notice]:
        """Without the throttle limit, which is said before everything else."""
        return [notice for notice in self.design.cautions if notice.code != "throttle_limited"]

    @cached_property
    def flight_min(self) -> float:
        """To the reserve, when flying as asked."""
        build = self.design.build
        report = None if self.only_hovers else build.mission
        return float((report and report.flight_min) or build.flight.hover_min)

    @property
    def charge_left(self) -> str:
        """After the flight that was asked for."""
        report = self.design.build.mission
        left = report.charge_left if report else None
        return wording.UNKNOWN if left is None else wording.percent(left)

    @property
    def vitals(self) -> list[Vital]:
        build, units = self.design.build, self.units
        payload_kg = build.masses.payload if build.masses else 0.0
        load = f"carrying {units.mass(payload_kg)}" if payload_kg else "with its battery"
        return [
            self._time(),
            Vital("Take-off mass", units.mass(build.mass_kg), load),
            Vital("Total", wording.dollars(self.total_usd), wording.estimated_share(self.estimated_usd)),
        ]

    def _time(self) -> Vital:
        build, time = self.design.build, wording.minutes(self.flight_min)
        if self.only_hovers:
            spread = build.hover_min_range
            note = (
                f"expect {figure(spread[0], 2)} to {figure(spread[1], 2)}"
                if spread
                else "with an ideal battery"
            )
            return Vital("Hover time", time, note)
        return Vital("Flight time", time, "as asked; estimated")

    @property
    def landing(self) -> str:
        """How the flight that was asked for ends. Empty for a plain hover."""
        report = None if self.only_hovers else self.design.build.mission
        if report is None:
            return ""
        time = wording.minutes(sum(leg.minutes for leg in report.legs))
        return f"Your flight takes {time} and leaves about {self.charge_left} of the charge."


def row_of(found: Results, design: Design, request: Mapping[str, str], units: Units) -> DesignRow:
    _skip_enforced_rules(design.build)
    index, vehicles = found.ranking.rows[design.rank - 1], found.vehicles
    return DesignRow(
        design,
        links.design_url(design.build, request),
        float(vehicles.price_usd[index]),
        float(vehicles.estimated_usd[index]),
        units,
        wording.only_hovers(found.needs),
    )


def _skip_enforced_rules(build: Build) -> None:
    """A whole vehicle that the search offers has passed these, and judging them again is slow."""
    if build.setting.method.whole_vehicle:
        others = (rule for rule in rules_of(build.setting.method) if not rule.enforced)
        vars(build)["broken_rules"] = [rule for rule in others if rule.broken(build.vehicle)]


def award_badges(rows: Sequence[DesignRow]) -> None:
    """To the extremes among these rows, where they differ at all."""
    contests = {
        "Cheapest here": [row.total_usd for row in rows],
        "Lightest here": [row.design.build.mass_kg for row in rows],
        "Smallest here": [row.design.build.diameter_m for row in rows],
    }
    for badge, values in contests.items():
        if len(set(values)) > 1:
            rows[values.index(min(values))].badges.append(badge)
