"""Calls as a program written against the release makes them, by the old paths and names."""

from dataclasses import replace

import numpy as np
import pytest
from designer.sizing.advice import Counsel, advise
from designer.sizing.bill import Bill, Line

from catalog.estimates import Knowledge, knowledge_of, stored_calibration
from catalog.models import BenchTest
from catalog.propulsion.columns import row, take
from designer import ordering, snapshots
from designer.sizing import airframe, battery, forward, practical, prices, ranking, rough, shelves, vehicles
from designer.sizing.parts import BatteryPart, FramePart, Part
from designer.sizing.pricing import is_listed
from designer.sizing.requirements import LAYOUTS, PUBLISHED, Constants, Requirements, Setting
from designer.sizing.search import Found, search, size

NEEDS = Requirements(0.5, 17, 0.55)
PAPER = Setting(published=True, constants=PUBLISHED)
INCH = 0.0254
LIGHT = BatteryPart(
    name="Light", chemistry="LiPo", cells=4, capacity_mah=1500, c_rating=75, mass_g=170, price_usd=40.0
)
CHEAP = replace(LIGHT, name="Cheap", capacity_mah=1600, mass_g=200, price_usd=15.0)


@pytest.fixture(scope="module")
def found(snapshot):
    return search(snapshot, NEEDS)


def frame(wheelbase_mm, max_prop_in, mass_g, **more):
    return FramePart(
        name="", arms=4, wheelbase_mm=wheelbase_mm, max_prop_in=max_prop_in, mass_g=mass_g, **more
    )


def test_a_search_gives_found_vehicles(found):
    assert isinstance(found, Found)
    assert isinstance(found.vehicles, vehicles.Vehicles)
    best = found.design(0)
    assert found.design_with(motor_slug=best.build.drive.motor.slug).rank == 1
    assert dict(zip(ranking.TERMS, best.figures, strict=True))["Take-off mass", "kg"] == best.build.mass_kg


def test_the_stages_can_be_run_one_by_one(snapshot, found):
    sized = practical.size(snapshot, vehicles.wanted(snapshot, NEEDS), NEEDS)
    assert ranking.rank(snapshot, sized, NEEDS).scores.tolist() == found.ranking.scores.tolist()


def test_every_released_order_sorts(found):
    keys = (
        "score motor propeller esc takeoff_mass_kg hover_min payload_kg thrust_ratio thrust_to_weight "
        "voltage_v capacity_mah max_current_a frame_diameter_mm hover_power_w efficiency_g_per_w price_usd"
    )
    assert set(keys.split()) <= ordering.SORTS.keys()
    masses = [design.build.mass_kg for design in ordering.in_order(found.designs(8), "-takeoff_mass_kg")]
    assert masses == sorted(masses, reverse=True)
    assert masses[0] > masses[-1]


def test_advice_is_a_counsel(snapshot):
    counsel = advise(snapshot, replace(NEEDS, max_mass_kg=0.6))
    assert isinstance(counsel, Counsel)
    assert "take-off mass" in counsel.obstacle


def test_knowledge_of_a_tested_pair_is_its_test(db):
    test = BenchTest.objects.get(slug="t-motor-mn1005-v2-0-kv90-g30x10-5-12s")
    known = knowledge_of(test.motor.spec, test.propeller.spec, test.cells, stored_calibration())
    assert isinstance(known, Knowledge)
    assert snapshots.bench_origin(known.test).slug == test.slug
    assert snapshots.motor_part(test.motor).spec.kv == 90


def test_a_pack_made_to_order_has_no_part_and_a_light_one_is_too_good():
    packs = battery.custom(4, 5.0, 25.0, battery.LIPO, None)
    assert packs.part == battery.NO_PART
    assert not battery.too_good(packs)
    assert battery.too_good(replace(packs, mass_kg=packs.mass_kg / 2))


def test_a_line_takes_its_price_from_its_part(found):
    lines = [
        Line("motor", "M", 4, 0.03, True, Part(name="M", price_usd=20.0)),
        Line("frame", "F", 1, 0.1, False),
    ]
    assert (Bill(lines).price_usd, Bill(lines).unpriced) == (80.0, ["frame"])
    assert isinstance(found.design(0).bill.lines[0], Line)
    assert not isinstance("motor", Line)


def test_the_snapshots_columns_have_one_entry_a_part(snapshot):
    assert snapshot.motor_peak_rated.tolist() == [motor.spec.peak_rating for motor in snapshot.motors]
    assert list(snapshot.esc_columns) == ["mass_g", "channels", "max_current_a", "has_flight_controller"]
    for name, column in snapshot.esc_columns.items():
        assert column.tolist() == pytest.approx([getattr(esc.spec, name) for esc in snapshot.escs])


