"""One known test, written in any layout, units, language and encoding, gives its points or a question."""

import json
import random

import pytest

from catalog.readers import DoubtError, read_bench

# Throttle in %, volts, amps, thrust in N and rpm.
POINTS = [
    (20, 16.4, 0.8, 1.52, 2700),
    (40, 15.9, 3.1, 4.71, 4700),
    (60, 15.7, 7.5, 8.83, 6400),
    (80, 15.4, 13.6, 13.15, 7800),
    (100, 15.2, 19.8, 16.77, 8800),
]
# Headers in that order, and the code page that such a file may be saved in.
LANGUAGES = [
    (("Throttle", "Average voltage", "Current", "Thrust", "Speed"), "cp1252"),
    (("Gas", "Spannung", "Stromstärke", "Schub", "Drehzahl"), "cp1252"),
    (("Gaz", "Tension", "Intensité", "Poussée", "Régime"), "cp1252"),
    (("Acelerador", "Tensión", "Corriente", "Empuje", "Velocidad"), "cp1252"),
    (("Acelerador", "Tensão", "Corrente", "Empuxo", "Rotação"), "cp1252"),
    (("Газ", "Напряжение", "Ток", "Тяга", "Обороты"), "cp1251"),
    (("油门", "电压", "电流", "拉力", "转速"), "gbk"),
]
# For each quantity: a unit, and its figure as factor × value + offset.
UNITS = [
    [("%", 1, 0), ("us", 10, 1000), ("fraction", 0.01, 0), ("0-180", 1.8, 0), ("DShot", 19.99, 48)],
    [("V", 1, 0), ("mV", 1000, 0)],
    [("A", 1, 0), ("mA", 1000, 0)],
    [("N", 1, 0), ("g", 101.9716, 0), ("kgf", 0.1019716, 0), ("lbf", 0.2248089, 0), ("oz", 3.596943, 0)],
    [("rpm", 1, 0), ("rad/s", 0.1047198, 0)],
]


def delimited(rows, mark, rng):
    separator = rng.choice([";", "\t", " | ", "   ", *[","] * (mark == ".")])
    return "\n".join(separator.join(row) for row in rows)


def plain(header, rows, mark, rng):
    return delimited([header, *rows], mark, rng)


def transposed(header, rows, mark, rng):
    return delimited(zip(header, *rows, strict=True), mark, rng)


def side_by_side(header, rows, mark, rng):
    return delimited([row * 2 for row in (header, *rows)], mark, rng)


def labelled(header, rows, mark, rng):
    between, colon = rng.choice([" | ", "\t", "; ", ", ", " ", "\n"]), rng.choice([": ", "=", " = "])
    return "\n".join(between.join(map(colon.join, zip(header, row, strict=True))) for row in rows)


def json_rows(header, rows, mark, rng):
    return json.dumps([dict(zip(header, row, strict=True)) for row in rows], ensure_ascii=rng.random() < 0.5)


def json_arrays(header, rows, mark, rng):
    arrays = {
        name: [float(cell.replace(",", ".")) for cell in cells]
        for name, *cells in zip(header, *rows, strict=True)
    }
    return json.dumps({"test": arrays}, ensure_ascii=False, indent=rng.choice([None, 2]))


def html(header, rows, mark, rng):
    return "<table>" + "".join(f"<tr><td>{'</td><td>'.join(row)}</td></tr>" for row in (header, *rows))


def written(layout, rng):
    """The file, and whether each of its columns states its unit."""
    (names, code_page), mark = rng.choice(LANGUAGES), rng.choice(".,")
    style, case = rng.choice(["{} ({})", "{} [{}]"]), rng.choice([str, str.upper, str.lower])
    columns, stated = [], True
    for name, units, values in zip(names, UNITS, zip(*POINTS, strict=True), strict=True):
        unit, factor, offset = rng.choice(units)
        is_bare = rng.random() < 0.1
        stated &= not is_bare
        figures = [f"{factor * value + offset:.7g}".replace(".", mark) for value in values]
        columns.append([case(name) if is_bare else style.format(case(name), unit), *figures])
    rng.shuffle(columns)
    header, *rows = map(list, zip(*columns, strict=True))
    text = layout(header, rows[:: rng.choice([1, -1])], mark, rng).replace("\n", rng.choice(["\n", "\r\n"]))
    return text.encode(rng.choice(["utf-8", "utf-8-sig", "utf-16", code_page])), stated


@pytest.mark.parametrize("layout", [plain, transposed, side_by_side, labelled, json_rows, json_arrays, html])
def test_same_points_or_a_question(layout):
    for seed in range(100):
        data, stated = written(layout, random.Random(f"{layout.__name__} {seed}"))
        try:
            reading = read_bench(data)
        except DoubtError:
            assert not stated, f"seed {seed} states every unit, and is still asked"
            continue
        assert len(reading.tests) == 1 + (layout is side_by_side), seed
        for test in reading.tests:
            found = [(p.throttle_pct, p.voltage_v, p.current_a, p.thrust_n, p.rpm) for p in test.points]
            assert found == [pytest.approx(point, rel=1e-5) for point in POINTS], seed
