"""A finished Gomory-Hu tree, and the questions it answers."""

from collections.abc import Hashable
from functools import cached_property
from numbers import Real
from typing import TYPE_CHECKING

import numpy as np

from flowviz._errors import InputError
from flowviz._jit import kernel
from flowviz._network.network import Network
from flowviz._network.terminals import Terminals, find_terminals
from flowviz._network.units import whole_numbers
from flowviz._solver.algorithms import ALGORITHMS
from flowviz._solver.cut import Cut
from flowviz._solver.limbs import is_less
from flowviz._solver.reach import Reach
from flowviz._solver.residual import ArcFlows
from flowviz._solver.unbounded import check_bounded
from flowviz._solver.workspace import BACKWARD, FORWARD
from flowviz._text import card, count, shorten

if TYPE_CHECKING:
    import pandas as pd


class CutTree:
    """A Gomory-Hu tree, which holds a minimum cut for every pair of nodes.

    `gomory_hu` makes one. The tree has the network's nodes. The lightest edge on its path between two nodes
    weighs as much as their maximum flow. Removing that edge splits the nodes into a minimum cut's two sides.

    Examples
    --------
    >>> import flowviz as fv
    >>> tree = fv.gomory_hu([("a", "b", 3), ("b", "c", 2), ("a", "c", 1)])
    >>> tree.value("a", "b"), tree.value("a", "c")
    (4, 3)
    """

    def __init__(self, net: Network, parents: np.ndarray, weights: np.ndarray) -> None:
        self._net, self._parents, self._weights = net, parents, weights
        # In preorder, each subtree is one stretch: _preorder[_places[v] : _places[v] + _sizes[v]].
        self._places, self._sizes, self._preorder = np.zeros((3, net.n_nodes), dtype=np.int64)
        _number(parents, self._places, self._sizes, self._preorder, np.zeros(net.n_nodes, dtype=np.int64))

    @property
    def network(self) -> Network:
        """The network whose cuts the tree holds."""
        return self._net

    def value(self, u: Hashable, v: Hashable) -> float:
        """Look up the value of the maximum flow between two nodes.

        Parameters
        ----------
        u, v : label
            Two different nodes.

        Returns
        -------
        int or float
            The value. It is infinite if edges of infinite capacity join the two nodes.

        Examples
        --------
        >>> import flowviz as fv
        >>> fv.gomory_hu([("a", "b", 3), ("b", "c", 2)]).value("a", "c")
        2
        """
        return self._net._unit.amount(self._units(self._bottleneck(self._pair(u, v))))

    def cut(self, u: Hashable = None, v: Hashable = None) -> Cut:
        """Look up a minimum cut between two nodes, or the lightest cut of the whole network.

        Parameters
        ----------
        u, v : label, optional
            Two different nodes. Without them, you get the most balanced of the tree's lightest cuts.

        Returns
        -------
        Cut
            A cut with `u` on its source side. Of several minimum cuts, it need not be the one nearest `u`.

        Examples
        --------
        >>> import flowviz as fv
        >>> cut = fv.gomory_hu([("a", "b", 3), ("b", "c", 2)]).cut("a", "c")
        >>> sorted(cut.source_side)
        ['a', 'b']
        """
        if (u is None) != (v is None):
            raise InputError("Give two nodes, or none for the lightest cut of the whole network.")
        terminals = self._lightest_pair() if u is None else self._pair(u, v)
        child = self._bottleneck(terminals)
        check_bounded(self._net, terminals, self._units(child))
        return _TreeCut(self, terminals, child)

    def groups(self, k: float, *, min_size: int = 1) -> list[frozenset[Hashable]]:
        """Split the nodes into groups, within which every two are joined by a flow of at least `k`.

        Parameters
        ----------
        k : float
            The amount of flow.
        min_size : int
            Smaller groups are left out. Pass 2 to leave out the nodes that stand alone.

        Returns
        -------
        list of frozenset
            The labels of each group. The largest group comes first.

        Examples
        --------
        >>> import flowviz as fv
        >>> tree = fv.gomory_hu([("a", "b", 3), ("b", "c", 2)])
        >>> [sorted(group) for group in tree.groups(3)]
        [['a', 'b'], ['c']]
        """
        leaders = self._leaders(k)
        order = np.argsort(leaders, kind="stable")
        members = np.split(order, np.flatnonzero(np.diff(leaders[order])) + 1)
        large = sorted((nodes for nodes in members if len(nodes) >= min_size), key=len, reverse=True)
        return [frozenset(self._net._labels.of(nodes)) for nodes in large]

    def to_frame(self) -> "pd.DataFrame":
        """List the tree's edges.

        Returns
        -------
        pandas.DataFrame
            A row for each node but the root: the node as `source`, its parent as `target`, and the maximum
            flow between the two as `capacity`.

        Examples
        --------
        >>> import flowviz as fv
        >>> tree = fv.gomory_hu([("a", "b", 3), ("b", "c", 2), ("a", "c", 1)])
        >>> sorted(tree.to_frame()["capacity"])
        [3, 4]
        """
        children = np.flatnonzero(self._parents >= 0)
        return self._net._edge_frame(children, self._parents[children], self._amounts[children])

    def __repr__(self) -> str:
        return f"<CutTree of {self._net.name}: {count(self._net.n_nodes - 1, 'edge')}>"

    def _repr_html_(self) -> str:
        title = f"Gomory-Hu tree of {self._net.name}: {count(self._net.n_nodes - 1, 'edge')}"
        heaviest = self.to_frame().sort_values("capacity", ascending=False, kind="stable")
        return card(
            title,
            ["Each edge is a minimum cut between its ends. The heaviest come first."],
            heaviest,
            self._net._doubts,
        )

    @cached_property
    def _amounts(self) -> np.ndarray:
        """The weight of each node's edge to its parent, in the user's numbers."""
        return self._net._unit.amounts(self._weights)

    def _leaders(self, k: float) -> np.ndarray:
        """For each node, the highest node that edges of weight `k` or more join it to."""
        if not isinstance(k, Real) or k != k:
            raise InputError(f"k is an amount of flow, so it must be a number, not {shorten(repr(k))}.")
        joined = (self._parents >= 0) & (self._amounts >= k).astype(bool)
        leaders = np.where(joined, self._parents, np.arange(len(joined)))
        while not np.array_equal(leaders, further := leaders[leaders]):
            leaders = further
        return leaders

    def _pair(self, u: Hashable, v: Hashable) -> Terminals:
        terminals = find_terminals(self._net, u, v)
        if len(terminals.sources) + len(terminals.sinks) > 2:
            raise InputError("A tree holds the cuts between single nodes. For sets, use fv.max_flow.")
        return terminals

    def _lightest_pair(self) -> Terminals:
        children = np.flatnonzero(self._parents >= 0)
        if not len(children):
            raise InputError("A network of fewer than two nodes has no cut. Add an edge.")
        imbalance = np.abs(2 * self._sizes[children] - self._net.n_nodes)
        child = children[np.lexsort([imbalance, *self._weights[children].T])[0]]
        return Terminals(*np.array([[child], [self._parents[child]]], dtype=np.uint32))

    def _bottleneck(self, terminals: Terminals) -> int:
        """Return the lower end of the lightest edge between two nodes."""
        ends = int(terminals.sources[0]), int(terminals.sinks[0])
        return _lightest(self._parents, self._places, self._weights, *ends)

    def _units(self, child: int) -> int:
        return whole_numbers(self._weights[child : child + 1])[0]


