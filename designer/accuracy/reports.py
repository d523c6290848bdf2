"""The reference figures that ship in `fixtures/`, and a measured error beside its target."""

import csv
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from django.conf import settings


@dataclass(frozen=True)
class Result:
    """`value` is a share. Its size should be at most `target`, where there is one."""

    name: str
    label: str
    cases: int
    value: float
    target: float | None = None

    @property
    def met(self) -> bool | None:
        return None if self.target is None else abs(self.value) <= self.target

    @property
    def verdict(self) -> str:
        if self.target is None:
            return ""
        return f"within {100 * self.target:g} %: {'met' if self.met else 'missed'}"


def median_error(name: str, label: str, errors: Sequence[float], target: float | None = None) -> list[Result]:
    """Empty where there are no cases."""
    return [Result(name, label, len(errors), float(np.median(np.abs(errors))), target)] if len(errors) else []


def read_reports(name: str) -> list[dict[str, str]]:
    with (settings.FIXTURES_DIR / name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def number(text: str) -> float | None:
    return float(text) if text else None
