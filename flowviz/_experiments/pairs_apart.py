"""Drawing pairs whose terminals are joined by a path, or lie a given distance apart."""

from collections.abc import Callable
from typing import Any

import numpy as np

from flowviz._errors import InputError
from flowviz._network.arcs import OPEN
from flowviz._network.network import Network
from flowviz._progress import progress_bar

_PATIENCE = 300  # sources in a row without a sink: trying all of a large network's would take minutes
_MOST_DRAWS = 10_000  # for each pair that has a path


def pairs_apart(
    net: Network, nodes: np.ndarray, low: float, high: float, count: int, rng: np.random.Generator
) -> np.ndarray:
    """Draw pairs of `nodes` at a distance from `low` to `high`, repeating sources only if needed."""
    graph, allowed = _open_arcs(net), np.zeros(net.n_nodes, bool)
    allowed[nodes] = True
    pairs: list[tuple[int, int]] = []
    seen: set[int] = set()

    def draw(source: int, how_many: int) -> bool:
        reached, distances = _distances(graph, source)
        usable = allowed[reached] & (distances > 0)
        sinks = reached[usable & (distances >= low) & (distances <= high)]
        if len(sinks):
            pairs.extend((source, sink) for sink in rng.choice(sinks, how_many))
            bar.update(how_many)
        elif not pairs:
            seen.update(np.unique(distances[usable]).tolist())
        return len(sinks) > 0

    with progress_bar(count, "pair") as bar:
        misses = 0
        for source in rng.permutation(nodes):
            if len(pairs) == count or misses == _PATIENCE:
                break
            misses = 0 if draw(source, 1) else misses + 1
        if count and not pairs:
            raise InputError(_none_found(low, high, seen, misses))
        if len(pairs) < count:
            again = rng.choice([source for source, _ in pairs], count - len(pairs))
            for source, how_many in zip(*np.unique(again, return_counts=True), strict=True):
                draw(source, how_many)
    return rng.permutation(np.array(pairs, dtype=np.intp).reshape(-1, 2))


class Paths:
    """Says which pairs a path with room joins. Nodes of one strong component share a search."""

    def __init__(self, net: Network) -> None:
        from scipy.sparse.csgraph import connected_components

        self._graph, self._is_directed = _open_arcs(net), net.directed
        self._component = connected_components(self._graph, connection="strong")[1]

    def join(self, pairs: np.ndarray) -> np.ndarray:
        from scipy.sparse.csgraph import breadth_first_order

        starts, ends = self._component[pairs.T]
        is_joined = starts == ends
        for start in np.unique(starts[~is_joined]) if self._is_directed else ():
            own = np.flatnonzero(starts == start)
            reached = breadth_first_order(self._graph, pairs[own[0], 0], return_predecessors=False)
            is_joined[own] = np.isin(pairs[own, 1], reached)
        return is_joined


def connected_pairs(net: Network, draw: Callable[[int], np.ndarray], count: int) -> np.ndarray:
    """Draw again for the pairs without a path, so that all others stay equally likely."""
    paths, kept, n_drawn = Paths(net), np.empty((0, 2), np.intp), 0
    while len(kept) < count:
        if n_drawn >= _MOST_DRAWS * (len(kept) + 1):
            raise InputError(
                f"A path joins only {len(kept):,} of {n_drawn:,} pairs of this kind. To draw a source "
                "and then a sink that it reaches, pass distance=(1, math.inf) in place of connected=True."
            )
        drawn = draw(max(count, min(n_drawn, 100_000)))
        kept, n_drawn = np.vstack([kept, drawn[paths.join(drawn)]]), n_drawn + len(drawn)
    return kept[:count]


def _open_arcs(net: Network) -> Any:
    """Return the arcs that can carry flow, so that a distance is that of a run's first round."""
    from scipy.sparse import csr_array

    arcs = net._arcs
    is_open = arcs.state & OPEN > 0
    first = np.concatenate([[0], np.cumsum(is_open)])[arcs.first]
    rows = np.ones(first[-1]), arcs.head[is_open].astype(np.int32), first.astype(np.int32)
    return csr_array(rows, shape=(net.n_nodes,) * 2)


def _distances(graph: Any, source: int) -> tuple[np.ndarray, np.ndarray]:
    """Return the nodes that a source reaches, and their distances. SciPy's `dijkstra` is far slower."""
    from scipy.sparse.csgraph import breadth_first_order

    order, parents = breadth_first_order(graph, source)
    place = np.empty(len(parents), np.intp)
    place[order] = np.arange(len(order))
    parent_places, ends = place[parents[order[1:]]], [0, 1]
    while ends[-1] < len(order):  # a layer ends with the last child of the layer before it
        ends.append(1 + int(parent_places.searchsorted(ends[-1])))
    return order, np.repeat(np.arange(len(ends) - 1), np.diff(ends))


def _none_found(low: float, high: float, seen: set[int], tried: int) -> str:
    wanted = f"{low:g}" if low == high else f"{low:g} to {high:g}"
    cure = (
        f"Their sinks lie {min(seen):,} to {max(seen):,} edges away: try distance=({min(seen)}, {max(seen)})."
        if seen
        else "No path leads from them to another node of this kind: leave out distance=."
    )
    return f"None of the {tried:,} sources that were tried has a sink at distance {wanted}. {cure}"
