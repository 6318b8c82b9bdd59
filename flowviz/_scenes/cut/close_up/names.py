"""The names in a close-up, as far as there is room."""

import numpy as np

from flowviz._drawing.lettering import Lettering, extent, fitted
from flowviz._drawing.nodes import told_apart
from flowviz._drawing.picture import Line
from flowviz._network.graph import Graph
from flowviz._scenes.cut.close_up.drawing import FULL_EDGE, HEADER, CloseUpDrawing
from flowviz._scenes.cut.words import ENDS
from flowviz._text import count
from flowviz._trace.flow_record import CutRecord

_MOST_NAMES, _MOST_NUMBERS, _MOST_DOORS = 100, 40, 8
_NARROW, _MOST_AVOIDED, _MOST_KEPT_OFF = 400, 600, 30


def add_names(drawing: CloseUpDrawing, cut: CutRecord, inside: list[int], doors: set[int]) -> None:
    """Name the terminals, then the nodes `inside` the small side and the ends of the cut's edges."""
    graph, picture, dots = drawing.graph, drawing.picture, drawing.dots
    lettering = Lettering(picture, dots.values())
    for rectangle in ((0, 0, picture.width, HEADER), *map(extent, drawing.notes)):
        lettering.reserve(rectangle)
    crossing = [line for line in picture.at(0, Line) if line.key == FULL_EDGE and line.alpha]
    for line in [*drawing.broad, *(crossing if len(crossing) <= _MOST_KEPT_OFF else ())]:
        _keep_off(lettering, line)
    routes = (line for own in drawing.lines.values() for line in own)  # some stand for a band
    lines_drawn = list(dict.fromkeys([*picture.at(0, Line), *routes]))
    lettering.avoid(lines_drawn[:: 1 + len(lines_drawn) // _MOST_AVOIDED])
    for role, nodes in zip(ENDS, cut.terminals, strict=True):
        shown = [node for node in nodes.tolist() if node in dots]
        for node in shown[:4]:
            lines = [role, _name(graph, node, 11, "node ")]
            if len(shown) == 1 < len(nodes):
                lines = [count(len(nodes), role)]
            elif picture.width > _NARROW:  # the degree shows whether the terminal is a bottleneck too
                lines.append(f"degree {graph.volume(np.array([node])):,}")
            placed = lettering.beside_dot(dots[node], lines, 11, needed=True)
            texts = [text._replace(bold=not row) for row, text in enumerate(placed)]
            for mark in lettering.with_leader(dots[node], texts):
                picture.add(mark)
    # Numbers say less than names, so they are the first to go in a crowd.
    most = _MOST_NUMBERS if isinstance(graph.label(0), int) else _MOST_NAMES
    wanted = sorted(doors) if len(doors) <= _MOST_DOORS else []
    if len(inside) <= most and picture.width > _NARROW:
        wanted += inside
    names = {
        node: _name(graph, node, 10.5, "#") for node in wanted if node in dots and node not in drawing.roles
    }
    for node, lines in told_apart(graph, {node: [name] for node, name in names.items()}, 8 * 10.5).items():
        for text in lettering.beside_dot(dots[node], lines, 10.5) if lines else ():
            picture.add(text._replace(colour="muted"))


def _keep_off(lettering: Lettering, line: Line) -> None:
    for along in np.linspace(0, 0.9, 12).tolist():
        (x, y), half = line.point(along), max(line.width * (1 - along), 2) / 2  # a band narrows
        lettering.reserve((x - 1, y - half, x + 1, y + half))


def _name(graph: Graph, node: int, size: float, before_number: str) -> str:
    """A bare number would be read as an amount."""
    label = graph.label(node)
    return before_number * isinstance(label, int) + fitted(label, 8 * size, size)
