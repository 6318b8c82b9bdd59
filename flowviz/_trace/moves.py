"""Moves: the smallest things that an algorithm does."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from flowviz._network.arcs import Arcs, tails_of
from flowviz._network.network import Network
from flowviz._solver.recorder import ADVANCE, AUGMENTATION, MOVE_NAMES, RETREAT
from flowviz._text import number, route


@dataclass(frozen=True, repr=False)
class Move:
    """One move, of one of these kinds.

    - "advance" (from, to): the depth-first search follows an arc.
    - "retreat" (the dead end, the node before it): it steps back.
    - "skip" (from, to): the skip rule keeps it out of a node, for the first time.
    - "augment" (the path): the path's `amount` is pushed, and the search starts at the source again.
    - "push" (from, to): push-relabel sends an `amount`.
    - "relabel" (the node): push-relabel lifts it to `height`.
    """

    round: int
    kind: str
    nodes: tuple[Hashable, ...]
    amount: float | None = None
    height: int | None = None

    def __repr__(self) -> str:
        amount = "" if self.amount is None else f" by {number(self.amount)}"
        height = "" if self.height is None else f" to height {self.height}"
        return f"<Move: {self.kind} {route(self.nodes)}{amount}{height}>"


@dataclass(frozen=True, eq=False)
class Walk:
    """The moves of a depth-first search. A retreat names the arc that led into the dead end."""

    kinds: np.ndarray
    arcs: np.ndarray  # 0 for an augmentation

    def __len__(self) -> int:
        return len(self.kinds)

    @cached_property
    def augmentations(self) -> np.ndarray:
        """The places of the moves that push a path."""
        return np.flatnonzero(self.kinds == AUGMENTATION)

    def first(self, n_moves: int) -> "Walk":
        return Walk(self.kinds[:n_moves], self.arcs[:n_moves])

    def stack(self, n_moves: int) -> list[int]:
        """Return the arcs from the source to where the search stands after so many moves."""
        earlier = self.augmentations[self.augmentations < n_moves]
        start = int(earlier[-1]) + 1 if len(earlier) else 0
        kinds, arcs = self.kinds[start:n_moves], self.arcs[start:n_moves]
        return arcs[(kinds == ADVANCE) & ~np.isin(arcs, arcs[kinds == RETREAT])].tolist()

    def dead_ends(self, arcs: Arcs) -> tuple[np.ndarray, np.ndarray]:
        """Return the places of the first retreat from each dead end, in order, and those nodes."""
        retreats = np.flatnonzero(self.kinds == RETREAT)
        _, firsts = np.unique(arcs.head[self.arcs[retreats]], return_index=True)
        places = retreats[np.sort(firsts)]
        return places, arcs.head[self.arcs[places]]

    def costs(self, arcs: Arcs, probed: np.ndarray, probes: np.ndarray) -> np.ndarray:
        """Share out the first `probes[i]` arcs of each `probed[i]` among the moves that first try them.

        The source's last arcs belong to no move.
        """
        places = np.flatnonzero(self.kinds != AUGMENTATION)
        tried, retreats = self.arcs[places], self.kinds[places] == RETREAT
        nodes = np.where(retreats, arcs.head[tried], tails_of(arcs, tried))
        final = np.zeros(len(arcs.first), dtype=np.int64)
        final[probed] = probes
        passed = tried.astype(np.int64) + 1 - arcs.first[nodes]
        reach = np.where(retreats, final[nodes], np.minimum(passed, final[nodes]))
        order = np.argsort(nodes, kind="stable")
        goes_on = np.diff(nodes[order].astype(np.int64), prepend=-1) == 0
        costs = np.zeros(len(self), dtype=np.int64)
        costs[places[order]] = reach[order] - np.where(goes_on, np.roll(reach[order], 1), 0)
        return costs


def walk_of(batches: Sequence[np.ndarray]) -> Walk:
    """Join the recorder's rows of (kind, arc)."""
    rows = np.concatenate([np.empty((0, 2), np.uint32), *batches])
    return Walk(rows[:, 0].astype(np.uint8), rows[:, 1].copy())


def make_moves(
    net: Network, round_number: int, walk: Walk, paths: Iterator[tuple[tuple[Hashable, ...], float]]
) -> Iterator[Move]:
    """Name a walk's moves. `paths` gives the nodes and the amount of each augmentation."""
    tails, heads = (
        net._labels.of(ends) for ends in (tails_of(net._arcs, walk.arcs), net._arcs.head[walk.arcs])
    )
    for kind, tail, head in zip(walk.kinds.tolist(), tails, heads, strict=True):
        if kind == AUGMENTATION:
            yield Move(round_number, MOVE_NAMES[kind], *next(paths))
        else:
            yield Move(round_number, MOVE_NAMES[kind], (head, tail) if kind == RETREAT else (tail, head))
