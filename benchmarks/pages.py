"""Whole pages over HTTP, and the memory of the process that serves them."""

import http.client
import re
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import median

from benchmarks.serving import Server
from designer.web.examples import EXAMPLES

ROUNDS = 25
RESULTS = [f"/designs/?{example.query}" for example in EXAMPLES]
_VISITORS = 4


def milliseconds(server: Server) -> tuple[float, float]:
    """The empty form, and the mean of the front page's examples, each in the median round."""
    with server.connect() as connection:
        rounds = [
            [_mean_ms(connection, paths) for paths in (["/"] * len(RESULTS), RESULTS)] for _ in range(ROUNDS)
        ]
    form_ms, results_ms = map(median, zip(*rounds, strict=True))
    return form_ms, results_ms


def peak_memory_mb(server: Server) -> float | None:
    """The most that it has had resident, after searching on every thread. Only Linux tells."""

    def visit(_: int) -> None:
        with server.connect() as connection:
            _mean_ms(connection, [*RESULTS, *(f"{path}&method=published" for path in RESULTS)])

    with ThreadPoolExecutor(_VISITORS) as pool:
        list(pool.map(visit, range(_VISITORS)))
    status = Path(f"/proc/{server.pid}/status")
    peak = re.search(r"VmHWM:\s*(\d+) kB", status.read_text()) if status.exists() else None
    return int(peak[1]) * 1024 / 1e6 if peak else None


def _mean_ms(connection: http.client.HTTPConnection, paths: list[str]) -> float:
    start = time.perf_counter()
    for path in paths:
        connection.request("GET", path)
        response = connection.getresponse()
        response.read()
        if response.status != 200:
            raise RuntimeError(f"{path} gave {response.status}")
    return 1000 * (time.perf_counter() - start) / len(paths)
