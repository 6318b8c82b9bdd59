"""Networks as other libraries' graphs. Parallel edges are added up, since neither one's flows take them."""

from typing import TYPE_CHECKING

import numpy as np

from flowviz._errors import InputError
from flowviz._network.labels import Labels
from flowviz._network.networkit_import import import_networkit
from flowviz._network.parallel import Edges, merged_edges

if TYPE_CHECKING:
    import networkit as nk
    import networkx as nx


def to_networkx(
    labels: Labels, edges: Edges, directed: bool, name: str, positions: np.ndarray | None
) -> "nx.Graph":
    """Build a `Graph` or `DiGraph` with the attributes `capacity` and, if there are positions, `pos`."""
    import networkx as nx

    graph = nx.DiGraph(name=name) if directed else nx.Graph(name=name)
    graph.add_nodes_from(labels.of(np.arange(len(labels))))
    if positions is not None:
        nx.set_node_attributes(graph, dict(zip(graph, map(tuple, positions.tolist()), strict=True)), "pos")
    tails, heads, capacities = merged_edges(edges, directed)
    rows = zip(labels.of(tails), labels.of(heads), capacities.tolist(), strict=True)
    graph.add_weighted_edges_from(rows, weight="capacity")
    return graph


def to_networkit(n_nodes: int, edges: Edges, directed: bool) -> "nk.Graph":
    """Build a graph on the node numbers, weighted unless every capacity is 1."""
    nk = import_networkit()
    tails, heads, capacities = merged_edges(edges, directed)
    for capacity in capacities[capacities >= 2**53].tolist():
        if float(capacity) != capacity:
            raise InputError(
                f"NetworKit holds weights as floats, which would round the capacity {capacity:,}. "
                "Keep integers below 2**53, or use to_networkx."
            )
    graph = nk.Graph(n_nodes, weighted=bool((capacities != 1).any()), directed=directed)
    if len(tails):
        graph.addEdges((capacities.astype(np.float64), (tails.astype(np.intp), heads.astype(np.intp))))
    return graph
