import pytest

from catalog.propulsion.escs import NO_ESC, EscTable
from catalog.propulsion.records import EscSpec

ESCS = [
    EscSpec("light", 30, 6, 10, "other"),
    EscSpec("own", 30, 6, 20, "acme"),
    EscSpec("strong", 80, 12, 90, "other", min_cells=6),
    EscSpec("board", 30, 6, 8, "other", channels=4),
    EscSpec("aeroplane", 60, 6, 1, "other", for_aeroplanes=True),
]


@pytest.mark.parametrize(
    ("cells", "rating_a", "diameter_in", "options", "expected"),
    [
        (4, 20, 15, {}, "light"),
        (4, 20, 15, {"maker": "acme"}, "own"),
        (6, 20, 15, {"maker": "acme", "listed": ["strong"]}, "strong"),
        (4, 20, 15, {"forbidden": ["light"]}, "own"),
        (4, 20, 5, {}, "board"),
        (4, 20, 5, {"boards": False}, "light"),
        (6, 50, 15, {}, "strong"),
        (4, 50, 15, {}, None),
        (4, 50, 15, {"listed": ["aeroplane"]}, "aeroplane"),
        (14, 20, 15, {"listed": ["strong"]}, None),
        (2, 20, 15, {}, None),
    ],
)
def test_the_choice_keeps_to_ratings_then_listing_maker_and_mass(
    cells, rating_a, diameter_in, options, expected
):
    index = EscTable(ESCS).choose(cells, rating_a, diameter_in, **options).item()
    assert (None if index == NO_ESC else ESCS[index].slug) == expected


def test_no_escs_give_no_choice():
    assert EscTable([]).choose(4, 20, 10) == NO_ESC
