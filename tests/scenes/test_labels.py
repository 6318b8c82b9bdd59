"""The rules for labels, on networks that nobody tuned for: long names, parallel edges and decimals."""

import itertools
import math
import random

import networkx as nx
import numpy as np
import pytest

import flowviz as fv
from flowviz._drawing.lettering import extent
from flowviz._drawing.picture import Dot, Line, Text
from flowviz._drawing.whole import whole_spots
from flowviz._scenes.cut.numbered import numbered
from flowviz._trace.flow_record import FlowRecord

PLACES = ("Ringinglow Service Reservoir", "Malin Bridge Junction", "Loxley Valley Treatment Works")
SIZES = [(700, 410), (480, 330)]


def pipes(seed):
    """No two capacities are equal, so a number says which edge it belongs to."""
    rng = random.Random(seed)
    names = [f"{rng.choice(PLACES)} {number}" for number in range(rng.randint(5, 26))]
    ends = [(rng.choice(names[:place]), name) for place, name in enumerate(names) if place]
    ends += [rng.sample(names, 2) for _ in range(len(names) // 2)] + rng.sample(ends, 2)
    capacities = [each / 10 for each in rng.sample(range(101, 5000), len(ends))]
    edges = [(*pair, capacity) for pair, capacity in zip(ends, capacities, strict=True)]
    return fv.Network.from_edges(edges), names[0], names[-1]


def cut_picture(seed, size):
    flow = FlowRecord(fv.max_flow(*pipes(seed)))
    return flow, numbered(flow, flow.cut(), [], None, *size).picture


def distance(text, line):
    return np.hypot(*(np.array(line.point(np.linspace(0, 1, 2000))).T - text[:2]).T).min()


@pytest.mark.parametrize("size", SIZES)
@pytest.mark.parametrize("seed", range(12))
def test_a_number_is_nearest_to_its_own_edge_and_no_text_covers_another(seed, size):
    flow, picture = cut_picture(seed, size)
    graph, texts = flow.graph, picture.at(0, Text)
    places = {dot.node: dot[:2] for dot in picture.at(0, Dot)}
    ends = {
        float(capacity): {places[tail], places[head]}
        for tail, head, capacity in zip(graph.tails, graph.heads, graph.capacities, strict=True)
    }
    numbers = [text for text in texts if "/" in text.text]
    assert numbers
    for text in numbers:
        nearest = min(picture.at(0, Line), key=lambda line: distance(text, line))
        assert {nearest[:2], nearest[2:4]} == ends[float(text.text.split("/")[1])], text
    for first, second in itertools.combinations(map(extent, texts), 2):
        assert min(np.minimum(first[2:], second[2:]) - np.maximum(first[:2], second[:2])) < 0.01


@pytest.mark.parametrize("size", SIZES)
@pytest.mark.parametrize("seed", range(12))
def test_names_are_distinct_and_nearest_to_their_own_nodes(seed, size):
    flow, picture = cut_picture(seed, size)
    names = []
    for dot in picture.at(0, Dot):
        lines = [text for text in picture.at(0, Text) if text[:2] == dot[:2]]
        if not lines or dot.node in np.concatenate(flow.terminals):
            continue
        names.append(" ".join(text.text for text in lines))
        boxes = np.array([extent(text) for text in lines])
        low, high = boxes[:, :2].min(axis=0), boxes[:, 2:].max(axis=0)
        gaps = {
            each: np.hypot(*(np.clip(each[:2], low, high) - each[:2])) - each.radius
            for each in picture.at(0, Dot)
        }
        assert min(gaps, key=gaps.get) == dot, names[-1]
    assert len(set(names)) == len(names) > 0


def test_the_cuts_edges_get_their_numbers_before_the_others():
    has_number = {True: [], False: []}
    for seed in range(12):
        flow, picture = cut_picture(seed, SIZES[0])
        shown = {float(text.text.split("/")[1]) for text in picture.at(0, Text) if "/" in text.text}
        for capacity in flow.graph.capacities:
            has_number[capacity in flow.cut().capacities].append(capacity in shown)
    assert np.mean(has_number[True]) > 0.95 > np.mean(has_number[False])


@pytest.mark.parametrize("seed", range(60))
def test_no_two_nodes_share_a_spot(seed):
    flow = FlowRecord(fv.max_flow(*pipes(seed)))
    spots = whole_spots(flow.graph, *SIZES[0], flow.terminals).values()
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
