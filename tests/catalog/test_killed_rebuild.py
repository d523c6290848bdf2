"""Real processes on a database of their own."""

import json
import os
import subprocess
import sys

from catalog.workbook.exporter import export_catalog

# Stops once the old combinations are deleted and the first of the new are written.
HALFWAY = """
import sys
from django.core.management import call_command
from django.db import connection

def stop_halfway(execute, sql, *more):
    result = execute(sql, *more)
    if sql.startswith('INSERT INTO "catalog_combination"'):
        print("halfway", flush=True)
        sys.stdin.read()
    return result

with connection.execute_wrapper(stop_halfway):
    call_command("rebuild_combinations", "--weights=0,0,1", verbosity=0)
"""


def test_a_rebuild_killed_halfway_leaves_the_old_combinations_in_service(db, settings, tmp_path):
    env = {name: value for name, value in os.environ.items() if name != "DATABASE_URL"}
    options = {
        "cwd": settings.BASE_DIR,
        "env": env | {"MULTICOPTER_DATA_DIR": str(tmp_path)},
        "encoding": "utf-8",
    }

    def manage(*arguments):
        return subprocess.check_output([sys.executable, "manage.py", *arguments], **options)

    def combinations():
        manage("export_catalog", tmp_path / "now.csv", "--combinations")
        return (tmp_path / "now.csv").read_bytes()

    def designs():
        return json.loads(manage("design", "--payload-kg=0.5", "--hover-min=17", "--json"))["designs"]

    (tmp_path / "catalog.xlsx").write_bytes(export_catalog())
    manage("import_catalog", tmp_path / "catalog.xlsx")
    manage("rebuild_combinations", "--no-estimates", "--verbosity=0")
    old_combinations, old_designs = combinations(), designs()
    assert old_designs

    command = [sys.executable, "manage.py", "shell", "--no-imports", "--command", HALFWAY]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, **options) as rebuild:
        try:
            assert rebuild.stdout.readline() == "halfway\n"
            assert designs() == old_designs
        finally:
            rebuild.kill()

    assert (combinations(), designs()) == (old_combinations, old_designs)
    manage("rebuild_combinations", "--weights=0,0,1", "--verbosity=0")
    assert combinations() != old_combinations
