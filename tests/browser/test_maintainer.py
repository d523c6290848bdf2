import pytest
from playwright.sync_api import expect

PASSWORD = "only for this test"
# Made up.
TABLE = """Motor: 4010 KV380
Propeller: P15x5
Throttle\tVolts (V)\tAmps (A)\tThrust (g)\tRPM
40%\t22.2\t1.9\t520\t3270
55%\t22.2\t4.1\t890\t4280
70%\t22.2\t7.4\t1310\t5180
85%\t22.2\t11.1\t1690\t5890
100%\t22.2\t13.2\t1890\t6240
"""
REQUEST = "payload_kg=1&hover_min=20&manufacturer=acme"
PAGES = [
    "/admin/",
    "/admin/catalog/benchtest/import/",
    "/admin/catalog/benchtest/1/change/",
    "/admin/catalog/motor/",
    "/admin/catalog/motor/1/change/",
    "/admin/catalog/motor/1/history/",
    *(f"/admin/catalog/catalogstate/{tool}" for tool in ("", "quality/", "changes/", "workbook/")),
]


@pytest.fixture(scope="module")
def account(site):
    site.manage(
        "shell",
        "--command",
        f"User.objects.create_user('mia', password={PASSWORD!r}, is_staff=True)"
        ".groups.add(Group.objects.get(name='Catalog maintainers'))",
    )


@pytest.fixture
def maintainer(page, account):
    page.goto("/admin/")
    page.get_by_label("Username").fill("mia")
    page.get_by_label("Password").fill(PASSWORD)
    page.get_by_role("button", name="Log in").click()
    expect(page.get_by_role("link", name="Data quality")).to_be_visible()
    return page


@pytest.fixture
def visitor(browser, site):
    with browser.new_context(base_url=site.url) as context:
        yield context.new_page()


def test_a_pasted_motor_reaches_a_visitor_without_a_restart(maintainer, visitor):
    def offered():
        answer = visitor.request.get(f"/api/v1/designs?{REQUEST}").json()
        return {
            (design["motor"]["manufacturer"], design["motor"]["model"])
            for design in answer.get("designs", ())
        }

    assert offered() == set()
    maintainer.get_by_role("link", name="Import a bench test").click()
    maintainer.get_by_label("Or paste a table").fill(TABLE)
    maintainer.get_by_role("button", name="Preview").click()
    expect(maintainer.locator(".chart circle")).to_have_count(5)
    visitor.goto(maintainer.url)
    expect(visitor.get_by_role("button", name="Log in")).to_be_visible()

    motor = maintainer.get_by_role("group", name="Motor “4010 KV380”")
    motor.get_by_label("Manufacturer").fill("Acme")
    motor.get_by_label("Mass, g").fill("110")
    motor.get_by_label("Current limit, A").fill("20")
    maintainer.get_by_label("Source").fill("Acme's shop")
    maintainer.get_by_role("button", name="Confirm and save").click()
    expect(maintainer.get_by_text("Saved: Acme 4010 KV380, P15x5, 6S")).to_be_visible()
    assert offered() == set()

    maintainer.get_by_role("button", name="Rebuild now").click(timeout=120_000)
    expect(maintainer.get_by_text("Rebuilt:")).to_be_visible(timeout=120_000)
    expect(maintainer.get_by_text("The combinations are stale")).to_have_count(0)
    assert offered() == {("Acme", "4010")}
    visitor.goto(f"/designs/?{REQUEST}")
    expect(visitor.get_by_text("Acme 4010").first).to_be_visible()


def test_a_part_is_chosen_in_the_preview_by_typing(maintainer):
    maintainer.goto("/admin/catalog/benchtest/import/")
    maintainer.get_by_label("Or paste a table").fill(TABLE.replace("520", "530").replace("4010", "Unknown"))
    maintainer.get_by_role("button", name="Preview").click()
    maintainer.locator(".select2-selection").first.click()
    maintainer.keyboard.type("mn3508 380")
    maintainer.locator(".select2-results").get_by_text("T-Motor MN3508 KV380").click()
    maintainer.get_by_role("button", name="Update preview").click()
    expect(maintainer.get_by_role("group", name="1. T-Motor MN3508 KV380")).to_contain_text("adjusted R²")
    maintainer.set_viewport_size({"width": 375, "height": 700})
    assert maintainer.evaluate("document.documentElement.scrollWidth") <= 375


def test_the_pages_fit_a_phone_and_are_closed_to_a_visitor(maintainer, visitor):
    maintainer.set_viewport_size({"width": 375, "height": 700})
    for address in PAGES:
        assert maintainer.goto(address).ok
        assert maintainer.evaluate("document.documentElement.scrollWidth") <= 375, address
        visitor.goto(address)
        assert "/admin/login/" in visitor.url
