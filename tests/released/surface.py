"""What a checkout offers to other programs, by introspection.

Run from the root of a release's checkout, this prints that release's `names.json`.
"""

import ast
import dataclasses
import inspect
import json
import os
import sys
from importlib import import_module
from pathlib import Path

PACKAGES = ("catalog", "designer", "multicopter_site")


def parameters(item):
    """In order. An optional one ends with "=", and one that must be named starts with "."."""
    try:
        found = inspect.signature(item).parameters.values()
    except (TypeError, ValueError):
        return None
    marks = {"VAR_POSITIONAL": "*", "VAR_KEYWORD": "**", "KEYWORD_ONLY": "."}
    return " ".join(marks.get(p.kind.name, "") + p.name + "=" * (p.default is not p.empty) for p in found)


def has_member(cls, name):
    """Also true of what only instances have: a dataclass's fields, and what `__init__` sets."""
    fields = [field.name for field in dataclasses.fields(cls)] if dataclasses.is_dataclass(cls) else []
    return hasattr(cls, name) or name in fields or name in _set_on_instances(cls)


def _set_on_instances(cls):
    own = (base for base in cls.__mro__ if base.__module__.partition(".")[0] in PACKAGES)
    return {name for base in own for name in _set_on_self(ast.parse(inspect.getsource(base)))}


def _set_on_self(tree):
    for node in ast.walk(tree):
        assigned = isinstance(node, ast.Attribute) and isinstance(node.ctx, ast.Store)
        if assigned and ast.unparse(node.value) == "self":
            yield node.attr


def _defined(body, with_imports=False):
    for node in body:
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            yield node.name
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            for target in getattr(node, "targets", None) or [node.target]:
                yield from (part.id for part in ast.walk(target) if isinstance(part, ast.Name))
        elif with_imports and isinstance(node, ast.ImportFrom) and node.module.startswith(PACKAGES):
            yield from (alias.asname or alias.name for alias in node.names)


def _public(names):
    return sorted({name for name in names if not name.startswith("_")})


def _signature(item):
    return parameters(item) if inspect.isroutine(inspect.unwrap(item)) or inspect.isclass(item) else None


def offered():
    """For each module, its names and its classes' members, with the parameters of those that are called."""
    modules = {}
    for path in sorted(path for package in PACKAGES for path in Path(package).rglob("*.py")):
        if {"migrations", "__main__.py", "served_settings.py", "wsgi.py"} & set(path.parts):
            continue
        module = import_module(".".join(path.with_suffix("").parts).removesuffix(".__init__"))
        body = ast.parse(path.read_text("utf-8")).body
        names = modules[module.__name__] = {}
        for name in _public(_defined(body, with_imports=path.stem == "__init__")):
            names[name] = _signature(getattr(module, name))
        for node in body:
            if isinstance(node, ast.ClassDef) and node.name in names:
                cls = getattr(module, node.name)
                for member in _public([*_defined(node.body), *_set_on_self(node)]):
                    if has_member(cls, member) and member != "Meta":
                        item = getattr(cls, member, None)
                        called = inspect.isfunction(item) or inspect.ismethod(item)
                        names[f"{node.name}.{member}"] = parameters(item) if called else None
    return modules


if __name__ == "__main__":
    import django

    sys.path[0] = "."
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "multicopter_site.settings")
    django.setup()
    print(json.dumps(offered(), indent=1))
