"""Replaying the record of a run: the flow and the state of every node, after any event."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from flowviz._network.arcs import arcs_of
from flowviz._solver.textbook_push_relabel import Push, Relabel
from flowviz._solver.workspace import BACKWARD, FORWARD
from flowviz._trace.record import Ended, Event, Grew, Met, Pushed, RoundRecord, RunRecord, Skipped
from flowviz._trace.tally import Tally

SIDE_NAMES = ("forward", "backward")

# A node is untouched, then in a side's next layer, and then scanned by that side, met or skipped.
STATES = ("untouched", "forward", "next_forward", "intersection", "next_backward", "backward", "skipped")


class Change(NamedTuple):
    """Some nodes are in a new state, once `after` events of the round have happened."""

    after: int
    state: str
    nodes: np.ndarray


@dataclass(frozen=True, eq=False)
class Replay:
    """One round, from the flow that the rounds before it left."""

    run: RunRecord
    round: RoundRecord
    earlier: Tally
    earlier_heights: tuple[int, ...] = ()  # of each node, in push-relabel

    @cached_property
    def changes(self) -> list[Change]:
        """Every change of state, in order."""
        seen, changes = np.zeros(self.run.graph.n_nodes, dtype=bool), []
        scanned = np.zeros(self.run.graph.n_nodes, dtype=bool)

        def find(after: int, side: int, nodes: np.ndarray) -> None:
            known = seen[nodes]
            changes.append(Change(after, f"next_{SIDE_NAMES[side]}", nodes[~known] if known.any() else nodes))
            seen[nodes] = True

        for side in (FORWARD, BACKWARD)[: 1 + self.run.two_ended]:
            find(0, side, self.run.terminals[side])
        for after, event in enumerate(self.round.events, 1):
            if isinstance(event, Grew):
                nodes = event.scanned
                if event.arcs is not None:  # a depth-first search comes back to its nodes
                    nodes = nodes[~scanned[nodes]]
                    scanned[nodes] = seen[nodes] = True
                changes.append(Change(after, SIDE_NAMES[event.side], nodes))
                find(after, event.side, event.found)
            elif isinstance(event, Met | Skipped):
                changes.append(
                    Change(after, "intersection" if isinstance(event, Met) else "skipped", event.nodes)
                )
        return [change for change in changes if len(change.nodes)]

    def states(self, after: int | None = None) -> np.ndarray:
        """Return each node's place in `STATES` after so many events, or at the round's end."""
        states = np.zeros(self.run.graph.n_nodes, dtype=np.uint8)
        for change in self.changes:
            if after is None or change.after <= after:
                states[change.nodes] = STATES.index(change.state)
        return states

    def flow(self, after: int | None = None) -> Tally:
        """Return the flow after so many events, or at the round's end."""
        return self.earlier.plus(sent(self.round.events[:after]))

    def heights(self, after: int | None = None) -> tuple[int, ...]:
        """Return each node's height after so many events, or at the round's end."""
        return raised(self.earlier_heights, self.round.events[:after])

    @cached_property
    def walk_costs(self) -> np.ndarray:
        """The edges that each move of the round's walk scans."""
        assert self.round.walk is not None
        (ended,) = self.round.each(Ended)
        return self.round.walk.costs(self.run.graph.arcs, ended.probed, ended.probes)

    @cached_property
    def dead_ends(self) -> tuple[np.ndarray, np.ndarray]:
        """The places of the walk's first retreat from each dead end, and those nodes."""
        assert self.round.walk is not None
        return self.round.walk.dead_ends(self.run.graph.arcs)

    def depth(self, side: int) -> int:
        """Return the depth of a side's deepest layer, which is empty if that search ran out."""
        return len(self._layers[side]) - 1

    def layers(self, side: int, first: int, last: int) -> np.ndarray:
        """Return the nodes of a side's layers from depth `first` to `last`."""
        return np.concatenate([part for layer in self._layers[side][first : last + 1] for part in layer])

    def depths_of(self, side: int, nodes: np.ndarray) -> np.ndarray:
        """Return each node's depth in a side's search, or -1."""
        return self._depths[side][nodes] - 1

    def outward_arcs(self, side: int, nodes: np.ndarray) -> np.ndarray:
        """Return the arcs by which a side's search goes from `nodes` to their next layer."""
        graph, arcs = self.run.graph, self.run.graph.arcs
        owned = arcs_of(arcs, nodes)
        depths = np.repeat(self.depths_of(side, nodes), graph.degrees(nodes))
        owned = owned[(depths >= 0) & (self.depths_of(side, arcs.head[owned]) == depths + 1)]
        return owned[self.earlier.is_open(owned if side == FORWARD else arcs.twin[owned])]

    def exhausted(self) -> tuple[int, np.ndarray]:
        """In a round that finds no path: return the side whose search ran out, and all that it reached."""
        side = self.round.each(Grew)[-1].side
        return side, self.layers(side, 0, self.depth(side))

    @cached_property
    def _layers(self) -> list[list[list[np.ndarray]]]:
        """Per side and depth, the nodes of each event that added to that layer."""
        layers = [[[roots]] for roots in self.run.terminals]
        for grew in self.round.each(Grew):
            for depth, found in grew.layers():
                if depth == len(layers[grew.side]):
                    layers[grew.side].append([])
                layers[grew.side][depth].append(found)
        if not self.round.distance:
            last = self.round.each(Grew)[-1]
            layers[last.side].append([last.found[:0]])
        return layers

    @cached_property
    def _depths(self) -> np.ndarray:
        depths = np.zeros((2, self.run.graph.n_nodes), dtype=np.int32)  # zeros cost nothing until touched
        for side, layers in enumerate(self._layers):
            for depth, parts in enumerate(layers, 1):
                depths[side, np.concatenate(parts)] = depth
        return depths


def sent(events: Iterable[Event]) -> Iterator[tuple[list[int], int]]:
    """List the arcs and the units of each event that moves flow."""
    for event in events:
        if isinstance(event, Pushed):
            yield event.arcs.tolist(), event.units
        elif isinstance(event, Push):
            yield [event.arc], event.units


def raised(heights: tuple[int, ...], events: Iterable[Event]) -> tuple[int, ...]:
    """Return the heights after some events."""
    new = {event.node: event.height for event in events if isinstance(event, Relabel)}
    return tuple(new.get(node, height) for node, height in enumerate(heights))


def replays(run: RunRecord) -> Iterator[Replay]:
    """Replay each recorded round."""
    before: Replay | None = None
    heights: tuple[int, ...] = ()
    if run.has_heights:
        n_nodes, sources = run.graph.n_nodes, set(run.terminals.sources.tolist())
        heights = tuple(n_nodes if node in sources else 0 for node in range(n_nodes))
    for each in run.rounds:
        earlier = Tally(run.graph)
        if before is not None:  # only the last round can follow a gap, and it pushes nothing
            earlier = before.flow() if before.round.number + 1 == each.number else run.flow.tally_as_run
            heights = before.heights()
        before = Replay(run, each, earlier, heights)
        yield before
