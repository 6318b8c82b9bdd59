"""All minimum cuts of a flow, after Picard and Queyranne (1980).

A minimum cut's source side holds the source, not the sink, and no residual arc leaves it. So it is a union
of the residual network's strong components, with everything that those reach.
"""

from collections.abc import Iterator
from functools import cached_property
from graphlib import TopologicalSorter

import numpy as np

from flowviz._network.arcs import OPEN, arcs_of, degrees, tails_of
from flowviz._solver.cut import Cut
from flowviz._solver.reach import Reach, reached_nodes
from flowviz._solver.residual import load_flows
from flowviz._solver.variants import VARIANTS
from flowviz._solver.workspace import BACKWARD, FORWARD, Lease

WITH_SOURCE, WITH_SINK = 0, 1  # the parts that are on the same side of every minimum cut


class Parts:
    """The nodes that no minimum cut separates, and the residual arcs between such parts."""

    def __init__(self, cut: Cut) -> None:
        from scipy.sparse import coo_array
        from scipy.sparse.csgraph import connected_components

        net, arcs = cut._net, cut._net._arcs
        self.of_node = np.full(net.n_nodes, -1, dtype=np.int32)
        with Lease(net, VARIANTS["dinitz_opt"]) as work:
            load_flows(arcs, work, cut._flows)
            for side, part in ((FORWARD, WITH_SOURCE), (BACKWARD, WITH_SINK)):
                self.of_node[reached_nodes(arcs, work, cut._terminals[side], side)] = part
            between = np.flatnonzero(self.of_node < 0)
            leaving = arcs_of(arcs, between)
            inner = (work.state[leaving] & OPEN > 0) & (self.of_node[arcs.head[leaving]] < 0)
        tails = np.repeat(np.arange(len(between)), degrees(arcs, between))[inner]
        heads = np.searchsorted(between, arcs.head[leaving[inner]])
        residual = coo_array((np.ones(len(tails), bool), (tails, heads)), shape=(len(between),) * 2)
        n_components, component = connected_components(residual, connection="strong")
        self.of_node[between], self.count = component + 2, n_components + 2

        links = np.column_stack([component[tails], component[heads]]) + 2
        self._links = links[links[:, 0] != links[:, 1]]
        ends = self.of_node[[tails_of(arcs, cut._flows.arcs), arcs.head[cut._flows.arcs]]]
        # Moving any other part to the source's side changes no edge of positive capacity.
        self._passed = set(ends[:, ends[0] != ends[1]].ravel().tolist()) - {WITH_SOURCE, WITH_SINK}

    def source_sides(self) -> Iterator[np.ndarray]:
        """Yield for each minimum cut which parts are on its source side, from the smallest to the largest.

        This counts in binary, with a digit for each part that flow passes. Setting a digit also sets all
        that its part reaches, which are lower digits.
        """
        reaches: dict[int, set[int]] = {part: set() for part in sorted(self._passed)}
        for tail, head in self._links.tolist():
            reaches.setdefault(tail, set()).add(head)
        digits = [part for part in TopologicalSorter(reaches).static_order() if part in self._passed]
        inside = bytearray(self.count)
        inside[WITH_SOURCE] = True
        chosen: list[tuple[int, list[int]]] = []  # digits that were set, each with the parts that it brought
        while True:
            yield np.frombuffer(bytes(inside), dtype=bool)
            lowest = next((digit for digit, part in enumerate(digits) if not inside[part]), None)
            if lowest is None:
                return
            while chosen and chosen[-1][0] < lowest:
                for part in chosen.pop()[1]:
                    inside[part] = False
            brought = [digits[lowest]]
            inside[digits[lowest]] = True
            for part in brought:  # which grows meanwhile
                for reached in reaches.get(part, ()):
                    if not inside[reached]:
                        inside[reached] = True
                        brought.append(reached)
            chosen.append((lowest, brought))


def all_cuts(first: Cut) -> Iterator[Cut]:
    """Yield each minimum cut once, from `first`, which is nearest the source, to the one nearest the sink."""
    yield first
    if first.unique:
        return
    parts = Parts(first)
    sides = parts.source_sides()
    next(sides)
    waiting = next(sides)
    for inside in sides:
        yield _InnerCut(first, parts.of_node, waiting)
        waiting = inside
    yield first.nearest_sink


class _InnerCut(Cut):
    """A minimum cut between the two nearest ones."""

    def __init__(self, first: Cut, part_of: np.ndarray, inside: np.ndarray) -> None:
        super().__init__(first._net, first._terminals, first._flows, first._units)
        self._part_of, self._inside = part_of, inside

    @cached_property
    def _reach(self) -> Reach:
        with_source = self._inside[self._part_of]
        source_is_smaller = 2 * np.count_nonzero(with_source) <= len(with_source)
        return Reach(np.flatnonzero(with_source == source_is_smaller), bool(source_is_smaller))

    def _side(self, side: int) -> np.ndarray:
        with_source = self._inside.take(self._part_of)
        return (with_source if side == FORWARD else ~with_source).nonzero()[0]
