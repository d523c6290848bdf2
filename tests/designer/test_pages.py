import csv
import html
import io
import re

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from openpyxl import load_workbook

from benchmarks.large_catalog import enlarge
from catalog import models
from designer.web.examples import EXAMPLES
from designer.web.exports import FILES

pytestmark = pytest.mark.django_db
QUERY = "payload_kg=0.5&hover_min=17&usage=heavy"
LISTS = [f"/parts/{kind}/" for kind in ("motors", "propellers", "escs", "packs")]


def download(client, design, name):
    response = client.get(design["url"].replace("/?", f"/{name}?"))
    assert response["Content-Disposition"].startswith("attachment")
    return response.content


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda example: example.name)
def test_each_example_gives_designs_whose_pages_and_files_open(ask, client, example):
    designs = ask(**example.parameters)["designs"]
    assert len(designs) >= 3
    assert "Rank 1 of" in client.get(designs[0]["url"]).text
    assert all(download(client, designs[0], name) for name in FILES)


def test_bad_input_is_shown_beside_its_field_and_the_rest_is_kept(client):
    page = client.get("/designs/?payload_kg=-1&hover_min=0,5&layout=hexa").text
    assert re.search(r'id="error_payload_kg"[^>]*>Enter 0 to 500 kg', page)
    assert re.search(r'name="hover_min" value="0,5"', page)
    assert re.search(r'value="hexa" checked', page)


def test_a_dead_end_shows_links_that_work_and_a_chart(client):
    response = client.get("/designs/?payload_kg=25&hover_min=20")
    assert "What the catalog reaches" in response.text
    assert response.context["advice"]
    assert all(client.get(url).context["rows"] for _, url in response.context["advice"])


@pytest.mark.parametrize("query", [QUERY, "payload_kg=0.3&hover_min=15&own_motor=2216+880kv"])
def test_each_point_of_the_chart_opens_its_design(client, query):
    response = client.get(f"/designs/?{query}")
    points = re.findall(r'<a href="([^"]+)" aria-label="(\d+)\. ', response.text)
    assert sorted(int(place) for _, place in points) == list(range(1, response.context["considered"] + 1))
    for link, place in points[::7]:
        assert client.get(html.unescape(link), follow=True).context["ranked"].rank == int(place)


def test_badges_go_to_the_extremes(client):
    rows = client.get(f"/designs/?{QUERY}").context["rows"]
    badged = {badge.split()[0]: row.design for row in rows for badge in row.badges}
    assert badged["Lightest"].build.mass_kg == min(row.design.build.mass_kg for row in rows)
    assert badged["Smallest"].build.diameter_m == min(row.design.build.diameter_m for row in rows)
    assert badged["Cheapest"].bill.total_usd == min(row.design.bill.total_usd for row in rows)


def test_no_more_than_three_are_compared(ask, client):
    slugs = [design["motor"]["slug"] for design in ask(payload_kg=0.5, hover_min=17)["designs"][2:6]]
    response = client.get("/compare/", {"payload_kg": 0.5, "hover_min": 17, "motor": slugs})
    assert [row.design.rank for row in response.context["rows"]] == [3, 4, 5]
    assert "first three that you ticked" in response.text


def test_imperial_is_remembered_and_a_link_means_the_same_in_both(client):
    assert client.get("/preferences/?units=imperial&next=/accuracy/").url == "/accuracy/"
    response = client.get(f"/designs/?{QUERY}")
    assert response.context["found"].needs.payload_kg == 0.5
    assert 'name="payload_kg" value="1.1023"' in response.text
    assert "\N{NO-BREAK SPACE}kg" not in response.text
    typed = client.get("/designs/?payload_kg=2&hover_min=17&typed_in=imperial")
    assert typed.context["found"].needs.payload_kg == pytest.approx(0.90718474)


@pytest.mark.parametrize("target", ["//example.org", "https://example.org", "/\\example.org", "/\r\nX: y"])
def test_preferences_never_send_a_visitor_elsewhere(client, target):
    assert client.get("/preferences/", {"theme": "dark", "next": target}).url == "/"


