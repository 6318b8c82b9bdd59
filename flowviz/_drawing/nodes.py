"""Nodes as dots: where they are, the lines between them, and their names."""

import textwrap
from collections import Counter
from collections.abc import Callable, Collection, Mapping
from typing import NamedTuple

import numpy as np

from flowviz._drawing.legend import Key
from flowviz._drawing.lettering import INSIDE_SIZES, Lettering, fitted, text_width, wrapped
from flowviz._drawing.palette import colour_on
from flowviz._drawing.picture import Dot, Line, Picture, Text, When
from flowviz._drawing.sizes import fits_whole, is_small
from flowviz._network.graph import Graph
from flowviz._text import label_text, number, shorten

MOST_NAMED_INSIDE = 45  # nodes; with more, dots are too small to hold a name
_MOST_NAMED_TERMINALS = 8
_NARROW = 440  # in a narrower picture, a terminal's label would cover too much
_WIDEST_NAME, _MOST_NAME_LINES = 150, 3


class Spot(NamedTuple):
    """Where a node is drawn, or the block that holds it."""

    x: float
    y: float
    radius: float


def describe(graph: Graph, node: int) -> str:
    """Return the first lines of a node's tooltip."""
    return f"{shorten(graph.label(node), 80)}\ndegree {number(graph.volume(np.array([node])))}"


def node_dot(graph: Graph, node: int, spot: Spot, key: Key, outline: str = "paper") -> Dot:
    tip = f"{describe(graph, node)}\n{key.text}"
    return Dot(*spot, key.colour, key.shape, outline, tip, node=node, key=key)


def link(tail: Spot, head: Spot, colour: str = "edge", width: float = 1, *, arrow: bool = False) -> Line:
    """Join two spots, with an arrowhead that touches the second."""
    size = min(5 + 1.8 * width, 11) if arrow else 0
    return Line(tail.x, tail.y, head.x, head.y, colour, width, arrow=size, gap=head.radius + 1)


def glow(line: Line, key: Key, alpha: float = 0.9) -> Line:
    """Return a broad stroke to lay under a line."""
    return key.on(line, width=8, alpha=alpha, arrow=0, dashed=False, tip="")


def radius_by_degree(degree: np.ndarray, smallest: float, largest: float) -> np.ndarray:
    """Grow a dot with the logarithm of its degree, up to `largest` at a thousand."""
    return smallest + (largest - smallest) * np.clip(np.log10(np.maximum(degree, 1)) / 3, 0, 1) ** 1.5


def add_names(
    picture: Picture,
    graph: Graph,
    lettering: Lettering,
    dots: Mapping[int, list[tuple[Dot, When]]],
    roles: Mapping[int, str],
    room: float,
    most: int = 200,
    after_terminals: Callable[[Lettering], object] = lambda _: None,
    important: Collection[int] = (),
) -> None:
    """Name the terminals, then up to `most` nodes that find a place. `room` is the width of a name.

    `after_terminals` places the labels that matter more than those names. The `important` nodes come
    next, and get a leader rather than no name.
    """
    shown = sorted(
        (node for node in dots if dots[node]), key=lambda node: (node not in roles, node not in important)
    )
    inside = set()
    for node in shown if graph.n_nodes <= MOST_NAMED_INSIDE else ():
        if text := lettering.on_dot(dots[node][0][0], graph.label(node)):
            inside.add(node)
            for dot, when in dots[node]:
                tight = dot.shape == "diamond" and len(text.text) > 1  # it is narrower than the other shapes
                size = min(INSIDE_SIZES) if tight else text.size
                picture.add(text._replace(colour=colour_on(dot.colour), size=size), when)
    short = _short_names(graph, [node for node in shown[:most] if node not in inside], room) if room else {}

    def name(rank: int, node: int) -> None:
        (dot, (first, _)), (_, (_, last)) = dots[node][0], dots[node][-1]
        label, beside = graph.label(node), list[Text | Line]()
        if node in roles and len(roles) <= _MOST_NAMED_TERMINALS:
            brief = node in inside or picture.width < _NARROW
            lines = [roles[node]] if brief else _terminal_lines(graph, roles[node], label)
            beside = lettering.with_leader(dot, lettering.beside_dot(dot, lines, 12, needed=True))
            if brief and short.get(node) and is_small(graph):  # apart, the two find room more easily
                beside += lettering.beside_dot(dot, short[node])
        elif node not in inside and room and rank < most:
            whole = _uncut_lines(label, room, 11) if is_small(graph) or node in important else []
            for lines in filter(None, (whole, short[node])):
                beside = beside or [*lettering.beside_dot(dot, lines)]
            for lines in filter(None, (short[node], whole)) if node in important else ():
                beside = beside or lettering.with_leader(dot, lettering.beside_dot(dot, lines, led=True))
            if not beside and node in important and not is_small(graph):  # its leader may cross other dots
                label_lines = lettering.beside_dot(dot, short[node], needed=True)
                beside = lettering.with_leader(dot, [text._replace(bold=False) for text in label_lines])
        for mark in beside:
            picture.add(mark, (first, last), z=6 * isinstance(mark, Line))

    n_terminals = sum(node in roles for node in shown)
    for rank, node in enumerate(shown[:n_terminals]):
        name(rank, node)
    after_terminals(lettering)
    for rank, node in enumerate(shown[n_terminals:], n_terminals):
        name(rank, node)


def _short_names(graph: Graph, nodes: list[int], room: float) -> dict[int, list[str]]:
    names = {
        node: _name_lines(label, room, 11) if fits_whole(graph) else [fitted(label, room, 11)]
        for node, label in zip(nodes, graph.labels.of(nodes), strict=True)
    }
    return told_apart(graph, names, room)


def told_apart(graph: Graph, names: dict[int, list[str]], room: float) -> dict[int, list[str]]:
    """Shortened names that would read alike keep their ends, and if that fails too get no lines."""
    names = dict(names)
    for node in _alike(names):
        end = fitted(label_text(graph.label(node))[::-1], room, 11)[::-1]
        if " " in end and end.startswith("…"):  # no half of a word
            end = f"… {end.partition(' ')[2]}"
        names[node] = [*names[node][:-1], end]
    return names | {node: [] for node in _alike(names)}


def _alike(names: dict[int, list[str]]) -> list[int]:
    counts = Counter(map(tuple, names.values()))
    return [node for node, lines in names.items() if counts[tuple(lines)] > 1 and "…" in "".join(lines)]


def _terminal_lines(graph: Graph, role: str, label: object) -> list[str]:
    together = f"{role} {shorten(label)}"
    fits = text_width(together, 12) <= 95 and not is_small(graph)  # there, it could hide an arrow
    whole = _uncut_lines(label, 95, 12) if is_small(graph) else []
    return [together] if fits else [role, *(whole or _name_lines(label, 95, 12))]


def _uncut_lines(label: object, room: float, size: float) -> list[str]:
    """Break a whole name into a few lines, wider than `room` if need be. Return none if it is too long."""
    text = shorten(label, 80)
    for letters in range(max(int(room / text_width("n", size)), 1), 40):
        lines = textwrap.wrap(text, letters, break_long_words=False)
        if len(lines) <= _MOST_NAME_LINES:
            return lines if all(text_width(line, size) <= _WIDEST_NAME for line in lines) else []
    return []


def _name_lines(label: object, room: float, size: float) -> list[str]:
    """Break a long name into two lines, and shorten only what does not fit those."""
    first, *rest = wrapped(shorten(label, 60), room, size) or [""]
    return [first, fitted(" ".join(rest), room, size)] if rest else [first]
