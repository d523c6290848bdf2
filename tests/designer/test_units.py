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


@pytest.mark.parametrize(
    ("text", "spellings", "unit", "value"),
    [
        ("755 gms", units.MASS, "kg", 0.755),
        ("1,300 grams", units.MASS, "kg", 1.3),
        ("65lbs", units.MASS, "kg", 29.4835),
        ("1,2 kg", units.MASS, "kg", 1.2),
        ("2 lb 3 oz", units.MASS, "kg", 0.99223),
        ("1hr 20 minutes", units.TIME, "min", 80),
        ("1h20", units.TIME, "min", 80),
        ("4m30s", units.TIME, "min", 4.5),
        ("80%", units.SHARE, "", 0.8),
        ("2200 MaH", units.CAPACITY, "mAh", 2200),
        ("16,000mAh", units.CAPACITY, "mAh", 16000),
        ("20Amp", units.CURRENT, "A", 20),
        ("36 km/h", units.SPEED, "m/s", 10),
        ("10 mph", units.SPEED, "m/s", 4.4704),
        ("10 knots", units.SPEED, "m/s", 5.1444),
        ("3 miles", units.DISTANCE, "km", 4.828),
        ("$1,400", units.MONEY, "USD", 1400),
        ("400 usd", units.MONEY, "$", 400),
        ("200 cm2", units.AREA, "m²", 0.02),
    ],
)
def test_a_quantity_is_read_in_an_owners_words(text, spellings, unit, value):
    assert units.parse(text, spellings, unit, unit) == pytest.approx(value, rel=1e-4)


@pytest.mark.parametrize("text", ["1h75", "20 min 1 h", "1 h 2 kg", "$5", "1,500 h"])
def test_amounts_that_do_not_add_up_to_a_time_are_refused(text):
    with pytest.raises(ValueError, match=r"Enter a number|Enter only the amount|Does 1,500 mean"):
        units.parse(text, units.TIME, "min", "min")
