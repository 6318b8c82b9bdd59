"""The edges of a small network, each with its direction and numbers."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from flowviz._drawing.lettering import Lettering
from flowviz._drawing.nodes import Spot, edge_name, link
from flowviz._drawing.picture import ALWAYS, Dot, Line, Picture, Text, When, runs
from flowviz._network.graph import Graph
from flowviz._text import count, number
from flowviz._trace.tally import Tally

ARROW = 10  # the length of an edge's arrowhead

EITHER_WAY = "The network is undirected: flow may take an edge either way."

_PARALLEL_GAP = 26
_RESIDUAL_BEND = 9


class _EdgeStyle(NamedTuple):
    """How an edge is drawn at one step."""

    arc: int
    colour: str
    arrow: bool
    text: str


def arc_lines(
    graph: Graph, spots: Mapping[int, Spot], residual: bool = False, clear: float = 3
) -> dict[int, Line]:
    """Return a curve for every arc. Edges bend around nodes in their way, to stay so `clear` of them.

    Parallel edges fan out. In the residual network they are added up, so they share a curve each way.
    """
    arcs = graph.arcs
    along = np.argsort(arcs.edge)[0::2].tolist()
    ends = list(zip(graph.tails.tolist(), graph.heads.tolist(), strict=True))
    total, seen = Counter(map(frozenset, ends)), Counter[frozenset[int]]()
    lines = {}
    for arc, (tail, head) in zip(along, ends, strict=True):
        pair, (low, high) = frozenset((tail, head)), sorted((tail, head))
        fan = 0 if residual else (seen[pair] - (total[pair] - 1) / 2) * _PARALLEL_GAP
        bend = (detour(spots, low, high, clear) + fan) * (1 if tail == low else -1)
        seen[pair] += 1
        apart = _RESIDUAL_BEND if residual else 0
        lines[arc] = link(spots[tail], spots[head])._replace(bend=bend + apart)
        lines[int(arcs.twin[arc])] = link(spots[head], spots[tail])._replace(bend=apart - bend)
    return lines


def straight_lines(graph: Graph, spots: Mapping[int, Spot]) -> dict[int, Line]:
    """Return a line for every arc of a network that has too many edges to bend them."""
    ends = zip(graph.arcs.head[graph.arcs.twin].tolist(), graph.arcs.head.tolist(), strict=True)
    return {arc: link(spots[tail], spots[head]) for arc, (tail, head) in enumerate(ends)}


def straight_line(graph: Graph, spots: Mapping[int, Spot], arc: int) -> Line | None:
    """Return an arc's line, if both its nodes have a spot."""
    tail, head = graph.ends(np.array([arc]))[:, 0].tolist()
    return link(spots[tail], spots[head]) if tail in spots and head in spots else None


def add_edges(
    picture: Picture,
    lettering: Lettering,
    lines: Mapping[int, Line],
    tallies: Sequence[Tally],
    residual: bool = False,
    first_step: int = 0,
    hidden: Mapping[int, int] | None = None,
) -> dict[int, Text]:
    """Draw each edge with flow/capacity at each step, or else the room from each node to each other.

    `hidden` has the step from which an arc is left out. Return the place of each arc's numbers.
    """
    arcs, together, places = tallies[0].graph.arcs, defaultdict(list), {}
    for arc in lines:
        if residual or not arcs.edge[arc] & 1:
            together[(arcs.head[arcs.twin[arc]], arcs.head[arc]) if residual else arc].append(arc)
    edges = [
        (same, [_room(tally, same) if residual else _flow(tally, same[0]) for tally in tallies])
        for same in together.values()
    ]
    edges.sort(key=lambda edge: all(look and look.colour == "edge" for look in edge[1]))  # idle ones can wait
    for same, looks in edges:
        if hidden and all(arc in hidden for arc in same):
            looks = looks[: hidden[same[0]] - first_step]
        if not any(looks):
            continue
        place = lettering.along_line(lines[same[0]], max((look.text for look in looks if look), key=len), 12)
        if place is not None:
            places[same[0]] = place
        for when, look in runs(looks, first_step):
            if look is not None:
                width = 1.3 if look.colour == "edge" else 1.7 if residual else 2.2
                line = lines[look.arc]._replace(
                    colour=look.colour, width=width, arrow=ARROW if look.arrow else 0
                )
                picture.add(line._replace(tip=_tip(tallies[0].graph, look, residual)), when, z=2)
                if place is not None:
                    colour = "muted" if look.colour == "edge" else look.colour
                    picture.add(place._replace(text=look.text, colour=colour), when)
    return places


def _tip(graph: Graph, look: _EdgeStyle, residual: bool) -> str:
    tail, head = graph.ends(np.array([look.arc]))[:, 0].tolist()
    amounts = f"room for {look.text}" if residual else f"flow {look.text.replace('/', ', capacity ')}"
    return f"{edge_name(graph, tail, head, look.arrow)}\n{amounts}"


def _room(tally: Tally, arcs: list[int]) -> _EdgeStyle | None:
    """Black is unused capacity, and pink is flow that can be taken back where no edge points this way."""
    room = sum(map(tally.residual, arcs))
    colour = "ink" if any(map(tally.capacity, arcs)) else "saturated"
    return _EdgeStyle(arcs[0], colour, True, amount_text(tally.graph, room)) if room else None


def _flow(tally: Tally, arc: int) -> _EdgeStyle:
    flow = tally.along(arc)
    arc = int(tally.graph.arcs.twin[arc]) if flow < 0 else arc
    colour = "edge" if not flow else "ink" if tally.residual(arc) else "saturated"
    return _EdgeStyle(arc, colour, bool(flow) or tally.graph.directed, arc_text(tally, arc, residual=False))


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
