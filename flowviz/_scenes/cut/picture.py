"""The Cut picture: both sides, the edges between them, and the flow's paths."""

from collections.abc import Iterable
from itertools import pairwise

import numpy as np

from flowviz._drawing.lettering import Lettering
from flowviz._drawing.nodes import Spot, add_names, describe, glow, is_small, link, radius_by_degree
from flowviz._drawing.palette import colour_on, text_colour
from flowviz._drawing.picture import ALWAYS, Band, Box, Dot, Line, Picture, Text
from flowviz._network.arcs import arcs_of, tails_of
from flowviz._network.graph import Graph
from flowviz._scenes.edges import add_edges, amount_text, arc_lines
from flowviz._scenes.keys import SIDE_KEYS, terminal_roles
from flowviz._scenes.run.excerpt import whole_excerpt
from flowviz._text import count, number
from flowviz._trace.flow_paths import FlowPath
from flowviz._trace.flow_record import CutRecord, FlowRecord
from flowviz._trace.replay import SIDE_NAMES
from flowviz._trace.tally import Tally

_TOP = 30
_NODE_HEIGHT = 31


def cut_picture(
    flow: FlowRecord, cut: CutRecord, paths: list[FlowPath], width: float, height: float
) -> Picture:
    """Draw a cut. Step 0 shows all the paths, and step i lights the i-th."""
    picture = Picture(width, height, "cut")
    sides = list(cut.sides)
    draw = _add_whole_network if is_small(flow.graph) else _add_folded_sides
    draw(picture, flow, cut, sides, paths)
    for side, (x, align) in enumerate(((8, "left"), (width - 8, "right"))):
        title = f"{SIDE_KEYS[side].text}: {count(len(sides[side]), 'node')}"
        picture.add(Text(x, 14, title, text_colour(SIDE_NAMES[side]), 12, align, bold=True))
    return picture


def _add_nodes(
    picture: Picture, flow: FlowRecord, spots: dict[int, Spot], sink_side: np.ndarray, lines: Iterable[Line]
) -> Lettering:
    roles, dots = terminal_roles(flow.terminals), {}
    for (node, spot), side in zip(spots.items(), np.isin(list(spots), sink_side).tolist(), strict=True):
        _, colour, shape = SIDE_KEYS[side]
        tip = f"{describe(flow.graph, node)}\n{SIDE_KEYS[side].text}"
        dots[node] = Dot(*spot, colour, shape, "ink" if node in roles else "paper", tip, node=node)
        picture.add(dots[node])
    lettering = Lettering(picture, dots.values(), in_columns=not is_small(flow.graph))
    lettering.reserve((0, 0, picture.width, _TOP - 6))
    lettering.avoid(lines)
    for box in picture.at(0, Box):
        lettering.reserve(box[:4])
    add_names(
        picture,
        flow.graph,
        lettering,
        {node: [(dot, ALWAYS)] for node, dot in dots.items()},
        roles,
        picture.width / 6.5,
    )
    return lettering


def _add_whole_network(
    picture: Picture, flow: FlowRecord, cut: CutRecord, sides: list[np.ndarray], paths: list[FlowPath]
) -> None:
    spots = whole_excerpt(flow.graph, picture.width, picture.height).spots
    lines = arc_lines(flow.graph, spots)
    lettering = _add_nodes(picture, flow, spots, sides[1], lines.values())
    add_edges(picture, lettering, lines, [flow.tally] * (len(paths) + 1))
    for arc in cut.arcs.tolist():
        picture.add(glow(lines[arc], "intersection", 0.45))
    for step, path in enumerate(paths, 1):
        for arc in path.arcs:
            picture.add(glow(lines[arc])._replace(width=13), (step, step), z=-1)


