import json
from collections.abc import Mapping
from dataclasses import asdict
from typing import Any

from django.core.management.base import BaseCommand, CommandParser

from catalog.estimates import stored_calibration
from designer.accuracy import bench_accuracy, flown_accuracy
from designer.label_accuracy import label_accuracy


class Command(BaseCommand):
    help = "Our error on bench tests and flown vehicles that the calibration did not see."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--json", action="store_true")

    def handle(self, *args: Any, **flags: Any) -> None:
        bench, flown = bench_accuracy(), flown_accuracy(stored_calibration())
        if flags["json"]:
            document = {
                "bench": [
                    {"quantity": row.quantity, "setting": row.setting, "tests": row.tests, **row.errors}
                    for row in bench
                ],
                "unknown_motor": [{**asdict(row), "met": row.met} for row in label_accuracy()],
                "flown": {
                    "vehicles": flown.vehicles,
                    **flown.errors,
                    "flight_loss": flown.flight_loss,
                    "overhead_w": flown.overhead_w,
                    "time_range": flown.time_range,
                    "flights": [asdict(row) for row in flown.rows],
                },
            }
            self.stdout.write(json.dumps(document))
            return
        for figure in label_accuracy():
            target = f" ({figure.verdict})" if figure.verdict else ""
            self.stdout.write(f"{figure.value:7.1%}  {figure.cases:5}  {figure.label}{target}")
        self.stdout.write("\n      ours          published\n median    90th  median    90th  cases")
        for row in bench:
            self._write_row(row.errors, row.tests, row.label)
        self._write_row(flown.errors, flown.vehicles, "Hover power or time of flown vehicles")
        low, high = flown.time_range
        self.stdout.write(
            f"\nOnly {flown.vehicles} vehicles: a small sample. "
            f"They flew {low:.2f} to {high:.2f} times the predicted time.\n"
            f"Fitted to all: flight loss {flown.flight_loss:g}, overhead {flown.overhead_w:g} W at 1 kg."
        )

    def _write_row(self, errors: Mapping[str, float | None], cases: int, label: str) -> None:
        self.stdout.write(f"{' '.join(f'{error:7.1%}' for error in errors.values())}  {cases:5}  {label}")
