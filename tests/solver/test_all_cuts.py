"""All minimum cuts, and each edge's gain and loss, against brute force and igraph."""

import itertools
import math
import random
from fractions import Fraction

import igraph
import pytest
from support import (
    ALGORITHMS,
    as_set,
    brute_force_cuts,
    check_cut,
    exact,
    interrupt_inside,
    rows,
    solve_or_skip,
)

import flowviz as fv

PALETTES = {
    "ties": [1, 1, 1, 2],
    "zeros": [0, 1, 1, 2],
    "decimals": [0.1, 0.2, 0.3, 0.1],
    "binary": [1 / 3, 1 / 3, 2 / 3, 2.0**-70],
    "infinite": [1, 1, 2, 0, math.inf],
    "huge": [2**62 + 1, 2**62 + 1, 2**62, 1],
}


def tied_case(seed, palette, directed=None, sets=True):
    """Return a few walks from the source to the sink and some stray edges, which often have many cuts."""
    rng = random.Random(seed)
    n = rng.randint(4, 8)
    source, sink = ([0, 1], [n - 2, n - 1]) if sets and rng.random() < 0.3 else ([0], [n - 1])
    ends = [rng.sample(range(n), 2) for _ in range(rng.randint(0, 4))]
    for _ in range(rng.randint(1, 3)):
        stops = rng.sample(range(1, n - 1), rng.randint(1, min(3, n - 2)))
        ends += itertools.pairwise([rng.choice(source), *stops, rng.choice(sink)])
    edges = [(u, v, rng.choice(PALETTES[palette])) for u, v in ends if u != v]
    directed = rng.random() < 0.5 if directed is None else directed
    return fv.Network.from_edges(edges, directed, nodes=range(n)), source, sink


def crossing(net, edges, side):
    """Return the rows of the edges that leave a side."""
    return frozenset(
        row
        for row, (u, v, _) in enumerate(edges)
        if (u in side and v not in side) or (not net.directed and v in side and u not in side)
    )


def wide_crossing(net, side):
    edges = rows(net.to_frame())
    return frozenset(row for row in crossing(net, edges, side) if edges[row][2] > 0)


def brute_force_bottlenecks(net, source, sink, minimum_sides):
    edges = rows(net.to_frame())
    binary = any(isinstance(c, float) and len(repr(c)) > 15 for *_, c in edges)
    capacities = [Fraction(c) if binary else exact(c) for *_, c in edges]
    free = [node for node in net.nodes if node not in {*source, *sink}]
    extras = (extra for size in range(len(free) + 1) for extra in itertools.combinations(free, size))
    cuts = {crossing(net, edges, {*source, *extra}) for extra in extras}

    def value(row=None, capacity=None):
        return min(sum(capacity if each == row else capacities[each] for each in cut) for cut in cuts)

    table = {}
    for row, edge in enumerate(edges):
        gain, loss = value(row, math.inf) - value(), value() - value(row, 0)
        held = [row in crossing(net, edges, side) for side in minimum_sides]
        if gain or loss:
            amounts = [float(each) if isinstance(each, Fraction) else each for each in (gain, loss)]
            table[row] = (*edge, *amounts, "every" if all(held) else "some" if any(held) else "none")
    return table


@pytest.mark.parametrize("palette", PALETTES)
def test_cuts_and_bottlenecks_agree_with_brute_force_for_every_algorithm(palette):
    n_cuts, kinds = set(), set()
    for seed in range(60):
        net, source, sink = tied_case(seed, palette)
        least, sides = brute_force_cuts(net, source, sink)
        if least == math.inf:
            continue
        expected = {wide_crossing(net, side) for side in sides}
        bottlenecks = brute_force_bottlenecks(net, source, sink, sides)
        n_cuts.add(len(expected))
        kinds |= {row[-1] for row in bottlenecks.values()}
        for algorithm in ALGORITHMS if seed < 12 else [ALGORITHMS[seed % len(ALGORITHMS)]]:
            if (flow := solve_or_skip(net, source, sink, algorithm)) is None:
                continue
            cuts = list(flow.cuts())
            assert cuts[0] is flow.cut
            assert len(cuts) == len(expected) == len(set(cuts))
            assert {wide_crossing(net, cut.source_side) for cut in cuts} == expected
            assert wide_crossing(net, cuts[-1].source_side) == wide_crossing(net, sides[-1])
            for cut in cuts:
                check_cut(net, cut, source, sink)
                assert cut.unique is (len(expected) == 1)
            table = flow.bottlenecks()
            assert dict(zip(table.index, rows(table), strict=True)) == bottlenecks, (seed, algorithm)
    assert min(n_cuts) == 1
    assert max(n_cuts) > 2
    assert kinds == {"every", "some", "none"}