def test_a_saved_link_outlives_the_retirement_of_its_parts(ask, client, design):
    for model, key in ((models.Motor, "motor"), (models.Esc, "esc"), (models.BatteryPack, "battery")):
        part = model.objects.get(slug=design[key]["slug"])
        part.retired = True
        part.save()
    response = client.get(design["url"])
    assert response.context["build"].hover_min == pytest.approx(design["hover_min"])
    for name in (design["motor"]["name"], design["esc"]["name"], design["battery"]["product"]):
        assert f"{name} is no longer offered" in response.text
    offered = ask(payload_kg=0.5, hover_min=17, usage="heavy", limit=100)["designs"]
    assert not [
        d for d in offered for key in ("motor", "esc", "battery") if d[key]["slug"] == design[key]["slug"]
    ]


def test_a_link_to_a_part_that_never_was_says_which(client):
    response = client.get(f"/designs/no-such-motor/t-motor-p15x5/6s/?{QUERY}&capacity_mah=5000")
    assert response.status_code == 404
    assert "No motor in the catalog matches" in response.text


def test_the_parts_list_adds_up_to_the_take_off_mass(client, design):
    rows = list(csv.DictReader(io.StringIO(download(client, design, "parts.csv").decode("utf-8-sig"))))
    assert sum(float(row["Mass (g)"]) for row in rows) == pytest.approx(
        1000 * design["takeoff_mass_kg"], abs=0.1
    )
    assert (rows[0]["Part"], rows[0]["Quantity"]) == (design["motor"]["name"], "4")


@pytest.mark.parametrize("name", ["=1+1", "<b>x</b>"])
def test_a_parts_name_stays_text_everywhere(client, design, name):
    for model, key in (
        (models.Motor, "motor"),
        (models.Propeller, "propeller"),
        (models.Esc, "esc"),
        (models.BatteryPack, "battery"),
        (models.Frame, "frame"),
    ):
        model.objects.filter(slug=design[key]["slug"]).update(model=name, note=name)
    models.Manufacturer.objects.filter(name=design["motor"]["manufacturer"]).update(name=name)
    models.CatalogState.touch()
    motor_page = f"/parts/motors/{design['motor']['slug']}/"
    paths = [f"/designs/?{QUERY}", f"/compare/?{QUERY}", design["url"], design["evaluate_url"], motor_page]
    for path in [*paths, *(f"{path}?q={name[1:3]}".replace("+", "%2B") for path in LISTS)]:
        page = client.get(path).text
        assert html.escape(name) in page, path
        assert "<b>" not in page, path
    sheets = load_workbook(io.BytesIO(download(client, design, "parts.xlsx")))
    assert sheets["Parts"]["B2"].value.startswith(name)
    assert {cell.data_type for sheet in sheets for row in sheet for cell in row} <= {"s", "n", "inlineStr"}
    cells = [
        cell
        for row in csv.reader(io.StringIO(download(client, design, "parts.csv").decode()))
        for cell in row
    ]
    assert not [cell for cell in cells if cell.startswith("=")]


def test_parts_are_searched_filtered_and_sorted(client):
    def slugs(**filters):
        return [part.slug for part in client.get("/parts/motors/", filters).context["shown"]]

    assert slugs(q="mn4014 t-motor", sort="-kv") == ["t-motor-mn4014-kv400", "t-motor-mn4014-kv330"]
    assert slugs(q="mn4014", most=350) == ["t-motor-mn4014-kv330"]
    assert slugs(q="mn4014", cells=1) == slugs(q="mn4014", maker="kde-direct") == []


def test_a_motors_page_plots_its_tests_and_explains_the_best(client):
    page = client.get("/parts/motors/t-motor-mn3508-kv380/").text
    assert "Tests on 6S" in page
    assert re.search(r"Its best combination: .*of the greatest thrust", page, re.S)


def test_the_credits_name_every_source(client):
    page = client.get("/credits/").text
    assert all(html.escape(source.name) in page for source in models.Source.objects.all())


def test_the_number_of_queries_does_not_grow_with_the_catalog(client, design):
    paths = [
        "/",
        f"/designs/?{QUERY}",
        f"/api/v1/designs?{QUERY}",
        design["url"],
        design["evaluate_url"],
        *LISTS,
    ]

    def counts():
        result = []
        for path in paths:
            with CaptureQueriesContext(connection) as queries:
                assert client.get(path).status_code == 200
            result.append(len(queries))
        return result

    before = counts()
    enlarge(6000)
    client.get("/")
    assert counts() == before
    assert before[:3] == [1, 1, 1]
