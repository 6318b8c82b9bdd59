"""Push-relabel as a textbook has it, one move at a time. `push_relabel.py` is the fast one, for `max_flow`.

Goldberg and Tarjan: A New Approach to the Maximum-Flow Problem, 1988.

    lift the source to height n, and fill its arcs
    while a node has excess:
        take a highest one
        push down an arc to a node one lower, or else relabel

It takes O(n²√m) moves. Without global relabelling, excess climbs back to the source one height at a time.
"""

import heapq
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from flowviz._network.arcs import Arcs, capacities_of
from flowviz._network.terminals import Terminals
from flowviz._network.units import limbs_of, whole_numbers
from flowviz._solver.residual import ArcFlows


class Push(NamedTuple):
    """Some units were sent along one arc."""

    arc: int
    units: int


class Relabel(NamedTuple):
    """A node rose to a new height."""

    node: int
    height: int


class Preflow:
    """A flow in which a node may hold more than it passes on. The two rounds turn it into a maximum flow."""

    def __init__(self, arcs: Arcs, terminals: Terminals) -> None:
        self._first, self._head, self._twin = arcs.first.tolist(), arcs.head.tolist(), arcs.twin.tolist()
        self._capacity = whole_numbers(capacities_of(arcs, np.arange(len(arcs.head))))
        self._room, self._width = list(self._capacity), arcs.capacity.shape[1]
        self._sources, self._sinks = terminals.sources.tolist(), terminals.sinks.tolist()
        self._terminals, self._n_nodes = {*self._sources, *self._sinks}, len(self._first) - 1
        self._height, self._excess = [0] * self._n_nodes, [0] * self._n_nodes
        self._cursor = self._first[:-1]
        for source in self._sources:
            self._height[source] = self._n_nodes

    @property
    def units(self) -> int:
        """What the sink has received."""
        return sum(self._excess[sink] for sink in self._sinks)

    def flows(self) -> ArcFlows:
        carried = np.array(self._capacity, dtype=object) - np.array(self._room, dtype=object)
        arcs = np.flatnonzero(carried > 0)
        return ArcFlows(arcs.astype(np.uint32), limbs_of(carried[arcs].tolist(), self._width))

    def first_round(self) -> Iterator[Push | Relabel]:
        """Send all that can reach the sink. A node at height n has no way there."""
        for source in self._sources:
            for arc in self._arcs_of(source):
                if self._room[arc] and self._height[self._head[arc]] == 0:
                    yield self._push(source, arc, self._room[arc])
        yield from self._discharge_below(self._n_nodes)

    def second_round(self) -> Iterator[Push | Relabel]:
        """Send the rest back to the source. No node rises to 2n."""
        return self._discharge_below(2 * self._n_nodes)

    def _discharge_below(self, limit: int) -> Iterator[Push | Relabel]:
        height, excess = self._height, self._excess
        inner = (node for node in range(self._n_nodes) if node not in self._terminals)
        waiting = sorted((-height[node], node) for node in inner if excess[node])
        while waiting:
            _, node = heapq.heappop(waiting)
            while excess[node] and height[node] < limit:
                arc = self._cursor[node]
                if arc == self._first[node + 1]:
                    yield self._relabel(node)
                elif self._room[arc] and height[node] == height[head := self._head[arc]] + 1:
                    if not excess[head] and head not in self._terminals:
                        heapq.heappush(waiting, (-height[head], head))
                    yield self._push(node, arc, min(excess[node], self._room[arc]))
                else:
                    self._cursor[node] += 1

    def _push(self, node: int, arc: int, units: int) -> Push:
        self._room[arc] -= units
        self._room[self._twin[arc]] += units
        self._excess[node] -= units
        self._excess[self._head[arc]] += units
        return Push(arc, units)

    def _relabel(self, node: int) -> Relabel:
        lowest = min(self._height[self._head[arc]] for arc in self._arcs_of(node) if self._room[arc])
        self._height[node], self._cursor[node] = lowest + 1, self._first[node]
        return Relabel(node, lowest + 1)

    def _arcs_of(self, node: int) -> range:
        return range(self._first[node], self._first[node + 1])
