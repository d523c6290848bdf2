import json
from dataclasses import asdict
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from catalog.inventory import read_inventory
from catalog.management.files import require_database
from catalog.propulsion.estimation.extrapolation import ASKED_BETWEEN, FITTED_FROM, measure_extrapolation


class Command(BaseCommand):
    help = "The error in power below a bench test's lowest point, measured by hiding the low points."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--json", action="store_true")

    def handle(self, *args: Any, **flags: Any) -> None:
        require_database()
        found = measure_extrapolation(read_inventory().runs)
        low, high = ASKED_BETWEEN
        if found is None:
            raise CommandError(f"No bench test has a point between {low:.0%} and {high:.0%} of full thrust.")
        if flags["json"]:
            self.stdout.write(json.dumps(asdict(found)))
            return
        self.stdout.write(
            f"{found.tests} tests, fitted above {FITTED_FROM:.0%} of full thrust and asked for the power at "
            f"{low:.0%} to {high:.0%}.\n"
            f"Error: median {found.median_error:.1%}, 90th percentile {found.p90_error:.1%}, "
            f"bias {found.bias:+.1%}.\n"
            f"90th percentile for each factor of e below the lowest point: {found.doubt_per_e:.1%}."
        )