def test_cuts_agree_with_igraph():
    for seed in range(80):
        net, (source,), (sink,) = tied_case(seed, "ties", directed=True, sets=False)
        edges = rows(net.to_frame())
        graph = igraph.Graph(net.n_nodes, [edge[:2] for edge in edges], directed=True)
        expected = graph.all_st_mincuts(source, sink, [edge[2] for edge in edges])
        found = [wide_crossing(net, cut.source_side) for cut in fv.max_flow(net, source, sink).cuts()]
        assert sorted(map(sorted, found)) == sorted(sorted(cut.cut) for cut in expected)


@pytest.mark.parametrize("directed", [False, True])
def test_gains_and_losses_on_a_larger_network_agree_with_solving_again(directed):
    rng = random.Random(3)
    edges = [(*rng.sample(range(60), 2), rng.randint(1, 9)) for _ in range(260)]
    flow = fv.max_flow(fv.Network.from_edges(edges, directed), [0, 1], [2, 3])
    table = flow.bottlenecks().reindex(range(len(edges)))[["gain", "loss"]].fillna(0)

    def value(row, capacity):
        changed = [*edges[:row], (*edges[row][:2], capacity), *edges[row + 1 :]]
        return fv.max_flow(fv.Network.from_edges(changed, directed), [0, 1], [2, 3]).value

    gains = [value(row, 10**6) - flow.value for row in range(len(edges))]
    assert table["gain"].tolist() == [math.inf if gain > 10**5 else gain for gain in gains]
    assert table["loss"].tolist() == [flow.value - value(row, 0) for row in range(len(edges))]
    assert table.any().all()


def test_on_a_chain_of_ties_the_cuts_come_in_order_and_no_edge_has_a_gain():
    flow = fv.max_flow([(i, i + 1, capacity) for i, capacity in enumerate([5, 2, 2, 2, 5])], 0, 5)
    assert [max(cut.source_side) for cut in flow.cuts()] == [1, 2, 3]
    table = flow.bottlenecks()
    assert table["gain"].tolist() == [0] * 5
    assert table["in_cuts"].tolist() == ["none", "some", "some", "some", "none"]


def test_exponentially_many_cuts_and_idle_nodes_are_no_obstacle():
    paths = [edge for i in range(200) for edge in (("s", i), (i, "t"))]
    assert len(set(itertools.islice(fv.max_flow(paths, "s", "t").cuts(), 300))) == 300
    idle = fv.Network.from_edges([("s", "a"), ("a", "t"), *((i, "s") for i in range(200))], directed=True)
    assert len(list(fv.max_flow(idle, "s", "t").cuts())) == 2


def test_cuts_with_the_same_sides_are_equal_wherever_they_come_from():
    edges = [("s", "a", 3), ("a", "t", 2)]
    cut, again = (fv.max_flow(edges, "s", "t").cut for _ in range(2))
    assert len({cut, again, cut.nearest_sink, fv.gomory_hu(edges).cut("a", "t")}) == 1
    assert cut != fv.max_flow(edges, "t", "s").cut
    assert cut != as_set(cut.source_side)


def test_a_trees_cut_knows_whether_it_is_unique():
    tree = fv.gomory_hu([("a", "b", 1), ("b", "c", 1), ("c", "d", 2)])
    assert [tree.cut(*pair).unique for pair in ("ac", "ca", "bd", "cd")] == [False, False, True, True]


def test_a_flow_of_nothing_has_one_cut_and_may_still_have_a_gain():
    flow = fv.max_flow([("s", "a", 4), ("a", "t", 0)], "s", "t")
    assert (len(list(flow.cuts())), rows(flow.bottlenecks())) == (1, [("a", "t", 0, 4, 0, "every")])
    empty = fv.max_flow([("s", "a"), ("b", "t")], "s", "t").bottlenecks()
    assert (len(empty), list(empty)) == (0, ["source", "target", "capacity", "gain", "loss", "in_cuts"])


def test_bottlenecks_can_be_interrupted():

    net = fv.generators.segmentation_grid((150, 150))
    flow = fv.max_flow(net, *net.terminals)
    interrupt_inside("room")
    with pytest.raises(KeyboardInterrupt):
        flow.bottlenecks()
    assert fv.max_flow(net, *net.terminals).cut == flow.cut


@pytest.mark.parametrize("palette", PALETTES)
def test_a_tree_gives_the_lightest_cut_of_the_whole_network(palette):
    for seed in range(15):
        net, _, _ = tied_case(seed, palette, directed=False)
        least = min(brute_force_cuts(net, 0, node)[0] for node in net.nodes[1:])
        if least < math.inf:
            cut = fv.gomory_hu(net, progress=False).cut()
            assert cut.capacity == pytest.approx(float(least), rel=1e-14, abs=0)
            check_cut(net, cut, min(cut.source_side), min(cut.sink_side))


def test_a_tree_refuses_half_a_pair_and_a_single_node():
    with pytest.raises(fv.InputError, match="two nodes, or none"):
        fv.gomory_hu([("a", "b")]).cut("a")
    with pytest.raises(fv.InputError, match="no cut"):
        fv.gomory_hu(fv.Network.from_edges([], nodes=["a"])).cut()
