"""An ordinary variant gives the same figures as the clean file."""

import re

import pytest

CHINESE = "电机,螺旋桨,油门（%）,电压（V）,电流（A）,拉力（g）,转速"


def with_header(text, header):
    return header + text[text.index("\n") :]


def with_column(text, index, header, convert):
    rows = [line.split(",") for line in text.splitlines()]
    for row in rows[1:]:
        row[index] = str(convert(float(row[index]), row))
    rows[0][index] = header
    return "\n".join(map(",".join, rows))


def figures_only(text):
    return "\n".join(line.split(",", 2)[2] for line in text.splitlines())


def decimal_comma(text):
    return text.replace(",", ";").replace(".", ",")


def test_clean_file_has_no_warnings(clean, read, assert_clean):
    assert_clean(read(clean))
    assert read(clean).all_warnings() == ()


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_encoding(encoding, sample, read, assert_clean):
    reading = read(("Motor: Müller 2212\n" + sample("stand_steps.csv")).encode(encoding))
    assert_clean(reading)
    assert reading.tests[0].motor == "Müller 2212"


@pytest.mark.parametrize("encoding", ["utf-8", "gbk", "utf-16"])
def test_chinese_headers_and_names(encoding, clean, read, assert_clean):
    reading = read(with_header(clean.replace("Test", "测试"), CHINESE).encode(encoding))
    assert_clean(reading)
    assert reading.tests[0].motor == "测试 2212 KV920"


def test_given_encoding_wins(clean, read):
    assert (
        read(clean.replace("Test", "Тест").encode("cp1251"), encoding="cp1251").tests[0].motor[:4] == "Тест"
    )


VARIANTS = {
    "tabs": lambda text: text.replace(",", "\t"),
    "semicolons": lambda text: text.replace(",", ";"),
    "bars": lambda text: text.replace(",", " | "),
    "wide spaces": lambda text: text.replace(",", "    "),
    "single spaces": lambda text: figures_only(text).replace(",", " "),
    "comment header": lambda text: "# " + figures_only(text).replace(",", " "),
    "decimal comma": decimal_comma,
    "quoted decimal comma": lambda text: re.sub(r"[^;\n]+", r'"\g<0>"', decimal_comma(text)).replace(
        ";", ","
    ),
    "thousands comma": lambda text: re.sub(r"\t(\d)(\d{3})\b", r"\t\1,\2", text.replace(",", "\t")),
    "thousands point": lambda text: re.sub(r";(\d)(\d{3})\b", r";\1.\2", decimal_comma(text)),
    "thousands space": lambda text: re.sub(r",(\d)(\d{3})\b", ",\\1\u202f\\2", text),
    "crlf": lambda text: text.replace("\n", "\r\n"),
    "cr": lambda text: text.replace("\n", "\r"),
    "empty rows": lambda text: text.replace("\n", "\n,,,\n\n"),
    "empty first column": lambda text: "," + text.replace("\n", "\n,"),
    "padded": lambda text: text.replace(",", " , "),
    "upper case": str.upper,
    "lower case": str.lower,
    "title": lambda text: "sep=,\nThrust and current, measured 2024-01-02\n\n" + text,
    "padding at the end": lambda text: text + "\0" * 9,
    "colour codes": lambda text: "\x1b[1m" + text.replace("\n", "\x1b[0m\n"),
}


@pytest.mark.parametrize("name", VARIANTS)
def test_text_variant(name, clean, read, assert_clean):
    assert_clean(read(VARIANTS[name](clean)))


@pytest.mark.parametrize(
    "header",
    [
        "motor,prop,throttle_pct,voltage_v,current_a,thrust_g,rpm",
        "Motor,Prop,Throttle %,Volts,Amps,Pull [gf],Speed r/min",
        "Motor,Prop,% Throttle,U/V,I/A,F/g,n (1/min)",
        "Motor,Prop,T (%),V,A,Thrust g,RPM",
        "Motor,Prop,Throtle,Volatge (V),Curent (A),Trust (g),RPMs",
        "Motor,Prop,throttlePct,batteryVoltage,motorCurrent,thrustGrams,motorRPM",
        "Motor,Prop,Power (%),Input voltage,Current draw,Thrust in grams,Prop speed",
        "Motor,Prop,Powertrain 1 - ESC throttle (%),Powertrain 1 - voltage (V),Powertrain 1 - current (A),"
        "Powertrain 1 - force Fz (thrust) (gf),Powertrain 1 - rotation speed (rpm)",
        "型号,桨,油门,电压V,电流A,推力(克),转速(转/分)",
    ],
)
def test_header_wording(header, clean, read, assert_clean):
    assert_clean(read(with_header(clean, header)))


@pytest.mark.parametrize(
    ("index", "header", "convert"),
    [
        (5, "Thrust (kgf)", lambda g, _: g / 1000),
        (5, "Thrust (N)", lambda g, _: g * 0.00980665),
        (5, "Thrust (lbf)", lambda g, _: g / 453.59237),
        (5, "Thrust (oz)", lambda g, _: g / 28.349523),
        (5, "Thrust", lambda g, _: f"{g / 1000} kg"),
        (5, "Thrust", lambda g, _: g),
        (2, "Throttle", lambda pct, _: pct / 100),
        (2, "Throttle (%)", lambda pct, _: pct / 100),
        (2, "Throttle", lambda pct, _: f"{pct} %"),
        (2, "PWM", lambda pct, _: 1000 + 10 * pct),
        (2, "Throttle", lambda pct, _: f"{1000 + 10 * pct}us"),
        (3, "Voltage", lambda v, _: f"{v}V (3S)"),
        (3, "Power (W)", lambda v, row: v * float(row[4])),
        (4, "Power (W)", lambda a, row: a * float(row[3])),
        (4, "Current (mA)", lambda a, _: a * 1000),
        (6, "Speed (rad/s)", lambda rpm, _: rpm * 0.10471976),
    ],
)
def test_unit(index, header, convert, clean, read, assert_clean):
    assert_clean(read(with_column(clean, index, header, convert)))


@pytest.mark.parametrize("retyped", ["TEST 2212 KV920", "Test 2212KV920.", "Ｔｅｓｔ 2212 KV920"])
def test_name_retyped_on_one_row(retyped, clean, read, assert_clean):
    reading = read(clean.replace("Test 2212 KV920", retyped, 1))
    assert_clean(reading)
    assert reading.tests[0].motor == "Test 2212 KV920"


def test_stray_byte_does_not_garble_utf8(clean, read):
    assert read(clean.replace("Test", "Tést").encode() + b"\x92").tests[0].motor == "Tést 2212 KV920"
