#!/usr/bin/env python3
"""Set up .venv where needed, then serve the site or run the tests.

python3 run.py [--port 8000] [--no-browser]
python3 run.py test [--quick] [arguments for pytest]

Tests run on every core, unless the first argument names the only file or test to run. -n0 also uses one.
"""

# This file keeps to the standard library, and to syntax that an old Python 3 can read as far as this check.
import sys

if sys.version_info < (3, 11):  # noqa: UP036
    sys.exit("This project needs Python 3.11 or newer, and this is Python " + sys.version.split()[0] + ".")

import os
import subprocess
from pathlib import Path
from typing import NoReturn

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = str(VENV / ("Scripts/python.exe" if sys.platform == "win32" else "bin/python"))
# The pins of the last install that succeeded. While they cover the need, pip and the network stay out of it.
INSTALLED = VENV / "installed-requirements.txt"


def pins(path: Path) -> set[str]:
    return set(filter(None, path.read_text(encoding="utf-8").splitlines()))


def needed_pins(testing: bool) -> set[str]:
    development = pins(ROOT / "requirements-dev.txt")
    if testing:
        return development
    needed = pins(ROOT / "requirements.txt")
    if os.environ.get("DATABASE_URL"):
        needed |= {pin for pin in development if pin.startswith(("psycopg", "typing-extensions"))}
    return needed


def venv_runs(code: str) -> bool:
    try:
        return subprocess.run([PYTHON, "-c", code], capture_output=True).returncode == 0
    except OSError:
        return False


def run_or_exit(command: list[str], message: str) -> None:
    if subprocess.run(command).returncode:
        sys.exit(f"\n{message}")


def install(needed: set[str]) -> None:
    if not venv_runs("import sys; assert sys.version_info >= (3, 11)"):
        print(f"Creating {VENV}", flush=True)
        run_or_exit(
            [sys.executable, "-m", "venv", "--clear", "--without-pip", str(VENV)],
            f"Could not create {VENV}. Check that its folder is writable.",
        )
    if INSTALLED.exists() and needed <= pins(INSTALLED):
        return
    INSTALLED.unlink(missing_ok=True)
    print("Installing the dependencies. This takes a minute or two, once.", flush=True)
    if not venv_runs("import pip") and not venv_runs(
        "import ensurepip; ensurepip.bootstrap(default_pip=True)"
    ):
        sys.exit("This Python cannot install pip. On Debian or Ubuntu: sudo apt install python3-venv")
    run_or_exit(
        [PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", *sorted(needed)],
        "Could not install the dependencies; pip's reason is above. Check the network and run this again.",
    )
    INSTALLED.write_text("\n".join(sorted(needed)), encoding="utf-8")


def hand_over(command: list[str]) -> NoReturn:
    """Become the command, so that signals reach it. Windows has no such call."""
    if sys.platform != "win32":
        os.execv(command[0], command)
    sys.exit(subprocess.call(command))


def parallel_options(arguments: list[str]) -> list[str]:
    """Options for pytest-xdist. A file's tests stay in one worker, so that its fixtures are made once."""
    named = [word for word in arguments if word.partition("::")[0].endswith(".py")]
    if len(named) == 1 and named == arguments[:1] and not named[0].startswith("-"):
        return []
    return ["--numprocesses=auto", "--maxprocesses=8", "--dist=loadfile"]


def main(arguments: list[str]) -> None:
    if arguments[:1] in (["-h"], ["--help"]):
        print(__doc__)
        return
    testing = arguments[:1] == ["test"]
    if arguments and not testing and not arguments[0].startswith("-"):
        sys.exit(f"Unknown command {arguments[0]!r}.\n{__doc__}")
    install(needed_pins(testing))
    manage = [PYTHON, str(ROOT / "manage.py")]
    if testing:
        run_or_exit([*manage, "setup"], "Could not set up the database.")
        os.chdir(ROOT)
        hand_over([PYTHON, "-m", "pytest", *parallel_options(arguments[1:]), *arguments[1:]])
    hand_over([*manage, "serve", *arguments])


if __name__ == "__main__":
    try:
        main(sys.argv[1:])
    except KeyboardInterrupt:
        sys.exit(130)
