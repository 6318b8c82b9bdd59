"""The picture of push-relabel: each node stands at its height, so flow is seen to run downhill."""

from collections.abc import Mapping, Sequence
from copy import copy
from typing import NamedTuple

import numpy as np

from flowviz._drawing.legend import Key
from flowviz._drawing.lettering import Lettering, extent, fitted, text_width
from flowviz._drawing.nodes import Spot, describe, glow, link, told_apart
from flowviz._drawing.palette import colour_on
from flowviz._drawing.picture import Dot, Line, Picture, Text, runs
from flowviz._drawing.scales import round_below
from flowviz._drawing.whole import whole_spots
from flowviz._network.graph import Graph
from flowviz._scenes.cut.numbered import side_looks
from flowviz._scenes.edges import NumberedEdges, amount_text, arc_lines, edge_tip, straight_line
from flowviz._scenes.keys import SATURATED, THIS_MOVE, WITH_FLOW, cut_band
from flowviz._scenes.run.round_view import RoundView
from flowviz._scenes.run.walk import add_move
from flowviz._sentence import sentence
from flowviz._solver.textbook_push_relabel import Push, Relabel
from flowviz._text import number
from flowviz._trace.record import Event
from flowviz._trace.replay import raised, sent
from flowviz._trace.tally import Tally

ABOUT = "Each node stands at its height."
HOLDING = Key("node with excess", "forward", "circle")
WITH_ROOM = Key("its edges with room, or with flow to take back", "choice", "glow", 2)
_EMPTY = "untouched"

_LEFT, _TOP, _BOTTOM = 46, 50, 58
_CLEAR = 8  # of other nodes, because many stand in a row
_MOST_NUMBERED = 12, 22  # nodes, and edges


class _Moment(NamedTuple):
    """The state at one step, and the move that led to it if it was only one."""

    step: int
    heights: tuple[int, ...]
    flow: Tally
    excess: list[int]
    move: Event | None


def has_numbers(graph: Graph) -> bool:
    """Whether all edges are drawn, with their numbers. Otherwise only those with flow are."""
    return graph.n_nodes <= _MOST_NUMBERED[0] and graph.n_edges <= _MOST_NUMBERED[1]


def heights_picture(views: Sequence[RoundView], width: float, height: float, residual: bool) -> Picture:
    picture, graph = Picture(width, height, "heights", zoomable=True), views[0].graph
    pitch = (width - _LEFT - 8) / graph.n_nodes
    xs = _LEFT + pitch * (0.5 + np.argsort(_from_left_to_right(views[0])))
    ys = np.linspace(height - _BOTTOM, _TOP, max(views[-1].replay.heights()) + 1)
    radius = float(np.clip(pitch / 2 - 1, 2, 13))
    _add_axes(picture, views[0], xs, ys, pitch, radius)
    for view in views:
        moments = _moments(view)
        for when, heights in runs((moment.heights for moment in moments), view.begin):
            spots = {node: Spot(float(xs[node]), float(ys[own]), radius) for node, own in enumerate(heights)}
            during = moments[when[0] - view.begin : when[1] + 1 - view.begin]
            if isinstance(move := during[0].move, Relabel):
                before = ys[moments[when[0] - view.begin - 1].heights[move.node]]
                _add_rise(picture, spots[move.node], float(before), when[0])
            _add_stretch(picture, view, spots, during, residual)
        if view.round.number == 1:
            _add_verdict(picture, view, moments[-1])
    return picture


def _from_left_to_right(view: RoundView) -> list[int]:
    """Keep the order of the network's usual picture, between the source and the sink."""
    spots, ranks = whole_spots(view.graph, 620, 380, view.terminals), {"source": -1, "sink": 1}
    return sorted(spots, key=lambda node: (ranks.get(view.roles.get(node, ""), 0), *spots[node]))


def _moments(view: RoundView) -> list[_Moment]:
    heights, flow, done, moments = view.replay.earlier_heights, view.replay.earlier, 0, []
    for step in range(view.begin, view.end + 1):
        events, done = view.round.events[done : view.events_done(step)], view.events_done(step)
        heights, flow = raised(heights, events), flow.plus(sent(events))
        moments.append(_Moment(step, heights, flow, flow.excess(), events[0] if len(events) == 1 else None))
    return moments


