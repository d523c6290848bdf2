"""The chain from a file's bytes to its tests."""

from collections.abc import Iterable

from catalog.readers.answers import Answers
from catalog.readers.bench import NoTestError, read_tests
from catalog.readers.errors import DoubtError, Question, ReadError
from catalog.readers.formats.decoding import decode
from catalog.readers.formats.delimited import read_delimited
from catalog.readers.formats.markup import is_markup, read_markup
from catalog.readers.formats.sheet import Sheet
from catalog.readers.formats.workbook import is_workbook, read_workbook
from catalog.readers.limits import check_file_size, check_test_count
from catalog.readers.propellers import is_apc, is_coefficients, read_apc, read_coefficients
from catalog.readers.records import Notice, Reading, ReadPropeller, ReadTest
from catalog.readers.tables import Table, find_tables


def read_bench(data: bytes, filename: str = "", answers: Answers | None = None) -> Reading:
    """Read a file, or pasted text encoded as UTF-8. The content decides the format, not the name.

    The result holds at least one test or propeller. Otherwise this raises ReadError, or DoubtError
    when `answers` could settle the matter.
    """
    check_file_size(len(data))
    answers = answers or Answers()
    if is_workbook(data):
        return _read_tables(_tables(read_workbook(data), answers), filename, answers, [])
    text, notices = decode(data, answers.encoding)
    if not text or text.isspace():
        raise ReadError("The file is empty.")
    if is_apc(text):
        return read_apc(text)
    sheet = read_markup(text) if is_markup(text) else read_delimited(text)
    return _read_tables(_tables([sheet], answers), filename, answers, notices)


def _tables(sheets: Iterable[Sheet], answers: Answers) -> list[Table]:
    tables: list[Table] = []
    for sheet in sheets:
        # A lone row of numbers under no header is a note, such as a date or a setting.
        tables += (
            table for table in find_tables(sheet, answers) if table.has_header or len(table.row_numbers) > 1
        )
        check_test_count(len(tables))
    if not tables:
        raise ReadError("No table was found. A test needs rows of numbers with thrust, and current or power.")
    for answer in answers.columns:
        if not any(column.is_named_by(answer.column) for table in tables for column in table.columns):
            raise ReadError(f"The file has no column “{answer.column}”. Give a header, or a position from 1.")
    return tables


def _read_tables(tables: list[Table], filename: str, answers: Answers, notices: list[Notice]) -> Reading:
    tests: list[ReadTest] = []
    propellers: list[ReadPropeller] = []
    questions: list[Question] = []
    refusals: list[tuple[Table, NoTestError]] = []
    any_header = any(table.has_header for table in tables)
    for table in tables:
        try:
            if is_coefficients(table):
                reading = read_coefficients(table, filename, answers)
                propellers += reading.propellers
                notices += reading.warnings
            elif any_header and not table.has_header:
                raise NoTestError(
                    f"{table.where}: these rows are under no header of a test and were passed over."
                )
            else:
                found, warnings = read_tests(table, answers)
                tests += found
                notices += warnings
        except NoTestError as error:
            refusals.append((table, error))
        except DoubtError as doubt:
            questions += doubt.questions
        check_test_count(len(tests))
    if questions:
        raise DoubtError(questions)
    if not tests and not propellers:
        _, likeliest = max(refusals, key=lambda refusal: (refusal[0].has_header, len(refusal[0].row_numbers)))
        raise DoubtError(likeliest.questions) if likeliest.questions else ReadError(str(likeliest))
    notices += (Notice("rows_skipped", str(error)) for _, error in refusals)
    return Reading(tuple(tests), tuple(propellers), tuple(notices))
