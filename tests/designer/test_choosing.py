"""The results page and the comparison: the builds that lead, the table and the totals."""

import html
import re
from dataclasses import replace

import pytest

from designer.figures import COMPARED
from designer.sizing.report.bill import LEFT_OUT
from designer.sizing.report.notices import warnings_for
from designer.web.examples import EXAMPLES

pytestmark = pytest.mark.django_db
HOVER = "payload_kg=0.5&hover_min=17"
MISSION = "payload_kg=1&distance_km=8&wind_m_s=5&drop_kg=1"
OWNED = "payload_kg=0.3&hover_min=15&own_motor=2216+880kv"
PUBLISHED = f"{HOVER}&method=published"
REQUESTS = [
    *(HOVER, MISSION, OWNED, PUBLISHED, f"{HOVER}&priority=cheapest", f"{HOVER}&thrust_to_weight=1.3"),
    "payload_kg=0.2&hover_min=10&own_pack=4S+5000mAh&own_frame=450+mm&own_esc=30A",
    f"{HOVER}&energy_density_wh_kg=200&frame_mass_kg=0.3&include_estimated=true",
    *(example.query for example in EXAMPLES),
]


@pytest.fixture
def results(client):
    return lambda query: client.get(f"/designs/?{query}")


def column(response, label):
    return re.findall(rf'<td data-label="{label}">([^<]*)', response.text)


def number(text):
    return float(re.search(r"[\d,.]+", text)[0].replace(",", ""))


@pytest.mark.parametrize("query", REQUESTS)
def test_the_list_has_the_total_and_the_warnings_of_each_builds_own_page(results, query):
    rows = results(f"{query}&limit=30").context["rows"]
    assert rows
    for row in rows:
        assert row.total_usd == pytest.approx(row.design.bill.total_usd)
        assert row.estimated_usd == pytest.approx(row.design.bill.estimated_usd)
        assert row.design.warnings == warnings_for(replace(row.design.build))


@pytest.mark.parametrize("query", REQUESTS)
def test_no_build_worth_considering_beats_a_pick_at_its_title(results, query):
    context = results(query).context
    rivals = context["found"].designs(context["considered"])
    costs = {
        "Best overall": lambda design: design.rank,
        "Cheapest": lambda design: design.bill.total_usd,
        "Lightest": lambda design: design.build.mass_kg,
        "Longest flying": lambda d: -(d.build.mission.flight_min if d.build.mission else d.build.hover_min),
    }
    picks = context["picks"]
    assert len({pick.row.design.key for pick in picks}) == len(picks)
    titled = {title: pick.row.design for pick in picks for title in pick.titles}
    for title, cost in costs.items():
        least = min(map(cost, rivals))
        if title == "Longest flying":  # only a bench test that looks too good may claim longer
            believed = [d for d in rivals if "test_optimistic" not in [n.code for n in d.warnings]]
            least = min(map(cost, [*believed, rivals[0]]))
        if title in titled:
            assert cost(titled[title]) == pytest.approx(least), title
        else:
            assert cost(rivals[0]) == pytest.approx(least, rel=0.05), title


def test_picks_come_from_beyond_the_page_and_say_what_they_gain(results):
    response = results(f"{HOVER}&limit=1")
    best, *others = response.context["picks"]
    assert others
    assert best.gives_up in response.text
    for pick in others:
        assert pick.gains
        assert pick.gains in response.text
        dearer = round(pick.row.total_usd) - round(best.row.total_usd)
        assert (f"costs ${dearer:,} more" in pick.gives_up) == (dearer >= 0.03 * round(pick.row.total_usd))


def test_builds_far_behind_the_best_are_not_charted(results):
    context = results("payload_kg=0.02&hover_min=6&limit=1").context
    found = context["found"]
    assert context["considered"] < len(found)
    assert found.ranking.scores[context["considered"] - 1] <= 1.5 * found.ranking.scores[0]
    assert sum(len(series.x) for series in context["chart"].series) == context["considered"]


