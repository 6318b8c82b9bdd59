import itertools
import math
import random

import networkx as nx
import numpy as np
import pytest
from support import (
    CAPACITY_KINDS,
    brute_force_cuts,
    check_cut,
    interrupt_inside,
    random_network,
    rows,
    shared,
)

import flowviz as fv

ORACLES = ["auto", "dinitz", "dinitz_opt", "convert", "t_side", "swap", "boykov_kolmogorov"]


def check_every_cut(net, tree):
    edges = rows(tree.to_frame())
    graph = nx.Graph([edge[:2] for edge in edges])
    assert nx.is_tree(graph)
    assert len(graph) == net.n_nodes
    for u, v, weight in edges:
        least, sides = brute_force_cuts(net, u, v)
        side = nx.node_connected_component(nx.restricted_view(graph, [], [(u, v)]), u)
        assert side in sides or least == math.inf
        assert weight == type(weight)(least)


def stringy_network(seed, n_nodes, capacities):
    """Grow bridges, chains and parallel edges on a small core."""
    rng = random.Random(seed)
    core = rng.randint(2, max(5, n_nodes // 3))
    edges = [rng.sample(range(core), 2) for _ in range(rng.randint(1, 3 * core))]
    for node in range(core, n_nodes):
        (u, v), way = rng.choice(edges), rng.randrange(5)
        if way == 0:
            edges.remove([u, v])
        edges += [[[u, node], [node, v]], [[u, node], [node, v]], [[u, node]], [[u, node]] * 2, []][way]
    return fv.Network.from_edges(
        [(*edge, rng.choice(capacities)) for edge in edges], False, nodes=range(n_nodes)
    )


@pytest.mark.parametrize(
    "capacities", [[1], [1, 2, 3, 5, 9], [0, 1, 4, math.inf], [2**62, 2**62 + 1, 2**61], [0.1, 0.7]]
)
def test_peeling_keeps_every_cut_minimum(capacities):
    for seed in range(40):
        net = stringy_network(seed, 8, capacities)
        check_every_cut(net, fv.gomory_hu(net))
    if math.inf not in capacities:
        for seed in range(5):
            net = stringy_network(seed, 90, capacities)
            tree = fv.gomory_hu(net)
            edges = rows(tree.to_frame())
            assert fv.flow_values(net, [e[:2] for e in edges], "dinitz").tolist() == [e[2] for e in edges]
            for u, v, weight in edges:
                assert sum(tree.cut(u, v).to_frame()["capacity"].tolist()) == pytest.approx(weight, rel=1e-12)


@pytest.mark.slow
@pytest.mark.parametrize("oracle", ORACLES)
@pytest.mark.parametrize("kind", CAPACITY_KINDS)
def test_removing_any_tree_edge_gives_a_minimum_cut(kind, oracle):
    if oracle == "boykov_kolmogorov":
        pytest.importorskip("maxflow")
        kind = {"huge": "small", "wild": "decimal"}.get(kind, kind)  # the others are past its range
    for seed in range(15):
        net = random_network(f"{oracle}{seed}", kind, directed=False)
        tree = fv.gomory_hu(net, oracle=oracle)
        check_every_cut(net, tree)
        for u, v in itertools.permutations(range(min(net.n_nodes, 4)), 2):
            flow = fv.max_flow(net, u, v)
            assert tree.value(u, v) == flow.value
            check_cut(net, tree.cut(u, v), u, v)
            assert tree.cut(u, v).trivial == flow.cut.trivial
            assert tree.cut(u, v).nearest_sink.sink_side == flow.cut.nearest_sink.sink_side


@pytest.mark.parametrize("workers", [1, 3])
@pytest.mark.parametrize("oracle", ["auto", "dinitz_opt"])
def test_every_edge_of_a_scale_free_networks_tree_is_a_minimum_cut(oracle, workers):
    net = fv.generators.girg(400, avg_degree=6, exponent=2.4, seed=3)
    tree = fv.gomory_hu(net, workers, oracle=oracle)
    edges = rows(tree.to_frame())
    assert fv.flow_values(net, [edge[:2] for edge in edges], "dinitz").tolist() == [edge[2] for edge in edges]
    for u, v, weight in edges:
        assert tree.cut(u, v).to_frame()["capacity"].sum() == weight


def test_groups_are_the_k_edge_connected_components():
    graph = nx.karate_club_graph()
    tree = fv.gomory_hu(fv.as_network(graph, capacity=None))
    for k in (1, 2, 3, 5, 99):
        assert set(tree.groups(k)) == set(map(frozenset, nx.k_edge_components(graph, k)))
    assert [len(group) for group in tree.groups(2, min_size=2)] == [33]


def test_infinite_edges_give_infinite_values():
    tree = fv.gomory_hu([("a", "b", math.inf), ("b", "c", 2)])
    assert (tree.value("a", "b"), tree.value("a", "c")) == (math.inf, 2)
    assert tree.groups(10**9, min_size=2) == [{"a", "b"}]
    with pytest.raises(fv.UnboundedFlowError):
        tree.cut("a", "b")


def test_what_has_no_tree_is_refused():
    with pytest.raises(fv.InputError, match="directed=False"):
        fv.gomory_hu(fv.Network.from_edges([(0, 1)], directed=True))
    with pytest.raises(fv.InputError, match="t_side"):
        fv.gomory_hu([(0, 1)], oracle="tside")
    with pytest.raises(fv.InputError, match="single nodes"):
        fv.gomory_hu([(0, 1), (1, 2)]).value([0, 1], 2)
    assert fv.gomory_hu(fv.Network.from_edges([], nodes=["alone"])).groups(1) == [{"alone"}]


@pytest.mark.parametrize(("oracle", "workers"), [("auto", 1), ("dinitz_opt", 1), ("dinitz_opt", 2)])
def test_an_interrupt_ends_a_long_build(oracle, workers):
    fv.gomory_hu([(0, 1)])
    ends = np.add.outer(np.arange(300_000), [0, 1, 0, 2])  # a thick ring would take many minutes
    ring = fv.as_network(
        np.column_stack([ends.reshape(-1, 2) % 300_000, np.random.default_rng(0).integers(1, 99, 600_000)])
    )
    interrupt_inside("cut_tree")
    with pytest.raises(KeyboardInterrupt):
        fv.gomory_hu(ring, workers, oracle=oracle, progress=False)
    assert fv.max_flow(ring, 0, 9).value == fv.max_flow(ring, 0, 9, "push_relabel").value


@pytest.mark.slow
@pytest.mark.parametrize(
    ("file", "weight"),
    [
        ("fb-pages-tvshow.edges", 32_882),
        ("soc-slashdot.mtx", 685_372),
        ("ca-CondMat.mtx", 177_101),
        ("email-Enron.txt.gz", 349_968),
        ("road-luxembourg-osm.mtx", 214_811),
    ],
)
def test_the_reference_trees_weigh_what_they_should(file, weight):
    net = fv.read(shared(f"networks/{file}"), directed=False)
    for oracle in ("auto", "dinitz_opt")[: 1 if "road" in file else 2]:
        assert fv.gomory_hu(net, oracle=oracle, progress=False).to_frame()["capacity"].sum() == weight


def test_gusfield_pairs_take_each_node_once():
    net = fv.datasets.load("karate")
    pairs = fv.sample_pairs(net, "gusfield", None)
    assert [source for source, _ in pairs] == net.nodes[1:]
    assert all(sink < source for source, sink in pairs)
    assert len(set(fv.sample_pairs(net, "gusfield", 20)) & set(pairs)) == 20