@pytest.mark.parametrize("kind", ["motor", "propeller", "esc"])
def test_the_snapshot_prices_every_part(snapshot, kind):
    pairs = list(zip(getattr(snapshot, f"{kind}s"), getattr(snapshot, f"{kind}_price"), strict=True))
    listed = [(part, usd) for part, usd in pairs if is_listed(part)]
    assert listed
    assert all(usd == part.price_usd for part, usd in listed)
    assert all(usd > 0 for _, usd in pairs)


def test_the_snapshot_has_shelves_of_each_chemistry(snapshot):
    lipo, liion = snapshot.shelf(False, by_price=False), snapshot.shelf(liion=True, by_price=True)
    assert isinstance(lipo, shelves.Shelf)
    assert (lipo.least_cell_v, set(liion.packs.chemistry)) == (pytest.approx(3.7), {battery.LIION})
    assert (snapshot.battery_price(lipo.packs) > 0).all()


def test_a_shelf_is_ordered_by_mass_or_by_price():
    parts, cells = [CHEAP, LIGHT], np.array([4])
    assert shelves.catalog_shelf(parts, cells, False, None).packs.part.tolist() == [1, 0]
    by_price = shelves.catalog_shelf(parts, cells, False, shelves.BatteryPrices(parts))
    assert shelves.BatteryPrices(parts)(by_price.packs).tolist() == [15.0, 40.0]
    assert shelves.catalog_shelf(parts, cells, True, None) is None


def test_a_custom_shelf_finds_the_first_pack_that_is_large_enough():
    shelf = shelves.custom_shelf((4, 6), False, 200.0)
    first = shelf.first_with(np.array([6]), 100.0, 0.0)
    pack = row(shelf.packs, first[0])
    assert (pack.cells, pack.energy_wh) == (6, pytest.approx(101.5, abs=1.5))
    assert shelf.least_mass_kg(first) == pytest.approx(pack.energy_wh / 200)
    assert shelf.end_for(np.array([6]), pack.mass_kg + 1e-6) == first + 1
    heaviest_first = shelves.Shelf.of(shelf.packs, -shelf.packs.mass_kg)
    assert heaviest_first.packs.capacity_ah[0] == 400


def test_an_unknown_price_is_dear_for_its_size():
    sizes, known = [1, 2, 4, 8, 16], [3.0, 6.0, 12.0, 24.0, 48.0]
    assert prices.DearPrice.fit(sizes, known)(10) == pytest.approx(30)
    assert prices.ranking_prices([1, 2], [5.0, None]).tolist() == [5.0, 10.0]


def test_the_rack_chooses_the_lightest_frame_that_fits_and_bears_the_load():
    unsuited = [
        frame(225, 5.1, 50, retired=True),
        frame(225, 5.1, 60, coaxial=True),
        frame(None, 5.1, None),
    ]
    rack = airframe.FrameRack([frame(230, 5.1, 200), frame(225, 5.1, 100), *unsuited])
    prop_m, mass_kg = np.array([5, 5, 5, 7, 3]) * INCH, np.array([0.3, 1.0, 2.0, 0.3, 0.3])
    assert rack.choose(prop_m, mass_kg, Setting(), None).tolist() == [1, 0, *[airframe.NO_FRAME] * 3]
    assert rack.choose(prop_m[:2], mass_kg[:2], Setting(), 0.226).tolist() == [1, airframe.NO_FRAME]
    assert rack.choose(prop_m[:1], mass_kg[:1], Setting(LAYOUTS["x8"]), None) == airframe.NO_FRAME
    assert rack.mass_kg[1] == 0.1
    assert np.isnan(rack.wheelbase_m[airframe.NO_FRAME])


def test_the_structure_is_the_frame_and_its_electronics():
    assert airframe.WIRING_SHARE == 0.02
    assert vehicles.structure_kg(0.45, 0.3, True, Setting()) == pytest.approx(0.37)
    assert vehicles.structure_kg(1.0, np.nan, False, Setting()) == pytest.approx(2.586)
    own = Setting(constants=Constants(frame_mass_kg=0.5))
    assert vehicles.structure_kg(0.45, 0.3, True, own) == pytest.approx(0.57)
    assert vehicles.structure_kg(0.45, 0.3, True, PAPER) == 0


def test_wanted_combinations_pass_every_filter(snapshot):
    needs = replace(NEEDS, cells=6, max_frame_m=0.6, manufacturers=frozenset({"t-motor"}))
    combos = vehicles.wanted(snapshot, needs)
    assert set(combos.cells) == {6}
    assert {snapshot.motors[motor].spec.manufacturer for motor in combos.motor} == {"t-motor"}
    assert 0.5 < vehicles.least_diameter_m(combos.rotor.diameter_m, needs.setting).max() <= 0.6


