import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect


def assert_usable(page):
    page.wait_for_load_state()
    assert page.evaluate("document.documentElement.scrollWidth") <= page.viewport_size["width"], page.url
    findings = Axe().run(page).response["violations"]
    assert [found["id"] for found in findings if found["impact"] in ("serious", "critical")] == [], page.url


def press_on(page, target, key="Enter"):
    page.wait_for_load_state()
    expect(target).to_be_attached()
    for _ in range(150):
        if target.evaluate("element => element === document.activeElement"):
            return page.keyboard.press(key)
        page.keyboard.press("Tab")
    pytest.fail(f"the keyboard does not reach {target}")


@pytest.mark.parametrize(("width", "theme"), [(1280, "light"), (375, "dark")])
def test_motors_are_filtered_compared_and_designed_around_by_keyboard(page, width, theme):
    page.set_viewport_size({"width": width, "height": 900})
    page.emulate_media(color_scheme=theme)
    page.route("**/*.js", lambda route: route.fulfill(content_type="text/javascript", body=""))
    page.goto("/parts/motors/?q=eco")
    press_on(page, page.get_by_label("Stator"), "End")
    page.keyboard.type("2207\n")
    expect(page.get_by_text("3 found")).to_be_visible()
    for kv in (1700, 1900):
        press_on(page, page.get_by_label(f"ECO II 2207 KV{kv}"), "Space")
    assert_usable(page)

    press_on(page, page.get_by_role("button", name="Compare curves"))
    legend = page.locator(".legend").first.locator("li")
    expect(legend).to_have_count(2)
    press_on(page, page.get_by_label("Add a motor"), "ArrowDown")
    press_on(page, page.get_by_role("button", name="Show curves"))
    expect(legend).to_have_count(3)
    assert_usable(page)

    press_on(page, page.get_by_role("heading", name="KV1700").first.get_by_role("link"))
    expect(page.get_by_role("heading", level=1)).to_contain_text("ECO II 2207 KV1700")
    assert_usable(page)
    press_on(page, page.get_by_role("button", name="Design around this motor"))
    expect(page.locator("#results")).to_contain_text("ECO II 2207 KV1700")

    for path in (
        "/parts/frames/?vehicle_class=utility&most=x",
        "/parts/equipment/?kind=gps",
        "/parts/cells/",
    ):
        page.goto(path)
        assert_usable(page)
