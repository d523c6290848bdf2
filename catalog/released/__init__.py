"""Keeps the catalog's names of earlier releases working. The project's own code uses none of them."""

from catalog.released.hook import forward
from catalog.released.paths import MOVED, RENAMED


def install() -> None:
    forward(MOVED, RENAMED)
