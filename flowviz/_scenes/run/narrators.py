"""Each algorithm's pseudocode, and the sentences that explain its steps."""

from collections.abc import Sequence

import numpy as np

from flowviz._drawing.board import Step
from flowviz._scenes.run.narrator import Narrator
from flowviz._solver.workspace import FORWARD
from flowviz._text import count, number, percent, route, shorten
from flowviz._trace.record import Grew, Met, Pushed, RunRecord, Skipped
from flowviz._trace.replay import SIDE_NAMES, Replay
from flowviz._trace.steps import searched

_BEGIN, _MEET, _GROW, _STUCK, _BLOCK, _FIND, _PUSH, _CUT = range(8)  # lines of the pseudocode


def narrator_of(run: RunRecord, counts: bool = False) -> Narrator:
    return Dinitz(run)


class Dinitz(Narrator):
    def __init__(self, run: RunRecord) -> None:
        super().__init__(run)
        self.pseudocode = [
            "repeat, round by round:",
            "  until the searches meet:" if run.two_ended else "  until the sink is seen:",
            "    grow the cheaper side" if run.two_ended else "    grow the next layer",
            "    if it ran out: stop",
            "  while a layered path is left:",
            "    find it, skipping dead ends" if run.algorithm.skip else "    find it, depth first",
            "    push flow along it",
            "read the minimum cut",
        ]

    def begin(self, replay: Replay) -> Step:
        source, sink = self.graph.names(self.run.terminals)
        text = f"A search starts from the source {source} and looks for the sink {sink}."
        if self.run.two_ended:
            text = f"Two searches start: forward from the source {source}, backward from the sink {sink}."
        if earlier := replay.round.number - 1:
            text += (
                f" With a flow of {self.flow_after(earlier)} so far, only edges with room left can be used."
            )
        return Step("start", text, _BEGIN)

    def grew(self, replay: Replay, events: Sequence[Grew]) -> Step:
        stuck = not replay.round.distance and events[-1] is replay.round.events[-2]
        text = self._layer(events[0]) if len(events) == 1 else self._layers(events)
        return Step("search", text, _STUCK if stuck else _GROW)

    def met(self, replay: Replay, event: Met) -> Step:
        scanned, n_arcs = searched(replay.round.counts), self.graph.n_arcs
        what = "The search sees the sink"
        if self.run.two_ended:
            what = f"The searches meet in {count(len(event.nodes), 'node')}"
        each_twice = "; an edge counts once from each end" if replay.round.number == 1 else ""
        text = (
            f"{what} after scanning {number(scanned)} of {number(n_arcs)} edges "
            f"({percent(scanned, n_arcs)}{each_twice}). "
            f"The shortest paths have {count(replay.round.distance, 'edge')}."
        )
        return Step("meeting", text, _MEET)

    def skipped(self, replay: Replay, event: Skipped) -> Step:
        text = (
            "The rest of the next forward layer is as far from the source as the meeting point, but no "
            f"nearer the sink, so no shortest path uses it. Staying out of {count(len(event.nodes), 'node')} "
            f"there saves {count(replay.round.counts['skipped_edges'], 'edge')}."
        )
        return Step("skip", text, _FIND)

    def pushed(self, replay: Replay, events: Sequence[Pushed]) -> Step:
        pushes = replay.round.each(Pushed)
        first, amount = pushes.index(events[0]) + 1, self.amount(sum(push.units for push in events))
        if len(events) > 1:
            which = f"Paths {first:,} to {first + len(events) - 1:,} of {len(pushes):,}"
            return Step("augment", f"{which}, in one step, carry {amount} together.", _PUSH)
        labels, arcs = self.graph.labels.of(events[0].nodes), events[0].arcs.tolist()
        full = [route(labels[i : i + 2]) for i in np.flatnonzero(events[0].full).tolist()]
        filled = " and ".join(full) if len(full) < 3 else count(len(full), "edge")
        text = (
            f"Path {first:,} of {len(pushes):,} carries {amount}: {route(labels)}. "
            f"That leaves no room on {filled}."
        )
        if against := [i for i, arc in enumerate(arcs) if replay.earlier.along(arc) < 0]:
            head, tail = (shorten(label, 20) for label in labels[against[0] : against[0] + 2])
            text += f" It takes back flow sent earlier from {tail} to {head}."
        return Step("augment", text, _PUSH)

    def ended(self, replay: Replay) -> Step:
        each, ending = replay.round, ""
        if each.counts["skipped_edges"]:
            ending = f" and skipped {number(each.counts['skipped_edges'])}"
        elif wasted := each.counts["dfs_next_forward_edges"]:
            ending = f", {number(wasted)} of them in vain in the next forward layer"
        text = (
            f"No layered path is left. {count(len(each.paths), 'path')} of length {each.distance:,} "
            f"added {self.amount(each.units)}, so the flow is {self.flow_after(each.number)}. "
            f"The depth-first search scanned {count(each.counts['dfs_edges'], 'edge')}{ending}."
        )
        return Step("end", text, _BLOCK)

    def finished(self, replay: Replay) -> Step:
        side, reached = replay.exhausted()
        held = f"its {len(reached):,} nodes" if len(reached) > 1 else ("the source", "the sink")[side]
        text = f"The {SIDE_NAMES[side]} search has run out: no edge with room "
        text += f"leaves {held}. " if side == FORWARD else f"enters {held}. "
        if self.run.flow.value:
            text += (
                f"The edges around that side are a full cut, so {number(self.run.flow.value)} is the maximum."
            )
        else:
            text += "The sink cannot be reached from the source, so the maximum flow is 0."
        return Step("the flow is maximum", text, _CUT)

    def _layer(self, grew: Grew) -> str:
        found = count(len(grew.found), "new node") if len(grew.found) else "nothing new"
        edges = count(grew.volume, "edge")
        if not self.run.two_ended:
            return f"Forward, as this variant always goes. Scanning {edges} finds {found}."
        reason = f"{edges} {'costs' if grew.volume == 1 else 'cost'} less than {number(grew.rival_volume)}"
        if grew.volume == grew.rival_volume:
            reason = f"both frontiers have {edges} and a tie goes to the sink's side"
        return f"{SIDE_NAMES[grew.side].capitalize()}, because {reason}. The scan finds {found}."

    def _layers(self, events: Sequence[Grew]) -> str:
        n_forward = sum(grew.side == FORWARD for grew in events)
        split = f", {n_forward:,} forward and {len(events) - n_forward:,} backward" * self.run.two_ended
        return (
            f"{count(len(events), 'layer')} in one step{split}. "
            f"Scanning {count(sum(grew.volume for grew in events), 'edge')} finds "
            f"{count(sum(len(grew.found) for grew in events), 'new node')}."
        )
