"""Every public name of the release still resolves, and takes the arguments that it took."""

import ast
import json
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest

from catalog.released import paths as catalog_paths
from designer.released import paths as designer_paths
from tests.released.surface import PACKAGES, has_member, parameters

ROOT = Path(__file__).resolve().parents[2]
RELEASED = json.loads(Path(__file__).with_name("names.json").read_text("utf-8"))


def takes_every_call(now, before):
    """Both are signatures as `parameters` writes them. Only those given by position need keep their place."""
    now, before = now.split(), before.split()
    placed_now, placed_before = (
        [name.rstrip("=") for name in names if not name.startswith((".", "**"))] for names in (now, before)
    )
    return (
        placed_now[: len(placed_before)] == placed_before
        and all(name in now or f"{name}=" in now for name in before)
        and all(name in before or name.endswith("=") or name.startswith("*") for name in now)
    )


def losses(module, names):
    for path, before in names.items():
        name, _, member = path.partition(".")
        if not hasattr(module, name) or (member and not has_member(getattr(module, name), member)):
            yield path
        elif before is not None:
            item = getattr(module, name)
            now = parameters(getattr(item, member) if member else item)
            if now is None or not takes_every_call(now, before):
                yield f"{path}({before}) is now ({now})"


@pytest.mark.parametrize("package", PACKAGES)
def test_no_released_name_is_lost(package):
    modules = [name for name in RELEASED if name.partition(".")[0] == package]
    assert modules
    assert [(name, loss) for name in modules for loss in losses(import_module(name), RELEASED[name])] == []


@pytest.mark.parametrize(
    ("now", "kept"),
    [
        ("a b= c= .y= .x", True),
        ("a= b= .x=", True),
        ("a b .x", False),
        ("a c= b= .x", False),
        ("a b= .x .y", False),
        ("a b=", False),
        ("a .b= .x", False),
    ],
)
def test_a_signature_is_kept_only_if_every_old_call_fits(now, kept):
    assert takes_every_call(now, "a b= .x") is kept


def test_a_name_that_never_existed_is_still_an_error():
    with pytest.raises(ImportError):
        from designer.sizing.battery import never_released  # noqa: F401
    with pytest.raises(AttributeError, match=r"designer\.sizing\.search.*never_released"):
        import_module("designer.sizing.search").never_released  # noqa: B018


@pytest.mark.parametrize(
    ("module", "names"),
    [
        ("designer.sizing.battery", {"too_good", "NO_PART", "Packs"}),
        ("designer.sizing.search", {"Found", "search"}),
        ("designer.sizing.snapshot", {"Snapshot", "NONE"}),
    ],
)
def test_a_star_import_brings_the_old_names(module, names):
    imported = {}
    exec(f"from {module} import *", imported)
    assert names <= imported.keys()


@pytest.mark.live
def test_the_catalogs_old_names_work_without_the_designer():
    program = (
        "import sys, django.conf; django.conf.settings.configure(INSTALLED_APPS="
        "['django.contrib.auth', 'django.contrib.contenttypes', 'catalog']); django.setup(); "
        "from catalog.estimates import knowledge_of; print(knowledge_of.__name__, 'designer' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", program], cwd=ROOT).split() == [
        b"rotor_data",
        b"False",
    ]


def test_the_projects_own_code_imports_no_old_path():
    old = {*catalog_paths.MOVED, *designer_paths.MOVED}
    old |= {path.replace(":", ".") for path in (*catalog_paths.RENAMED, *designer_paths.RENAMED)}
    found = []
    for path in (path for package in (*PACKAGES, "benchmarks") for path in (ROOT / package).rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Import | ast.ImportFrom):
                start = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
                imported = {start[:-1], *(start + alias.name for alias in node.names)}
                found += [(str(path.relative_to(ROOT)), name) for name in imported & old]
    assert found == []
