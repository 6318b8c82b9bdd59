"""The Cut picture: both sides, the edges between them, and the flow's paths."""

from itertools import pairwise

import numpy as np

from flowviz._drawing.atlas.choice import Atlas
from flowviz._drawing.nodes import glow, link
from flowviz._drawing.picture import Picture
from flowviz._drawing.sizes import is_small
from flowviz._drawing.whole import add_coloured_nodes, whole_spots
from flowviz._network.arcs import tails_of
from flowviz._scenes.edges import add_edges, add_omissions, arc_lines
from flowviz._scenes.keys import CUT_EDGE, FLOW_KEYS, SIDE_KEYS, terminal_roles
from flowviz._scenes.shading import Shaded, Shading, as_drawn, shaded
from flowviz._text import count
from flowviz._trace.flow_paths import FlowPath
from flowviz._trace.flow_record import CutRecord, FlowRecord

_MOST_SEGMENTS = 300  # of one path


def cut_shading(cut: CutRecord) -> Shading:
    return Shading(list(zip(cut.sides, SIDE_KEYS, strict=True)), terminal_roles(cut.terminals), cut.arcs)


def cut_picture(
    flow: FlowRecord, cut: CutRecord, paths: list[FlowPath], atlas: Atlas | None, width: float, height: float
) -> Shaded:
    """Draw a cut on the map, or without one on the network. Step i lights the i-th path, from 1."""
    graph = flow.graph
    if atlas is None and is_small(graph):
        drawn = _numbered(flow, cut, paths, width, height)
    else:
        drawn = shaded(graph, [cut_shading(cut)], atlas, width, height)
        _add_paths(drawn, flow, paths)
    drawn.picture.name, drawn.picture.title = "cut", _title(cut)
    sides = [
        key._replace(text=f"{key.text}: {count(len(nodes), 'node')}")
        for key, nodes in zip(as_drawn(SIDE_KEYS, atlas), cut.sides, strict=True)
    ]
    return drawn._replace(legend=[*sides, *drawn.legend])


def _title(cut: CutRecord) -> str:
    arcs = cut.graph.arcs
    ends = tails_of(arcs, cut.arcs), arcs.head[cut.arcs]
    for side, name in enumerate(("source", "sink")):
        if len(ends[side]) and np.isin(ends[side], cut.terminals[side]).all() and cut.fills(side):
            return f"Trivial: the cut is just the edges at the {name}"
    smaller, larger = sorted(map(len, cut.sides))
    edges = count(len(cut.arcs), "edge")
    return f"A minimum cut of {edges} separates {count(smaller, 'node')} from {larger:,}"


def _add_paths(drawn: Shaded, flow: FlowRecord, paths: list[FlowPath]) -> None:
    picture, on_map = drawn.picture, drawn.on_map
    spots = {} if on_map else whole_spots(flow.graph, picture.width, picture.height, flow.terminals)
    for step, path in enumerate(paths, 1):
        stops = [*path.nodes[: -1 : 1 + len(path.nodes) // _MOST_SEGMENTS], path.nodes[-1]]
        for tail, head in pairwise(stops):
            line = (
                on_map.curve(tail, head, "ink", 1.3) if on_map else link(spots[tail], spots[head], "ink", 1.3)
            )
            picture.add(glow(line)._replace(width=6), (step, step), z=2)
            picture.add(line, (step, step), z=3)


def _numbered(flow: FlowRecord, cut: CutRecord, paths: list[FlowPath], width: float, height: float) -> Shaded:
    graph, picture = flow.graph, Picture(width, height, "cut")
    spots = whole_spots(graph, width, height, flow.terminals)
    lines = arc_lines(graph, spots)
    looks = [SIDE_KEYS[side] for side in np.isin(np.arange(graph.n_nodes), cut.sides[1]).tolist()]
    lettering = add_coloured_nodes(
        picture, graph, spots, looks, terminal_roles(flow.terminals), list(lines.values())
    )
    add_edges(picture, lettering, lines, [flow.tally] * (len(paths) + 1))
    add_omissions(picture, lettering)
    for arc in cut.arcs.tolist():
        picture.add(glow(lines[arc], CUT_EDGE.colour, 0.42))
    for step, path in enumerate(paths, 1):
        for arc in path.arcs:
            picture.add(glow(lines[arc])._replace(width=13), (step, step), z=-1)
    legend = [CUT_EDGE, *FLOW_KEYS]
    return Shaded(
        picture,
        legend,
        "Edges show flow/capacity." + " The network is undirected." * (not graph.directed),
        None,
    )
