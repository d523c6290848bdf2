"""The errors that `validate` and the accuracy page list beside their targets."""

from dataclasses import dataclass

from designer.accuracy.cruise import cruise_accuracy
from designer.accuracy.flown import Flown, flown_accuracy
from designer.accuracy.labels import label_accuracy
from designer.accuracy.masses import mass_accuracy
from designer.accuracy.reports import Result, median_error
from designer.sizing.snapshot import Snapshot


@dataclass(frozen=True)
class Section:
    key: str
    title: str
    results: list[Result]


@dataclass(frozen=True)
class Overview:
    flown: Flown
    sections: list[Section]


def overview(snapshot: Snapshot) -> Overview:
    """Worked out once for each state of the catalog."""
    if "accuracy" not in snapshot.memo:
        flown = flown_accuracy(snapshot.calibration)
        sections = [
            Section("hover", "Hover", flown.results),
            Section("cruise", "Level flight", cruise_accuracy(snapshot.calibration)),
            Section("unknown_motor", "A motor that is not in the catalog", label_accuracy()),
            Section("masses", "Take-off mass", mass_accuracy(snapshot)),
            Section("prices", "Estimated prices", _price_accuracy(snapshot)),
        ]
        snapshot.memo["accuracy"] = Overview(flown, sections)
    made: Overview = snapshot.memo["accuracy"]
    return made


def _price_accuracy(snapshot: Snapshot) -> list[Result]:
    errors = {kind: found.tolist() for kind, found in snapshot.shop.prices.left_out_errors().items()}
    every = [error for found in errors.values() for error in found]
    by_kind = (median_error(kind, f"The same: {kind}", found) for kind, found in errors.items())
    label = "A priced part's price, estimated from the others"
    return [*median_error("all", label, every), *(result for results in by_kind for result in results)]
