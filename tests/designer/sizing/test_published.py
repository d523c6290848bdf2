from dataclasses import fields, replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks import baseline
from catalog.propulsion.columns import stack
from catalog.propulsion.records import EscSpec, MotorSpec, PropellerSpec
from catalog.propulsion.rotor import Rotor
from designer.sizing.parts import EscPart, MotorPart, PropellerPart
from designer.sizing.requirements import LAYOUTS, PRIORITIES, PUBLISHED, Requirements, Setting
from designer.sizing.search import search
from designer.sizing.snapshot import Combos, Pool, Snapshot

# The paper's MN3508 with its rounded figures. Its 134.5 g include the 26 g ESC.
FIGURES = {"kv": 380, "diameter_m": 0.381, "voltage_v": 22.2, "air_density": 1.2, "thrust_n": 18.4}
FIGURES |= {"current_a": 13.3, "rpm": 5900, "kt2": 0.0262, "kt1": 0.2559, "kt0": -0.2349}
ROTOR = Rotor(**{field.name: float(FIGURES.get(field.name, 0)) for field in fields(Rotor)})
POOL = Pool(stack([Combos(ROTOR, 0, 0, 0, 0, -1, 6, 0, False, 14.0, 0.1085)]))
MN3508 = Snapshot(
    POOL,
    POOL,
    [MotorPart(name="MN3508", spec=MotorSpec("mn3508", 380))],
    [PropellerPart(name="15x5", spec=PropellerSpec("15x5", 15))],
    [EscPart(name="AIR 40A", spec=EscSpec("air", 40, 6, 26))],
)


def needs(payload_kg=1.0, hover_min=49.182, ratio=0.5, density=1.2, layout="quad", **options):
    setting = Setting(LAYOUTS[layout], density, published=True, constants=PUBLISHED)
    return Requirements(payload_kg, hover_min, ratio, setting, **options)


def build(**request):
    found = search(MN3508, needs(**request))
    return found.design(0).build if len(found) else None


@pytest.mark.parametrize(
    ("density", "expected"),
    [
        (1.2, (5900.0, 18.400, 3.7551, 1.5036, 4.3369, 49.182, 16255, 80.55, 0.5927)),
        (1.0, (6144.1, 16.629, 3.3936, 1.2108, 3.9781, 43.068, 13090, 72.87, 0.5927)),
        (1.3, (5790.1, 19.198, 3.9179, 1.6355, 4.4966, 51.646, 17681, 84.01, 0.5927)),
    ],
)
def test_the_worked_sizing(density, expected):
    b = build(density=density, tolerance=0.2)
    figures = (
        ROTOR.full_throttle(density, 22.2).rpm,
        b.flight.full_thrust_n,
        b.mass_kg,
        b.masses.battery,
        (b.flight.hover_pack_current_a - 0.5) / 4,
        b.hover_min,
        b.battery.capacity_mah,
        b.needed_pack_current_a,
        b.diameter_m,
    )
    assert figures == pytest.approx(expected, rel=1e-4)
    assert b.climb_m_s2 == pytest.approx(9.8)


@pytest.mark.parametrize(
    ("match", "wrong"), [("hover", "hover_min"), ("payload", "payload_kg"), ("thrust_ratio", "ratio")]
)
def test_each_match_finds_the_worked_vehicle_within_the_tolerance_only(match, wrong):
    right = {"hover_min": 49.182, "payload_kg": 1.0, "ratio": 0.5}
    near = build(match=match, **{wrong: right[wrong] * 1.05})
    assert (near.hover_min, near.masses.payload, near.flight.thrust_ratio) == pytest.approx(
        tuple(right.values()), rel=1e-4
    )
    assert build(match=match, tolerance=0.04, **{wrong: right[wrong] * 1.05}) is None


@pytest.mark.parametrize("match", ["hover", "payload", "thrust_ratio"])
def test_a_payload_of_zero_is_an_ordinary_request(match):
    # The worked vehicle with its kilogram of payload as battery: 49.182 min × 2.5036 / 1.5036.
    assert build(match=match, payload_kg=0, hover_min=81.8).mass_kg == pytest.approx(3.755, rel=0.01)


def test_a_coaxial_rotor_gives_four_fifths_of_the_thrust_for_the_same_current():
    b = build(layout="x8", tolerance=1)
    assert (b.mass_kg, b.diameter_m) == pytest.approx((2 * 0.8 * 3.7551, 0.5927), rel=1e-4)
    assert b.flight.hover_pack_current_a == pytest.approx(8 * 4.3369 + 0.5, rel=1e-4)


def test_no_room_for_a_battery_is_no_design():
    assert build(payload_kg=2.6, tolerance=1) is None


def test_dense_air_that_overloads_the_motor_is_no_design():
    assert build(density=1.4, tolerance=1) is None


@pytest.mark.parametrize(
    ("priority", "weights"), [("balanced", (1,) * 7), ("consumer", (1, 1, 0.5, 0.3, 1, 1, 0.3))]
)
def test_the_score_is_the_papers_sum(snapshot, priority, weights):
    found = search(
        replace(MN3508, typical_vehicles=snapshot.typical_vehicles),
        needs(0.5, 20, 0.2, tolerance=1, priority=PRIORITIES[priority]),
    )
    design = found.design(0)
    typical = (0.45, 1.5, 1, 11.5, 12, 5000, 0.65)
    terms = zip(weights, design.figures[:7], typical, strict=True)
    assert design.score == pytest.approx(sum(k * x / usual for k, x, usual in terms))


@given(
    st.floats(0, 10),
    st.floats(8, 60),
    st.floats(0.2, 0.7),
    st.floats(0.7, 1.4),
    st.sampled_from(list(LAYOUTS)),
)
def test_the_search_agrees_with_the_plain_loop(snapshot, payload_kg, hover_min, ratio, density, layout):
    snapshot = replace(snapshot, typical_vehicles=())
    found = search(snapshot, needs(payload_kg, hover_min, ratio, density, layout, tolerance=0.3))
    request = baseline.Request(
        payload_kg, hover_min, ratio, density, LAYOUTS[layout].arms, LAYOUTS[layout].rotors, tolerance=0.3
    )
    expected = baseline.search(baseline.plain_rows(snapshot, snapshot.published.tested), request)
    assert len(found) == len(expected)
    for design, (score, vehicle) in zip(found.designs(8), expected[:8], strict=True):
        b = design.build
        assert b.drive.motor.slug == vehicle.motor
        assert (design.score, b.hover_min, b.needed_pack_current_a, *design.figures[:7]) == pytest.approx(
            (score, vehicle.hover_min, vehicle.pack_current_a, *vehicle.figures)
        )
