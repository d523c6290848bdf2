import io

import pytest
from openpyxl import load_workbook

from catalog.spreadsheets import csv_bytes, xlsx_bytes


@pytest.mark.parametrize("text", ["=1+1", "+1", "-x", "@SUM(A1)", "\t=1+1"])
def test_text_that_would_run_is_defused_in_csv_and_a_negative_number_is_not(text):
    assert csv_bytes([[text, -1.5]]).decode("utf-8-sig") == f"'{text},-1.5\r\n"


def test_a_workbook_keeps_text_as_text_and_every_digit():
    sheet = load_workbook(io.BytesIO(xlsx_bytes({"one": [["=1+1", 0.1 + 0.2, "a\x07b"]]})))["one"]
    assert [(cell.value, cell.data_type) for cell in sheet[1]] == [
        ("=1+1", "s"),
        (0.1 + 0.2, "n"),
        ("ab", "s"),
    ]
