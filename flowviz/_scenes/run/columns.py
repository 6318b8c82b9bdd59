"""Arranging a round in columns from source to sink, with crowds and long stretches folded into blocks."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from flowviz._drawing.nodes import Spot
from flowviz._drawing.sizes import is_small
from flowviz._scenes.run.round_view import LayeredArc, RoundView
from flowviz._solver.workspace import BACKWARD, FORWARD
from flowviz._trace.replay import SIDE_NAMES

HEADER, FOOTER = 18, 32  # the room above the columns, and that for the counts under them
LABEL_ROW = 13  # a block has a row or two of text under it

_MIN_COLUMN_WIDTH = 72
_MIN_NODE_HEIGHT = 20
_BLOCK_ROOM = 0.45  # the share of the height that the largest column's edges take
_THINNEST_BLOCK = 1.5
_MOST_SHOWN = 6  # dots beside a block
_DOT = 4.5
_WIDEST_BLOCK = 26  # half of it


@dataclass
class Group:
    """Nodes of one class in one column: some `shown` singly, and the others `folded` into a block."""

    node_class: str
    side: int
    depths: tuple[int, int]
    nodes: np.ndarray
    shown: list[int] = field(default_factory=list)
    block: Spot | None = None
    height: float = 0  # of the block

    @property
    def folded(self) -> np.ndarray:
        return self.nodes[~np.isin(self.nodes, self.shown)]

    @property
    def has_block(self) -> bool:
        return len(self.shown) < len(self.nodes)


@dataclass
class Column:
    """Groups stacked from top to bottom. The `main` one is counted in the footer."""

    groups: list[Group]
    main: Group
    x: float = 0


@dataclass
class Arrangement:
    columns: list[Column]
    spots: dict[int, Spot]  # of the nodes shown singly
    spacing: float
    layered_arcs: list[LayeredArc]


def edge_height(views: Sequence[RoundView], width: float, height: float) -> float:
    """Return the height that one edge adds to a block, so that the largest column of some rounds fits."""
    volumes = (
        sum(view.graph.volume(group.nodes) for group in column.groups)
        for view in views
        for column in _columns(view, width)
    )
    return _BLOCK_ROOM * (height - HEADER - FOOTER) / max(1, *volumes)


def arrange(view: RoundView, width: float, height: float, per_edge: float) -> Arrangement:
    """Choose what to show of a round, and where."""
    columns, room = _columns(view, width), height - HEADER - FOOTER
    spacing = width / len(columns)
    for index, column in enumerate(columns):
        column.x = (index + 0.5) * spacing
        _choose(view, column, room, per_edge)
    shown = np.array([node for c in columns for group in c.groups for node in group.shown], dtype=np.intp)
    layered = view.layered_arcs(shown)
    _untangle(columns, [(arc.tail, arc.head) for arc in layered])
    spots: dict[int, Spot] = {}
    for column in columns:
        spots |= _stack(view, column, room, spacing)
    return Arrangement(columns, spots, spacing, layered)


def _columns(view: RoundView, width: float) -> list[Column]:
    middle, most = _middle(view), max(5, int(width // _MIN_COLUMN_WIDTH))
    depths, room = [view.replay.depth(FORWARD), view.replay.depth(BACKWARD)], most - len(middle)
    depths[FORWARD] += _overshoots(view)
    shares = [
        min(depth, max(room - other, room // 2, 2)) for depth, other in zip(depths, depths[::-1], strict=True)
    ]
    sides = []
    for side, (depth, share) in enumerate(zip(depths, shares, strict=True)):
        spans = [(d, d) for d in range(depth)]
        if depth > share:
            near, far = share // 2, (share - 1) // 2
            spans[near : depth - far] = [(near, depth - far - 1)]
        groups = [Group(SIDE_NAMES[side], side, span, view.replay.layers(side, *span)) for span in spans]
        for group in groups if _overshoots(view) else ():
            group.nodes = group.nodes[~np.isin(group.nodes, middle[0].main.nodes)]
        sides.append([Column([group], group) for group in groups])
    return [*sides[FORWARD], *middle, *sides[BACKWARD][::-1]]


def _overshoots(view: RoundView) -> bool:
    """Whether a depth-first search went deeper than the sink, which then gets a last column of its own."""
    return 0 < view.round.distance < view.replay.depth(FORWARD)


def _middle(view: RoundView) -> list[Column]:
    """The final frontiers: in one column if they meet, else in two."""
    depths = [(view.replay.depth(side),) * 2 for side in (FORWARD, BACKWARD)]
    forward, backward = (
        Group(f"next_{SIDE_NAMES[side]}", side, (d, d), view.replay.layers(side, d, d))
        for side, (d, _) in enumerate(depths)
    )
    if not view.round.distance:
        return [Column([forward], forward), Column([backward], backward)]
    met = backward.nodes[view.replay.depths_of(FORWARD, backward.nodes) >= 0]
    first = min(forward, backward, key=lambda group: view.found(group.side, group.depths[0]))
    main = Group("intersection", first.side, first.depths, met)
    if _overshoots(view):
        forward.nodes = forward.nodes[:0]
    for group in (forward, backward):
        group.nodes = group.nodes[~np.isin(group.nodes, met)]
    return [Column([group for group in (forward, main, backward) if len(group.nodes)], main)]


def _choose(view: RoundView, column: Column, height: float, per_edge: float) -> None:
    """Show a column's nodes singly if they fit, or else those on the first paths and those of high degree."""
    main = column.main
    crowded = sum(len(group.nodes) for group in column.groups) * _MIN_NODE_HEIGHT > height
    for group in column.groups:
        if group is not main:
            group.shown = [] if crowded and len(group.nodes) > 2 else group.nodes.tolist()
        group.height = max(view.graph.volume(group.nodes) * per_edge, _THINNEST_BLOCK)
        height -= 0 if group is main else _slot(column, group) + len(group.shown) * _MIN_NODE_HEIGHT
    if main.depths[0] < main.depths[1]:
        return
    room = int(height // _MIN_NODE_HEIGHT)
    if len(main.nodes) > room:
        room = max(
            0, min(int((height - _slot(column, main)) // _MIN_NODE_HEIGHT), len(main.nodes) - 2, _MOST_SHOWN)
        )
    on_paths = view.round.paths[:200].ravel()
    degree = view.graph.degrees(main.nodes)
    hubs = main.nodes[np.argpartition(-degree, room)[:room]] if len(degree) > room else main.nodes
    wanted = [*on_paths[np.isin(on_paths, main.nodes, kind="table")].tolist(), *hubs.tolist()]
    main.shown = list(dict.fromkeys(wanted))[:room]
    main.height = max(view.graph.volume(main.folded) * per_edge, _THINNEST_BLOCK)


def _slot(column: Column, group: Group) -> float:
    """Return the height of a group's block with its text, which for the main one leaves out the edges."""
    return group.height + LABEL_ROW * (1 if group is column.main else 2) + 7 if group.has_block else 0


def _untangle(columns: list[Column], edges: list[tuple[int, int]]) -> None:
    """Sort each column by the mean height of its neighbours, which removes most crossings."""
    neighbours: dict[int, list[int]] = {}
    for tail, head in edges:
        neighbours.setdefault(tail, []).append(head)
        neighbours.setdefault(head, []).append(tail)
    heights: dict[int, float] = {}

    def pull(node: int) -> float:
        known = [heights[other] for other in neighbours.get(node, ()) if other in heights]
        return sum(known) / len(known) if known else heights.get(node, 0)

    for column in [*columns, *columns[::-1], *columns]:
        for group in column.groups:
            group.shown.sort(key=pull)
        stacked = [node for group in column.groups for node in group.shown]
        heights |= {node: place - (len(stacked) - 1) / 2 for place, node in enumerate(stacked)}


def _stack(view: RoundView, column: Column, height: float, spacing: float) -> dict[int, Spot]:
    small = is_small(view.graph)
    blocks = sum(_slot(column, group) for group in column.groups)
    n_shown = sum(len(group.shown) for group in column.groups)
    pitch = min(96 if small else 40, (height - blocks) / max(n_shown, 1))
    y, spots = HEADER + (height - blocks - pitch * n_shown) / 2, {}
    for group in column.groups:
        for node in group.shown:
            # Dots are all alike: beside the blocks, their sizes would be read on the wrong scale.
            spots[node] = Spot(column.x, y + pitch / 2, min(13, pitch / 2 - 2) if small else _DOT)
            y += pitch
        if group.has_block:
            group.block = Spot(column.x, y + 3 + group.height / 2, min(spacing * 0.36, _WIDEST_BLOCK))
            y += _slot(column, group)
    return spots
