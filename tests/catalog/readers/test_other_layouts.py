"""Transposed tables, tables side by side, JSON, labelled lines, other languages and ODS."""

import io
import json
import zipfile

import pytest

POINTS = [(50, 11.1, 2.1, 230), (75, 11.0, 5.2, 450), (100, 10.9, 9.4, 680)]
KEYS = ("throttle", "voltage", "current", "thrust_g")
RECORDS = [dict(zip(KEYS, point, strict=True)) for point in POINTS]
ARRAYS = {key: [record[key] for record in RECORDS] for key in KEYS}


def lines(pattern):
    return "".join(pattern.format(*point) + "\n" for point in POINTS)


@pytest.fixture
def figures():
    return lambda reading: [
        [(p.throttle_pct, p.voltage_v, p.current_a, round(p.thrust_n / 9.80665e-3)) for p in test.points]
        for test in reading.tests
    ]


TURNED = (
    "Throttle (%),50,75,100\nVoltage (V),11.1,11.0,10.9\nCurrent (A),2.1,5.2,9.4\nThrust (g),230,450,680\n"
)
ONE_TEST = {
    "turned, with a title": f"Test 2212 KV920\n\n{TURNED}Measured indoors\n",
    "turned, under point names": f"Quantity,Low,Middle,High\n{TURNED}",
    "turned, under point numbers": f"Point,1,2,3\n{TURNED}",
    "turned, units in a column": TURNED.replace(" (", ",").replace(")", ""),
    "turned, bare percentages": TURNED.replace("Throttle (%),50,75,100", ",50%,75%,100%"),
    "turned, spaces": TURNED.replace(",", " ").replace("Current", "Motor current"),
    "turned, decimal comma": TURNED.replace(",", ";").replace(".", ","),
    "turned, Markdown": TURNED.replace(",", " | ").replace("100\n", "100\n---|---|---|---\n"),
    "turned, a sparse row within": TURNED.replace("Current", "Temperature,,,48\nCurrent"),
    "turned, an empty row within": TURNED.replace("Current", "RPM,-,-,-\nCurrent"),
    "JSON rows": json.dumps(RECORDS),
    "JSON in a code block": f"```json\n// by hand\n{json.dumps(RECORDS)}\n```\n",
    "JSON lines among chatter": "Stand ready\n" + "\n".join(map(json.dumps, RECORDS)),
    "lines, retyped": lines("throttle={}, voltage={}, current={}, thrust={}g").replace("thrust", "THRUST", 1),
    "JSON lines": "\n".join(map(json.dumps, RECORDS)),
    "JSON arrays": json.dumps(ARRAYS | {"tags": ["a", "b"]}),
    "JSON nested": json.dumps({"tests": [{"meta": {"by": "me"}, "points": RECORDS}], "warnings": []}),
    "JSON lists under a header": json.dumps([KEYS, *POINTS]),
    "JSON columns and data": json.dumps({"columns": KEYS, "index": [0, 1, 2], "data": POINTS}),
    "JSON by index": json.dumps({key: dict(enumerate(values)) for key, values in ARRAYS.items()}),
    "JSON keyed rows": json.dumps(dict(enumerate(RECORDS))),
    "JSON strings": json.dumps([{key: str(value) for key, value in r.items()} for r in RECORDS]),
    "JSON with a stray array": json.dumps(
        [record | {"acc": [0, 0, 1], "gyro": [1, 2, 3]} for record in RECORDS]
    ),
    "JSON units apart": json.dumps({"units": {"thrust": "kg"}, "rows": RECORDS}).replace('_g": ', '": 0.'),
    "JSON value and unit": json.dumps(
        [
            {"throttle": t, "v": v, "a": a, "thrust": {"value": g / 1000, "unit": "kg"}}
            for t, v, a, g in POINTS
        ]
    ),
    "lines, commas": lines("throttle={}, voltage={}, current={}, thrust={}g"),
    "lines, plotter": lines("Throttle:{},Voltage:{},Current:{},Thrust(g):{}"),
    "lines, spaces": lines("Throttle: {} % Battery voltage: {} V Current: {} A Thrust: {} g"),
    "lines, terse": lines("T={}% V={} I={}A F={}g"),
    "lines, no colons": lines("Throttle {}%  Voltage {} V  Current {} A  Thrust {} g"),
    "lines, decimal comma": lines("Gas: {} %; Spannung: {} V; Strom: {} A; Schub: {} g").replace(".", ","),
    "lines, log prefix": lines("[INFO] stand: Throttle: {}% | Voltage: {} V | Current: {} A | Thrust: {} g"),
    "lines, among chatter": "HX711 ready\nCalibration: 420.5\nTare done, 10 samples in 2 s\n"
    + lines("12:00:01.250 -> Throttle: {}%\tVoltage: {}V\tCurrent: {}A\tThrust: {}g\nnext step"),
    "lines, one figure each": lines("Throttle: {}%\nVoltage: {} V\nCurrent: {} A\nThrust: {} g\n-----"),
    "lines, throttle apart": lines("Setting throttle to {0}%\nVoltage: {1} V, Current: {2} A, Thrust: {3} g"),
    "lines, throttle last": lines("Voltage: {1} V\nCurrent: {2} A\nThrust: {3} g\nThrottle: {0}%"),
    "table with labelled remarks": "Throttle,Volts,Amps,Thrust (g),Log\n"
    + lines("{},{},{},{},temp: 30 hum: 40"),
    "German": "Gasstellung;Akkuspannung [V];Motorstrom [A];Standschub [g]\n" + lines("{};{};{};{}"),
    "French": "Gaz (%);Tension;Intensité;Poussée (g)\n" + lines("{};{};{};{}"),
    "French without accents": "GAZ;TENSION (V);COURANT (A);POUSSEE (G)\n" + lines("{};{};{};{}"),
    "Spanish": "Acelerador;Voltaje;Corriente;Empuje (gramos)\n" + lines("{};{};{};{}"),
    "Portuguese": "Aceleração (%);Tensão;Corrente;Tração (gf)\n" + lines("{};{};{};{}"),
    "Russian": "Газ, %;Напряжение, В;Сила тока, А;Тяга, г\n" + lines("{};{};{};{}"),
    "English tension": "Throttle,Voltage,Current,Tension\n" + lines("{},{},{},{}"),
}


