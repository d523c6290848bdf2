import subprocess
import sys
from uuid import uuid4

import pytest
from django.contrib.auth.models import Group, Permission, User
from django.core.files.uploadedfile import SimpleUploadedFile

from catalog.models import BenchPoint, BenchTest, CatalogState, Combination, Frame, Motor, Upload
from catalog.quality import sections, thrust_cover
from catalog.spreadsheets import xlsx_bytes

STATUS = "/admin/catalog/catalogstate/"
U3 = "t-motor-u3-kv700"
TOOLS = [
    *(
        STATUS + page
        for page in ("", "quality/", "changes/", "workbook/", f"workbook/{uuid4()}/", "rebuild/")
    ),
    *(STATUS + file for file in ("catalog.xlsx", "combinations.csv")),
    *(f"/admin/catalog/benchtest/import/{step}" for step in ("", f"{uuid4()}/", f"{uuid4()}/reading/")),
]


@pytest.mark.parametrize("address", TOOLS)
def test_a_tool_is_closed_to_visitors_and_to_other_staff(db, client, address):
    for send in (client.get, client.post):
        assert send(address).url.startswith("/admin/login/")
    client.force_login(User.objects.create_user("sam", is_staff=True))
    for send in (client.get, client.post):
        assert send(address).status_code == 403


def test_somebody_who_may_only_view_cannot_revert_or_import(db, client):
    viewer = User.objects.create_user("sam", is_staff=True)
    viewer.user_permissions.set(Permission.objects.filter(codename__startswith="view_"))
    client.force_login(viewer)
    motor = Motor.objects.first()
    for address in (
        f"/admin/catalog/motor/{motor.pk}/history/{motor.history.get().pk}/",
        f"{STATUS}workbook/",
    ):
        assert (client.get(address).status_code, client.post(address).status_code) == (200, 403)


def test_maintainers_cannot_manage_accounts(maintainer):
    assert maintainer.get("/admin/auth/user/").status_code == 403


def test_migrating_again_keeps_the_owners_changes_to_the_group(run):
    permissions = Group.objects.get(name="Catalog maintainers").permissions
    permissions.remove(permissions.get(codename="delete_motor"))
    run("migrate")
    assert not permissions.filter(codename="delete_motor").exists()


def test_the_stale_notice_comes_with_an_edit_and_goes_with_a_rebuild(maintainer):
    assert "Rebuild now" not in maintainer.get("/admin/").text
    Motor.objects.filter(slug=U3).update(retired=True)
    CatalogState.touch()
    assert "Rebuild now" in maintainer.get("/admin/").text
    after = maintainer.post(f"{STATUS}rebuild/", {"next": "/admin/"}, follow=True)
    assert after.redirect_chain == [("/admin/", 302)]
    assert "Rebuild now" not in after.text
    assert not Combination.objects.filter(motor__slug=U3).exists()


def test_rebuild_options_are_checked_and_then_hold(maintainer):
    form = {"with_options": "", "thrust_weight": 0, "efficiency_weight": 0, "mass_weight": 0}
    assert "At least one weight" in maintainer.post(f"{STATUS}rebuild/", form).text
    done = maintainer.post(f"{STATUS}rebuild/", form | {"mass_weight": 2, "next": "//elsewhere.invalid/"})
    assert done.url == STATUS
    assert CatalogState.current().options == {"weights": [0, 0, 2], "one_maker": False, "estimates": False}


def upload_mass(maintainer, mass_g):
    content = xlsx_bytes({"about": [("format_version", 1)], "motors": [("slug", "mass_g"), (U3, mass_g)]})
    return maintainer.post(f"{STATUS}workbook/", {"file": SimpleUploadedFile("c.xlsx", content)}, follow=True)


def test_a_workbook_is_imported_after_its_differences_are_confirmed(maintainer, submit):
    shown = upload_mass(maintainer, 130)
    assert "mass_g 128 → 130" in shown.text
    assert Motor.objects.get(slug=U3).mass_g == 128
    assert "motors: 1 changed" in submit(shown).text
    assert Motor.objects.get(slug=U3).history.first().history_user.username == "mia"
    assert not Upload.objects.exists()


def test_an_edit_after_the_differences_were_shown_is_not_overwritten_unseen(maintainer, submit):
    shown = upload_mass(maintainer, 130)
    Motor.objects.filter(slug=U3).update(mass_g=129)
    CatalogState.touch()
    assert "mass_g 129 → 130" in submit(shown).text
    assert Motor.objects.get(slug=U3).mass_g == 129


def test_a_refused_workbook_shows_its_text_as_text(maintainer):
    assert "row 2, column mass_g: “&lt;b&gt;”" in upload_mass(maintainer, "<b>").text


@pytest.mark.parametrize(
    ("name", "start"), [("catalog.xlsx", b"PK"), ("combinations.csv", b"\xef\xbb\xbfmotor,")]
)
def test_downloads(maintainer, name, start):
    response = maintainer.get(STATUS + name)
    assert response.content.startswith(start)
    assert response["Content-Disposition"].startswith("attachment")


def test_the_quality_page_finds_planted_faults(maintainer):
    def found():
        return {(s.title, record.slug) for s in sections() for f in s.findings for record in f.records}

    before = found()
    twin = Motor.objects.get(slug=U3)
    twin.pk, twin.slug, twin.model, twin.mass_g = None, "twin", "u-3", None
    twin.save()
    frame = Frame.objects.get(slug="geprc-mark5")
    frame.mass_g = frame.vehicle_class = None
    frame.save()
    test = BenchTest.objects.first()
    BenchPoint.objects.filter(pk=test.points.all()[2].pk).update(current_a=0.1)
    assert found() - before == {
        ("Missing masses", "twin"),
        ("Missing sizes", "twin"),
        ("Missing masses", frame.slug),
        ("Missing sizes", frame.slug),
        ("Likely duplicates", "twin"),
        ("Likely duplicates", U3),
        ("Poor fits", test.slug),
        ("Against physics", test.slug),
    }
    assert f"/admin/catalog/motor/{twin.pk}/change/" in maintainer.get(f"{STATUS}quality/").text


def test_a_thrust_range_is_thin_when_its_motors_go(db):
    assert not next(band for band in thrust_cover() if band.low_g == 1000).thin
    Combination.objects.filter(thrust_n__range=(9.8, 19.6)).delete()
    assert next(band for band in thrust_cover() if band.low_g == 1000).thin


def test_loading_the_admin_imports_neither_pandas_nor_openpyxl(settings):
    script = "import sys, multicopter_site.urls; print({'pandas', 'openpyxl'} & sys.modules.keys())"
    command = [sys.executable, "manage.py", "shell", "--no-imports", "--command", script]
    assert subprocess.check_output(command, cwd=settings.BASE_DIR, encoding="utf-8").strip() == "set()"
