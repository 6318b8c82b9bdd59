"""Choosing terminals that make a good first example."""

import time
from collections.abc import Callable
from typing import Any

import numpy as np

from flowviz._errors import InputError, UnboundedFlowError
from flowviz._experiments.pairs import sample_pairs
from flowviz._network.network import Network
from flowviz._network.terminals import find_terminal, find_terminals
from flowviz._solver.solve import max_flow
from flowviz._solver.variants import VARIANTS
from flowviz._solver.workspace import BACKWARD, FORWARD
from flowviz._text import count
from flowviz._trace.recording import record_within_limits
from flowviz._trace.steps import searched
from flowviz._trace.traced import Traced

_USUAL_NAMES = (("source", "sink"), ("s", "t"), ("S", "T"))
_CANDIDATES = 40
_ENOUGH_EDGES = 2_000_000  # stop trying once the candidates have scanned this many
_TRIES, _SECONDS, _ENOUGH_BOTTLENECKS = 2000, 2.0, 30
_TELLING_SIDE, _TELLING_EDGES = 30, 4


def instructive_pair(net: Network, source: Any = None, sink: Any = None) -> tuple[Any, Any]:
    """Fill in the terminals that are None: with the network's own, or with the best of some random ones."""
    given = [
        (terminal, role) for terminal, role in ((source, "source"), (sink, "sink")) if terminal is not None
    ]
    taken = {node for terminal, role in given for node in find_terminal(net, terminal, role)}

    def usable(pair: tuple[Any, Any]) -> tuple[Any, Any] | None:
        drawn = [terminal for terminal, fixed in zip(pair, (source, sink), strict=True) if fixed is None]
        if any(node in taken for terminal in drawn for node in find_terminal(net, terminal, "terminal")):
            return None
        return pair[0] if source is None else source, pair[1] if sink is None else sink

    usual = [pair for pair in _USUAL_NAMES if None not in map(net._labels.find, pair)]
    if own := next(filter(None, map(usable, filter(None, [net.terminals, *usual]))), None):
        return own
    best, best_score, scanned = None, -1.0, 0
    for pair in filter(None, map(usable, _candidates(net))):
        try:
            trace = record_within_limits(net, find_terminals(net, *pair), VARIANTS["dinitz_opt"])
        except InputError:  # an unbounded flow: worth showing only if there is nothing else
            best = best or pair
            continue
        if _score(trace) > best_score:
            best, best_score = pair, _score(trace)
        scanned += int(searched(trace._counts).sum())
        if scanned > _ENOUGH_EDGES:
            break
    if best is None:
        raise InputError("No node is left for the other terminal. Choose fewer nodes.")
    return best


def bottleneck_pair(net: Network, check: Callable[[], None], seed: int | None = None) -> tuple[Any, Any]:
    """Try random pairs for a moment. Return the one whose cut is narrower than its terminals, and largest."""
    found, deadline = [], time.monotonic() + _SECONDS
    ends = net._arcs.head  # so a node is drawn as often as it has edges: a leaf has no bottleneck behind it
    drawn = np.random.default_rng(seed).choice(ends, (_TRIES, 2)).tolist() if len(ends) else []
    tried = 0
    for nodes in dict.fromkeys(tuple(pair) for pair in drawn if pair[0] != pair[1]):
        check()
        (source, sink), tried = net._labels.of(list(nodes)), tried + 1
        try:
            cut = max_flow(net, [source], [sink], "dinitz_opt").cut
        except UnboundedFlowError:
            continue
        if cut.capacity and not cut.trivial:
            size = min(len(cut._attached(side)) for side in (FORWARD, BACKWARD))
            found.append((min(size, _TELLING_SIDE) * min(len(cut._crossing), _TELLING_EDGES), (source, sink)))
        if len(found) == _ENOUGH_BOTTLENECKS or time.monotonic() > deadline + 4 * _SECONDS * (not found):
            break
    if not found:
        raise InputError(
            f"None of {count(tried, 'random pair')} has a bottleneck: each flow fills a terminal's edges. "
            "On an undirected network, fv.explore_tree lists the cuts of all pairs."
        )
    return max(found, key=lambda each: each[0])[1]


def _candidates(net: Network) -> list[tuple[Any, Any]]:
    uniform = sample_pairs(net, "uniform", _CANDIDATES)
    try:
        return uniform if net.n_nodes < 100 else sample_pairs(net, "low", _CANDIDATES) + uniform[:10]
    except InputError:
        return uniform


def _score(trace: Traced) -> float:
    """Favour a few rounds, and a first one with a few layers, several paths and something to skip."""
    if not trace.value:
        return 0
    first = trace.rounds[0]
    shape = (
        min(first.distance, 4) + min(len(first._steps.path_arcs), 4) / 2 + (first.counts["skipped_edges"] > 0)
    )
    return 1 + shape + 3 / (1 + abs(len(trace._counts) - 4)) + (not trace.cut.trivial)
