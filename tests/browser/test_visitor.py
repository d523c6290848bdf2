import re

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

QUERY = "payload_kg=0.5&hover_min=17&usage=heavy"
PAGES = (
    *("/", "/evaluate/", "/accuracy/", "/how-it-works/", "/credits/", "/api/"),
    *("/parts/motors/", "/parts/propellers/", "/parts/escs/", "/parts/packs/"),
    *("/parts/cells/", "/parts/frames/", "/parts/equipment/"),
    "/parts/motors/t-motor-mn3508-kv380/",
    f"/designs/?{QUERY}",
    f"/designs/?{QUERY}&method=published",
    "/designs/?payload_kg=0.3&distance_km=5&wind_m_s=4&own_motor=2216+880kv",
    f"/compare/?{QUERY}",
    "/designs/?payload_kg=25&hover_min=20",
    "/designs/?payload_kg=lots&hover_min=",
    f"/designs/t-motor-mn3508-kv380/?{QUERY}",
    "/evaluate/?takeoff_mass_kg=2&kv=920&prop_diameter_in=13&cells=6&capacity_mah=5000",
)


def assert_usable(page):
    page.wait_for_load_state()
    assert page.evaluate("document.documentElement.scrollWidth") <= page.viewport_size["width"], page.url
    findings = Axe().run(page).response["violations"]
    assert [found["id"] for found in findings if found["impact"] in ("serious", "critical")] == [], page.url


def tab_to(page, target):
    page.wait_for_load_state()
    expect(target).to_be_attached()
    for _ in range(150):
        if target.evaluate("element => element === document.activeElement"):
            return
        page.keyboard.press("Tab")
    pytest.fail(f"the keyboard does not reach {target}")


def press_on(page, target, key="Enter"):
    tab_to(page, target)
    page.keyboard.press(key)


def test_the_form_gives_the_published_methods_designs(page):
    page.goto("/")
    page.get_by_label("Payload kg", exact=True).fill("0,5")
    page.get_by_label("Flight time min").fill("17")
    page.get_by_text("More options").click()
    page.get_by_label("Heavy lift (").check()
    page.get_by_text("The flight", exact=True).click()
    page.get_by_label("Altitude").fill("50")
    page.get_by_text("Method and constants").click()
    page.get_by_label("Method", exact=True).select_option("published")
    page.get_by_role("button", name="Find builds").click()
    expect(page).to_have_url(re.compile("method=published"))
    answer = page.request.get(f"/api/v1/designs?{QUERY}&altitude_m=50&method=published").json()
    assert answer["designs"]
    expect(page.locator("#ranked .names a")).to_have_text([d["name"] for d in answer["designs"]])
    expect(page.locator("#ranked [data-label=Hover]")).to_have_text(
        [f"{d['hover_min']:.1f} min" for d in answer["designs"]]
    )


@pytest.mark.parametrize("width", [1280, 375])
def test_ask_compare_download_and_check_by_keyboard_alone(page, width):
    page.set_viewport_size({"width": width, "height": 800})
    page.goto("/")
    tab_to(page, page.locator("#id_payload_kg"))
    page.keyboard.type("500 g")
    tab_to(page, page.locator("#id_hover_min"))
    page.keyboard.type("17")
    press_on(page, page.get_by_text("More options"))
    press_on(page, page.locator("[name=usage]").first, "ArrowRight")
    page.keyboard.press("ArrowRight")
    expect(page).to_have_url(re.compile(r"payload_kg=0\.5&hover_min=17&usage=heavy"))
    expect(page.locator(".best")).to_contain_text("Why it won")
    assert_usable(page)

    names = page.locator("#ranked .names a").all_inner_texts()
    motor = page.locator("#ranked .names small").nth(1).inner_text().split(" · ")[0]
    for rank in (2, 4):
        press_on(page, page.get_by_label(f"Compare build {rank}"), "Space")
    press_on(page, page.get_by_role("button", name="Compare up to three"))
    expect(page.locator(".comparison thead a")).to_have_text([names[1], names[3]])
    assert_usable(page)

    press_on(page, page.locator(".comparison thead a").first)
    expect(page.locator("h1")).not_to_contain_text("Side by side")
    expect(page.locator("main")).to_contain_text(motor)
    headline = page.locator(".best .headline").inner_text()
    assert_usable(page)
    with page.expect_download() as download:
        press_on(page, page.get_by_role("link", name="Download CSV"))
    assert motor in download.value.path().read_text(encoding="utf-8-sig")

    page.reload()
    press_on(page, page.get_by_role("link", name="Check my build”"))
    expect(page.locator(".best h2")).to_contain_text("It makes this flight")
    assert page.locator(".best .headline").inner_text() == headline
    assert_usable(page)


@pytest.mark.parametrize(("width", "theme"), [(1280, "dark"), (375, "light")])
def test_every_page_fits_and_is_accessible(page, width, theme):
    page.set_viewport_size({"width": width, "height": 800})
    page.goto(f"/preferences/?theme={theme}")
    for path in PAGES:
        page.goto(path)
        assert_usable(page)


def test_results_follow_the_inputs_and_the_back_button_follows_them(page):
    page.goto(f"/designs/?{QUERY}")
    best, payload = page.locator(".best"), page.locator("#id_payload_kg")
    payload.fill("2 kg")
    expect(best).to_contain_text("carrying 2 kg")
    expect(page).to_have_url(re.compile("payload_kg=2&"))
    expect(payload).to_be_focused()
    page.go_back()
    expect(best).to_contain_text("carrying 500 g")
    expect(payload).to_have_value("0.5")
    payload.fill("much")
    expect(page.locator("#error_payload_kg")).to_have_text("Enter a number.")
    expect(best).to_have_count(0)


def test_imperial_holds_from_page_to_page_and_in_what_is_typed(page):
    page.goto(f"/designs/?{QUERY}")
    page.get_by_role("button", name="Imperial").click()
    expect(page.locator(".best")).to_contain_text("carrying 1.1 lb")
    page.locator("#id_payload_kg").fill("3")
    expect(page.locator(".best")).to_contain_text("carrying 3 lb")
    page.get_by_role("link", name="See this build").click()
    expect(page.locator(".headline")).to_contain_text("carrying 3 lb")


def test_swapping_a_part_in_the_check_changes_the_verdict(page):
    page.goto("/evaluate/")
    page.get_by_role("link", name="A camera quad of catalog parts").click()
    expect(page.locator(".best h2")).to_contain_text("It hovers")
    page.get_by_label("Propeller", exact=True).fill("P22x6.6")
    expect(page.locator(".best")).to_contain_text("Full throttle will burn the motors")


def test_it_works_without_javascript(plain_page):
    page = plain_page
    page.goto("/")
    page.locator("#id_payload_kg").fill("1.1 lb")
    page.locator("#id_hover_min").fill("17")
    page.get_by_role("button", name="Find builds").click()
    page.get_by_role("link", name="Mass", exact=True).click()
    expect(page.locator("#ranked tbody tr").first).to_contain_text("Lightest")
    page.get_by_role("link", name="See this build").click()
    expect(page.locator(".headline")).to_contain_text("carrying 499 g")
    expect(page.get_by_role("img", name=re.compile("against airspeed|against speed")).first).to_be_visible()
