"""What the benchmarks share."""

import sys
import time
import tracemalloc
from collections.abc import Callable
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
sys.path.insert(0, str(ROOT / "tests"))  # the plain baselines are the tests' oracles


def seconds(work: Callable[[], object], repeats: int = 3) -> float:
    """The shortest of several runs, which is the least disturbed by other programs."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def megabytes(work: Callable[[], object]) -> float:
    """The peak of the memory that ``work`` allocates."""
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def show(what: str, top: float, bottom: float, unit: str) -> None:
    print(f"{what}: {top:.3g} {unit} / {bottom:.3g} {unit} = {top / bottom:.3g}")
