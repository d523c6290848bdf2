import pytest


@pytest.fixture(scope="session")
def mn3508(starter):
    """T-Motor's test of the MN3508 KV380 with a 15x5 at 22.2 V: 18.4 N, 13.3 A, 5900 rpm."""
    return next(run for run in starter.runs if run.slug == "t-motor-mn3508-kv380-p15x5-6s")
