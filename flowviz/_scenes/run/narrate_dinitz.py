"""Dinitz's pseudocode, and the facts of each step: for a search from one end, and from both."""

from collections.abc import Sequence

from flowviz._drawing.board import Step
from flowviz._drawing.sizes import fits_whole
from flowviz._scenes.run import dinitz_words as words
from flowviz._scenes.run.narrate_walk import many_moves, one_move
from flowviz._scenes.run.narrator import SearchNarrator, is_stuck, scanning
from flowviz._scenes.run.phrases import Nodes, depths_reached, proof, room, taken_back
from flowviz._sentence import Sentence, Words, together
from flowviz._solver.recorder import ADVANCE, MOVE_NAMES, RETREAT, SKIP
from flowviz._solver.workspace import BACKWARD, FORWARD
from flowviz._trace.record import Grew, Met, Pushed, RunRecord, Skipped
from flowviz._trace.replay import Replay

# Lines of the pseudocode. That of the skip rule is only there with the rule.
_BEGIN, _REACH, _GROW, _STUCK, _BLOCK, _ADVANCE, _RETREAT, _PUSH, _SKIP = range(9)
_MOVE_LINES = {ADVANCE: _ADVANCE, RETREAT: _RETREAT, SKIP: _SKIP}

_GROWING = {
    "volume": "grow the cheaper side",
    "nodes": "grow the smaller side",
    "alternate": "grow the sides in turn",
}


class DinitzNarrator(SearchNarrator):
    """The search from the source alone."""

    def __init__(self, run: RunRecord, counts: bool = False) -> None:
        super().__init__(run, counts)
        self.pseudocode = [
            "each round:",
            "  build the level graph:",
            *self._growing(),
            "  send a blocking flow:",
            "    advance, depth first",
            "    dead end: retreat",
            "    sink reached: push, restart",
            *(["    too far from the sink: skip"] if run.method.skip else []),
            "read the minimum cut",
        ]
        self._last_line = len(self.pseudocode) - 1

    def begin(self, replay: Replay) -> Step:
        return Step(
            "start", self.opening(replay, words.starts(self.sources, self.sinks, self.run.two_ended)), _BEGIN
        )

    def grew(self, replay: Replay, events: Sequence[Grew]) -> Step:
        told = together(self._growth(events), self._scan(events))
        return Step("search", told, _STUCK if is_stuck(replay, events) else _GROW)

    def met(self, replay: Replay, event: Met) -> Step:
        return Step("level graph", words.reaches_the_sink(replay.round.distance, self.cost(replay)), _REACH)

    def skipped(self, replay: Replay, event: Skipped) -> Step:
        nodes = Nodes.of(self.graph, event.nodes)
        spared = replay.round.counts["skipped_edges"] if self.counts else None
        return Step("skip rule", together(self._too_far(replay, nodes), words.skips(nodes, spared)), _SKIP)

    def walked(self, replay: Replay, places: range) -> Step:
        assert replay.round.walk is not None
        if len(places) > 1 or not fits_whole(self.graph):
            return Step("depth-first search", many_moves(replay, places), _ADVANCE)
        kind = int(replay.round.walk.kinds[places.start])
        return Step(MOVE_NAMES[kind], one_move(replay, places.start), _MOVE_LINES[kind])

    def pushed(self, replay: Replay, events: Sequence[Pushed]) -> Step:
        pushes = replay.round.each(Pushed)
        first = pushes.index(events[0]) + 1
        if len(events) == 1:
            told = together(words.one_path(first, len(pushes)), room(self.graph, events[0]))
        else:
            carried = self.amount(sum(push.units for push in events))
            told = words.several_paths(first, first + len(events) - 1, len(pushes), carried)
        back = taken_back(replay, events) if self.small or len(events) == 1 else ""
        return Step("augment", together(told, back), _PUSH)

    def ended(self, replay: Replay) -> Step:
        each, counts = replay.round, replay.round.counts
        told = words.blocked(
            len(each.paths), each.distance, self.amount(each.units), self.flow_after(each.number)
        )
        if self.counts:
            edges = counts["dfs_edges"], counts["skipped_edges"], counts["dfs_next_forward_edges"]
            told = together(told, words.walk_cost(*edges, self.run.two_ended))
        return Step("blocking flow", told, _BLOCK)

    def finished(self, replay: Replay) -> Step:
        return Step("the flow is maximum", proof(replay, self._stop(replay)), self._last_line)

    def _growing(self) -> list[str]:
        return ["    add levels up to the sink", "    if one is empty: stop"]

    def _growth(self, events: Sequence[Grew]) -> Sentence:
        return depths_reached("Level", events[0].depth + 1, events[-1].depth + 1)

    def _scan(self, events: Sequence[Grew]) -> Sentence:
        return self.scan(events)

    def _too_far(self, replay: Replay, nodes: Nodes) -> Sentence:
        return words.beside_the_sink()

    def _stop(self, replay: Replay) -> Words:
        return "The level graph stops short of the sink"


class BalancedDinitzNarrator(DinitzNarrator):
    """The search from both terminals."""

    def met(self, replay: Replay, event: Met) -> Step:
        told = words.meet(Nodes.of(self.graph, event.nodes), replay.round.distance, self.cost(replay))
        return Step("level graph", told, _REACH)

    def _growing(self) -> list[str]:
        rule = self.run.method.balance
        return [
            f"    {'grow the side the rule picks' if callable(rule) else _GROWING[rule]}",
            "    if it ran out: stop",
        ]

    def _growth(self, events: Sequence[Grew]) -> Sentence:
        grew, rule = events[0], self.run.method.balance
        if len(events) > 1:
            n_forward = sum(each.side == FORWARD for each in events)
            return words.several_layers(n_forward, len(events) - n_forward)
        if rule == "volume":
            return words.cheaper_side(grew.side, grew.volume, grew.rival_volume)
        if rule == "nodes":
            return words.smaller_side(grew.side, len(grew.scanned), grew.rival_size)
        if rule == "alternate":
            return words.side_in_turn(grew.side, opens=grew.side == FORWARD and not grew.depth)
        return words.chosen_side(grew.side)

    def _scan(self, events: Sequence[Grew]) -> Sentence:
        if len(events) > 1 or self.run.method.balance != "volume":
            return self.scan(events)
        # The reason has counted the edges.
        return scanning(1, Nodes.of(self.graph, events[0].scanned), None, self.found(events))

    def _too_far(self, replay: Replay, nodes: Nodes) -> Sentence:
        return words.too_far(nodes, replay.depth(FORWARD), replay.depth(BACKWARD))

    def _stop(self, replay: Replay) -> Words:
        return words.ran_out(replay.exhausted()[0])
