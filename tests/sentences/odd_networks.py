"""Networks that nobody would choose as an example, each with terminals that are drawn by a seed."""

import math
import random

import networkx as nx

import flowviz as fv


def _lanes(lengths):
    """A round for each length of path."""
    paths = ([0, *((lane, i) for i in range(length - 1)), 1] for lane, length in enumerate(lengths))
    return nx.Graph([edge for path in paths for edge in nx.utils.pairwise(path)])


SMALL = {
    "star": lambda rng: nx.star_graph(rng.randint(1, 8)),
    "path": lambda rng: nx.path_graph(rng.randint(2, 9)),
    "clique with a tail": lambda rng: nx.lollipop_graph(rng.randint(3, 5), rng.randint(1, 4)),
    "two cliques": lambda rng: nx.barbell_graph(rng.randint(3, 4), rng.randint(0, 2)),
    "sparse": lambda rng: nx.gnm_random_graph(rng.randint(4, 10), rng.randint(2, 9), seed=rng),
    "dense": lambda rng: nx.gnm_random_graph(rng.randint(5, 9), 22, seed=rng),
    "middling": lambda rng: nx.gnm_random_graph(rng.randint(10, 18), 30, seed=rng),
    "grid": lambda rng: nx.grid_2d_graph(rng.randint(2, 3), 3),
}
LARGE = {
    "long path": lambda rng: nx.path_graph(140),
    "wide lanes": lambda rng: _lanes([2] * 50 + [3] * 3),
    "many lanes": lambda rng: _lanes(range(1, 33)),
    "large grid": lambda rng: nx.grid_2d_graph(9, 10),
    "large and sparse": lambda rng: nx.gnm_random_graph(230, 330, seed=rng),
    "large and dense": lambda rng: nx.gnm_random_graph(36, 200, seed=rng),
}
_CAPACITIES = ([1], [1, 2, 3, 5, 9], [0, 0, 1, 2, 2], [0.1, 0.2, 0.7, 1.5], [1, 2, 4, math.inf])


def odd_network(shape, seed, directed=None):
    """Return a network, its sources and its sinks. They may be neighbours, or not be connected at all."""
    rng = random.Random(f"{shape} {seed}")
    graph = nx.convert_node_labels_to_integers((SMALL | LARGE)[shape](rng), label_attribute="was")
    places = {was: node for node, was in graph.nodes(data="was")}
    capacities = rng.choice(_CAPACITIES if shape in SMALL else _CAPACITIES[:2])
    ends = [*graph.edges]
    if directed is None:
        directed = shape in SMALL and rng.random() < 0.4
    if shape in SMALL:
        ends = [
            rng.sample(edge, 2) for edge in ends + rng.sample(ends, min(len(ends), rng.choice([0, 0, 3])))
        ]
    edges = [(u, v, rng.choice(capacities)) for u, v in ends]
    net = fv.Network.from_edges(edges, directed, nodes=range(len(graph) + rng.choice([0, 0, 1])), name="odd")
    if "lanes" in shape:
        return net, [places[0]], [places[1]]
    if shape == "long path":
        return net, [2], [135]
    terminals = rng.sample(range(len(graph)), 4 if len(graph) > 4 and rng.random() < 0.25 else 2)
    return net, sorted(terminals[::2]), sorted(terminals[1::2])