@pytest.mark.parametrize("name", ONE_TEST)
def test_layout_gives_the_same_points(name, read, figures):
    assert figures(read(ONE_TEST[name])) == [POINTS]


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        ("Russian", "cp1251"),
        ("Russian", "koi8-r"),
        ("Russian", "cp866"),
        ("Portuguese", "cp1252"),
        ("French", "cp850"),
        ("French", "mac-roman"),
    ],
)
def test_headers_tell_the_code_page(name, encoding, read, figures):
    assert figures(read(ONE_TEST[name].encode(encoding))) == [POINTS]


def test_turned_table_in_an_unknown_language_is_asked_by_its_labels(questions):
    text = "Jännite,11.1,11.0,10.9\nVirta,2.1,5.2,9.4\nTyöntö,230,450,680\n"
    assert [question.column for question in questions(text)] == ["Jännite", "Virta", "Työntö"]


@pytest.mark.parametrize(
    "text",
    [
        f"Propeller: 9x4.5\n{TURNED}\nPropeller: 10x4.5\n{TURNED}",
        "Propeller,9x4.5,,,10x4.5,,\n"
        + "".join(f"{line},{line.partition(',')[2]}\n" for line in TURNED.split("\n")[:4]),
        json.dumps({"9x4.5": RECORDS, "10x4.5": ARRAYS}),
        json.dumps([{"prop": name, "data": RECORDS} for name in ("9x4.5", "10x4.5")]),
        json.dumps([{"propeller": {"name": name}} | ARRAYS for name in ("9x4.5", "10x4.5")]),
        "".join(f"Propeller: {name}\n{ONE_TEST['lines, commas']}" for name in ("9x4.5", "10x4.5")),
    ],
)
def test_several_tests_keep_their_propellers(text, read, figures):
    reading = read(text)
    assert figures(reading) == [POINTS] * 2
    assert [test.propeller for test in reading.tests] == ["9x4.5", "10x4.5"]


