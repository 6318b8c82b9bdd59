"""A network as someone draws it. Each change gives a new sketch, with the same ids."""

import itertools
import string
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

from flowviz._errors import InputError
from flowviz._network.network import Network, build_network
from flowviz._text import route, shorten

MOST_NODES, MOST_EDGES = 200, 1000

_UNITS = 100  # of the sheet, in one unit of the network's positions


class Node(NamedTuple):
    label: Hashable
    x: float
    y: float  # downwards


class Edge(NamedTuple):
    tail: int
    head: int
    capacity: float


@dataclass(frozen=True, eq=False)
class Sketch:
    nodes: dict[int, Node]
    edges: dict[int, Edge]  # in the order that decides which paths are found
    directed: bool
    name: str
    terminals: tuple[Any, Any] | None
    next_id: int

    @staticmethod
    def of(net: Network, points: Sequence[tuple[float, float]]) -> "Sketch":
        """Node i of the network gets the id i."""
        nodes = {
            node: Node(label, *point)
            for node, (label, point) in enumerate(zip(net.nodes, points, strict=True))
        }
        rows = zip(*(column.tolist() for column in net._edges), strict=True)
        edges = {len(nodes) + place: Edge(*row) for place, row in enumerate(rows)}
        name = net.name if not net.n_nodes else f"{net.name.removesuffix(', edited')}, edited"
        return Sketch(nodes, edges, net.directed, name, net.terminals, len(nodes) + len(edges))

    @cached_property
    def network(self) -> Network:
        """Its edges are in the sketch's order."""
        rows, places = self._rows(), self._positions()
        net = Network.from_edges(rows, self.directed, nodes=places, positions=places)
        kept = self.terminals is not None and all(
            isinstance(each, Hashable) and each in places for each in self.terminals
        )
        return build_network(
            net._labels,
            *net._edges,
            directed=self.directed,
            name=self.name,
            terminals=self.terminals if kept else None,
            positions=net._positions if places else None,
        )

    def python(self) -> str:
        """Write the code that builds the network."""
        edges = "".join(f"        ({u!r}, {v!r}, {_literal(capacity)}),\n" for u, v, capacity in self._rows())
        places = "".join(f"        {label!r}: {place},\n" for label, place in self._positions().items())
        return (
            f"net = fv.Network.from_edges(\n    [\n{edges}    ],\n    directed={self.directed},\n"
            f"    nodes={list(self._positions())!r},\n    positions={{\n{places}    }},\n)"
        )

    def named(self, text: str) -> int:
        """Return the id of the node whose label is written so."""
        for key, node in self.nodes.items():
            if str(node.label) == text.strip():
                return key
        raise InputError(f"There is no node {shorten(repr(text))}. Click on the sheet to add one.")

    def with_node(self, x: float, y: float) -> "Sketch":
        """The first two are called s and t, and the others by the alphabet."""
        if len(self.nodes) >= MOST_NODES:
            raise InputError(f"A drawing is limited to {MOST_NODES} nodes. Build a larger network in Python.")
        taken = {str(node.label) for node in self.nodes.values()}
        letters = [
            *("st" if len(self.nodes) < 2 else ""),
            *(each for each in string.ascii_lowercase if each not in "st"),
        ]
        label = next(
            name
            for name in itertools.chain(letters, map("n{}".format, itertools.count(1)))
            if name not in taken
        )
        return replace(self, nodes=self.nodes | {self.next_id: Node(label, x, y)}, next_id=self.next_id + 1)

    def moved(self, node: int, x: float, y: float) -> "Sketch":
        return replace(self, nodes=self.nodes | {node: self.nodes[node]._replace(x=x, y=y)})

    def renamed(self, node: int, name: str) -> "Sketch":
        name = name.strip()
        if not name:
            raise InputError("A node needs a name. To remove it, click it and press Delete.")
        if any(str(other.label) == name for key, other in self.nodes.items() if key != node):
            raise InputError(f"Another node is called {shorten(name)} already. Choose another name.")
        return replace(self, nodes=self.nodes | {node: self.nodes[node]._replace(label=name)})

    def resized(self, edge: int, capacity: float) -> "Sketch":
        return replace(self, edges=self.edges | {edge: self.edges[edge]._replace(capacity=capacity)})

    def without(self, key: int) -> "Sketch":
        """Remove an edge, or a node with its edges."""
        edges = {own: edge for own, edge in self.edges.items() if key not in (own, edge.tail, edge.head)}
        return replace(self, nodes={own: node for own, node in self.nodes.items() if own != key}, edges=edges)

    def joined(self, tail: int, head: int, capacity: float | None) -> "Sketch":
        """Leave just one edge of this capacity from `tail` to `head`, or none for None."""
        ends = self.nodes[tail].label, self.nodes[head].label
        if tail == head:
            raise InputError("An edge needs two different nodes. Choose another one.")
        wanted = {(tail, head), (tail, head) if self.directed else (head, tail)}
        old = [key for key, edge in self.edges.items() if edge[:2] in wanted]
        if capacity is None and not old:
            raise InputError(f"There is no edge {route(ends)} to remove.")
        if not old and len(self.edges) >= MOST_EDGES:
            raise InputError(
                f"A drawing is limited to {MOST_EDGES:,} edges. Build a larger network in Python."
            )
        edges = {key: edge for key, edge in self.edges.items() if key not in old[capacity is not None :]}
        if capacity is not None:  # in the old edge's place
            edges[old[0] if old else self.next_id] = Edge(tail, head, capacity)
        return replace(self, edges=edges, next_id=self.next_id + 1)

    def _rows(self) -> list[tuple[Hashable, Hashable, float]]:
        return [
            (self.nodes[u].label, self.nodes[v].label, capacity) for u, v, capacity in self.edges.values()
        ]

    def _positions(self) -> dict[Hashable, tuple[float, float]]:
        return {label: (round(x / _UNITS, 2), round(-y / _UNITS, 2)) for label, x, y in self.nodes.values()}


def _literal(capacity: float) -> str:
    return 'float("inf")' if capacity == float("inf") else repr(capacity)
