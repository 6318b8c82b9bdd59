"""Push-relabel's pseudocode and captions."""

from collections.abc import Hashable, Mapping, Sequence

import numpy as np

from flowviz._drawing.board import Step
from flowviz._scenes.run.narrator import Narrator
from flowviz._scenes.run.phrases import joined, name
from flowviz._sentence import Sentence, sentence
from flowviz._solver.textbook_push_relabel import Push, Relabel
from flowviz._text import count, listing, number
from flowviz._trace.replay import Replay

_LIFT, _FILL, _FIRST, _PUSH, _RELABEL, _VALUE, _SECOND, _CUT = range(8)  # lines of the pseudocode
_MOST_LISTED = 4


class PushRelabelNarrator(Narrator):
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

    def standing(self, replay: Replay, after: int) -> Sentence:
        excess = replay.flow(after).excess()
        return _received(self.amount(sum(excess[sink] for sink in self.run.terminals.sinks.tolist())))

    def begin(self, replay: Replay) -> Step:
        if replay.round.number == 1:
            return Step("start", _lifted(self.sources, self.graph.n_nodes), _LIFT)
        return Step("start", _sends_back(has_excess=len(replay.round.events) > 1), _SECOND)

    def tell(self, replay: Replay, places: range) -> Step:
        events = replay.round.events[places.start : places.stop]
        if len(events) > 1:
            pushes = sum(isinstance(event, Push) for event in events)
            line = (_FIRST, _SECOND)[replay.round.number - 1]
            return Step("several moves", _several_moves(pushes, len(events) - pushes), line)
        match events[0]:
            case Push() as push:
                return self._pushed(replay, push, places.start)
            case Relabel() as relabel:
                return self._relabelled(replay, relabel, places.start)
        if replay.round.number == 1:
            return self._value_known(replay)
        flow = self.run.flow
        return Step("the flow is maximum", _is_a_flow(flow.value, len(flow.cut().full_arcs)), _CUT)

    def _pushed(self, replay: Replay, push: Push, place: int) -> Step:
        tail, head = self.graph.ends(np.array([push.arc]))[:, 0].tolist()
        (here, there), amount = map(self.graph.label, (tail, head)), self.amount(push.units)
        if tail in self.run.terminals.sources:
            return Step("push", _fills(there, amount), _FILL)
        before, height = replay.flow(place), replay.heights(place)[tail]
        excess = before.excess()[tail]
        told = _pushes(
            here,
            there,
            height,
            self.amount(excess),
            amount,
            is_all=excess == push.units,
            takes_back=before.along(push.arc) < 0,
        )
        return Step("push", told, _PUSH)

    def _relabelled(self, replay: Replay, relabel: Relabel, place: int) -> Step:
        node, heights, flow = relabel.node, replay.heights(place), replay.flow(place)
        reached = np.unique(self.graph.arcs.head[flow.arcs_with_room(node)]).tolist()
        lowest = self.graph.label(min(reached, key=heights.__getitem__))
        told = _rises(
            self.graph.label(node),
            self.amount(flow.excess()[node]),
            heights[node],
            lowest,
            relabel.height,
            waits=replay.round.number == 1 and relabel.height >= self.graph.n_nodes,
        )
        return Step("relabel", told, _RELABEL)

    def _value_known(self, replay: Replay) -> Step:
        excess, sinks = replay.flow().excess(), self.run.terminals.sinks
        holding = [node for node, units in enumerate(excess) if units > 0 and node not in sinks]
        held = {self.graph.label(node): self.amount(excess[node]) for node in holding}
        total = self.amount(sum(excess[node] for node in holding))
        return Step(
            "the value is known", _is_known(self.graph.n_nodes, self.run.flow.value, held, total), _VALUE
        )


@sentence
def _received(amount: float) -> str:
    return f"sink has {number(amount)}"


@sentence
def _lifted(sources: Sequence[Hashable], n_nodes: int) -> str:
    return (
        f"The source {listing(sources)} stands at height {n_nodes}, the number of nodes, "
        "and all others at 0. "
        "A push only runs downhill. What a node has received and not passed on is its excess."
    )


@sentence
def _fills(there: Hashable, amount: float) -> str:
    return f"The source fills its edge to {name(there)} with {number(amount)}."


@sentence
def _pushes(
    here: Hashable, there: Hashable, height: int, excess: float, amount: float, is_all: bool, takes_back: bool
) -> str:
    limit = "all its excess" if is_all else "all that the edge had room for"
    back = f" That takes back flow which came from {name(there)}." if takes_back else ""
    return (
        f"{name(here)} had excess {number(excess)} at height {height}, and {name(there)} is one lower. "
        f"It pushes {number(amount)} down: {limit}.{back}"
    )


@sentence
def _rises(node: Hashable, excess: float, before: int, lowest: Hashable, height: int, waits: bool) -> str:
    ending = " That is too high to reach the sink, so it waits for round 2." if waits else ""
    return (
        f"{name(node)} has excess {number(excess)}, but no edge with room led down from height {before}. "
        f"It can send to no node lower than {name(lowest)}, at height {height - 1}. "
        f"So it rises to {height}.{ending}"
    )


@sentence
def _several_moves(pushes: int, relabels: int) -> str:
    return f"{count(pushes, 'push', 'pushes')} and {count(relabels, 'relabel')}, in one step."


@sentence
def _is_known(n_nodes: int, value: float, held: Mapping[Hashable, float], total: float) -> str:
    text = (
        f"Below height {n_nodes}, no node but the sink has excess. From that height, no way leads "
        f"down to the sink, so it gets only its {number(value)}."
    )
    if not held:
        return f"{text} No excess is left elsewhere, so this is a flow."
    holders = joined([f"{name(node)} still holds {number(amount)}" for node, amount in held.items()])
    if len(held) > _MOST_LISTED:
        holders = f"{len(held):,} nodes still hold {number(total)}"
    return f"{text} But {holders}: this is a preflow, and not yet a flow."


@sentence
def _sends_back(has_excess: bool) -> str:
    if not has_excess:
        return "No excess has to go back."
    return "The same two moves now send the excess back to the source. The value stays as it is."


@sentence
def _is_a_flow(value: float, n_cut_edges: int) -> str:
    cut = {0: "No edge with any capacity leaves it.", 1: "Its edge is red."}.get(
        n_cut_edges, "Its edges are red."
    )
    return (
        f"No excess is left on the way, so this is a flow of {number(value)}. What the source still reaches "
        f"is now the source's side of a minimum cut. {cut}"
    )
