"""Known figures, written in many spellings and orders among other words, are read back."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from catalog.descriptions import read_esc, read_frame, read_layout, read_motor, read_pack, read_propeller

many = settings(max_examples=400)
one_of = st.sampled_from
BRANDS = ["", "EMAX ECO II", "iFlight XING2", "T-Motor", "Readytosky", "Gens Ace", "my old", "Racerstar V2"]
MOTORS = [
    *[("0802", 19500), ("1103", 11000), ("1404", 3800), ("2004", 1700), ("2207", 1750), ("2207.5", 2550)],
    *[("2306", 2450), ("2212", 920), ("2212", 1000), ("2216", 880), ("2806.5", 1300), ("2810", 1100)],
    *[("3110", 470), ("3508", 380), ("4014", 330), ("8017", 120), ("10218", 105)],
]
PROPELLERS = [(3, 1.8), (3.5, 2), (5, 4.3), (5.1, 4.7), (7, 4), (8, 4.5), (9.4, 5), (10, 4.5), (15, 5.5)]


@st.composite
def label(draw, *figures):
    """The figures, each in one of its spellings, in any order, with a brand and in any letter case."""
    words = draw(st.permutations([draw(one_of(spellings)) for spellings in figures]))
    text = draw(one_of([" ", ", ", " - ", " / ", "  "])).join(words)
    text = f"{draw(one_of(BRANDS))} {text} {draw(one_of(['', 'black', '(new)', 'for FPV drone']))}"
    return draw(one_of([str, str.upper, str.lower]))(text)


@many
@given(st.data(), one_of(MOTORS))
def test_a_motor_is_read_back(data, motor):
    stator, kv = motor
    sizes = [stator, f"MT{stator}", f"RS{stator}S", stator.replace(".", ",")]
    kvs = [f"{kv}kv", f"{kv} Kv", f"KV{kv}", f"kv {kv}", f"{kv:,}KV", f"{kv} rpm/V"]
    read = read_motor(data.draw(label(sizes, kvs, ["brushless", "3-6S", "CW"])))
    assert (read.stator, read.kv, read.doubts) == (stator, kv, ())


@many
@given(st.data(), one_of(PROPELLERS), one_of([(2, "two"), (3, "tri"), (4, "four")]))
def test_a_propeller_is_read_back(data, size, blades):
    (d, p), (count, word) = size, blades
    code = f"{d if d >= 10 else 10 * d:.0f}{10 * p:.0f}"
    sizes = [f"{d}x{p}", f"{d} × {p}", f'{d}" x {p}"', f"{d}*{p} inch", f"{d}x{p}".replace(".", ","), code]
    counts = [f"{count} blades", f"{count}-blade", f"{word}-blade", f"{word} bladed"]
    read = read_propeller(data.draw(label(sizes, counts)))
    assert (read.diameter_in, read.pitch_in, read.blades, read.doubts) == (d, p, count, ())


@many
@given(
    st.data(),
    st.integers(1, 14),
    one_of([450, 1300, 2200, 5000, 16000]),
    one_of([10, 30, 120]),
    one_of([1, 2]),
)
def test_a_pack_is_read_back(data, cells, mah, c, packs):
    series = [
        f"{cells}S",
        f"{cells} s",
        f"{cells} cell",
        f"{3.7 * cells:.1f}V",
        f"{cells}S {3.7 * cells:.1f} V",
    ]
    capacities = [f"{mah}mAh", f"{mah:,} MaH", f"{mah / 1000:g} Ah", f"{mah}"]
    counts = ["2x", "two", "2 packs", "pair of"] if packs == 2 else ["battery"]
    read = read_pack(data.draw(label(series, capacities, [f"{c}C", f"{c} c"], counts)))
    assert (read.cells, read.capacity_mah, read.c_rating) == (cells, packs * mah, c)


@many
@given(st.data(), one_of([12, 20, 35, 60, 120]), one_of([(2, 3), (3, 6), (6, 14)]))
def test_an_esc_is_read_back(data, amps, cells):
    low, high = cells
    currents = [f"{amps}A", f"{amps} A", f"{amps}Amp", f"{amps} amps"]
    ranges = [f"{low}-{high}S", f"{low}S-{high}S", f"{low}S to {high}S", f"{low}–{high} s"]
    read = read_esc(data.draw(label(currents, ranges, ["BLHeli_S", "BLHeli_32", "opto", "5V 3A BEC"])))
    assert (read.current_a, read.min_cells, read.max_cells, read.doubts) == (amps, low, high, ())


@many
@given(st.data(), one_of([(225, 5), (450, 10), (650, 15)]))
def test_a_frame_is_read_back(data, size):
    mm, inches = size
    wheelbases = [f"{mm}mm", f"{mm} mm", f"{mm} size", f"{mm}", f"{mm / 10:g} cm"]
    read = read_frame(data.draw(label(wheelbases, [f"{inches} inch", f'{inches}"', f"{inches}in"])))
    assert (read.wheelbase_mm, read.max_prop_in) == size


PIECES = [
    *'0123456789.,x-/" sSaApPvVcC',
    "00",
    "kv",
    "mah",
    "mm",
    "in",
    "2207",
    "blade",
    "pitch",
    "٣",
    "²",
    "\0",
]


@pytest.mark.parametrize("read", [read_motor, read_propeller, read_pack, read_esc, read_frame, read_layout])
@many
@given(text=st.text(max_size=300) | st.lists(one_of(PIECES), max_size=12).map("".join))
def test_any_text_gives_figures_or_a_message(read, text):
    try:
        outcome = read(text)
    except ValueError as error:
        outcome = error
    if isinstance(outcome, ValueError):
        assert "Write it like" in str(outcome)
    else:
        assert getattr(outcome, "summary", outcome)
