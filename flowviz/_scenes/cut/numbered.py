"""The cut of a network that is small enough for a number on every edge."""

import math
from collections import defaultdict
from collections.abc import Sequence
from functools import partial

import numpy as np

from flowviz._drawing.legend import Key
from flowviz._drawing.lettering import Lettering
from flowviz._drawing.nodes import glow
from flowviz._drawing.picture import Dot, Line, Picture
from flowviz._drawing.whole import add_coloured_nodes, whole_spots
from flowviz._scenes.cut.stakes import NOTHING, Stakes
from flowviz._scenes.edges import ARROW, NumberedEdges, add_omissions, arc_lines, edge_tip
from flowviz._scenes.keys import CURRENT_PATH, NODE, SIDE_KEYS, UNATTACHED, cut_band, terminal_roles
from flowviz._scenes.shading import Shaded
from flowviz._sentence import together
from flowviz._text import count, number
from flowviz._trace.flow_paths import FlowPath
from flowviz._trace.flow_record import CutRecord, FlowRecord

_MOST_NAMED_CUTS, _TICK = 4, 26
_CHAIN_HEIGHT = 190
_WITH_STAKES = {
    "gain": "Edges show their capacity, and in brackets any gain.",
    "loss": "Edges show their capacity, and in brackets any loss.",
}


def side_keys(cut: CutRecord) -> list[Key]:
    """Return the keys of the two sides and of the rest, each with the number of its nodes."""
    sizes = zip((*SIDE_KEYS, UNATTACHED), (*map(len, cut.attached), cut.n_unattached), strict=True)
    return [key._replace(text=f"{key.text}: {count(size, 'node')}") for key, size in sizes]


def side_looks(cut: CutRecord, keys: Sequence[Key] = (*SIDE_KEYS, UNATTACHED)) -> list[Key]:
    """Return the look of each node."""
    sides = {node: key for nodes, key in zip(cut.attached, keys, strict=False) for node in nodes.tolist()}
    return [sides.get(node, keys[2]) for node in range(cut.graph.n_nodes)]


def numbered(
    flow: FlowRecord, cut: CutRecord, lit: list[FlowPath], stakes: Stakes | None, width: float, height: float
) -> Shaded:
    graph = flow.graph
    spots = whole_spots(graph, width, height, flow.terminals)
    if len({spot.y for spot in spots.values()}) == 1 and graph.n_edges < graph.n_nodes:  # a chain
        spots = whole_spots(graph, width, height := min(height, _CHAIN_HEIGHT), flow.terminals)
    picture = Picture(width, height, "cut")
    lines = arc_lines(graph, spots)
    edges: NumberedEdges | _StakedEdges
    if stakes:  # a gain or a loss belongs to no one cut
        edges, looks = _StakedEdges(picture, lines, stakes), [NODE] * graph.n_nodes
        first = [stake.arc for stake in stakes.ranked]
        about = _WITH_STAKES[stakes.kind] if stakes.ranked else "Edges show their capacity."
    else:
        edges, first = NumberedEdges(picture, lines, [flow.tally] * (len(lit) + 1)), cut.arcs.tolist()
        looks, about = side_looks(cut, side_keys(cut)), "Edges show flow/capacity."
        for arc in first:
            picture.add(cut_band(lines[arc]))
    lettering = add_coloured_nodes(
        picture,
        graph,
        spots,
        looks,
        terminal_roles(flow.terminals),
        list(lines.values()),
        after_terminals=partial(edges.add_numbers, arcs=first),
        next_named=set(graph.ends(np.array(first, dtype=np.intp)).ravel().tolist()),
    )
    edges.add_numbers(lettering)
    add_omissions(picture, lettering)
    if stakes and stakes.kind == "gain" and not stakes.ranked:
        _add_all_cuts(picture, lettering, lines, flow)
    for step, path in enumerate(lit, 1):
        for arc in path.arcs:
            picture.add(glow(lines[arc], CURRENT_PATH)._replace(width=13), (step, step), z=-1)
    return Shaded(picture, together(about, "" if graph.directed else "The network is undirected."))


class _StakedEdges:
    """Draws each edge in the colour of its gain or its loss."""

    def __init__(self, picture: Picture, lines: dict[int, Line], stakes: Stakes) -> None:
        self._picture, graph = picture, stakes.flow.graph
        self._waiting: dict[int, tuple[Line, str, str]] = {}
        widest = max((each for each in graph.capacities.tolist() if 0 < each < math.inf), default=1)
        for arc, capacity in zip(graph.along, graph.capacities.tolist(), strict=True):
            key, tip = stakes.key(arc), edge_tip(graph, arc, stakes.flow.tally.along(arc))
            matters = key != NOTHING[stakes.kind]
            line = lines[arc]._replace(arrow=ARROW * graph.directed, tip=tip)
            if stakes.ranked:
                line = key.on(line, width=4 if matters else 1.5)
            else:  # then the capacities are all that there is to see
                line = line._replace(colour="ink", width=1 + 3 * min(capacity / widest, 1))
            picture.add(line)
            colour = "ink" if matters or not stakes.ranked else "muted"
            self._waiting[line.edge] = line, stakes.label(arc) if matters else number(capacity), colour
        self._edge_of = graph.edge_of

    def add_numbers(self, lettering: Lettering, arcs: Sequence[int] | None = None) -> None:
        for edge in list(self._waiting if arcs is None else map(self._edge_of, arcs)):
            line, text, colour = self._waiting.pop(edge)
            place, leaders = lettering.on_line(line, text, 12, led=arcs is not None)
            for mark in [*leaders, place._replace(colour=colour)] if place else ():
                self._picture.add(mark)


def _add_all_cuts(picture: Picture, lettering: Lettering, lines: dict[int, Line], flow: FlowRecord) -> None:
    """Strike through the edges of every minimum cut, or of the first and the last, which share none."""
    listed, key = flow.cuts.listed, Key(f"a minimum cut, of capacity {number(flow.value)}", "cut", "dashed")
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
            picture.add(key.on(Line(start.real, start.imag, end.real, end.imag, width=2, dashed=True)))
        tip = middle + (9 + reach) * across
        for text in lettering.beside_dot(Dot(tip.real, tip.imag, 1, "cut"), [f"cut {', '.join(ranks)}"], 12):
            picture.add(text._replace(colour="cut"))
