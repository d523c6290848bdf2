"""Starting the command line, well and badly."""

import re
import socket

import pytest

pytestmark = pytest.mark.live


def test_bad_setting_stops_start_up(empty_site):
    assert "MULTICOPTER_RATE_LIMIT: 'fast'" in empty_site.refuse("serve", MULTICOPTER_RATE_LIMIT="fast")


def test_data_folder_that_is_a_file_is_named(empty_site):
    empty_site.folder.touch()
    assert f"Cannot keep data in {empty_site.folder.resolve()}" in empty_site.refuse("setup")


def test_busy_port_is_named(empty_site):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert f"Port {port} is in use" in empty_site.refuse("serve", "--port", port)


@pytest.mark.parametrize(
    ("flag", "message"),
    [
        ("--port=70000", "--port takes"),
        ("--threads=0", "--threads takes"),
        ("--host=0.0.0.0", "MULTICOPTER_HOSTS"),
    ],
)
def test_bad_flag_is_refused(empty_site, flag, message):
    assert message in empty_site.refuse("serve", flag)


def test_output_survives_a_console_that_lacks_its_characters(empty_site):
    assert "kg/m\\xb3" in empty_site.run("estimate", "--help", PYTHONIOENCODING="ascii")


def test_command_before_setup_says_to_run_it(empty_site):
    assert "run `setup` first" in empty_site.refuse("backup", empty_site.folder / "copy")


def test_documented_production_settings_pass_the_deployment_check(empty_site, manual):
    variables = dict(re.findall(r"^export (MULTICOPTER_\w+)=([\w.]+)$", manual, re.MULTILINE))
    assert "no issues" in empty_site.run("check", "--deploy", "--fail-level=WARNING", **variables)
