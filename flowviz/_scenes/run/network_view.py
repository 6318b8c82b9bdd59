"""The Network picture: each round on a network that is small enough to draw whole."""

from collections.abc import Sequence

import numpy as np

from flowviz._drawing.lettering import Lettering
from flowviz._drawing.nodes import Spot, add_names, glow, is_small, link
from flowviz._drawing.picture import Dot, Line, Picture
from flowviz._drawing.whole import plain_edges, whole_spots
from flowviz._scenes.edges import add_edges, add_omissions, arc_lines
from flowviz._scenes.keys import CUT_EDGE
from flowviz._scenes.run.paths import add_paths, flow_width
from flowviz._scenes.run.round_view import RoundView
from flowviz._solver.cut import boundary
from flowviz._solver.workspace import FORWARD
from flowviz._trace.record import Pushed
from flowviz._trace.replay import SIDE_NAMES

_FRONT = {"untouched": 0, "next_forward": 1, "next_backward": 1, "skipped": 1, "intersection": 3}
_NAME_WIDTH, _MOST_NAMES = 90, 14


def network_picture(
    views: Sequence[RoundView], width: float, height: float, residual: bool = False, numbers: bool = True
) -> Picture:
    """Draw the rounds, each during its own steps. Without `numbers`, edges carry no text."""
    picture, graph = Picture(width, height, "network", zoomable=True), views[0].graph
    spots, small = whole_spots(graph, width, height, views[0].terminals), is_small(graph)
    numbered = numbers and small
    lines = arc_lines(graph, spots, residual) if numbered else {}
    plain = [] if numbered else plain_edges(graph, spots)
    for line in plain:
        picture.add(line, z=-1)
    for view in views:
        dots = view.dots(dict(sorted(spots.items(), key=lambda item: -item[1].radius)))
        for node, phases in dots.items():
            for dot, when in phases:
                picture.add(dot, when, z=4 if node in view.roles else _FRONT.get(dot.group, 2))
        lettering = Lettering(picture, (phases[-1][0] for phases in dots.values()))
        lettering.avoid([*lines.values(), *plain] if small else ())
        add_names(
            picture, graph, lettering, dots, view.roles, _NAME_WIDTH, 30 if small else _MOST_NAMES * numbers
        )
        if numbered:
            _add_numbered_edges(picture, view, spots, lines, lettering, residual)
        else:
            _add_search_edges(picture, view, spots)
            add_paths(picture, view, spots, flow_width(views) / 2)
    return picture


def _add_search_edges(picture: Picture, view: RoundView, spots: dict[int, Spot]) -> None:
    """Draw the edge by which each search first came to a node. All layered edges would be a hairball."""
    reached = set()
    for _, tail, head, side, step in view.layered_arcs(np.arange(view.graph.n_nodes)):
        found = (side, (head, tail)[side])
        if found not in reached:
            reached.add(found)
            line = link(spots[tail], spots[head], SIDE_NAMES[side], 0.8)
            picture.add(line._replace(alpha=0.75), (step, view.end))


def _add_numbered_edges(
    picture: Picture,
    view: RoundView,
    spots: dict[int, Spot],
    lines: dict[int, Line],
    lettering: Lettering,
    residual: bool,
) -> None:
    add_edges(picture, lettering, lines, view.tallies(), residual, view.begin)
    if view.replay.run.levelled:
        _add_levels(picture, view, spots, lettering)
    add_omissions(picture, lettering, view.whole)
    for arc, _, _, side, step in view.layered_arcs(np.arange(view.graph.n_nodes)):
        picture.add(
            glow(lines[arc], SIDE_NAMES[side], 0.22),
            (step, view.end if view.replay.run.levelled else max(step, view.met)),
        )
    for step, push in view.timed(Pushed):
        for arc in push.arcs.tolist():
            picture.add(glow(lines[arc]), (step, step), z=1)
    if not view.round.distance:
        side, reached = view.replay.exhausted()
        for arc in boundary(view.graph.network, reached, side).tolist():
            if view.replay.earlier.capacity(arc):
                picture.add(glow(lines[arc], CUT_EDGE.colour, 0.42), (view.end, view.end))


def _add_levels(picture: Picture, view: RoundView, spots: dict[int, Spot], lettering: Lettering) -> None:
    for node, level in enumerate(view.replay.depths_of(FORWARD, np.arange(view.graph.n_nodes)).tolist()):
        if level >= 0:
            for text in lettering.beside_dot(Dot(*spots[node], "paper"), [f"level {level}"], 10.5):
                picture.add(text._replace(colour="forward_text"), (view.found(FORWARD, level), view.end))
