import pytest

from catalog.importing.parts import identify, split_name
from catalog.importing.points import likely_cells
from catalog.models import BenchTest, Manufacturer, Motor

MAKER = Manufacturer(name="T-Motor")
MOTORS = [
    Motor(pk=pk, slug=f"m{pk}", manufacturer=MAKER, model=model, kv=kv)
    for pk, (model, kv) in enumerate([("U8 Lite", 100), ("MN4014", 330), ("MN4014", 400)], start=1)
]


@pytest.mark.parametrize(
    ("name", "kv", "sure", "similar"),
    [
        ("T-MOTOR mn4014 330KV", 330, "m2", []),
        ("MN4014", 400, "m3", []),
        ("m3", None, "m3", []),
        ("MN4014", None, None, ["m2", "m3"]),
        ("MN4014 KV500", 500, None, []),
        ("T-Motor Navigator KV400", 400, None, ["m3"]),
        ("U8 KV100", 100, None, ["m1"]),
        ("U8 Lite L KV100", 100, None, ["m1"]),
    ],
)
def test_only_a_whole_name_with_the_same_figures_is_sure(name, kv, sure, similar):
    match = identify(MOTORS, name, {"kv": kv})
    assert (match.sure and match.sure.slug, [part.slug for part in match.similar]) == (sure, similar)


@pytest.mark.parametrize(
    ("name", "parts"),
    [
        ("T MOTOR U8 Pro 170KV", ("T-Motor", "U8 Pro")),
        ("Acme 2207 KV1750", ("", "Acme 2207")),
        ("", ("", "")),
    ],
)
def test_a_new_parts_name_loses_its_maker_and_kv(name, parts):
    assert split_name(name, [MAKER]) == parts


def test_the_cell_count_of_every_starter_test_follows_from_its_voltage(db):
    stated = set(BenchTest.objects.values_list("voltage_v", "cells"))
    assert {(voltage_v, likely_cells(voltage_v)) for voltage_v, _ in stated} == stated
