"""Every ratio, on a temporary database: .venv/bin/python -m benchmarks"""

import os
import subprocess
import tempfile

import django

from benchmarks.serving import MANAGE, scratch_environment

with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
    env = scratch_environment(folder)
    subprocess.run([*MANAGE, "setup"], env=env, check=True)
    os.environ.clear()
    os.environ.update(env, DJANGO_SETTINGS_MODULE="multicopter_site.settings")
    django.setup()

    # It imports models, which needs the settings above.
    from benchmarks.report import report

    report(env)
