import json
from dataclasses import asdict
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from designer.loading import current_snapshot
from designer.sizing.guidance.wanted_tests import wanted_tests


class Command(BaseCommand):
    help = "The estimated pairings that are most worth a bench test."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--limit", type=int, default=20)
        parser.add_argument("--json", action="store_true")

    def handle(self, *args: Any, **flags: Any) -> None:
        if flags["limit"] < 1:
            raise CommandError("--limit must be at least 1.")
        tests = wanted_tests(current_snapshot())[: flags["limit"]]
        if flags["json"]:
            self.stdout.write(json.dumps({"tests": [asdict(test) for test in tests]}))
            return
        for test in tests:
            self.stdout.write(
                f"{test.motor} with {test.propeller} on {test.cells}S: "
                f"worth {test.worth:.1f}, from its places in {test.requests} lists"
            )
        if not tests:
            self.stdout.write("No estimated pairing ranks among the best.")
