"""`gomory_hu`: running Gusfield's algorithm with a choice of cut oracle."""

import time
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from functools import partial
from typing import Any

import numpy as np

from flowviz._checks import whole
from flowviz._errors import InputError
from flowviz._network.arcs import Arcs
from flowviz._network.convert import as_network
from flowviz._network.network import Network
from flowviz._network.terminals import Terminals
from flowviz._progress import progress_bar
from flowviz._solver.algorithms import ALGORITHMS, find_algorithm
from flowviz._solver.batch import Dinitz
from flowviz._solver.clock import new_stopwatch
from flowviz._solver.threads import in_threads
from flowviz._solver.variants import VARIANTS, Variant
from flowviz._solver.workspace import SLICE, Lease, Workspace, configure, new_workspace
from flowviz._text import shorten
from flowviz._trees.gusfield import (
    PHASES,
    GrowingTree,
    Timer,
    advance_tree,
    hang_all_from_the_first,
    no_guesses,
    rehang,
)
from flowviz._trees.oracles import ORACLES, Oracle, Seconds
from flowviz._trees.peel import Peeled
from flowviz._trees.tree import CutTree

# Called now and then with the number of cuts found so far. It ends the run by raising.
Report = Callable[[int], None]

_FIRST_BATCH, _LARGEST_BATCH = 32, 8192  # the first cuts are the likeliest to outdate guesses


def gomory_hu(
    net: Any, workers: int = 1, *, oracle: str | Variant = "auto", progress: bool = True
) -> CutTree:
    """Build a tree that holds a minimum cut for every pair of nodes.

    Parameters
    ----------
    net : Network
        An undirected network, or anything that `as_network` turns into one.
    workers : int
        The number of threads. They help the variants of Dinitz's algorithm, and "auto" uses only one.
    oracle : str or Variant
        How each cut is found. "auto" takes shortcuts. Any other runs Gusfield's algorithm plainly, node by
        node: with a variant of Dinitz's algorithm, with "boykov_kolmogorov", or with push-relabel as
        "convert", "t_side" or "swap".
    progress : bool
        Whether a long run shows a progress bar.

    Returns
    -------
    CutTree
        The Gomory-Hu tree. Every oracle gives the same flow values, but the trees may differ.

    Examples
    --------
    >>> import flowviz as fv
    >>> fv.gomory_hu([("a", "b", 3), ("b", "c", 2), ("a", "c", 1)]).value("a", "b")
    4
    """
    net, workers = as_network(net), whole("workers", workers, 1)
    with counting_cuts(net, progress) as report:
        return cut_tree(net, oracle, workers, report)


@contextmanager
def counting_cuts(net: Network, shown: bool = True) -> Iterator[Report]:
    """Show a run's progress in a bar."""
    with progress_bar(max(net.n_nodes - 1, 0), "cut", shown) as bar:
        yield lambda done: bar.update(done - bar.n)


def cut_tree(net: Network, oracle: str | Variant, workers: int, report: Report) -> CutTree:
    """Build a tree, and report the progress."""
    return CutTree(net, *find_tree(net, oracle, workers, report))


def gusfield_pairs(net: Network) -> np.ndarray:
    """Return the source and sink of each cut of the paper's run."""
    _check(net, "dinitz_opt")
    with counting_cuts(net) as report:
        sinks = _as_in_the_paper(net, "dinitz_opt", 1, report, None).sink
    return np.column_stack([np.arange(net.n_nodes), sinks])[1:]


def find_tree(
    net: Network, oracle: str | Variant, workers: int, report: Report, seconds: Seconds = None
) -> tuple[np.ndarray, np.ndarray]:
    """Return each node's parent and weight. On one thread, the phases' times can be put in `seconds`."""
    _check(net, oracle)
    if oracle != "auto":
        tree = _as_in_the_paper(net, oracle, workers, report, seconds)
        return tree.parents(), tree.weight
    began = time.perf_counter()
    peeled = Peeled(net._arcs)
    work = new_workspace(peeled.core)
    configure(work, VARIANTS["dinitz_opt"], shortcuts=True)
    if seconds is not None:
        seconds["initialisation"] = time.perf_counter() - began
    tree = hang_all_from_the_first(net.n_nodes - peeled.n_removed, peeled.core.capacity.shape[1])
    share = net.n_nodes / len(tree.bucket)  # the nodes that were taken out cost nothing, so they go along
    _ask_dinitz(
        peeled.core, lambda: nullcontext(work), tree, 1, lambda done: report(int(done * share)), seconds
    )
    return peeled.whole_tree(tree.parents(), tree.weight, lambda: report(net.n_nodes - 1))


def _check(net: Network, oracle: str | Variant) -> None:
    if net.directed:
        raise InputError(
            "Only an undirected network has a Gomory-Hu tree, and this one is directed. "
            "To ignore the directions, pass fv.as_network(net, directed=False)."
        )
    if not net.n_nodes:
        raise InputError("A tree needs a node, and this network has none. Add an edge.")
    if not isinstance(oracle, Variant) and not (isinstance(oracle, str) and oracle in ALGORITHMS | ORACLES):
        raise InputError(
            f"There is no oracle {shorten(repr(oracle))}. Choose one of {', '.join(ALGORITHMS | ORACLES)}."
        )


def _as_in_the_paper(
    net: Network, oracle: str | Variant, workers: int, report: Report, seconds: Seconds
) -> GrowingTree:
    tree = hang_all_from_the_first(net.n_nodes, net._arcs.capacity.shape[1])
    if isinstance(oracle, str) and oracle in ORACLES:
        _ask_one_by_one(net, tree, partial(ORACLES[oracle], seconds=seconds), report)
    else:
        dinitz = find_algorithm(oracle)
        assert isinstance(dinitz, Dinitz)
        _ask_dinitz(net._arcs, partial(Lease, net, dinitz.variant), tree, workers, report, seconds)
    return tree


def _ask_one_by_one(net: Network, tree: GrowingTree, oracle: Oracle, report: Report) -> None:
    for source in range(1, net.n_nodes):
        terminals = np.array([[source], [tree.owner[tree.bucket[source]]]], dtype=np.uint32)
        value, nodes, side = oracle(net, Terminals(*terminals))
        rehang(tree, source, value[None], nodes, side)
        report(source)


def _ask_dinitz(
    arcs: Arcs,
    lease: Callable[[], AbstractContextManager[Workspace]],
    tree: GrowingTree,
    workers: int,
    report: Report,
    seconds: Seconds,
) -> None:
    sources = np.arange(1, len(tree.bucket), dtype=np.uint32)
    timer = None if seconds is None else Timer(new_stopwatch(), np.zeros(len(PHASES) + 1))
    guesses = no_guesses(*tree.weight.shape)

    def cut(some: np.ndarray, guessing: bool, pulse: Report) -> None:
        with lease() as work:
            done, starting = 0, True
            while done < len(some):
                done = advance_tree(arcs, work, tree, guesses, some, starting, guessing, timer, SLICE)
                starting = False
                pulse(done)

    start, size = 0, _FIRST_BATCH
    while start < len(sources):
        batch = sources[start : start + size]
        if workers > 1:
            n_parts = min(2 * workers, len(batch))
            parts = [batch[offset::n_parts].copy() for offset in range(n_parts)]
            in_threads(lambda part, check: cut(part, True, lambda _: check()), parts, workers)
        cut(batch, False, lambda done: report(start + done))  # noqa: B023
        start, size = start + size, min(2 * size, _LARGEST_BATCH)
    if seconds is not None and timer is not None:
        seconds.update(zip(PHASES, timer.seconds.tolist(), strict=False))
