"""Labels as owners type them, with the figures that are printed on those parts."""

from dataclasses import astuple

import pytest

from catalog.descriptions import read_esc, read_frame, read_layout, read_motor, read_pack, read_propeller


def figures(description):
    return astuple(description)[:-1]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("2207 1750kv", (1750, "2207", None, None)),
        ("ML2212S 920KV", (920, "2212", None, None)),
        ("A2212/13T 1000 KV", (1000, "2212", None, None)),
        ("MT2213-935KV", (935, "2213", None, None)),
        ("2212 kv 920", (920, "2212", None, None)),
        ("920 kv 2212", (920, "2212", None, None)),
        ("2306 KV 2450", (2450, "2306", None, None)),
        ("2450 KV 2306", (2450, "2306", None, None)),
        ("2212KV920", (920, "2212", None, None)),
        ("1750kv 6S 2207", (1750, "2207", None, None)),
        ("4x 2806,5 1300kv 12N14P 3-6S", (1300, "2806.5", None, None)),
        ("0802 19,000KV", (19000, "0802", None, None)),
        ("2204 1450kv 19 g 7.5A", (1450, "2204", 19, 7.5)),
        ("2216 880kv 1200g thrust, 30A ESC, 1000W", (880, "2216", None, None)),
        ("22x12mm 920 rpm/V", (920, "2212", None, None)),
        ("U11 - 120KV", (120, None, None, None)),
        ("٢٢١٢ ９２０kv", (920, "2212", None, None)),
        ("1100kv", (1100, None, None, None)),
        ("2207", (None, "2207", None, None)),
        ("X2826 880kv 171g", (880, "2826", 171, None)),
    ],
)
def test_a_motor_is_read_without_doubt(text, expected):
    motor = read_motor(text)
    assert (figures(motor), motor.doubts) == (expected, ())


@pytest.mark.parametrize(
    ("text", "kv", "stator", "doubt"),
    [
        ("2830 750Kv", 750, "2212", "outer size"),
        ("4225 610kV", 610, "3508", "outer size"),
        ("NTM 35-36 910kv 102g", 910, "2814", "outer size"),
        ("2207 1750", 1750, "2207", "no unit"),
        ("2212-920", 920, "2212", "no unit"),
        ("MN1005 KV90", 90, None, "cannot be the stator"),
        ("5010 360kv", 360, "5010", "far smaller"),
    ],
)
def test_a_motor_in_doubt_says_so(text, kv, stator, doubt):
    motor = read_motor(text)
    assert (motor.kv, motor.stator) == (kv, stator)
    assert doubt in motor.doubts[0]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1045", (10, 4.5, None)),
        ("8045", (8, 4.5, None)),
        ("5147", (5.1, 4.7, None)),
        ("9450", (9.4, 5, None)),
        ("1555", (15, 5.5, None)),
        ("1238", (12, 3.8, None)),
        ("3018", (3, 1.8, None)),
        ("1219 31mm", (1.2, 1.9, None)),
        ("7×4×3", (7, 4, 3)),
        ("7x4x3 blade", (7, 4, 3)),
        ('13" x 5.5"', (13, 5.5, None)),
        ("13″ × 5,5″", (13, 5.5, None)),
        ("10 x 4.7", (10, 4.7, None)),
        ("4x 10x4.5", (10, 4.5, None)),
        ("4x 5x4x3", (5, 4, 3)),
        ("4x 1045 CW/CCW, 6mm bore", (10, 4.5, None)),
        ("5 inch", (5, None, None)),
        ("5 inch 5043 tri-blade", (5, 4.3, 3)),
        ("5043-3", (5, 4.3, 3)),
        ("10 inch, 4.5 pitch, two blades", (10, 4.5, 2)),
        ("10in pitch 4.5", (10, 4.5, None)),
        ("31mm", (1.22, None, None)),
        ("T90MMX3", (3.54, None, 3)),
        ("254x127mm", (10, 5, None)),
    ],
)
def test_a_propeller_is_read_without_doubt(text, expected):
    propeller = read_propeller(text)
    assert (figures(propeller), propeller.doubts) == (expected, ())


