import io
import math
import zipfile
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from catalog.readers import MAX_FILE_BYTES, MAX_ROWS, MAX_UNPACKED_BYTES, ReadError, read_bench

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")

SAMPLES = [
    path.read_bytes()
    for folder in ("samples", "home_made")
    for path in sorted(Path(__file__).with_name(folder).iterdir())
    if path.suffix != ".xlsx"
]
SCRAPS = [
    *(bytes([byte]) for byte in b',;\t\n"|-.%0 <\0\xff'),
    *(
        b"nan",
        b"inf",
        b"1e999",
        b"1e-320",
        b"9" * 30,
        b"<td rowspan=99999 colspan=0>",
        b"<![",
        b"Motor:",
        b"KV0",
    ),
]
EDITS = st.lists(
    st.tuples(st.integers(0, 9999), st.sampled_from([0, 1, 2, 5, 40, 400]), st.sampled_from([b"", *SCRAPS])),
    min_size=1,
    max_size=8,
)


def damaged(data, edits):
    for place, length, scrap in edits:
        start = place % (len(data) + 1)
        data = data[:start] + scrap + data[start + length :]
    return data


def assert_result_or_clear_error(data):
    try:
        reading, message = read_bench(data), ""
    except ReadError as error:
        reading, message = None, str(error)
    assert message or reading.tests or reading.propellers
    for test in reading.tests if reading else ():
        assert len(test.points) >= 2
        for point in test.points:
            assert all(0 < value < math.inf for value in (point.voltage_v, point.current_a, point.thrust_n))
            assert point.throttle_pct is None or 0 <= point.throttle_pct <= 100
            assert all(value is None or 0 < value < math.inf for value in (point.rpm, point.torque_nm))


def zipped(members):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return stream.getvalue()


@settings(max_examples=800)
@given(st.sampled_from(SAMPLES), EDITS)
def test_damaged_text(data, edits):
    assert_result_or_clear_error(damaged(data, edits))


@given(
    st.lists(
        st.lists(st.sampled_from(["", "0", "-1", "1", "50", "1500", "1e11", "x"]), min_size=7, max_size=7)
    )
)
def test_arbitrary_figures_under_a_good_header(rows):
    header = "Throttle,Volts,Amps,Watts,Thrust (N),RPM,Torque"
    assert_result_or_clear_error("\n".join([header, *map(",".join, rows)]).encode())


@settings(max_examples=15)
@given(edits=EDITS, inside=st.booleans())
def test_damaged_workbook(edits, inside, clean, workbook):
    data = workbook({"Data": [line.split(",") for line in clean.splitlines()]})
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    members["xl/worksheets/sheet1.xml"] = damaged(members["xl/worksheets/sheet1.xml"], edits)
    assert_result_or_clear_error(zipped(members) if inside else damaged(data, edits))


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (b"%PDF-1.7", "PDF"),
        (b"Dear reader, there is no table here.", "No table"),
        (b"\xd0\xcf\x11\xe0" + bytes(600), "cannot be opened"),
        (b"Volts,Amps,Thrust (g)\n", "No table"),
        (b"Volts,RPM,Thrust (g)\n11,4000,200\n11,8000,800\n", "no current or power"),
        (b"Volts,Amps,Thrust (g)\n11,1,2,1,230\n11,1,9,4,680\n", "Row 2 has 5 cells"),
        (b'Volts,Amps,Thrust (g)\n11,2,230\n11,"5,450\n11,9,680\n', "Row 3, column 2 opens a quote"),
    ],
)
def test_unreadable_file_names_the_cause(data, cause):
    with pytest.raises(ReadError, match=cause):
        read_bench(data)


def test_error_names_sheet_row_and_column(read, workbook):
    rows = [["Volts", "Amps", "Thrust (g)"], [11.1, 2.1, 230], [11.1, "nine", 680]]
    with pytest.raises(ReadError, match="Sheet “Data”, row 3, column 2 \\(“Amps”\\): “nine”"):
        read(workbook({"Data": rows}))


@pytest.mark.parametrize("cell", ["57o", "", "#REF!", "5.7.0"])
def test_row_with_a_bad_cell_is_left_out_and_named(cell, clean, read):
    (test,) = read(clean.replace(",570,", f",{cell},")).tests
    assert len(test.points) == 4
    assert test.warnings[0].message.startswith("Row 4, column 6 (“Thrust (g)”)")


def test_slip_in_a_throttle_cell_keeps_the_point(clean, read):
    (test,) = read(clean.replace(",70,", ",7096,")).tests
    assert [point.throttle_pct for point in test.points] == [40, 55, None, 85, 100]


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: bytes(MAX_FILE_BYTES + 1), "50 MB"),
        (lambda: b"1,2\n" * (MAX_ROWS + 1), "500,000 rows"),
        (lambda: b"<table>" + b"<tr>" * (MAX_ROWS + 1), "500,000 rows"),
        (lambda: zipped({"sheet.xml": b"<row></row>" * (MAX_ROWS + 100)}), "500,000 rows"),
        (lambda: zipped(dict.fromkeys(map(str, range(21)), bytes(MAX_UNPACKED_BYTES // 20))), "200 MB"),
        (lambda: b"Volts,Amps,Thrust (g)\n11,2,230\n" + b"1," * 2000, "1,000 columns"),
        (lambda: b"<tr><td colspan=999999>", "1,000 columns"),
    ],
)
def test_input_past_a_limit_is_refused(make, cause):
    with pytest.raises(ReadError, match=cause):
        read_bench(make())
