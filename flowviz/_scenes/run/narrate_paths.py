"""The pseudocode and captions of Ford-Fulkerson and Edmonds-Karp, which push one path a round."""

from collections.abc import Sequence

import numpy as np

from flowviz._drawing.board import Step
from flowviz._network.arcs import tails_of
from flowviz._scenes.run.narrator import SearchNarrator, is_stuck
from flowviz._scenes.run.phrases import arrows, depths_reached, named, proof, room, taken_back, way
from flowviz._text import count
from flowviz._trace.record import Grew, Met, Pushed
from flowviz._trace.replay import Replay

_BEGIN, _SEARCH, _GROW, _STUCK, _FOUND, _PUSH, _CUT = range(7)  # lines of the pseudocode


def _pseudocode(order: str, move: str, path: str) -> list[str]:
    return [
        "each round:",
        f"  search {order}:",
        f"    {move}",
        "    if it ran out: stop",
        f"  take {path}",
        "  push all it has room for",
        "read the minimum cut",
    ]


class _OnePathARound(SearchNarrator):
    def pushed(self, replay: Replay, events: Sequence[Pushed]) -> Step:
        return Step("augment", room(self.graph, events[0]) + taken_back(replay, events), _PUSH)

    def ended(self, replay: Replay) -> Step:
        each = replay.round
        text = (
            f"The path added {self.amount(each.units)}, so the flow is {self.flow_after(each.number)}. "
            "The next round starts afresh from the source."
        )
        return Step("end", text, _BEGIN)

    def finished(self, replay: Replay) -> Step:
        return Step("the flow is maximum", f"No augmenting path is left: {proof(replay)}", _CUT)

    def _start(self, replay: Replay, order: str) -> Step:
        source, sink = self.graph.names(self.run.terminals)
        text = f"A {order} search starts from the source {source} and looks for the sink {sink}."
        return Step("start", self.opening(replay, text), _SEARCH)


class EdmondsKarp(_OnePathARound):
    pseudocode = _pseudocode("breadth first", "grow the next layer", "the shortest path found")

    def begin(self, replay: Replay) -> Step:
        return self._start(replay, "breadth-first")

    def grew(self, replay: Replay, events: Sequence[Grew]) -> Step:
        layers = depths_reached("Distance", events)
        return Step("search", f"{layers}. {self.scan(events)}", _STUCK if is_stuck(replay, events) else _GROW)

    def met(self, replay: Replay, event: Met) -> Step:
        path = way(self.graph, replay.round.paths[0])
        text = f"The search reaches the sink{self.cost(replay)}. No augmenting path is shorter than {path}."
        return Step("path found", text, _FOUND)


class FordFulkerson(_OnePathARound):
    pseudocode = _pseudocode("depth first", "go deeper, or step back", "the path found or given")

    def begin(self, replay: Replay) -> Step:
        if not self._is_given(replay):
            return self._start(replay, "depth-first")
        text = "Ford-Fulkerson may take any augmenting path. This round's is given, so it needs no search."
        return Step("start", self.opening(replay, text), _BEGIN)

    def grew(self, replay: Replay, events: Sequence[Grew]) -> Step:
        if self._is_given(replay):
            return Step("given path", f"The given path is {way(self.graph, replay.round.paths[0])}.", _FOUND)
        if len(events) == 1 and events[0].depths is None:
            text = self._move(replay, events[0])
        else:
            text = f"Several moves in one step. {self.scan(events)}"
        return Step("search", text, _STUCK if is_stuck(replay, events) else _GROW)

    def met(self, replay: Replay, event: Met) -> Step:
        if self._is_given(replay):
            return Step("path checked", "Each of its steps has room, so it is an augmenting path.", _FOUND)
        path = way(self.graph, replay.round.paths[0])
        text = f"The search reaches the sink{self.cost(replay)}. It takes {path}, shortest or not."
        return Step("path found", text, _FOUND)

    def _is_given(self, replay: Replay) -> bool:
        return replay.round.number <= len(self.run.algorithm.paths)

    def _move(self, replay: Replay, grew: Grew) -> str:
        assert grew.arcs is not None
        here, tried = (
            named(self.graph, grew.scanned),
            f" It tried {count(grew.volume, 'edge')}." if self.counts else "",
        )
        if len(grew.found):
            arc, there = int(grew.arcs[0]), named(self.graph, grew.found)
            how = (
                f"{arrows(self.graph, grew.arcs)[0]} has room for {self.amount(replay.earlier.residual(arc))}"
            )
            if replay.earlier.along(arc) < 0:
                how += f", against the flow from {there} to {here}"
            return (
                f"From {here}, the search goes on to {there}, the first new node it can reach: {how}.{tried}"
            )
        if not grew.depth:
            return f"From {here}, no edge with room leads to a new node.{tried}"
        came_by = np.concatenate([each.arcs for each in replay.round.each(Grew) if each.arcs is not None])
        parent = tails_of(self.graph.arcs, came_by[self.graph.arcs.head[came_by] == grew.scanned[0]])
        back = f"The search steps back to {named(self.graph, parent)}."
        return f"From {here}, no edge with room leads to a new node. {back}{tried}"
