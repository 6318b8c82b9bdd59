"""The reductions, against networkx and brute force."""

import math
import pickle
import random
from collections import Counter
from itertools import combinations, pairwise, product

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from support import check_text, random_network, rows

import flowviz as fv
from flowviz.reductions import matching, node_capacities, original, supplies

LINE = fv.Network.from_edges([(1, 2, 5), (2, 3, 5)], directed=True)


def solved(net):
    return fv.max_flow(net, *net.terminals)


def test_a_matching_is_as_large_as_networkxs():
    for seed in range(40):
        rng = random.Random(seed)
        lefts, rights = [*range(6), "s", (0, "left")], [*range(seed % 2 * 9, 14), "t*"]
        pairs = [(rng.choice(lefts), rng.choice(rights)) for _ in range(rng.randint(1, 20))]
        graph = nx.Graph([((0, u), (1, v)) for u, v in pairs])
        best = len(nx.bipartite.maximum_matching(graph, [(0, u) for u, _ in pairs])) // 2
        net = matching(pairs)
        chosen = [tuple(map(original, path.nodes[1:-1])) for path in solved(net).paths()]
        assert set(chosen) <= set(pairs)
        assert len(chosen) == len(dict(chosen)) == len(set(dict(chosen).values())) == best
        assert len(set(net.nodes)) == len(graph) + 2
        assert net.n_edges == len(graph) + len(graph.edges)


def test_pairs_come_in_any_usual_container():
    pairs = [(1, 1), (1, 2), (2, 1)]
    for given in (set(pairs), iter(pairs), np.array(pairs), pd.DataFrame(pairs), nx.DiGraph(pairs).edges):
        assert rows(matching(given).to_frame()) == rows(matching(pairs).to_frame())
    assert solved(matching([])).value == 0


def test_a_delivery_is_networkxs():
    for seed in range(40):
        net, rng = random_network(seed), random.Random(seed)
        given, taken = ({v: rng.randint(0, 16) / 2 for v in rng.sample(net.nodes, 2)} for _ in range(2))
        graph = net.to_networkx().to_directed()
        graph.add_edges_from((v, "out", {"capacity": amount}) for v, amount in taken.items())
        graph.add_edges_from(("in", v, {"capacity": a} if seed % 3 else {}) for v, a in given.items())
        reduced = supplies(net, given if seed % 3 else set(given), taken)
        flow = solved(reduced)
        assert flow.value == nx.maximum_flow_value(graph, "in", "out")
        assert rows(reduced.to_frame())[: net.n_edges] == rows(net.to_frame())
        assert all(sum(a for nodes, a in flow.paths() if nodes[-2] == v) <= taken[v] for v in taken)


def test_disjoint_routes_are_as_many_as_networkxs():
    for seed in range(30):
        graph = nx.gnm_random_graph(10, 26, seed, directed=seed % 2)
        graph.remove_edges_from([(0, 1), (1, 0)])
        paths = solved(node_capacities(graph, 1, 0, 1)).paths()
        routes = [list(dict.fromkeys(map(original, path.nodes))) for path in paths]
        assert len(routes) == nx.node_connectivity(graph, 0, 1)
        assert all(nx.is_path(graph, route) and (route[0], route[-1]) == (0, 1) for route in routes)
        assert set(Counter(node for route in routes for node in route[1:-1]).values()) <= {1}


def test_node_capacities_give_the_cheapest_cut_of_nodes_and_edges():
    for seed in range(30):
        net, rng = random_network(seed, max_nodes=6), random.Random(seed)
        sources, sinks = ({0, 1}, {2, 3}) if net.n_nodes > 4 else ({0}, {1})
        limits = {v: rng.choice([0, 1, 2.5, 7, math.inf]) for v in net.nodes if rng.random() < 0.7}
        edges = list(net.to_networkx().to_directed().edges(data="capacity"))
        best = min(
            sum(limits.get(v, math.inf) for v in net.nodes if side[v] == "cut")
            + sum(c for u, v, c in edges if (side[u], side[v]) == ("near", "far"))
            for side in product(("near", "cut", "far"), repeat=net.n_nodes)
            if all(side[v] != "far" for v in sources) and all(side[v] != "near" for v in sinks)
        )
        assert solved(node_capacities(net, limits, sources, sinks)).value == best