def test_throttle_on_its_own_line_holds_for_the_readings_below(read, figures):
    text = lines("Throttle: {0}%" + "\nVoltage: {1} V | Current: {2} A | Thrust: {3} g" * 4)
    assert figures(read(text)) == [POINTS]


def test_capture_that_starts_within_a_reading_is_refused(refusal):
    text = lines("Voltage: {1} V\nCurrent: {2} A\nThrust: {3} g").split("\n", 2)[2]
    assert "several lines" in refusal(text)


def test_motors_rated_voltage_in_json_is_not_the_tests(questions):
    text = json.dumps({"motor": {"voltage": 14.8}, "amps": [2.1, 9.4], "thrust_g": [230, 680]})
    assert questions(text)[0].key == "voltage_v"


OWN = "Throttle,Volts,Amps,Thrust (g)"
BOTH = f"{OWN},,{OWN}\n50,11.1,2.1,230,,50,11.1,2.7,300\n100,11.1,9.4,680,,100,11.1,12.1,880\n"
BY_QUANTITY = "50,11.1,2.1,2.7,230,300\n100,11.1,9.4,12.1,680,880\n"


@pytest.mark.parametrize(
    ("text", "propellers"),
    [
        (f"9x4.5,,,,,10x4.5\n{BOTH}", ["9x4.5", "10x4.5"]),
        (f"Prop:,9x4.5,,,,Prop:,10x4.5\n{BOTH}", ["9x4.5", "10x4.5"]),
        (f"9x4.5,,,,,Aero C10\n{BOTH}", ["9x4.5", None]),
        (f"Aero C9,,,,,10x4.5\n{BOTH}", [None, "10x4.5"]),
        (f"Propeller: 9x4.5\n{BOTH}", [None, None]),
        (f"9x4.5 against 10x4.5\n{BOTH}", [None, None]),
        (f"Propeller: 9x4.5\nA 2212 KV920,,,,,B 2212 KV1000\n{BOTH}", ["9x4.5", "9x4.5"]),
        (f"Propeller: 9x4.5\nA 2212 KV920,,,,,B 2212 KV1000 10x4.5\n{BOTH}", [None, "10x4.5"]),
        (f"{BOTH},,,,,,,,\n", [None, None]),
        (
            f"Throttle,Volts,Amps 9x4.5,Amps 10x4.5,Thrust 9x4.5 (g),Thrust 10x4.5 (g)\n{BY_QUANTITY}",
            ["9x4.5", "10x4.5"],
        ),
        (
            f"Throttle,Volts,Amps,,Thrust (g),\n,,9x4.5,10x4.5,9x4.5,10x4.5\n{BY_QUANTITY}",
            ["9x4.5", "10x4.5"],
        ),
    ],
)
def test_tables_side_by_side_get_their_own_propeller_or_none(text, propellers, read, grams):
    reading = read(text)
    assert grams(reading) == [[230, 680], [300, 880]]
    assert [test.points[-1].current_a for test in reading.tests] == [9.4, 12.1]
    assert [test.propeller for test in reading.tests] == propellers


def test_picking_the_second_table_does_not_give_it_the_firsts_propeller(read):
    (test,) = read(f"9x4.5,,,,,10x4.5\n{BOTH}", "6=throttle", "7=voltage", "8=current", "4=ignore").tests
    assert test.propeller == "10x4.5"
    (test,) = read(f"9x4.5,,,,,Aero C10\n{BOTH}", "6=throttle", "7=voltage", "8=current", "4=ignore").tests
    assert test.propeller is None


