"""Arranging a round in columns from source to sink, with crowds and long stretches folded into blocks."""

from dataclasses import dataclass, field

import numpy as np

from flowviz._drawing.nodes import Spot, is_small, radius_by_degree
from flowviz._scenes.run.round_view import LayeredArc, RoundView
from flowviz._solver.workspace import BACKWARD, FORWARD
from flowviz._trace.replay import SIDE_NAMES

FOOTER = 36  # height of the counts under the columns
BLOCK_HEIGHT = 34

_MIN_COLUMN_WIDTH = 68
_MIN_NODE_HEIGHT = 22
_BLOCK_SLOT = BLOCK_HEIGHT + 10
_NEXT_LAYER_SLOTS = (BLOCK_HEIGHT + 36, BLOCK_HEIGHT + 20)  # per side, with room for the title


@dataclass
class Group:
    """Nodes of one class in one column: some `shown` singly, and the others `folded` into a block."""

    node_class: str
    side: int
    depths: tuple[int, int]
    nodes: np.ndarray
    shown: list[int] = field(default_factory=list)
    block: Spot | None = None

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


def arrange(view: RoundView, width: float, height: float) -> Arrangement:
    """Choose what to show of a round, and where."""
    columns = _columns(view, max(5, int(width // _MIN_COLUMN_WIDTH)))
    spacing = width / len(columns)
    for index, column in enumerate(columns):
        column.x = (index + 0.5) * spacing
        _choose(view, column, height - FOOTER - 14)
    shown = np.array([node for c in columns for group in c.groups for node in group.shown], dtype=np.intp)
    layered = view.layered_arcs(shown)
    _untangle(columns, [(arc.tail, arc.head) for arc in layered])
    spots: dict[int, Spot] = {}
    for column in columns:
        spots |= _stack(view, column, height - FOOTER, spacing)
    return Arrangement(columns, spots, spacing, layered)


def _columns(view: RoundView, most: int) -> list[Column]:
    middle = _middle(view)
    depths, room = [view.replay.depth(FORWARD), view.replay.depth(BACKWARD)], most - len(middle)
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
        sides.append([Column([group], group) for group in groups])
    return [*sides[FORWARD], *middle, *sides[BACKWARD][::-1]]


def _middle(view: RoundView) -> list[Column]:
    """The final frontiers: in one column if they meet, else in two."""
    depths = [(view.replay.depth(side),) * 2 for side in (FORWARD, BACKWARD)]
    forward, backward = (
        Group(f"next_{SIDE_NAMES[side]}", side, (d, d), view.replay.layers(side, d, d))
        for side, (d, _) in enumerate(depths)
    )
    if not view.round.distance:
        return [Column([forward], forward), Column([backward], backward)]
    met = np.intersect1d(forward.nodes, backward.nodes)
    first = min(forward, backward, key=lambda group: view.found(group.side, group.depths[0]))
    main = Group("intersection", first.side, first.depths, met)
    for group in (forward, backward):
        group.nodes = group.nodes[~np.isin(group.nodes, met)]
    return [Column([group for group in (forward, main, backward) if len(group.nodes)], main)]


def _choose(view: RoundView, column: Column, height: float) -> None:
    """Show a column's nodes singly if they fit, or else those on the first paths and those of high degree."""
    main = column.main
    if main.depths[0] < main.depths[1]:
        return
    crowded = sum(len(group.nodes) for group in column.groups) * _MIN_NODE_HEIGHT > height
    for group in column.groups:
        if group is not main:
            group.shown = [] if crowded and len(group.nodes) > 2 else group.nodes.tolist()
            height -= (
                _NEXT_LAYER_SLOTS[group.side] if group.has_block else len(group.nodes) * _MIN_NODE_HEIGHT
            )
    room = int(height // _MIN_NODE_HEIGHT)
    if len(main.nodes) > room:
        room = max(1, min(int((height - _BLOCK_SLOT) // _MIN_NODE_HEIGHT), len(main.nodes) - 2))
    on_paths = view.round.paths[:200].ravel()
    degree = view.graph.degrees(main.nodes)
    hubs = main.nodes[np.argpartition(-degree, room)[:room]] if len(degree) > room else main.nodes
    wanted = [*on_paths[np.isin(on_paths, main.nodes)].tolist(), *hubs.tolist()]
    main.shown = list(dict.fromkeys(wanted))[:room]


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
    def slot(group: Group) -> float:
        return (
            0
            if not group.has_block
            else _BLOCK_SLOT
            if group is column.main
            else _NEXT_LAYER_SLOTS[group.side]
        )

    small = is_small(view.graph)
    blocks, n_shown = sum(map(slot, column.groups)), sum(len(group.shown) for group in column.groups)
    pitch = min(96 if small else 46, (height - 14 - blocks) / max(n_shown, 1))
    y, spots = (height + 6 - blocks - pitch * n_shown) / 2, {}
    for group in column.groups:
        largest = min(13, pitch / 2 - 2)
        radii = radius_by_degree(view.graph.degrees(np.array(group.shown, dtype=np.intp)), 4.5, largest)
        for node, radius in zip(group.shown, radii.tolist(), strict=True):
            spots[node] = Spot(column.x, y + pitch / 2, largest if small else radius)
            y += pitch
        if group.has_block:
            title = 0 if group is column.main else 12 if group.side == FORWARD else -7
            group.block = Spot(column.x, y + slot(group) / 2 + title, min(spacing * 0.42, 42))
            y += slot(group)
    return spots
