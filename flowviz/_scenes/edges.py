"""Edges as lines, with their directions, their numbers and their tooltips."""

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Hashable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from flowviz._drawing.legend import Key
from flowviz._drawing.lettering import Lettering
from flowviz._drawing.nodes import Spot, link
from flowviz._drawing.picture import ALWAYS, Dot, Line, Picture, Text, When, runs
from flowviz._drawing.sizes import is_small
from flowviz._network.graph import Graph
from flowviz._network.numbers import is_amount, is_missing
from flowviz._scenes.keys import NO_FLOW, RETURNABLE, SATURATED, UNUSED, WITH_FLOW
from flowviz._text import count, number, shorten
from flowviz._trace.tally import Tally

ARROW = 10  # the length of an edge's arrowhead

EITHER_WAY = "The network is undirected: flow may take an edge either way."

_PARALLEL_GAP, _CROWDED_GAP = 26, 9
_RESIDUAL_BEND = 9


class _EdgeStyle(NamedTuple):
    """How an edge is drawn at one step."""

    arc: int
    key: Key
    arrow: bool
    text: str


def arc_lines(
    graph: Graph, spots: Mapping[int, Spot], residual: bool = False, clear: float = 3
) -> dict[int, Line]:
    """Return a curve for every arc. In a small network, edges bend to stay so `clear` of other nodes.

    Parallel edges fan out. In the residual network they are added up, so they share a curve each way.
    """
    ends, small = list(zip(graph.tails.tolist(), graph.heads.tolist(), strict=True)), is_small(graph)
    total, seen = Counter(map(frozenset, ends)), Counter[frozenset[int]]()
    gap, apart = (0, _RESIDUAL_BEND) if residual else (_PARALLEL_GAP if small else _CROWDED_GAP, 0)
    lines = {}
    for edge, (arc, (tail, head)) in enumerate(zip(graph.along, ends, strict=True)):
        pair, (low, high) = frozenset((tail, head)), sorted((tail, head))
        bend = (seen[pair] - (total[pair] - 1) / 2) * gap + (detour(spots, low, high, clear) if small else 0)
        bend *= 1 if tail == low else -1
        seen[pair] += 1
        lines[arc] = link(spots[tail], spots[head])._replace(bend=bend + apart, edge=edge)
        twin = int(graph.arcs.twin[arc])
        lines[twin] = link(spots[head], spots[tail])._replace(bend=apart - bend, edge=edge)
    return lines


def plain_edges(graph: Graph, lines: Mapping[int, Line]) -> dict[int, Line]:
    """Return a quiet line for each edge, by its arc."""
    small = is_small(graph)
    alpha, arrow = 0.9 if small else 0.6, 6.5 if graph.directed and small else 0
    return {arc: lines[arc]._replace(width=0.8, alpha=alpha, arrow=arrow) for arc in graph.along}


def straight_line(graph: Graph, spots: Mapping[int, Spot], arc: int) -> Line | None:
    """Return an arc's line, if both its nodes have a spot."""
    tail, head = graph.ends(np.array([arc]))[:, 0].tolist()
    if tail not in spots or head not in spots:
        return None
    return link(spots[tail], spots[head])._replace(edge=graph.edge_of(arc))


class NumberedEdges:
    """Draws each edge with its flow at each step, or else the room from each node to each other.

    `hidden` has the step from which an arc is left out. The numbers follow once the terminals have names.
    """

    def __init__(
        self,
        picture: Picture,
        lines: Mapping[int, Line],
        tallies: Sequence[Tally],
        residual: bool = False,
        first_step: int = 0,
        hidden: Mapping[int, int] | None = None,
    ) -> None:
        self._picture, self._lines = picture, lines
        self._waiting: dict[int, list[tuple[When, _EdgeStyle]]] = {}
        self.places: dict[int, Text] = {}  # of each arc's numbers
        graph, together = tallies[0].graph, defaultdict(list)
        for arc in lines:
            if residual or not graph.arcs.edge[arc] & 1:
                together[
                    (graph.arcs.head[graph.arcs.twin[arc]], graph.arcs.head[arc]) if residual else arc
                ].append(arc)
        for same in together.values():
            styles = [_room(tally, same) if residual else _flow(tally, same[0]) for tally in tallies]
            if hidden and all(arc in hidden for arc in same):
                styles = styles[: hidden[same[0]] - first_step]
            if timed := [(when, style) for when, style in runs(styles, first_step) if style]:
                self._waiting[same[0]] = timed
            for when, (arc, key, arrow, text) in timed:
                width = 1.3 if key == NO_FLOW else 1.7 if residual else 2.2
                tip = edge_tip(graph, arc, tallies[when[0] - first_step].along(arc))
                if residual:
                    tip = f"{edge_name(graph, arc, has_direction=True)}\nroom for {text}"
                picture.add(key.on(lines[arc], width=width, arrow=ARROW * arrow, tip=tip), when, z=2)

    def add_numbers(self, lettering: Lettering, arcs: Collection[int] | None = None) -> None:
        """Number the edges of some arcs, or all that are left. Idle ones come last."""
        edges = None if arcs is None else {self._lines[arc].edge for arc in arcs}
        wanted = [arc for arc in self._waiting if edges is None or self._lines[arc].edge in edges]
        for arc in sorted(wanted, key=lambda arc: all(each.key == NO_FLOW for _, each in self._waiting[arc])):
            timed = self._waiting.pop(arc)
            widest = max((style.text for _, style in timed), key=len)
            place, leaders = lettering.on_line(self._lines[arc], widest, 12, led=arcs is not None)
            for leader in leaders:
                self._picture.add(leader, (timed[0][0][0], timed[-1][0][1]))
            if place:
                self.places[arc] = place
                for when, (_, key, _, text) in timed:
                    colour = "muted" if key == NO_FLOW else key.colour
                    self._picture.add(place._replace(text=text, colour=colour), when)


