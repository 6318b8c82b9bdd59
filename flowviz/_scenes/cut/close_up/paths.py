"""A large side, of which only the flow's paths are drawn: one by one, with long chains shortened."""

import math
from collections import Counter, defaultdict
from graphlib import TopologicalSorter
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from flowviz._drawing.layout import parted
from flowviz._drawing.nodes import Spot
from flowviz._drawing.picture import Line, Text
from flowviz._scenes.cut.close_up.drawing import CloseUpDrawing, Gate, Region, Strand
from flowviz._scenes.edges import detour

_MOST_PATHS, _COLUMN = 16, 30  # a column is at least this wide
_CHAIN_COLUMNS = 3  # the room that a shortened chain gets
_FAN = 0.8  # the depth at which paths turn towards their terminal
_MOST_STUBS, _STUB = 6, 8


class _Leg(NamedTuple):
    """One edge, or a shortened chain of them, from the terminal towards the border."""

    outer: int
    inner: int
    arcs: tuple[int, ...]

    @property
    def columns(self) -> int:
        return 1 if len(self.arcs) == 1 else _CHAIN_COLUMNS


class Paths:
    """The legs of some paths on one side. They can be drawn only if `fits`."""

    def __init__(self, strands: list[Strand], region: Region) -> None:
        self._region, self.fits = region, len(strands) <= _MOST_PATHS
        if self.fits:
            most = region.width * 0.7 / _COLUMN
            shorten = max((len(strand.arcs[region.side]) for strand in strands), default=0) > most
            self._legs = _legs(strands, region.side, shorten)
            self._before, self._after = _reach(self._legs, False), _reach(self._legs, True)
            self.fits = max(self._before.values(), default=0) <= 1.5 * most

    @property
    def folded(self) -> bool:
        return any(len(leg.arcs) > 1 for leg in self._legs)

    def draw(
        self, drawing: CloseUpDrawing, strands: list[Strand], gates: list[Gate], terminals: list[int]
    ) -> None:
        """The `strands` come in their order from top to bottom."""
        side, spots = self._region.side, self._spots(drawing, strands, terminals)
        drawn = Counter(gate.end(side) for gate in gates)
        for leg, units in self._legs.items():
            tail, head = (leg.inner, leg.outer) if side else leg[:2]
            line = drawing.flow_line(
                spots[tail], spots[head], units, leg.arcs, arrow=head not in drawing.roles
            )
            if leg.outer in drawing.roles and len(leg.arcs) == 1:
                line = line.towards(
                    self._region.x(self._region.terminal_depth * (1 + _FAN) / 2), spots[leg.inner].y
                )
            elif len(leg.arcs) == 1:
                line = line._replace(bend=detour(spots, tail, head, 3))
            drawing.add_line(line._replace(dashed=len(leg.arcs) > 1), leg.arcs, z=1)
            drawn.update(leg[:2])
            if len(leg.arcs) > 1:
                told = f"{len(leg.arcs):,} edges" + (" in a row" if abs(line.x1 - line.x0) > 130 else "")
                drawing.add_note(Text(*line.point(0.5), told, size=11, backed=True, dy=-10))
        for gate in gates:
            drawing.join_gate(gate, self._region, spots[gate.end(side)])
        degrees = drawing.graph.degrees(np.array(list(spots)))
        for (node, spot), degree in zip(spots.items(), degrees.tolist(), strict=True):
            drawing.add_node(node, spot, side)
            _add_stubs(drawing, spot, min(degree - drawn[node], _MOST_STUBS))

    def _spots(self, drawing: CloseUpDrawing, strands: list[Strand], terminals: list[int]) -> dict[int, Spot]:
        region, heights = self._region, defaultdict(list)
        pitch = min((region.bottom - region.top - 44) / max(len(strands) - 1, 1), 75)
        for rank, strand in enumerate(strands):
            nodes = strand.halves[region.side]
            for node in nodes:
                if node in self._before or node in (nodes[0], nodes[-1]):
                    heights[node].append(region.middle + pitch * (rank - (len(strands) - 1) / 2))
        if not strands:
            heights[terminals[0]].append(region.middle)
        near, far = min(58 / region.width, 0.2), region.terminal_depth

        def depth(node: int) -> float:
            before, after = self._before.get(node, 0), self._after.get(node, 0)
            if not before:
                return far
            # Paths keep to their lanes, and come together only in the last stretch.
            return near + (_FAN * far - near) * after / max(before - 1 + after, 1)

        points = np.array([(region.x(depth(node)), np.mean(own)) for node, own in heights.items()])
        points = parted(points, 20).clip((-math.inf, region.top + 8), (math.inf, region.bottom - 8))
        return {
            node: Spot(x, y, 7.5 if node in drawing.roles else 4.5)
            for node, (x, y) in zip(heights, points.tolist(), strict=True)
        }


def _legs(strands: list[Strand], side: int, shorten: bool) -> Counter[_Leg]:
    """Return the units on each leg. Paths keep their ends, and the nodes where they part or join."""
    arcs_at = defaultdict(set)
    for strand in strands:
        for ends, arc in zip(pairwise(strand.halves[side]), strand.arcs[side], strict=True):
            for node in ends:
                arcs_at[node].add(arc)
    kept = {node for node, arcs in arcs_at.items() if len(arcs) != 2}
    kept |= {strand.halves[side][end] for strand in strands for end in (0, -1)}
    legs: Counter[_Leg] = Counter()
    for strand in strands:
        nodes, arcs = strand.halves[side], strand.arcs[side]
        for start, end in pairwise(place for place, node in enumerate(nodes) if node in kept):
            is_long = shorten and end - start > _CHAIN_COLUMNS
            for first, last in [(start, end)] if is_long else pairwise(range(start, end + 1)):
                legs[_Leg(nodes[first], nodes[last], tuple(arcs[first:last]))] += strand.units
    return legs


def _reach(legs: Counter[_Leg], backwards: bool) -> dict[int, int]:
    """Count the columns of the longest way to each node: from a terminal, or backwards from the border."""
    earlier: dict[int, dict[int, int]] = defaultdict(dict)
    for leg in legs:
        first, second = (leg.inner, leg.outer) if backwards else leg[:2]
        earlier[second][first] = max(leg.columns, earlier[second].get(first, 0))
    columns: dict[int, int] = {}
    for node in TopologicalSorter(earlier).static_order():
        columns[node] = max(
            (columns[other] + step for other, step in earlier.get(node, {}).items()), default=0
        )
    return columns


def _add_stubs(drawing: CloseUpDrawing, spot: Spot, amount: int) -> None:
    """Hint at a node's other edges, above and below it."""
    for turn in (90, 270, 55, 235, 125, 305)[: max(amount, 0)]:
        tip = (spot.radius + _STUB) * np.exp(1j * math.radians(turn))
        drawing.picture.add(drawing.idle.on(Line(spot.x, spot.y, spot.x + tip.real, spot.y + tip.imag)))
