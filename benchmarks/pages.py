"""Whole pages over HTTP, and the memory of the process that serves them."""

import http.client
import re
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from pathlib import Path
from statistics import median

from benchmarks.serving import Server
from designer.web.examples import EXAMPLES

ROUNDS = 25
RESULTS = [f"/designs/?{example.query}" for example in EXAMPLES]
# From a whoop to a heavy lifter, in parameters that every release knows.
_REQUESTS = (
    ("payload_kg=0.003&usage=sport&max_frame_mm=85", 3),
    ("payload_kg=0.03&usage=sport&max_mass_kg=0.249", 8),
    ("payload_kg=0.12&usage=racing&max_frame_mm=250", 5),
    ("payload_kg=0.1&battery=liion&max_frame_mm=340", 20),
    ("payload_kg=0.5&usage=heavy", 17),
    ("payload_kg=5&layout=hexa", 18),
    ("payload_kg=20&layout=octo&usage=heavy", 15),
)
_VISITORS = 4


def milliseconds(server: Server) -> tuple[float, float]:
    return in_turns([server])[0]


def in_turns(servers: list[Server]) -> list[tuple[float, float]]:
    """For each server: the empty form, and the mean of seven results pages, each in the median round.

    The servers take turns, so noise falls on all alike. Each round asks for a little more, so that no request
    is repeated.
    """
    rounds: list[list[list[float]]] = [[] for _ in servers]
    with ExitStack() as stack:
        connections = [stack.enter_context(server.connect()) for server in servers]
        for number in range(ROUNDS):
            results = [
                f"/designs/?{query}&hover_min={minutes * (1 + number / 500):.4f}"
                for query, minutes in _REQUESTS
            ]
            for connection, times in zip(connections, rounds, strict=True):
                times.append([_mean_ms(connection, paths) for paths in (["/"] * len(results), results)])
    return [(median(form for form, _ in times), median(page for _, page in times)) for times in rounds]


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
