"""A minimum cut, worked out from a maximum flow when it is first asked for."""

from collections.abc import Callable, Hashable
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from flowviz._network.arcs import arcs_of, capacities_of, tails_of
from flowviz._network.network import Network
from flowviz._network.terminals import Terminals
from flowviz._network.units import whole_numbers
from flowviz._solver.reach import Reach, find_reach
from flowviz._solver.residual import ArcFlows
from flowviz._solver.workspace import BACKWARD, FORWARD
from flowviz._text import card, count, number

if TYPE_CHECKING:
    import pandas as pd


class Cut:
    """A minimum cut: the cheapest way to separate the source from the sink.

    Its capacity equals the maximum flow. Get one from a flow's `cut`, or from a `CutTree`.
    Of several minimum cuts, a flow gives the one nearest the source, whichever algorithm found it.
    Cuts with the same sides are equal.

    Examples
    --------
    >>> import flowviz as fv
    >>> cut = fv.max_flow([("s", "a", 3), ("a", "t", 2)], "s", "t").cut
    >>> cut.capacity, sorted(cut.source_side)
    (2, ['a', 's'])
    """

    def __init__(
        self,
        net: Network,
        terminals: Terminals,
        flows: ArcFlows | Callable[[], ArcFlows],
        units: int,
        nearest: int = FORWARD,
    ) -> None:
        self._net, self._terminals, self._given_flows, self._units = net, terminals, flows, units
        self._nearest = nearest

    @property
    def capacity(self) -> float:
        """The total capacity of the edges from the source side to the sink side."""
        return self._net._unit.amount(self._units)

    @cached_property
    def trivial(self) -> bool:
        """Whether the capacity equals all that can leave the source, or all that can enter the sink."""
        return self._fills(FORWARD) or self._fills(BACKWARD)

    @cached_property
    def unique(self) -> bool:
        """Whether no other minimum cut exists. Cuts that differ only in edges of capacity 0 count as one."""
        is_positive = self._net._arcs.state
        first, last = (cut._crossing for cut in (self._nearest_source, self.nearest_sink))
        return np.array_equal(first[is_positive[first] > 0], last[is_positive[last] > 0])

    @cached_property
    def source_side(self) -> frozenset[Hashable]:
        """The labels on the source's side."""
        return frozenset(self._net._labels.of(self._side(FORWARD)))

    @cached_property
    def sink_side(self) -> frozenset[Hashable]:
        """The labels on the sink's side, which are all the others."""
        return frozenset(self._net._labels.of(self._side(BACKWARD)))

    @cached_property
    def nearest_sink(self) -> "Cut":
        """The minimum cut with the smallest sink side. If the cut is `unique`, it has the same edges."""
        return Cut(self._net, self._terminals, self._flows, self._units, BACKWARD)

    def to_frame(self, *, data: bool = False) -> "pd.DataFrame":
        """List the edges that lead from the source's side to the sink's side.

        Parameters
        ----------
        data : bool
            Add the other columns or edge attributes that the network was read with.

        Returns
        -------
        pandas.DataFrame
            A row per edge, with its `source`, `target` and `capacity`.

        Examples
        --------
        >>> import flowviz as fv
        >>> fv.max_flow([("s", "a", 3), ("a", "t", 2)], "s", "t").cut.to_frame()
          source target  capacity
        0      a      t         2
        """
        net, arcs = self._net, self._crossing
        return net._with_data(arc_frame(net, arcs), net._arcs.edge[arcs] >> 1, data)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Cut):
            return NotImplemented
        if self._net is other._net:
            return np.array_equal(np.sort(self._side(FORWARD)), np.sort(other._side(FORWARD)))
        return (self.source_side, self.sink_side) == (other.source_side, other.sink_side)

    def __hash__(self) -> int:
        smaller = min(self._side(FORWARD), self._side(BACKWARD), key=len)
        return hash(frozenset(self._net._labels.of(smaller)))

    def __repr__(self) -> str:
        return f"<Cut of {self._summary()}{', trivial' if self.trivial else ''}>"

    def _repr_html_(self) -> str:
        title = f"Minimum cut of {self._summary()}: {count(len(self._crossing), 'edge')}"
        lines = ["It is trivial: no cheaper than cutting off a terminal."] if self.trivial else []
        return card(title, lines, self.to_frame(), self._net._doubts)

    def _summary(self) -> str:
        return f"capacity {number(self.capacity)}{'' if self._net.directed else ' (undirected)'}"

    @property
    def _nearest_source(self) -> "Cut":
        if type(self) is Cut and self._nearest == FORWARD:
            return self
        return Cut(self._net, self._terminals, self._flows, self._units)

    @cached_property
    def _flows(self) -> ArcFlows:
        return self._given_flows() if callable(self._given_flows) else self._given_flows

    @cached_property
    def _reach(self) -> Reach:
        # An edge of capacity 0 can cross the cut far from any flow, where only a full search finds it.
        in_full = self._net._once(_has_useless_edge)
        return find_reach(self._net, self._terminals, self._flows, self._nearest, in_full)

    @cached_property
    def _crossing(self) -> np.ndarray:
        """The cut's arcs, in the order of the input edges."""
        arcs, (nodes, reached) = self._net._arcs, self._reach
        crossing = boundary(self._net, nodes, self._nearest if reached else 1 - self._nearest)
        if self._net.directed:
            crossing = crossing[arcs.edge[crossing] & 1 == 0]
        return crossing[np.argsort(arcs.edge[crossing])]

    def _side(self, side: int) -> np.ndarray:
        """The nodes on one side. Listing the large side takes linear time."""
        net, (nodes, reached) = self._net, self._reach
        if not reached and net.directed:
            nodes, reached = find_reach(net, self._terminals, self._flows, self._nearest, in_full=True)
        elif not reached:
            nodes = np.concatenate([nodes, _apart_from(net, np.concatenate(self._terminals))])
        if reached == (side == self._nearest):
            return nodes
        others = np.ones(net.n_nodes, dtype=bool)
        others[nodes] = False
        return np.flatnonzero(others)

    def _attached(self, side: int) -> np.ndarray:
        """The nodes on one side, without the components that hold no terminal."""
        component, nodes = self._net._once(_components)[0], self._side(side)
        return nodes[np.isin(component[nodes], component[np.concatenate(self._terminals)])]

    def _fills(self, side: int) -> bool:
        """Whether the flow uses all the capacity around one terminal."""
        around = boundary(self._net, self._terminals[side], side)
        return sum(whole_numbers(capacities_of(self._net._arcs, around))) == self._units


