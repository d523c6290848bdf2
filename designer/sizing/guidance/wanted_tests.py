"""Which estimated pairings a bench test would do the most for."""

from collections import defaultdict
from dataclasses import dataclass
from itertools import product

from designer.sizing.requirements import LAYOUTS, Requirements, Setting
from designer.sizing.search import search
from designer.sizing.snapshot import Snapshot

_PAYLOADS_KG = (0, 0.02, 0.05, 0.1, 0.25, 0.5, 1, 2, 5, 10, 20)
_MINUTES = (5, 10, 15, 20, 30, 45)
_LAYOUTS = ("quad", "hexa")
_PLACES = 8


@dataclass(frozen=True)
class WantedTest:
    motor: str
    propeller: str
    cells: int
    requests: int
    worth: float


def wanted_tests(snapshot: Snapshot) -> list[WantedTest]:
    """A high place in ordinary requests counts, and counts more where tested builds are few."""
    worths: dict[tuple[str, str, int], list[float]] = defaultdict(list)
    for payload_kg, minutes, layout in product(_PAYLOADS_KG, _MINUTES, _LAYOUTS):
        needs = Requirements(payload_kg, minutes, setting=Setting(LAYOUTS[layout]), include_estimated=True)
        designs = search(snapshot, needs).designs(_PLACES)
        estimated = [design for design in designs if design.build.evidence == "estimated"]
        for design in estimated:
            drive = design.build.drive
            worth = len(estimated) / len(designs) / design.rank
            worths[drive.motor.name, drive.propeller.name, design.build.cells].append(worth)
    wanted = [WantedTest(*key, len(values), sum(values)) for key, values in worths.items()]
    return sorted(wanted, key=lambda test: -test.worth)
