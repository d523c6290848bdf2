import json
from pathlib import Path
from statistics import median
from typing import Any

import pandas as pd
from django.core.management.base import BaseCommand, CommandError, CommandParser

from catalog.estimates import stored_calibration
from catalog.inventory import read_inventory
from catalog.propulsion.estimation.closed_form import Match, Pick, compare, sweep
from catalog.spreadsheets import csv_bytes, xlsx_bytes


class Command(BaseCommand):
    help = (
        "For each wanted thrust, the lightest motor, propeller and ESC by the closed form. All are estimates."
    )

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--output", type=Path, metavar="FILE", help="Write a .csv or .xlsx file.")
        parser.add_argument("--compare", action="store_true", help="Also compare with brute force.")
        parser.add_argument("--json", action="store_true")

    def handle(self, *args: Any, **flags: Any) -> None:
        inventory, calibration = read_inventory(), stored_calibration()
        picks = [_figures(pick) for pick in sweep(inventory, calibration)]
        if not picks:
            raise CommandError("No motor in the catalog can be paired. Run `setup` first.")
        comparison = _summary(compare(inventory, calibration)) if flags["compare"] else {}
        if flags["output"]:
            _export(picks, flags["output"])
        if flags["json"]:
            self.stdout.write(json.dumps({"picks": picks, **comparison}))
            return
        self.stdout.write(pd.DataFrame(picks).to_string(index=False, float_format="{:.2f}".format))
        for name, value in comparison.items():
            self.stdout.write(f"{name.replace('_', ' ')}: {value:.3g}")


def _figures(pick: Pick) -> dict[str, Any]:
    return {
        "wanted_thrust_n": pick.wanted_thrust_n,
        "motor": pick.motor.slug,
        "propeller": pick.propeller.slug,
        "esc": pick.esc.slug,
        "cells": pick.cells,
        "thrust_n": pick.rotor.thrust_n,
        "current_a": pick.rotor.current_a,
        "mass_g": pick.mass_kg * 1000,
        "evidence": "estimated",
    }


def _summary(matches: list[Match]) -> dict[str, float]:
    pairs = [(match.closed_form, match.brute_force) for match in matches if match.closed_form]
    counts: dict[str, float] = {"thrusts_reached_by_brute_force": len(matches), "by_closed_form": len(pairs)}
    if not pairs:
        return counts
    masses = [match.mass_ratio for match in matches if match.mass_ratio is not None]
    return counts | {
        "with_the_same_motor": sum(closed.motor == brute.motor for closed, brute in pairs),
        "median_mass_ratio": median(masses),
        "worst_mass_ratio": max(masses),
        "median_thrust_per_watt_ratio": median(c.thrust_per_watt_n / b.thrust_per_watt_n for c, b in pairs),
    }


def _export(picks: list[dict[str, Any]], path: Path) -> None:
    rows = [list(picks[0]), *(list(pick.values()) for pick in picks)]
    if path.suffix.lower() not in (".csv", ".xlsx"):
        raise CommandError(f"{path} must end in .csv or .xlsx.")
    try:
        path.write_bytes(csv_bytes(rows) if path.suffix.lower() == ".csv" else xlsx_bytes({"picks": rows}))
    except OSError as error:
        raise CommandError(f"Cannot write {path}: {error.strerror}.") from error
