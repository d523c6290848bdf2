import json
from argparse import BooleanOptionalAction
from collections import Counter
from dataclasses import replace
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser
from tqdm import tqdm

from catalog.models import CatalogState, Evidence, Refusal
from catalog.rebuild import Options, RebuildError, Report, rebuild

_GREATEST_WEIGHT = 1000


class Command(BaseCommand):
    help = "Fit every bench test and replace the combinations. An option holds until it is given again."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument(
            "--weights", metavar="K1,K2,K3", help="Of thrust, efficiency and mass; at first 1,1,1."
        )
        parser.add_argument(
            "--one-maker", action=BooleanOptionalAction, help="Motor, ESC and propeller from the same maker."
        )
        parser.add_argument(
            "--estimates",
            action=BooleanOptionalAction,
            help="Also search untested pairings by brute force; on at first.",
        )
        parser.add_argument("--json", action="store_true")

    def handle(self, *args: Any, **flags: Any) -> None:
        given = {name: flags[name] for name in ("one_maker", "estimates") if flags[name] is not None}
        if flags["weights"] is not None:
            given["weights"] = _weights(flags["weights"])
        options = replace(Options(**CatalogState.current().options), **given)
        quiet = flags["json"] or not flags["verbosity"]
        try:
            report = rebuild(options, lambda motors: tqdm(motors, "Pairing", unit=" motors", disable=quiet))
        except RebuildError as error:
            raise CommandError(error) from error
        if flags["json"]:
            refused = [{"test": r.run.slug, "reason": r.reason, "detail": r.detail} for r in report.refused]
            counts = {kind: report.count(kind) for kind in Evidence.values}
            self.stdout.write(json.dumps({"combinations": counts, "refused": refused}))
        elif not quiet:
            self._describe(report)

    def _describe(self, report: Report) -> None:
        for refused in report.refused:
            self.stdout.write(f"Refused {refused.run.slug}: {refused.detail}")
        self.stdout.write(str(report))
        for reason, count in Counter(refused.reason for refused in report.refused).most_common():
            self.stdout.write(f"{count:6} {Refusal.Reason(reason).label}")


def _weights(text: str) -> tuple[float, ...]:
    problem = CommandError(f"--weights takes three numbers from 0 to {_GREATEST_WEIGHT}, not all 0: 1.5,1,1")
    try:
        weights = tuple(float(part) for part in text.split(","))
    except ValueError:
        raise problem from None
    if len(weights) != 3 or not any(weights) or not all(0 <= k <= _GREATEST_WEIGHT for k in weights):
        raise problem
    return weights
