import pytest

from catalog.propulsion.estimation.calibration import calibrate


@pytest.fixture(scope="session")
def calibration(starter):
    return calibrate(starter.motors, starter.propellers, starter.runs)
