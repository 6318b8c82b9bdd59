"""What the benchmarks share: timing, the reference networks and a table's rows."""

import os
import statistics
import sys
import time
from pathlib import Path

import flowviz as fv

NETWORKS = Path(os.environ.get("FLOWVIZ_DATA", Path(__file__).parents[2] / "shared" / "networks"))


def load(file_name, **options):
    """Read a reference network, or skip the benchmark and say why."""
    if not (NETWORKS / file_name).exists():
        print(f"Skipped: {file_name} is absent. Set FLOWVIZ_DATA to a folder that holds it.")
        sys.exit(0)
    return fv.read(NETWORKS / file_name, **options)


def seconds(action, repeats=5):
    """Return the shortest of several timings, which leaves out compiling and other programs' noise."""
    timings = []
    for _ in range(repeats):
        start = time.perf_counter()
        action()
        timings.append(time.perf_counter() - start)
    return min(timings)


def ratio(first, second, repeats=7):
    """Return how many times as long `first` takes as `second`.

    After a warm-up the two take turns, and the median counts, so a change in the machine's speed hits both.
    """
    first(), second()
    return statistics.median(seconds(first, 1) / seconds(second, 1) for _ in range(repeats))


def rounded(value):
    """Write two digits, which is all that a machine of varying speed can tell."""
    value = float(f"{value:.2g}")
    return f"{value:,.0f}" if value >= 10 else f"{value:g}"


def report(*cells):
    print(f"| {' | '.join(cells)} |", flush=True)
