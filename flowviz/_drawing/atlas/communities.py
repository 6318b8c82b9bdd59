"""A network's communities at two levels, the same in every run. NetworKit finds them."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from flowviz._network.arcs import arcs_of
from flowviz._network.graph import Graph
from flowviz._network.networkit_import import import_networkit

_MOST_SEEDS = 5000
_MOST_LINKS = 120_000  # between seeds; the time of the Louvain method goes with these
_COARSE, _FINE = 0.3, 4.0  # resolutions of modularity


class Communities(NamedTuple):
    """Per node, its sector and its neighbourhood. Both are -1 in a component too small to be looked at."""

    coarse: np.ndarray
    fine: np.ndarray


def find_communities(graph: Graph, next_stage: Callable[[], None]) -> Communities:
    """Attach every node to the nearest of the largest hubs, and group those by the edges between them.

    Only on one thread is the Louvain method repeatable, and then it is too slow for all nodes.
    """
    seed_of, n_seeds = _nearest_seeds(graph)
    next_stage()
    links = _links(graph, seed_of, n_seeds)
    next_stage()
    nk = import_networkit()
    threads = nk.getMaxNumberOfThreads()
    nk.setNumberOfThreads(1)
    try:
        contracted = nk.Graph(n_seeds, weighted=True)
        if links.nnz:
            contracted.addEdges((links.data, (links.row.astype(np.intp), links.col.astype(np.intp))))
        coarse, fine = (_louvain(nk, contracted, resolution) for resolution in (_COARSE, _FINE))
    finally:
        nk.setNumberOfThreads(threads)
    next_stage()
    neighbourhood = np.argsort(np.lexsort((fine, coarse)))  # so a seed's own nodes stay together, too
    return Communities(*(np.append(level, -1)[seed_of] for level in (coarse, neighbourhood)))


def _nearest_seeds(graph: Graph) -> tuple[np.ndarray, int]:
    degrees = graph.degrees()
    ranking = degrees + np.random.default_rng(0).random(graph.n_nodes)  # spreads the seeds over a grid
    frontier = np.argsort(-ranking)[: min(_MOST_SEEDS, np.count_nonzero(degrees))]
    seed_of, n_seeds = np.full(graph.n_nodes, -1, dtype=np.int32), len(frontier)
    seed_of[frontier] = np.arange(n_seeds)
    while len(frontier):
        heads = graph.arcs.head[arcs_of(graph.arcs, frontier)]
        new = seed_of[heads] < 0
        finders = np.repeat(frontier, degrees[frontier])[new]
        frontier, first = np.unique(heads[new], return_index=True)
        seed_of[frontier] = seed_of[finders[first]]
    return seed_of, n_seeds


def _links(graph: Graph, seed_of: np.ndarray, n_seeds: int) -> Any:
    """Count the edges between each two seeds' nodes, of an even sample if they are very many."""
    from scipy.sparse import coo_array

    tails, heads = seed_of[graph.tails], seed_of[graph.heads]
    tails, heads = np.minimum(tails, heads)[tails >= 0], np.maximum(tails, heads)[tails >= 0]
    while True:
        links = coo_array((np.ones(len(tails)), (tails, heads)), shape=(n_seeds,) * 2).tocsr().tocoo()
        if links.nnz <= _MOST_LINKS:
            return links
        kept = np.random.default_rng(0).random(len(tails)) < 0.9 * _MOST_LINKS / links.nnz
        tails, heads = tails[kept], heads[kept]


def _louvain(nk: Any, contracted: Any, resolution: float) -> np.ndarray:
    if not contracted.numberOfEdges():
        return np.zeros(contracted.numberOfNodes(), dtype=np.int64)
    method = nk.community.PLM(contracted, True, resolution, "none", 8)
    method.run()
    return np.unique(method.getPartition().getVector(), return_inverse=True)[1]