@pytest.mark.parametrize(
    ("text", "expected", "doubt"),
    [
        ("51466", (5.1, 4.66, None), "pitch"),
        ("1635", (1.6, 3.5, None), "16x3.5"),
        ("2255", (22, 5.5, None), "2.2x5.5"),
        ("1210", (1.2, 1, None), "12x10"),
        ("10x45", (10, 4.5, None), "not possible"),
        ("1045 x4", (10, 4.5, None), "how many"),
        ("10x4.5 x4", (10, 4.5, None), "how many"),
        ("4 x 10 inch", (10, None, None), "4 propellers"),
        ("65", (2.56, None, None), "millimetres"),
    ],
)
def test_a_propeller_in_doubt_says_so(text, expected, doubt):
    propeller = read_propeller(text)
    assert figures(propeller) == expected
    assert doubt in propeller.doubts[0]


@pytest.mark.parametrize(
    ("text", "expected", "doubts"),
    [
        ("3s", (3, None, None, None, None, None), 0),
        ("4S 3300mah 30C", (4, 3300, None, 30, None, None), 0),
        ("14.8V", (4, None, None, None, None, None), 0),
        ("22.8V 1300", (6, 1300, None, None, "lihv", None), 0),
        ("25.2V", (6, None, None, None, None, None), 1),
        ("25.2V Li-ion", (7, None, None, None, "liion", None), 1),
        ("6S2P P42A", (6, None, 2, None, "liion", "P42A"), 0),
        ("6S2P Samsung 50S", (6, None, 2, None, "liion", "50S"), 0),
        ("6S2P 21700 4200mAh", (6, 8400, 2, None, "liion", None), 1),
        ("6S2P 12x 21700 8400mAh", (6, 8400, 2, None, "liion", None), 0),
        ("6S2P 10.5 Ah Li-Ion", (6, 10500, 2, None, "liion", None), 0),
        ("2x 5000", (None, 10000, 2, None, None, None), 1),
        ("2x5000", (None, 10000, 2, None, None, None), 1),
        ("2x 5000mAh 4S 10C", (4, 10000, 2, 10, None, None), 1),
        ("4S 5000mAh x2 in parallel", (4, 10000, 2, None, None, None), 0),
        ("2x6S 5000mAh in series", (12, 5000, None, None, None, None), 0),
        ("two 16,000mAh 12s", (12, 32000, 2, None, None, None), 1),
        ("2200 MaH", (None, 2200, None, None, None, None), 0),
        ("16.000 mAh 6 cell", (6, 16000, None, None, None, None), 0),
        ("3S 2200 25-50C LiPo XT60 190g", (3, 2200, None, 25, "lipo", None), 0),
        ("4S-1500-100C", (4, 1500, None, 100, None, None), 0),
        ("6S 111Wh", (6, 5000, None, None, None, None), 1),
    ],
)
def test_a_pack_is_read(text, expected, doubts):
    pack = read_pack(text)
    assert (figures(pack), len(pack.doubts)) == (expected, doubts)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("30A", (30, None, None, None)),
        ("20Amp", (20, None, None, None)),
        ("30 A 2-3S", (30, 2, 3, None)),
        ("a 30 A ESC made for 2S to 3S", (30, 2, 3, None)),
        ("30A 2/3/4S", (30, 2, 4, None)),
        ("45A 4in1", (45, None, None, 4)),
        ("BLHeli_32 4-in-1 55A (65A burst) 3~6S", (55, 3, 6, 4)),
        ("40A burst 60A 6S", (40, None, 6, None)),
        ("SimonK 30A 5V/2A BEC", (30, None, None, None)),
        ("F405 AIO 20A", (20, None, None, 4)),
    ],
)
def test_an_esc_is_read_without_doubt(text, expected):
    esc = read_esc(text)
    assert (figures(esc), esc.doubts) == (expected, ())


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("F550", (550, None, None, None)),
        ("450mm", (450, None, None, None)),
        ("5 inch", (None, 5, None, None)),
        ("650 size hexacopter, 480 g", (650, None, 480, 6)),
        ('5" 225mm, 5mm arms, 30.5x30.5', (225, 5, None, None)),
    ],
)
def test_a_frame_is_read(text, expected):
    assert figures(read_frame(text)) == expected


