"""A folded Gomory-Hu tree, drawn from its root on the left."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from flowviz._drawing.legend import Key
from flowviz._drawing.lettering import BOLD, fitted, text_width
from flowviz._drawing.nodes import describe
from flowviz._drawing.palette import colour_on
from flowviz._drawing.picture import Box, Dot, Line, Picture, Text, When, runs
from flowviz._scenes.tree.fold import Branch, Outline
from flowviz._text import count, number, shorten

_ROW, _NAME_ROW, _LEFT, _SIZE = 22, 15, 14, 12

PLAIN_NODE = Key("node", "seen", "circle")
PLAIN_EDGE = Key("tree edge, with its weight", "edge", "line")
BOTTLENECK = Key("lightest edge on the path", "cut", "box", 70)
ON_PATH = Key("path in the tree", "ink", "line", 1)


class TreeLook(NamedTuple):
    """How one step colours the drawn nodes, and the edges above them."""

    nodes: dict[int, Key]
    edges: dict[int, Key]
    ringed: tuple[int, ...] = ()


def tree_picture(
    outline: Outline, branches: list[Branch], looks: Sequence[TreeLook], width: float
) -> Picture:
    """Draw a step per look. A click reports a node's number, or for an edge n plus that of its lower end."""
    inner = {branch.above for branch in branches}
    xs = _columns(outline, branches, inner, width)
    named_above = {branch.row for branch in branches if branch.node in inner}
    heights = [_ROW + _NAME_ROW if row in named_above else _ROW for row in range(branches[-1].row + 1)]
    ys = np.cumsum(heights) - 11.0
    picture = Picture(width, float(ys[-1]) + 12, "tree")
    places = {branch.node: (xs[branch.depth], float(ys[branch.row])) for branch in branches}
    for branch in branches:
        x, y = places[branch.node]
        radius = min(6.5 + 1.2 * np.log10(1 + branch.folded), 9)
        tip = _node_tip(outline, branch)
        for when, (key, ringed) in runs((k.nodes[branch.node], branch.node in k.ringed) for k in looks):
            edge = "ink" if ringed else "muted"
            picture.add(Dot(x, y, radius, key.colour, key.shape, edge, tip, node=branch.node, key=key), when)
        if branch.node in inner:  # its edges leave to the right, so its name goes above
            place, room = Text(x - 8, y - 16, "", align="left"), xs[branch.depth + 1] - x - 4
        else:
            place, room = Text(x + radius + 6, y, "", align="left"), width - x - radius - 8
        for when, ringed in runs(branch.node in look.ringed for look in looks):
            name = _name(outline, branch, room / (BOLD if ringed else 1))
            picture.add(place._replace(text=name, size=_SIZE, bold=ringed, node=branch.node, tip=tip), when)
        if branch.above >= 0:
            for when, key in runs(look.edges[branch.node] for look in looks):
                _add_edge(picture, outline, branch, Line(*places[branch.above], x, y), key, when)
    return picture


def starts_in_a_fold(outline: Outline, branch: Branch) -> bool:
    return outline.ends(branch.node)[1] != branch.above


def _columns(outline: Outline, branches: list[Branch], inner: set[int], width: float) -> list[float]:
    """Give each level what its weights need, and share the rest among the names."""
    needs, wishes = np.zeros((2, max(branch.depth for branch in branches) + 1))
    for branch in branches:
        name = text_width(_name(outline, branch, 130), _SIZE) * BOLD
        if branch.node in inner or branch.depth == len(needs) - 1:
            wishes[branch.depth] = max(wishes[branch.depth], name + 20)
        if branch.depth:
            pill = 2 * _half_pill(number(outline.weight(branch.node)))
            needs[branch.depth - 1] = max(needs[branch.depth - 1], pill + 26)
    needs[-1] = min(wishes[-1], 100)
    extras, room = np.maximum(wishes - needs, 6), width - _LEFT
    share = np.clip((room - needs.sum()) / extras.sum(), 0, 1)
    widths = needs + share * extras
    widths *= min(room / widths.sum(), 2)
    return [_LEFT, *(_LEFT + np.cumsum(widths)).tolist()]


def _add_edge(picture: Picture, outline: Outline, branch: Branch, span: Line, key: Key, when: When) -> None:
    """Go down from the parent and then across, with the weight on a patch that can be clicked."""
    strong, chosen = key.colour != PLAIN_EDGE.colour, key == BOTTLENECK
    colour, thickness = ("ink", 2.6) if strong else ("edge", 1.3)
    stroke = span._replace(colour=colour, width=thickness, key=key)
    if span.y0 != span.y1:
        picture.add(stroke._replace(x1=span.x0), when, z=strong)
    x, y, text = (span.x0 + span.x1) / 2, span.y1, number(outline.weight(branch.node))
    fill, half = "cut" if chosen else "untouched", _half_pill(text)
    across = stroke._replace(y0=y, dashed=starts_in_a_fold(outline, branch))
    for piece in (across._replace(x1=x - half), across._replace(x0=x + half)):
        picture.add(piece, when, z=strong)
    picture.add(Box(x - half, y - 9, x + half, y + 9, fill), when)
    tip, click = _edge_tip(outline, branch.node), outline.graph.n_nodes + branch.node
    for dx in dict.fromkeys((0, 9.5 - half, half - 9.5)):  # only dots report clicks
        picture.add(Dot(x + dx, y, 8, fill, outline=fill, tip=tip, node=click), when)
    picture.add(Text(x, y, text, colour_on(fill), 11.5, bold=chosen), when)


def _half_pill(text: str) -> float:
    return max(text_width(text, 11.5) / 2 + 4, 9.5)


def _name(outline: Outline, branch: Branch, room: float) -> str:
    more = f" (+{branch.folded:,})" if branch.folded else ""
    return fitted(outline.label(branch.node), room - text_width(more, _SIZE), _SIZE) + more


def _node_tip(outline: Outline, branch: Branch) -> str:
    folded = f"\n{count(branch.folded, 'more node')} folded into it" if branch.folded else ""
    return describe(outline.graph, branch.node) + folded


def _edge_tip(outline: Outline, edge: int) -> str:
    lower, upper = (shorten(outline.label(end), 80) for end in outline.ends(edge))
    below = int(outline.sizes[edge])
    return (
        f"{lower} – {upper}\ncut of capacity {number(outline.weight(edge))}\n"
        f"{count(below, 'node')} against {outline.graph.n_nodes - below:,}"
    )
