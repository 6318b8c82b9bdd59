"""The cut of a network that is small enough for a number on every edge."""

import math
from collections import defaultdict

import numpy as np

from flowviz._drawing.legend import Key
from flowviz._drawing.lettering import Lettering
from flowviz._drawing.nodes import glow
from flowviz._drawing.picture import Dot, Line, Picture
from flowviz._drawing.whole import add_coloured_nodes, whole_spots
from flowviz._scenes.cut.stakes import Stakes
from flowviz._scenes.edges import ARROW, add_edges, add_omissions, arc_lines
from flowviz._scenes.keys import CUT_EDGE, FLOW_KEYS, SIDE_KEYS, UNATTACHED, terminal_roles
from flowviz._scenes.shading import Shaded
from flowviz._sentence import together
from flowviz._text import number
from flowviz._trace.flow_paths import FlowPath
from flowviz._trace.flow_record import CutRecord, FlowRecord

_MOST_NAMED_CUTS, _TICK = 4, 26
_CHAIN_HEIGHT = 190
_NODE = Key("node", "untouched", "circle")
_WITH_STAKES = {
    "gain": "Edges show their capacity, and in brackets any gain.",
    "loss": "Edges show their capacity, and in brackets any loss.",
}


def side_looks(cut: CutRecord) -> list[Key]:
    """Return the look of each node."""
    sides = {node: key for nodes, key in zip(cut.attached, SIDE_KEYS, strict=True) for node in nodes.tolist()}
    return [sides.get(node, UNATTACHED) for node in range(cut.graph.n_nodes)]


def numbered(
    flow: FlowRecord, cut: CutRecord, lit: list[FlowPath], stakes: Stakes | None, width: float, height: float
) -> Shaded:
    graph = flow.graph
    spots = whole_spots(graph, width, height, flow.terminals)
    if len({spot.y for spot in spots.values()}) == 1 and graph.n_edges < graph.n_nodes:  # a chain
        spots = whole_spots(graph, width, height := min(height, _CHAIN_HEIGHT), flow.terminals)
    picture = Picture(width, height, "cut")
    lines = arc_lines(graph, spots)
    looks = side_looks(cut)
    looks = [_NODE] * graph.n_nodes if stakes else looks  # a gain or a loss belongs to no one cut
    crossing = (
        {}
        if stakes
        else {arc: lines[arc] for arc in [*cut.arcs.tolist(), *graph.arcs.twin[cut.arcs].tolist()]}
    )
    tallies = [flow.tally] * (len(lit) + 1)
    lettering = add_coloured_nodes(
        picture,
        graph,
        spots,
        looks,
        terminal_roles(flow.terminals),
        list(lines.values()),
        after_terminals=lambda lettering: add_edges(picture, lettering, crossing, tallies),
        next_named=set(graph.ends(cut.arcs).ravel().tolist()),
    )
    if stakes:
        _add_stakes(picture, lettering, lines, stakes)
        legend = [_NODE, *stakes.legend]
        about = _WITH_STAKES[stakes.kind] if stakes.ranked else "Edges show their capacity."
    else:
        add_edges(
            picture, lettering, {arc: line for arc, line in lines.items() if arc not in crossing}, tallies
        )
        for arc in cut.arcs.tolist():
            picture.add(glow(lines[arc], CUT_EDGE.colour, 0.42))
        legend, about = [CUT_EDGE, *FLOW_KEYS], "Edges show flow/capacity."
    add_omissions(picture, lettering)
    if stakes and stakes.kind == "gain" and not stakes.ranked:
        legend = [*legend, *_add_all_cuts(picture, lettering, lines, flow)]
    for step, path in enumerate(lit, 1):
        for arc in path.arcs:
            picture.add(glow(lines[arc])._replace(width=13), (step, step), z=-1)
    return Shaded(
        picture, legend, together(about, "" if graph.directed else "The network is undirected."), None
    )


def _add_stakes(picture: Picture, lettering: Lettering, lines: dict[int, Line], stakes: Stakes) -> None:
    graph = stakes.flow.graph
    along = np.argsort(graph.arcs.edge)[0::2].tolist()
    edges = sorted(
        zip(along, graph.capacities.tolist(), strict=True), key=lambda edge: stakes.colour(edge[0]) == "edge"
    )
    widest = max((capacity for _, capacity in edges if 0 < capacity < math.inf), default=1)
    for arc, capacity in edges:  # those that matter get their numbers first
        colour = stakes.colour(arc)
        matters = colour != "edge"
        line = lines[arc]._replace(width=4 if matters else 1.5, arrow=ARROW if graph.directed else 0)
        if not stakes.ranked:  # then the capacities are all that there is to see
            colour, line = "ink", line._replace(width=1 + 3 * min(capacity / widest, 1))
        picture.add(line._replace(colour=colour))
        text = f"{number(capacity)} ({stakes.text(arc)})" if matters else number(capacity)
        if place := lettering.along_line(line, text, 12):
            picture.add(place._replace(colour="ink" if matters or not stakes.ranked else "muted"))


def _add_all_cuts(
    picture: Picture, lettering: Lettering, lines: dict[int, Line], flow: FlowRecord
) -> list[Key]:
    """Strike through the edges of every minimum cut, or of the first and the last, which share none."""
    listed = flow.cuts.listed
    named = dict(enumerate(listed, 1))
    if len(listed) > _MOST_NAMED_CUTS:
        named = {1: listed[0], len(listed): listed[-1]}
    names = defaultdict(list)
    for rank, each in named.items():
        for arc in each.full_arcs.tolist():
            names[arc].append(str(rank) if flow.cuts.complete or rank == 1 else "last")
    for arc, ranks in names.items():
        line = lines[arc]
        heading = complex(line.x1 - line.x0, line.y1 - line.y0)
        middle, across = complex(*line.point(0.5)), -1j * heading / (abs(heading) or 1)
        reach = min(_TICK, abs(heading) / 3)
        for sign in (1, -1):  # the edge's number stands between the two halves
            start, end = middle + sign * 9 * across, middle + sign * (9 + reach) * across
            picture.add(Line(start.real, start.imag, end.real, end.imag, "cut", 2, dashed=True))
        tip = middle + (9 + reach) * across
        for text in lettering.beside_dot(Dot(tip.real, tip.imag, 1, "cut"), [f"cut {', '.join(ranks)}"], 12):
            picture.add(text._replace(colour="cut"))
    return [Key(f"a minimum cut, of capacity {number(flow.value)}", "cut", "dashed")]
