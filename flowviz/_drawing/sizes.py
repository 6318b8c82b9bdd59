"""How much of a network a picture can hold."""

from flowviz._network.graph import Graph
from flowviz._network.network import Network

MOST_WHOLE = 200  # nodes


def is_small(graph: Graph | Network) -> bool:
    """Whether every edge can carry its numbers and stay readable."""
    return graph.n_nodes <= 30 and graph.n_edges <= 50


def fits_whole(graph: Graph | Network) -> bool:
    """Whether a picture can show every node and every edge."""
    return graph.n_nodes <= MOST_WHOLE and graph.n_edges <= 1000
