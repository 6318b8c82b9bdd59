"""The edges of a small network, each with its direction and numbers."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from flowviz._drawing.lettering import Lettering
from flowviz._drawing.nodes import Spot, link
from flowviz._drawing.picture import ALWAYS, Dot, Line, Picture, When, runs
from flowviz._network.graph import Graph
from flowviz._text import count, short_number
from flowviz._trace.tally import Tally

_PARALLEL_GAP = 26
_RESIDUAL_BEND = 9


class _Look(NamedTuple):
    """How an edge is drawn at one step."""

    arc: int
    colour: str
    arrow: bool
    text: str


def arc_lines(graph: Graph, spots: Mapping[int, Spot], residual: bool = False) -> dict[int, Line]:
    """Return a curve for every arc. Parallel edges fan out, and edges bend around nodes in their way."""
    arcs = graph.arcs
    along = np.argsort(arcs.edge)[0::2].tolist()
    ends = list(zip(graph.tails.tolist(), graph.heads.tolist(), strict=True))
    total, seen = Counter(map(frozenset, ends)), Counter[frozenset[int]]()
    lines = {}
    for arc, (tail, head) in zip(along, ends, strict=True):
        pair, (low, high) = frozenset((tail, head)), sorted((tail, head))
        bend = _detour(spots, low, high) + (seen[pair] - (total[pair] - 1) / 2) * _PARALLEL_GAP * (
            1 + residual / 2
        )
        bend *= 1 if tail == low else -1
        seen[pair] += 1
        apart = _RESIDUAL_BEND * residual
        lines[arc] = link(spots[tail], spots[head])._replace(bend=bend + apart)
        lines[int(arcs.twin[arc])] = link(spots[head], spots[tail])._replace(bend=apart - bend)
    return lines


def add_edges(
    picture: Picture,
    lettering: Lettering,
    lines: Mapping[int, Line],
    tallies: Sequence[Tally],
    residual: bool = False,
    first_step: int = 0,
) -> None:
    """Draw each edge with flow/capacity at each step, or each arc that has residual capacity."""
    arcs = tallies[0].graph.arcs
    for arc, line in lines.items():
        if not residual and arcs.edge[arc] & 1:
            continue
        states = [_state(tally, arc, residual) for tally in tallies]
        if not any(states):
            continue
        place = lettering.along_line(line, max((state.text for state in states if state), key=len), 11)
        for when, state in runs(states, first_step):
            if state is not None:
                drawn, colour, arrow, text = state
                width = 1.3 if colour == "edge" else 2.2
                picture.add(lines[drawn]._replace(colour=colour, width=width, arrow=10 * arrow), when, z=2)
                if place is not None:
                    picture.add(
                        place._replace(text=text, colour="muted" if colour == "edge" else colour), when
                    )


def _state(tally: Tally, arc: int, residual: bool) -> _Look | None:
    flow = tally.along(arc)
    if residual:
        state = _Look(arc, "ink" if flow < 0 else "edge", True, arc_text(tally, arc, residual))
        return state if tally.residual(arc) else None
    arc = int(tally.graph.arcs.twin[arc]) if flow < 0 else arc
    colour = "edge" if not flow else "ink" if tally.residual(arc) else "saturated"
    return _Look(arc, colour, bool(flow) or tally.graph.directed, arc_text(tally, arc, residual))


def _detour(spots: Mapping[int, Spot], tail: int, head: int) -> float:
    """Return the smallest bend that keeps an edge off all other nodes."""
    others = np.array([spot for node, spot in spots.items() if node not in (tail, head)]).reshape(-1, 3)
    line = link(spots[tail], spots[head])
    for bend in (0, 24, -24, 42, -42):
        points = np.array([line._replace(bend=bend).point(t) for t in np.linspace(0.05, 0.95, 28)])
        gaps = np.linalg.norm(points[:, None] - others[None, :, :2], axis=2) - others[:, 2]
        if (gaps > 3).all():
            return bend
    return 0


def amount_text(graph: Graph, units: int) -> str:
    return short_number(graph.unit.amount(units))


def arc_text(tally: Tally, arc: int, residual: bool) -> str:
    """Write an arc's residual capacity, or else flow/capacity."""
    graph, flow = tally.graph, tally.along(arc)
    if residual:
        return amount_text(graph, tally.residual(arc))
    if flow < 0 or (graph.directed and graph.arcs.edge[arc] & 1):
        return f"undo {amount_text(graph, -flow)}"
    return f"{amount_text(graph, flow)}/{amount_text(graph, tally.capacity(arc))}"


def add_omissions(picture: Picture, lettering: Lettering, when: When = ALWAYS) -> None:
    """Say so if some edges' numbers found no room."""
    if lettering.left_out:
        note = f"No room for the numbers of {count(lettering.left_out, 'edge')}."
        corner = Dot(0, picture.height, 0, "paper")
        for text in lettering.beside_dot(corner, [note], 10.5, needed=True):
            picture.add(text._replace(colour="muted", bold=False), when)