class _TreeCut(Cut):
    """The cut that removing the edge above `child` leaves."""

    def __init__(self, tree: CutTree, terminals: Terminals, child: int) -> None:
        super().__init__(tree._net, terminals, self._solve, tree._units(child))
        self._preorder, self._start = tree._preorder, tree._places[child]
        self._end = self._start + tree._sizes[child]
        self._source_is_below = bool(self._start <= tree._places[terminals.sources[0]] < self._end)

    def _solve(self) -> ArcFlows:
        return ALGORITHMS["auto"].flow(self._net, self._terminals)._flows

    @cached_property
    def _reach(self) -> Reach:
        source_is_smaller = (2 * (self._end - self._start) <= len(self._preorder)) == self._source_is_below
        return Reach(self._side(FORWARD if source_is_smaller else BACKWARD), source_is_smaller)

    def _side(self, side: int) -> np.ndarray:
        if (side == FORWARD) == self._source_is_below:
            return self._preorder[self._start : self._end]
        return np.concatenate([self._preorder[: self._start], self._preorder[self._end :]])


@kernel
def _number(
    parents: np.ndarray, places: np.ndarray, sizes: np.ndarray, preorder: np.ndarray, spare: np.ndarray
) -> None:
    """Fill in the subtree sizes from the leaves up, then the preorder from the root down."""
    upwards, n_done = preorder, 0
    for parent in parents:
        if parent >= 0:
            spare[parent] += 1  # children still to be counted
    for leaf in range(len(parents)):
        node = leaf
        while node >= 0 and spare[node] == 0:
            sizes[node] += 1
            spare[node], upwards[n_done] = -1, node
            n_done += 1
            if parents[node] >= 0:
                sizes[parents[node]] += sizes[node]
                spare[parents[node]] -= 1
            node = parents[node]
    for i in range(len(parents) - 1, -1, -1):
        node = upwards[i]
        if parents[node] >= 0:
            places[node] = spare[parents[node]]
            spare[parents[node]] += sizes[node]
        spare[node] = places[node] + 1  # now the next free place in its subtree
    for node in range(len(parents)):
        preorder[places[node]] = node


@kernel
def _lightest(parents: np.ndarray, places: np.ndarray, weights: np.ndarray, u: int, v: int) -> int:
    lightest = -1
    while u != v:
        if places[u] < places[v]:  # the later one in preorder is no ancestor of the other
            u, v = v, u
        if lightest < 0 or is_less(weights, u, weights, lightest):
            lightest = u
        u = parents[u]
    return lightest
