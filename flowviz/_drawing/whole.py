"""A network that is small enough to draw every node and every edge."""

from collections.abc import Callable, Collection, Mapping, Sequence

import numpy as np

from flowviz._drawing.layered import layered_layout
from flowviz._drawing.layout import fit, parted, whole_layout
from flowviz._drawing.legend import Key
from flowviz._drawing.lettering import Lettering
from flowviz._drawing.nodes import (
    MOST_NAMED_INSIDE,
    Spot,
    add_names,
    node_dot,
    radius_by_degree,
)
from flowviz._drawing.picture import ALWAYS, Line, Picture, When
from flowviz._drawing.sizes import is_small
from flowviz._network.graph import Graph
from flowviz._network.terminals import Terminals

_NAME_WIDTH = 90
_LEAST_PITCH, _MOST_PITCH = (34, 15), (190, 150)  # between columns, and between rows


def whole_spots(
    graph: Graph, width: float, height: float, terminals: Terminals | None = None
) -> dict[int, Spot]:
    """Place all nodes. Without coordinates, a small network runs in columns from source to sink."""
    small = is_small(graph)
    margin = 30 if small else 16
    box = (margin + 6, margin, width - margin - 6, height - margin)
    radius = min(13, max(width / 34, 10))
    layered = layered_layout(graph, terminals) if small and graph.positions is None else None
    if layered is not None and (spots := _in_columns(layered, box, radius)):
        return spots
    points, radii = graph.once(whole_layout), radius_by_degree(graph.degrees(), 4, 16)
    room = ((box[2] - box[0]) * (box[3] - box[1]) / graph.n_nodes) ** 0.5
    if small:
        radii = np.full(graph.n_nodes, radius)
    elif graph.n_nodes <= MOST_NAMED_INSIDE and room > 45:
        radii = np.full(graph.n_nodes, 10.0)
    if graph.positions is None:
        points = parted(fit(points, box, 1.8), min(72, 0.85 * room) if small else 0.55 * room)
    points = fit(points, box, 1.8 if small or graph.positions is None else 1)
    return {node: Spot(*row) for node, row in enumerate(np.column_stack([points, radii]).round(1).tolist())}


def _in_columns(points: np.ndarray, box: tuple[float, ...], radius: float) -> dict[int, Spot]:
    """Spread columns and rows over a box. Return nothing if there are too many of either."""
    from scipy.spatial.distance import pdist

    pitch = np.minimum(np.subtract(box[2:], box[:2]) / np.maximum(np.ptp(points, axis=0), 1), _MOST_PITCH)
    if (pitch < _LEAST_PITCH).any():
        return {}
    pitch[1] = min(pitch[1], 2.5 * pitch[0])
    points = (points - (points.min(axis=0) + points.max(axis=0)) / 2) * pitch + np.add(box[:2], box[2:]) / 2
    radius = round(min(radius, float(pdist(points).min()) / 2 - 1), 1)
    return {node: Spot(x, y, radius) for node, (x, y) in enumerate(points.round(1).tolist())}


def add_coloured_nodes(
    picture: Picture,
    graph: Graph,
    spots: Mapping[int, Spot],
    looks: Sequence[Key],
    roles: Mapping[int, str],
    lines: Sequence[Line],
    when: When = ALWAYS,
    *,
    after_terminals: Callable[[Lettering], object] = lambda _: None,
    next_named: Collection[int] = (),
    faint: Sequence[Line] = (),
) -> Lettering:
    """Draw each node as `looks` says, and name those that find room. Names keep off `lines`.

    The terminals come first, then what `after_terminals` places, and then the nodes in `next_named`.
    """
    dots = {}
    for node in np.argsort(-graph.degrees(), kind="stable").tolist():
        dots[node] = node_dot(graph, node, spots[node], looks[node], "ink" if node in roles else "paper")
        picture.add(dots[node], when)
    lettering = Lettering(picture, dots.values(), when)
    lettering.avoid(lines, faint)
    phases = {node: [(dot, when)] for node, dot in dots.items()}
    most = 30 if is_small(graph) else max(20, len(next_named) + len(roles))
    add_names(picture, graph, lettering, phases, roles, _NAME_WIDTH, most, after_terminals, next_named)
    return lettering
