"""The result of one maximum-flow computation."""

from collections.abc import Callable, Hashable, Iterator
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from flowviz._checks import flag
from flowviz._network.network import NO_DIRECTION, Network
from flowviz._network.terminals import Terminals, terminal_label, terminal_names
from flowviz._solver.all_cuts import all_cuts
from flowviz._solver.bottlenecks import find_bottlenecks
from flowviz._solver.cut import Cut, arc_frame
from flowviz._solver.decompose import peel_paths, without_cycles
from flowviz._solver.residual import ArcFlows
from flowviz._solver.unbounded import check_bounded
from flowviz._text import card, count, number

if TYPE_CHECKING:
    import pandas as pd


class Route(NamedTuple):
    """One of a flow's paths: the labels of its `nodes` from source to sink, and the `amount` that it carries.

    >>> from flowviz import max_flow
    >>> nodes, amount = max_flow([("s", "t", 2)], "s", "t").paths()[0]
    >>> nodes, amount
    (('s', 't'), 2)
    """

    nodes: tuple[Hashable, ...]
    amount: float


class Flow:
    """A maximum flow: how much each edge carries from the source to the sink.

    `max_flow` makes one. It has no cycles, and later computations do not affect it.

    Examples
    --------
    >>> import flowviz as fv
    >>> flow = fv.max_flow([("s", "a", 3), ("a", "t", 2)], "s", "t")
    >>> flow.value, flow.cut.capacity
    (2, 2)
    """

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

    def cuts(self) -> Iterator[Cut]:
        """Go through all minimum cuts, from the one nearest the source to the one nearest the sink.

        Their number can be exponential, so each is worked out only when it is asked for.
        Cuts that the same edges of positive capacity cross count as one.

        Returns
        -------
        iterator of Cut
            The first is `cut`. Take the first hundred with `itertools.islice(flow.cuts(), 100)`.

        Examples
        --------
        >>> import flowviz as fv
        >>> flow = fv.max_flow([("s", "a", 2), ("a", "b", 5), ("b", "t", 2)], "s", "t")
        >>> [sorted(cut.source_side) for cut in flow.cuts()]
        [['s'], ['a', 'b', 's']]
        """
        return all_cuts(self.cut)

    def bottlenecks(self, *, data: bool = False) -> "pd.DataFrame":
        """List the edges that it would help to widen, or hurt to lose, each on its own.

        A long computation shows its progress, and can be interrupted.

        Parameters
        ----------
        data : bool
            Add the other columns or edge attributes that the network was read with.

        Returns
        -------
        pandas.DataFrame
            The rows of the network's `to_frame()` that have a gain or a loss, with three more columns.
            `gain` is how much the flow grows if the edge has no limit, and may be infinite.
            `loss` is how much it falls without the edge.
            `in_cuts` says whether the edge is in "every" minimum cut, in "some" or in "none".

        Examples
        --------
        >>> import flowviz as fv
        >>> fv.max_flow([("s", "a", 5), ("a", "t", 2), ("a", "b", 1)], "s", "t").bottlenecks()
          source target  capacity  gain  loss in_cuts
        0      s      a         5     0     2    none
        1      a      t         2     3     2   every
        """
        return find_bottlenecks(self.cut).to_frame(self._net, flag("data", data))

    def paths(self) -> list[Route]:
        """Split the flow into paths from the source to the sink.

        On every edge, the paths add up to the flow. Paths along parallel edges are listed separately.

        Returns
        -------
        list of Route
            Each is a named tuple: the labels of its `nodes`, and the `amount` that it carries.

        Examples
        --------
        >>> import flowviz as fv
        >>> fv.max_flow([("s", "a", 3), ("a", "t", 2), ("s", "t", 1)], "s", "t").paths()
        [Route(nodes=('s', 'a', 't'), amount=2), Route(nodes=('s', 't'), amount=1)]
        """
        labels, unit = self._net._labels, self._net._unit
        return [Route(tuple(labels.of(nodes)), unit.amount(units)) for nodes, _, units in self._peel_paths()]

    def to_frame(self, *, idle: bool = False, data: bool = False) -> "pd.DataFrame":
        """List the edges that carry flow, each in the direction of its flow.

        Parameters
        ----------
        idle : bool
            List all edges instead, row for row as the network's `to_frame()` does.
            Flow that runs against the row of an undirected edge is then negative.
        data : bool
            Add the other columns or edge attributes that the network was read with.

        Returns
        -------
        pandas.DataFrame
            A row per edge, with its `source`, `target`, `capacity` and `flow`.

        Examples
        --------
        >>> import flowviz as fv
        >>> fv.max_flow([("s", "a", 3), ("t", "a", 2), ("a", "b", 1)], "s", "t").to_frame(idle=True)
          source target  capacity  flow
        0      s      a         3     2
        1      t      a         2    -2
        2      a      b         1     0
        """
        net, flows = self._net, self._acyclic
        edges, amounts = net._arcs.edge[flows.arcs], net._unit.amounts(flows.amounts)
        if flag("idle", idle):
            by_edge = np.zeros(net.n_edges, dtype=amounts.dtype)
            by_edge[edges >> 1] = np.where(edges & 1, -amounts, amounts)
            return net._with_data(net.to_frame().assign(flow=by_edge), slice(None), data)
        order = np.argsort(edges)
        table = arc_frame(net, flows.arcs[order]).assign(flow=amounts[order])
        return net._with_data(table, edges[order] >> 1, data)

    def __repr__(self) -> str:
        return f"<Flow of {self._summary()}>"

    def _repr_html_(self) -> str:
        used = f"It uses {count(len(self._acyclic.arcs), 'edge')}."
        assumed = [NO_DIRECTION] if NO_DIRECTION in self._net.notes else []
        return card(
            f"Maximum flow of {self._summary()}", [used, *assumed], self.to_frame(), self._net._doubts
        )

    @property
    def _flows(self) -> ArcFlows:
        """The edges that carry flow, as the algorithm left them. Values and cuts need no more."""
        return self.cut._flows

    @cached_property
    def _acyclic(self) -> ArcFlows:
        return without_cycles(self._net._arcs, self._terminals, self._flows)

    def _peel_paths(self) -> Iterator[tuple[list[int], list[int], int]]:
        return peel_paths(self._net._arcs, self._terminals, self._acyclic)

    def _summary(self) -> str:
        source, sink = terminal_names(self._net, self._terminals)
        return f"{number(self.value)} from {source} to {sink}{'' if self._net.directed else ' (undirected)'}"