def test_tables_side_by_side_may_differ_in_length_and_columns(read, grams):
    text = f"{OWN},RPM,{OWN}\n50,11.1,2.1,230,4000,50,11.1,2.7,300\n75,11.1,5.2,450,5600,100,11.1,12.1,880\n"
    reading = read(text + "100,11.1,9.4,680,6900,,,,\n")
    assert grams(reading) == [[230, 450, 680], [300, 880]]
    assert [test.points[0].rpm for test in reading.tests] == [4000, None]
    assert [warning.code for warning in reading.all_warnings()] == ["side_by_side"]


def test_tables_side_by_side_take_the_voltage_above_each(read):
    text = ",11.1 V,,14.8 V,\nThrottle,Amps,Thrust (g),Amps,Thrust (g)\n"
    text += "50,2.1,230,3.2,390\n100,9.4,680,14.3,1090\n"
    assert [test.voltage_v for test in read(text).tests] == [11.1, 14.8]


@pytest.mark.parametrize("labels", ["9x4.5,,,10x4.5", "3S,,,4S"])
def test_throttle_may_be_headed_in_the_row_of_labels(labels, read):
    text = f"Throttle,{labels},,\n,Volts,Amps,Thrust (g),Volts,Amps,Thrust (g)\n"
    tests = read(text + "50,11,2,230,15,3,300\n100,11,9,680,15,12,880").tests
    assert [[point.throttle_pct for point in test.points] for test in tests] == [[50, 100]] * 2
    assert ",,,".join(test.propeller or f"{test.cells}S" for test in tests) == labels


def test_a_figure_with_no_label_is_named_as_unused(read):
    assert read(lines("{}, Voltage: {} V, Current: {} A, Thrust: {} g")).unused_columns == ("Unlabelled",)


def test_the_only_throttle_serves_both_tables_wherever_it_stands(read):
    text = (
        "Volts,Amps,Thrust (g),Volts,Amps,Thrust (g),Throttle\n11,2,230,11,3,300,50\n11,9,680,11,12,880,100"
    )
    assert [[p.throttle_pct for p in test.points] for test in read(text).tests] == [[50, 100]] * 2


def test_thrust_in_two_units_is_one_table(read):
    text = "Volts,Amps,Watts,Thrust (g),Thrust (oz)\n11.1,2.1,23.3,230,8.1\n11.1,9.4,104,680,24\n"
    assert len(read(text).tests) == 1


@pytest.mark.parametrize(
    "header",
    [
        "RPM,Advance ratio,Thrust coefficient,Power coefficient",
        "rpm,J,C_T,C_P",
        "Rotation speed,Speed (m/s),Coefficient of thrust (-),Coefficient of power (-)",
        "Drehzahl,Fortschrittsgrad,Schubbeiwert,Leistungsbeiwert",
        "Régime,Vitesse (m/s),Coefficient de poussée,Coefficient de puissance",
    ],
)
def test_spelt_out_coefficients_give_their_static_rows(header, read):
    (propeller,) = read(f"{header}\n3000,0,0.10,0.04\n3000,0.4,0.06,0.03\n5000,0,0.12,0.05\n").propellers
    assert (propeller.ct_static, propeller.cp_static) == pytest.approx((0.11, 0.045))


def test_ods(read, figures):
    def cell(value):
        if isinstance(value, str):
            return f'<table:table-cell office:value-type="string"><text:p>{value}</text:p></table:table-cell>'
        return f'<table:table-cell office:value-type="float" office:value="{value}"/>'

    rows = "".join(f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in [KEYS, *POINTS])
    spaces = (
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text")
    )
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f"<office:document-content {' '.join(spaces)}><office:body><office:spreadsheet>"
            f'<table:table table:name="Data">{rows}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        )
    assert figures(read(stream.getvalue())) == [POINTS]
