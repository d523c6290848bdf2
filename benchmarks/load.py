"""Load a server of our own on loopback across a rebuild, and check every answer.

    .venv/bin/python -m benchmarks.load [--postgres URL_OF_AN_EMPTY_SCRATCH_DATABASE]

A third of the way in, a rebuild changes the results. Each answer must be, byte for byte, the old catalog's or
the new one's, and no request may get the old one after the new one has been seen. Exits with 1 otherwise.
"""

import argparse
import hashlib
import http.client
import subprocess
import sys
import tempfile
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from itertools import cycle, islice
from statistics import quantiles

from benchmarks.serving import MANAGE, Server, scratch_environment, serving

CONNECTIONS = 32
SECONDS = 60
MOST_REQUESTS_PER_CONNECTION = 20_000
PATHS = [
    f"{route}?payload_kg={payload_kg}&hover_min={hover_min}&usage=heavy"
    for payload_kg, hover_min in ((0.1, 10), (0.5, 17), (2, 20), (5, 15))
    for route in ("/api/v1/designs", "/designs/")
]


@dataclass(frozen=True)
class Answer:
    path: str
    sent: float
    received: float
    outcome: str  # the status, or the name of the exception
    digest: bytes = b""


def ask(connection: http.client.HTTPConnection, path: str) -> Answer:
    sent = time.monotonic()
    try:
        connection.request("GET", path)
        response = connection.getresponse()
        digest = hashlib.sha256(response.read()).digest()
    except (OSError, http.client.HTTPException) as error:
        connection.close()
        return Answer(path, sent, time.monotonic(), type(error).__name__)
    return Answer(path, sent, time.monotonic(), str(response.status), digest)


def digests_at_rest(server: Server) -> dict[str, bytes]:
    with server.connect() as connection:
        return {path: ask(connection, path).digest for path in PATHS}


def visit(server: Server, first: int, until: float) -> list[Answer]:
    paths = islice(cycle(PATHS), first, first + MOST_REQUESTS_PER_CONNECTION)
    answers = []
    with server.connect() as connection:
        while time.monotonic() < until and (path := next(paths, None)):
            answers.append(ask(connection, path))
    return answers


def judge(answers: list[Answer], old: dict[str, bytes], new: dict[str, bytes], rebuilt: float) -> bool:
    served = [answer for answer in answers if answer.outcome == "200"]
    from_old = [answer for answer in served if answer.digest == old[answer.path] != new[answer.path]]
    from_new = [answer for answer in served if answer.digest == new[answer.path] != old[answer.path]]
    errors = Counter(answer.outcome for answer in answers if answer.outcome != "200")
    mixed = sum(answer.digest not in (old[answer.path], new[answer.path]) for answer in served)
    switched = min([rebuilt, *(answer.received for answer in from_new)])
    late = sum(answer.sent > switched for answer in from_old)
    waits_ms = [1000 * (answer.received - answer.sent) for answer in answers]
    percentiles = quantiles(waits_ms, n=100, method="inclusive")
    print(f"{len(answers)} requests on {CONNECTIONS} connections, {len(answers) / SECONDS:.0f} a second")
    print(f"Wait: median {percentiles[49]:.0f} ms, 99th percentile {percentiles[98]:.0f} ms")
    print(f"From the old catalog: {len(from_old)}; from the new: {len(from_new)}")
    print(f"Errors: {dict(errors) or 0}; mixed answers: {mixed}; old answers after the switch: {late}")
    if not (from_old and from_new):
        print("The run proves nothing: it did not see both catalogs.")
    return bool(from_old and from_new) and not (errors or mixed or late)


def measure(env: dict[str, str]) -> bool:
    with serving(env) as server, ThreadPoolExecutor(CONNECTIONS) as pool:
        old = digests_at_rest(server)
        until = time.monotonic() + SECONDS
        visitors = [pool.submit(visit, server, first, until) for first in range(CONNECTIONS)]
        time.sleep(SECONDS / 3)
        subprocess.run(
            [*MANAGE, "rebuild_combinations", "--one-maker", "-v0"], env=env, check=True, timeout=600
        )
        rebuilt = time.monotonic()
        answers = [answer for visitor in visitors for answer in visitor.result()]
        return judge(answers, old, digests_at_rest(server), rebuilt)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--postgres", default="", metavar="URL", help="Instead of a temporary SQLite file.")
    database_url = parser.parse_args().postgres
    with tempfile.TemporaryDirectory() as folder:
        passed = measure(scratch_environment(folder, database_url))
    sys.exit(0 if passed else 1)


if __name__ == "__main__":
    main()
