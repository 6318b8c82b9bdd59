"""Questions about a run's next step. Any right answer counts, and a wrong one is explained."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import ClassVar, NamedTuple

import numpy as np

from flowviz._drawing.nodes import is_small
from flowviz._network.arcs import arcs_of, capacities_of
from flowviz._network.units import whole_numbers
from flowviz._scenes.edges import amount_text
from flowviz._scenes.run.round_view import RoundView
from flowviz._scenes.run.timeline import Timeline
from flowviz._solver.cut import boundary
from flowviz._solver.workspace import BACKWARD, FORWARD
from flowviz._text import count, listing, route
from flowviz._trace.record import Grew, Met, Pushed, Skipped
from flowviz._trace.replay import SIDE_NAMES, STATES

_MAX_ROUNDS = 3
_UNFOLDED_DEPTH, _UNFOLDED_NODES = 7, 10  # up to here, the Layers picture shows every column and node


class Answer(NamedTuple):
    side: str = ""
    nodes: Sequence[int] = ()  # in the order clicked
    amount: str = ""


class Verdict(NamedTuple):
    right: bool
    text: str


@dataclass
class Question(ABC):
    """Asked at the step `asked`; the step `revealed` shows what the algorithm did."""

    view: RoundView
    asked: int
    revealed: int

    wants: ClassVar[str] = "nodes"  # or "side", or "path"
    large_view: ClassVar[str] = "layers"  # the picture for a network that is not small

    @property
    @abstractmethod
    def prompt(self) -> str: ...

    @abstractmethod
    def solution(self) -> Answer: ...

    @abstractmethod
    def judge(self, answer: Answer) -> Verdict: ...

    def names(self, nodes: Iterable[int]) -> str:
        return listing(self.view.graph.labels.of(list(nodes)), 6)

    @property
    def small(self) -> bool:
        return is_small(self.view.graph)


@dataclass
class WhichSide(Question):
    grew: Grew

    wants = "side"

    @property
    def prompt(self) -> str:
        return "Which side grows next? Compare the edges at the two pale frontiers, full ones included."

    def solution(self) -> Answer:
        return Answer(side=SIDE_NAMES[self.grew.side])

    def judge(self, answer: Answer) -> Verdict:
        forward, backward = (self.grew.volume, self.grew.rival_volume)[
            :: 1 if self.grew.side == FORWARD else -1
        ]
        rule = "A tie goes backward" if forward == backward else "The side with fewer edges grows"
        facts = (
            f"The forward frontier has {count(forward, 'edge')} and the backward one {backward:,}. {rule}."
        )
        return Verdict(answer.side == self.solution().side, facts)


class WhereMeet(Question):
    @property
    def prompt(self) -> str:
        if self.small:
            return "The next layer makes the searches meet. Click every node that both will have seen."
        return "Where have the searches met? Click a node that has edges to both sides."

    def solution(self) -> Answer:
        return Answer(nodes=self.view.round.each(Met)[0].nodes.tolist())

    def judge(self, answer: Answer) -> Verdict:
        met = self.solution().nodes
        for node in answer.nodes:
            if node not in met:
                depths = [
                    int(self.view.replay.depths_of(side, np.array([node]))[0]) for side in (FORWARD, BACKWARD)
                ]
                seen = [
                    f"the {SIDE_NAMES[side]} search, in layer {d}" for side, d in enumerate(depths) if d >= 0
                ]
                who = f"is seen only by {seen[0]}" if seen else "is seen by neither search"
                return Verdict(False, f"{self.names([node])} {who}. Only edges with room left count.")
        if self.small and len(answer.nodes) < len(met):
            lacking = count(len(met) - len(answer.nodes), "more node")
            return Verdict(
                False, f"Good so far, but the layer is always finished: they also meet in {lacking}."
            )
        forward, backward = count(self.view.replay.depth(FORWARD), "step"), self.view.replay.depth(BACKWARD)
        return Verdict(
            True, f"They meet in {self.names(met)}: {forward} from the source, {backward} from the sink."
        )


class WhichSkipped(Question):
    large_view = "network"

    @property
    def prompt(self) -> str:
        which = "every node" if self.small else "a node"
        return f"Click {which} that the forward search has seen, but that the skip rule keeps the DFS out of."

    def solution(self) -> Answer:
        return Answer(nodes=self.view.round.each(Skipped)[0].nodes.tolist())

    def judge(self, answer: Answer) -> Verdict:
        # The rule bars the whole next forward layer, also the nodes that the DFS never comes to.
        states = self.view.replay.states()
        waiting = np.isin(states, [STATES.index("next_forward"), STATES.index("skipped")])
        barred = set(np.flatnonzero(waiting).tolist()) - set(self.view.terminals.sinks.tolist())
        depth, met = self.view.replay.depth(FORWARD), self.view.round.each(Met)[0].nodes.tolist()
        for node in answer.nodes:
            if node not in barred:
                own = int(self.view.replay.depths_of(FORWARD, np.array([node]))[0])
                reason = f"is in forward layer {own}, and only layer {depth} is skipped"
                if own < 0:
                    reason = "was not seen by the forward search"
                elif node in met or own == depth:
                    reason = "is where the paths go on to the sink"
                return Verdict(False, f"{self.names([node])} {reason}.")
        if self.small and (lacking := set(self.solution().nodes) - set(answer.nodes)):
            return Verdict(
                False, f"Good so far, but forward layer {depth} has {count(len(lacking), 'more dead end')}."
            )
        saved = count(self.view.round.counts["skipped_edges"], "edge")
        useless = f"No shortest path uses a node of forward layer {depth} outside the intersection."
        return Verdict(True, f"{useless} Skipping them saves {saved}.")


@dataclass
class FindPath(Question):
    push: Pushed

    wants = "path"

    @property
    def prompt(self) -> str:
        return (
            "Find an augmenting path: click its nodes from source to sink, and enter how much it can carry."
        )

    def solution(self) -> Answer:
        return Answer(
            nodes=self.push.nodes.tolist(), amount=str(self.view.graph.unit.amount(self.push.units))
        )

    def rooms(self, tail: int, head: int) -> list[int]:
        """Return the residual capacity of each arc from one node to another."""
        arcs, tally = self.view.graph.arcs, self.view.replay.flow(self.view.events_done(self.asked))
        owned = arcs_of(arcs, np.array([tail]))
        return [tally.residual(arc) for arc in owned[arcs.head[owned] == head].tolist()]

    def judge(self, answer: Answer) -> Verdict:
        graph, (sources, sinks) = self.view.graph, (side.tolist() for side in self.view.terminals)
        path = list(answer.nodes)
        path = sources[:1] * (path[0] not in sources) + path + sinks[:1] * (path[-1] not in sinks)
        steps = [(route(graph.labels.of(ends)), self.rooms(*ends)) for ends in pairwise(path)]
        for name, rooms in steps:
            if not any(rooms):
                reason = "has no room: it is full, or points the other way with no flow to undo"
                return Verdict(False, f"{name} {reason if rooms else 'is no edge'}.")
        name, rooms = min(steps, key=lambda step: sum(step[1]))
        # Between two nodes with parallel edges, the path may use any one of them, or all.
        fits = {sum(rooms)} | {
            r for _, some in steps for r in some if r and all(max(other) >= r for _, other in steps)
        }
        if not any(_same(answer.amount, graph.unit.amount(units)) for units in fits):
            listed = ", ".join(amount_text(graph, sum(some)) for _, some in steps)
            return Verdict(
                False, f"The path is good. Its edges have room for {listed}, and the least of these decides."
            )
        text = f"{route(graph.labels.of(path))} carries {answer.amount.strip()}; {name} is the bottleneck."
        if len(steps) > self.view.round.distance:
            text += f" Dinitz's algorithm takes the paths of {count(self.view.round.distance, 'edge')} first."
        return Verdict(True, text)


@dataclass
class FindCut(Question):
    units: int

    @property
    def prompt(self) -> str:
        return "The flow is maximum. Click the nodes on one side of a minimum cut, with that side's terminal."

    def solution(self) -> Answer:
        return Answer(nodes=self.view.replay.exhausted()[1].tolist())

    def judge(self, answer: Answer) -> Verdict:
        graph, terminals = self.view.graph, self.view.terminals
        held = [bool(np.isin(nodes, answer.nodes).any()) for nodes in terminals]
        if all(held):
            return Verdict(False, "A cut separates the source from the sink, and you chose both.")
        side = BACKWARD if held[BACKWARD] else FORWARD
        crossing = boundary(graph.network, np.union1d(answer.nodes, terminals[side]), side)
        capacities = whole_numbers(capacities_of(graph.arcs, crossing))
        terms = [amount_text(graph, units) for units in capacities if units]
        total = f"{' + '.join(terms) or 0} = " * (1 < len(terms) <= 12) + amount_text(graph, sum(capacities))
        facts = f"The edges from the source's side to the sink's hold {total}"
        if sum(capacities) == self.units:
            return Verdict(True, f"{facts}, and so does the flow. No cut can be smaller.")
        text = f"{facts}, but the flow is {amount_text(graph, self.units)}."
        spare = next((arc for arc in crossing.tolist() if self.view.replay.earlier.residual(arc)), None)
        assert spare is not None  # a cut without residual capacity would equal the flow
        name = route(graph.labels.of(graph.arcs.head[[graph.arcs.twin[spare], spare]]))
        room = amount_text(graph, self.view.replay.earlier.residual(spare))
        return Verdict(False, f"{text} {name} still has room for {room}.")


def make_questions(timeline: Timeline) -> list[Question]:
    """Ask about the first few rounds and the cut, as far as the pictures show what an answer needs."""
    *first, last = timeline.views
    questions = [question for view in first[:_MAX_ROUNDS] or [last] for question in _about_a_round(view)]
    cut = FindCut(last, last.end - 1, last.end, timeline.run.flow.units)
    if cut.small or (_is_unfolded(last) and len(cut.solution().nodes) <= _UNFOLDED_NODES):
        questions.append(cut)
    return questions


def _about_a_round(view: RoundView) -> Iterator[Question]:
    small = is_small(view.graph)
    readable = small or _is_unfolded(view)
    if view.two_ended:
        for step, grew in view.timed(Grew)[: 2 if readable else 1]:
            yield WhichSide(view, step - 1, step, grew)
    if not view.round.distance or not readable:
        return
    if view.two_ended:
        yield WhereMeet(view, view.met - 1 - small, view.met)
    if view.skipped is not None:
        yield WhichSkipped(view, view.met, view.skipped)
    for step, push in view.timed(Pushed)[: 2 if small else 1]:
        yield FindPath(view, step - 1, step, push)


def _is_unfolded(view: RoundView) -> bool:
    return view.replay.depth(FORWARD) + view.replay.depth(BACKWARD) <= _UNFOLDED_DEPTH


def _same(typed: str, amount: float) -> bool:
    """Compare a typed number with an amount. Edges show four digits of a long one, so four are enough."""
    for spelling in (typed.replace(",", ""), typed.replace(",", ".")):
        try:
            value = float(spelling)
        except ValueError:
            continue
        if value == amount or (len(str(amount)) > 5 and math.isclose(value, amount, rel_tol=6e-4)):
            return True
    return False
