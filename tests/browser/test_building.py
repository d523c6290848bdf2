"""From a request to a parts list, and from a typed build to its fix, with and without JavaScript."""

import re

from playwright.sync_api import expect

from tests.browser.test_asking import WIDTHS, opened, type_in
from tests.browser.test_visitor import assert_usable, press_on

TOO_HEAVY = {
    "takeoff_mass_kg": "2.65 kg",
    "motor": "3508 380kv",
    "propeller": "13x4.4",
    "pack": "3S 5000mAh 30C",
}


def swap_link(page):
    return page.locator("#swap-pack tbody a").first


def downloaded(download):
    return download.value.path().read_text(encoding="utf-8-sig")


@WIDTHS
def test_a_class_leads_to_a_swapped_part_and_its_download(page, width):
    opened(page, width)
    press_on(page, page.get_by_role("radio", name="Any"), "ArrowRight")
    for _ in range(3):
        page.keyboard.press("ArrowRight")
    expect(page.locator(".best h3")).to_contain_text("freestyle")
    press_on(page, page.get_by_role("link", name="See this build"))
    press_on(page, page.locator("#swap-pack summary"))
    assert_usable(page)
    pack, before = swap_link(page).inner_text(), page.url
    expect(page.locator("#parts table")).not_to_contain_text(pack)
    press_on(page, swap_link(page))
    expect(page.locator("#parts table")).to_contain_text(pack)
    assert page.url != before
    assert_usable(page)
    with page.expect_download() as download:
        press_on(page, page.get_by_role("link", name="Download CSV"))
    assert pack in downloaded(download)


@WIDTHS
def test_a_missions_design_shows_its_legs(page, width):
    opened(page, width, "/designs/?payload_kg=1&drop_kg=1&distance_km=10&wind_m_s=8")
    press_on(page, page.get_by_role("link", name="See this build"))
    expect(page.get_by_role("rowheader", name=re.compile("^(Out|Back)$"))).to_have_count(2)
    assert_usable(page)


@WIDTHS
def test_a_typed_build_that_will_not_lift_is_mended_by_its_first_fix(page, width):
    opened(page, width, "/evaluate/")
    for name, text in TOO_HEAVY.items():
        type_in(page, name, text)
    press_on(page, page.get_by_role("button", name="Check this build"))
    expect(page.locator("#understood_motor")).to_contain_text("3508 stator, 380 Kv")
    expect(page.locator(".best.unsafe h2")).to_contain_text("lift")
    expect(page.locator(".best h2")).to_be_in_viewport()
    assert_usable(page)
    press_on(page, page.locator("#fixes a").first)
    expect(page.locator(".best.unsafe")).to_have_count(0)
    expect(page.locator(".best h2")).to_contain_text("hover")
    assert_usable(page)


@WIDTHS
def test_without_javascript_a_part_is_swapped_and_downloaded(plain_page, width):
    page = plain_page
    opened(page, width, "/designs/?vehicle_class=freestyle")
    page.get_by_role("link", name="See this build").click()
    page.locator("#swap-pack summary").click()
    pack = swap_link(page).inner_text()
    swap_link(page).click()
    with page.expect_download() as download:
        page.get_by_role("link", name="Download CSV").click()
    assert pack in downloaded(download)


@WIDTHS
def test_without_javascript_a_typed_build_gets_its_fix(plain_page, width):
    page = plain_page
    opened(page, width, "/evaluate/")
    for name, text in TOO_HEAVY.items():
        page.locator(f"#id_{name}").fill(text)
    page.get_by_role("button", name="Check this build").click()
    expect(page.locator(".best.unsafe")).to_have_count(1)
    page.locator("#fixes a").first.click()
    expect(page.locator(".best h2")).to_contain_text("hover")
    expect(page.locator(".best.unsafe")).to_have_count(0)
