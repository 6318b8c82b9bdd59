"""The Network picture: each round on a network that is small enough to draw whole."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from flowviz._drawing.legend import Key
from flowviz._drawing.lettering import Lettering
from flowviz._drawing.nodes import Spot, add_names, glow
from flowviz._drawing.picture import Dot, Line, Picture, overlap, runs
from flowviz._drawing.sizes import is_small
from flowviz._drawing.whole import whole_spots
from flowviz._scenes.edges import NumberedEdges, add_omissions, arc_lines, plain_edges
from flowviz._scenes.keys import CURRENT_PATH, LEVEL_KEYS, cut_band
from flowviz._scenes.run.paths import add_paths, flow_width
from flowviz._scenes.run.round_view import RoundView, edge_tips
from flowviz._scenes.run.rules import SUMS_HEIGHT, add_rules
from flowviz._scenes.run.walk import add_walk
from flowviz._solver.cut import boundary
from flowviz._solver.workspace import BACKWARD, FORWARD
from flowviz._trace.record import Pushed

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
    lines = arc_lines(graph, spots, residual=residual and numbered)
    plain = {} if numbered else plain_edges(graph, lines)
    for arc, tips in edge_tips(views, plain).items() if not levels_only else ():
        for when, tip in tips:
            picture.add(plain[arc]._replace(tip=tip), when, z=-1)
    for view in views:
        reduced = levels_only and view.round.distance > 0
        for arc, tips in edge_tips([view], plain).items() if levels_only else ():
            for when, tip in tips:
                shown = overlap(when, (view.begin, view.met - 1 if reduced else view.end))
                picture.add(plain[arc]._replace(tip=tip), shown, z=-1)
        dots = view.dots(dict(sorted(spots.items(), key=lambda item: -item[1].radius)))
        for node, phases in dots.items():
            for dot, when in phases:
                picture.add(dot, when, z=4 if node in view.roles else _FRONT.get(dot.group, 2))
        cut, edges = _cut_arcs(view) if numbered else [], None
        if numbered:
            edges = _add_numbered_edges(picture, view, lines, cut, residual, reduced)
        else:
            _add_search_edges(picture, view, lines, every=reduced)
            add_paths(picture, view, spots, flow_width(views) / 2)
        add_walk(picture, view, lines.get)

        lettering = Lettering(picture, (phases[-1][0] for phases in dots.values()), view.whole)
        lettering.reserve((0, 0, width, top))
        lettering.avoid(lines.values() if small else ())
        most = 30 if small else (_MOST_NAMES if numbers else 0)
        first = partial(edges.add_numbers, arcs=cut) if edges else lambda _: None
        ends = set(graph.ends(np.array(cut, dtype=np.intp)).ravel().tolist())
        add_names(picture, graph, lettering, dots, view.roles, _NAME_WIDTH, most, first, ends)
        if edges:
            edges.add_numbers(lettering)
            if view.replay.run.levelled:
                _add_levels(picture, view, spots, lettering)
            add_omissions(picture, lettering, view.whole)
        if explains:
            add_rules(picture, view, spots, lettering)
    return picture


def _found_key(view: RoundView, side: int) -> Key:
    """Return the look of the edges that a search has followed."""
    if view.two_ended:
        return LEVEL_KEYS[side]
    is_level_graph = view.replay.run.levelled and is_small(view.graph)
    return LEVEL_KEYS[side]._replace(
        text="level graph" if is_level_graph else "followed by the search", rank=2.5
    )


def _add_search_edges(picture: Picture, view: RoundView, lines: dict[int, Line], every: bool) -> None:
    """Draw the edge by which each search first came to a node, or `every` edge of the level graph."""
    reached, keys = set(), [_found_key(view, side)._replace(shape="line") for side in (FORWARD, BACKWARD)]
    for arc, tail, head, side, step in view.layered_arcs(np.arange(view.graph.n_nodes)):
        found = (side, (head, tail)[side])
        if every or found not in reached:
            reached.add(found)
            picture.add(keys[side].on(lines[arc], width=0.8, alpha=0.75), (step, view.end))


def _cut_arcs(view: RoundView) -> list[int]:
    """Return the full edges around the search that ran out, if one did."""
    if view.round.distance:
        return []
    side, reached = view.replay.exhausted()
    return [*filter(view.replay.earlier.capacity, boundary(view.graph.network, reached, side).tolist())]


def _add_numbered_edges(
    picture: Picture, view: RoundView, lines: dict[int, Line], cut: list[int], residual: bool, reduced: bool
) -> NumberedEdges:
    run, tallies = view.replay.run, view.tallies()
    layered = view.layered_arcs(np.arange(view.graph.n_nodes))
    kept = [each.arc for each in layered]
    kept += [] if residual else view.graph.arcs.twin[kept].tolist()
    hidden = dict.fromkeys(lines.keys() - kept, view.met) if reduced else {}

    def highlight(arc: int, band: Line, first: int, last: int, z: int = 0) -> None:
        """The residual network has no full arc, and a band in its place would look like one."""
        during = tallies[first - view.begin : last - view.begin + 1]
        for when, shown in runs((not residual or tally.residual(arc) > 0 for tally in during), first):
            if shown:
                picture.add(band, when, z=z)

    for arc, _, _, side, step in layered:
        last = view.end if run.abilities.has_levels else max(step, view.met)
        highlight(arc, glow(lines[arc], _found_key(view, side), 0.22), step, last)
    for step, push in view.timed(Pushed):
        # A round's only path shows as soon as it is found, while its edges still have their room.
        first = step if run.abilities.has_levels else view.met
        for arc in push.arcs.tolist():
            highlight(arc, glow(lines[arc], CURRENT_PATH), first, step, z=1)
    for arc in cut:
        highlight(arc, cut_band(lines[arc]), view.end, view.end)
    return NumberedEdges(picture, lines, tallies, residual, view.begin, hidden)


def _add_levels(picture: Picture, view: RoundView, spots: dict[int, Spot], lettering: Lettering) -> None:
    for node, level in enumerate(view.replay.depths_of(FORWARD, np.arange(view.graph.n_nodes)).tolist()):
        if level >= 0:
            for text in lettering.beside_dot(Dot(*spots[node], "paper", node=node), [f"level {level}"], 10.5):
                picture.add(text._replace(colour="forward_text"), (view.found(FORWARD, level), view.end))
