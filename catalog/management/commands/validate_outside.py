import json
from dataclasses import asdict
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from catalog.estimates import stored_calibration
from catalog.inventory import read_inventory
from catalog.management.files import read_file, require_database
from catalog.outside_data import read_datasheets, read_runs
from catalog.propulsion.estimation.cross_validation import accuracy_from_labels, as_labelled
from catalog.propulsion.estimation.rating_check import check_by_maker, fit_laws
from catalog.propulsion.records import BenchRun, MotorSpec


class Command(BaseCommand):
    help = "The estimator's error on CSV files of bench tests or datasheets that are not in the catalog."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--tests", type=Path, help="One row per bench test. Needs --points.")
        parser.add_argument("--points", type=Path, help="One row per point of those tests.")
        parser.add_argument("--motors", type=Path, help="One row per motor, with its current rating.")
        parser.add_argument("--json", action="store_true")

    def handle(self, *args: Any, **flags: Any) -> None:
        if bool(flags["tests"]) != bool(flags["points"]) or not (flags["tests"] or flags["motors"]):
            raise CommandError("Give --tests with --points, or --motors, or all three.")
        require_database()
        document: dict[str, Any] = {}
        try:
            if flags["tests"]:
                document["stands"] = _stands(read_runs(read_file(flags["tests"]), read_file(flags["points"])))
            if flags["motors"]:
                document |= _limits(read_datasheets(read_file(flags["motors"])))
        except ValueError as error:
            raise CommandError(error) from None
        self.stdout.write(json.dumps(document) if flags["json"] else "\n".join(_lines(document)))


def _stands(runs: list[BenchRun]) -> list[dict[str, Any]]:
    calibration = stored_calibration()

    def supported(run: BenchRun) -> bool:
        typical = as_labelled(calibration, run)
        rotor = calibration.rotor(typical.motor, typical.propeller, run.voltage_v)
        return not calibration.unsupported(rotor, typical.motor, typical.propeller)

    inside = [run for run in runs if supported(run)]
    groups = {
        "all": runs,
        "inside the supported range": inside,
        "outside it": [run for run in runs if run not in inside],
    }
    rows = [
        {
            "group": group,
            "quantity": quantity,
            "tests": len(found.slugs),
            "median_error": found.error(),
            "p90_error": found.error(90),
            "bias": found.bias(),
        }
        for group, some in groups.items()
        for quantity, found in vars(accuracy_from_labels(calibration, some)).items()
        if found.slugs
    ]
    if not rows:
        raise ValueError("No test has a Kv, a diameter, a voltage and three points up to full throttle.")
    return rows


def _limits(motors: list[MotorSpec]) -> dict[str, Any]:
    """The fit leaves out what may be a catalog motor, so that the catalog can measure the laws too."""
    in_catalog = {(motor.manufacturer, motor.kv) for motor in read_inventory().motors}
    others = [motor for motor in motors if (motor.manufacturer, motor.kv) not in in_catalog]
    plain, racing = fit_laws(others)
    return {
        "limits": [
            {"kind": kind.value, **check.figures} for kind, check in check_by_maker(motors, others).items()
        ],
        "laws": {"plain": asdict(plain), "racing": asdict(racing)},
    }


def _lines(document: dict[str, Any]) -> list[str]:
    lines = []
    if "stands" in document:
        lines.append(" median    90th    bias  tests")
        lines += [
            "{median_error:7.1%} {p90_error:7.1%} {bias:+7.1%}  {tests:5}  {quantity}; {group}".format(**row)
            for row in document["stands"]
        ]
    if "limits" in document:
        lines += [
            "Guessed limits above the true rating, each maker left out in turn:",
            "cautious  median  motors",
        ]
        lines += [
            "{cautious_above_share:8.1%} {median_above_share:7.1%}  {motors:6}  {kind}".format(**row)
            for row in document["limits"]
        ]
        for kind, law in document["laws"].items():
            lines.append(f"The {kind} law: {', '.join(f'{name} {value:.3f}' for name, value in law.items())}")
    return lines
