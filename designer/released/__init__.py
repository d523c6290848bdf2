"""Keeps the import paths and names of earlier releases working. The project's own code uses none of them."""

import sys
from collections.abc import Sequence
from functools import partial
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from types import ModuleType
from typing import Any

from designer.released.paths import MOVED, RENAMED

_WITH_RENAMES = {path.partition(":")[0] for path in RENAMED}


def install() -> None:
    if not any(isinstance(finder, _Finder) for finder in sys.meta_path):
        sys.meta_path.insert(0, _Finder())


def _look_up(module: str, name: str) -> Any:
    """A released name, from wherever it lives now."""
    if target := RENAMED.get(f"{module}:{name}"):
        home, _, new_name = target.partition(":")
        return getattr(import_module(home), new_name)
    homes = [vars(import_module(home)) for home in MOVED.get(module, ())]
    if name == "__all__" and homes:
        renamed = [path.partition(":")[2] for path in RENAMED if path.startswith(f"{module}:")]
        return [*renamed, *(key for names in homes for key in names if not key.startswith("_"))]
    for names in homes:
        if name in names and not name.startswith("__"):
            return names[name]
    raise AttributeError(f"module {module!r} has no attribute {name!r}")


def _forward_missing_names(module: ModuleType) -> None:
    vars(module)["__getattr__"] = partial(_look_up, module.__name__)


class _MovedModule(Loader):
    def exec_module(self, module: ModuleType) -> None:
        _forward_missing_names(module)


class _ModuleWithRenames(SourceFileLoader):
    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)
        _forward_missing_names(module)


class _Finder(MetaPathFinder):
    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if name in MOVED:
            return ModuleSpec(name, _MovedModule())
        if name in _WITH_RENAMES and (spec := PathFinder.find_spec(name, path)) and spec.origin:
            spec.loader = _ModuleWithRenames(name, spec.origin)
            return spec
        return None
