"""One node that the user has selected, on any board: its marks, what they say, and where it is."""

from dataclasses import replace

import numpy as np

from flowviz._drawing.board import Board
from flowviz._drawing.legend import AT_THIS_STEP, Key
from flowviz._drawing.lettering import fitted
from flowviz._drawing.nodes import describe, glow
from flowviz._drawing.picture import Dot, Line, Map, Picture, Text
from flowviz._drawing.zoom import Window, Zoom, zoomable
from flowviz._network.arcs import arcs_of
from flowviz._network.graph import Graph

MOST_NEIGHBOURS = 300  # on a map; more lines would hide it
_KEY = Key("selected node, its edges", "selected", "line", 99, AT_THIS_STEP, "selected")
_FOUND_ZOOM = 4


def with_selected(board: Board, graph: Graph, node: int) -> Board:
    """Ring a node and mark its edges. Those that a picture leaves out are added only on a map."""

    def marked(picture: Picture) -> Picture:
        picture = picture.changed(lambda mark, when: (mark, when))
        _mark_dots(picture, graph, node)
        for _, on_map in picture.timed(Map):
            _mark_map(picture, on_map, graph, node)
        return picture

    rows = [[marked(panel) if isinstance(panel, Picture) else panel for panel in row] for row in board.rows]
    return replace(board, rows=rows)


def neighbours(graph: Graph, node: int) -> np.ndarray:
    """Those with the most edges come first."""
    others = np.setdiff1d(graph.arcs.head[arcs_of(graph.arcs, np.array([node]))], [node])
    return others[np.argsort(-graph.degrees(others), kind="stable")]


def states_of(board: Board, graph: Graph, node: int, place: int) -> dict[str, str]:
    """Return what a node's marks say at one step, under the title of their picture."""
    told: dict[str, str] = {}
    for picture in (panel for row in board.rows for panel in row if isinstance(panel, Picture)):
        tips = [dot.tip for dot in picture.at(place, Dot) if dot.node == node][-1:]
        for on_map in picture.at(place, Map):
            own = [patch.tip for _, patch in on_map.patches if node in patch.nodes]
            tips.insert(0, own[-1] if own else on_map.tip)
        states = (tip.removeprefix(describe(graph, node)).strip() for tip in tips)
        if state := next(filter(None, states), ""):
            told.setdefault(str(picture.title), state.removeprefix("class: ").replace("\n", ", "))
    return told


def zoom_to(board: Board, node: int) -> Zoom:
    """Enlarge each map around a node. Any other picture shows its nodes large enough."""
    windows: list[Window | None] = []
    for picture in zoomable(board):
        windows.append(None)
        for _, on_map in picture.timed(Map):
            x, y = on_map.points(np.array([node]))[0] / (picture.width, picture.height)
            windows[-1] = Window(round(float(x), 4), round(float(y), 4), _FOUND_ZOOM)
    return tuple(windows) if any(windows) else ()


def _mark_dots(picture: Picture, graph: Graph, node: int) -> None:
    for when, dot in picture.timed(Dot):
        if dot.node == node:
            picture.add(Dot(dot.x, dot.y, dot.radius + 4, _KEY.colour, "ring", "ink", key=_KEY), when)
    own = set((graph.arcs.edge[arcs_of(graph.arcs, np.array([node]))] >> 1).tolist())
    lines = ((when, line) for when, line in picture.timed(Line) if line.edge in own and line.tip)
    for when, line in lines:
        picture.add(glow(line, _KEY, 0.3)._replace(width=line.width + 4), when, z=-1)


def _mark_map(picture: Picture, on_map: Map, graph: Graph, node: int) -> None:
    others = neighbours(graph, node)[:MOST_NEIGHBOURS]
    ((x, y),) = on_map.points(np.array([node])).tolist()
    for end_x, end_y in on_map.points(others).tolist():
        picture.add(Line(x, y, end_x, end_y, _KEY.colour, 0.9, 0.9 if len(others) < 30 else 0.45))
    picture.add(Dot(x, y, 7, _KEY.colour, "ring", "ink", key=_KEY))
    name = fitted(graph.label(node), 110, 12)
    picture.add(
        Text(x, y, name, _KEY.colour, bold=True, backed=True, dy=17 if y < picture.height / 2 else -17)
    )