def _add_folded_sides(
    picture: Picture, flow: FlowRecord, cut: CutRecord, sides: list[np.ndarray], paths: list[FlowPath]
) -> None:
    graph, arcs = flow.graph, flow.graph.arcs
    room = int((picture.height - _TOP - 34) // _NODE_HEIGHT)
    shown = _shown_arcs(cut, paths, room)
    ends = tails_of(arcs, shown), arcs.head[shown]
    spots: dict[int, Spot] = {}
    blocks: list[Spot | None] = []
    for side in (0, 1):
        placed, block = _place_side(picture, flow, side, sides[side], ends[side], room)
        spots |= placed
        blocks.append(block)

    middle, bottom = picture.width / 2, picture.height - 24
    picture.add(Line(middle, _TOP, middle, bottom, "muted", 1.2, dashed=True), z=-2)
    hidden = len(cut.arcs) - len(shown)
    summary = count(len(cut.arcs), "cut edge") + (f", {len(shown)} of them drawn" if hidden else "")
    picture.add(Text(middle, bottom + 12, summary, "intersection_text", bold=True))
    _add_inner_edges(picture, graph, spots, sides[1])
    crossing = {}
    for arc, tail, head in zip(shown.tolist(), ends[0].tolist(), ends[1].tolist(), strict=True):
        crossing[arc] = link(spots[tail], spots[head], "intersection", 2.2, arrow=True)
        picture.add(crossing[arc], z=3)

    drawn, unserved = set(), set(crossing)
    on_sink_side = set(np.intersect1d(sides[1], [n for path in paths for n in path.nodes]).tolist())
    for step, path in enumerate(paths, 1):
        # The first paths stay drawn, and the first through each cut edge.
        through_shown = not (set(crossing) if step <= room else unserved).isdisjoint(path.arcs)
        unserved -= set(path.arcs)
        way = [spots.get(node) or blocks[node in on_sink_side] for node in path.nodes]
        for tail, head in pairwise(way):
            if tail is not None and head is not None and tail != head:
                line = _bowed(link(tail, head, "ink", 1.1, arrow=True), middle)
                picture.add(glow(line), (step, step), z=1)
                picture.add(line, ALWAYS if through_shown and line not in drawn else (step, step), z=2)
                if through_shown:
                    drawn.add(line)
    lettering = _add_nodes(picture, flow, spots, sides[1], picture.at(0, Line))
    for arc, line in crossing.items():
        text = amount_text(graph, Tally(graph).capacity(arc))
        picture.add(lettering.along_line(line, text)._replace(colour="intersection_text"))


def _shown_arcs(cut: CutRecord, paths: list[FlowPath], room: int) -> np.ndarray:
    crossing = cut.arcs
    used = np.array([arc for path in paths for arc in path.arcs], dtype=np.intp)
    on_paths = list(dict.fromkeys(used[np.isin(used, crossing)].tolist()))
    # Edges away from both terminals are what makes a cut more than trivial, so a few always show.
    ends = np.stack([tails_of(cut.graph.arcs, crossing), cut.graph.arcs.head[crossing]])
    away = crossing[~np.isin(ends, np.concatenate(cut.terminals)).any(axis=0)]
    wanted = [*on_paths[: room - 3], *away[:3].tolist(), *on_paths, *crossing[:room].tolist()]
    return np.array(list(dict.fromkeys(wanted))[:room], dtype=np.intp)


def _place_side(
    picture: Picture, flow: FlowRecord, side: int, members: np.ndarray, ends: np.ndarray, room: int
) -> tuple[dict[int, Spot], Spot | None]:
    """Place one side in up to three columns: its terminal, its other nodes, and the ends of the cut edges."""
    boundary = list(dict.fromkeys(ends.tolist()))
    terminal = [node for node in flow.terminals[side][:room].tolist() if node not in boundary]
    others = members[~np.isin(members, terminal + boundary)]
    inner = None if len(others) > 0.7 * room else others.tolist()  # None stands for a block
    columns = [column for column in (terminal, inner, boundary) if column != []]
    width, top, bottom = picture.width, _TOP + 4, picture.height - 28
    edges = (0, 0.43 * width) if side == 0 else (width, 0.57 * width)
    picture.add(
        Band((edges[0], edges[1], edges[1], edges[0]), (0, 0, bottom + 4, bottom + 4), SIDE_NAMES[side], 0.1)
    )
    shares = (
        np.linspace(0.07 if len(columns) > 2 else 0.13, 0.36, len(columns))
        if columns[1:]
        else np.array([0.26])
    )
    spots, block = {}, None
    for column, share in zip(columns, shares.tolist(), strict=True):
        x = width * (share if side == 0 else 1 - share)
        if column is None:
            block = Spot(x, (top + bottom) / 2, min(36, 0.07 * width))
            _add_block(picture, block, side, len(others))
            continue
        pitch = min(52, (bottom - top) / len(column))
        radii = radius_by_degree(flow.graph.degrees(np.array(column)), 5, min(11, pitch / 2 - 2))
        for place, (node, radius) in enumerate(zip(column, radii.tolist(), strict=True)):
            y = (top + bottom) / 2 + pitch * (place - (len(column) - 1) / 2)
            spots[node] = Spot(x, y, radius)
    if block is not None and boundary:  # stands in for the edges between the block and the boundary
        x, ys = spots[boundary[0]].x, [spots[node].y for node in boundary]
        outline = (block.y - block.radius, min(ys), max(ys), block.y + block.radius)
        picture.add(Band((block.x, x, x, block.x), outline, "edge", 0.25), z=1)
    return spots, block


def _add_block(picture: Picture, block: Spot, side: int, size: int) -> None:
    x, y, reach = block
    colour, tip = SIDE_NAMES[side], f"{count(size, 'more node')}\n{SIDE_KEYS[side].text}"
    picture.add(Box(x - reach, y - reach, x + reach, y + reach, colour, tip=tip))
    picture.add(
        Text(
            x, y, number(size), colour_on(colour), min(12, 2.9 * reach / len(number(size))), bold=True, dy=-7
        )
    )
    picture.add(Text(x, y, "more nodes" if reach > 33 else "more", colour_on(colour), 11, dy=8))


def _add_inner_edges(picture: Picture, graph: Graph, spots: dict[int, Spot], sink_side: np.ndarray) -> None:
    """Draw the edges among the shown nodes of the smaller side."""
    shown = np.fromiter(spots, dtype=np.intp)
    nodes = shown[np.isin(shown, sink_side) == (2 * len(sink_side) < graph.n_nodes)]
    owned = arcs_of(graph.arcs, nodes)
    owned = owned[np.isin(graph.arcs.head[owned], nodes) & (graph.arcs.edge[owned] & 1 == 0)]
    for tail, head in set(
        zip(tails_of(graph.arcs, owned).tolist(), graph.arcs.head[owned].tolist(), strict=True)
    ):
        picture.add(_bowed(link(spots[tail], spots[head], width=0.8), picture.width / 2))


def _bowed(line: Line, middle: float) -> Line:
    """Bend an edge within one column away from the cut, so that it misses the nodes between its ends."""
    return (
        line._replace(bend=0.2 * (line.y1 - line.y0) * np.sign(line.x0 - middle))
        if line.x0 == line.x1
        else line
    )
