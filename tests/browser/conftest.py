"""Real Chromium against the real server, on a database of its own."""

import os
import shutil
import socket
import subprocess
import sys
import time
import urllib.request
from dataclasses import dataclass
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

ROOT = Path(__file__).resolve().parents[2]
BROWSERS = ("chromium", "chromium-browser", "google-chrome", "chrome")


@dataclass(frozen=True)
class Site:
    url: str
    env: dict

    def manage(self, *arguments, **env):
        """Run a management command on the served database."""
        command = [sys.executable, "manage.py", *arguments]
        done = subprocess.run(command, cwd=ROOT, env=self.env | env, capture_output=True, encoding="utf-8")
        assert done.returncode == 0, done.stderr
        return done.stdout


@pytest.fixture(scope="session")
def chromium():
    path = os.environ.get("CHROMIUM") or next(filter(None, map(shutil.which, BROWSERS)), None)
    if path is None:
        give_up = pytest.fail if os.environ.get("CI") else pytest.skip
        give_up("no Chromium or Chrome on PATH; install one, or name it in CHROMIUM")
    return path


@pytest.fixture(scope="module")
def browser(chromium):
    # Playwright's event loop must end with the module: Django refuses queries while one runs.
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium)
        yield browser
        browser.close()


@pytest.fixture(scope="session")
def site(chromium, starter_file, tmp_path_factory):
    folder = tmp_path_factory.mktemp("site")
    shutil.copy(starter_file, folder / "catalog.sqlite3")
    env = {name: value for name, value in os.environ.items() if name != "DATABASE_URL"}
    env["MULTICOPTER_DATA_DIR"] = str(folder)
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    command = [sys.executable, "-m", "multicopter_site", "serve", "--port", str(port), "--no-browser"]
    log = folder / "server.log"
    with log.open("wb") as output:
        server = subprocess.Popen(command, cwd=ROOT, env=env, stdout=output, stderr=output)
    try:
        site = Site(f"http://127.0.0.1:{port}", env)
        wait_for(site, server, log)
        yield site
    finally:
        server.terminate()
        server.wait()


def wait_for(site, server, log):
    deadline = time.monotonic() + 180
    while server.poll() is None and time.monotonic() < deadline:
        try:
            urllib.request.urlopen(f"{site.url}/healthz", timeout=5).close()
        except OSError:
            time.sleep(0.2)
        else:
            return
    pytest.fail(f"the server did not start:\n{log.read_text(encoding='utf-8')}")


@pytest.fixture
def page(browser, site):
    """A page whose test fails on a console error, or on a request to another host."""
    context = browser.new_context(base_url=site.url, viewport={"width": 1280, "height": 900})
    page = context.new_page()
    problems = []
    page.on("pageerror", lambda error: problems.append(str(error)))
    page.on("console", lambda message: message.type == "error" and problems.append(message.text))
    page.on("request", lambda request: request.url.startswith(site.url) or problems.append(request.url))
    yield page
    context.close()
    assert problems == []


@pytest.fixture
def plain_page(browser, site):
    context = browser.new_context(base_url=site.url, java_script_enabled=False)
    yield context.new_page()
    context.close()