def test_equipping_gives_frames_that_fit_and_single_escs_to_a_heavy_vehicle(snapshot):
    combos, rack = vehicles.wanted(snapshot, NEEDS), snapshot.frame_rack
    light, heavy = (vehicles.equip(snapshot, combos, np.full(len(combos), kg), NEEDS) for kg in (0.5, 5.0))
    framed = light.frame != airframe.NO_FRAME
    assert framed.any()
    assert (light.diameter_m[framed] == rack.wheelbase_m[light.frame[framed]]).all()
    assert (light.structure_kg[framed] > rack.mass_kg[light.frame[framed]]).all()
    assert (light.propulsion_kg > 4 * combos.mass_kg).all()
    channels = snapshot.esc_columns["channels"]
    assert (4 in channels[light.esc], set(channels[heavy.esc[heavy.esc >= 0]])) == (True, {1})


def test_equipping_by_the_paper_gives_what_its_search_uses(snapshot):
    needs = replace(NEEDS, setting=PAPER)
    sized = size(snapshot, needs)
    hardware = vehicles.equip(snapshot, sized.combos, sized.mass_kg, needs)
    assert len(sized)
    for name, column in vars(hardware).items():
        assert column == pytest.approx(getattr(sized.hardware, name))


def test_only_an_overloaded_vehicle_has_outgrown_its_frame(snapshot, found):
    framed = take(found.vehicles, found.vehicles.hardware.frame != airframe.NO_FRAME)
    assert len(framed)
    assert not vehicles.outgrown(snapshot, framed).any()
    assert vehicles.outgrown(snapshot, replace(framed, mass_kg=framed.mass_kg + 100)).all()


def test_promising_combinations_hold_each_design_once_at_about_its_mass(snapshot, found):
    def keys(combos):
        return list(zip(combos.motor, combos.propeller, combos.cells, combos.test, strict=True))

    wanted = vehicles.wanted(snapshot, NEEDS)
    combos, mass_kg = rough.promising(snapshot, wanted, NEEDS, rough.MOST_TRIED)
    expected_kg = dict(zip(keys(combos), mass_kg, strict=True))
    assert len(expected_kg) == len(combos) < len(wanted)
    shares = [expected_kg[key] for key in keys(found.vehicles.combos)] / found.vehicles.mass_kg
    assert 0.7 < np.median(shares) <= 1


def test_no_design_does_better_than_its_combination_at_best(found):
    most_kg, current_a = rough.at_best(found.vehicles.combos, NEEDS)
    best = found.ranking.rows[0]
    assert found.vehicles.mass_kg[best] < most_kg[best] < 3 * found.vehicles.mass_kg[best]
    assert (found.vehicles.flight.full_current_a < current_a).all()
    assert rough.at_best(found.vehicles.combos, replace(NEEDS, max_mass_kg=1.0))[0].max() == 1


def test_forward_flight_from_loose_figures_is_near_the_builds_own(found):
    build = next(design.build for design in found.designs(20) if design.build.throttle == 1)
    rotor, packs, rest = build.drive.rotor, build.battery.packs, (build.other_current_a, build.setting)
    flight = forward.forward_flight(rotor, packs, build.mass_kg, build.diameter_m, *rest)
    assert isinstance(flight, forward.ForwardFlight)
    assert flight.tilt_limit_deg == pytest.approx(build.forward.tilt_limit_deg)
    assert flight.range_km == pytest.approx(build.range_km, rel=0.05)
    assert forward.forward_flight(rotor, packs, 10 * build.mass_kg, build.diameter_m, *rest) is None


def test_the_drag_formulas_give_what_they_gave():
    assert forward.frontal_area_m2(0.25) == pytest.approx(0.0050625)
    assert forward.speed_m_s(np.pi / 4, 1.0, 0.01, 1.225) == pytest.approx(23.45, abs=0.01)


def test_the_released_pieces_of_the_pages_still_work(db, rf):
    from designer.plots import trade_off

    from catalog.models import Esc
    from designer.loading import current_snapshot
    from designer.sizing.requirements import Requirements
    from designer.sizing.search import search
    from designer.units import METRIC
    from designer.views.browse import LISTINGS, Column, FilterForm, Listing
    from designer.views.results import Row

    assert (LISTINGS["motors"].by_cells, LISTINGS["propellers"].by_cells) == (True, False)
    listing = Listing("ESCs", Esc, Column("Current, A", "max_current_a"), (Column("Motors", "channels"),))
    assert [c.field for c in listing.all_columns] == ["max_current_a", "channels", "mass_g", "price_usd"]
    form = FilterForm(rf.get("/", {"least": "30", "cells": "4"}), listing)
    assert form.is_valid()
    assert (form.cleaned_data["least"], form.cleaned_data["cells"]) == (30, 4)

    found = search(current_snapshot(), Requirements(0.5, 17))
    assert Row(found.design(0), "/here/", ["Lightest"]).badges == ["Lightest"]
    assert sum(len(series.x) for series in trade_off(found, range(8), "", METRIC).series) == len(found)
