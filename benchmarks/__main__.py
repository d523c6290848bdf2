"""Every ratio, on a temporary database: .venv/bin/python -m benchmarks [--baseline CHECKOUT]"""

import argparse
import os
import subprocess
import tempfile
from pathlib import Path

import django

from benchmarks.serving import MANAGE, scratch_environment

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument(
    "--baseline", type=Path, help="A checkout of an earlier release, to time the pages against."
)
baseline = parser.parse_args().baseline
if baseline and not (baseline / "manage.py").is_file():
    parser.error(f"{baseline} is not a checkout of this project.")

with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
    env = scratch_environment(folder)
    subprocess.run([*MANAGE, "setup"], env=env, check=True)
    os.environ.clear()
    os.environ.update(env, DJANGO_SETTINGS_MODULE="multicopter_site.settings")
    django.setup()

    # It imports models, which needs the settings above.
    from benchmarks.report import report

    report(env, baseline)
