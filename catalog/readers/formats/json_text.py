"""JSON and JSON Lines: a list of rows, or an array for each quantity, at any depth."""

import json
import math
import re
from collections import Counter
from collections.abc import Iterator
from typing import Any

from catalog.readers.errors import ReadError
from catalog.readers.formats.sheet import Cell, Sheet
from catalog.readers.headers import recognise, words_of
from catalog.readers.limits import check_shape, check_test_count
from catalog.readers.quantities import MEASURED, NAMES

# Between documents there may be comments, and the fence of a Markdown code block.
_BETWEEN = re.compile(r"(?:[\s,]|(?://|#|```)[^\r\n]*+)*+")
_START = re.compile(_BETWEEN.pattern + r'(?:\{\s*["}]|\[\s*[\[{"\]])')
_HEADER_KEYS = ("columns", "header", "headers", "fields")
# What a single value beside a table may say of every row.
_SETTINGS = (*NAMES, "voltage", "kv", "cells", "diameter", "pitch", "density")


def is_json(text: str) -> bool:
    return _START.match(text) is not None


def read_json(text: str) -> list[Sheet]:
    """A sheet for each table, named by the keys that lead to it. Its first record is row 1."""
    try:
        documents = list(_documents(text))
        sheets = list(_sheets(documents[0] if len(documents) == 1 else documents, (), {}))
    except json.JSONDecodeError as error:
        raise ReadError(
            f"The JSON is damaged at line {error.lineno}, column {error.colno}: {error.msg}."
        ) from None
    except RecursionError:
        raise ReadError("The JSON is nested too deeply.") from None
    if not sheets:
        raise ReadError("The JSON holds no table. Give a list of rows, or an array for each quantity.")
    return sheets


def _documents(text: str) -> Iterator[Any]:
    decoder, position = json.JSONDecoder(parse_int=float), 0
    while (gap := _BETWEEN.match(text, position)) and gap.end() < len(text):
        document, position = decoder.raw_decode(text, gap.end())
        yield document


def _is_plain(value: Any) -> bool:
    return not isinstance(value, dict | list)


def _is_array(value: Any) -> bool:
    return isinstance(value, list) and len(value) > 1 and all(map(_is_plain, value))


def _is_numbered(value: Any) -> bool:
    """An object that stands for a list, as pandas writes one."""
    return isinstance(value, dict) and len(value) > 1 and all(map(str.isdigit, value))


def _flat(record: dict[str, Any]) -> dict[str, Any]:
    """Nested keys joined, as "motor kv", and units put where a table has them."""
    units = record["units"] if isinstance(record.get("units"), dict) else {}
    flat: dict[str, Any] = {}
    for key, value in record.items():
        unit = units.get(key) or record.get(f"{key}_unit") or record.get(f"{key}Unit")
        if (
            isinstance(value, dict)
            and (inner := value.keys() & {"value", "values", "data"})
            and "unit" in value
        ):
            value, unit = value[min(inner)], value["unit"]
        if _is_numbered(value) and all(map(_is_plain, value.values())):
            value = list(value.values())
        if isinstance(value, dict) and key != "units" and all(map(_is_plain, value.values())):
            flat |= {f"{key} {name}": item for name, item in _flat(value).items()}
        elif isinstance(unit, str) and isinstance(value, float):
            flat[key] = f"{value:.12g} {unit}"
        elif key != "units" and not key.endswith(("_unit", "Unit")):
            flat[f"{key} ({unit})" if isinstance(unit, str) else key] = value
    return flat


