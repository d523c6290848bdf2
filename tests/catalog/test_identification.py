import re

import pytest
from django.core.management import CommandError
from hypothesis import given
from hypothesis import strategies as st

from catalog.identification import KINDS, identify
from catalog.models import Motor

pytestmark = pytest.mark.django_db


@pytest.mark.parametrize(
    ("kind", "text", "name"),
    [
        ("motor", "MN4014 KV330", "T-Motor MN4014 KV330"),
        ("motor", "4x Tiger mn 4014 330kv motors", "T-Motor MN4014 KV330"),
        ("motor", "T-Motor MN4014 330", "T-Motor MN4014 KV330"),
        ("motor", "MN6007 160kv", "T-Motor MN6007 KV160"),
        ("motor", "MN6007 II 160kv", "T-Motor MN6007 II KV160"),
        ("motor", "MT2213-935KV", "EMAX MT2213 KV935"),
        ("motor", "KDE2315XF-885", "KDE Direct KDE2315XF-885 KV885"),
        ("motor", "emax eco ii 2207 1900kv", "EMAX ECO II 2207 KV1900"),
        ("propeller", "P15x5", "T-Motor P15x5"),
        ("propeller", "T-Motor P15*5", "T-Motor P15x5"),
        ("propeller", "Gemfan 51466", "Gemfan Hurricane 51466-3"),
        ("pack", "Tattu FunFly 1300mAh 4S", "Tattu FunFly 4S 1300mAh 100C"),
        ("pack", "P42A", "Molicel INR-21700-P42A"),
        ("esc", "T-Motor AIR 40A", "T-Motor AIR 40A"),
        ("frame", "Tarot 680 pro", "Tarot 680 Pro (TL68P00)"),
        ("frame", "F550", "DJI Flame Wheel F550"),
    ],
)
def test_a_text_that_names_a_product_is_that_part(kind, text, name):
    found = identify(kind, text)
    assert (str(found.part), found.description, found.near) == (name, None, ())


def test_a_part_taken_from_less_than_its_name_says_so():
    found = identify("motor", "U11 - 120KV")
    assert str(found.part) == "T-Motor U11 II KV120"
    assert "U11 II" in found.doubts[0]
    assert identify("motor", "U11 II 120KV").doubts == ()


@pytest.mark.parametrize(
    ("kind", "text"),
    [
        *[("motor", text) for text in ("1100kv", "2207 1750kv", "T-Motor 2207 1750kv", "MN4014 KV500")],
        *[("motor", text) for text in ("A2212 1000 KV", "0702 racing motor 30000kv", "EMAX RS 2207 1700kv")],
        *[("motor", text) for text in ("SunnySky MN4014 330kv", "MN4014 V2 330kv", "F60 Pro IV 1750kv")],
        *[("propeller", text) for text in ("10x4.5", "15x5", "1045", "7x4x3", "28x9.2", "5 inch", "9x3")],
        *[("pack", text) for text in ("4S 3300mah 30C", "3s", "6S2P 21700", "Tattu R-Line 4S 1300mAh 75C")],
        *[("esc", text) for text in ("30A", "20Amp", "45A 4in1", "F405 AIO 40A", "rated at 30A")],
        *[("frame", text) for text in ("450", "5 inch", "650 size", "X8 1050mm")],
    ],
)
def test_figures_are_a_generic_part_with_similar_ones_on_offer(kind, text):
    found = identify(kind, text)
    assert found.part is None
    assert found.description == KINDS[kind][0](text)
    assert 1 <= len(found.near) <= 5


def test_the_nearest_part_has_the_same_figures():
    motor, propeller = identify("motor", "2212 920kv").near[0], identify("propeller", "15x5").near[0]
    assert (motor.stator, motor.kv, propeller.diameter_in, propeller.pitch_in) == ("2212", 920, 15, 5)
    assert identify("propeller", "10x4.5").near[0].blades != 3


def test_a_cell_comes_with_its_wiring_and_a_pack_with_its_count():
    found = identify("pack", "6S2P P42A")
    assert (found.part.model, found.description.cells, found.description.parallel) == ("INR-21700-P42A", 6, 2)
    assert identify("pack", "6S P42A 12600mAh").description.parallel == 3
    found = identify("pack", "2x Tattu FunFly 4S 1300mAh 100C")
    assert (found.part.capacity_mah, found.description.capacity_mah) == (1300, 2600)


@pytest.mark.parametrize(
    ("text", "variants"),
    [("MN4014", "MN4014 KV330.*MN4014 KV400"), ("U8 100kv", "U8 II KV100.*U8 Lite KV100")],
)
def test_a_product_with_several_variants_lists_them(text, variants):
    with pytest.raises(ValueError, match=variants):
        identify("motor", text)


@pytest.mark.parametrize("kind", KINDS)
def test_every_part_is_found_by_its_name_and_in_one_query_by_its_slug(kind, django_assert_num_queries):
    for model in KINDS[kind][1]:
        for part in model.objects.select_related("manufacturer"):
            assert identify(kind, str(part)).part == part
            with django_assert_num_queries(1):
                found = identify(kind, part.slug).part
                assert (found, str(found), found.source.pk) == (part, str(part), part.source_id)


def test_a_retired_part_opens_by_its_slug_but_is_not_offered():
    Motor.objects.filter(slug="t-motor-mn4014-kv330").update(retired=True)
    assert identify("motor", "t-motor-mn4014-kv330").part.retired
    assert not any(part.retired for part in identify("motor", "4014 330kv").near)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("text", ["", "%", "'; --", "nosuchpart", "\0", "x" * 5000])
def test_nonsense_gets_a_message(kind, text):
    with pytest.raises(ValueError, match=r"Write it like|too long"):
        identify(kind, text)


PIECES = [
    "T-Motor",
    "MN4014",
    "P15x5",
    "P42A",
    "Tattu",
    "F550",
    "2207",
    "330",
    "kv",
    "6S",
    "2P",
    "0",
    "x",
    "mAh",
    "A",
]


@given(
    st.sampled_from(list(KINDS)),
    st.lists(st.sampled_from([*PIECES, " ", " ", "-", "."]), max_size=8).map("".join),
)
def test_any_mix_of_names_and_figures_gives_a_part_figures_or_a_message(kind, text):
    try:
        found = identify(kind, text)
    except ValueError as error:
        found = error
    if isinstance(found, ValueError):
        assert re.search("Write it like|could be", str(found))
    else:
        assert found.part or found.description.summary


def test_estimate_takes_an_owners_words(run):
    printed = run("estimate", "--motor", "2830 1000kv", "--propeller", "1045", "--voltage-v", "14.8")
    assert "2212 stator, 1000 Kv with 10 × 4.5 inch at 14.8 V (estimated)" in printed
    assert "outer size of the can" in printed
    assert "over the motor's estimated limit" in printed


def test_estimate_needs_a_kv(run):
    with pytest.raises(CommandError, match="Add the Kv"):
        run("estimate", "--motor", "2212", "--propeller", "1045", "--voltage-v", "11.1")
