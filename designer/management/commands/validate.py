import json
import math
from collections.abc import Mapping
from dataclasses import asdict
from typing import Any

from django.core.management.base import BaseCommand, CommandParser

from designer.accuracy import bench_accuracy
from designer.accuracy.overview import overview
from designer.loading import current_snapshot


class Command(BaseCommand):
    help = "Our error on bench tests, flights, known builds and prices that the calibration did not see."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--json", action="store_true")

    def handle(self, *args: Any, **flags: Any) -> None:
        bench, measured = bench_accuracy(), overview(current_snapshot())
        flown = measured.flown
        if flags["json"]:
            document = {
                "bench": [
                    {
                        "quantity": row.quantity,
                        "setting": row.setting,
                        "tests": row.tests,
                        **row.errors,
                        "p80_error": row.comparison.error(80),
                    }
                    for row in bench
                ],
                **{
                    section.key: [{**asdict(row), "met": row.met} for row in section.results]
                    for section in measured.sections
                },
                "flown": {
                    "vehicles": flown.vehicles,
                    **flown.errors,
                    "flight_loss": flown.flight_loss,
                    "overhead_w": flown.overhead_w,
                    "tiny_rotor_exponent": flown.tiny_rotor_exponent,
                    "time_range": flown.time_range,
                    "time_factor_without_kv": math.exp(flown.spread(kv_known=False)),
                    "flights": [asdict(row) for row in flown.rows],
                },
            }
            self.stdout.write(json.dumps(document))
            return
        for section in measured.sections:
            self.stdout.write(section.title)
            for figure in section.results:
                target = f" ({figure.verdict})" if figure.verdict else ""
                self.stdout.write(f"{figure.value:7.1%}  {figure.cases:5}  {figure.label}{target}")
        self.stdout.write("\n      ours          published\n median    90th  median    90th  cases")
        for row in bench:
            self._write_row(row.errors, row.tests, row.label)
        self._write_row(flown.errors, flown.vehicles, "Hover power or time of flown vehicles")
        low, high = flown.time_range
        self.stdout.write(
            f"\nOnly {flown.vehicles} vehicles: a small sample. "
            f"With a known Kv, four in five flew {low:.2f} to {high:.2f} times the predicted time; "
            f"without, within a factor of {math.exp(flown.spread(kv_known=False)):.2f}.\n"
            f"Fitted to all: flight loss {flown.flight_loss:g}, "
            f"exponent for tiny rotors {flown.tiny_rotor_exponent:g}."
        )

    def _write_row(self, errors: Mapping[str, float | None], cases: int, label: str) -> None:
        self.stdout.write(f"{' '.join(f'{error:7.1%}' for error in errors.values())}  {cases:5}  {label}")
