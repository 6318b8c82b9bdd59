"""The result of one maximum-flow computation."""

from collections.abc import Callable
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from flowviz._network.network import NO_DIRECTION, Network
from flowviz._network.terminals import Terminals, terminal_label, terminal_names
from flowviz._solver.cut import Cut, arc_frame
from flowviz._solver.residual import ArcFlows
from flowviz._solver.unbounded import check_bounded
from flowviz._text import card, count, number

if TYPE_CHECKING:
    import pandas as pd


class Flow:
    """A maximum flow. It holds only the edges that carry flow, and later computations do not affect it."""

    def __init__(
        self, net: Network, terminals: Terminals, flows: ArcFlows | Callable[[], ArcFlows], units: int
    ) -> None:
        check_bounded(net, terminals, units)
        self._net, self._terminals, self._given_flows, self._units = net, terminals, flows, units

    @property
    def value(self) -> float:
        """How much flows from source to sink: an `int` if the capacities are integers, else a `float`."""
        return self._net._unit.amount(self._units)

    @property
    def source(self) -> Any:
        """The source's label, or a list of several."""
        return terminal_label(self._net, self._terminals.sources)

    @property
    def sink(self) -> Any:
        """The sink's label, or a list of several."""
        return terminal_label(self._net, self._terminals.sinks)

    @cached_property
    def cut(self) -> Cut:
        """The minimum cut nearest the source."""
        return Cut(self._net, self._terminals, self._given_flows, self._units)

    def to_frame(self) -> "pd.DataFrame":
        """List the edges that carry flow, in its direction: source, target, capacity, flow."""
        order = np.argsort(self._net._arcs.edge[self._flows.arcs])
        amounts = self._net._unit.amounts(self._flows.amounts[order])
        return arc_frame(self._net, self._flows.arcs[order]).assign(flow=amounts)

    def __repr__(self) -> str:
        return f"<Flow of {self._summary()}>"

    def _repr_html_(self) -> str:
        used = f"It uses {count(len(self._flows.arcs), 'edge')}."
        assumed = [NO_DIRECTION] if NO_DIRECTION in self._net.notes else []
        return card(f"Maximum flow of {self._summary()}", [used, *assumed], self.to_frame())

    @property
    def _flows(self) -> ArcFlows:
        return self.cut._flows

    def _summary(self) -> str:
        source, sink = terminal_names(self._net, self._terminals)
        return f"{number(self.value)} from {source} to {sink}{'' if self._net.directed else ' (undirected)'}"
