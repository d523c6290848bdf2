"""Our errors against bench tests, flights, known builds and prices. Everything here is computed."""

from designer.accuracy.bench import BenchRow, bench_accuracy
from designer.accuracy.flown import Flown, FlownRow, flown_accuracy

__all__ = ["BenchRow", "Flown", "FlownRow", "bench_accuracy", "flown_accuracy"]
