import numpy as np
import pytest

from catalog.propulsion.selection import score


def mn3508_scores(starter, weights):
    """The 15x5, then the 14x4.8, with the paper's masses."""
    runs = {run.slug: run for run in starter.runs}
    pair = [runs[f"t-motor-mn3508-kv380-{size}-6s"] for size in ("p15x5", "p14x4-8")]
    thrust_n, current_a = np.array([(run.thrust_n[-1], run.current_a[-1]) for run in pair]).T
    return score(thrust_n, 22.2 * current_a, np.array([0.1345, 0.1272]), weights)


def test_the_jfrc_motor_scores_as_its_table_says():
    scores = score(np.array([17.84, 20.87]), 22.2 * np.array([15.5, 19]), np.array([0.141, 0.145]))
    assert scores == pytest.approx([0.882, 0.954], abs=5e-4)


def test_equal_weights_prefer_the_smaller_propeller_on_the_mn3508(starter):
    assert mn3508_scores(starter, (1, 1, 1)) == pytest.approx([0.940, 0.974], abs=1e-3)


def test_more_weight_on_thrust_prefers_the_larger_one(starter):
    assert mn3508_scores(starter, (1.5, 1, 1)).argmax() == 0
