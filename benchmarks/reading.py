"""A large numeric edge list, read and ready to solve, against pandas. Also a GIRG against that read,
and lists of edges between names.

Usage: python benchmarks/reading.py [SCALE]. The scale 1 is the size of as-skitter.
"""

import csv
import multiprocessing
import resource
import statistics
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from contextlib import ExitStack
from importlib.util import find_spec
from pathlib import Path
from unittest.mock import patch

import numpy as np
import pandas as pd
from common import ratio, report, seconds

import flowviz as fv
from flowviz._files import edge_list
from flowviz._network import check

NODES, EDGES, GIRG_NODES = 1_700_000, 11_000_000, 1_000_000
CHECKS = [
    (check, "label_doubts"),
    (check, "_first_row_doubts"),
    (check, "_with_other_columns"),
    (edge_list, "passed_comments"),
]


def write_edges(path, n_nodes, n_edges):
    """Write a list with heavy-tailed degrees, sorted by its first column as SNAP's are."""
    rng = np.random.default_rng(1)
    shuffled = rng.permutation(n_nodes)
    tails = np.sort(rng.integers(n_nodes, size=n_edges))
    heads = shuffled[(n_nodes * rng.random(n_edges) ** 2.5).astype(np.int64)]
    pd.DataFrame({"tail": tails, "head": heads}).to_csv(path, sep="\t", header=False, index=False)
    return int(tails[0]), int(tails[-1])


def read_and_solve(path, terminals):
    return fv.max_flow(fv.read(path), *terminals).value


def peak_bytes(path, terminals):
    read_and_solve(path, terminals)
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)


def in_a_new_process(function, *arguments):
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(function, *arguments).result()


def share_of_check(path):
    """Return the time of all that looks for doubts, as a share of the time of the rest of a read."""
    fv.read(path)
    shares = []
    for _ in range(5):
        spent = []
        with ExitStack() as stack:
            for module, name in CHECKS:
                stack.enter_context(patch.object(module, name, timed(getattr(module, name), spent)))
            whole = seconds(lambda: fv.read(path), 1)
        shares.append(sum(spent) / (whole - sum(spent)))
    return f"{statistics.median(shares):.0%}"


def timed(function, spent):
    def call(*arguments):
        results = []
        spent.append(seconds(lambda: results.append(function(*arguments)), 1))
        return results[0]

    return call


def report_names(path, n_edges, quoting, with_arrow):
    """Time a CSV file of weighted edges between names, ten edges to a name."""
    rng = np.random.default_rng(1)
    names = np.array([f"station {number:x}" for number in rng.permutation(n_edges)[: n_edges // 10]], object)
    ends = names[(len(names) * rng.random((2, n_edges)) ** [[1], [2.5]]).astype(np.int64)]
    edges = pd.DataFrame({"source": ends[0], "target": ends[1], "capacity": rng.integers(1, 100, n_edges)})
    edges.to_csv(path, index=False, quoting=quoting)
    pd.set_option("mode.string_storage", "pyarrow" if with_arrow else "python")
    slower, taken = (
        ratio(lambda: fv.read(path), lambda: pd.read_csv(path), 5),
        seconds(lambda: fv.read(path), 3),
    )
    kind = "names" if quoting == csv.QUOTE_MINIMAL else "quoted names"
    kind += ", against pandas with pyarrow" * with_arrow
    report(
        f"fv.read, {n_edges:,} edges between {kind}",
        f"{taken:.2f} s, {slower:.1f} of pandas' time",
        "at most 2×",
    )
    if n_edges > 10**6 and kind == "names":
        report("The check for doubts, added to that", share_of_check(path), "at most 10%")


def main(scale):
    n_nodes, n_edges, girg_nodes = (int(size * scale) for size in (NODES, EDGES, GIRG_NODES))
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "edges.txt"
        # A child's peak memory starts from its parent's, so the parent stays small until that is measured.
        terminals = in_a_new_process(write_edges, path, n_nodes, n_edges)
        peak = in_a_new_process(peak_bytes, path, terminals)
        pandas = seconds(lambda: pd.read_csv(path, sep="\t", header=None), repeats=3)
        reading = seconds(lambda: fv.read(path), repeats=3)
        checking = share_of_check(path)
        ready = seconds(lambda: read_and_solve(path, terminals), repeats=3)
        for size, quoting in (
            (2e5, csv.QUOTE_MINIMAL),
            (2e6, csv.QUOTE_MINIMAL),
            (2e6, csv.QUOTE_NONNUMERIC),
        ):
            report_names(path, int(size * scale), quoting, with_arrow=False)
        if find_spec("pyarrow"):  # flowviz does not install it
            report_names(path, int(2e6 * scale), csv.QUOTE_MINIMAL, with_arrow=True)
    girg = seconds(lambda: fv.generators.girg(girg_nodes, avg_degree=10, exponent=2.8, seed=1), repeats=3)
    report(f"pandas.read_csv, {n_edges:,} edges on {n_nodes:,} nodes", f"{pandas:.2f} s")
    report("fv.read", f"{reading:.2f} s, {reading / pandas:.1f} of pandas' time")
    report("The check for doubts, added to that", checking, "at most 10%")
    report("fv.read and the first flow", f"{ready:.2f} s, {ready / pandas:.1f} of pandas' time", "at most 3×")
    report("Peak memory of that", f"{peak / 1e9:.2f} GB", "under 2 GB")
    report(
        f"GIRG, {girg_nodes:,} nodes",
        f"{girg:.2f} s, {girg / ready:.1f}× the read and first flow",
        "at most 1×",
    )


if __name__ == "__main__":
    main(float(sys.argv[1]) if sys.argv[1:] else 1.0)