def test_added_labels_never_clash():
    labels = ["s", "a", ("a", "in"), "a out*", "t*", "t"]
    net = fv.Network.from_edges(list(pairwise(labels)), directed=True)
    fed = supplies(net, "s", {"t": 4})
    assert fed.terminals == ("s**", "t**")
    once = node_capacities(fed, {"a": 0.5}, *fed.terminals)
    twice = pickle.loads(pickle.dumps(node_capacities(once, 2, *once.terminals)))
    for reduced in (once, twice):
        assert len(set(reduced.nodes)) == len(set(map(str, reduced.nodes))) == reduced.n_nodes
        ((nodes, amount),) = solved(reduced).paths()
        assert (list(dict.fromkeys(map(original, nodes[1:-1]))), amount) == (labels, 0.5)


def test_integers_stay_exact_beside_no_limit():
    net = fv.Network.from_edges([("a", "b", 2**62 + 3)], directed=True)
    assert solved(supplies(net, ["a"], {"b": 2**62 + 1})).value == 2**62 + 1
    assert solved(node_capacities(net, {"a": math.inf}, "a", "b")).value == 2**62 + 3
    with pytest.raises(fv.InputError, match="rounded"):
        supplies(net, {"a": 0.5}, "b")


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: supplies(LINE, {1: -3}, [3]), "node 1 in supplies is negative"),
        (lambda: supplies(LINE, [1], {3: None}), "node 3 in demands is None"),
        (lambda: supplies(LINE, {1: 2, "1": 3}, [3]), "one node twice"),
        (lambda: supplies(LINE, {9: 2}, [3]), "no node 9"),
        (lambda: supplies(LINE, {}, [3]), "supplies is empty"),
        (lambda: supplies(LINE, [1], []), "demands is empty"),
        (lambda: supplies(LINE, [1, 2], {2: math.inf}), "unbounded"),
        (lambda: supplies(LINE, pd.Series({1: 2}), [3]), "to_dict"),
        (lambda: node_capacities(LINE, [2], 1, 3), "one number for all nodes"),
        (lambda: node_capacities(LINE, math.nan, 1, 3), "each node is missing"),
        (lambda: node_capacities(LINE, 1, 1, 1), "must differ"),
        (lambda: matching({"ab": ["c"]}), "is a dict"),
        (lambda: matching(["ab"]), "each pair"),
        (lambda: matching([(1, 2, 3)]), "each pair"),
        (lambda: matching([(1, None)]), "missing"),
        (lambda: matching([(1, [2])]), "cannot be used"),
        (lambda: matching(LINE), "must be a list"),
    ],
)
def test_bad_input_is_explained(call, message):
    with pytest.raises(fv.InputError, match=message):
        call()


@pytest.mark.parametrize("directed", [False, True])
def test_positions_are_kept_and_no_edge_runs_through_a_node(directed):
    grid = nx.grid_2d_graph(3, 3)
    net = fv.Network.from_edges(list(grid.edges), directed, positions={v: v for v in grid})
    for reduced in (supplies(net, [(0, 1), (1, 1)], [(2, 1)]), node_capacities(net, 1, (0, 1), (2, 1))):
        graph = reduced.to_networkx()
        places = {v: complex(*place) for v, place in graph.nodes(data="pos")}
        assert all(places[v] == complex(*v) for v in grid if v in places)
        assert min(abs(a - b) for a, b in combinations(places.values(), 2)) > 0.3
        for (u, v), w in product(graph.edges, graph):
            detour = abs(places[u] - places[w]) + abs(places[w] - places[v]) - abs(places[u] - places[v])
            assert w in (u, v) or detour > 0.005


def test_nodes_in_one_place_still_get_finite_positions():
    net = fv.Network.from_edges([(1, 2), (2, 3)], True, positions=dict.fromkeys([1, 2, 3], (0, 0)))
    for reduced in (supplies(net, 1, 3), node_capacities(net, 1, 1, 3)):
        assert np.isfinite([place for _, place in reduced.to_networkx().nodes(data="pos")]).all()


def test_a_picture_names_both_sides_readably():
    figure = fv.figures.cut(solved(matching([(1, 2), (2, 1), (2, 2)])), view="network")
    check_text(figure)
    assert {"1 left", "2 right"} <= {text.get_text() for axes in figure.axes for text in axes.texts}