def test_a_build_is_headed_by_its_name_with_its_total(ask, results):
    best = ask(payload_kg=0.5, hover_min=17)["designs"][0]
    page = results(HOVER).text
    assert f'">{best["name"]}</a></h3>' in page
    total, estimated = best["price"]["total_usd"], best["price"]["estimated_usd"]
    assert f"${total:,.0f}<small>${estimated:,.0f} of it estimated" in page
    assert LEFT_OUT in page


def test_a_mission_shows_its_time_and_the_charge_left(api, results):
    best = api(f"/api/v1/designs?{MISSION}")["designs"][0]
    page = results(MISSION).text.replace("\N{NO-BREAK SPACE}", " ")
    assert f"<dt>Flight time</dt><dd>{best['flight_min']:.1f} min" in page
    assert f"leaves about {100 * best['flight']['charge_left']:.0f} % of the charge" in page


def test_a_throttle_limit_comes_before_the_figures(results):
    response = results("vehicle_class=long_range&payload_kg=0.1&hover_min=25")
    cards = re.findall(r"<article.*?</article>", response.text, re.S)
    throttles = [pick.row.design.build.throttle for pick in response.context["picks"]]
    assert min(throttles) < 1
    for card, throttle in zip(cards, throttles, strict=True):
        before = card.partition('class="vitals"')[0]
        assert (f"throttle limit of {100 * throttle:.0f}" in before) == (throttle < 1)


@pytest.mark.parametrize("query", [HOVER, MISSION, OWNED, PUBLISHED])
def test_no_column_is_the_same_in_every_row_and_each_sorts_what_it_shows(client, results, query):
    for heading in results(query).context["table"].columns:
        assert len(set(column(results(query), heading.label))) > 1, heading.label
        if heading.url:
            texts = column(client.get(heading.url), heading.label)
            values = [number(text) * (1000 if text.endswith("kg") else 1) for text in texts]
            assert values == sorted(values, reverse="sort=-" in heading.url), heading.label


def test_the_papers_columns_are_only_under_its_method(results):
    practical, published = results(HOVER), results(PUBLISHED)
    for label in ("Voltage", "Capacity", "Current"):
        assert (len(column(practical, label)), len(column(published, label))) == (0, 8)


def test_a_column_that_is_left_out_is_said_once(results):
    page = results("payload_kg=0.2&hover_min=10&own_frame=450+mm").text
    assert 'data-label="Frame"' not in page
    assert re.search(r"The same in every row:[^.]* frame 450\smm", page)


def test_builds_around_an_owned_motor_can_be_compared(client, results):
    boxes = re.findall(r'name="motor" value="([^"]+)"', results(OWNED).text)
    response = client.get(f"/compare/?{OWNED}&motor={boxes[1]}&motor={boxes[3]}")
    assert [row.design.rank for row in response.context["rows"]] == [2, 4]


def test_the_comparison_has_every_figure_of_the_table_of_figures(api, client):
    query = "vehicle_class=long_range&payload_kg=0.1&distance_km=10"
    client.cookies["units"] = "imperial"
    response = client.get(f"/compare/?{query}")
    figures, best = dict(response.context["figures"]), api(f"/api/v1/designs?{query}")["designs"][0]
    assert list(figures) == [figure.label for figure in COMPARED]
    assert all(html.escape(label) in response.text for label in figures)
    assert number(figures["Frame size"][0][0]) == pytest.approx(best["frame_diameter_mm"] / 25.4, abs=0.05)
    assert number(figures["Total price"][0][0]) == pytest.approx(best["price"]["total_usd"], abs=0.51)


def test_a_dead_end_names_its_obstacle_and_keeps_its_chips(results):
    response = results("vehicle_class=freestyle&payload_kg=0&hover_min=5&max_price_usd=50")
    assert "the budget" in response.context["obstacle"]
    assert html.escape(response.context["obstacle"]) in response.text
    assert 'data-setting="max_price_usd"' in response.text
