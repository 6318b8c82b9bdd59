"""A side that is small enough to draw with all its nodes and edges."""

from collections import Counter, defaultdict

import numpy as np

from flowviz._drawing.layout import fit, layout, parted
from flowviz._drawing.nodes import Spot, link
from flowviz._network.graph import Graph
from flowviz._scenes.cut.close_up.drawing import CloseUpDrawing, Gate, Region

_MOST_NODES, _MOST_EDGES = 400, 3000
_DOORWAY = 44  # from the border to the nodes that cut edges end at
_DOOR_PITCH, _MOST_ARROWS, _FEW = 11, 40, 3


def can_be_whole(graph: Graph, nodes: np.ndarray) -> bool:
    return len(nodes) <= _MOST_NODES and len(graph.edges_within(np.sort(nodes))) <= _MOST_EDGES


class WholeSide:
    """Lays the nodes out with their `doors`, the ends of the cut's edges, towards the border."""

    def __init__(self, graph: Graph, nodes: np.ndarray, doors: set[int]) -> None:
        self._nodes = np.sort(nodes)
        self._edges = graph.edges_within(self._nodes)
        self._is_door = np.isin(self._nodes, list(doors))
        points = layout(len(nodes), self._edges) @ (1, 1j) if len(nodes) > 1 else np.zeros(1, complex)
        points -= points.mean()
        facing = _way_in(points, points[self._is_door])
        self._points = points * -np.conj(facing) / abs(facing) if abs(facing) > 1e-6 else points

    def height_of(self, node: int) -> float:
        return float(self._points[np.searchsorted(self._nodes, node)].imag)

    def draw(self, drawing: CloseUpDrawing, region: Region, gates: list[Gate]) -> None:
        spots = self._spots(drawing, region, gates)
        crowded = len(self._edges) > 400
        column = {gate.end(region.side) for gate in gates} - drawing.roles.keys()

        def bend(tail: int, head: int) -> float:
            """An edge between two doors bows inwards, or it would seem to pass through those between."""
            drop = spots[head].y - spots[tail].y
            return 0.2 * drop * (1 if region.side else -1) if {tail, head} <= column else 0

        arcs = drawing.graph.arcs_within(self._nodes).tolist()
        for arc, (tail, head) in zip(arcs, self._nodes[self._edges].tolist(), strict=True):
            arrow = drawing.graph.directed and len(self._edges) <= _MOST_ARROWS
            line = link(spots[tail], spots[head], width=0.6 if crowded else 1, arrow=arrow)
            line = drawing.idle.on(line, alpha=0.55 if crowded else 1, bend=bend(tail, head))
            drawing.picture.add(line if crowded else drawing.naming(line, [arc]))
        carried: Counter[tuple[int, int, int]] = Counter()
        for gate in gates:
            drawing.join_gate(gate, region, spots[gate.end(region.side)])
            for strand in gate.strands:
                nodes = strand.halves[region.side]
                for step in zip(nodes, nodes[1:], strand.arcs[region.side], strict=False):
                    carried[step] += strand.units
        few = len(carried) <= _MOST_ARROWS
        for (outer, inner, arc), units in carried.items():
            ends = (inner, outer) if region.side else (outer, inner)
            line = drawing.flow_line(
                spots[ends[0]], spots[ends[1]], units, [arc], arrow=few and ends[1] not in drawing.roles
            )
            drawing.add_line(line._replace(bend=bend(*ends), alpha=1 if few else 0.3), [arc], z=1)
        for node, spot in spots.items():
            drawing.add_node(node, spot, region.side)

    def _spots(self, drawing: CloseUpDrawing, region: Region, gates: list[Gate]) -> dict[int, Spot]:
        """Doors stand in a column before their gates, and the others keep their shape behind it."""
        heights = defaultdict(list)
        for gate in gates:
            heights[gate.end(region.side)].append(gate)
        top, bottom = region.top + 12, region.bottom - 12
        doorway = min(_DOORWAY, region.width / 5)
        room = (region.width * (bottom - top) / len(self._nodes)) ** 0.5
        # A lone door can keep its place among the others.
        free = ~self._is_door | (len(heights) == 1 and len(self._nodes) > _FEW)
        terminal_depth = 2.6 * doorway if free.any() else region.width / 2
        points = np.zeros((len(self._nodes), 2))
        for door, own in heights.items():
            y = np.average([gate.y for gate in own], weights=[gate.width + 1e-9 for gate in own])
            points[np.searchsorted(self._nodes, door)] = (
                terminal_depth if door in drawing.roles else doorway,
                y,
            )
        column = np.flatnonzero(points[:, 0] == doorway)
        points[column, 1] = _apart(points[column, 1], top, bottom)
        if free.any():
            left = points[~free, 0].max(initial=0) + min(room, region.width / 8)
            points[free] = _within(self._points[free], (left, top, region.width - 18, bottom), room)
        lengths = np.linalg.norm(np.subtract(*points[self._edges.T]), axis=1)
        radius = float(np.clip(min(room / 8, np.median(lengths) / 4 if len(lengths) else 5), 0.9, 5))
        return {
            node: Spot(region.x(depth / region.width), y, 7.5 if node in drawing.roles else radius)
            for node, (depth, y) in zip(self._nodes.tolist(), points.tolist(), strict=True)
        }


def _within(laid_out: np.ndarray, box: tuple[float, ...], room: float) -> np.ndarray:
    free = np.column_stack([laid_out.real, laid_out.imag])
    points = fit(free, box, 2.5)
    if len(points) <= _FEW:  # they would be pulled into the corners
        return (points + np.add(box[:2], box[2:]) / 2) / 2
    edge = np.ptp(points, axis=0).sum() / np.ptp(free, axis=0).sum()  # in the layout, an edge is 1 long
    return fit(parted(points, min(0.55 * room, 0.7 * edge)), box, 2.5)


def _way_in(points: np.ndarray, doors: np.ndarray) -> complex:
    """Return the direction from which the cut's edges should come. A lone door needs a clear way."""
    if len(doors) != 1:
        return doors.mean() if len(doors) else 0
    headings = np.exp(2j * np.pi * np.arange(36) / 36)
    seen = (points - doors[0])[:, None] / headings
    return headings[(np.abs(np.angle(seen)) < 0.6)[points != doors[0]].sum(axis=0).argmin()]


def _apart(heights: np.ndarray, top: float, bottom: float) -> np.ndarray:
    """Move some heights just so far that dots there do not touch."""
    ranks = np.argsort(np.argsort(heights))
    pitch = min(_DOOR_PITCH, (bottom - top) / max(len(heights), 1) / 2)
    offsets = np.sort(heights) - pitch * np.arange(len(heights))
    rising = (np.maximum.accumulate(offsets) + np.minimum.accumulate(offsets[::-1])[::-1]) / 2
    return rising.clip(top, bottom - pitch * (len(heights) - 1))[ranks] + pitch * ranks
