"""The record of a run: what happened, in order, whichever algorithm did it.

A run is a list of rounds, and a round is a list of events. Searches grow; if they reach each other, paths are
pushed; then the round ends. Push-relabel's events are its moves. Scenes read nothing else of a trace.
Nodes and arcs are numbers in a `Graph`.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TypeVar

import numpy as np

from flowviz._network.graph import Graph
from flowviz._network.terminals import Terminals
from flowviz._solver.abilities import Abilities
from flowviz._solver.textbook_push_relabel import Push, Relabel
from flowviz._solver.variants import Method, Traceable, searching
from flowviz._trace.flow_record import FlowRecord
from flowviz._trace.moves import Walk


@dataclass(frozen=True, eq=False)
class Grew:
    """A search scanned the edges of some nodes, and found nodes that it had not seen."""

    side: int  # FORWARD from the source, or BACKWARD from the sink
    depth: int  # of the scanned nodes; the found ones lie one deeper
    scanned: np.ndarray
    found: np.ndarray
    volume: int  # the edges scanned
    rival_volume: int  # what growing the other side would have scanned
    rival_size: int = 0  # and how many nodes
    arcs: np.ndarray | None = None  # the one that led to each found node, where a search keeps only that
    depths: np.ndarray | None = None  # of each found node, where they do not form one layer

    def layers(self) -> list[tuple[int, np.ndarray]]:
        """Return the found nodes by their depth, in ascending order."""
        if not len(self.found):
            return []
        if self.depths is None:
            return [(self.depth + 1, self.found)]
        order = np.argsort(self.depths, kind="stable")
        depths, starts = np.unique(self.depths[order], return_index=True)
        return list(zip(depths.tolist(), np.split(self.found[order], starts[1:]), strict=True))


@dataclass(frozen=True, eq=False)
class Met:
    """The search has found a way from the source to the sink."""

    nodes: np.ndarray  # those that both sides have seen; none in a search from one end


@dataclass(frozen=True, eq=False)
class Skipped:
    """Some nodes were ruled out without scanning their edges."""

    nodes: np.ndarray


@dataclass(frozen=True, eq=False)
class Pushed:
    """Flow was pushed along a path from the source to the sink."""

    nodes: np.ndarray
    arcs: np.ndarray
    full: np.ndarray  # per arc: whether that left it no room
    units: int


@dataclass(frozen=True, eq=False)
class Ended:
    """The round is over. Looking for its paths scanned the first `probes[i]` edges of `probed[i]`."""

    probed: np.ndarray
    probes: np.ndarray


Event = Grew | Met | Skipped | Pushed | Ended | Push | Relabel
Kind = TypeVar("Kind", Grew, Met, Skipped, Pushed, Ended, Push, Relabel)


@dataclass(frozen=True, eq=False)
class RoundRecord:
    """One round. Its last event is `Ended`, and its paths are equally long."""

    number: int
    distance: int  # the length of its paths, or 0 in a round that finds none
    units: int  # the flow that it added
    counts: Mapping[str, int]  # named as in the recorder's COUNTS
    events: Sequence[Event]
    find_walk: Callable[[], Walk] | None = None  # if a depth-first search finds its paths in a level graph

    @cached_property
    def walk(self) -> Walk | None:
        """The moves of that search. They cost as much as the round did, so they wait until needed."""
        return self.find_walk() if self.find_walk else None

    def each(self, kind: type[Kind]) -> list[Kind]:
        """Return the events of one kind."""
        return [event for event in self.events if isinstance(event, kind)]

    @cached_property
    def paths(self) -> np.ndarray:
        """The nodes of each path, a row per path."""
        rows = [push.nodes for push in self.each(Pushed)]
        return np.array(rows, dtype=np.uint32).reshape(len(rows), self.distance + 1)


@dataclass(frozen=True, eq=False)
class RunRecord:
    """A finished run. Of a long one, `rounds` holds only the first rounds and the last."""

    graph: Graph
    terminals: Terminals
    algorithm: Traceable
    abilities: Abilities
    two_ended: bool  # whether a search also starts from the sink
    rounds: Sequence[RoundRecord]
    counts: np.ndarray  # a COUNTS row for every round
    round_units: Sequence[int]  # the flow that every round added
    flow: FlowRecord

    @property
    def has_heights(self) -> bool:
        """Whether it pushes and relabels, and so has no searches and no paths."""
        return self.abilities.has_heights

    @property
    def method(self) -> Method:
        """The algorithm, for all that needs one with searches."""
        return searching(self.algorithm)

    @property
    def levelled(self) -> bool:
        """Whether its rounds build a level graph from the source alone, as a textbook's Dinitz does."""
        return self.abilities.has_levels and not self.two_ended

    @property
    def n_rounds(self) -> int:
        return len(self.counts)
