"""A network by node numbers, as the layers that draw it read it."""

import threading
from collections.abc import Callable, Hashable
from functools import cached_property
from typing import Any, TypeVar

import numpy as np

from flowviz._network.arcs import Arcs, arcs_of, degrees, tails_of
from flowviz._network.network import Network
from flowviz._network.terminals import Terminals, terminal_names
from flowviz._network.units import Unit

Derived = TypeVar("Derived")


class Graph:
    """The read-only inside of a `Network`. Nodes are 0 … n − 1, and amounts are whole units."""

    def __init__(self, network: Network) -> None:
        self.network, self.name, self.summary = network, network.name, network._summary()
        self.n_nodes, self.n_edges, self.directed = network.n_nodes, network.n_edges, network.directed
        self.n_arcs = 2 * network.n_edges  # the volume of all nodes
        self.labels, self.positions = network._labels, network._positions
        self.tails, self.heads, self.capacities = network._edges
        self.modelled = network._modelled  # the positions are a random model's, and not places
        self.is_matching, self.data = network._is_matching, network._data

    @cached_property
    def arcs(self) -> Arcs:
        return self.network._arcs

    @cached_property
    def unit(self) -> Unit:
        return self.network._unit

    def label(self, node: int) -> Hashable:
        return self.labels.of([node])[0]

    def names(self, terminals: Terminals) -> tuple[str, str]:
        """Write the source and the sink for a sentence."""
        return terminal_names(self.network, terminals)

    def terminal_labels(self, terminals: Terminals) -> tuple[list[Hashable], list[Hashable]]:
        return self.labels.of(terminals.sources), self.labels.of(terminals.sinks)

    def degrees(self, nodes: np.ndarray | None = None) -> np.ndarray:
        """Count the edges at some nodes, or at each."""
        return np.diff(self.arcs.first).astype(np.int64) if nodes is None else degrees(self.arcs, nodes)

    def volume(self, nodes: np.ndarray) -> int:
        return int(self.degrees(nodes).sum())

    def ends(self, arcs: np.ndarray) -> np.ndarray:
        """Return two rows: the tail of each arc, and its head."""
        return np.array([tails_of(self.arcs, arcs), self.arcs.head[arcs]])

    def edge_of(self, arc: int) -> int:
        return int(self.arcs.edge[arc]) >> 1

    @cached_property
    def along(self) -> list[int]:
        """Each edge's arc from its tail."""
        return np.argsort(self.arcs.edge)[0::2].tolist()

    def arcs_within(self, nodes: np.ndarray) -> np.ndarray:
        """Return an arc for each edge between some nodes."""
        owned = arcs_of(self.arcs, nodes)
        return owned[np.isin(self.arcs.head[owned], nodes) & (self.arcs.edge[owned] & 1 == 0)]

    def edges_within(self, nodes: np.ndarray) -> np.ndarray:
        """Return a row for each edge between sorted `nodes`, with the places of its ends among them."""
        return np.searchsorted(nodes, self.ends(self.arcs_within(nodes))).T

    def once(self, derive: Callable[..., Derived], *helpers: Any) -> Derived:
        """Return `derive(self, *helpers)`, computed on first use and kept for the network's lifetime.

        A slow layout holds a lock of its own, so that flows go on meanwhile.
        """
        kept, lock = self.network._once(_store).setdefault(derive, ([], threading.Lock()))
        with lock:
            if not kept:
                kept.append(derive(self, *helpers))
        return kept[0]


def _store(_network: Network) -> dict[object, tuple[list[Any], threading.Lock]]:
    return {}
