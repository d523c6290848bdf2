"""Requests and builds as a visitor would send them, for property tests."""

from hypothesis import strategies as st

# Each class's typical payload in kg and time in minutes.
TYPICAL = {
    "whoop": (0, 4),
    "micro": (0, 7),
    "cinewhoop": (0.04, 6),
    "freestyle": (0, 9),
    "long_range": (0.1, 25),
    "cinelifter": (1.5, 5),
    "utility": (0.8, 17),
    "heavy_lift": (4, 20),
}
# Usual builds: motor, propeller in inches, cells and take-off mass in kg.
USUAL_BUILDS = (
    ("1404 4600kv", 3, 4, 0.22),
    ("2207 2400kv", 5, 4, 0.6),
    ("2207 1750kv", 5, 6, 0.65),
    ("2807 1300kv", 7, 6, 1.1),
    ("2212 1400kv", 8, 3, 1.0),
    ("2212 920kv", 10, 3, 1.2),
    ("2216 880kv", 10, 4, 1.5),
    ("3508 580kv", 13, 4, 2.2),
    ("MN4014 KV330", 15, 6, 3.5),
)


def typical_request(kind):
    payload_kg, hover_min = TYPICAL[kind]
    return {"vehicle_class": kind, "payload_kg": payload_kg, "hover_min": hover_min}


@st.composite
def requests(draw, **optional):
    """Near a class's typical request, with or without naming the class."""
    kind = draw(st.sampled_from(list(TYPICAL)))
    payload_kg, hover_min = TYPICAL[kind]
    request = {
        "payload_kg": round(payload_kg * draw(st.floats(0.3, 1.3)), 3),
        "hover_min": round(hover_min * draw(st.floats(0.4, 1.1)), 1),
        **draw(st.sampled_from([{"vehicle_class": kind}, {}])),
    }
    options = {
        "altitude_m": st.sampled_from([1000, 2500]),
        "video": st.sampled_from(["none", "analog", "digital"]),
        "include_estimated": st.just("true"),
        "priority": st.sampled_from(["cheapest", "lightest", "smallest"]),
        **optional,
    }
    return request | draw(st.fixed_dictionaries({}, optional=options))


FLIGHTS = {
    "distance_km": st.sampled_from([0.5, 2, 5]),
    "trip": st.just("one_way"),
    "wind_m_s": st.sampled_from([3, 7]),
    "climb_m": st.sampled_from([30, 200]),
    "flying": st.sampled_from(["cruise", "freestyle"]),
    "temperature_c": st.sampled_from([-5, 35]),
}


@st.composite
def owners_builds(draw):
    """A usual build with its mass, propeller, pack or ESC gone wrong, or several of them."""
    motor, size_in, cells, mass_kg = draw(st.sampled_from(USUAL_BUILDS))
    size_in *= draw(st.sampled_from([1, 1, 0.8, 1.2]))
    cells += draw(st.sampled_from([0, 0, -1, 1, 2]))
    mass_kg *= draw(st.sampled_from([1, 1.5, 2.5]))
    capacity_mah = round(mass_kg * draw(st.sampled_from([4000, 8000])) / cells, -1)
    return {
        "takeoff_mass_kg": round(mass_kg, 2),
        "motor": motor,
        "propeller": f"{size_in:g}x{0.45 * size_in:.1f}",
        "pack": f"{cells}S {capacity_mah:.0f}mah {draw(st.sampled_from([75, 30, 10]))}C",
        "esc": f"{draw(st.sampled_from([45, 30, 12]))}A 2-{draw(st.sampled_from([6, 4]))}S",
    }
