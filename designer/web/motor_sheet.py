"""Everything that a motor's page shows."""

from collections.abc import Sequence
from dataclasses import dataclass

from catalog import models
from catalog.charts import Chart
from catalog.models.notation import items_of
from designer.sizing.snapshot import Snapshot
from designer.units import Units, figure
from designer.web import plots
from designer.web.overlay import overlay_link, tests_by_size
from designer.web.part_rows import Standing, credited, sources_by_slug, standings
from designer.web.verdict import MotorChoice, compare_combinations

_MOST_ESTIMATES = 12


@dataclass(frozen=True)
class MotorSheet:
    standing: Standing
    bolt_patterns: list[str]
    sources: list[models.Source]
    test_sources: list[models.Source]
    charts: list[Chart]
    overlays: list[tuple[float, str]]  # each tested propeller size, and the link that compares on it
    choice: MotorChoice
    limited: list[models.Combination]
    estimates: list[models.Combination]
    refusals: Sequence[models.Refusal]
    # A typical request of the motor's main class, in the reader's units. Empty if it has no class.
    payload: str
    hover_min: str
    payload_unit: str

    @property
    def limited_tests(self) -> set[int | None]:
        """The ids of the tests that need a throttle limit on a pack of their own cell count."""
        return {c.test_id for c in self.limited if c.evidence == models.Evidence.MEASURED}


def motor_sheet(motor: models.Motor, snapshot: Snapshot, units: Units) -> MotorSheet:
    standing = standings(snapshot, models.Motor).get(motor.slug, Standing())
    tests = list(models.BenchTest.objects.filter(motor=motor).with_points())
    related = ("propeller__manufacturer", "esc__manufacturer")
    combinations = list(motor.combinations.select_related(*related).order_by("-score", "id"))
    refusals = models.Refusal.objects.filter(test__motor=motor).select_related(
        "test__propeller__manufacturer"
    )
    weights = models.CatalogState.current().options.get("weights")
    usual = next(iter(standing.classes), None)
    return MotorSheet(
        standing=standing,
        bolt_patterns=items_of(motor.bolt_pattern),
        sources=credited(motor, sources_by_slug()),
        test_sources=list(dict.fromkeys(test.source for test in tests)),
        charts=plots.motor_tests(tests, units),
        overlays=[(size_in, overlay_link([motor], size_in)) for size_in in tests_by_size(tests)],
        choice=compare_combinations([c for c in combinations if c.for_published], weights),
        limited=[c for c in combinations if c.needs_limit],
        estimates=[c for c in combinations if c.evidence == models.Evidence.ESTIMATED][:_MOST_ESTIMATES],
        refusals=list(refusals),
        payload=figure(usual.typical_payload_kg / units.heavy.size) if usual else "",
        hover_min=figure(usual.typical_hover_min) if usual else "",
        payload_unit=units.heavy.unit,
    )