@pytest.mark.parametrize(
    ("layout", "texts"),
    [
        ("quad", ["quad", "Quadcopter", "quadrotor", "4", "four motors"]),
        ("tri", ["tri", "tricopter"]),
        ("hexa", ["hexa", "hexacopter", "hex", "6 motors", "six arms"]),
        ("octo", ["Octo", "octacopter", "flat X8", "8 rotors"]),
        ("y6", ["Y6", "coaxial hexa", "coaxial tricopter", "6 motors on 3 arms"]),
        ("x8", ["x8", "coaxial octo", "octoquad", "X8 octocopter", "8 motors, 4 arms"]),
    ],
)
def test_a_layout_is_read(layout, texts):
    assert [read_layout(text) for text in texts] == [layout] * len(texts)


@pytest.mark.parametrize(
    ("read", "text", "why"),
    [
        (read_motor, "big red one", "neither"),
        (read_motor, "2207 1750kv 2400kv", "more than one Kv"),
        (read_motor, "2207 1700/1900KV", "more than one Kv"),
        (read_motor, "2207 2306 1750kv", "more than one size"),
        (read_motor, "2207 17500kv", "No 2207 motor has"),
        (read_motor, "2207 1750kv 500g", "No 2207 motor weighs"),
        (read_motor, "8520 coreless", "Only brushless"),
        (read_motor, "0kv", "not possible"),
        (read_motor, "-900kv", "negative"),
        (read_propeller, "tri-blade", "no propeller size"),
        (read_propeller, "5 inch 7040", "more than one diameter"),
        (read_propeller, "7x4x3 two-blade", "more than one blade count"),
        (read_propeller, "10x0", "pitch of 0"),
        (read_propeller, "0x0", "not possible"),
        (read_pack, "4S 22.2V", "does not have 22.2 V"),
        (read_pack, "4S 6S", "more than one cell count"),
        (read_pack, "0S", "not possible"),
        (read_pack, "4.5S", "whole number"),
        (read_pack, "4S 5000Ah", "not possible"),
        (read_pack, "4S LiFePO4", "Only LiPo"),
        (read_pack, "6x 18650", "how the 6 cells are wired"),
        (read_esc, "BLHeli_32", "neither"),
        (read_esc, "0A", "not possible"),
        (read_frame, "250mm 10 inch", "do not fit"),
        (read_frame, "carbon", "no frame size"),
        (read_layout, "5 motors", "no layout"),
        (read_layout, "quad with 6 motors", "more than one layout"),
        (read_layout, "helicopter", "not a layout"),
    ],
)
def test_what_cannot_be_is_refused_with_an_example(read, text, why):
    with pytest.raises(ValueError, match=f"{why}.* Write it like "):
        read(text)


def test_a_summary_is_in_a_builders_words():
    assert read_motor("1750KV 2207").summary == "2207 stator, 1750 Kv"
    assert read_propeller("7x4x3").summary == "7 × 4 inch, 3 blades"
    assert read_pack("2x 5000mAh 4S 10C").summary == "4S, 2 in parallel, 10000 mAh in all, 10C"
    assert read_esc("45a 3-6s 4in1").summary == "45 A, 3S to 6S, 4-in-1"
    assert read_frame("450 quad").summary == "450 mm wheelbase, 4 arms"
