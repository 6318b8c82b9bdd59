"""Marks that several pictures draw alike: nodes with their names, paths, and the numbers on edges."""

from collections.abc import Iterable, Mapping
from itertools import islice, pairwise
from typing import NamedTuple

import numpy as np

from flowviz._drawing.lettering import Lettering, fitted, text_width, wrapped
from flowviz._drawing.palette import colour_on
from flowviz._drawing.picture import Dot, Line, Picture, When
from flowviz._network.network import Network
from flowviz._scenes.run.round_view import RoundView
from flowviz._text import short_number, shorten
from flowviz._trace.tally import Tally

MAX_LASTING_PATHS = 20  # a round's later paths only flash up, or the picture would be all paths
_MAX_PATHS = 3000
_NARROW = 440  # in a narrower picture, a terminal's label would cover too much


class Spot(NamedTuple):
    """Where a node is drawn, or the block that holds it."""

    x: float
    y: float
    radius: float


def is_small(net: Network) -> bool:
    """Whether every edge can carry its numbers and stay readable."""
    return net.n_nodes <= 30 and net.n_edges <= 50


def link(tail: Spot, head: Spot, colour: str = "edge", width: float = 1, *, arrow: bool = False) -> Line:
    """Join two spots, with an arrowhead that touches the second."""
    size = min(5 + 1.8 * width, 11) if arrow else 0
    return Line(tail.x, tail.y, head.x, head.y, colour, width, arrow=size, gap=head.radius + 1)


def glow(line: Line, colour: str = "highlight", alpha: float = 0.9) -> Line:
    """Return a broad stroke to lay under a line."""
    return line._replace(colour=colour, width=8, alpha=alpha, arrow=0, dashed=False)


def radius_by_degree(degree: np.ndarray, smallest: float, largest: float) -> np.ndarray:
    """Grow a dot with the logarithm of its degree, up to `largest` at a thousand."""
    return smallest + (largest - smallest) * np.clip(np.log10(np.maximum(degree, 1)) / 3, 0, 1) ** 1.5


def add_names(
    picture: Picture,
    net: Network,
    lettering: Lettering,
    dots: Mapping[int, list[tuple[Dot, When]]],
    roles: Mapping[int, str],
    room: float,
    most: int = 200,
) -> None:
    """Name the terminals, then up to `most` nodes that find a place. `room` is the width of a name."""
    for rank, node in enumerate(sorted(dots, key=lambda node: node not in roles)):
        if not dots[node]:
            continue
        (dot, (first, _)), (_, (_, last)) = dots[node][0], dots[node][-1]
        label = net._labels.of([node])[0]
        inside = lettering.on_dot(dot, label) if is_small(net) else None
        if inside is not None:
            for phase, when in dots[node]:
                picture.add(inside._replace(colour=colour_on(phase.colour)), when)
        beside = []
        if node in roles and len(roles) <= 8:
            lines = (
                [roles[node]]
                if inside or picture.width < _NARROW
                else _terminal_lines(net, roles[node], label)
            )
            beside = lettering.beside_dot(dot, lines, 12, needed=True)
        elif inside is None and room and rank < most:
            lines = _name_lines(label, room, 11) if is_small(net) else [fitted(label, room, 11)]
            beside = lettering.beside_dot(dot, lines)
        for line in beside:
            picture.add(line, (first, last))


def _terminal_lines(net: Network, role: str, label: object) -> list[str]:
    together = f"{role} {shorten(label)}"
    fits = text_width(together, 12) <= 95 and not is_small(net)  # there, it could hide an arrow
    return [together] if fits else [role, *_name_lines(label, 95, 12)]


def _name_lines(label: object, room: float, size: float) -> list[str]:
    """Break a long name into two lines, and shorten only what does not fit those."""
    first, *rest = wrapped(shorten(label, 60), room, size) or [""]
    return [first, fitted(" ".join(rest), room, size)] if rest else [first]


def add_paths(picture: Picture, view: RoundView, spots: Mapping[int, Spot], width: float = 1.8) -> None:
    """Draw a round's paths as they are found. Edges between the same two spots share one line.

    A long path goes straight from one of its nodes that has a spot to the next.
    """
    timing, lit = view.timing, set()
    fills: dict[tuple[Spot, Spot], tuple[int, int]] = {}  # the step first used, and the step it is full from
    rows = zip(view.paths.tolist(), view.round._steps.saturated.tolist(), timing.paths.tolist(), strict=True)
    for index, (path, saturated, step) in enumerate(islice(rows, _MAX_PATHS)):
        for i, j in pairwise(place for place, node in enumerate(path) if node in spots):
            tail, head = spots[path[i]], spots[path[j]]
            if tail == head or (j > i + 1 and (len(path) < 40 or index >= MAX_LASTING_PATHS)):
                continue
            if timing.begin < timing.end and (tail, head, step) not in lit:
                lit.add((tail, head, step))
                picture.add(glow(link(tail, head))._replace(width=4 * width), (step, step), z=1)
            if index < MAX_LASTING_PATHS:
                first, full_from = fills.get((tail, head), (step, timing.end + 1))
                fills[tail, head] = first, min(full_from, step) if any(saturated[i:j]) else timing.end + 1
    for (tail, head), (first, full_from) in fills.items():
        long_enough = np.hypot(head.x - tail.x, head.y - tail.y) > head.radius + 14
        for colour, when in (("ink", (first, full_from - 1)), ("saturated", (full_from, timing.end))):
            picture.add(link(tail, head, colour, width, arrow=bool(long_enough)), when, z=2)


def tallies(view: RoundView) -> list[Tally]:
    """Return the flow at each step of a round."""
    recorded, timing = view.round._steps, view.timing
    done = np.searchsorted(timing.paths, np.arange(timing.begin, timing.end + 1), "right").tolist()
    return [view.earlier.plus(recorded.path_arcs[:n], recorded.path_amounts[:n]) for n in done]


def amount_text(net: Network, units: int) -> str:
    return short_number(net._unit.amount(units))


def arc_text(tally: Tally, arc: int, residual: bool) -> str:
    """Write an arc's residual capacity, or else flow/capacity."""
    net, flow = tally.net, tally.along(arc)
    if residual:
        return amount_text(net, tally.residual(arc))
    if flow < 0 or (net.directed and net._arcs.edge[arc] & 1):
        return f"undo {amount_text(net, -flow)}"
    return f"{amount_text(net, flow)}/{amount_text(net, tally.capacity(arc))}"


def widest(texts: Iterable[str]) -> str:
    return max(texts, key=len, default="")
