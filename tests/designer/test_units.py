import pytest

from designer import units


@pytest.mark.parametrize(
    ("text", "kg"),
    [
        ("0,5", 0.5),
        (".5", 0.5),
        ("500 g", 0.5),
        ("500G", 0.5),
        ("1.1 lb", 0.49895),
        ("16oz", 0.45359),
        ("0,500", 0.5),
    ],
)
def test_a_mass_is_read_as_people_type_it(text, kg):
    assert units.parse(text, units.MASS, "kg", "kg") == pytest.approx(kg, abs=1e-5)


@pytest.mark.parametrize(
    ("text", "words"),
    [("1,500", "1500 or 1.500"), ("1 500", "a number"), ("5 ft", "not a unit"), ("nan", "a number")],
)
def test_a_mass_in_doubt_is_not_guessed(text, words):
    with pytest.raises(ValueError, match=words):
        units.parse(text, units.MASS, "kg", "kg")


def test_fahrenheit_has_an_offset():
    assert units.parse("50", units.TEMPERATURE, "°C", "°F") == pytest.approx(10)


@pytest.mark.parametrize(
    ("value", "text"), [(0, "0"), (0.01234, "0.0123"), (99.96, "100"), (12345.6, "12346")]
)
def test_a_figure_has_no_exponent(value, text):
    assert units.figure(value) == text
