import csv

import pytest

from catalog.readers import ReadError

THREE_TESTS = [
    ("Test 2212 KV920", 920, "9x4.5", 9, 4.5, 11.1, [230, 450, 680]),
    ("Test 2212 KV920", 920, "10x4.5", 10, 4.5, 11.1, [300, 580, 880]),
    ("Test 2212 KV920", 920, "9x4.5", 9, 4.5, 14.8, [390, 730, 1090]),
]
HEADER = "Throttle (%),Voltage (V),Current (A),Thrust (g)\n"
SWEEP = "50,11.1,2.1,230\n75,11.1,5.2,450\n100,11.1,9.4,680\n"


def summary(reading):
    return [
        (t.motor, t.kv, t.propeller, t.diameter_in, t.pitch_in, t.voltage_v, grams(t)) for t in reading.tests
    ]


def grams(test):
    return [round(point.thrust_n / 9.80665e-3) for point in test.points]


@pytest.mark.parametrize(
    "name", ["blank_continued.csv", "merged_cells.html", "pasted_from_page.txt", "headings.md"]
)
def test_makers_table_gives_its_three_tests(name, sample, read):
    assert summary(read(sample(name))) == THREE_TESTS


def test_workbook_with_merged_cells_and_a_sheet_that_is_no_test(sample, read, workbook):
    rows = [[cell or None for cell in row] for row in csv.reader(sample("blank_continued.csv").splitlines())]
    rows[3][3:7] = [0.5, 2.1, 23.3, 230]
    sheets = {"Prices": [["Part", "Mass", "Price"], ["a", 56, 20], ["b", 60, 25]], "Empty": [], "Data": rows}
    reading = read(workbook(sheets, merged=["A1:H1", "A4:A12", "B4:B9", "C4:C6"]))
    assert summary(reading) == THREE_TESTS
    assert reading.tests[0].points[0].throttle_pct == 50
    assert reading.tests[1].where == "Sheet “Data”, rows 7–9"
    assert "Sheet “Prices”" in reading.warnings[-1].message


def test_excel_2003_xml(clean, read, assert_clean):
    cell = '<Cell><Data ss:Type="String">{}</Data></Cell>'
    rows = "".join(f"<Row>{''.join(map(cell.format, line.split(',')))}</Row>" for line in clean.splitlines())
    assert_clean(
        read(f'<?xml version="1.0"?><Workbook><Worksheet><Table>{rows}</Table></Worksheet></Workbook>')
    )


def test_stand_file_gives_the_same_points_as_a_table(sample, read, assert_clean):
    reading = read(sample("stand_steps.csv"))
    assert_clean(reading)
    assert reading.tests[0].points[-1].torque_nm == 0.145
    assert reading.all_warnings() == ()


def test_throttle_starting_again_starts_a_test(read):
    assert [grams(test) for test in read(HEADER + SWEEP * 2).tests] == [[230, 450, 680]] * 2


def test_tables_listed_from_full_throttle_down(read):
    falling = "".join(reversed(SWEEP.splitlines(keepends=True)))
    assert [grams(test) for test in read(HEADER + falling * 3).tests] == [[230, 450, 680]] * 3


def test_sweep_up_and_down_is_one_test(read):
    assert len(read(HEADER + SWEEP + "75,11.1,5.2,445\n50,11.1,2.1,228\n").tests) == 1


def test_title_rows_name_the_parts(read):
    above = "Motor,Test 2212\nKV,920\nAir density,1.18\nBattery: 3S\n"
    reading = read(f"{above}{HEADER}Propeller: 9x4.5\n{SWEEP}Propeller: 10x4.5\n{SWEEP}")
    found = [(t.motor, t.kv, t.propeller, t.cells, t.air_density) for t in reading.tests]
    assert found == [("Test 2212", 920, name, 3, 1.18) for name in ("9x4.5", "10x4.5")]


def test_propeller_is_not_carried_into_the_next_section(sample, read):
    text = sample("headings.md").replace("Propeller: 10x4.5", "The grey one")
    assert read(text).tests[1].propeller is None


def test_name_on_a_row_of_its_own(read):
    rows = "".join(f",{line}\n" for line in SWEEP.splitlines())
    reading = read(f"Prop,{HEADER}Grey,,,,\n{rows}Black,,,,\n{rows}")
    assert [test.propeller for test in reading.tests] == ["Grey", "Black"]


def test_another_table_below_is_not_read_as_points(read, codes):
    reading = read(HEADER + SWEEP + "\nLength,Width,Height,Mass\n120,12,14,900\n130,13,15,950\n")
    assert [grams(test) for test in reading.tests] == [[230, 450, 680]]
    assert "rows_skipped" in codes(reading)


@pytest.mark.parametrize("word", ["Average", "Total"])
def test_summary_row_is_no_point(word, read):
    assert grams(read(f"{HEADER}{SWEEP}{word},11.1,5.6,453\n").tests[0]) == [230, 450, 680]


@pytest.mark.parametrize(
    ("name", "size"),
    [
        ("P15x5", (15, 5)),
        ("13*4.4CF", (13, 4.4)),
        ("9” x 4.5", (9, 4.5)),
        ("10x45MR", (10, 4.5)),
        ("1045", (10, 4.5)),
        ("GF9450", (9.4, 5)),
        ("F8330X2", (8.3, 3)),
        ("Grey", (None, None)),
    ],
)
def test_size_is_read_from_the_propellers_name(name, size, clean, read):
    (test,) = read(clean.replace("10x4.5", name)).tests
    assert (test.diameter_in, test.pitch_in) == size


def test_pasted_row_that_fits_two_ways_is_refused(sample, read):
    with pytest.raises(ReadError, match="Row 3 has 3 cells"):
        read(sample("pasted_from_page.txt").replace("%", ""))


def test_title_above_an_empty_motor_column_is_no_name(sample, read):
    assert read(sample("blank_continued.csv").replace("Test 2212 KV920", "")).tests[0].motor is None
