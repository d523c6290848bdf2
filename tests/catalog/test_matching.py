import pytest

from catalog.matching import explain_mismatch, find_parts
from catalog.models import Motor, Propeller

pytestmark = pytest.mark.django_db


@pytest.mark.parametrize(
    "text", ["t-motor-mn4014-kv330", "MN4014 KV330", "mn4014 330kv", "T-Motor MN4014 330", " MN4014  kv 330 "]
)
def test_a_motor_is_found_however_its_kv_is_written(text):
    assert [motor.slug for motor in find_parts(Motor, text)] == ["t-motor-mn4014-kv330"]


@pytest.mark.parametrize("text", ["P15x5", "p15 × 5", "T-Motor P15*5"])
def test_a_whole_model_name_wins_over_partial_matches(text):
    assert [propeller.slug for propeller in find_parts(Propeller, text)] == ["t-motor-p15x5"]


def test_an_ambiguous_name_lists_the_candidates():
    message = explain_mismatch("motor", "MN4014", find_parts(Motor, "MN4014"))
    assert "MN4014 KV330" in message
    assert "MN4014 KV400" in message


@pytest.mark.parametrize("text", ["%", "_", "'; --", "nosuchmotor"])
def test_odd_text_matches_nothing(text):
    assert find_parts(Motor, text) == []
