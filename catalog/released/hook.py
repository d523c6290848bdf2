"""An import hook that forwards old module paths and names to their present homes.

Nothing is imported until an old name is used. The designer uses this hook too: it lives here because the
catalog may not import the designer.
"""

import sys
from collections.abc import Mapping, Sequence
from functools import partial
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from pkgutil import resolve_name
from types import ModuleType
from typing import Any


def forward(moved: Mapping[str, Sequence[str]], renamed: Mapping[str, str]) -> None:
    """Call it before any module that the tables name is imported."""
    sys.meta_path.insert(0, _Finder(moved, renamed))


class _Finder(MetaPathFinder):
    def __init__(self, moved: Mapping[str, Sequence[str]], renamed: Mapping[str, str]) -> None:
        self._moved = moved
        self._renamed: dict[str, dict[str, str]] = {}
        for path, target in renamed.items():
            module, _, name = path.partition(":")
            self._renamed.setdefault(module, {})[name] = target

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        renamed = self._renamed.get(name, {})
        if name in self._moved:
            return ModuleSpec(name, _MovedModule(self._moved[name], renamed))
        if renamed and (spec := PathFinder.find_spec(name, path)) and spec.origin:
            spec.loader = _ModuleWithRenames(name, spec.origin, renamed)
            return spec
        return None


class _MovedModule(Loader):
    """Loads a module that has no file any more."""

    def __init__(self, homes: Sequence[str], renamed: Mapping[str, str]) -> None:
        self._homes, self._renamed = homes, renamed

    def exec_module(self, module: ModuleType) -> None:
        _add_old_names(module, [import_module(home) for home in self._homes], self._renamed)


class _ModuleWithRenames(SourceFileLoader):
    """Loads a module that still exists, and has lost some names."""

    def __init__(self, name: str, path: str, renamed: Mapping[str, str]) -> None:
        super().__init__(name, path)
        self._renamed = renamed

    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)
        _add_old_names(module, [], self._renamed)


def _add_old_names(module: ModuleType, homes: Sequence[ModuleType], renamed: Mapping[str, str]) -> None:
    names = {}
    for name, target in renamed.items():
        owner, _, member = name.rpartition(".")
        if owner:
            setattr(_look_up(module, homes, renamed, owner), member, _OldMember(target))
        else:
            names[name] = target
    vars(module)["__getattr__"] = partial(_look_up, module, homes, names)


def _look_up(module: ModuleType, homes: Sequence[ModuleType], renamed: Mapping[str, str], name: str) -> Any:
    if name in renamed:
        return resolve_name(renamed[name])
    places = [vars(place) for place in (module, *homes)]
    if name == "__all__":  # for `import *`
        return [*renamed, *(key for names in places for key in names if not key.startswith("_"))]
    for names in places:
        if name in names and not name.startswith("__"):
            return names[name]
    raise AttributeError(f"module {module.__name__!r} has no attribute {name!r}")


class _OldMember:
    """Stands on a class for a method or property that is defined among the adapters."""

    def __init__(self, target: str) -> None:
        self._target = target

    def __get__(self, instance: object, owner: type | None = None) -> Any:
        return resolve_name(self._target).__get__(instance, owner)
