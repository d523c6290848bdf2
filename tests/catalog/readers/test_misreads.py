"""Files that would give plausible wrong figures or names if they were taken at face value."""

import pytest

HEADER = "Throttle (%),Voltage (V),Current (A),Thrust (g)"
ROWS = ["50,11.1,2.1,230", "75,11.1,5.2,450", "100,11.1,9.4,680"]
TABLE = "\n".join([HEADER, *ROWS, ""])


def with_column(header, cells):
    return "\n".join(f"{line},{cell}" for line, cell in zip([HEADER, *ROWS], [header, *cells], strict=True))


def timed(rows, step=0.5, clock="Time (s)"):
    """A log of (throttle, amps, grams)."""
    lines = (f"{i * step:g},{pct},11.1,{amps},{g}" for i, (pct, amps, g) in enumerate(rows))
    return "\n".join([f"{clock},{HEADER}", *lines])


LOW, MID, TOP = (50, 2.1, 230), (75, 5.2, 450), (100, 9.4, 680)
UP, DOWN = [(60, 6.5, 280), (68, 7.0, 350)], [(85, 3.0, 640), (65, 1.5, 480)]


@pytest.mark.parametrize(
    "text",
    [
        timed([LOW] * 4 + UP + [MID] * 4 + [TOP] * 4),
        timed([LOW] * 4 + [(68, 7.0, 300), (68, 7.0, 350)] + [MID] * 4 + [TOP] * 4),
        timed([LOW] * 4 + [MID] * 4 + [(100, 14, 480), (100, 12, 560), (100, 11, 630), TOP]),
        timed([LOW] * 3 + [(50, 6.5, 330)] + [MID] * 4 + [TOP] * 4),
        timed([LOW] * 3 + UP + [MID] * 3 + [TOP] * 3),
        timed([LOW] * 5 + [MID] * 5 + [TOP] * 5 + DOWN + [(0, 0, 0)]),
        timed([(20, 3.0, 20), (35, 3.5, 90)] + [LOW] * 4 + [MID] * 4 + [TOP] * 4),
        timed([LOW] * 4 + UP + [MID] * 4 + [TOP] * 4, step=500, clock="Time"),
        timed([LOW] * 4 + UP + [MID] * 4 + [TOP] * 4, step=500, clock="millis"),
        timed([LOW] * 4 + UP + [MID] * 4 + [TOP] * 4, clock="Sample"),
        timed([LOW, LOW, (75, 7.5, 330), MID, (100, 12, 560), TOP]),
        timed([LOW] * 60 + [(51 + i, 7, 235 + 7 * i) for i in range(24)] + [MID] * 60 + [TOP] * 60, 0.02),
        timed([LOW] * 30 + [UP[0]] * 4 + [UP[1]] * 4 + [MID] * 30 + [TOP] * 30, 0.1),
    ],
)
def test_samples_in_passing_are_left_out_and_named(text, read, codes):
    reading = read(text)
    assert {(p.throttle_pct, p.current_a) for p in reading.tests[0].points} == {LOW[:2], MID[:2], TOP[:2]}
    assert "not_steady" in codes(reading)


def test_samples_in_passing_are_found_with_no_throttle(read, grams):
    reading = read(timed([LOW] * 4 + UP + [MID] * 4 + [TOP] * 4), "2=ignore")
    assert set(grams(reading)[0]) == {230, 450, 680}


def test_one_hold_reached_quickly_is_no_test(refusal):
    assert "steady" in refusal(timed([(20, 3.0, 20), *UP] + [TOP] * 6 + DOWN))


def test_slow_ramp_to_a_hold_is_kept(read):
    ramp = [(pct, round(9.4e-6 * pct**3, 2), round(0.068 * pct**2)) for pct in range(30, 100, 5)]
    assert len(read(timed(ramp + [TOP] * 5, step=1)).tests[0].points) == len(ramp) + 1


def test_fast_ramp_is_warned_of(read, codes):
    assert "fast_ramp" in codes(read(timed([LOW, MID, TOP], step=0.2)))
    assert codes(read(timed([LOW, MID, TOP], step=3))) == set()


@pytest.mark.parametrize("word", ["Average", "Avg.", "Mean", "Measured"])
def test_a_word_before_each_header_changes_nothing(word, clean, read, assert_clean):
    header = f"Motor,Prop,Throttle,{word} Voltage,{word} Current,{word} Thrust,{word} RPM"
    assert_clean(read(header + clean[clean.index("\n") :]))


