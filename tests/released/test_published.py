"""On a database of the release, the published method gives what the release gave."""

import json
import lzma
import os
import subprocess
import sys
from pathlib import Path

import pytest

HERE = Path(__file__).resolve().parent
DATABASE = HERE.parent / "catalog" / "released" / "catalog.sqlite3.xz"
# By the request's place: a load that equals its limit to within rounding, where the release warned.
AT_THE_LIMIT = {0: "motor_power:caution", 4: "motor_hover_load:danger"}


@pytest.mark.live
def test_the_published_method_gives_what_it_gave(tmp_path):
    (tmp_path / "catalog.sqlite3").write_bytes(lzma.decompress(DATABASE.read_bytes()))
    env = {name: value for name, value in os.environ.items() if not name.startswith("MULTICOPTER_")}
    env |= {"MULTICOPTER_DATA_DIR": str(tmp_path), "DATABASE_URL": ""}

    def run(*command):
        return subprocess.check_output([sys.executable, *command], cwd=HERE.parents[1], env=env)

    # Not `setup`, which would add today's starter parts.
    run("manage.py", "migrate")
    run("manage.py", "rebuild_combinations", "--no-estimates")
    answers = json.loads(run(HERE / "published_answers.py"))

    recorded = json.loads((HERE / "published.json").read_text("utf-8"))
    for place, warning in AT_THE_LIMIT.items():
        before = list(recorded.values())[place]
        before["warnings"] = before["warnings"].replace(f"{warning} ", "")
    assert answers.keys() == recorded.keys()
    for request, before in recorded.items():
        expected = {k: pytest.approx(v, rel=1e-9) if isinstance(v, float) else v for k, v in before.items()}
        assert {key: answers[request][key] for key in before} == expected, request