def _add_axes(
    picture: Picture, view: RoundView, xs: np.ndarray, ys: np.ndarray, pitch: float, radius: float
) -> None:
    graph, right = view.graph, picture.width - 4
    n_ticks = min(6, (ys[0] - ys[-1]) / 36)  # rounding may make them 2.5 times as many
    every = max(1, int(round_below(len(ys) / max(n_ticks, 0.4))))
    for height in {*range(0, len(ys), every), graph.n_nodes}:
        y, is_n = float(ys[height]), height == graph.n_nodes
        picture.add(Line(_LEFT - 4, y, right, y, "muted" if is_n else "seen", 0.8, 0.6, dashed=is_n), z=-2)
        if is_n or abs(y - ys[graph.n_nodes]) > 14:
            picture.add(Text(_LEFT - 8, y, f"n = {height}" if is_n else str(height), "muted", 11, "right"))
    picture.add(Text(_LEFT - 8, _TOP - 22, "height", "muted", 11, "right"))
    names = {}
    for node, x in enumerate(xs.tolist()):
        if pitch >= 18 and not _name_inside(graph, Dot(x, 0, radius, _EMPTY, node=node)):
            names[node] = [fitted(graph.label(node), pitch - 2, 11)]
    for node, lines in told_apart(graph, names, pitch - 2).items():
        for name in lines:
            picture.add(Text(float(xs[node]), picture.height - 22, name, size=11, tip=describe(graph, node)))


def _name_inside(graph: Graph, dot: Dot) -> Text | None:
    return Lettering(Picture(0, 0, "")).on_dot(dot, graph.label(dot.node))


def _add_stretch(
    picture: Picture, view: RoundView, spots: dict[int, Spot], moments: Sequence[_Moment], residual: bool
) -> None:
    """Draw some steps during which no node moves."""
    graph, when = view.graph, (moments[0].step, moments[-1].step)
    lines = arc_lines(graph, spots, residual, _CLEAR) if has_numbers(graph) else {}
    edges = NumberedEdges(picture, lines, [moment.flow for moment in moments], residual, when[0])

    def line_of(arc: int) -> Line:
        line = lines.get(arc) or straight_line(graph, spots, arc)
        assert line is not None
        return line

    if not lines:
        _add_carrying_edges(picture, graph, spots, moments)
    for step, _, flow, _, move in moments:
        if isinstance(move, Push):
            add_move(picture, line_of(move.arc), step)
        elif isinstance(move, Relabel):
            for arc in flow.arcs_with_room(move.node).tolist():
                picture.add(glow(line_of(arc), WITH_ROOM, 0.3), (step, step), z=1)
    is_end = view.round.number == 2 and when[1] == view.end
    cut = view.replay.run.flow.cut().full_arcs.tolist() if is_end else []
    for arc in () if residual else cut:  # the residual network has no full arc
        picture.add(cut_band(line_of(arc)), (view.end, view.end))

    lettering = Lettering(picture, (Dot(*spot, _EMPTY) for spot in spots.values()), when)
    for rectangle in ((0, 0, _LEFT, picture.height), *map(extent, picture.during(when, Text))):
        lettering.reserve(rectangle)
    for rise in (line for line in picture.during(when, Line) if line.key == THIS_MOVE and line.edge < 0):
        lettering.reserve((rise.x0 - 3, rise.y1, rise.x0 + 3, rise.y0))  # a number on it would read as a push
    lettering.avoid(
        lines.values(), () if lines else (line for line in picture.during(when, Line) if line.tip)
    )
    for node, role in view.roles.items() if len(view.roles) == 2 else ():
        dot = Dot(*spots[node], _EMPTY, node=node)
        for mark in lettering.with_leader(dot, lettering.beside_dot(dot, [role], 12, needed=True)):
            picture.add(mark, when)
    # Pushes come one at a time, so their labels may share a place.
    pushes = [(step, move, copy(lettering)) for step, *_, move in moments if isinstance(move, Push)]
    for step, push, own in pushes:
        back = " back" if graph.directed and graph.arcs.edge[push.arc] & 1 else ""  # against the arrow
        words = f"push {amount_text(graph, push.units)}{back}"
        if label := own.along_line(line_of(push.arc), words, 12.5, bold=True):
            picture.add(label._replace(colour="probed_text"), (step, step), z=5)
            lettering.reserve(extent(label))
    for _, _, flow, _, move in moments if lines else ():  # the numbers that explain a move
        if isinstance(move, Push | Relabel):
            edges.add_numbers(
                lettering, [move.arc] if isinstance(move, Push) else flow.arcs_with_room(move.node).tolist()
            )
    edges.add_numbers(lettering, cut if lines else ())
    sides = side_looks(view.replay.run.flow.cut()) if is_end else None
    for node, spot in spots.items():
        _add_node(picture, view, lettering, node, spot, moments, sides[node] if sides else None)
    edges.add_numbers(lettering)


