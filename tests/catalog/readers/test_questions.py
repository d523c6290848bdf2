import pytest

from catalog.readers import Answers, ColumnAnswer, DoubtError, ReadError, read_bench

NEWTONS = "Throttle,Volts,Amps,Thrust\n50,11.1,2.1,2.3\n75,11.1,5.2,4.4\n100,11.1,9.4,6.7\n"


def test_form_replies_read_a_file_without_a_header(questions):
    data = b"1500 2.3 2.1\n1750 4.4 5.2\n2000 6.7 9.4\n"
    asked = questions(data)
    assert asked[1].samples == ("2.3", "4.4", "6.7")
    replies = dict(zip((q.key for q in asked), ("throttle:us", "thrust:N", "current:A"), strict=True))
    assert all(replies[question.key] in dict(question.choices) for question in asked)
    with pytest.raises(DoubtError) as doubt:
        read_bench(data, answers=Answers.from_replies(replies))
    replies[doubt.value.questions[0].key] = "11,1"
    top = read_bench(data, answers=Answers.from_replies(replies)).tests[0].points[-1]
    assert (top.throttle_pct, top.voltage_v, top.current_a, top.thrust_n) == (100, 11.1, 9.4, 6.7)


def test_thrust_without_a_unit_is_asked_unless_only_grams_fit(questions, read):
    (question,) = questions(NEWTONS)
    assert question.column == "Thrust"
    assert "column 4" in question.text
    assert read(NEWTONS, "thrust=thrust:n").tests[0].points[-1].thrust_n == 6.7


def test_unknown_unit_is_asked(clean, questions):
    assert questions(clean.replace("(g)", "(cN)"))[0].column == "Thrust (cN)"


def test_milliamps_without_a_unit_are_asked(questions):
    assert questions("Volts,Current,Thrust (g)\n3.9,300,4\n3.8,600,8\n3.7,900,11\n")[0].column == "Current"


def test_throttle_on_an_unknown_scale_is_asked(questions):
    text = "PWM,Volts,Amps,Thrust (N)\n128,11.1,2.1,2.3\n192,11.1,5.2,4.4\n255,11.1,9.4,6.7\n"
    assert questions(text)[0].column == "PWM"


def test_headers_in_an_unknown_language_are_asked_by_name(questions, read):
    text = "Jännite;Virta;Työntövoima\n11,1;2,1;230\n11,1;9,4;680\n"
    assert [question.column for question in questions(text)] == ["Jännite", "Virta", "Työntövoima"]
    reading = read(text, "Jännite=voltage", "Virta=current", "Työntövoima=thrust:g")
    assert reading.tests[0].points[-1].current_a == 9.4


def test_two_thrust_columns_that_differ_are_asked(questions, read):
    text = "Volts,Amps,Thrust A (N),Thrust B (N)\n11.1,2.1,2.3,1.5\n11.1,9.4,6.7,5.0\n"
    assert len(questions(text)) == 2
    assert read(text, "4=thrust").tests[0].points[-1].thrust_n == 5


def test_mark_that_may_be_decimal_or_thousands_is_asked(questions, read):
    text = "Volts\tAmps\tThrust (kgf)\n24\t10\t1,250\n24\t20\t2,100\n"
    assert questions(text)[0].key == "decimal"
    assert read(text, decimal="comma").tests[0].points[0].thrust_n == pytest.approx(1.25 * 9.80665)


def test_thousands_mark_among_decimal_commas_is_asked(questions, read, grams):
    text = "Volts;Amps;Thrust (g)\n15,9;3,1;480\n15,6;10,4;1,120\n"
    assert questions(text)[0].key == "decimal"
    assert grams(read(text, decimal="point")) == [[480, 1120]]


def test_speed_too_slow_for_rpm_is_asked(questions):
    assert (
        questions("Volts,Amps,Thrust (g),Speed\n15.9,3.1,480,492\n15.2,19.8,1710,921\n")[0].column == "Speed"
    )


def test_file_that_breaks_its_byte_order_mark_is_asked(clean, questions):
    assert questions(b"\xef\xbb\xbf\xff" + clean.encode())[0].key == "encoding"


def test_given_voltage_does_not_replace_a_measured_one(clean, read, assert_clean):
    assert_clean(read(clean, voltage_v=22.2))


def test_answer_by_position_leaves_other_sheets_alone(read, workbook):
    sheets = {"Sizes": [["a", "b", "c", "d"], [1, 2, 3, 4], [5, 6, 7, 8]]}
    sheets["Data"] = [line.split(",") for line in NEWTONS.splitlines()]
    assert len(read(workbook(sheets), "4=thrust:N").tests) == 1


def test_flag_is_parsed():
    assert ColumnAnswer.parse("Pull = THRUST:kg") == ColumnAnswer("Pull", "thrust", "kgf")


@pytest.mark.parametrize(
    ("answers", "cause"),
    [
        ({"columns": ["thrust"]}, "should look like"),
        ({"columns": ["3=push"]}, "push"),
        ({"columns": ["3=thrust:V"]}, "not a unit of thrust"),
        ({"columns": ["9=thrust:N"]}, "no column “9”"),
        ({"voltage_v": "nan"}, "voltage"),
        ({"voltage_v": "high"}, "voltage"),
        ({"decimal": ";"}, "decimal mark"),
        ({"encoding": "hex"}, "not a text encoding"),
        ({"tare": "yes"}, "tare"),
    ],
)
def test_bad_answer_names_its_fault(answers, cause, clean):
    with pytest.raises(ReadError, match=cause):
        read_bench(clean.encode(), answers=Answers.parse(**answers))


def test_weight_is_offered_as_the_missing_thrust(questions):
    assert questions("Volts,Amps,Weight (g)\n11.1,2.1,230\n11.1,9.4,680\n")[0].column == "Weight (g)"


def test_given_voltage_is_not_applied_to_another_cell_count(read):
    text = "Battery,Throttle,Amps,Load cell (g)\n"
    text += "3S,50,2.1,230\n3S,100,9.4,680\n4S,50,3.2,390\n4S,100,14.3,1090\n"
    reading = read(text, voltage_v=11.1)
    assert [test.cells for test in reading.tests] == [3]
    assert "4 cells" in reading.warnings[-1].message


def test_rated_voltage_above_the_table_is_not_taken_for_the_tests(questions, read):
    table = "\nAmps,Thrust (g)\n2.1,230\n9.4,680\n"
    assert questions("Max. input 25.2V" + table)[0].key == "voltage_v"
    assert read("Motor: Test 2212, Prop: 9x4.5, 11.1V" + table).tests[0].voltage_v == 11.1
