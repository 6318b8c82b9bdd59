"""A network as someone draws it. Each change gives a new sketch, with the same ids."""

import itertools
import math
import string
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from flowviz._errors import InputError
from flowviz._network.network import Network, build_network
from flowviz._text import shorten

MOST_NODES, MOST_EDGES = 200, 1000

_APART = 20  # a second click, sent before the first one's node was drawn, lands nearer than this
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
    doubts: tuple[str, ...] = ()  # about how the network was read
    data: Mapping[Hashable, Mapping[int, Any]] = field(default_factory=dict)  # the user's columns, by id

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
        data = {column: dict(zip(edges, cells, strict=True)) for column, cells in net._data.items()}
        return Sketch(
            nodes, edges, net.directed, name, net.terminals, len(nodes) + len(edges), tuple(net._doubts), data
        )

    @cached_property
    def network(self) -> Network:
        """Its edges are in the sketch's order."""
        rows, places = self.rows(), self.positions()
        net = Network.from_edges(rows, self.directed, nodes=places, positions=places)
        kept = self.terminals is not None and all(
            isinstance(each, Hashable) and each in places for each in self.terminals
        )
        return build_network(
            net._labels,
            *net._edges,
            directed=self.directed,
            name=self.name,
            notes=self.doubts,
            terminals=self.terminals if kept else None,
            positions=net._positions if places else None,
            data={name: np.fromiter(map(own.get, self.edges), object) for name, own in self.data.items()},
        )

    def named(self, text: str) -> int:
        """Return the id of the node whose label is written so."""
        for key, node in self.nodes.items():
            if str(node.label) == text.strip():
                return key
        raise InputError(f"There is no node {shorten(repr(text))}. Click on the sheet to add one.")

    def with_node(self, x: float, y: float, terminals: Sequence[Hashable] = ()) -> "Sketch":
        """It becomes a terminal that is missing. Else the first two are s and t, and then come a, b…"""
        if any(math.dist((x, y), node[1:]) < _APART for node in self.nodes.values()):
            return self
        if len(self.nodes) >= MOST_NODES:
            raise InputError(f"A drawing is limited to {MOST_NODES} nodes. Build a larger network in Python.")
        taken = {str(node.label) for node in self.nodes.values()}
        letters = [
            *terminals,
            *("st" if len(self.nodes) < 2 else ""),
            *(each for each in string.ascii_lowercase if each not in "st"),
        ]
        label = next(
            name
            for name in itertools.chain(letters, map("n{}".format, itertools.count(1)))
            if str(name) not in taken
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

    def between(self, tail: int, head: int) -> list[int]:
        """Return the ids of the edges from one node to another."""
        wanted = {(tail, head), (tail, head) if self.directed else (head, tail)}
        return [key for key, edge in self.edges.items() if edge[:2] in wanted]

    def joined(self, tail: int, head: int, capacity: float) -> "Sketch":
        """Change the edge between two nodes if there is just one, and else add one."""
        if len(old := self.between(tail, head)) == 1:
            return self.resized(old[0], capacity)
        if self.nodes[tail] == self.nodes[head]:
            raise InputError("An edge needs two different nodes. Choose another one.")
        if len(self.edges) >= MOST_EDGES:
            raise InputError(
                f"A drawing is limited to {MOST_EDGES:,} edges. Build a larger network in Python."
            )
        return replace(
            self, edges=self.edges | {self.next_id: Edge(tail, head, capacity)}, next_id=self.next_id + 1
        )

    def rows(self) -> list[tuple[Hashable, Hashable, float]]:
        return [
            (self.nodes[u].label, self.nodes[v].label, capacity) for u, v, capacity in self.edges.values()
        ]

    def positions(self) -> dict[Hashable, tuple[float, float]]:
        return {label: (round(x / _UNITS, 2), round(-y / _UNITS, 2)) for label, x, y in self.nodes.values()}