@pytest.mark.parametrize(
    "header",
    [
        "Average",
        "Resolution",
        "Count",
        "Max RPM",
        "eRPM",
        "Motor Step",
        "Motor °C",
        "Prop load",
        "Battery (%)",
        "Motor",
        "Amps raw",
    ],
)
def test_a_column_of_figures_that_is_not_used_gets_a_warning(header, read, grams):
    reading = read(with_column(header, [31, 38, 47]), "3=current")
    (test,) = reading.tests
    assert (grams(reading), test.motor, test.propeller, test.points[0].rpm) == (
        [[230, 450, 680]],
        None,
        None,
        None,
    )
    assert any(f"“{header}”" in warning.message for warning in reading.warnings)
    assert reading.unused_columns == (header,)


def test_a_column_known_to_be_of_no_use_is_listed_with_no_warning(read):
    reading = read(with_column("Efficiency (g/W)", [9.9, 7.8, 6.5]))
    assert (reading.unused_columns, reading.warnings) == (("Efficiency (g/W)",), ())


@pytest.mark.parametrize(
    ("header", "cells", "motor"),
    [
        ("Motor", ["31°C", "31°C", "47°C"], None),
        ("Motor", [31, 31, 34], None),
        ("Motor step", [1, 1, 2], None),
        ("Motor #", [1, 1, 1], None),
        ("Motor state", ["ramp", "hold", "hold"], None),
        ("Motor", [2212] * 3, "2212"),
        ("Motor model", [2212, "", ""], "2212"),
        ("Motor under test", [2212] * 3, "2212"),
    ],
)
def test_a_number_names_a_motor_only_if_it_stays(header, cells, motor, read):
    assert [test.motor for test in read(with_column(header, cells)).tests] == [motor]


@pytest.mark.parametrize(
    "remark",
    [
        "(A 14x4.8 gave 2210 g)",
        "Also tried a 14x4.8",
        "14x4.8: 2210 g at full throttle",
        "* the 14x4.8 was too heavy",
        "Note: prop: 14x4.8 overheats it",
        "Mit 14x4.8 war es lauter",
        "14x4.8 vibrates badly",
        "Recommended propeller 14x4.8",
    ],
)
@pytest.mark.parametrize("title", ["## Second test", "Other 5010 KV300, Aero C18", "Motor: Other 5010", ""])
def test_a_size_in_a_remark_names_no_propeller(remark, title, read):
    reading = read(f"## Test 2212 KV920, 9x4.5\n{TABLE}{remark}\n\n{title}\n{TABLE}")
    assert [test.propeller for test in reading.tests] == ["9x4.5", None]


@pytest.mark.parametrize(
    "title", ["10x4.5", "APC 10x4.5 carbon propeller", "Test 2212 KV920 with a 10x4.5 prop", "Hélice: 10x4.5"]
)
def test_a_title_under_a_table_names_the_next(title, read):
    assert [test.diameter_in for test in read(f"9x4.5\n{TABLE}\n{title}\n{TABLE}").tests] == [9, 10]


def test_a_voltage_in_a_remark_is_not_the_next_tests(questions):
    table = "Amps,Thrust (g)\n2.1,230\n9.4,680\n"
    assert questions(f"11.1 V\n{table}(It gave more on 14.8 V)\n{table}")[0].key == "voltage_v"


def throttled(header, commands):
    rows = (f"{command},{row.partition(',')[2]}" for command, row in zip(commands, ROWS, strict=True))
    return "\n".join([HEADER.replace("Throttle (%)", header), *rows])


@pytest.mark.parametrize(
    ("header", "commands", "answer"),
    [
        ("DShot", [1048, 1547, 2047], None),
        ("dshot600_cmd", [1048, 1547, 2047], None),
        ("Throttle (0-180)", [90, 135, 180], None),
        ("Servo angle", [90, 135, 180], None),
        ("PWM (0-255)", [127.5, 191.25, 255], None),
        ("Throttle (1100-1900 µs)", [1500, 1700, 1900], None),
        ("Throttle", [90, 135, 180], "0-180"),
        ("Throttle", [1048, 1547, 2047], "dshot"),
        ("DShot", [1500, 1750, 2000], "us"),
        ("Throttle", [800, 1200, 1600], "0-1600"),
        ("Throttle (us)", [1000, 1250, 1500], "500-1500"),
        ("Servo", [45, 67.5, 90], "0-90"),
    ],
)
def test_throttle_scale_is_read_where_sure_and_otherwise_asked(header, commands, answer, read, questions):
    text = throttled(header, commands)
    if answer:
        assert [question.column for question in questions(text)] == [header]
    (test,) = read(text, *([f"1=throttle:{answer}"] if answer else [])).tests
    assert [point.throttle_pct for point in test.points] == pytest.approx([50, 75, 100])


def test_one_step_beyond_100_is_no_slip(clean, questions):
    assert "throttle:0-180" in dict(questions(clean.replace(" (%)", "").replace(",100,", ",180,"))[0].choices)


