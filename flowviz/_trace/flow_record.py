"""A finished flow and its cuts, by node numbers, as scenes read them."""

from collections.abc import Callable
from functools import cached_property
from itertools import islice
from typing import NamedTuple

import numpy as np

from flowviz._checks import one_of
from flowviz._network.graph import Graph
from flowviz._network.units import whole_numbers
from flowviz._solver.bottlenecks import Bottlenecks, find_bottlenecks
from flowviz._solver.cut import Cut
from flowviz._solver.flow import Flow
from flowviz._solver.residual import ArcFlows
from flowviz._solver.workspace import BACKWARD, FORWARD
from flowviz._trace.flow_paths import FlowPath, flow_paths, short_flow_paths
from flowviz._trace.tally import Tally

_MOST_CUTS = 100


class CutRecord:
    """A minimum cut."""

    def __init__(self, cut: Cut) -> None:
        self.result = cut
        self.graph, self.terminals, self.capacity = Graph(cut._net), cut._terminals, cut.capacity

    @property
    def arcs(self) -> np.ndarray:
        """The arcs from the source's side to the sink's."""
        return self.result._crossing

    @property
    def full_arcs(self) -> np.ndarray:
        """Those of `arcs` that carry flow, which are all with any capacity."""
        return self.arcs[self.capacities > 0]

    @property
    def capacities(self) -> np.ndarray:
        """The capacity of each of `arcs`, as the user gave it."""
        return self.graph.capacities[self.graph.arcs.edge[self.arcs] >> 1]

    @cached_property
    def sides(self) -> tuple[np.ndarray, np.ndarray]:
        """The nodes on the source's side, and on the sink's."""
        return self.result._side(FORWARD), self.result._side(BACKWARD)

    @cached_property
    def attached(self) -> tuple[np.ndarray, np.ndarray]:
        """The sides without the components that hold no terminal, which could lie on either."""
        return self.result._attached(FORWARD), self.result._attached(BACKWARD)

    @property
    def n_unattached(self) -> int:
        return self.graph.n_nodes - sum(map(len, self.attached))

    @property
    def small_side(self) -> int:
        """0 if the source's side has fewer attached nodes, or else 1."""
        return int(len(self.attached[1]) <= len(self.attached[0]))


class Cuts(NamedTuple):
    """The minimum cuts from the source's to the sink's. Of very many, only the first ones and the last."""

    listed: list[CutRecord]
    complete: bool


class FlowRecord:
    """A maximum flow."""

    def __init__(self, flow: Flow) -> None:
        self._flow = flow
        self.graph, self.terminals = Graph(flow._net), flow._terminals
        self.units, self.value = flow._units, flow.value
        self._bottlenecks: Bottlenecks | None = None

    @classmethod
    def behind(cls, cut: Cut) -> "FlowRecord":
        """Return the flow that fills a cut."""
        return cls(Flow(cut._net, cut._terminals, cut._flows, cut._units))

    @cached_property
    def tally(self) -> Tally:
        """The flow as it is listed, without cycles."""
        return self._tally(self._flow._acyclic)

    @cached_property
    def tally_as_run(self) -> Tally:
        """The flow as the algorithm left it, with any cycles."""
        return self._tally(self._flow._flows)

    def _tally(self, flows: ArcFlows) -> Tally:
        arcs, amounts = flows
        return Tally(self.graph, dict(zip(arcs.tolist(), whole_numbers(amounts), strict=True)))

    def cut(self, nearest: str = "source") -> CutRecord:
        """Return the minimum cut nearest the "source" or the "sink"."""
        cut = self._flow.cut
        return CutRecord(
            cut if one_of("nearest", nearest, ("source", "sink")) == "source" else cut.nearest_sink
        )

    @cached_property
    def cuts(self) -> Cuts:
        first = list(islice(self._flow.cuts(), _MOST_CUTS + 1))
        complete = len(first) <= _MOST_CUTS
        listed = first if complete else [*first[:_MOST_CUTS], self._flow.cut.nearest_sink]
        return Cuts(list(map(CutRecord, listed)), complete)

    def bottlenecks(self, report: Callable[[int, int], None] = lambda done, total: None) -> Bottlenecks:
        if self._bottlenecks is None:
            self._bottlenecks = find_bottlenecks(self._flow.cut, report)
        return self._bottlenecks

    @cached_property
    def short_paths(self) -> list[FlowPath] | None:
        return short_flow_paths(self._flow)

    @cached_property
    def all_paths(self) -> list[FlowPath]:
        return self.short_paths or flow_paths(self._flow, None)

    def paths(self, most: int) -> list[FlowPath]:
        """Split off up to `most` paths from source to sink."""
        return flow_paths(self._flow, most)
