"""Use the `multicopter` command that is installed beside this Python, with an empty home folder."""

import gzip
import json
import re
import subprocess
import sys
from pathlib import Path
from urllib.parse import urljoin
from urllib.request import ProxyHandler, Request, build_opener

MULTICOPTER = str(Path(sys.executable).with_name("multicopter"))
QUERY = "payload_kg=0.5&hover_min=17"
fetch = build_opener(ProxyHandler({})).open


def check_site(url: str) -> None:
    for page in ("", f"designs/?{QUERY}", "admin/login/"):
        html = fetch(url + page, timeout=60).read().decode()
        stylesheets = re.findall(r'href="(/static/[^"]+\.css)"', html)
        assert stylesheets, f"/{page} has no stylesheet"
        for path in stylesheets:
            response = fetch(Request(urljoin(url, path), headers={"Accept-Encoding": "gzip"}), timeout=60)
            assert "immutable" in response.headers["Cache-Control"], path
            assert gzip.decompress(response.read()), path
    served = json.load(fetch(f"{url}api/v1/designs?{QUERY}", timeout=60))
    printed = subprocess.check_output([MULTICOPTER, "design", "--payload-kg=0.5", "--hover-min=17", "--json"])
    assert served["designs"], "the starter catalog gives no design"
    assert [d["motor"] for d in served["designs"]] == [d["motor"] for d in json.loads(printed)["designs"]]


def main() -> None:
    command = [MULTICOPTER, "serve", "--port", "0", "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8") as server:
        try:
            assert server.stdout
            url = next(
                (found[0] for line in server.stdout if (found := re.search(r"http://\S+/", line))), None
            )
            assert url, "the server did not start"
            check_site(url)
        finally:
            server.terminate()
    assert (Path.home() / ".local/share/multicopter-designer/catalog.sqlite3").is_file()
    print("The installed command serves pages, static files and designs.")


if __name__ == "__main__":
    main()
