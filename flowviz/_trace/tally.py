"""The flow at some moment of a run, replayed from the trace's paths."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from flowviz._network.arcs import OPEN, arcs_of, capacities_of
from flowviz._network.graph import Graph
from flowviz._network.units import whole_numbers


@dataclass(frozen=True)
class Tally:
    """How many units have been pushed along each arc."""

    graph: Graph
    pushed: dict[int, int] = field(default_factory=dict)
    _capacities: dict[int, int] = field(default_factory=dict, compare=False)  # later tallies share them

    def plus(self, paths: Iterable[tuple[list[int], int]]) -> "Tally":
        """Return the tally after some more paths, each its arcs and its units."""
        pushed = dict(self.pushed)
        for path, units in paths:
            for arc in path:
                pushed[arc] = pushed.get(arc, 0) + units
        return Tally(self.graph, pushed, self._capacities)

    def along(self, arc: int) -> int:
        """Return the net flow along an arc, which is negative if it runs the other way."""
        return self.pushed.get(arc, 0) - self.pushed.get(int(self.graph.arcs.twin[arc]), 0)

    def capacity(self, arc: int) -> int:
        if arc not in self._capacities:
            self._capacities[arc] = whole_numbers(capacities_of(self.graph.arcs, np.array([arc])))[0]
        return self._capacities[arc]

    def residual(self, arc: int) -> int:
        return self.capacity(arc) - self.along(arc)

    def excess(self) -> list[int]:
        """Return how much more has entered each node than has left it."""
        excess, arcs = [0] * self.graph.n_nodes, np.fromiter(self.pushed, dtype=np.int64)
        for tail, head, units in zip(*self.graph.ends(arcs).tolist(), self.pushed.values(), strict=True):
            excess[tail] -= units
            excess[head] += units
        return excess

    def arcs_with_room(self, node: int) -> np.ndarray:
        owned = arcs_of(self.graph.arcs, np.array([node]))
        return owned[self.is_open(owned)]

    def is_open(self, chosen: np.ndarray) -> np.ndarray:
        """Return whether each arc has residual capacity."""
        is_open = self.graph.arcs.state[chosen] & OPEN > 0
        changed = np.flatnonzero(np.isin(chosen, self._changed))
        is_open[changed] = [self.residual(arc) > 0 for arc in chosen[changed].tolist()]
        return is_open

    @cached_property
    def _changed(self) -> np.ndarray:
        used = np.fromiter(self.pushed, dtype=np.int64)
        return np.concatenate([used, self.graph.arcs.twin[used]])
