"""The files of real designs and of checked builds."""

import csv
import io

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import load_workbook

from designer.assembly import assemble
from designer.autopilot import FIRMWARES
from designer.forms import BuildForm
from designer.web.exports import FILES, firmware_vehicle
from tests.designer import strategies
from tests.designer.answers import check_parameters

BURNING = {
    "takeoff_mass_kg": 1.2,
    "motor": "2212 920kv",
    "propeller": "1045",
    "pack": "4S 3300mah",
    "esc": "12A",
}


def vehicle_of(parameters):
    form = BuildForm(parameters)
    assert form.is_valid()
    return firmware_vehicle(assemble(form.description, form.snapshot.calibration))


@pytest.mark.parametrize("kind", strategies.TYPICAL)
@settings(max_examples=5)
@given(
    changes=st.fixed_dictionaries(
        {"hover_min": st.floats(1, 4)},
        optional={"altitude_m": st.just(1500), "include_estimated": st.just("true")},
    )
    | st.just({})
)
def test_every_file_of_a_design_of_every_class_is_safe_or_warns(ask, assert_safe, kind, changes):
    designs = ask(**strategies.typical_request(kind) | changes, limit=10)["designs"]
    assert designs
    for design in designs:
        vehicle = vehicle_of(check_parameters(design))
        assert vehicle.throttle_limit == design["throttle_limit"]
        assert_safe(vehicle)


@given(strategies.owners_builds())
def test_so_is_every_file_of_a_checked_build(check, assert_safe, build):
    vehicle = vehicle_of(build)
    assert (vehicle is not None) == check(**build)["can_hover"]
    if vehicle:
        assert_safe(vehicle)


@pytest.mark.parametrize("file", FILES)
def test_every_download_gives_the_dangers_before_any_part_or_setting(client, db, file):
    content = client.get(f"/evaluate/{file}", BURNING).content
    if file == "parts.xlsx":
        start = next(load_workbook(io.BytesIO(content)).worksheets[0].iter_rows(2, 4, values_only=True))
    elif file == "parts.csv":
        start = list(csv.reader(io.StringIO(content.decode("utf-8-sig"))))[1]
    else:
        lines = content.decode().splitlines()
        start = lines[: next(at for at, line in enumerate(lines) if line and not line.startswith("#"))]
    assert "burn" in " ".join(map(str, start))


@pytest.mark.parametrize("firmware", FIRMWARES.values(), ids=FIRMWARES)
def test_a_checked_build_gets_the_same_file_as_its_design(ask, client, firmware):
    design = ask(**strategies.typical_request("long_range"))["designs"][0]
    files = [
        client.get(design[key].replace("?", f"{firmware.file_name}?")) for key in ("url", "evaluate_url")
    ]
    assert files[0].status_code == 200
    assert files[0].content == files[1].content
