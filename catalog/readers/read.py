"""The chain from a file's bytes to its tests."""

from collections.abc import Iterable

from catalog.readers.answers import Answers
from catalog.readers.bench import NoTestError, read_table
from catalog.readers.errors import DoubtError, Question, ReadError
from catalog.readers.formats.decoding import decode
from catalog.readers.formats.delimited import read_delimited
from catalog.readers.formats.json_text import is_json, read_json
from catalog.readers.formats.labelled import is_labelled, read_labelled
from catalog.readers.formats.markup import is_markup, read_markup
from catalog.readers.formats.sheet import Sheet
from catalog.readers.formats.workbook import is_workbook, read_workbook
from catalog.readers.layouts.side_by_side import split_side_by_side
from catalog.readers.layouts.transposed import turn_upright
from catalog.readers.limits import check_file_size, check_test_count
from catalog.readers.propellers import is_apc, is_coefficients, read_apc, read_coefficients
from catalog.readers.records import Notice, Reading
from catalog.readers.tables import Table, find_tables


def read_bench(data: bytes, filename: str = "", answers: Answers | None = None) -> Reading:
    """Read a file, or pasted text encoded as UTF-8. The content decides the format, not the name.

    The result holds at least one test or propeller. Otherwise this raises ReadError, or DoubtError
    when `answers` could settle the matter.
    """
    check_file_size(len(data))
    answers = answers or Answers()
    notices: list[Notice] = []
    if is_workbook(data):
        return _read_tables(_tables(read_workbook(data), answers, notices), filename, answers, notices)
    text, notices = decode(data, answers.encoding)
    if not text or text.isspace():
        raise ReadError("The file is empty.")
    if is_apc(text):
        return read_apc(text)
    return _read_tables(_tables(_sheets(text, notices), answers, notices), filename, answers, notices)


def _sheets(text: str, notices: list[Notice]) -> list[Sheet]:
    if is_json(text):
        return read_json(text)
    if is_markup(text):
        return [read_markup(text)]
    if is_labelled(text):
        return [read_labelled(text, notices)]
    return [read_delimited(text)]


def _tables(sheets: Iterable[Sheet], answers: Answers, notices: list[Notice]) -> list[Table]:
    tables: list[Table] = []
    for sheet in sheets:
        found = find_tables(turn_upright(sheet, notices), answers)
        # A lone row of numbers under no header is a note, such as a date or a setting.
        tables += (table for table in found if table.has_header or len(table.row_numbers) > 1)
        check_test_count(len(tables))
    if not tables:
        raise ReadError("No table was found. A test needs rows of numbers with thrust, and current or power.")
    for answer in answers.columns:
        if not any(column.is_named_by(answer.column) for table in tables for column in table.columns):
            raise ReadError(f"The file has no column “{answer.column}”. Give a header, or a position from 1.")
    return [part for table in tables for part in split_side_by_side(table, notices)]


def _read_tables(tables: list[Table], filename: str, answers: Answers, notices: list[Notice]) -> Reading:
    readings: list[Reading] = []
    test_count = 0
    questions: list[Question] = []
    refusals: list[tuple[Table, NoTestError]] = []
    any_header = any(table.has_header for table in tables)
    for table in tables:
        try:
            if is_coefficients(table):
                readings.append(read_coefficients(table, filename, answers))
            elif any_header and not table.has_header:
                raise NoTestError(
                    f"{table.where}: these rows are under no header of a test and were passed over."
                )
            else:
                readings.append(read_table(table, answers))
                test_count += len(readings[-1].tests)
        except NoTestError as error:
            refusals.append((table, error))
        except DoubtError as doubt:
            questions += doubt.questions
        check_test_count(test_count)
    if questions:
        raise DoubtError(questions)
    if not readings:
        _, likeliest = max(refusals, key=lambda refusal: (refusal[0].has_header, len(refusal[0].row_numbers)))
        raise DoubtError(likeliest.questions) if likeliest.questions else ReadError(str(likeliest))
    notices += (notice for reading in readings for notice in reading.warnings)
    notices += (Notice("rows_skipped", str(error)) for _, error in refusals)
    return Reading(
        tuple(test for reading in readings for test in reading.tests),
        tuple(propeller for reading in readings for propeller in reading.propellers),
        tuple(dict.fromkeys(notices)),
        tuple(dict.fromkeys(name for reading in readings for name in reading.unused_columns)),
    )
