import random
import sys

import igraph
import networkx as nx
import pytest
from support import ALGORITHMS, CAPACITY_KINDS, brute_force_cuts, check_flow, random_network, solve_or_skip

import flowviz as fv
from flowviz._solver.guide import Guidance


@pytest.mark.parametrize("algorithm", ["auto", "push_relabel", "boykov_kolmogorov"])
@pytest.mark.parametrize("kind", CAPACITY_KINDS)
def test_every_algorithm_finds_the_same_cut_as_brute_force(kind, algorithm):
    for seed in range(40):
        net = random_network(f"{kind}{seed}", kind)
        source, sink = ([0, 2], [1, 3]) if seed % 3 == 0 and net.n_nodes > 4 else (0, 1)
        if (flow := solve_or_skip(net, source, sink, algorithm)) is not None:
            check_flow(net, flow, source, sink)
            assert flow.cut.source_side == brute_force_cuts(net, source, sink)[1][0]
            assert fv.flow_values(net, [(source, sink)], algorithm).tolist() == [flow.value]


def scale_free(kind, directed):
    rng = random.Random(kind)
    graph = nx.barabasi_albert_graph(250, 3, seed=5)
    edges = [
        (*rng.sample(edge, 2), CAPACITY_KINDS[kind](rng)) for edge in [*graph.edges, *list(graph.edges)[::4]]
    ]
    return fv.Network.from_edges([*edges, (900, 901, edges[0][2])], directed)


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("kind", CAPACITY_KINDS)
def test_guided_paths_and_push_relabel_are_exact_on_scale_free_networks(kind, directed):
    net = scale_free(kind, directed)
    hubs = sorted(net.nodes, key=net.degree)[-3:]
    pairs = [
        *fv.sample_pairs(net, "uniform", 300),
        *((u, v) for u in hubs for v in [*hubs, 99, 900] if u != v),
    ]
    pairs += [(99, hubs[-1]), (900, 901), (hubs, 98)]
    expected = fv.flow_values(net, pairs, "dinitz").tolist()
    for algorithm in ("auto", "auto", "push_relabel"):
        assert fv.flow_values(net, pairs, algorithm).tolist() == expected
    assert net._once(Guidance).guide.hub in hubs
    for pair in pairs[-20:]:
        for algorithm in ("auto", "push_relabel"):
            flow = fv.max_flow(net, *pair, algorithm)
            check_flow(net, flow, *pair)
            assert flow.cut.source_side == fv.max_flow(net, *pair, "dinitz").cut.source_side


@pytest.mark.slow
@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_values_agree_with_igraph_on_the_kinds_without_hubs(algorithm):
    for net in (fv.generators.layered(12, 25, seed=2), fv.generators.segmentation_grid((25, 25), seed=2)):
        edges, index = net.to_frame(), {label: i for i, label in enumerate(net.nodes)}
        graph = igraph.Graph(
            [(index[u], index[v]) for u, v in edges.iloc[:, :2].to_numpy()], directed=net.directed
        )
        expected = graph.maxflow_value(*map(index.get, net.terminals), edges["capacity"].tolist())
        if (flow := solve_or_skip(net, *net.terminals, algorithm)) is not None:
            assert flow.value == expected
            check_flow(net, flow, *net.terminals)


def test_the_guide_is_built_only_where_it_can_pay():
    net = scale_free("unit", False)
    fv.max_flow(net, 0, 1)
    assert net._once(Guidance).waiting
    grid = fv.generators.segmentation_grid((30, 30))
    for _ in range(3):
        fv.flow_values(grid, [grid.terminals] * 5)
    assert (grid._once(Guidance).waiting, grid._once(Guidance).guide.hub) == (False, -1)


@pytest.mark.parametrize("algorithm", ["auto", "dinitz_opt", "push_relabel"])
def test_threads_give_the_same_values_in_the_same_order(algorithm):
    net = scale_free("small", True)
    pairs = fv.sample_pairs(net, "uniform", 203)
    assert fv.flow_values(net, pairs, algorithm, workers=3).tolist() == fv.flow_values(net, pairs).tolist()
    assert fv.flow_values(net, [], algorithm, workers=3).tolist() == []


def test_wrong_options_name_the_right_ones(monkeypatch):
    edges = [(0, 1, 1e-30), (1, 2, 1.0)]
    with pytest.raises(fv.InputError, match="dinitz_opt, dinic, push_relabel"):
        fv.max_flow(edges, 0, 2, "dinits")
    with pytest.raises(fv.InputError, match="not a variant of Dinitz"):
        fv.trace(edges, 0, 2, "boykov_kolmogorov")
    with pytest.raises(fv.InputError, match="1 or more"):
        fv.flow_values(edges, [(0, 2)], workers=0)
    with pytest.raises(fv.InputError, match="PyMaxflow"):
        fv.max_flow(edges, 0, 2, "boykov_kolmogorov")
    monkeypatch.setitem(sys.modules, "maxflow", None)
    with pytest.raises(fv.InputError, match="pip install PyMaxflow"):
        fv.max_flow([(0, 1)], 0, 1, "boykov_kolmogorov")
