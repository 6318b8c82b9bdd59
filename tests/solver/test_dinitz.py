import itertools
import pickle
import subprocess
import sys
import tracemalloc
from concurrent.futures import ThreadPoolExecutor

import networkx as nx
import numpy as np
import pytest
from support import (
    ALL_VARIANTS,
    CAPACITY_KINDS,
    brute_force_cuts,
    check_cut,
    check_flow,
    random_network,
    rows,
)

import flowviz as fv
from flowviz._solver.variants import VARIANTS
from flowviz._solver.workspace import Lease


@pytest.mark.parametrize("variant", ALL_VARIANTS, ids=lambda variant: variant.name)
@pytest.mark.parametrize("kind", CAPACITY_KINDS)
def test_flows_are_maximum_and_recording_changes_nothing(kind, variant):
    for seed in range(12):
        net = random_network(f"{kind}{variant.name}{seed}", kind)
        least, sides = brute_force_cuts(net, 0, 1)
        flow = fv.max_flow(net, 0, 1, variant)
        check_flow(net, flow, 0, 1)
        assert flow.value == type(flow.value)(least)
        assert flow.cut.source_side == sides[0]
        assert flow.cut.nearest_sink.source_side == sides[-1]
        assert fv.flow_values(net, [(0, 1)], variant).tolist() == [flow.value]
        traced = fv.trace(net, 0, 1, variant)
        assert rows(traced.flow.to_frame()) == rows(flow.to_frame())
        *distances, last = (each.distance for each in traced.rounds)
        assert last == 0
        assert all(a < b for a, b in itertools.pairwise([0, *distances]))


@pytest.mark.parametrize("variant", ALL_VARIANTS, ids=lambda variant: variant.name)
def test_sets_of_terminals(variant):
    for seed in range(25):
        net = random_network(seed, max_nodes=10)
        if net.n_nodes >= 5:
            source, sink = [0, 3], {1, 2, 4}
            flow = fv.max_flow(net, source, sink, variant)
            check_flow(net, flow, source, sink)
            assert flow.cut.source_side == brute_force_cuts(net, source, sink)[1][0]
            assert fv.trace(net, source, sink, variant).value == flow.value
            assert fv.flow_values(net, [(source, sink), (0, 1)], variant)[0] == flow.value


@pytest.mark.parametrize("directed", [False, True])
def test_both_extreme_cuts_agree_with_networkx_on_larger_networks(directed):
    for seed in range(40):
        graph = nx.gnm_random_graph(60, 70 + 3 * seed, seed=seed, directed=directed)
        nx.set_edge_attributes(graph, {(u, v): 1 + (u * v) % 3 for u, v in graph.edges}, "capacity")
        net = fv.Network.from_edges(graph.edges(data="capacity"), directed, nodes=graph)
        cut = fv.max_flow(net, 0, 1).cut
        value, (_, sink_side) = nx.minimum_cut(graph, 0, 1)
        _, (_, source_side) = nx.minimum_cut(graph.reverse() if directed else graph, 1, 0)
        assert (cut.capacity, cut.source_side, cut.nearest_sink.sink_side) == (value, source_side, sink_side)
        check_cut(net, cut, 0, 1)
        check_cut(net, cut.nearest_sink, 0, 1)


def test_trivial_means_as_cheap_as_cutting_off_a_terminal():
    for seed in range(60):
        net = random_network(seed, directed=True)
        edges = rows(net.to_frame())
        around = sum(c for u, _, c in edges if u == 0), sum(c for _, v, c in edges if v == 1)
        cut = fv.max_flow(net, 0, 1).cut
        assert cut.trivial == (cut.capacity in around)


def test_a_long_chain_needs_no_recursion():
    net = fv.Network.from_edges([(i, i + 1, 5) for i in range(100_000)], directed=True)
    assert fv.max_flow(net, 0, 100_000).value == 5
    assert len(fv.trace(net, 0, 100_000).rounds[0].paths[0].nodes) == 100_001


def test_results_survive_later_flows_in_other_threads():
    net = fv.Network.from_edges(nx.barabasi_albert_graph(300, 3, seed=1).edges)
    pairs = fv.sample_pairs(net, "uniform", 60)
    with ThreadPoolExecutor(4) as pool:
        flows = list(pool.map(lambda pair: fv.max_flow(net, *pair), pairs))
    assert [flow.value for flow in flows] == fv.flow_values(net, pairs, "dinitz").tolist()
    for flow, pair in zip(flows, pairs, strict=True):
        check_flow(net, flow, *pair)
    assert pickle.loads(pickle.dumps(flows[0])).cut.source_side == flows[0].cut.source_side


def test_time_stamps_start_again_before_they_overflow():
    net = fv.Network.from_edges(nx.barabasi_albert_graph(50, 3, seed=1).edges)
    pairs = fv.sample_pairs(net, "uniform", 50)
    expected = fv.flow_values(net, pairs, "dinitz_opt")
    with Lease(net, VARIANTS["dinitz_opt"]) as work:
        work.run["stamp"] = 2**31 - 200
    assert np.array_equal(fv.flow_values(net, pairs, "dinitz_opt"), expected)
    assert work.run["stamp"][0] < 2**20


def test_a_local_flow_and_its_cut_touch_little_of_a_large_network():
    size = 200_000
    ring = [(i, (i + step) % size) for i in range(size) for step in (1, 2)]
    net = fv.Network.from_edges([*ring, (-1, 3)])
    assert fv.max_flow(net, 7, -1, "dinitz_opt").cut.sink_side == {-1}
    fv.trace(net, 7, -1)
    with Lease(net, VARIANTS["dinitz_opt"]) as work:
        work.label[1000:-1000] = 1  # an outdated label, which any linear pass would overwrite
    tracemalloc.start()
    cut = fv.max_flow(net, 9, -1, "dinitz_opt").cut
    assert (rows(cut.to_frame()), cut.sink_side, cut.trivial) == ([(3, -1, 1)], {-1}, True)
    assert fv.trace(net, 9, -1).rounds[0].paths[0].amount == 1
    assert tracemalloc.get_traced_memory()[1] < size / 2
    tracemalloc.stop()
    assert (work.label[1000:-1000] == 1).all()
    fv.max_flow(net, 9, -1, "dinitz_reset")
    assert not work.label[1000:-1000].any()


@pytest.mark.slow
def test_solving_imports_no_plotting_library():
    code = (
        "import sys, flowviz as fv; fv.trace(fv.Network.from_edges([(1, 2)]), 1, 2).cut.source_side;"
        "print([name for name in ('bokeh', 'matplotlib', 'networkit') if name in sys.modules])"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "[]"
