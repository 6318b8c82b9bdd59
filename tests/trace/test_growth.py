import re

import networkx as nx
import pytest
from support import CAPACITY_KINDS, exact, random_network, rows

import flowviz as fv
from flowviz._network.graph import Graph
from flowviz._trace.growth import growth_of, recorded_growth
from flowviz._trace.record_run import record_of
from flowviz.figures._growth import _table


def expected_tables(net, trace, sources, sinks):
    """Replay the paths on a networkx graph, and search what is left of it before each round."""
    room = {}
    for tail, head, capacity in rows(net.to_frame()):
        room[tail, head] = room.get((tail, head), 0) + exact(capacity)
        room[head, tail] = room.get((head, tail), 0) + exact(capacity) * (not net.directed)
    for each in trace.rounds[:-1]:
        residual = nx.DiGraph([arc for arc, left in room.items() if left > 0])
        residual.add_nodes_from(net.nodes)
        ahead, behind = list(nx.bfs_layers(residual, sources)), list(nx.bfs_layers(residual.reverse(), sinks))
        length = next(depth for depth, layer in enumerate(ahead) if {*layer} & {*sinks})
        yield [
            (sum(map(net.degree, ahead[step])), sum(map(net.degree, behind[length - 1 - step])))
            for step in range(length)
        ]
        for path in each.paths:
            for tail, head in nx.utils.pairwise(path.nodes):
                room[tail, head] -= exact(path.amount)
                room[head, tail] += exact(path.amount)


@pytest.mark.parametrize("algorithm", ["dinitz", "dinitz_opt", "edmonds_karp", "ford_fulkerson"])
def test_the_table_agrees_with_networkx_in_every_round(algorithm):
    n_rounds = 0
    for seed in range(90):
        net = random_network(seed, [*CAPACITY_KINDS][seed % 3], max_nodes=30)
        sources, sinks = ([0, 2], [1, 3]) if seed % 2 and net.n_nodes > 3 else ([0], [1])
        trace = fv.trace(net, sources, sinks, algorithm)
        for number, expected in enumerate(expected_tables(net, trace, sources, sinks), 1):
            table = _table(*growth_of(trace, number))
            assert rows(table[["from_source", "from_sink"]]) == expected
            n_rounds += 1
    assert n_rounds > 100


@pytest.mark.parametrize("balance", ["volume", "nodes", "alternate"])
def test_the_steps_taken_are_those_of_the_run_and_of_the_screen(balance):
    for seed in range(60):
        net = random_network(seed, max_nodes=40)
        plain = fv.trace(net, 0, 1, "dinitz")
        balanced = fv.trace(net, 0, 1, fv.Variant(bidirectional=True, balance=balance))
        for one, both in zip(record_of(plain).rounds, record_of(balanced).rounds, strict=True):
            on_screen = recorded_growth(Graph(net), one, both)
            for trace in [balanced, plain][: bool(one.distance) * (1 + (balance == "volume"))]:
                table = _table(*growth_of(trace, one.number))
                forward = table["taken"] == "forward"
                assert table["from_source"].sum() == one.counts["forward_edges"] == on_screen.one_end
                assert table["from_source"][forward].sum() == both.counts["forward_edges"]
                assert table["from_sink"][~forward][::-1].tolist() == on_screen.backward.edges.tolist()


def test_the_table_has_a_row_for_each_step_and_the_caption_guesses_no_cause():
    graph = nx.barabasi_albert_graph(500, 3, seed=1)
    figure = fv.figures.growth(fv.trace(graph, 499, 400))
    assert len(figure.table) == nx.shortest_path_length(graph, 499, 400)
    assert figure.table.columns.tolist() == ["step", "from_source", "from_sink", "taken"]
    assert not re.search("hub|slow|because", figure.caption, re.I)


def test_rounds_without_a_path_are_refused_and_late_ones_are_drawn():
    lengths = range(2, 40)
    net = [edge for n in lengths for edge in nx.utils.pairwise(["s", *((n, i) for i in range(n - 1)), "t"])]
    trace = fv.trace(net, "s", "t")
    assert len(fv.figures.growth({"a": trace}, len(lengths)).table.query("network == 'a'")) == lengths[-1]
    with pytest.raises(fv.InputError, match=r"finds no path.* one of the 38 rounds"):
        fv.figures.growth(trace, len(lengths) + 1)
    with pytest.raises(fv.InputError, match="that are connected"):
        fv.figures.growth(fv.trace([(1, 2), (3, 4)], 1, 4))