def arc_frame(net: Network, chosen: np.ndarray) -> "pd.DataFrame":
    """List arcs as source, target and the capacity of their edge."""
    arcs = net._arcs
    return net._edge_frame(tails_of(arcs, chosen), arcs.head[chosen], net._capacities[arcs.edge[chosen] >> 1])


def boundary(net: Network, nodes: np.ndarray, side: int) -> np.ndarray:
    """Return the arcs that leave `nodes` (FORWARD) or enter them (BACKWARD)."""
    arcs = net._arcs
    owned = arcs_of(arcs, nodes)
    leaving = owned[~np.isin(arcs.head[owned], nodes)]
    return leaving if side == FORWARD else arcs.twin[leaving]


def _has_useless_edge(net: Network) -> bool:
    return not net._arcs.state.all()


def _apart_from(net: Network, nodes: np.ndarray) -> np.ndarray:
    """Return the nodes of all components that hold none of `nodes`."""
    component, members, bounds = net._once(_components)
    held = np.unique(component[nodes])
    starts, ends = [0, *bounds[held + 1]], [*bounds[held], len(members)]
    return np.concatenate([members[start:end] for start, end in zip(starts, ends, strict=True)])


def _components(net: Network) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    joined = coo_array((np.ones(net.n_edges, bool), (net._tails, net._heads)), shape=(net.n_nodes,) * 2)
    _, component = connected_components(joined, directed=False)
    return component, np.argsort(component, kind="stable"), np.cumsum([0, *np.bincount(component)])
