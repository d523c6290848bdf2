"""Replace the combinations with those that the catalog now gives."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import asdict, dataclass, replace
from uuid import UUID, uuid4

from django.db import transaction
from django.utils import timezone

from catalog.inventory import read_inventory
from catalog.models import BenchTest, CatalogState, Combination, Esc, Motor, Propeller, Refusal
from catalog.models.derived import ROTOR_FIELDS
from catalog.propulsion.columns import row
from catalog.propulsion.estimation import brute_force
from catalog.propulsion.estimation.calibration import Calibration, calibrate
from catalog.propulsion.estimation.cross_validation import CrossValidation, cross_validate
from catalog.propulsion.fit import unfit_reason
from catalog.propulsion.pairing import Pairer, Pairing, Refused
from catalog.propulsion.records import Inventory, MotorSpec
from catalog.propulsion.selection import EQUAL_WEIGHTS, Weights

Progress = Callable[[Iterable[MotorSpec]], Iterable[MotorSpec]]
_ATTEMPTS = 3


class RebuildError(Exception):
    """The old combinations stay in service."""


@dataclass(frozen=True)
class Options:
    weights: Weights = EQUAL_WEIGHTS
    one_maker: bool = False
    estimates: bool = True


@dataclass(frozen=True)
class Report:
    pairings: list[Pairing]
    refused: list[Refused]
    calibration: Calibration
    validation: CrossValidation

    def count(self, evidence: str) -> int:
        return sum(pairing.evidence == evidence for pairing in self.pairings)

    def __str__(self) -> str:
        kinds = ", ".join(f"{self.count(kind)} {kind}" for kind in ("measured", "converted", "estimated"))
        return f"{len(self.pairings)} combinations ({kinds}); {len(self.refused)} tests refused as tested."


def rebuild(options: Options | None = None, progress: Progress = iter) -> Report:
    """Without options, those of the last rebuild hold.

    The work is done outside any lock and stored in one transaction. If the catalog was edited
    meanwhile the work is done again, so a slow rebuild never overwrites a newer one.
    """
    for _ in range(_ATTEMPTS):
        state = CatalogState.current()
        chosen = options or Options(**state.options)
        report = _compute(chosen, progress)
        if _store(report, chosen, state.edit_token):
            return report
    raise RebuildError("The catalog kept changing during the rebuild. Try again when the edits are done.")


def _compute(options: Options, progress: Progress) -> Report:
    inventory = read_inventory()
    pairer = Pairer(inventory, options.weights, options.one_maker)
    calibration = calibrate(inventory.motors, inventory.propellers, inventory.runs)
    report = Report([], [], calibration, cross_validate(inventory))
    for motor in progress(inventory.motors):
        pairings, refused = pairer.pair(motor)
        report.pairings.extend([*pairings, *pairer.over_limit(motor)])
        report.refused.extend(refused)
    if options.estimates:
        report.pairings.extend(_estimates(inventory, calibration, pairer, options.weights))
    return report


def _estimates(
    inventory: Inventory, calibration: Calibration, pairer: Pairer, weights: Weights
) -> Iterator[Pairing]:
    """Only for pairs that nobody has tested: an estimate never overrules a measurement."""
    tested = {(run.motor.slug, run.propeller.slug) for run in inventory.runs if unfit_reason(run) is None}
    candidates = brute_force.search(inventory, calibration, tested, weights)
    for found in (row(candidates, index) for index in range(len(candidates))):
        motor, propeller = inventory.motors[found.motor], inventory.propellers[found.propeller]
        if pairing := pairer.with_esc(motor, propeller, found.cells, found.rotor, found.motor_limit_a):
            yield replace(pairing, score=found.score)


@transaction.atomic
def _store(report: Report, options: Options, edit_token: UUID) -> bool:
    # This write comes first because it takes the lock that rebuilds and edits queue behind.
    unchanged = CatalogState.objects.filter(edit_token=edit_token).update(
        built_from=edit_token,
        build_token=uuid4(),
        built_at=timezone.now(),
        build_version=CatalogState.BUILD_VERSION,
        options=asdict(options),
        calibration=report.calibration.to_json(),
        validation=asdict(report.validation),
    )
    if not unchanged:
        return False
    motors, propellers, escs, tests = (
        dict(model.objects.values_list("slug", "id")) for model in (Motor, Propeller, Esc, BenchTest)
    )
    Combination.objects.all().delete()
    Refusal.objects.all().delete()
    combinations = (
        Combination(
            motor_id=motors[p.motor.slug],
            propeller_id=propellers[p.propeller.slug],
            esc_id=escs[p.esc.slug],
            arm_esc_id=escs[p.arm_esc.slug] if p.arm_esc else None,
            test_id=tests[p.run.slug] if p.run else None,
            **{name: getattr(p, name) for name in _COPIED},
            **{name: getattr(p.rotor, name) for name in ROTOR_FIELDS},
        )
        for p in report.pairings
    )
    Combination.objects.bulk_create(combinations, batch_size=500)
    Refusal.objects.bulk_create(
        Refusal(test_id=tests[r.run.slug], reason=r.reason, detail=r.detail) for r in report.refused
    )
    return True


_COPIED = (
    "cells",
    "evidence",
    "for_published",
    "for_practical",
    "needs_limit",
    "score",
    "is_best",
    "mass_kg",
    "motor_limit_a",
    "test_voltage_v",
    "adjusted_r2",
    "rpm_assumed",
)
