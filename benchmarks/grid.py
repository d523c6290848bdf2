"""How well the catalog covers a grid of ordinary requests: .venv/bin/python -m benchmarks.grid"""

import os
from dataclasses import replace
from itertools import product
from statistics import median

import django

from designer.sizing.guidance.advice import advise
from designer.sizing.requirements import LAYOUTS, USAGES, Requirements, Setting
from designer.sizing.search import Results, search
from designer.sizing.snapshot import Snapshot

GRID = [
    Requirements(payload_kg, hover_min, USAGES["heavy"], Setting(LAYOUTS[layout]))
    for payload_kg, hover_min, layout in product(
        (0, 0.05, 0.1, 0.25, 0.5, 1, 2, 5, 10, 20), (5, 10, 15, 20, 30), ("quad", "hexa")
    )
]


def first_motors(found: Results) -> set[str]:
    return set(found.keys(3))


def report(snapshot: Snapshot) -> None:
    grid = [search(snapshot, needs) for needs in GRID]
    winners = [found.design(0) for found in grid if len(found)]
    masses_kg = [design.build.mass_kg for found in grid for design in found.designs(8)]
    kept = [
        first_motors(search(snapshot, replace(found.needs, **change))) == first_motors(found)
        for found, factor in product(grid, (0.99, 1.01))
        for name in ("payload_kg", "hover_min")
        if (change := {name: factor * getattr(found.needs, name)})[name]
    ]
    dead_ends = sum(not len(found) and not advise(snapshot, found.needs).advice for found in grid)
    estimated = median(design.bill.estimated_usd / design.bill.total_usd for design in winners)
    print(f"Requests with three designs or more: {sum(len(found) >= 3 for found in grid)} of {len(grid)}")
    print(f"Requests with neither a design nor advice: {dead_ends}")
    print(f"Winners with a catalog frame: {sum(bool(d.build.frame) for d in winners)} of {len(winners)}")
    print(
        f"Winners with a catalog pack: {sum(bool(d.build.battery.part) for d in winners)} of {len(winners)}"
    )
    print(f"Median share of a winner's total that is estimated: {estimated:.0%}")
    print(f"Take-off masses among the first eight: {min(masses_kg):.2f} to {max(masses_kg):.0f} kg")
    print(f"Changes of 1 % that keep the first three motors: {sum(kept) / len(kept):.0%} of {len(kept)}")


if __name__ == "__main__":
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "multicopter_site.settings")
    django.setup()

    # It imports models, which needs the settings above.
    from designer.loading import current_snapshot

    report(current_snapshot())
