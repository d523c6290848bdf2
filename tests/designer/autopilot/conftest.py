import pytest

from designer.autopilot import Vehicle

pytest.register_assert_rewrite("tests.designer.autopilot.safety")


@pytest.fixture
def assert_safe():
    """Checks every file of a Vehicle. Tests in other folders import it from safety.py."""
    from tests.designer.autopilot.safety import assert_safe  # only once its asserts will be rewritten

    return assert_safe


@pytest.fixture
def vehicle():
    """Makes a 4S quad whose made-up rotor follows the square law exactly, with any field changed."""

    def make(**changes):
        throttle_pct = range(5, 101, 5)
        fields = {
            "title": "Test quad",
            "layout": "quad",
            "cells": 4,
            "chemistry": "LiPo",
            "capacity_mah": 5000,
            "thrust_ratio": 0.49,
            "fresh_thrust_ratio": 0.36,
            "bench_throttle_pct": throttle_pct,
            "bench_thrust_n": [pct**2 / 1000 for pct in throttle_pct],
        }
        return Vehicle(**fields | changes)

    return make
