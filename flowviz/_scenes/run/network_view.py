"""The Network picture: each round on the network itself, or on the part that it touched."""

from collections.abc import Sequence

import numpy as np

from flowviz._drawing.lettering import Lettering, fitted
from flowviz._drawing.nodes import add_names, describe, fits_whole, glow, is_small, link
from flowviz._drawing.picture import Band, Dot, Line, Picture, Text, When, runs
from flowviz._scenes.edges import add_edges, arc_lines
from flowviz._scenes.keys import CUT_EDGE
from flowviz._scenes.run.excerpt import HEADER, Excerpt, touched_excerpts
from flowviz._scenes.run.paths import add_paths
from flowviz._scenes.run.round_view import RoundView
from flowviz._solver.cut import boundary
from flowviz._trace.record import Pushed
from flowviz._trace.replay import SIDE_NAMES

_FRONT = {"untouched": 0, "next_forward": 1, "next_backward": 1, "skipped": 1, "intersection": 3}


def network_picture(
    views: Sequence[RoundView], width: float, height: float, residual: bool = False
) -> Picture:
    """Draw the rounds, each during its own steps."""
    picture = Picture(width, height, "network", zoomable=True)
    budget = node_budget(len(views))
    excerpts = [touched_excerpts([view], width, height, budget)[0] for view in views]
    add_rounds(picture, views, excerpts, residual=residual)
    return picture


def node_budget(n_rounds: int) -> int:
    """How many nodes of each round to draw, so that a page holds a few thousand in all."""
    return max(120, min(500, 3000 // n_rounds))


def add_rounds(
    picture: Picture,
    views: Sequence[RoundView],
    excerpts: Sequence[Excerpt],
    *,
    residual: bool = False,
    numbers: bool = True,
) -> None:
    """Draw rounds on their excerpts. Without `numbers`, a small network's edges carry no text."""
    graph = views[0].graph
    numbered = numbers and is_small(graph)
    for (first, last), backdrop in runs(excerpt.backdrop for excerpt in excerpts):
        when = (views[first].begin, views[last].end)
        for node, spot in backdrop.items():
            picture.add(
                Dot(*spot, "untouched", outline="untouched", tip=describe(graph, node), node=node), when, z=-1
            )
    plain_edges = []
    if fits_whole(graph) and not numbered:
        spots = excerpts[0].spots
        for tail, head in zip(graph.tails.tolist(), graph.heads.tolist(), strict=True):
            line = link(spots[tail], spots[head], width=0.8, arrow=graph.directed and is_small(graph))
            picture.add(line._replace(alpha=0.9 if is_small(graph) else 0.45), z=-1)
            if is_small(graph):
                plain_edges.append(line)
    for view, excerpt in zip(views, excerpts, strict=True):
        dots = _add_dots(picture, view, excerpt)
        _add_rings(picture, view, excerpt)
        crowded = not fits_whole(graph)
        named = {node: phases for node, phases in dots.items() if not crowded or node in view.roles}
        lettering = Lettering(picture, (phases[-1][0] for phases in named.values()))
        lettering.reserve((0, 0, picture.width, HEADER))
        lines = arc_lines(graph, excerpt.spots, residual) if numbered else {}
        lettering.avoid([*lines.values(), *plain_edges])
        by_size = dict(sorted(named.items(), key=lambda item: -item[1][0][0].radius))
        add_names(picture, graph, lettering, by_size, view.roles, 90, 30 if is_small(graph) else 14 * numbers)
        if numbered:
            _add_numbered_edges(picture, view, lines, lettering, residual)
        else:
            _add_search_edges(picture, view, excerpt)
            add_paths(picture, view, excerpt.spots, 1.5)
        if crowded:
            picture.add(
                Text(4, 10, fitted(_left_out(view, excerpt), picture.width - 8, 11), "muted", 11, "left"),
                view.whole,
            )


def _add_dots(picture: Picture, view: RoundView, excerpt: Excerpt) -> dict[int, list[tuple[Dot, When]]]:
    dots = view.dots(excerpt.spots)
    for node, phases in dots.items():
        for dot, when in phases:
            if dot.group != "untouched" or fits_whole(view.graph) or node in view.roles:
                picture.add(dot, when, z=4 if node in view.roles else _FRONT.get(dot.group, 2))
    return dots


def _add_rings(picture: Picture, view: RoundView, excerpt: Excerpt) -> None:
    turns = np.linspace(0, 2 * np.pi, 60)
    for side, depth, x, y, width, height in excerpt.rings:
        xs, ys = tuple((x + width * np.cos(turns)).tolist()), tuple((y + height * np.sin(turns)).tolist())
        expanded = int(view.expanded[side][depth]) if depth < view.replay.depth(side) else view.end + 1
        picture.add(Band(xs, ys, "edge", 0.13), (view.found(side, depth), expanded - 1))
        picture.add(Band(xs, ys, SIDE_NAMES[side], 0.1), (expanded, view.end))


def _add_search_edges(picture: Picture, view: RoundView, excerpt: Excerpt) -> None:
    """Draw the edge by which each search first came to a node. All layered edges would be a hairball."""
    reached = set()
    for _, tail, head, side, step in view.layered_arcs(excerpt.nodes):
        found = (side, (head, tail)[side])
        if found not in reached:
            reached.add(found)
            line = link(excerpt.spots[tail], excerpt.spots[head], SIDE_NAMES[side], 0.8)
            picture.add(line._replace(alpha=0.75 if fits_whole(view.graph) else 0.4), (step, view.end))


def _add_numbered_edges(
    picture: Picture, view: RoundView, lines: dict[int, Line], lettering: Lettering, residual: bool
) -> None:
    add_edges(picture, lettering, lines, view.tallies(), residual, view.begin)
    for arc, _, _, side, step in view.layered_arcs(np.arange(view.graph.n_nodes)):
        picture.add(glow(lines[arc], SIDE_NAMES[side], 0.28), (step, max(step, view.met)))
    for step, push in view.timed(Pushed):
        for arc in push.arcs.tolist():
            picture.add(glow(lines[arc]), (step, step), z=1)
    if not view.round.distance:
        for arc in _cut_arcs(view):
            picture.add(glow(lines[arc], CUT_EDGE.colour, 0.45), (view.end, view.end))


def _cut_arcs(view: RoundView) -> list[int]:
    """Return the full arcs around the side whose search ran out in the last round."""
    side, reached = view.replay.exhausted()
    around = boundary(view.graph.network, reached, side)
    return [arc for arc in around.tolist() if view.replay.earlier.capacity(arc)]


def _left_out(view: RoundView, excerpt: Excerpt) -> str:
    graph, states = view.graph, view.replay.states()
    seen, drawn = np.count_nonzero(states), np.count_nonzero(states[excerpt.nodes])
    sample = f"; {drawn:,} are drawn" if drawn < seen else ""
    return f"Round {view.round.number:,} sees {seen:,} of {graph.n_nodes:,} nodes{sample}."
