import math
from itertools import combinations, pairwise

import networkx as nx
import pytest

import flowviz as fv
from flowviz._drawing.sizes import is_small

SIZES = range(6, 21)


def edges_of(net):
    return {(u, v): capacity for u, v, capacity in net.to_frame().itertuples(index=False)}


def can_finish_without_taking_back(edges, in_order):
    """Try every run of Edmonds-Karp, or the one that takes the edges in their order."""
    seen, waiting = set(), [dict.fromkeys(edges, 0)]
    while waiting:
        flow, residual = waiting.pop(), nx.DiGraph()
        residual.add_nodes_from("st")
        for (u, v), capacity in edges.items():
            residual.add_edges_from([(u, v)] * (flow[u, v] < capacity) + [(v, u)] * (flow[u, v] > 0))
        if not nx.has_path(residual, "s", "t"):
            return True
        first = nx.single_source_shortest_path(residual, "s")["t"]
        for path in [first] if in_order else nx.all_shortest_paths(residual, "s", "t"):
            arcs = list(pairwise(path))
            if all(arc in edges for arc in arcs):
                amount = min(edges[arc] - flow[arc] for arc in arcs)
                after = flow | {arc: flow[arc] + amount for arc in arcs}
                if (key := tuple(after.values())) not in seen:
                    seen.add(key)
                    waiting.append(after)
    return False


def turn(a, b, c):
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])


@pytest.mark.parametrize("n_nodes", SIZES)
def test_flow_has_to_be_taken_back_and_the_cut_is_not_trivial(n_nodes):
    for seed in range(40 if n_nodes < 12 else 8):
        net = fv.generators.exercise(n_nodes, seed=seed)
        edges, graph = edges_of(net), net.to_networkx()
        assert (net.n_nodes, net.terminals, net.directed, is_small(net)) == (n_nodes, ("s", "t"), True, True)
        assert all(isinstance(capacity, int) and 0 < capacity <= 25 for capacity in edges.values())
        assert not any((v, u) in edges for u, v in edges)
        around = graph.out_degree("s", "capacity"), graph.in_degree("t", "capacity")
        assert nx.maximum_flow_value(graph, "s", "t") < min(around)
        assert not can_finish_without_taking_back(edges, in_order=n_nodes < 8), seed


@pytest.mark.parametrize("n_nodes", SIZES)
def test_no_edge_crosses_another_or_comes_near_a_node(n_nodes):
    for seed in range(40):
        graph = fv.generators.exercise(n_nodes, seed=seed).to_networkx()
        places = dict(graph.nodes("pos"))
        lines = [(places[u], places[v]) for u, v in graph.edges]
        for (a, b), (c, d) in combinations(lines, 2):
            assert turn(a, b, c) * turn(a, b, d) >= 0 or turn(c, d, a) * turn(c, d, b) >= 0, seed
        for a, b in lines:
            length = math.dist(a, b)
            for c in places.values():
                if 0 < math.dist(a, c) < length and 0 < math.dist(b, c) < length:
                    assert abs(turn(a, b, c)) / length > 0.25, seed


def test_each_seed_gives_its_own_network():
    def made(seed):
        return tuple(edges_of(fv.generators.exercise(seed=seed)).items())

    assert made(7) == made(7)
    assert len(set(map(made, range(200)))) == 200


@pytest.mark.parametrize("n_nodes", [5, 21, "8"])
def test_other_sizes_are_refused(n_nodes):
    with pytest.raises(fv.InputError, match="from 6 to 20"):
        fv.generators.exercise(n_nodes)
