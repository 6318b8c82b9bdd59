"""A seeded search for the pairs that cost DinitzOPT most. It proves nothing: there may be harder ones."""

import itertools

import numpy as np

from flowviz._experiments.measure import count_pairs
from flowviz._network.network import Network
from flowviz._network.terminals import Pairs
from flowviz._solver.threads import Check, carry_on
from flowviz._solver.variants import VARIANTS
from flowviz._trace.steps import visited

_BUDGET, _BATCHES = 600_000_000, 100  # edges scanned, in about so many parts
_HUBS, _OTHERS = 100, 100  # the candidates; without hubs, far ends make a pair hard
_LARGEST, _TRIES = 6, 2


def work_of(net: Network, pairs: np.ndarray, check: Check = carry_on) -> np.ndarray:
    """Return the work of each row's pair of nodes. An unbounded flow counts as none."""
    asked = Pairs(pairs.ravel().astype(np.uint32), np.arange(pairs.size + 1))
    values, _, counts, _ = count_pairs(net, asked, VARIANTS["dinitz_opt"], check)
    work = np.bincount(counts["pair"], visited(counts), len(pairs))
    return np.where(net._unit.amounts(values) == np.inf, 0, work)


def search_hard_pairs(net: Network, rng: np.random.Generator, check: Check) -> np.ndarray:
    """Return the pairs that were tried, the costliest first.

    A hard pair tends to share a terminal with other hard pairs. So each candidate is tried a few times,
    and then the sources and sinks of the costliest pairs so far are tried with each other.
    """
    by_degree = np.argsort(-np.diff(net._arcs.first).astype(np.int64), kind="stable")
    others = by_degree[_HUBS:]
    nodes = np.concatenate([by_degree[:_HUBS], rng.choice(others, min(_OTHERS, len(others)), replace=False)])
    work = np.full((len(nodes), len(nodes)), np.nan)
    is_open, spent, size = ~np.eye(len(nodes), dtype=bool), 0.0, 2
    firsts = _first_tries(len(nodes), rng)
    while spent < _BUDGET and is_open.any():
        if len(firsts) and spent < _BUDGET / 2:
            chosen, firsts = firsts[:size], firsts[size:]
        else:
            promise = np.where(is_open, np.add.outer(*map(_promise, (work, work.T))), -1)
            chosen = np.argsort(-promise, axis=None, kind="stable")[: min(size, is_open.sum())]
        sources, sinks = np.divmod(chosen, len(nodes))
        work[sources, sinks] = costs = work_of(net, np.column_stack([nodes[sources], nodes[sinks]]), check)
        is_open[sources, sinks], spent = False, spent + costs.sum()
        size = int(np.clip(_BUDGET / _BATCHES / (costs.mean() + 1), 1, 2 * size))
    tried = np.flatnonzero(~np.isnan(work))
    return nodes[np.column_stack(np.divmod(tried[np.argsort(-work.flat[tried], kind="stable")], len(nodes)))]


def _first_tries(n_nodes: int, rng: np.random.Generator) -> np.ndarray:
    """Pair the largest hubs with each other, and then each node with a few others. Return flat places."""
    largest, everyone = range(min(_LARGEST, n_nodes)), np.arange(n_nodes)
    pairs = list(itertools.product(largest, largest))
    for _ in range(_TRIES):
        for some in np.split(everyone, [_HUBS]):
            pairs += zip(some.tolist(), rng.permutation(some).tolist(), strict=True)
    return np.array([source * n_nodes + sink for source, sink in dict.fromkeys(pairs) if source != sink])


def _promise(work: np.ndarray) -> np.ndarray:
    """Rate each row's node by its costliest pair and its mean. Few tries leave room for hope."""
    n_tries = (~np.isnan(work)).sum(axis=1)
    known = np.nan_to_num(work)
    rating = known.max(axis=1) + known.sum(axis=1) / np.maximum(n_tries, 1)
    return rating + known.max() / np.sqrt(n_tries + 1)
