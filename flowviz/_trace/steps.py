"""The parts of a trace. They hold node numbers, and turn them into labels only when asked."""

from collections.abc import Callable, Hashable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from types import MappingProxyType
from typing import Any, NamedTuple

import numpy as np

from flowviz._network.arcs import arcs_of, tails_of
from flowviz._network.network import Network
from flowviz._network.units import whole_numbers
from flowviz._solver.workspace import BACKWARD, FORWARD
from flowviz._text import count, listing, number
from flowviz._trace.moves import Move, Walk, make_moves

Edge = tuple[Hashable, Hashable]

# The five classes of nodes, from the source to the sink. Each has a column "<class>_edges".
CLASSES = ("forward", "next_forward", "intersection", "next_backward", "backward")

COUNT_COLUMNS = (
    "forward_depth",
    "backward_depth",
    *(f"{name}_edges" for name in CLASSES),
    "dfs_edges",
    "skipped_edges",
)


def shown_counts(counts: Any) -> tuple[str, ...]:
    """Name the fields of some counts that users see. Push-relabel has its own."""
    return COUNT_COLUMNS if "dfs_edges" in counts.dtype.names else counts.dtype.names


def searched(counts: Any) -> Any:
    """Count the edges that both breadth-first searches scan: in a mapping of counts, or per row."""
    return counts["forward_edges"] + counts["backward_edges"]


def visited(counts: Any) -> Any:
    """Count the edges that a run really looks at: BFS plus DFS."""
    return searched(counts) + counts["dfs_edges"]


class RoundSteps(NamedTuple):
    """What the recorder kept of one round."""

    queues: tuple[np.ndarray, np.ndarray]  # the nodes that each search labelled, layer by layer
    cursors: tuple[np.ndarray, np.ndarray]  # where those nodes' cursors stood at the end; see single_path.py
    layers: np.ndarray  # a LAYER row per expansion
    intersection: np.ndarray
    skipped: np.ndarray
    path_arcs: np.ndarray  # [paths, distance]
    saturated: np.ndarray  # [paths, distance]
    path_amounts: np.ndarray  # [paths, limbs]

    def expanded(self, side: int) -> np.ndarray:
        """Return the nodes whose edges one search scanned."""
        return self.queues[side][self.is_expanded(side)]

    def is_expanded(self, side: int) -> np.ndarray:
        """Return, for each place in a search's queue, whether it scanned that node's edges."""
        own, size = self.layers[self.layers["side"] == side], len(self.queues[side])
        opened, closed = (np.bincount(own[name], minlength=size + 1) for name in ("start", "end"))
        return np.cumsum(opened - closed)[:size] > 0


@dataclass(frozen=True, eq=False, repr=False)
class Layer:
    """One expansion of a frontier, or one move of a depth-first search. Iterating over it gives its nodes."""

    round: int
    side: str  # "forward" or "backward"
    depth: int  # its distance from its terminal
    forward_volume: int  # the volumes of both frontiers when this one was chosen
    backward_volume: int
    _net: Network
    _nodes: np.ndarray
    _found: np.ndarray

    @property
    def nodes(self) -> tuple[Hashable, ...]:
        """The nodes whose edges were scanned."""
        return tuple(self._net._labels.of(self._nodes))

    @property
    def found(self) -> tuple[Hashable, ...]:
        """The nodes that this search saw for the first time: its next frontier."""
        return tuple(self._net._labels.of(self._found))

    @property
    def volume(self) -> int:
        """The number of edges scanned."""
        return self.forward_volume if self.side == "forward" else self.backward_volume

    def __iter__(self) -> Iterator[Hashable]:
        return iter(self.nodes)

    def __len__(self) -> int:
        return len(self._nodes)

    def __repr__(self) -> str:
        return f"<Layer {self.depth} {self.side}: {count(len(self), 'node')}, {count(self.volume, 'edge')}>"


@dataclass(frozen=True)
class Meeting:
    """The searches have met in `nodes`, so the shortest augmenting paths have `distance` edges."""

    round: int
    distance: int
    nodes: frozenset[Hashable]


@dataclass(frozen=True, eq=False, repr=False)
class Path:
    """An augmenting path. Iterating over it gives its nodes."""

    round: int
    amount: float
    _net: Network
    _arcs: np.ndarray
    _saturated: np.ndarray

    @property
    def nodes(self) -> tuple[Hashable, ...]:
        """The nodes from source to sink."""
        return tuple(self._net._labels.of(path_nodes(self._net, self._arcs)))

    @property
    def saturated(self) -> tuple[Edge, ...]:
        """The steps `(u, v)` of the path that have no residual capacity left."""
        return _edges(self._net, self._arcs[self._saturated])

    def __iter__(self) -> Iterator[Hashable]:
        return iter(self.nodes)

    def __repr__(self) -> str:
        return f"<Path carrying {number(self.amount)} through {listing(self.nodes, 8)}>"


