"""Dinitz's pseudocode and captions. The words are the same for a search from one end and from both."""

from collections.abc import Sequence

from flowviz._drawing.board import Step
from flowviz._drawing.sizes import fits_whole
from flowviz._scenes.run.narrate_walk import many_moves, one_move
from flowviz._scenes.run.narrator import SearchNarrator, is_stuck
from flowviz._scenes.run.phrases import depths_reached, named, proof, room, taken_back
from flowviz._solver.recorder import ADVANCE, MOVE_NAMES, RETREAT, SKIP
from flowviz._solver.workspace import BACKWARD, FORWARD
from flowviz._text import count, number
from flowviz._trace.record import Grew, Met, Pushed, RunRecord, Skipped
from flowviz._trace.replay import SIDE_NAMES, Replay

# Lines of the pseudocode. That of the skip rule is only there with the rule.
_BEGIN, _REACH, _GROW, _STUCK, _BLOCK, _ADVANCE, _RETREAT, _PUSH, _SKIP = range(9)
_MOVE_LINES = {ADVANCE: _ADVANCE, RETREAT: _RETREAT, SKIP: _SKIP}

_GROWING = {
    "volume": "grow the cheaper side",
    "nodes": "grow the smaller side",
    "alternate": "grow the sides in turn",
}


class Dinitz(SearchNarrator):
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
        source, sink = self.graph.names(self.run.terminals)
        text = f"A new level graph starts with the source {source} on level 0, and grows to the sink {sink}."
        return Step("start", self.opening(replay, text), _BEGIN)

    def grew(self, replay: Replay, events: Sequence[Grew]) -> Step:
        levels = depths_reached("Level", events)
        return Step("search", f"{levels}. {self.scan(events)}", _STUCK if is_stuck(replay, events) else _GROW)

    def met(self, replay: Replay, event: Met) -> Step:
        text = (
            f"The search reaches the sink on level {replay.round.distance:,}{self.cost(replay)}. The level "
            "graph is complete: it keeps the edges with room that lead from one level to the next."
        )
        return Step("level graph", text, _REACH)

    def skipped(self, replay: Replay, event: Skipped) -> Step:
        text = "Other nodes on the sink's level cannot lead to it in the level graph."
        return Step("skip rule", f"{text} {self._staying_out(replay, event)}", _SKIP)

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
            text = f"Path {first:,} of {len(pushes):,}: {room(self.graph, events[0])}"
        else:
            which = f"Paths {first:,} to {first + len(events) - 1:,} of {len(pushes):,}"
            text = f"{which}, in one step, carry {self.amount(sum(push.units for push in events))} together."
        if self.small or len(events) == 1:
            text += taken_back(replay, events)
        return Step("augment", text, _PUSH)

    def ended(self, replay: Replay) -> Step:
        text = "Every path of the level graph now has a full edge: this is a blocking flow."
        in_vain = "in the next forward layer" if self.run.two_ended else "on the last level"
        return Step("blocking flow", f"{text} {self._summary(replay, in_vain)}", _BLOCK)

    def finished(self, replay: Replay) -> Step:
        return Step(
            "the flow is maximum",
            f"The level graph stops short of the sink: {proof(replay)}",
            self._last_line,
        )

    def _growing(self) -> list[str]:
        return ["    add levels up to the sink", "    if one is empty: stop"]

    def _staying_out(self, replay: Replay, event: Skipped) -> str:
        nodes = named(self.graph, event.nodes) if self.small else count(len(event.nodes), "node")
        if not self.counts:
            return f"So the depth-first search skips {nodes}."
        return f"Skipping {nodes} saves {count(replay.round.counts['skipped_edges'], 'edge')}."

    def _summary(self, replay: Replay, in_vain: str) -> str:
        each, ending = replay.round, ""
        text = (
            f"{count(len(each.paths), 'path')} of length {each.distance:,} "
            f"added {self.amount(each.units)}, so the flow is {self.flow_after(each.number)}."
        )
        if not self.counts:
            return text
        if each.counts["skipped_edges"]:
            ending = f" and skipped {number(each.counts['skipped_edges'])}"
        elif wasted := each.counts["dfs_next_forward_edges"]:
            ending = f", {number(wasted)} of them in vain {in_vain}"
        return f"{text} The depth-first search scanned {count(each.counts['dfs_edges'], 'edge')}{ending}."


