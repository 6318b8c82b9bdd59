"""How the cost of a flow grows with the size of a GIRG."""

from collections.abc import Mapping, Sequence
from contextlib import closing
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from flowviz._errors import InputError
from flowviz._experiments.executors import run_tasks
from flowviz._experiments.measure import count_pairs
from flowviz._experiments.pairs import sample_pairs
from flowviz._experiments.timing import flow_seconds
from flowviz._network.terminals import find_pairs
from flowviz._progress import progress_bar
from flowviz._solver.threads import Check
from flowviz._solver.variants import METHODS, Variant, find_method
from flowviz._trace.steps import visited
from flowviz.generators import girg

_TERMINAL_DEGREES = (10, 20)


class Sweep(NamedTuple):
    """What is measured on each graph."""

    measure: str  # "seconds" or "edges"
    algorithms: Mapping[str, str | Variant]
    n_pairs: int
    seed: int


def measure_scaling(
    sweep: Sweep, sizes: Sequence[int], graphs: int, executor: Any = None, progress: bool = True
) -> pd.DataFrame:
    """List the mean per flow, in a row per size, graph and algorithm."""
    for name, algorithm in sweep.algorithms.items():
        if sweep.measure == "edges" and isinstance(algorithm, str) and name not in METHODS:
            raise InputError(f'{name} counts no edges. Use measure="seconds", or {", ".join(METHODS)}.')
    tasks = [(nodes, graph) for nodes in sizes for graph in range(graphs)]
    rows = {}
    with (
        progress_bar(graphs * sum(sizes), "node", progress) as bar,
        closing(run_tasks(_measure_graph, sweep, tasks, executor)) as results,
    ):
        for (nodes, graph), measured in results:
            rows[nodes, graph] = [(nodes, graph, *row) for row in measured]
            bar.update(nodes)
    columns = ["nodes", "graph", "algorithm", sweep.measure, "note"]
    return pd.DataFrame([row for task in tasks for row in rows[task]], columns=columns)


def fitted_exponents(table: pd.DataFrame, measure: str) -> dict[str, float]:
    """Fit a line to each algorithm's means per size, on logarithmic axes. One size gives no slope."""
    exponents = {}
    for algorithm, rows in table[table[measure] > 0].groupby("algorithm", sort=False):
        means = rows.groupby("nodes")[measure].mean()
        if len(means) > 1:
            exponents[algorithm] = float(np.polyfit(np.log(means.index), np.log(means), 1)[0])
    return exponents


def _measure_graph(sweep: Sweep, task: tuple[int, int], check: Check) -> list[tuple[str, float, str]]:
    # The seeds depend on the task alone, so neither the other sizes nor the executor change a graph.
    graph_seed, pair_seed = np.random.SeedSequence([sweep.seed, *task]).generate_state(2).tolist()
    net = girg(task[0], avg_degree=10, exponent=2.8, dimension=1, temperature=0, seed=graph_seed)
    pairs = find_pairs(net, sample_pairs(net, "uniform", sweep.n_pairs, pair_seed, degree=_TERMINAL_DEGREES))
    rows = []
    for name, algorithm in sweep.algorithms.items():
        if sweep.measure == "seconds":
            seconds, note = flow_seconds(net, pairs, algorithm, lambda _: check(), check)
            rows.append((name, float(seconds.mean()), note))
        else:
            counts = count_pairs(net, pairs, find_method(algorithm), check).counts
            rows.append((name, int(visited(counts).sum()) / sweep.n_pairs, ""))
    return rows
