"""Choosing the few edges of a Gomory-Hu tree that are worth drawing, and folding the rest into their ends."""

import math
from collections.abc import Hashable, Iterable, Iterator
from functools import cached_property
from itertools import islice
from typing import Any, NamedTuple

import numpy as np

from flowviz._errors import InputError
from flowviz._trees.tree import CutTree
from flowviz._trees.tree_record import TreeRecord

MAX_LISTED = 8
_BALANCED_ROWS, _MAX_ROWS, _HEAVY_EDGES = 9, 12, 6
_SMALL = 15  # nodes, up to which a tree is drawn whole
_LEVEL, _NARROW_LEVEL = 110, 52  # the width of a level; a small tree would rather be tight than folded
_ROW = 24  # the height of a row, with its share of the names above inner nodes
_MAX_TRIED = 60  # in a long thin tree, nearly every further edge would be too deep


class Branch(NamedTuple):
    """A drawn node, with the edge to its parent."""

    node: int
    above: int  # the drawn node that is or holds its parent, or -1 for the root
    depth: int
    row: int
    folded: int  # how many other nodes it holds


class Outline(TreeRecord):
    """What the views need to know about a tree."""

    def __init__(self, tree: CutTree) -> None:
        super().__init__(tree)
        self.root = int(self.preorder[0])
        self.balance = np.minimum(self.sizes, self.graph.n_nodes - self.sizes)  # nodes on the smaller side
        edges = self.preorder[1:]
        self._heaviest = edges[np.argsort(-self.weights[edges], kind="stable")]
        inner = self._heaviest[self.balance[self._heaviest] > 1][::-1]  # of equal balance, the lightest first
        self._most_balanced = inner[np.argsort(-self.balance[inner], kind="stable")]

    def label(self, node: int) -> Hashable:
        return self.graph.label(node)

    def node(self, label: Any) -> int:
        if isinstance(label, list):
            raise InputError("A tree holds the cuts between single nodes. For sets, use fv.explore.")
        return self.graph.labels.node(label)

    def weight(self, edge: int) -> float:
        return self.weights[edge : edge + 1].tolist()[0]

    def ends(self, edge: int) -> tuple[int, int]:
        return edge, int(self.parents[edge])

    def is_below(self, node: int, edge: int) -> bool:
        return bool(0 <= self.places[node] - self.places[edge] < self.sizes[edge])

    def is_trivial(self, source: int, sink: int) -> bool:
        return self.tree.cut(self.label(source), self.label(sink)).trivial

    @cached_property
    def listed(self) -> list[int]:
        """The most balanced cuts that are not trivial."""
        finite = self._finite_by_balance()
        return list(islice((edge for edge in finite if not self.is_trivial(*self.ends(edge))), MAX_LISTED))

    @property
    def most_telling(self) -> int | None:
        """The most balanced cut, and if there is a choice, one that is not trivial."""
        return self.listed[0] if self.listed else next(self._finite_by_balance(), None)

    def _finite_by_balance(self) -> Iterator[int]:
        return (edge for edge in self._most_balanced.tolist() if self.weight(edge) < math.inf)

    def fold(self, needed: Iterable[int], width: float, height: float = math.inf) -> list[Branch]:
        """Draw the `needed` nodes, and as many balanced cuts and heavy edges as there is room for."""
        small = self.graph.n_nodes <= _SMALL
        max_depth = max(int(width // (_NARROW_LEVEL if small else _LEVEL)) - 1, 2)
        rows = max(int(min(height / _ROW, _SMALL)) - 1, 2)
        balanced = self._most_balanced[:_MAX_TRIED]
        drawn = self._extended({self.root}, balanced, min(_BALANCED_ROWS, rows), max_depth)
        drawn = self._extended(
            drawn,
            self._heaviest[: None if small else _HEAVY_EDGES],
            min(_SMALL if small else _MAX_ROWS, rows),
            max_depth,
        )
        return self._branches(drawn | set(needed))  # added last, so that they displace none of the others

    def _extended(self, drawn: set[int], wanted: np.ndarray, max_rows: int, max_depth: int) -> set[int]:
        for node in wanted.tolist():
            if all(b.row < max_rows and b.depth <= max_depth for b in self._branches(drawn | {node})):
                drawn = drawn | {node}
        return drawn

    def _branches(self, drawn: set[int]) -> list[Branch]:
        """Arrange nodes from the root down. A first child shares its parent's row, and larger ones lead."""
        sizes = self.sizes
        children: dict[int, list[int]] = {node: [] for node in drawn}
        ancestors: list[int] = []
        for node in sorted(drawn, key=lambda node: self.places[node]):
            while ancestors and not self.is_below(node, ancestors[-1]):
                ancestors.pop()
            if ancestors:
                children[ancestors[-1]].append(node)
            ancestors.append(node)
        branches, row, waiting = [], 0, [(self.root, -1, 0)]
        while waiting:
            node, above, depth = waiting.pop()
            folded = sizes[node] - 1 - sum(sizes[child] for child in children[node])
            branches.append(Branch(node, above, depth, row, int(folded)))
            row += not children[node]
            order = sorted(children[node], key=lambda child: (sizes[child], self.weight(child)))
            waiting += [(child, node, depth + 1) for child in order]
        return branches
