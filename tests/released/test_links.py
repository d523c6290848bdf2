"""Links that the release gave out open on today's catalog, with the parts that they had."""

import csv
import io
import json
from pathlib import Path

import pytest
from openpyxl import load_workbook

LINKS = json.loads(Path(__file__).with_name("links.json").read_text("utf-8"))
pytestmark = [
    pytest.mark.django_db,
    pytest.mark.parametrize("link", LINKS, ids=[f"{n}-{k['parts']['motor']}" for n, k in enumerate(LINKS)]),
]


def opened(client, url):
    response = client.get(url)
    assert response.status_code == 200, url
    return response


def parts_of(build):
    drive, battery = build.drive, build.battery
    return {
        "motor": drive.motor.slug,
        "propeller": drive.propeller.slug,
        "esc": drive.esc.slug,
        "frame": build.frame and build.frame.slug,
        "layout": build.setting.layout.key,
        "battery": {
            "slug": battery.part and battery.part.slug,
            "cells": build.cells,
            "chemistry": battery.chemistry,
            "capacity_mah": pytest.approx(battery.capacity_mah),
            "series": battery.packs.series,
            "parallel": battery.packs.parallel,
        },
    }


@pytest.mark.parametrize("page", ["url", "evaluate_url"])
def test_a_saved_link_opens_with_the_same_parts(client, link, page):
    build = opened(client, link[page]).context["build"]
    assert parts_of(build) == link["parts"]
    assert build.can_hover


def test_a_saved_links_downloads_open(client, link):
    files = {name: opened(client, link["url"].replace("?", f"{name}?")).content for name in link["files"]}
    motor = opened(client, link["url"]).context["build"].drive.motor.name
    assert any(motor in row for row in csv.reader(io.StringIO(files["parts.csv"].decode("utf-8-sig"))))
    assert any(
        motor in row for sheet in load_workbook(io.BytesIO(files["parts.xlsx"])) for row in sheet.values
    )
    if "method=published" not in link["url"]:
        assert b"MOT_THST_HOVER" in files["ardupilot.param"]
        assert b"MPC_THR_HOVER" in files["px4.params"]