def _sheets(node: Any, path: tuple[str, ...], around: dict[str, Any]) -> Iterator[Sheet]:
    """`around` holds the single values and the units of the objects that enclose the node."""
    if _is_numbered(node) and not any(map(_holds_measurements, node.values())):
        node = list(node.values())
    if isinstance(node, dict):
        flat = _flat(node)
        around = around | {key: value for key, value in flat.items() if _is_plain(value)}
        if isinstance(node.get("units"), dict):
            around["units"] = node["units"]
        arrays = {key: value for key, value in flat.items() if _is_array(value) and key not in _HEADER_KEYS}
        if len(arrays) > 1:
            yield _sheet(path, list(arrays), _across(arrays), around)
        header = next((node[key] for key in _HEADER_KEYS if _is_array(node.get(key))), None)
        for key, value in flat.items():
            if not _is_plain(value) and not _is_array(value):
                rows = [header, *value] if header and isinstance(value, list) and _are_rows(value) else value
                yield from _sheets(rows, (*path, key), around)
    elif isinstance(node, list) and node:
        yield from _list_sheets(node, path, around)


def _are_rows(node: list[Any]) -> bool:
    return all(map(_is_array, node))


def _list_sheets(node: list[Any], path: tuple[str, ...], around: dict[str, Any]) -> Iterator[Sheet]:
    check_shape(len(node))
    if _are_rows(node):
        has_header = all(isinstance(cell, str) for cell in node[0])
        yield _sheet(path, node[0] if has_header else [], node[has_header:], around)
        return
    records = [_flat(item) for item in node if isinstance(item, dict)]
    # A test holds a table of its own, while a row has at most a stray array, such as an acceleration.
    nested = (record for record in records if not all(map(_is_plain, record.values())))
    if len(records) == len(node) and not any(_holds_measurements(record) for record in nested):
        keys = list(dict.fromkeys(key for record in records for key in record))
        check_shape(len(records), len(keys))
        yield _sheet(path, keys, [[record.get(key) for key in keys] for record in records], around)
        return
    check_test_count(len(node))
    for number, item in enumerate(node, 1):
        yield from _sheets(item, (*path, f"item {number}") if len(node) > 1 else path, around)


def _holds_measurements(node: Any) -> bool:
    """Whether there is a table at some depth: rows of any kind, or an array named as a measurement."""
    if isinstance(node, list):
        return not all(map(_is_plain, node))
    return isinstance(node, dict) and any(
        _is_numbered(value)
        or _holds_measurements(value)
        or (_is_array(value) and recognise(key).meaning in MEASURED)
        for key, value in _flat(node).items()
    )


def _across(arrays: dict[str, list[Any]]) -> list[list[Any]]:
    """The rows of parallel arrays. One of another length is left empty, unless it is a measurement."""
    measured = {key: len(array) for key, array in arrays.items() if recognise(key).meaning in MEASURED}
    if len(set(measured.values())) > 1:
        lengths = ", ".join(f"“{key[:40]}” has {length}" for key, length in measured.items())
        raise ReadError(f"The JSON's arrays differ in length, so their values cannot be paired: {lengths}.")
    length = Counter(measured.values() or map(len, arrays.values())).most_common(1)[0][0]
    check_shape(length, len(arrays))
    return [
        [array[row] if len(array) == length else None for array in arrays.values()] for row in range(length)
    ]


def _sheet(path: tuple[str, ...], keys: list[str], rows: list[list[Any]], around: dict[str, Any]) -> Sheet:
    units = around.get("units", {})
    header: list[Cell] = [f"{key} ({units[key]})" if isinstance(units.get(key), str) else key for key in keys]
    meanings = {recognise(key).meaning for key in keys}
    settings = {key: value for key, value in around.items() if keys and _is_setting(key, value, meanings)}
    lines = [header + list(settings)] if keys else []
    for row in rows:
        cells = [*row, *[None] * (len(keys) - len(row))][: len(keys) or None]
        lines.append([_cell(value) for value in (*cells, *settings.values())])
    return Sheet(enumerate(lines, 0 if keys else 1), ", ".join(path))


def _is_setting(key: str, value: Any, taken: set[str | None]) -> bool:
    meaning = recognise(key).meaning
    is_rating = meaning in ("voltage", "cells") and not {"motor", "esc"}.isdisjoint(words_of(key))
    return meaning in _SETTINGS and meaning not in taken and not is_rating and _cell(value) != ""


def _cell(value: Any) -> Cell:
    if isinstance(value, float):
        return "" if math.isnan(value) else value
    return value.strip() if isinstance(value, str) else ""
