"""A Gomory-Hu tree by node numbers, as scenes read it. An edge goes by the number of its lower end."""

from typing import Any

import numpy as np

from flowviz._network.graph import Graph
from flowviz._network.terminals import Terminals
from flowviz._trees.tree import CutTree


class TreeRecord:
    """Each subtree is one stretch of the preorder: `preorder[places[v] : places[v] + sizes[v]]`."""

    def __init__(self, tree: CutTree) -> None:
        self.tree, self.graph = tree, Graph(tree.network)
        self.parents, self.weights = tree._parents, tree._amounts
        self.preorder, self.places, self.sizes = tree._preorder, tree._places, tree._sizes

    def pair(self, source: Any, sink: Any) -> tuple[int, int]:
        """Look up two labels."""
        terminals = self.tree._pair(source, sink)
        return int(terminals.sources[0]), int(terminals.sinks[0])

    def bottleneck(self, source: int, sink: int) -> int:
        """Return the lightest edge on the path between two nodes."""
        return self.tree._bottleneck(Terminals(np.array([source]), np.array([sink])))

    def leaders(self, k: float) -> np.ndarray:
        """For each node, return the highest node that edges of weight `k` or more join it to."""
        return self.tree._leaders(k)