def edge_name(graph: Graph, arc: int, has_direction: bool) -> str:
    ends = graph.labels.of([graph.arcs.head[graph.arcs.twin[arc]], graph.arcs.head[arc]])
    name, title = (
        (" → " if has_direction else " – ").join(shorten(end, 80) for end in ends),
        _own_name(graph, arc),
    )
    return f"{name} ({title})" if title else name


def _own_name(graph: Graph, arc: int) -> str:
    """Return what the user's table calls an edge, if anything."""
    column = graph.once(naming_column)
    cell = None if column is None else graph.data[column][graph.edge_of(arc)]
    return "" if cell is None or is_missing(str(cell)) else shorten(cell)


def naming_column(graph: Graph) -> Hashable:
    """It tells most edges apart, and holds text or is called an id or a name."""
    ranked = {}
    for name, cells in graph.data.items():
        texts = {text for text in map(str, cells) if not is_missing(text)}
        is_text = not any(map(is_amount, texts)) and all(
            isinstance(cell, str | float | None) for cell in cells
        )
        is_called = bool(re.search(r"(name|label|id|\bno|\bnr|number)\W*$", str(name), re.IGNORECASE))
        if (is_text or is_called) and 2 * len(texts) >= len(cells) and len(texts) > 1 - is_called:
            ranked[name] = is_called, is_text
    return max(ranked, key=ranked.__getitem__, default=None)


def edge_tip(graph: Graph, arc: int, flow: int | None = None) -> str:
    """Give an edge's ends and its capacity, and so many units of flow along the arc."""
    capacity = f"capacity {number(graph.capacities[graph.edge_of(arc)])}"
    if (flow or 0) < 0 or (graph.directed and graph.arcs.edge[arc] & 1):
        arc, flow = int(graph.arcs.twin[arc]), flow and -flow
    amounts = capacity if flow is None else f"flow {amount_text(graph, flow)}, {capacity}"
    return f"{edge_name(graph, arc, has_direction=graph.directed or bool(flow))}\n{amounts}"


def _room(tally: Tally, arcs: list[int]) -> _EdgeStyle | None:
    """Black is unused capacity, and pink is flow that can be taken back where no edge points this way."""
    room = sum(map(tally.residual, arcs))
    key = UNUSED if any(map(tally.capacity, arcs)) else RETURNABLE
    return _EdgeStyle(arcs[0], key, True, amount_text(tally.graph, room)) if room else None


def _flow(tally: Tally, arc: int) -> _EdgeStyle:
    flow = tally.along(arc)
    arc = int(tally.graph.arcs.twin[arc]) if flow < 0 else arc
    key = NO_FLOW if not flow else WITH_FLOW if tally.residual(arc) else SATURATED
    return _EdgeStyle(arc, key, bool(flow) or tally.graph.directed, arc_text(tally, arc, residual=False))


def detour(spots: Mapping[int, Spot], tail: int, head: int, clear: float) -> float:
    """Return the smallest bend that keeps an edge off all other nodes."""
    others = np.array([spot for node, spot in spots.items() if node not in (tail, head)]).reshape(-1, 3)
    line = link(spots[tail], spots[head])
    for bend in (0, 24, -24, 42, -42):
        points = np.array([line._replace(bend=bend).point(t) for t in np.linspace(0.05, 0.95, 28)])
        gaps = np.linalg.norm(points[:, None] - others[None, :, :2], axis=2) - others[:, 2]
        if (gaps > clear).all():
            return bend
    return 0


def amount_text(graph: Graph, units: int) -> str:
    return number(graph.unit.amount(units))


def arc_text(tally: Tally, arc: int, residual: bool) -> str:
    """Write an arc's residual capacity, or else flow/capacity. An arc without room gets no text."""
    graph, flow = tally.graph, tally.along(arc)
    if residual:
        return amount_text(graph, tally.residual(arc)) if tally.residual(arc) else ""
    if flow < 0 or (graph.directed and graph.arcs.edge[arc] & 1):
        return f"undo {amount_text(graph, -flow)}" if flow else ""
    return f"{amount_text(graph, flow)}/{amount_text(graph, tally.capacity(arc))}"


def add_omissions(picture: Picture, lettering: Lettering, when: When = ALWAYS) -> None:
    """Say so if some edges' numbers found no room."""
    if lettering.left_out:
        note = f"No room for the numbers of {count(lettering.left_out, 'edge')}."
        corner = Dot(0, picture.height, 0, "paper")
        for text in lettering.beside_dot(corner, [note], 10.5, needed=True):
            picture.add(text._replace(colour="muted", bold=False), when)
