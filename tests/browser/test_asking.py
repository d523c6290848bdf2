import re

import pytest
from playwright.sync_api import expect

from tests.browser.test_visitor import assert_usable, press_on, tab_to

WIDTHS = pytest.mark.parametrize("width", [1280, 375])


def type_in(page, name, text):
    tab_to(page, page.locator(f"#id_{name}"))
    page.keyboard.type(text)


def opened(page, width, path="/"):
    page.set_viewport_size({"width": width, "height": 800})
    page.goto(path)


@WIDTHS
def test_a_class_leads_to_results_and_on_to_a_design(page, width):
    opened(page, width)
    press_on(page, page.get_by_role("radio", name="Any"), "ArrowRight")
    expect(page.locator(".best h3")).to_contain_text("whoop")
    page.keyboard.press("ArrowRight")
    page.keyboard.press("ArrowRight")
    expect(page.locator(".best h3")).to_contain_text("cinewhoop")
    expect(page.locator("#id_payload_kg")).to_have_value("40 g")
    assert_usable(page)
    press_on(page, page.get_by_role("link", name="See this build"))
    expect(page).to_have_url(re.compile(r"/designs/[^/]+/[^/]+/\ds/.*vehicle_class=cinewhoop"))
    expect(page.locator(".headline")).to_contain_text("carrying 40 g")


def test_a_class_does_not_replace_what_was_typed(page):
    page.goto("/")
    page.locator("#id_payload_kg").fill("0.2")
    page.get_by_role("radio", name="Utility").check()
    expect(page.locator(".answer h2")).to_contain_text("200 g for")


def test_a_picked_payload_fills_in_mass_and_power_until_another_mass_is_typed(page):
    page.goto("/designs/?payload_kg=1&hover_min=10")
    page.get_by_label("or pick a payload").select_option("livox-mid-360-lidar")
    expect(page).to_have_url(re.compile(r"payload_kg=0\.265&hover_min=10&payload_power_w=6\.5$"))
    page.locator("#id_payload_kg").fill("0.4")
    expect(page).to_have_url(re.compile(r"payload_kg=0\.4&hover_min=10$"))


@WIDTHS
def test_a_mission_shows_the_charge_left_and_a_chip_takes_the_wind_away(page, width):
    opened(page, width)
    type_in(page, "payload_kg", "0.3")
    type_in(page, "distance_km", "6")
    press_on(page, page.get_by_text("The flight", exact=True))
    type_in(page, "wind_m_s", "5")
    expect(page).to_have_url(re.compile("wind_m_s=5"))
    expect(page.locator(".best")).to_contain_text(re.compile(r"leaves about \d+\s% of the charge"))
    assert_usable(page)
    press_on(page, page.get_by_role("link", name="Remove Wind 5 m/s"))
    expect(page).to_have_url(re.compile(r"\?payload_kg=0\.3&distance_km=6#results"))
    expect(page.locator("#id_wind_m_s")).to_have_value("")


@WIDTHS
def test_an_owned_motor_is_read_back_and_can_become_a_catalog_part(page, width):
    opened(page, width)
    type_in(page, "payload_kg", "0.3")
    type_in(page, "hover_min", "15")
    press_on(page, page.get_by_text("Parts that I own"))
    type_in(page, "own_motor", "2216 880kv")
    reading = page.locator("#understood_own_motor")
    expect(reading).to_contain_text("2216 stator, 880 Kv")
    expect(page.locator(".best")).to_contain_text("2216 880 Kv motor")
    assert_usable(page)
    near = reading.get_by_role("link").first.inner_text()
    press_on(page, reading.get_by_role("link").first)
    expect(page.locator(".best")).to_contain_text(near)


def test_on_a_phone_a_link_opens_on_its_results_and_the_form_holds_still(page):
    opened(page, 375, "/designs/?payload_kg=0.5&hover_min=17")
    expect(page.locator(".best h3")).to_be_in_viewport()
    expect(page.locator("#ask")).not_to_be_in_viewport()
    press_on(page, page.get_by_role("link", name="Change the request"))
    expect(page.locator("#ask")).to_be_in_viewport()
    page.evaluate("document.documentElement.style.overflowAnchor = 'none'")
    page.locator("#id_payload_kg").fill("much")
    expect(page.locator("#error_payload_kg")).to_have_text("Enter a number.")
    page.locator("#id_payload_kg").fill("1")
    expect(page.locator(".best")).to_contain_text("carrying 1 kg")
    expect(page.locator("#id_payload_kg")).to_be_in_viewport()


@WIDTHS
def test_too_many_requests_show_the_wait_in_place_of_old_figures(browser, site, width):
    # Not the `page` fixture: the browser logs the refusal as an error.
    with browser.new_context(base_url=site.url) as context:
        page = context.new_page()
        opened(page, width, "/designs/?payload_kg=0.5&hover_min=17")
        page.route("**/designs/?*", lambda route: route.fulfill(status=429, headers={"Retry-After": "42"}))
        page.locator("#id_payload_kg").fill("1")
        expect(page.get_by_role("alert")).to_contain_text("Wait 42 s")
        expect(page.locator(".best")).to_have_count(0)
        assert_usable(page)
        page.unroute("**/designs/?*")
        page.keyboard.press("Enter")
        expect(page.locator(".best")).to_contain_text("carrying 1 kg")


@WIDTHS
def test_without_javascript_a_class_and_one_click_lead_to_a_design(plain_page, width):
    opened(plain_page, width)
    plain_page.get_by_role("radio", name="Cinelifter").check()
    plain_page.get_by_role("button", name="Find builds").click()
    expect(plain_page.locator(".best h3")).to_contain_text("X8 cinelifter")
    plain_page.get_by_role("link", name="See this build").click()
    expect(plain_page.locator(".headline")).to_contain_text("carrying 1.5 kg")


@WIDTHS
def test_without_javascript_a_payload_a_mission_an_owned_motor_and_a_chip_work(plain_page, width):
    page = plain_page
    opened(page, width)
    page.get_by_label("or pick a payload").select_option("livox-mid-360-lidar")
    page.locator("#id_distance_km").fill("3")
    page.get_by_text("Parts that I own").click()
    page.get_by_label("My motors").fill("2216 880kv")
    page.get_by_role("button", name="Find builds").click()
    expect(page.locator(".answer h2")).to_contain_text("265 g on a round trip of 3 km")
    expect(page.locator("#understood_own_motor")).to_contain_text("2216 stator, 880 Kv")
    page.get_by_role("link", name="Remove My motors").click()
    expect(page.locator(".chips a")).to_have_text(["Remove Distance 3 km", "Remove Payload's power 6.5 W"])
    expect(page.locator(".best")).not_to_contain_text("2216 880 Kv motor")
