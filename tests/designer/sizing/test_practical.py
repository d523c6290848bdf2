import math
from dataclasses import astuple, replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.grid import GRID
from catalog.propulsion.columns import take
from catalog.propulsion.limits import ROUNDING
from designer.sizing.methods import PRACTICAL
from designer.sizing.parts import NONE
from designer.sizing.physics.flight import fly
from designer.sizing.pricing import is_listed
from designer.sizing.requirements import LAYOUTS, PRIORITIES, Requirements, Setting
from designer.sizing.search import search
from designer.sizing.selection import practical, rough
from designer.sizing.selection.candidates import pool_for
from designer.sizing.selection.ranking import rank

CAMERA_QUAD = Requirements(0.5, 17, 0.55, Setting(air_density=1.219))

requests = st.builds(
    Requirements,
    payload_kg=st.just(0.0) | st.floats(-2.5, 1.3).map(lambda power: 10**power),
    hover_min=st.floats(2, 30),
    thrust_ratio=st.floats(0.2, 0.8),
    setting=st.builds(
        Setting,
        layout=st.sampled_from(list(LAYOUTS.values())),
        air_density=st.floats(0.8, 1.4),
        payload_power_w=st.sampled_from([0.0, 10.0]),
    ),
    liion=st.booleans(),
    priority=st.sampled_from(list(PRIORITIES.values())),
    include_estimated=st.booleans(),
)


@pytest.fixture(scope="module")
def grid(snapshot):
    return [search(snapshot, needs) for needs in GRID]


def builds(snapshot, needs=CAMERA_QUAD, count=8, **changes):
    return [design.build for design in search(snapshot, replace(needs, **changes)).designs(count)]


def motors(found, count=3):
    return [design.build.drive.motor.slug for design in found.designs(count)]


def test_most_of_the_grid_gets_three_designs(grid):
    assert sum(len(found) >= 3 for found in grid) >= 95


def test_the_grid_spans_100_g_to_50_kg(grid):
    masses = [design.build.mass_kg for found in grid for design in found.designs(8)]
    assert min(masses) <= 0.1
    assert max(masses) >= 50


def test_most_winners_on_the_grid_use_catalog_packs(grid):
    winners = [found.design(0).build for found in grid if len(found)]
    assert np.mean([build.battery.part is not None for build in winners]) >= 0.8


def test_one_per_cent_rarely_changes_the_first_three(snapshot, grid):
    kept = [
        set(motors(search(snapshot, replace(needs, **{name: getattr(needs, name) * 1.01}))))
        == set(motors(found))
        for needs, found in zip(GRID, grid, strict=True)
        for name in ("payload_kg", "hover_min")
    ]
    assert np.mean(kept) >= 0.8


def test_the_papers_flown_case_gets_a_vehicle_like_the_one_that_flew(snapshot):
    assert any(1.2 <= b.mass_kg <= 1.8 and 0.33 <= b.diameter_m <= 0.55 for b in builds(snapshot, count=3))


@given(requests)
def test_every_design_meets_its_request_and_adds_up(snapshot, needs):
    found = search(snapshot, needs)
    assert len(set(motors(found, 100))) == min(len(found), 100)
    for design in found.designs(20):
        b = design.build
        assert min(astuple(b.masses)) >= 0
        assert sum(astuple(b.masses)) == pytest.approx(b.mass_kg)
        assert sum(line.total_kg for line in design.bill.lines) == pytest.approx(b.mass_kg)
        assert b.masses.payload == needs.payload_kg
        assert b.hover_min >= needs.hover_min
        assert b.flight.thrust_ratio <= needs.thrust_ratio
        assert b.hover_min_range[0] < b.hover_min < b.hover_min_range[1]
        assert needs.include_estimated or b.evidence != "estimated"
        assert (b.battery.chemistry == "Li-ion") == needs.liion


@given(requests)
def test_no_part_is_over_its_limit(snapshot, needs):
    for design in search(snapshot, needs).designs(20):
        codes = {notice.code for notice in design.warnings}
        assert max(margin.load for margin in design.build.margins.values()) <= ROUNDING
        assert not [notice for notice in design.warnings if notice.level == "danger"]
        assert not codes & {"frame_load", "esc_margin", "pack_margin"}
        if design.build.drive.esc.spec.channels > 1:
            assert design.build.mass_kg <= 3.5 or design.build.vehicle_class.slug == "cinelifter"
            assert design.build.diameter_m <= 0.45


@given(requests)
def test_power_is_never_below_momentum_theory(snapshot, needs):
    layout, density = needs.setting.layout, needs.setting.air_density
    for b in builds(snapshot, needs, 20):
        area_m2 = layout.arms * math.pi * (b.drive.propeller.spec.diameter_in * 0.0127) ** 2
        assert b.flight.hover_power_w > (9.8 * b.mass_kg) ** 1.5 / math.sqrt(2 * density * area_m2)


