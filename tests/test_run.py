"""run.py, on a small project of its own whose one dependency is a wheel made here."""

import os
import runpy
import shutil
import subprocess
import sys
import tomllib
import zipfile
from pathlib import Path

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

ROOT = Path(__file__).resolve().parents[1]
PARALLEL = ["--numprocesses=auto", "--maxprocesses=8", "--dist=loadfile"]
ECHO = "import sys; print({name!r}, sys.argv[1:]); sys.exit(3 if 'fail' in sys.argv else 0)"


def make_wheel(folder, name, version):
    info = f"{name}-{version}.dist-info"
    with zipfile.ZipFile(folder / f"{name}-{version}-py3-none-any.whl", "w") as wheel:
        wheel.writestr(f"{name}.py", ECHO.format(name=f"{name} {version}"))
        wheel.writestr(f"{info}/METADATA", f"Metadata-Version: 2.1\nName: {name}\nVersion: {version}\n")
        wheel.writestr(f"{info}/WHEEL", "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n")
        wheel.writestr(f"{info}/RECORD", "")


@pytest.mark.live
def test_installs_once_recovers_from_a_failed_install_and_passes_arguments_on(tmp_path):
    project, wheels = tmp_path / "my project", tmp_path / "wheels"
    project.mkdir()
    wheels.mkdir()
    shutil.copy(ROOT / "run.py", project)
    files = {
        "manage.py": "import rotor",
        "requirements.txt": "rotor==1\n",
        "requirements-dev.txt": "pytest==1\nrotor==1\n",
    }
    for name, text in files.items():
        (project / name).write_text(text, encoding="utf-8")

    def run(*arguments):
        env = os.environ | {"PIP_NO_INDEX": "1", "PIP_FIND_LINKS": wheels.as_uri(), "DATABASE_URL": ""}
        command = [sys.executable, project / "run.py", *arguments]
        return subprocess.run(
            command, cwd=tmp_path, env=env, capture_output=True, text=True, errors="replace"
        )

    failed = run()
    assert failed.returncode == 1
    assert "Could not install the dependencies" in failed.stderr
    assert "Traceback" not in failed.stderr

    for name, version in (("rotor", 1), ("rotor", 2), ("pytest", 1)):
        make_wheel(wheels, name, version)
    tested = run("test", "-k", "fail")
    assert tested.returncode == 3
    assert tested.stdout.endswith(f"rotor 1 ['setup']\npytest 1 {[*PARALLEL, '-k', 'fail']}\n")

    assert run("--port", "9").stdout == "rotor 1 ['serve', '--port', '9']\n"

    (project / "requirements.txt").write_text("rotor==2\n", encoding="utf-8")
    assert run().stdout.endswith("rotor 2 ['serve']\n")


@pytest.mark.parametrize(
    ("arguments", "options"),
    [
        ("", PARALLEL),
        ("tests/catalog -x", PARALLEL),
        ("tests/test_a.py tests/test_b.py", PARALLEL),
        ("--ignore tests/test_a.py", PARALLEL),
        ("--ignore=tests/test_a.py", PARALLEL),
        ("tests/test_a.py -x", []),
        ("tests/test_a.py::test_one", []),
    ],
)
def test_only_a_single_file_or_test_runs_without_workers(arguments, options):
    assert runpy.run_path(str(ROOT / "run.py"))["parallel_options"](arguments.split()) == options


@pytest.mark.live
def test_quick_subset_has_the_sizing_and_no_server_browser_or_admin_form():
    command = [sys.executable, "-m", "pytest", "--quick", "--collect-only", "-q"]
    listed = subprocess.check_output(command, cwd=ROOT, encoding="utf-8")
    assert "tests/designer/sizing/" in listed
    for left_out in ("tests/browser/", "test_server.py", "admin/test_records.py", "test_cross_validation.py"):
        assert left_out not in listed


def test_old_python_is_told_which_version_it_needs(monkeypatch):
    monkeypatch.setattr(sys, "version_info", (3, 10, 13))
    with pytest.raises(SystemExit, match=r"needs Python 3\.11 or newer"):
        runpy.run_path(str(ROOT / "run.py"))


def test_postgres_driver_is_installed_only_for_postgres(monkeypatch):
    needed_pins = runpy.run_path(str(ROOT / "run.py"))["needed_pins"]
    monkeypatch.setenv("DATABASE_URL", "")
    plain = needed_pins(testing=False)
    monkeypatch.setenv("DATABASE_URL", "postgres:///copter")
    assert "psycopg-binary" in {Requirement(pin).name for pin in needed_pins(testing=False) - plain}
    assert plain <= needed_pins(testing=True)


def test_pins_satisfy_the_declared_dependencies():
    declared = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
    project = declared["project"]
    for file, wanted in (
        ("requirements.txt", project["dependencies"]),
        (
            "requirements-dev.txt",
            project["optional-dependencies"]["postgres"] + declared["dependency-groups"]["dev"],
        ),
    ):
        pins = [Requirement(line) for line in (ROOT / file).read_text(encoding="utf-8").splitlines()]
        for need in map(Requirement, wanted):
            versions = [str(pin.specifier) for pin in pins if pin.name == canonicalize_name(need.name)]
            assert versions, f"{file} lacks {need}"
            assert all(version.removeprefix("==") in need.specifier for version in versions), need
