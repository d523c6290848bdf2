"""Telling a column of parts' names, which may be numbers such as 2212, from "Motor step" or "Motor °C"."""

import re
from itertools import pairwise

import numpy as np

from catalog.propulsion.units import Array
from catalog.readers.formats.sheet import cell_text
from catalog.readers.headers import split_unit, words_of
from catalog.readers.numbers import is_blank, is_figure, is_number
from catalog.readers.tables import Column
from catalog.readers.vocabulary import NAMING_WORDS, WORDS

_SIZE_CODE = re.compile(r"\d{4}\D*")
_NO_COUNT = re.compile(r"\d+[.,]\d*[1-9]\d*|.*%")
_NEAR_REST = 0.1  # of the greatest load


def holds_readings(column: Column, load: Array) -> bool:
    """Whether a column headed like a name or a cell count is neither. `load` is a share of the greatest."""
    given = [(row, cell_text(cell)) for row, cell in enumerate(column.cells) if not is_blank(cell)]
    texts = {text for _, text in given}
    if column.is_answered:
        return False
    figures = sum(map(is_figure, texts)) > len(texts) * 0.9
    if column.sense.meaning == "cells":
        has_unit = split_unit(column.header)[1] is not None
        return figures and (has_unit or any(map(_NO_COUNT.fullmatch, texts)))
    says_more = set(words_of(column.header)) - NAMING_WORDS - WORDS.keys()
    if not figures and not (says_more and not re.search(r"\d", "".join(texts))):
        return False
    if figures and (
        not all(map(is_number, texts)) or (says_more and not all(map(_SIZE_CODE.fullmatch, texts)))
    ):
        return True
    # A name changes where a sweep starts again, and a reading anywhere.
    changes = [row for (_, before), (row, text) in pairwise(given) if text != before]
    steps = np.nan_to_num(np.diff(load, prepend=load[0]))
    turns_back = steps * np.sign(np.sign(steps).sum() + 0.5) < -_NEAR_REST
    at_rest = np.fmax(load, load - steps) < _NEAR_REST
    return bool(changes) and bool((turns_back | at_rest)[changes].mean() <= 0.5)
