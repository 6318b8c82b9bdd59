"""The pseudocode and captions of Ford-Fulkerson and Edmonds-Karp, which push one path a round."""

from collections.abc import Hashable, Sequence

import numpy as np

from flowviz._drawing.board import Step
from flowviz._network.arcs import tails_of
from flowviz._scenes.run.narrator import SearchNarrator, is_stuck
from flowviz._scenes.run.phrases import Cost, Way, depths_reached, name, proof, room, taken_back
from flowviz._sentence import Sentence, sentence, together
from flowviz._text import count, listing, number, route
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
    def begin(self, replay: Replay) -> Step:
        told = _search_starts(self.sources, self.sinks, depth_first=not self.run.abilities.has_layers)
        return Step("start", self.opening(replay, told), _SEARCH)

    def pushed(self, replay: Replay, events: Sequence[Pushed]) -> Step:
        return Step("augment", together(room(self.graph, events[0]), taken_back(replay, events)), _PUSH)

    def ended(self, replay: Replay) -> Step:
        each = replay.round
        return Step("end", _path_added(self.amount(each.units), self.flow_after(each.number)), _BEGIN)

    def finished(self, replay: Replay) -> Step:
        return Step("the flow is maximum", proof(replay, "No augmenting path is left"), _CUT)

    def _path(self, replay: Replay) -> Way:
        return Way.of(self.graph, replay.round.paths[0])


class EdmondsKarpNarrator(_OnePathARound):
    pseudocode = _pseudocode("breadth first", "grow the next layer", "the shortest path found")

    def grew(self, replay: Replay, events: Sequence[Grew]) -> Step:
        told = together(
            depths_reached("Distance", events[0].depth + 1, events[-1].depth + 1), self.scan(events)
        )
        return Step("search", told, _STUCK if is_stuck(replay, events) else _GROW)

    def met(self, replay: Replay, event: Met) -> Step:
        return Step("path found", _finds_a_shortest(self._path(replay), self.cost(replay)), _FOUND)


class FordFulkersonNarrator(_OnePathARound):
    pseudocode = _pseudocode("depth first", "go deeper, or step back", "the path found or given")

    def begin(self, replay: Replay) -> Step:
        if not self._is_given(replay):
            return super().begin(replay)
        return Step("start", self.opening(replay, _needs_no_search()), _BEGIN)

    def grew(self, replay: Replay, events: Sequence[Grew]) -> Step:
        if self._is_given(replay):
            return Step("given path", _given_path(self._path(replay)), _FOUND)
        if len(events) == 1 and events[0].depths is None:
            told = self._move(replay, events[0])
        else:
            told = together("Several moves in one step.", self.scan(events))
        return Step("search", told, _STUCK if is_stuck(replay, events) else _GROW)

    def met(self, replay: Replay, event: Met) -> Step:
        if self._is_given(replay):
            return Step("path checked", _is_augmenting(), _FOUND)
        return Step("path found", _finds_any(self._path(replay), self.cost(replay)), _FOUND)

    def _is_given(self, replay: Replay) -> bool:
        return replay.round.number <= len(self.run.algorithm.paths)

    def _move(self, replay: Replay, grew: Grew) -> Sentence:
        assert grew.arcs is not None
        tried, here = grew.volume if self.counts else None, self.graph.label(int(grew.scanned[0]))
        if len(grew.found):
            arc, there = int(grew.arcs[0]), self.graph.label(int(grew.found[0]))
            room = self.amount(replay.earlier.residual(arc))
            return _goes_deeper(here, there, room, replay.earlier.along(arc) < 0, tried)
        if not grew.depth:
            return _goes_back(here, [], tried)
        came_by = np.concatenate([each.arcs for each in replay.round.each(Grew) if each.arcs is not None])
        parent = tails_of(self.graph.arcs, came_by[self.graph.arcs.head[came_by] == grew.scanned[0]])
        return _goes_back(here, self.graph.labels.of(parent), tried)


@sentence
def _search_starts(sources: Sequence[Hashable], sinks: Sequence[Hashable], depth_first: bool) -> str:
    order = "depth-first" if depth_first else "breadth-first"
    return (
        f"A {order} search starts from the source {listing(sources)} and looks for the sink {listing(sinks)}."
    )


@sentence
def _goes_deeper(here: Hashable, there: Hashable, room: float, takes_back: bool, tried: int | None) -> str:
    against = f", against the flow from {name(there)} to {name(here)}" if takes_back else ""
    return (
        f"From {name(here)}, the search goes on to {name(there)}, the first new node it can reach: "
        f"{route((here, there))} has room for {number(room)}{against}.{_tried(tried)}"
    )


@sentence
def _goes_back(here: Hashable, parent: Sequence[Hashable], tried: int | None) -> str:
    """A source has no parent."""
    back = f" The search steps back to {name(parent[0])}." if parent else ""
    return f"From {name(here)}, no edge with room leads to a new node.{back}{_tried(tried)}"


def _tried(edges: int | None) -> str:
    return "" if edges is None else f" It tried {count(edges, 'edge')}."


@sentence
def _finds_a_shortest(path: Way, cost: Cost | None) -> str:
    return f"The search reaches the sink{cost or ''}. No augmenting path is shorter than {path}."


@sentence
def _finds_any(path: Way, cost: Cost | None) -> str:
    return f"The search reaches the sink{cost or ''}. It takes {path}, shortest or not."


@sentence
def _needs_no_search() -> str:
    return "Ford-Fulkerson may take any augmenting path. This round's is given, so it needs no search."


@sentence
def _given_path(path: Way) -> str:
    return f"The given path is {path}."


@sentence
def _is_augmenting() -> str:
    return "Each of its steps has room, so it is an augmenting path."


@sentence
def _path_added(added: float, value: float) -> str:
    return (
        f"The path added {number(added)}, so the flow is {number(value)}. "
        "The next round starts afresh from the source."
    )
