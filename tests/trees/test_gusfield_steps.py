import math
import random

import networkx as nx
import pytest

import flowviz as fv
from flowviz._drawing.picture import Dot
from flowviz._network.graph import Graph
from flowviz._scenes.tree.gusfield import gusfield_board
from flowviz._trees.gusfield_steps import splits


def random_network(seed):
    rng = random.Random(seed)
    n, unit = rng.randint(2, 30), rng.choice([1, 0.25])
    edges = [(*rng.sample(range(n), 2), unit * rng.randint(0, 6)) for _ in range(rng.randint(1, 3 * n))]
    return fv.Network.from_edges(edges, directed=False, nodes=range(n))


@pytest.mark.parametrize("seed", range(40))
def test_each_cut_is_minimum_and_the_tree_is_the_papers(seed):
    net = random_network(seed)
    graph, cuts, labels = net.to_networkx(), list(splits(net)), net.nodes
    for cut in cuts:
        assert cut.source in cut.source_side
        assert cut.sink not in cut.source_side
        crossing = nx.cut_size(graph, [labels[node] for node in cut.source_side], weight="capacity")
        assert cut.capacity == crossing == nx.maximum_flow_value(graph, labels[cut.source], labels[cut.sink])
    parents, weights = cuts[-1].tree
    played = {(labels[node], labels[parent], weights[node]) for node, parent in parents.items()}
    built = fv.gomory_hu(net, oracle="dinitz_opt", progress=False).to_frame()
    assert played == set(built.itertuples(index=False, name=None))


def test_the_board_names_who_is_rehung_and_who_swaps():
    edges = [("a", "b", 1), ("b", "c", 1), ("a", "c", 1), ("c", "d", 5), ("a", "d", 1)]
    board = gusfield_board(Graph(fv.Network.from_edges([("a", "c", 1), ("b", "c", 2)], nodes="abc")))
    assert [str(step.title) for step in board.steps[1:-1]] == [
        "Cut 1 of 2: source b, sink a",
        "Cut 2 of 2: source c, sink b",
    ]
    assert str(board.steps[1].caption).endswith("Re-hung from a to b, for lying on its side: c.")
    assert str(board.steps[2].caption).endswith("c now hangs from a, and b from c.")
    assert "swap" in board.pseudocode[board.steps[2].line]
    board = gusfield_board(Graph(fv.as_network(edges)))
    assert all(len(picture.at(step, Dot)) == 4 for picture in board.rows[0] for step in range(5))


def test_the_explorer_plays_it_only_where_it_applies():
    for net in (
        [("a", "b", math.inf), ("b", "c", 1)],
        nx.path_graph(31),
        nx.empty_graph(1),
        nx.DiGraph(["ab"]),
    ):
        widget = fv.explore_tree(net)
        assert "Gusfield" not in widget._tabs_of(widget._session.asked)
        widget.close()
    widget = fv.explore_tree(nx.petersen_graph())
    widget._tab_bar.selected_index = widget._tab_bar.titles.index("Gusfield")
    assert widget.tree is not None
    assert len(widget._screen.shown.steps) == 11
    widget.close()
