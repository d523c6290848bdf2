"""A user's file or pasted text, read into bench tests and propeller coefficients."""

from catalog.readers.answers import Answers, ColumnAnswer
from catalog.readers.errors import DoubtError, Question, ReadError
from catalog.readers.limits import MAX_FILE_BYTES, MAX_ROWS, MAX_UNPACKED_BYTES, check_file_size
from catalog.readers.physics import PHYSICS_CODES, check_physics
from catalog.readers.read import read_bench
from catalog.readers.records import CoefficientRow, Notice, Point, Reading, ReadPropeller, ReadTest

__all__ = [
    "MAX_FILE_BYTES",
    "MAX_ROWS",
    "MAX_UNPACKED_BYTES",
    "PHYSICS_CODES",
    "Answers",
    "CoefficientRow",
    "ColumnAnswer",
    "DoubtError",
    "Notice",
    "Point",
    "Question",
    "ReadError",
    "ReadPropeller",
    "ReadTest",
    "Reading",
    "check_file_size",
    "check_physics",
    "read_bench",
]
