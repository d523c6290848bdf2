"""A design's page, and the design command's text."""

import html
import re

import pytest

from designer.autopilot import FIRMWARES
from designer.sizing.report.bill import LEFT_OUT

pytestmark = pytest.mark.django_db
CAMERA = {"payload_kg": 0.5, "hover_min": 17}
DELIVERY = {"payload_kg": 1, "distance_km": 10, "wind_m_s": 8, "drop_kg": 1, "climb_m": 100}
LONG_RANGE = {"payload_kg": 0.1, "hover_min": 20, "vehicle_class": "long_range"}


@pytest.fixture
def opened(ask, client):
    def opened(**request):
        design = ask(**request)["designs"][0]
        return design, client.get(design["url"])

    return opened


def text_of(response):
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", response.text)).split())


def test_it_is_headed_by_its_name_time_mass_and_total(opened):
    design, response = opened(**CAMERA)
    assert f"<h1>{design['name']} " in response.text
    assert f"Hover time {design['hover_min']:.1f} min" in text_of(response)
    assert f"Total ${design['price']['total_usd']:,.0f} " in text_of(response)


def test_a_throttle_limit_is_said_before_any_figure_and_only_once(ask, client, run):
    design = next(one for one in ask(**LONG_RANGE, limit=30)["designs"] if one["throttle_limit"])
    page = text_of(client.get(design["url"])).partition("As text, for a forum post")[0]
    said = f"Set a motor output limit of {100 * design['throttle_limit']:.0f} %"
    assert page.index(said) < page.index("Hover time")
    assert page.count("Set a motor output limit") == 1
    printed = run("design", "--payload-kg=0.1", "--hover-min=20", "--vehicle-class=long_range", "--limit=30")
    assert f"Throttle limit: {design['throttle_limit']:.0%}" in printed


def test_each_line_has_its_substitute_and_estimates_and_owned_parts_are_marked(opened):
    design, response = opened(payload_kg=0.2, hover_min=12, own_motor="2216 880kv")
    table = response.text.partition('class="data bill"')[2].partition("</table>")[0]
    lines = re.findall(r"<tbody>(.*?)</tbody>", table, re.S)
    for part, line in zip(design["parts"], lines, strict=True):
        assert html.escape(part["specification"]) in line
        assert line.count("<small>estimate") == part["mass_estimated"] + bool(part["estimated_price_usd"])
        assert ("Free" in line) == (part["role"] == "motor")
    assert LEFT_OUT in response.text


def test_the_text_for_a_forum_has_every_part_the_total_and_the_link(opened):
    design, response = opened(**CAMERA)
    text = html.unescape(re.search(r"<textarea[^>]*>(.*)</textarea>", response.text, re.S)[1])
    assert text.startswith(design["name"])
    assert text.endswith(f"http://testserver{design['url']}")
    assert f"Total: ${design['price']['total_usd']:,.0f}" in text
    lines = [line for line in text.splitlines() if line.startswith("- ")]
    for part, line in zip(design["parts"], lines, strict=True):
        assert part["name"] in line
        assert ("~$" in line) == bool(part["estimated_price_usd"])


def test_a_mission_is_drawn_and_listed_leg_by_leg(opened):
    design, response = opened(**DELIVERY)
    legs, (*lines, reserve) = design["flight"]["legs"], response.context["charge_chart"].series
    assert [line.label for line in lines][:3] == ["Climb", "Out", "Back"]
    assert [line.y[1] / 100 for line in lines] == pytest.approx([leg["charge_left"] for leg in legs])
    assert lines[-1].x[1] == pytest.approx(sum(leg["minutes"] for leg in legs))
    assert lines[-1].y[1] >= reserve.y[0]
    page = text_of(response)
    assert "5 km out and 5 km back" in page
    assert all(f"{leg['name'].capitalize()} {leg['minutes']:.1f} min" in page for leg in legs)


@pytest.mark.parametrize(("units", "m_s", "km"), [("metric", 1 / 3.6, 1), ("imperial", 0.44704, 1.609344)])
def test_the_charts_mark_the_best_range_and_the_wind_in_the_readers_units(opened, client, units, m_s, km):
    client.cookies["units"] = units
    design, response = opened(**DELIVERY)
    power, ranges, wind = (chart.series for chart in response.context["forward_charts"])
    assert power[1].x == ranges[1].x == pytest.approx([design["best_range_speed_m_s"] / m_s])
    assert ranges[1].y == pytest.approx([design["range_km"] / km])
    assert max(ranges[0].y) == pytest.approx(ranges[1].y[0], rel=0.01)
    assert (*wind[1].x, *wind[1].y) == pytest.approx((8 / m_s, design["radius_km"] / km))


def test_every_figure_says_what_it_rests_on_and_heat_is_only_a_band(opened):
    design, response = opened(**DELIVERY)
    facts = [fact for name in ("leading", "hover_facts", "forward_facts") for fact in response.context[name]]
    assert {fact.basis for fact in facts} <= {"measured", "converted", "stated", "estimated", "assumed"}
    assert f'<li class="{design["motor_heat"]}" aria-current="true">' in response.text
    assert "°C" not in response.text


def test_the_legend_gives_too_little_thrust_to_the_dashes_alone(opened):
    page = opened(**CAMERA)[1].text
    assert set(re.findall(r'<li class="(\w+) tone-\d">Too little thrust', page)) == {"dashes"}
    assert set(re.findall(r'<li class="(\w+) tone-\d">Enough thrust', page)) == {"line"}


@pytest.mark.parametrize(("kind", "first"), [("freestyle", "Betaflight"), ("utility", "ArduPilot")])
def test_each_firmware_and_version_downloads_and_the_usual_one_is_first(opened, client, kind, first):
    response = opened(payload_kg=0.1, hover_min=5, vehicle_class=kind)[1]
    assert response.context["firmwares"][0].firmware.label == first
    links = [html.unescape(link) for link in re.findall(r'href="([^"]+)"', response.text)]
    for firmware in FIRMWARES.values():
        files = [client.get(link).text for link in links if f"/{firmware.file_name}?" in link]
        titles = [f"{firmware.label} {version}:" for version in firmware.versions] + [f"{firmware.label}:"]
        assert all(f"# {title}" in file for title, file in zip(titles, files, strict=True))


def test_a_version_is_taken_as_the_firmware_reports_it(opened, client):
    page = opened(payload_kg=0.1, hover_min=5, vehicle_class="freestyle")[1].text
    link = html.unescape(re.search(r'href="([^"]+/betaflight\.txt\?[^"]+firmware_version=4\.5)"', page)[1])
    assert "# Betaflight 4.5:" in client.get(f"{link}.1").text
    assert client.get(f"{link}1").status_code == 400


def test_the_published_methods_page_has_no_mission_and_no_firmware(opened):
    design, response = opened(**CAMERA, method="published")
    page = text_of(response)
    assert f"Hover time {design['hover_min']:.1f} min" in page
    assert "Power against speed" in page
    assert not [words for words in ("leg by leg", "Swap a part", "Download for") if words in page]


def test_the_command_prints_the_name_the_total_and_the_legs(ask, run):
    design = ask(**DELIVERY)["designs"][0]
    printed = run("design", *(f"--{name.replace('_', '-')}={value}" for name, value in DELIVERY.items()))
    assert f"1. {design['name']}, ${design['price']['total_usd']:,.0f} in all" in printed
    assert all(f"{leg['name']}: {leg['minutes']:.1f} min" in printed for leg in design["flight"]["legs"])
