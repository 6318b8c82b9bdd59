"""Push-relabel's pseudocode and captions."""

import numpy as np

from flowviz._drawing.board import Step
from flowviz._scenes.run.narrator import Narrator
from flowviz._scenes.run.phrases import joined, named
from flowviz._solver.textbook_push_relabel import Push, Relabel
from flowviz._text import count
from flowviz._trace.replay import Replay

_LIFT, _FILL, _FIRST, _PUSH, _RELABEL, _VALUE, _SECOND, _CUT = range(8)  # lines of the pseudocode
_MOST_LISTED = 4


class PushRelabel(Narrator):
    pseudocode = (
        "lift the source to height n",
        "fill the source's edges",
        "highest node below n with excess:",
        "  push excess one height down,",
        "  or else relabel: lift the node",
        "no such node: the value is known",
        "do the same with the other nodes",
        "read the minimum cut",
    )

    def standing(self, replay: Replay, after: int) -> str:
        excess = replay.flow(after).excess()
        return f"received {self.amount(sum(excess[sink] for sink in self.run.terminals.sinks.tolist()))}"

    def begin(self, replay: Replay) -> Step:
        if replay.round.number == 1:
            source, n_nodes = self.graph.names(self.run.terminals)[0], self.graph.n_nodes
            text = (
                f"The source {source} stands at height {n_nodes}, the number of nodes, and all others at 0. "
                "Flow only runs downhill. What a node has received and not passed on is its excess."
            )
            return Step("start", text, _LIFT)
        text = "The same two moves now send the excess back to the source. The value stays as it is."
        return Step("start", text if len(replay.round.events) > 1 else "No excess has to go back.", _SECOND)

    def tell(self, replay: Replay, places: range) -> Step:
        events = replay.round.events[places.start : places.stop]
        if len(events) > 1:
            pushes = sum(isinstance(event, Push) for event in events)
            moves = f"{count(pushes, 'push', 'pushes')} and {count(len(events) - pushes, 'relabel')}"
            line = (_FIRST, _SECOND)[replay.round.number - 1]
            return Step("several moves", f"{moves}, in one step.", line)
        match events[0]:
            case Push() as push:
                return self._pushed(replay, push, places.start)
            case Relabel() as relabel:
                return self._relabelled(replay, relabel, places.start)
        return self._value_known(replay) if replay.round.number == 1 else self._finished()

    def _pushed(self, replay: Replay, push: Push, place: int) -> Step:
        tail, head = self.graph.ends(np.array([push.arc]))[:, 0].tolist()
        here, there, amount = self._name(tail), self._name(head), self.amount(push.units)
        if tail in self.run.terminals.sources:
            return Step("push", f"The source fills its edge to {there} with {amount}.", _FILL)
        before, height = replay.flow(place), replay.heights(place)[tail]
        excess, room = before.excess()[tail], before.residual(push.arc)
        limit = "all its excess" if excess <= room else "all that the edge had room for"
        back = f" That takes back flow which came from {there}." if before.along(push.arc) < 0 else ""
        text = (
            f"{here} had excess {self.amount(excess)} at height {height}, and {there} is one lower. "
            f"It pushes {amount} down: {limit}.{back}"
        )
        return Step("push", text, _PUSH)

    def _relabelled(self, replay: Replay, relabel: Relabel, place: int) -> Step:
        node, heights, flow = relabel.node, replay.heights(place), replay.flow(place)
        reached = np.unique(self.graph.arcs.head[flow.arcs_with_room(node)]).tolist()
        lowest = self._name(min(reached, key=heights.__getitem__))
        text = (
            f"{self._name(node)} has excess {self.amount(flow.excess()[node])}, but no edge with room led "
            f"down from height {heights[node]}. The lowest node that it has room to is {lowest}, "
            f"at height {relabel.height - 1}. So it rises to {relabel.height}."
        )
        if replay.round.number == 1 and relabel.height >= self.graph.n_nodes:
            text += " That is too high to reach the sink, so it waits for round 2."
        return Step("relabel", text, _RELABEL)

    def _value_known(self, replay: Replay) -> Step:
        value, excess = self.amount(self.run.flow.units), replay.flow().excess()
        text = f"No node below height {self.graph.n_nodes} has excess. From that height, no way leads "
        text += f"down to the sink, so it gets only its {value}."
        sinks = self.run.terminals.sinks
        holding = [node for node, units in enumerate(excess) if units > 0 and node not in sinks]
        if not holding:
            return Step("the value is known", f"{text} No excess is left at all, so this is a flow.", _VALUE)
        held = joined([f"{self._name(node)} still holds {self.amount(excess[node])}" for node in holding])
        if len(holding) > _MOST_LISTED:
            held = f"{len(holding):,} nodes still hold {self.amount(sum(excess[node] for node in holding))}"
        return Step(
            "the value is known", f"{text} But {held}: this is a preflow, and not yet a flow.", _VALUE
        )

    def _finished(self) -> Step:
        text = (
            f"No excess is left, so this is a flow of {self.amount(self.run.flow.units)}. Only now does what "
            "the source still reaches give the source's side of a minimum cut. Its edges are red."
        )
        return Step("the flow is maximum", text, _CUT)

    def _name(self, node: int) -> str:
        return named(self.graph, np.array([node]))
