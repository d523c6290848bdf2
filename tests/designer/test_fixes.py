"""What the check says to change."""

import pytest
from hypothesis import given, settings

from tests.designer import strategies
from tests.designer.answers import codes

F450 = {"takeoff_mass_kg": 1.3, "motor": "2212 920kv", "propeller": "9x4.5", "pack": "3S 3300mah 30C"}


def followed(check, build):
    """The fixes of a build, each checked to leave no danger and to do what it says."""
    fixes = check(**build)["fixes"]
    for fix in fixes:
        after = check(**build | fix["parameters"])
        assert codes(after, "danger") == [], fix
        for name in ("hover_min", "thrust_to_weight", "takeoff_mass_kg"):
            assert after[name] == (fix[name] and pytest.approx(fix[name])), fix
    return fixes


@settings(max_examples=80)
@given(strategies.owners_builds())
def test_every_fix_leaves_no_danger(check, build):
    followed(check, build)


@pytest.mark.parametrize(
    ("changes", "fault", "mends"),
    [
        ({"pack": "2S 3300mah 30C", "takeoff_mass_kg": 1.45}, "cannot_hover", {"cells"}),
        ({"takeoff_mass_kg": 1.9}, "low_thrust", {"cells", "motor", "layout"}),
        (
            {"propeller": "11x4.7", "pack": "4S 3300mah 30C"},
            "motor_overload",
            {"throttle_limit", "propeller"},
        ),
        ({"esc": "6A"}, "esc_overload", {"esc"}),
        ({"esc": "30A 4-6S"}, "esc_voltage", {"esc"}),
        ({"pack": "3S 2000mah 5C"}, "pack_overload", {"pack"}),
        ({"hover_min": 40}, "flight_too_long", {"hover_min"}),
        ({"frame": "250 mm"}, "frame_too_small", {"frame"}),
    ],
)
def test_each_fault_gets_the_mends_that_a_builder_would_try_cheapest_first(check, changes, fault, mends):
    assert fault in codes(check(**F450 | changes))
    fixes = followed(check, F450 | changes)
    assert mends <= {name for fix in fixes for name in fix["parameters"]}
    assert [fix["cost_usd"] for fix in fixes] == sorted(fix["cost_usd"] for fix in fixes)


def test_several_faults_are_mended_in_one_link(check):
    build = {"takeoff_mass_kg": 3, "motor": "2212 1400kv", "propeller": "1045"}
    build |= {"esc": "20A 2-3S", "pack": "4S 2200mah 20C"}
    assert len(codes(check(**build), "danger")) >= 4
    assert followed(check, build)


def test_a_sound_build_is_offered_longer_flights(check):
    before, fixes = check(**F450), followed(check, F450)
    assert {fix["purpose"] for fix in fixes} == {"lengthen"}
    assert min(fix["hover_min"] for fix in fixes) > before["hover_min"]


def test_a_mass_and_no_motor_lists_catalog_motors(check):
    fixes = followed(check, F450 | {"motor": ""})
    assert len({fix["parameters"]["motor"] for fix in fixes}) == len(fixes) >= 3
    assert min(fix["thrust_to_weight"] for fix in fixes) >= 1.5


def test_a_measured_hover_corrects_the_build_and_its_what_ifs(check):
    flown = F450 | {"flown_min": round(0.8 * check(**F450)["hover_min"], 1)}
    assert check(**flown)["hover_min"] == pytest.approx(flown["flown_min"], rel=0.005)
    fix = followed(check, flown)[0]
    uncorrected = check(**F450 | fix["parameters"] | {"power_correction": ""})
    assert fix["hover_min"] == pytest.approx(0.8 * uncorrected["hover_min"], rel=0.05)


def test_the_throttle_table_rises_to_full_throttle(check):
    answer = check(**F450)
    table = answer["throttle_table"]
    for name in ("throttle", "thrust_n", "current_a", "rpm"):
        assert [row[name] for row in table] == sorted({row[name] for row in table})
    assert (table[-1]["throttle"], table[-1]["thrust_n"]) == pytest.approx(
        (1, answer["full_throttle"]["thrust_n"])
    )


def test_a_mass_in_grams_with_no_unit_is_told_so_and_mended(check):
    build = F450 | {"takeoff_mass_kg": 1300}
    assert "did you mean 1300 g?" in check(**build)["warnings"][0]["message"]
    assert followed(check, build)[0]["takeoff_mass_kg"] == 1.3


def test_thrust_that_barely_exceeds_the_weight_is_a_danger(check):
    weak, barely = (check(**F450 | {"takeoff_mass_kg": kg}) for kg in (1.9, 2.3))
    assert 1 < barely["thrust_to_weight"] < 1.2 < weak["thrust_to_weight"] < 1.5
    assert "low_thrust" in set(codes(weak, "caution")) & set(codes(barely, "danger"))


def test_slow_motors_on_too_few_cells_are_told_the_cell_count_that_they_are_made_for(check):
    build = {"takeoff_mass_kg": 2.65, "motor": "3508 380kv", "propeller": "13x4.4", "pack": "3S 5000mAh 30C"}
    fixes = followed(check, build)
    assert fixes[0]["parameters"]["cells"] == "6"
    assert min(fix["takeoff_mass_kg"] for fix in fixes) > 2
    assert not [fix for fix in fixes if {"layout", "motor"} <= fix["parameters"].keys()]


def test_no_fix_asks_for_less_mass_than_the_parts_that_stay(check):
    build = {"takeoff_mass_kg": 1.2, "motor": "A2212 1000KV", "propeller": "1045", "pack": "4S 3300mAh 35C"}
    build |= {"speed_m_s": 50, "distance_km": 2}
    fixes = followed(check, build)
    # Four motors of 50 g, a pack of 300 g and the lightest 450 mm frame.
    assert min(fix["takeoff_mass_kg"] for fix in fixes) > 0.7
    assert {"speed_m_s", "throttle_limit"} <= set(fixes[0]["parameters"])
