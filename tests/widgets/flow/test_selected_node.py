"""A click selects a node, and its card agrees with the trace."""

import html
import random

import networkx as nx
import pytest
from as_a_page import control, first, open_tab, press, screen, send, settled, status_line

import flowviz as fv
from flowviz._drawing.picture import Line, Text
from flowviz._widgets.flow.node_card import NodeCard


def card(explorer):
    box = first(settled(explorer), NodeCard)
    return None if box.layout.display == "none" else html.unescape(box.children[0].value).split("<br>")


def selected_edges(explorer):
    shown = explorer._session.settled()
    lines = shown.board.rows[0][0].at(shown.board.place_of(*shown.place), Line)
    return {frozenset((line[:2], line[2:4])) for line in lines if line.colour == "selected"}


@pytest.mark.slow
@pytest.mark.parametrize("n_nodes", [12, 60, 600])
def test_a_click_shows_a_nodes_edges_and_whether_the_round_scanned_it(n_nodes):
    graph = nx.connected_watts_strogatz_graph(n_nodes, 4, 0.3, seed=n_nodes)
    explorer = fv.explore(graph, 0, n_nodes // 2, algorithm="dinitz", tab="Search")
    scanned, nodes = explorer.trace.rounds[0].forward_search, explorer.network.nodes
    explorer.step = explorer._session.shown.data.timeline.view_of(1).met
    before = explorer.state
    for node in [*sorted(scanned)[:3], *random.Random(0).sample(nodes, 6)]:
        send(explorer, node=nodes.index(node))
        name, state, neighbours = card(explorer)
        assert name == f"<b>{node}</b>"
        assert ("scanned" in state and "not" not in state) == (node in scanned), state
        assert neighbours.startswith(f"{graph.degree(node)} neighbours: ")
        assert len(selected_edges(explorer)) == graph.degree(node)
        assert explorer.state == before | {"selection": [node]}
        send(explorer, node=nodes.index(node))
        assert (card(explorer), explorer.state) == (None, before)


def test_the_card_follows_the_player_and_the_tab_and_makes_a_terminal():
    explorer = fv.explore([("s", "<i>", 3), ("<i>", "b", 1), ("b", "t", 2)], state={"selection": ["<i>"]})
    assert "<i>" not in first(explorer, NodeCard).children[0].value
    assert card(explorer)[1] == "not seen"
    explorer.step = 2
    assert card(explorer)[1] != "not seen"
    assert "source side" in card(open_tab(explorer, "Cut"))[1]
    assert card(open_tab(explorer, "What if")) is None
    press(open_tab(explorer, "Cut"), "Make sink")
    assert (explorer.sink, explorer.trace.value, card(explorer)) == ("<i>", 3, None)


def test_a_map_zooms_to_a_node_that_is_found_by_name():
    explorer = settled(fv.explore(fv.datasets.load("example"), 979, 724))
    control(explorer, "Find a node").value = "nobody"
    assert "no node" in status_line(explorer)
    control(explorer, "Find a node").value = "12"
    assert card(explorer)[0] == "<b>12</b>"
    picture = screen(explorer).shown.rows[0][0]
    (x, y, factor), _ = explorer.state["zoom"]
    start = next(line for line in picture.at(0, Line) if line.colour == "selected")[:2]
    assert (x * picture.width, y * picture.height) == pytest.approx(start, abs=0.1)
    assert screen(explorer).zoom[0] == [x, y, factor]


@pytest.mark.parametrize("seed", range(4))
def test_the_map_says_in_how_many_nodes_the_searches_meet(seed):
    explorer = fv.explore(nx.gnm_random_graph(400, 2400, seed=seed), 0, 1, tab="Search space")
    n_others = len(explorer.trace.rounds[0].intersection) - 1
    texts = [text.text for text in screen(explorer).shown.rows[0][1].at(0, Text)]
    assert (f"they meet here and at {n_others} more" if n_others else "they meet") in texts
