"""Gusfield's algorithm cut by cut, for a network that is small enough to watch."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from flowviz._network.graph import Graph
from flowviz._network.network import Network, build_network
from flowviz._network.terminals import Terminals
from flowviz._solver.algorithms import ALGORITHMS
from flowviz._solver.workspace import FORWARD

_MOST_NODES = 30


class TreeSoFar(NamedTuple):
    """Node 0 is the root, and every other node hangs from its parent."""

    parents: dict[int, int]
    weights: dict[int, float]  # of the edges to the parents that stand for a cut by now

    def graph(self, of: Graph) -> Graph:
        """Return the tree as a network, whose edge i leads from node i + 1 to its parent."""
        tails, heads = np.array(sorted(self.parents.items())).T
        return Graph(build_network(of.labels, tails, heads, None, directed=True, name=of.name))


class Split(NamedTuple):
    """One cut, and what it does to the tree."""

    source: int
    sink: int
    capacity: float
    source_side: frozenset[int]
    cut_arcs: np.ndarray
    rehung: list[int]  # from the sink to the source
    swapped: bool  # whether the source took the sink's place
    tree: TreeSoFar  # afterwards


def can_be_played(net: Network) -> bool:
    """Whether there are cuts to show, and few enough. Nodes that an infinite edge joins have none."""
    return not net.directed and 2 <= net.n_nodes <= _MOST_NODES and net._unit.infinity is None


def first_tree(n_nodes: int) -> TreeSoFar:
    return TreeSoFar(dict.fromkeys(range(1, n_nodes), 0), {})


def splits(net: Network) -> Iterator[Split]:
    """Cut each node from its parent, as `gomory_hu(net, oracle="dinitz_opt")` does."""
    parents, weights = first_tree(net.n_nodes)
    for source in range(1, net.n_nodes):
        sink = parents[source]
        cut = ALGORITHMS["dinitz_opt"].flow(net, Terminals(*np.array([[source], [sink]], np.uint32))).cut
        side = frozenset(cut._side(FORWARD).tolist())
        rehung = [node for node in sorted(side - {source}) if parents.get(node) == sink]
        parents = parents | dict.fromkeys(rehung, source)
        weights = weights | {source: cut.capacity}
        if swapped := parents.get(sink) in side:
            parents |= {source: parents[sink], sink: source}
            weights |= {source: weights[sink], sink: cut.capacity}
        tree = TreeSoFar(parents, weights)
        yield Split(source, sink, cut.capacity, side, cut._crossing, rehung, swapped, tree)
