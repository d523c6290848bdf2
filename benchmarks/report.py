"""Measure each target in turn, and print a line for it."""

from contextlib import ExitStack
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks import brute_force, import_scaling, large_catalog, pages, searches
from benchmarks.serving import scratch_environment, serving
from catalog.inventory import read_inventory
from designer.loading import current_snapshot

LARGE, MEDIUM, SMALL = 100_000, 10_000, 2000


def report(env: dict[str, str], baseline: Path | None = None) -> None:
    """`env` names the database that this process uses, which holds the starter catalog and is used up.

    `baseline` is a checkout of an earlier release, to time the pages against.
    """
    _pages(env, baseline)

    force = brute_force.measure(read_inventory())
    detail = f"{force.candidates:,} candidates in {force.vectorised_s:.2f} s"
    _line("Brute force against a loop", f"{force.speed_up:.0f}×", "≥ 100×", force.speed_up >= 100, detail)
    _memory("Brute force, memory", force.peak_memory_mb, 1000)

    starter = current_snapshot()
    large_catalog.enlarge(LARGE)
    large, medium, small = (large_catalog.first(current_snapshot(), size) for size in (LARGE, MEDIUM, SMALL))
    works = {"loop": searches.plain_loop(small)}
    for name, snapshot in (("large", large), ("medium", medium), ("starter", starter)):
        works[f"published {name}"] = searches.published(snapshot)
        works[f"practical {name}"] = searches.practical(snapshot)
    works["mission starter"] = searches.mission(starter)
    ms = searches.milliseconds(works)
    _ratio("Published at 100,000 against the loop at 2,000", ms["published large"], ms["loop"], 0.7)
    _ratio("Practical against published at 100,000", ms["practical large"], ms["published large"], 5)
    _ratio("Mission against hover, on the starter", ms["mission starter"], ms["practical starter"], 2)
    for method in ("published", "practical"):
        _ratio(f"100,000 against 10,000, {method}", ms[f"{method} large"], ms[f"{method} medium"], 11)
    used, winners, lists = searches.shortlist_changes(large)
    print(
        f"Of {used} requests that are shortlisted at 100,000, {winners} change winner and {lists} first eight"
    )

    with serving(env) as server:
        if (peak_mb := pages.peak_memory_mb(server)) is not None:
            _memory("Worker memory at 100,000", peak_mb, 250)

    logs = import_scaling.measure()
    print(
        f"Reading 200,000 rows against 20,000: time {logs['time_ratio']:.1f}× ({logs['large_s']:.1f} s), "
        f"memory {logs['memory_ratio']:.1f}× ({logs['large_mb']:.0f} MB)"
    )


def _pages(env: dict[str, str], baseline: Path | None) -> None:
    with ExitStack() as stack:
        servers = [stack.enter_context(serving(env))]
        if baseline:
            folder = stack.enter_context(TemporaryDirectory(ignore_cleanup_errors=True))
            servers.append(stack.enter_context(serving(scratch_environment(folder), baseline)))
        (form_ms, results_ms), *earlier = pages.in_turns(servers)
    print(f"The empty form takes {form_ms:.1f} ms, and a results page {results_ms:.1f} ms")
    for old_form_ms, old_results_ms in earlier:
        _ratio("Empty form against the baseline", form_ms, old_form_ms, 0.5)
        _ratio("Results page against the baseline", results_ms, old_results_ms, 1)


def _ratio(name: str, slow_ms: float, fast_ms: float, most: float) -> None:
    ratio = slow_ms / fast_ms
    _line(name, f"{ratio:.2f}×", f"≤ {most:g}×", ratio <= most, f"{slow_ms:.1f} ms, {fast_ms:.1f} ms")


def _memory(name: str, mb: float, most_mb: float) -> None:
    _line(name, f"{mb:.0f} MB", f"≤ {most_mb:g} MB", mb <= most_mb)


def _line(name: str, result: str, target: str, met: bool, detail: str = "") -> None:
    print(f"{name:48}{result:>8}  {target:10} {'met' if met else 'MISSED':7} {detail}".rstrip(), flush=True)
