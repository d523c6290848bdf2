"""Keeps the import paths and names of earlier releases working. The project's own code uses none of them.

`paths.py` says where each lives today. The other modules are adapters, for what has no exact successor.
"""

from catalog.released.hook import forward
from designer.released.paths import MOVED, RENAMED


def install() -> None:
    forward(MOVED, RENAMED)
