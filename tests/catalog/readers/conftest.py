import io
from pathlib import Path

import openpyxl
import pytest

from catalog.readers import Answers, DoubtError, ReadError, read_bench

SAMPLES = Path(__file__).with_name("samples")


@pytest.fixture
def sample():
    return lambda name: (SAMPLES / name).read_text(encoding="utf-8")


@pytest.fixture
def clean(sample):
    return sample("clean.csv")


@pytest.fixture
def read():
    """Read text or bytes; further arguments are the user's answers, as on the command line."""

    def read(content, *columns, **answers):
        data = content.encode() if isinstance(content, str) else content
        return read_bench(data, answers=Answers.parse(columns, **answers))

    return read


@pytest.fixture
def codes():
    return lambda reading: {warning.code for warning in reading.all_warnings()}


@pytest.fixture
def assert_clean():
    """Assert that a reading holds the figures of clean.csv."""

    def check(reading):
        (test,) = reading.tests
        found = [
            (p.throttle_pct, p.voltage_v, p.current_a, p.thrust_n / 9.80665e-3, p.rpm) for p in test.points
        ]
        expected = [
            (40, 12.4, 1.6, 210, 3900),
            (55, 12.3, 3.4, 380, 5250),
            (70, 12.2, 5.9, 570, 6430),
            (85, 12.1, 9.1, 770, 7470),
            (100, 11.9, 13.2, 1020, 8600),
        ]
        assert found == [pytest.approx(row, rel=1e-4) for row in expected]

    return check


@pytest.fixture
def workbook():
    def workbook(sheets, merged=()):
        book = openpyxl.Workbook()
        book.remove(book.active)
        for name, rows in sheets.items():
            sheet = book.create_sheet(name)
            for row in rows:
                sheet.append(row)
        for cells in merged:
            sheet.merge_cells(cells)
        stream = io.BytesIO()
        book.save(stream)
        return stream.getvalue()

    return workbook


@pytest.fixture
def grams():
    """Each test's thrusts, in whole grams."""
    return lambda reading: [[round(p.thrust_n / 9.80665e-3) for p in test.points] for test in reading.tests]


@pytest.fixture
def questions(read):
    def questions(*args, **answers):
        with pytest.raises(DoubtError) as doubt:
            read(*args, **answers)
        return doubt.value.questions

    return questions


@pytest.fixture
def refusal(read):
    """The message for a file that is refused with no question."""

    def refusal(*args, **answers):
        with pytest.raises(ReadError) as error:
            read(*args, **answers)
        assert not isinstance(error.value, DoubtError)
        return str(error.value)

    return refusal
