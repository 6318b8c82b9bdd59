"""The Network picture: each round on a network that is small enough to draw whole."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from flowviz._drawing.lettering import Lettering
from flowviz._drawing.nodes import Spot, add_names, glow, link
from flowviz._drawing.picture import Dot, Line, Picture, runs
from flowviz._drawing.sizes import is_small
from flowviz._drawing.whole import plain_edges, whole_spots
from flowviz._scenes.edges import add_edges, add_omissions, arc_lines, straight_line
from flowviz._scenes.keys import CUT_EDGE
from flowviz._scenes.run.paths import add_paths, flow_width
from flowviz._scenes.run.round_view import RoundView
from flowviz._scenes.run.rules import SUMS_HEIGHT, add_rules
from flowviz._scenes.run.walk import add_walk
from flowviz._solver.cut import boundary
from flowviz._solver.workspace import FORWARD
from flowviz._trace.record import Pushed
from flowviz._trace.replay import SIDE_NAMES

_FRONT = {"untouched": 0, "next_forward": 1, "next_backward": 1, "skipped": 1, "intersection": 3}
_NAME_WIDTH, _MOST_NAMES = 90, 14


def network_picture(
    views: Sequence[RoundView],
    width: float,
    height: float,
    residual: bool = False,
    numbers: bool = True,
    levels_only: bool = False,
    explains: bool = False,
) -> Picture:
    """Draw the rounds, each during its own steps. Without `numbers`, edges carry no text.

    With `levels_only`, the other edges go once a level graph is complete. One that `explains` shows the
    numbers behind the balance and the skip rule.
    """
    picture, graph = Picture(width, height, "network", zoomable=True), views[0].graph
    small = is_small(graph)
    numbered, explains = numbers and small, explains and small and views[0].two_ended
    top = SUMS_HEIGHT if explains else 0
    spots = whole_spots(graph, width, height - top, views[0].terminals)
    spots = {node: spot._replace(y=spot.y + top) for node, spot in spots.items()}
    lines = arc_lines(graph, spots, residual) if numbered else {}
    plain = [] if numbered else plain_edges(graph, spots)
    for line in () if levels_only else plain:
        picture.add(line, z=-1)
    for view in views:
        reduced = levels_only and view.round.distance > 0
        for line in plain if levels_only else ():
            picture.add(line, (view.begin, view.met - 1 if reduced else view.end), z=-1)
        dots = view.dots(dict(sorted(spots.items(), key=lambda item: -item[1].radius)))
        for node, phases in dots.items():
            for dot, when in phases:
                picture.add(dot, when, z=4 if node in view.roles else _FRONT.get(dot.group, 2))
        lettering = Lettering(picture, (phases[-1][0] for phases in dots.values()))
        lettering.reserve((0, 0, width, top))
        lettering.avoid([*lines.values(), *plain] if small else ())
        add_names(
            picture,
            graph,
            lettering,
            dots,
            view.roles,
            _NAME_WIDTH,
            30 if small else (_MOST_NAMES if numbers else 0),
        )
        if numbered:
            _add_numbered_edges(picture, view, spots, lines, lettering, residual, reduced)
        else:
            _add_search_edges(picture, view, spots, reduced)
            add_paths(picture, view, spots, flow_width(views) / 2)
        if explains:
            add_rules(picture, view, spots, lettering)
        add_walk(picture, view, lines.get if numbered else partial(straight_line, graph, spots))
    return picture


def _add_search_edges(picture: Picture, view: RoundView, spots: dict[int, Spot], every: bool) -> None:
    """Draw the edge by which each search first came to a node, or `every` edge of the level graph."""
    reached = set()
    for _, tail, head, side, step in view.layered_arcs(np.arange(view.graph.n_nodes)):
        found = (side, (head, tail)[side])
        if every or found not in reached:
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
    reduced: bool,
) -> None:
    run, tallies = view.replay.run, view.tallies()
    layered = view.layered_arcs(np.arange(view.graph.n_nodes))
    kept = [each.arc for each in layered]
    kept += [] if residual else view.graph.arcs.twin[kept].tolist()
    hidden = dict.fromkeys(lines.keys() - kept, view.met) if reduced else {}
    add_edges(picture, lettering, lines, tallies, residual, view.begin, hidden)
    if run.levelled:
        _add_levels(picture, view, spots, lettering)
    add_omissions(picture, lettering, view.whole)

    def highlight(arc: int, band: Line, first: int, last: int, z: int = 0) -> None:
        """The residual network has no full arc, and a band in its place would look like one."""
        during = tallies[first - view.begin : last - view.begin + 1]
        for when, shown in runs((not residual or tally.residual(arc) > 0 for tally in during), first):
            if shown:
                picture.add(band, when, z=z)

    for arc, _, _, side, step in layered:
        last = view.end if run.abilities.has_levels else max(step, view.met)
        highlight(arc, glow(lines[arc], SIDE_NAMES[side], 0.22), step, last)
    for step, push in view.timed(Pushed):
        # A round's only path shows as soon as it is found, while its edges still have their room.
        first = step if run.abilities.has_levels else view.met
        for arc in push.arcs.tolist():
            highlight(arc, glow(lines[arc]), first, step, z=1)
    if not view.round.distance:
        side, reached = view.replay.exhausted()
        for arc in boundary(view.graph.network, reached, side).tolist():
            if view.replay.earlier.capacity(arc):
                highlight(arc, glow(lines[arc], CUT_EDGE.colour, 0.42), view.end, view.end)


def _add_levels(picture: Picture, view: RoundView, spots: dict[int, Spot], lettering: Lettering) -> None:
    for node, level in enumerate(view.replay.depths_of(FORWARD, np.arange(view.graph.n_nodes)).tolist()):
        if level >= 0:
            for text in lettering.beside_dot(Dot(*spots[node], "paper"), [f"level {level}"], 10.5):
                picture.add(text._replace(colour="forward_text"), (view.found(FORWARD, level), view.end))