class BalancedDinitz(Dinitz):
    """The search from both terminals."""

    def _growing(self) -> list[str]:
        rule = self.run.method.balance
        return [
            f"    {'grow the side the rule picks' if callable(rule) else _GROWING[rule]}",
            "    if it ran out: stop",
        ]

    def begin(self, replay: Replay) -> Step:
        source, sink = self.graph.names(self.run.terminals)
        text = f"The level graph grows from both {source} and {sink}."
        return Step("start", self.opening(replay, text), _BEGIN)

    def grew(self, replay: Replay, events: Sequence[Grew]) -> Step:
        grew, n_forward = events[0], sum(grew.side == FORWARD for grew in events)
        choice, scan = (
            f"The {SIDE_NAMES[grew.side]} side grew, because {self._reason(grew)}",
            self.scan(events),
        )
        if len(events) > 1:
            split = f"{n_forward:,} forward and {len(events) - n_forward:,} backward"
            choice = f"{count(len(events), 'layer')} in one step, {split}"
        elif self.run.method.balance == "volume":  # the reason has counted the edges
            scanning = f"Scanning {named(self.graph, grew.scanned)}" if self.small else "The scan"
            scan = f"{scanning} finds {self.finds(events)}."
        return Step("search", f"{choice}. {scan}", _STUCK if is_stuck(replay, events) else _GROW)

    def met(self, replay: Replay, event: Met) -> Step:
        where = named(self.graph, event.nodes) if self.small else count(len(event.nodes), "node")
        length = count(replay.round.distance, "edge") if self.counts else f"length {replay.round.distance}"
        text = f"The searches meet in {where}{self.cost(replay)}. The level graph's paths have {length}."
        return Step("level graph", text, _REACH)

    def skipped(self, replay: Replay, event: Skipped) -> Step:
        ahead, behind = replay.depth(FORWARD), replay.depth(BACKWARD)
        nodes = named(self.graph, event.nodes) if self.small else count(len(event.nodes), "node")
        they = "It is" if len(event.nodes) == 1 else "They are"
        text = (
            f"The backward search saw every node within {behind:,} of the sink, but not {nodes}. {they} "
            f"{ahead:,} from the source and more than {behind:,} from the sink: too far for this round's "
            f"paths, which have length {ahead:,} + {behind:,} = {replay.round.distance:,}."
        )
        return Step("skip rule", f"{text} {self._staying_out(replay, event)}", _SKIP)

    def finished(self, replay: Replay) -> Step:
        side, _ = replay.exhausted()
        return Step(
            "the flow is maximum",
            f"The {SIDE_NAMES[side]} search has run out: {proof(replay)}",
            self._last_line,
        )

    def _reason(self, grew: Grew) -> str:
        rule, tie = self.run.method.balance, "and a tie goes to the sink's side"
        if callable(rule):
            return "your balance rule chose that side"
        if rule == "alternate":
            opens = grew.side == FORWARD and not grew.depth
            return (
                "the sides take turns and each round starts forward" if opens else "it was that side's turn"
            )
        if rule == "nodes":
            nodes = count(len(grew.scanned), "node")
            if len(grew.scanned) == grew.rival_size:
                return f"both frontiers had {nodes} {tie}"
            return f"its frontier had {nodes} and the other had {number(grew.rival_size)}"
        edges = count(grew.volume, "edge")
        if grew.volume == grew.rival_volume:
            return f"both frontiers had {edges} {tie}"
        return f"{edges} cost less than {number(grew.rival_volume)}"