@given(requests, st.floats(1.001, 1.3))
def test_more_payload_or_thinner_air_never_lengthens_the_hover(snapshot, needs, factor):
    v = search(snapshot, needs).vehicles
    thinner = replace(needs.setting, air_density=needs.setting.air_density / factor)
    assert (
        fly(v.combos.rotor, v.packs, v.mass_kg * factor, needs.setting).hover_min < v.flight.hover_min
    ).all()
    assert (fly(v.combos.rotor, v.packs, v.mass_kg, thinner).hover_min < v.flight.hover_min).all()


@pytest.mark.parametrize("liion", [False, True])
def test_the_bounds_on_the_pack_list_skip_no_pack_that_would_do(snapshot, monkeypatch, liion):
    needs = replace(CAMERA_QUAD, liion=liion)

    def masses_kg():
        v = search(snapshot, needs).vehicles
        keys = zip(v.combos.test, v.combos.cells, v.vehicle_class, v.hardware.frame, strict=True)
        return {key: kg for key, kg, part in zip(keys, v.mass_kg, v.packs.part, strict=True) if part != NONE}

    def whole_list(sizer, airframes, packs):
        cells = airframes.candidates.combos.cells
        return packs.first_with(cells, 0.0, 0.0), packs.end_for(cells)

    quick = masses_kg()
    monkeypatch.setattr(practical.Sizer, "stretch", whole_list)
    assert masses_kg() == pytest.approx(quick)


def test_the_starter_catalog_needs_no_shortlist_even_with_estimates(snapshot):
    for layout in LAYOUTS.values():
        needs = Requirements(0, 1, 0.999, Setting(layout), include_estimated=True)
        assert len(rough.worth_trying(snapshot, pool_for(snapshot, needs), needs, 10**9)) <= rough.MOST_TRIED


def test_the_shortlist_nearly_always_keeps_the_winner(snapshot):
    def winner(needs, most_tried):
        vehicles = practical.size(snapshot, pool_for(snapshot, needs), needs, most_tried)
        return vehicles.combos.motor[rank(snapshot, vehicles, needs).rows[:1]].tolist()

    estimated = [replace(needs, include_estimated=True) for needs in GRID[::3]]
    assert np.mean([winner(n, rough.SHORTLIST) == winner(n, 10**9) for n in estimated]) >= 0.95


def test_the_caps_and_filters_hold(snapshot):
    for changes, holds in (
        ({"max_mass_kg": 2.0}, lambda b: b.mass_kg <= 2),
        ({"max_frame_m": 0.4}, lambda b: b.diameter_m <= 0.4),
        ({"cells": 6}, lambda b: b.cells == 6),
        ({"manufacturers": frozenset({"kde-direct"})}, lambda b: b.drive.motor.manufacturer == "KDE Direct"),
    ):
        assert {holds(b) for b in builds(snapshot, count=100)} == {True, False}
        assert {holds(b) for b in builds(snapshot, count=100, **changes)} == {True}


def test_a_users_own_figures_replace_the_catalogs(snapshot):
    constants = replace(PRACTICAL, energy_density_wh_kg=200, frame_mass_kg=0.4)
    design = search(snapshot, replace(CAMERA_QUAD, setting=Setting(constants=constants))).design(0)
    assert (design.build.battery.part, design.build.frame) == (None, None)
    assert design.build.battery.wh_per_kg == pytest.approx(200)
    assert [line.mass_kg for line in design.bill.lines if line.role == "frame"] == [0.4]
    assert "custom_pack" in [notice.code for notice in design.warnings]


@pytest.mark.parametrize(
    ("priority", "figure"),
    [
        ("lightest", lambda b: b.mass_kg),
        ("smallest", lambda b: b.diameter_m),
        ("efficient", lambda b: -b.efficiency_g_per_w),
    ],
)
def test_a_priority_beats_the_balanced_winner_at_its_own_figure(snapshot, priority, figure):
    assert figure(builds(snapshot, priority=PRIORITIES[priority])[0]) < figure(builds(snapshot)[0])


def test_an_unknown_price_does_not_look_cheap(snapshot):
    needs = replace(CAMERA_QUAD, priority=PRIORITIES["cheapest"])
    before = next(d for d in search(snapshot, needs).designs(8) if is_listed(d.build.drive.motor))
    motor = before.build.drive.motor
    unpriced = [replace(m, price_usd=None) if m is motor else m for m in snapshot.motors]
    after = search(replace(snapshot, motors=unpriced), needs).design_with(motor.slug)
    assert after.figures.price_usd == pytest.approx(after.bill.total_usd)
    assert after.bill.estimated_usd - before.bill.estimated_usd > 4 * motor.price_usd / 2


def test_measured_evidence_wins_a_tie(snapshot):
    found = search(snapshot, CAMERA_QUAD)
    twins = take(found.vehicles, found.ranking.rows[[0, 0]])
    twins = replace(twins, combos=replace(twins.combos, evidence=np.array([1, 0])))
    assert rank(snapshot, twins, CAMERA_QUAD).rows.tolist() == [1]


def test_the_smallest_build_is_no_racer_under_kilograms_of_battery(snapshot):
    for b in builds(snapshot, priority=PRIORITIES["smallest"]):
        assert b.drive.propeller.spec.diameter_in > 7.5 or b.mass_kg < 3