class Round:
    """One round: a search, and the blocking flow or the single path that follows if it reached the sink."""

    def __init__(
        self,
        net: Network,
        number: int,
        counts: np.void,
        units: int,
        steps: RoundSteps,
        walk: Callable[[], Walk],
    ) -> None:
        self._net, self._number, self._counts, self._units = net, number, counts, units
        self._kept, self._walk = steps, walk

    @property
    def number(self) -> int:
        """The round's number, from 1."""
        return self._number

    @property
    def distance(self) -> int:
        """The length of the round's paths, or 0 if the searches did not meet."""
        return int(self._counts["distance"])

    @property
    def flow(self) -> float:
        """How much flow the round added."""
        return self._net._unit.amount(self._units)

    @property
    def counts(self) -> Mapping[str, int]:
        """The round's counts, named as in `Trace.to_frame`."""
        return MappingProxyType({name: int(self._counts[name]) for name in shown_counts(self._counts)})

    @cached_property
    def layers(self) -> tuple[Layer, ...]:
        """The layers of both searches, in the order expanded."""
        rows, queues = self._steps.layers.tolist(), self._steps.queues
        return tuple(make_layer(self._net, self._number, row, queues[row[0]]) for row in rows)

    @property
    def forward_layers(self) -> tuple[Layer, ...]:
        """The layers expanded from the source."""
        return tuple(layer for layer in self.layers if layer.side == "forward")

    @property
    def backward_layers(self) -> tuple[Layer, ...]:
        """The layers expanded from the sink."""
        return tuple(layer for layer in self.layers if layer.side == "backward")

    @property
    def forward_search(self) -> frozenset[Hashable]:
        """The nodes expanded from the source."""
        return self._labelled("forward")

    @property
    def next_forward_layer(self) -> frozenset[Hashable]:
        """The nodes in the final forward frontier only."""
        return self._labelled("next_forward")

    @property
    def intersection(self) -> frozenset[Hashable]:
        """The nodes in both final frontiers."""
        return self._labelled("intersection")

    @property
    def next_backward_layer(self) -> frozenset[Hashable]:
        """The nodes in the final backward frontier only."""
        return self._labelled("next_backward")

    @property
    def backward_search(self) -> frozenset[Hashable]:
        """The nodes expanded from the sink."""
        return self._labelled("backward")

    @property
    def skipped_edges(self) -> tuple[Edge, ...]:
        """The edges `(u, v)` that were not scanned because the skip rule kept the search out of `u`."""
        return _edges(self._net, arcs_of(self._net._arcs, self._steps.skipped))

    @cached_property
    def paths(self) -> tuple[Path, ...]:
        """The augmenting paths, in the order found."""
        steps = self._steps
        return make_paths(self._net, self._number, steps.path_arcs, steps.saturated, steps.path_amounts)

    @cached_property
    def moves(self) -> tuple[Move, ...]:
        """The depth-first search's moves and the augmentations, in order. Asking runs the round again."""
        paths = ((path.nodes, path.amount) for path in self.paths)
        return tuple(make_moves(self._net, self._number, self._walk(), paths))

    def __repr__(self) -> str:
        if not self.distance:
            return f"<Round {self._number}: the searches do not meet>"
        paths = count(len(self._steps.path_arcs), "path")
        return f"<Round {self._number}: flow {number(self.flow)} along {paths} of length {self.distance}>"

    @property
    def _steps(self) -> RoundSteps:
        return self._kept

    @cached_property
    def _classes(self) -> dict[str, np.ndarray]:
        """The nodes of each of the five classes."""
        steps = self._steps
        classes = {"intersection": steps.intersection}
        for side, name in ((FORWARD, "forward"), (BACKWARD, "backward")):
            classes[name] = steps.expanded(side)
            frontier = steps.queues[side][~steps.is_expanded(side)]
            classes[f"next_{name}"] = frontier[~np.isin(frontier, steps.intersection)]
        return classes

    def _labelled(self, name: str) -> frozenset[Hashable]:
        return frozenset(self._net._labels.of(self._classes[name]))


def make_layer(net: Network, round_number: int, row: tuple[int, ...], queue: np.ndarray) -> Layer:
    """Build a layer from a LAYER row and its search's queue."""
    side, depth, start, end, found_start, found_end, forward_volume, backward_volume = row
    name = "forward" if side == FORWARD else "backward"
    nodes, found = queue[start:end].copy(), queue[found_start:found_end].copy()
    return Layer(round_number, name, depth, forward_volume, backward_volume, net, nodes, found)


def make_paths(
    net: Network, round_number: int, arcs: np.ndarray, saturated: np.ndarray, amounts: np.ndarray
) -> tuple[Path, ...]:
    """Build a path from each row of the three arrays."""
    rows = zip(whole_numbers(amounts), arcs, saturated, strict=True)
    return tuple(Path(round_number, net._unit.amount(units), net, *row) for units, *row in rows)


def path_nodes(net: Network, arcs: np.ndarray) -> np.ndarray:
    """Return the nodes along a path of arcs, or along each row of several."""
    return np.concatenate([tails_of(net._arcs, arcs[..., :1]), net._arcs.head[arcs]], axis=-1)


def _edges(net: Network, chosen: np.ndarray) -> tuple[Edge, ...]:
    tails, heads = tails_of(net._arcs, chosen), net._arcs.head[chosen]
    return tuple(zip(net._labels.of(tails), net._labels.of(heads), strict=True))