ON_3S = ["50,12.4,2.1,230", "75,12.0,5.2,450", "100,11.3,9.4,680"]
ON_4S = ["50,16.5,3.2,390", "75,15.6,7.9,730", "100,13.6,14.3,1090"]
SORTED = [row for pair in zip(ON_3S, ON_4S, strict=True) for row in pair]


@pytest.mark.parametrize(
    "text",
    [
        "\n".join([HEADER, *SORTED]),
        "\n".join([HEADER, *reversed(SORTED)]),
        "\n".join([HEADER, *ON_3S, *reversed(ON_4S)]),
        "\n".join(row.partition(",")[2] for row in [HEADER, *SORTED]),
        "\n".join([f"Time (s),{HEADER}", *(f"{9 * i},{row}" for i, row in enumerate(ON_3S + ON_4S))]),
        "\n".join([f"Battery,{HEADER}", *(f"{3 + i % 2}S,{row}" for i, row in enumerate(SORTED))]),
    ],
)
def test_rows_on_two_cell_counts_are_two_tests(text, read, grams):
    assert sorted(grams(read(text))) == [[230, 450, 680], [390, 730, 1090]]


def test_a_stated_cell_count_goes_only_to_the_supply_that_fits_it(read):
    assert [test.cells for test in read("\n".join(["Battery: 4S", HEADER, *SORTED])).tests] == [None, 4]


def test_a_weak_supply_is_one_test(read, codes):
    reading = read(f"{HEADER}\n40,12.4,2.1,230\n60,12.2,5.2,450\n80,10.6,9.4,600\n100,10.3,11,660\n")
    assert (len(reading.tests), codes(reading)) == (1, {"supply_sag"})


def weighed(rest_g, with_rest=True):
    rows = [(0, 0, 0)] * with_rest + [LOW, MID, TOP]
    return "\n".join([HEADER, *(f"{pct},11.1,{amps},{rest_g - g}" for pct, amps, g in rows)])


@pytest.mark.parametrize(
    ("text", "columns"),
    [
        (weighed(2000), ()),
        (weighed(400), ()),
        (weighed(2000), ("1=ignore",)),
        (weighed(2000).replace("Thrust", "Scale reading"), ()),
        (weighed(2000).replace("Thrust", "Weight"), ("4=thrust",)),
    ],
)
def test_falling_reading_is_taken_from_the_reading_at_rest(text, columns, read, grams, codes):
    reading = read(text, *columns)
    assert grams(reading) == [[230, 450, 680]]
    assert "falling_scale" in codes(reading)


def test_falling_reading_with_no_row_at_rest_is_asked(read, questions, grams):
    text = weighed(2000, with_rest=False)
    assert questions(text)[0].flag == "--rest-reading VALUE"
    assert questions(text, rest_reading="2")[0].key == "rest_reading"
    assert grams(read(text, rest_reading="2000")) == [[230, 450, 680]]


def test_a_lost_decimal_point_is_no_falling_reading(read, codes):
    assert "thrust_dips" in codes(read(TABLE.replace(",230", ",9230")))


def test_rising_reading_with_no_throttle_is_tared(read, grams):
    assert grams(read("Volts,Amps,Thrust (g)\n11.1,0,500\n11.1,2.1,730\n11.1,9.4,1180\n")) == [[230, 680]]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Part,Stock,Ordered\nBolt,40,3\nNut,12,5\nArm,31,9\nLeg,20,1\n", "no thrust column and no current"),
        ("Step,Throttle,RPM,Thrust (g),Humidity\n,50,4000,230,40\n,100,8000,680,40\n", "no current or power"),
        ("Throttle,Load\n50,230\n100,680\n", "no thrust column and no current"),
        ("Throttle,Volts,Amps,Weight (g)\n50,11.1,2.1,56\n100,11.1,9.4,56\n", "no thrust column"),
        ("Amps,Thrust\n2.1,2.3\n", "one row"),
        ("RPM,Thrust coefficient,Run\n3000,0.1,1\n4000,0.11,2\n", "need rpm, CT and CP"),
        ('{"thrust_g": [230, 450], "current_a": [2.1,', "JSON is damaged at line 1"),
        ('{"name": "settings", "baud": 9600}', "JSON holds no table"),
        ('{"thrust_g": [230, 450, 680], "current_a": [2.1, 5.2]}', "differ in length"),
        ("[" * 100_000, "JSON"),
        ('<?xml version="1.0"?>\n<p t="1" a="2"/>', "XML"),
        ("Temp: 21.5 C, Humidity: 40 %\nTemp: 21.5 C, Humidity: 41 %\n", "“Temp”, “Humidity”"),
    ],
    ids=lambda value: value[:30],
)
def test_file_that_no_answer_can_save_gets_one_message(text, cause, refusal):
    message = refusal(text)
    assert cause in message
    assert "\n" not in message
