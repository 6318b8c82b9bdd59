"""One round as the pictures need it: its replay, and the step at which each of its events shows."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from flowviz._drawing.legend import Key
from flowviz._drawing.nodes import Spot, describe
from flowviz._drawing.picture import Dot, When
from flowviz._network.arcs import tails_of
from flowviz._network.graph import Graph
from flowviz._network.terminals import Terminals
from flowviz._scenes.edges import edge_tip
from flowviz._scenes.keys import class_keys, terminal_roles
from flowviz._solver.workspace import BACKWARD, FORWARD
from flowviz._trace.record import Grew, Kind, Met, Pushed, RoundRecord, Skipped
from flowviz._trace.replay import SIDE_NAMES, Replay
from flowviz._trace.tally import Tally

_OUTLINED_RADIUS = 9  # among larger dots, an outline tells a pale frontier from the nodes that were not seen


class LayeredArc(NamedTuple):
    """An arc from one layer to the next, pointing towards the sink."""

    arc: int
    tail: int
    head: int
    side: int  # the search that scanned it
    step: int  # and when


@dataclass(frozen=True)
class RoundView:
    """`steps[k]` is the step that shows the round after k events, and `move_steps[k]` shows its move k."""

    replay: Replay
    steps: np.ndarray
    move_steps: np.ndarray | None = None
    is_beside_two_ends: bool = False  # then both pictures use the same words

    @property
    def graph(self) -> Graph:
        return self.replay.run.graph

    @property
    def terminals(self) -> Terminals:
        return self.replay.run.terminals

    @property
    def two_ended(self) -> bool:
        return self.replay.run.two_ended

    @property
    def keys(self) -> dict[str, Key]:
        return class_keys(self.two_ended or self.is_beside_two_ends)

    @property
    def round(self) -> RoundRecord:
        return self.replay.round

    @property
    def begin(self) -> int:
        return int(self.steps[0])

    @property
    def end(self) -> int:
        return int(self.steps[-1])

    @property
    def whole(self) -> When:
        return self.begin, self.end

    @cached_property
    def met(self) -> int:
        """The step at which the search is over."""
        return next((step for step, _ in self.timed(Met)), self.end)

    @cached_property
    def skipped(self) -> int | None:
        """The step at which nodes are skipped, if any are."""
        return next((step for step, _ in self.timed(Skipped)), None)

    @cached_property
    def expanded(self) -> tuple[np.ndarray, ...]:
        """Per side and depth, the step at which scanning that layer first finds a node, or else the last."""
        timed = self.timed(Grew)
        steps = [np.full(self.replay.depth(side) + 1, timed[-1][0]) for side in (FORWARD, BACKWARD)]
        for step, grew in reversed(timed):
            if len(grew.found):
                steps[grew.side][grew.depth if grew.depths is None else grew.depths - 1] = step
        return tuple(steps)

    @cached_property
    def roles(self) -> dict[int, str]:
        return terminal_roles(self.terminals)

    @property
    def depth_word(self) -> str:
        """What the steps from a terminal are called: only a level graph has levels."""
        return "layer" if self.two_ended else "level" if self.replay.run.levelled else "depth"

    def found(self, side: int, depth: int) -> int:
        """Return the step at which a layer appears."""
        return int(self.expanded[side][depth - 1]) if depth else self.begin

    def timed(self, kind: type[Kind]) -> list[tuple[int, Kind]]:
        """Return the events of one kind, each with its step."""
        rows = zip(self.steps[1:].tolist(), self.round.events, strict=True)
        return [(step, event) for step, event in rows if isinstance(event, kind)]

    def at_once(self, step: int) -> "RoundView":
        """Let the whole round happen in one step."""
        return replace(self, steps=np.full_like(self.steps, step), move_steps=None)

    def dead_ends(self) -> list[tuple[int, np.ndarray]]:
        """Return the steps at which the depth-first search leaves nodes behind, with those nodes."""
        if self.move_steps is None or self.round.walk is None:
            return []
        places, nodes = self.replay.dead_ends
        steps, firsts = np.unique(self.move_steps[places], return_index=True)
        return list(zip(steps.tolist(), np.split(nodes, firsts[1:]), strict=False))

    def probes(self) -> np.ndarray:
        """Count what the depth-first search scans in each step. Without moves, all is in the last."""
        probes = np.zeros(self.end + 1 - self.begin, dtype=np.int64)
        if self.move_steps is not None:
            np.add.at(probes, self.move_steps - self.begin, self.replay.walk_costs)
        probes[-1] += self.round.counts["dfs_edges"] - probes.sum()
        return probes

    def events_done(self, step: int) -> int:
        """Count the events that have happened by a step."""
        return int(self.steps.searchsorted(step, "right")) - 1

    def tallies(self) -> list[Tally]:
        """Return the flow at each step."""
        return [self.replay.flow(self.events_done(step)) for step in range(self.begin, self.end + 1)]

    def layered_arcs(self, nodes: np.ndarray) -> list[LayeredArc]:
        """List the arcs of the layered network among `nodes`. Of a search for one path, those it followed."""
        arcs, rows = self.graph.arcs, []
        followed = [(step, grew.arcs) for step, grew in self.timed(Grew) if grew.arcs is not None]
        if followed:
            used = np.concatenate([part for _, part in followed])
            when = np.concatenate([np.full(len(part), step) for step, part in followed])
            table = np.column_stack((used, tails_of(arcs, used), arcs.head[used], when))
            among = table[np.isin(table[:, 1:3], nodes).all(axis=1)]
            return [LayeredArc(a, u, v, FORWARD, step) for a, u, v, step in among.tolist()]
        for side in (FORWARD, BACKWARD):
            outward = self.replay.outward_arcs(side, nodes)
            outward = outward[np.isin(arcs.head[outward], nodes)]
            steps = self.expanded[side][self.replay.depths_of(side, tails_of(arcs, outward))]
            sinkward = outward if side == FORWARD else arcs.twin[outward]
            columns = (sinkward, tails_of(arcs, sinkward), arcs.head[sinkward], steps)
            rows += [LayeredArc(a, u, v, side, step) for a, u, v, step in np.column_stack(columns).tolist()]
        return rows

    def dots(self, spots: dict[int, Spot]) -> dict[int, list[tuple[Dot, When]]]:
        """Draw some nodes in each state that they pass through."""
        return {
            node: [(self._dot(node, spots[node], state), when) for state, when in history]
            for node, history in self._histories(spots).items()
        }

    def parts_of(self, state: str, node: int) -> tuple[int, int]:
        """Return the part of its state that a node lies in: a scanned node's layer, and otherwise 0."""
        depth = (
            int(self.replay.depths_of(SIDE_NAMES.index(state), np.array([node]))[0])
            if state in SIDE_NAMES
            else 0
        )
        return depth, depth

    def _histories(self, nodes: Iterable[int]) -> dict[int, list[tuple[str, When]]]:
        starts = {node: {self.begin: "untouched"} for node in nodes}
        wanted = np.zeros(self.graph.n_nodes, dtype=bool)
        wanted[list(starts)] = True
        changes = [(int(self.steps[after]), state, changed) for after, state, changed in self.replay.changes]
        changes += [(step, "dead_end", changed) for step, changed in self.dead_ends()]
        for step, state, changed in changes:
            for node in changed[wanted[changed]].tolist():
                starts[node][step] = state
        return {
            node: [
                (state, (first, after - 1))
                for (first, state), after in zip(own.items(), [*own, self.end + 1][1:], strict=True)
            ]
            for node, own in starts.items()
        }

    def _dot(self, node: int, spot: Spot, state: str) -> Dot:
        text, colour, shape, *_ = key = self.keys[state]
        layers = [
            f"{name} layer {depth}" if self.two_ended else f"{self.depth_word} {depth}"
            for side, name in enumerate(SIDE_NAMES)
            if (name in colour or state in ("intersection", "dead_end"))
            and (depth := self.replay.depths_of(side, np.array([node]))[0]) >= 0
        ]
        pale = "next" in colour and spot.radius > _OUTLINED_RADIUS
        outline = "ink" if node in self.roles else "muted" if pale else "paper"
        tip = "\n".join([describe(self.graph, node), f"class: {text}", *layers])
        return Dot(*spot, colour, shape, outline, tip, state, node, self.parts_of(state, node), key=key)


def edge_tips(views: Sequence[RoundView], arcs: Collection[int]) -> dict[int, list[tuple[When, str]]]:
    """Return the tooltip of each of some arcs, as the flow on it changes."""
    graph, twins = views[0].graph, views[0].graph.arcs.twin
    flows = {arc: {views[0].begin: views[0].replay.earlier.along(arc)} for arc in arcs}  # from some steps on
    for view in views:
        now = {arc: view.replay.earlier.along(arc) for arc in arcs}
        for arc, units in now.items():
            if units != next(reversed(flows[arc].values())):  # rounds between them are not drawn
                flows[arc][view.begin] = units
        for step, push in view.timed(Pushed):
            for used, sign in ((push.arcs, 1), (twins[push.arcs], -1)):
                for arc in now.keys() & used.tolist():
                    flows[arc][step] = now[arc] = now[arc] + sign * push.units
    return {
        arc: [
            ((first, after - 1), edge_tip(graph, arc, units))
            for (first, units), after in zip(own.items(), [*own, views[-1].end + 1][1:], strict=True)
        ]
        for arc, own in flows.items()
    }
