"""A magnified piece of a map, for a cut that is too small to see on it."""

import numpy as np

from flowviz._drawing.atlas.choice import Atlas
from flowviz._drawing.atlas.places import Places
from flowviz._drawing.layout import fit, layout
from flowviz._drawing.lettering import Lettering, fitted
from flowviz._drawing.map_picture import RING, MapPicture
from flowviz._drawing.nodes import Spot, link, node_dot
from flowviz._drawing.picture import Dot, Line, Picture, Text
from flowviz._network.arcs import arcs_of
from flowviz._network.graph import Graph
from flowviz._scenes.cut.stakes import Stakes
from flowviz._scenes.edges import edge_tip
from flowviz._scenes.keys import CUT_LINE, SIDE_KEYS
from flowviz._text import count, number
from flowviz._trace.flow_record import CutRecord
from flowviz._trace.tally import Tally

_MOST_EDGES, _MOST_NODES = 30, 120
# In widths of the map: an edge that can be seen, and edges that share an inset.
_VISIBLE, _NEAR = 1 / 30, 1 / 15
_MARGIN, _HEADING, _LOWEST = 14, 18, 200


def needs_inset(cut: CutRecord, atlas: Atlas) -> bool:
    """Whether the cut has few edges, and all are too short to see."""
    if not 0 < len(cut.full_arcs) <= _MOST_EDGES:
        return False
    tails, heads = (atlas.points[ends] for ends in cut.graph.ends(cut.full_arcs))
    return bool(np.hypot(*(tails - heads).T).max() < _VISIBLE)


def add_inset(cut: CutRecord, on_map: MapPicture, stakes: Stakes | None, width: float) -> None:
    """Widen a map's picture, and magnify there the largest group of the cut's edges. Others get a RING."""
    whole = on_map.picture
    whole.height = max(whole.height, min(width, _LOWEST))
    height = min(whole.height - 2 * _HEADING, width)
    left, top = whole.width, (whole.height - height) / 2
    graph, atlas = cut.graph, on_map.atlas
    tails, _ = graph.ends(cut.full_arcs)
    near = np.linalg.norm(atlas.points[tails, None] - atlas.points[tails], axis=2) < _NEAR
    group = near[near.sum(axis=1).argmax()]
    arcs = cut.full_arcs[group]
    on_map.ring(tails[~group], RING.colour)
    nodes = _around(graph, np.unique(graph.ends(arcs)))
    edges = graph.edges_within(nodes)
    placed = isinstance(atlas, Places) and atlas.own
    points = atlas.points[nodes] if placed else layout(len(nodes), edges)
    points = fit(points, (_MARGIN, _MARGIN, width - _MARGIN, height - _MARGIN))

    shown = count(len(arcs), "cut edge") if group.all() else f"{len(arcs)} of {len(group)} cut edges"
    picture = Picture(width, height, "inset")
    picture.add(Text(width / 2, -_HEADING / 2, fitted(f"Magnified: {shown}", width, 12)))
    _add_frame(picture, np.array([(1, 1), (width - 5, height - 1)]))
    framed = on_map.points(nodes if placed else tails[group])
    _add_frame(whole, corners := np.array([framed.min(axis=0) - 5, framed.max(axis=0) + 5]))
    for y, end in zip(corners[:, 1].tolist(), (top + 1, top + height - 1), strict=True):
        whole.add(Line(float(corners[1, 0]), y, left + 1, end, "ink", 0.7, dashed=True), z=4)
    spots = {node: Spot(x, y, 3.2) for node, (x, y) in zip(nodes.tolist(), points.tolist(), strict=True)}
    for tail, head in nodes[edges].tolist():
        picture.add(link(spots[tail], spots[head]))
    dots = {}
    for node, side in zip(spots, np.isin(nodes, cut.sides[1]).tolist(), strict=True):
        dots[node] = node_dot(graph, node, spots[node], SIDE_KEYS[side])._replace(key=None)  # the map has it
        picture.add(dots[node])
    lettering, capacities = Lettering(picture, dots.values()), cut.capacities[cut.capacities > 0][group]
    ends = zip(arcs.tolist(), *graph.ends(arcs).tolist(), capacities.tolist(), strict=True)
    for arc, tail, head, capacity in ends:
        tip = edge_tip(graph, arc, Tally(graph).capacity(arc))
        line = link(spots[tail], spots[head], width=3)._replace(edge=graph.edge_of(arc), tip=tip)
        line = (stakes.key(arc) if stakes else CUT_LINE).on(line)
        picture.add(line, z=1)
        middle, amount = Dot(*line.point(0.5), 5, "cut"), number(capacity)
        texts = lettering.beside_dot(
            middle, [stakes.text(arc) if stakes else f"{amount}/{amount}"], needed=True
        )
        for text in texts:
            picture.add(text._replace(colour="ink" if stakes else "cut"))
    for node in np.unique(graph.ends(arcs)).tolist():
        for text in lettering.beside_dot(dots[node], [fitted(graph.label(node), 80, 10.5)], 10.5):
            picture.add(text)
    whole.width += width
    whole.include(picture, left, top)


def _around(graph: Graph, nodes: np.ndarray) -> np.ndarray:
    """Add the nodes of the next few steps, while there is room."""
    for _ in range(8):
        further = np.setdiff1d(graph.arcs.head[arcs_of(graph.arcs, nodes)], nodes)
        nodes = np.union1d(nodes, further[: max(_MOST_NODES - len(nodes), 0)])
    return nodes


def _add_frame(picture: Picture, corners: np.ndarray) -> None:
    (left, top), (right, bottom) = corners.tolist()
    for side in (
        (left, top, right, top),
        (right, top, right, bottom),
        (left, bottom, right, bottom),
        (left, top, left, bottom),
    ):
        picture.add(Line(*side, "ink", 1.2), z=4)
