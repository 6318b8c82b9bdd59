"""What a maximum flow gains if one edge has no limit, and what it loses without the edge.

Both are small flows in the residual network, so the flow itself is never solved again.
"""

import math
from collections.abc import Callable
from functools import cache
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from flowviz._network.arcs import OPEN, TWIN_OPEN, Arcs, arcs_of, capacities_of, tails_of
from flowviz._network.network import Network
from flowviz._network.units import Unit, whole_numbers
from flowviz._progress import progress_bar
from flowviz._solver.all_cuts import WITH_SINK, WITH_SOURCE, Parts
from flowviz._solver.cut import Cut
from flowviz._solver.dinitz import advance, begin_flow
from flowviz._solver.residual import load_flows
from flowviz._solver.variants import VARIANTS
from flowviz._solver.workspace import SLICE, VALUE, Lease, configure, new_workspace

if TYPE_CHECKING:
    import pandas as pd

_FIRST_EFFORT = 256


class Bottlenecks(NamedTuple):
    """The edges that have a gain or a loss, in the order of the network's edges."""

    arcs: np.ndarray  # each points the way that more flow would take, or that its flow takes
    gain: np.ndarray
    loss: np.ndarray
    in_cuts: np.ndarray  # "every", "some" or "none"

    def to_frame(self, net: Network, data: bool = False) -> "pd.DataFrame":
        rows = (net._arcs.edge[self.arcs] >> 1).astype(np.int64)
        edges = net._edge_frame(*(column[rows] for column in net._edges))
        table = edges.assign(gain=self.gain, loss=self.loss, in_cuts=self.in_cuts).set_axis(rows)
        return net._with_data(table, rows, data)


def find_bottlenecks(cut: Cut, report: Callable[[int, int], None] = lambda done, total: None) -> Bottlenecks:
    """Try each edge that carries flow or is in every cut. `report` may stop the work by raising an error."""
    arcs, part_of, residual = cut._net._arcs, Parts(cut).of_node, _Residual(cut)
    leaving = arcs_of(arcs, np.flatnonzero(part_of == WITH_SOURCE))
    in_every_cut = leaving[part_of[arcs.head[leaving]] == WITH_SINK]
    if arcs.directed:
        in_every_cut = in_every_cut[arcs.edge[in_every_cut] & 1 == 0]
    tried = np.union1d(in_every_cut, cut._flows.arcs)
    tried = tried[np.argsort(arcs.edge[tried])]
    tails, heads = tails_of(arcs, tried), arcs.head[tried]
    source, sink = (int(nodes[0]) for nodes in cut._terminals)

    rows: list[tuple[int, float, float, str]] = []
    room_between = cache(residual.room)  # many edges of a cut share an end
    with progress_bar(len(tried), "edge") as bar:
        edges = zip(tails.tolist(), heads.tolist(), whole_numbers(capacities_of(arcs, tried)), strict=True)
        for place, (tail, head, capacity) in enumerate(edges):
            report(place, len(tried))
            if (part_of[tail], part_of[head]) == (WITH_SOURCE, WITH_SINK):
                gain = min(room_between(source, tail), room_between(head, sink))
                rows.append((place, gain, capacity, "every"))
            elif part_of[tail] != part_of[head]:
                rows.append((place, 0, capacity, "some"))
            # The room from tail to head is what the edge has to spare, plus what can go round it.
            elif (room := residual.room(tail, head, capacity)) < capacity:
                rows.append((place, 0, capacity - room, "none"))
            bar.update()
    places, gains, losses, in_cuts = zip(*rows, strict=True) if rows else ((),) * 4
    unit = cut._net._unit
    return Bottlenecks(
        tried[list(places)], _amounts(gains, unit), _amounts(losses, unit), np.array(in_cuts, str)
    )


class _Residual:
    """The residual network as a network of its own, so that each flow in it resets only what it used."""

    def __init__(self, cut: Cut) -> None:
        arcs, flows = cut._net._arcs, cut._flows
        capacity = capacities_of(arcs, np.arange(len(arcs.head)))
        with Lease(cut._net, VARIANTS["dinitz_opt"]) as work:
            load_flows(arcs, work, flows)
            used = np.concatenate([flows.arcs, arcs.twin[flows.arcs]])
            capacity[used], state = work.residual[used], work.state & np.uint8(OPEN | TWIN_OPEN)
        rows = 2 * np.arange(len(arcs.head), dtype=np.uint32)  # each arc has a capacity of its own
        self._arcs = Arcs(arcs.first, arcs.head, arcs.twin, rows, state, capacity, False)
        self._leader = np.arange(cut._net.n_nodes, dtype=np.uint32)
        if max(map(len, cut._terminals)) > 1:  # a detour may start again at another source
            for nodes in cut._terminals:
                self._leader[nodes] = nodes[0]
            self._arcs = _merged(self._arcs, self._leader)
        self._work = new_workspace(self._arcs)
        configure(self._work, VARIANTS["dinitz_opt"], shortcuts=True)

    def room(self, start: int, end: int, enough: float = math.inf) -> float:
        """Return how many more units can flow between two nodes, or any number that is `enough`."""
        if self._leader[start] == self._leader[end]:
            return math.inf
        begin_flow(self._arcs, self._work, self._leader[start : start + 1], self._leader[end : end + 1])
        effort = _FIRST_EFFORT
        while True:
            self._work.run["effort"] = 0
            done = advance(self._arcs, self._work, None, effort)
            (units,) = whole_numbers(self._work.amounts[VALUE : VALUE + 1])
            if done or units >= enough:
                return units
            effort = min(2 * effort, SLICE)


def _merged(arcs: Arcs, leader: np.ndarray) -> Arcs:
    """Hand each node's arcs over to its leader."""
    owners = leader[arcs.head[arcs.twin]]
    order = np.argsort(owners, kind="stable")
    places = np.argsort(order).astype(np.uint32)
    return arcs._replace(
        first=np.searchsorted(owners[order], np.arange(len(arcs.first))).astype(np.uint32),
        head=leader[arcs.head[order]],
        twin=places[arcs.twin[order]],
        edge=arcs.edge[order],
        state=arcs.state[order],
    )


def _amounts(units: tuple[float, ...], unit: Unit) -> np.ndarray:
    """Turn units into the narrowest kind of array that holds each exactly."""
    amounts = [math.inf if each == math.inf else unit.amount(int(each)) for each in units]
    largest = max((amount for amount in amounts if amount != math.inf), default=0)
    if unit.floats or (math.inf in amounts and largest <= 2**53):
        return np.array(amounts, dtype=np.float64)
    return np.array(amounts, dtype=object if math.inf in amounts or largest >= 2**63 else np.int64)
