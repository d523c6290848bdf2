import csv

import pytest

from catalog.models.base import slug_of


@pytest.fixture(scope="session")
def mn3508(starter):
    """T-Motor's test of the MN3508 KV380 with a 15x5 at 22.2 V: 18.4 N, 13.3 A, 5900 rpm."""
    return next(run for run in starter.runs if run.slug == "t-motor-mn3508-kv380-p15x5-6s")


@pytest.fixture(scope="session")
def first_runs(starter, shared):
    """The 518 tests, nearly all of large motors, on which the method's own figures were measured."""
    with (shared / "data/catalog/tests.csv").open(encoding="utf-8") as file:
        slugs = {slug_of(row["test_id"]) for row in csv.DictReader(file)}
    runs = tuple(run for run in starter.runs if run.slug in slugs)
    assert len(runs) == 518
    return runs
