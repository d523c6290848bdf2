"""Where each released name of the catalog lives today. The format is that of `designer/released/paths.py`."""

MOVED: dict[str, tuple[str, ...]] = {}

RENAMED: dict[str, str] = {
    "catalog.estimates:Knowledge": "catalog.estimates:RotorData",
    "catalog.estimates:knowledge_of": "catalog.estimates:rotor_data",
    "catalog.management.commands.estimate:P": "catalog.matching:P",
}