def _add_node(
    picture: Picture,
    view: RoundView,
    lettering: Lettering,
    node: int,
    spot: Spot,
    moments: Sequence[_Moment],
    side: Key | None,
) -> None:
    """At the very end, a node shows its `side` of the cut."""
    graph, role = view.graph, view.roles.get(node)
    word = "received" if role == "sink" else "excess"
    amounts = [0 if role == "source" else moment.excess[node] for moment in moments]
    texts = [f"{word} {amount_text(graph, units)}" if units else "" for units in amounts]
    widest, place = max(texts, key=lambda text: text_width(text, 12)), None
    if widest and (spot.radius > 10 or role or any(node == _mover(graph, each) for each in moments)):
        dot = Dot(*spot, _EMPTY, node=node)
        place = lettering.beside_dot(dot, [widest], 12, needed=has_numbers(graph) or spot.radius > 10)
    keys = [HOLDING if text and not role else None for text in texts]
    keys[-1] = side._replace(shape="circle") if side else keys[-1]
    for when, (text, key) in runs(zip(texts, keys, strict=True), moments[0].step):
        colour = key.colour if key else _EMPTY
        tip = f"{describe(graph, node)}\nheight {moments[0].heights[node]}\n{text}".strip()
        dot = Dot(*spot, colour, "circle", "ink" if role else "muted", tip, node=node, key=key)
        picture.add(dot, when, z=bool(text))
        if name := _name_inside(graph, dot):
            picture.add(name._replace(colour=colour_on(colour)), when)
        if place and text:
            label = place[0]._replace(text=text, colour="ink" if role else "forward_text")
            for mark in lettering.with_leader(dot, [label]):
                picture.add(mark, when)


def _mover(graph: Graph, moment: _Moment) -> int | None:
    if isinstance(moment.move, Push):
        return int(graph.arcs.head[moment.move.arc])
    return moment.move.node if isinstance(moment.move, Relabel) else None


def _add_carrying_edges(
    picture: Picture, graph: Graph, spots: Mapping[int, Spot], moments: Sequence[_Moment]
) -> None:
    used = np.fromiter(moments[-1].flow.pushed, dtype=np.int64)
    for arc, tail, head in zip(used.tolist(), *graph.ends(used).tolist(), strict=True):
        flows = (moment.flow for moment in moments)
        line = link(spots[tail], spots[head], width=0.8, arrow=True)._replace(edge=graph.edge_of(arc))
        for when, (units, room) in runs(
            ((flow.along(arc), flow.residual(arc)) for flow in flows), moments[0].step
        ):
            if units > 0:
                key = WITH_FLOW if room else SATURATED
                picture.add(key.on(line, alpha=0.55, tip=edge_tip(graph, arc, units)), when)


def _add_rise(picture: Picture, spot: Spot, before: float, step: int) -> None:
    picture.add(Dot(spot.x, before, spot.radius, THIS_MOVE.colour, "ring"), (step, step))
    add_move(
        picture,
        link(spot._replace(y=before), spot),
        step,
        float(np.clip(before - spot.y - spot.radius, 0, 14)),
    )


def _add_verdict(picture: Picture, view: RoundView, last: _Moment) -> None:
    """Mark the end of the first round."""
    held = sum(units for node, units in enumerate(last.excess) if node not in view.roles)
    text = str(_verdict(*map(view.graph.unit.amount, (view.round.units, held))))
    picture.add(Text(picture.width / 2, 9, text, size=13, bold=True, backed=True), (view.end, view.end))


@sentence
def _verdict(value: float, held: float) -> str:
    return f"The value is known: {number(value)}." + (
        f" Not yet a flow: {number(held)} must go back." if held else ""
    )
