"""Time and memory of reading a 200,000-row log against a 20,000-row one."""

import io
import time
import tracemalloc

import numpy as np

from catalog.readers import read_bench

SMALL_ROWS, LARGE_ROWS = 20_000, 200_000
REPEATS = 3
_HEADER = (
    "Time (s),ESC signal (µs),AccZ (g),Torque (N·m),Thrust (N),Voltage (V),Current (A),"
    "Motor Electrical Speed (RPM),Electrical Power (W),Vibration (g)"
)


def made_up_log(rows: int) -> bytes:
    """Twenty steps of throttle with 1 % noise, in a thrust stand's layout."""
    x = np.arange(rows) * 21 // rows / 20
    volts, amps = 12.5 - 0.6 * x**3, 15 * x**3
    sensors = np.array([x * 0 - 1, 0.14 * x**2, 10 * x**2, volts, amps, 9000 * x, volts * amps, x])
    sensors *= np.random.default_rng(0).normal(1, 0.01, sensors.shape)
    stream = io.StringIO()
    table = np.column_stack([np.arange(rows) / 40, 1000 + 1000 * x, *sensors])
    np.savetxt(stream, table, fmt="%.9g", delimiter=",", header=_HEADER, comments="")
    return stream.getvalue().encode()


def _seconds(data: bytes) -> float:
    start = time.process_time()
    read_bench(data)
    return time.process_time() - start


def _peak_mb(data: bytes) -> float:
    tracemalloc.start()
    try:
        read_bench(data)
        return tracemalloc.get_traced_memory()[1] / 1e6
    finally:
        tracemalloc.stop()


def measure() -> dict[str, float]:
    """The least processor time of a few runs, and peak allocation in a separate one. Proportional is 10."""
    logs = made_up_log(SMALL_ROWS), made_up_log(LARGE_ROWS)
    small_s, large_s = np.min([[_seconds(log) for log in logs] for _ in range(REPEATS)], axis=0).tolist()
    small_mb, large_mb = map(_peak_mb, logs)
    return {
        "time_ratio": large_s / small_s,
        "memory_ratio": large_mb / small_mb,
        "large_s": large_s,
        "large_mb": large_mb,
    }
