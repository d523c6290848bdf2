"""The overlay of motors' bench curves."""

import html

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from catalog import models
from designer.web.overlay import nominal_size_in

pytestmark = pytest.mark.django_db
SMALL, LARGE = "t-motor-mn3508-kv380", "t-motor-mn4014-kv330"
FIVE_INCH = [
    "emax-eco-ii-2207-kv1700",
    "t-motor-f60-pro-v-kv1750",
    "iflight-xing-e-pro-2306-kv1700",
    "axisflying-ae2306-5-v2-kv1860",
    "emax-e3-2207-kv1700",
]


@pytest.fixture
def curves(client):
    return lambda *motors, **more: client.get("/parts/curves/", {"motor": motors, **more})


def drawn(response):
    return [curve.test.slug for curve in response.context["overlay"].curves]


@pytest.mark.parametrize(
    ("diameter_in", "size_in"),
    [(4.9, 5), (5.1, 5), (5.5, 5.5), (4.7, 4.5), (8.3, 8.3), (1.22, 1.2), (15.5, 15.5)],
)
def test_a_propeller_goes_by_the_size_that_it_is_sold_as(diameter_in, size_in):
    assert nominal_size_in(diameter_in) == size_in


def test_each_curve_names_its_propeller_voltage_and_source(curves):
    response = curves(*FIVE_INCH[:4])
    assert "Bench curves on 5 inch propellers" in response.text
    assert "different propellers of one size" in response.text
    assert len(drawn(response)) == 4
    for test in models.BenchTest.objects.filter(slug__in=drawn(response)):
        assert html.escape(f"{test.motor}: {test.propeller.model} at {test.voltage_v:g} V") in response.text
        assert f'href="/credits/#{test.source.slug}"' in response.text


def test_the_same_propeller_and_cells_are_preferred(curves):
    response = curves(SMALL, LARGE, prop_in=15)
    assert drawn(response) == [f"{SMALL}-p15x5-6s", f"{LARGE}-p15x5-6s"]
    assert "different propellers" not in response.text


@pytest.mark.parametrize(
    ("units", "thrust", "efficiency"), [("metric", 1000, 10), ("imperial", 35.274, 22.046)]
)
def test_the_curves_are_the_measured_points_in_the_readers_units(client, curves, units, thrust, efficiency):
    test = models.BenchTest.objects.get(slug=f"{LARGE}-p15x5-6s")
    test.points.all().delete()
    test.points.create(thrust_g=0, current_a=0)
    test.points.create(thrust_g=1000, current_a=5, voltage_v=20)
    client.cookies["units"] = units
    response = curves(LARGE, prop_in=15)
    by_power, by_efficiency = (chart.series[0] for chart in response.context["charts"])
    assert (by_power.x, by_power.y) == (pytest.approx([0, thrust], rel=1e-4), [0, 100])
    assert by_efficiency.y[1] == pytest.approx(efficiency, rel=1e-4)


def test_the_link_keeps_the_chosen_tests(client, curves):
    response = curves(SMALL, LARGE, prop_in=15, test=f"{SMALL}-p15x5-4s")
    assert drawn(response) == [f"{SMALL}-p15x5-4s", f"{LARGE}-p15x5-6s"]
    assert drawn(client.get(response.context["overlay"].link)) == drawn(response)
    assert drawn(client.get(response.context["overlay"].picks[1].link_without)) == [f"{SMALL}-p15x5-4s"]


def test_motors_that_share_no_size_get_a_message_and_no_chart(curves):
    page = curves(FIVE_INCH[0], LARGE).text
    assert "These motors share no propeller size" in page
    assert "15&nbsp;in" in page
    assert 'class="chart"' not in page


def test_only_motors_tested_on_the_size_can_be_added(curves):
    addable = {motor.slug for motor in curves(FIVE_INCH[0], prop_in=5).context["overlay"].addable()}
    assert addable >= set(FIVE_INCH[1:])
    assert addable.isdisjoint({FIVE_INCH[0], LARGE})
    assert curves(*FIVE_INCH[:4]).context["overlay"].addable() == []


def test_a_test_with_no_points_is_no_curve(curves):
    models.BenchPoint.objects.filter(test__motor__slug=LARGE).delete()
    assert "This motor has no bench test" in curves(LARGE).text


@pytest.mark.parametrize(
    ("motors", "more", "message", "count"),
    [
        (FIVE_INCH, {}, "You picked 5 motors", 4),
        ([LARGE, "<b>"], {}, "no motor “&lt;b&gt;”", 1),
        ([LARGE], {"prop_in": 5}, "Not every motor here was tested on 5 inch", 1),
        ([LARGE], {"prop_in": "wide"}, "Propeller size: Enter a number", 1),
        ([LARGE], {"test": f"{SMALL}-p15x5-4s"}, "A test in the address is not shown", 1),
        (["\x00"], {}, "not a name from the catalog", 0),
        ([], {}, "Pick up to 4 motors", 0),
    ],
)
def test_a_faulty_address_gets_a_message_and_what_can_be_drawn(curves, motors, more, message, count):
    response = curves(*motors, **more)
    assert message in response.text
    assert len(drawn(response)) == count


def test_commas_blanks_and_repeats_name_the_same_motors(curves):
    assert drawn(curves(f"{SMALL},{LARGE}", "", SMALL)) == drawn(curves(SMALL, LARGE)) != []


def test_three_motors_take_as_many_queries_as_one(curves):
    def queries(*motors):
        with CaptureQueriesContext(connection) as captured:
            curves(*motors)
        return len(captured)

    assert queries(*FIVE_INCH[:3]) == queries(FIVE_INCH[0])
