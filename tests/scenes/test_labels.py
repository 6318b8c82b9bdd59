"""The rules for labels, on networks that nobody tuned for: long names, parallel edges and decimals."""

import itertools
import math

import networkx as nx
import numpy as np
import pytest
from support import pipes

import flowviz as fv
from flowviz._drawing.lettering import extent
from flowviz._drawing.picture import Dot, Line, Text
from flowviz._drawing.whole import whole_spots
from flowviz._scenes.cut.board import cut_board
from flowviz._scenes.cut.numbered import numbered
from flowviz._scenes.cut.picture import CutLook
from flowviz._scenes.keys import THIS_MOVE
from flowviz._scenes.run.look import Look
from flowviz._scenes.run.search import search_board
from flowviz._scenes.run.timeline import make_timeline
from flowviz._trace.flow_record import FlowRecord

SIZE = 700, 410


def cut_picture(seed):
    flow = FlowRecord(fv.max_flow(*pipes(seed)))
    return flow, numbered(flow, flow.cut(), [], None, *SIZE).picture


def test_the_cuts_edges_get_their_numbers_before_the_others():
    has_number = {True: [], False: []}
    for seed in range(12):
        flow, picture = cut_picture(seed)
        shown = {float(text.text.split("/")[1]) for text in picture.at(0, Text) if "/" in text.text}
        for capacity in flow.graph.capacities:
            has_number[capacity in flow.cut().capacities].append(capacity in shown)
    assert np.mean(has_number[True]) > 0.95 > np.mean(has_number[False])


@pytest.mark.parametrize("seed", range(60))
def test_no_two_nodes_share_a_spot(seed):
    flow = FlowRecord(fv.max_flow(*pipes(seed)))
    spots = whole_spots(flow.graph, *SIZE, flow.terminals).values()
    assert min(spot.radius for spot in spots) > 4
    assert all(
        math.dist(one[:2], other[:2]) > 2 * one.radius for one, other in itertools.combinations(spots, 2)
    )


@pytest.mark.parametrize("seed", range(6))
def test_in_a_crowd_a_terminals_name_is_nearest_to_it_or_has_a_leader(seed):
    graph = nx.random_geometric_graph(40, 0.3, seed=seed)
    places = {node: tuple(np.subtract(place, 0.5) ** 3) for node, place in graph.nodes(data="pos")}
    net = fv.Network.from_edges(list(graph.edges), positions=places)
    source, sink = sorted(places, key=lambda node: math.hypot(*places[node]))[:2]
    explorer = fv.explore(net, source, sink, state={"tab": "Cut", "options": {"view": "network"}})
    ((picture,),) = explorer._session.shown.board.rows
    labels = [text for text in picture.at(0, Text) if text.text.startswith(("source", "sink"))]
    assert len(labels) == 2
    for text in labels:
        low, high = np.reshape(extent(text), (2, 2))
        nearest = min(
            picture.at(0, Dot), key=lambda dot: math.dist(np.clip(dot[:2], low, high), dot[:2]) - dot.radius
        )
        leaders = [line for line in picture.at(0, Line) if line.dashed and line[2:4] == text[:2]]
        assert nearest[:2] == text[:2] or leaders


def test_stepping_through_the_cuts_keeps_the_places_and_rings_the_nodes_that_change_sides():
    flow = FlowRecord(fv.max_flow(nx.ladder_graph(6), 0, 11))
    boards = [cut_board(flow, cut, CutLook()) for cut in flow.cuts.listed]
    dots = [board.rows[0][0].at(0, Dot) for board in boards]
    places = [{dot.node: dot[:2] for dot in own if dot.node >= 0} for own in dots]
    assert len(boards) > 4
    assert all(each == places[0] for each in places)
    for own, (before, now) in zip(dots[1:], itertools.pairwise(flow.cuts.listed), strict=True):
        changed = set(before.sides[0].tolist()) ^ set(now.sides[0].tolist())
        assert {dot[:2] for dot in own if dot.shape == "ring"} == {places[0][node] for node in changed}


@pytest.mark.parametrize("seed", range(4))
def test_the_cut_of_a_larger_network_has_its_amounts_its_ends_and_its_parallel_edges(seed):
    flow = FlowRecord(fv.max_flow(*pipes(seed, 40)))
    (picture,), cut = cut_board(flow, flow.cut(), CutLook()).rows[0], flow.cut()
    texts = picture.at(0, Text)
    assert sorted(float(text.text) for text in texts if text.edge >= 0) == sorted(cut.capacities)
    assert set(flow.graph.ends(cut.arcs).ravel()) <= {text.node for text in texts}
    assert len({line.point(0.5) for line in picture.at(0, Line) if line.edge >= 0}) == flow.graph.n_edges


@pytest.mark.parametrize("view", ["network", "layers"])
def test_an_edges_tooltip_follows_its_flow(view):
    trace = fv.trace(*pipes(2, 40))
    board = search_board(timeline := make_timeline(trace), Look(view))
    for each in timeline.views:
        for step, tally in enumerate(each.tallies(), each.begin):
            for line in (line for line in board.rows[0][0].at(step, Line) if line.tip):
                flow = tally.graph.unit.amount(abs(tally.along(tally.graph.along[line.edge])))
                assert f"flow {flow:g}, capacity {tally.graph.capacities[line.edge]:g}" in line.tip


def test_in_push_relabel_the_edge_of_a_push_keeps_its_numbers_and_the_end_shows_the_sides():
    capacities = {"sa": 16, "sb": 13, "ba": 4, "ac": 12, "cb": 9, "bd": 14, "dc": 7, "ct": 20, "dt": 4}
    net = fv.Network.from_edges([(*ends, most) for ends, most in capacities.items()], directed=True)
    board = search_board(make_timeline(trace := fv.trace(net, "s", "t", "push_relabel")), Look("network"))
    ((picture,),) = board.rows
    pushes = [
        (when[0], line) for when, line in picture.timed(Line) if line.key == THIS_MOVE and line.edge >= 0
    ]
    assert len(pushes) > 9
    for step, line in pushes:
        assert any(text.edge == line.edge and "/" in text.text for text in picture.at(step, Text)), step
    dots = picture.at(len(board.steps) - 1, Dot)
    assert {net.nodes[dot.node] for dot in dots if dot.colour == "source_side"} == trace.cut.source_side
