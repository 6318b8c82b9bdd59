"""Questions about a run's next step. Any right answer counts, and a wrong one is explained."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import ClassVar, NamedTuple

import numpy as np

from flowviz._drawing.sizes import is_small
from flowviz._scenes.run.round_view import RoundView
from flowviz._scenes.run.timeline import Timeline
from flowviz._solver.workspace import BACKWARD, FORWARD
from flowviz._text import count, listing
from flowviz._trace.record import Grew, Met, Skipped
from flowviz._trace.replay import SIDE_NAMES, STATES

_MAX_ROUNDS = 3
_UNFOLDED_DEPTH = 7  # up to here, the Layers picture shows every column


class Answer(NamedTuple):
    side: str = ""
    nodes: Sequence[int] = ()


class Verdict(NamedTuple):
    right: bool
    text: str


@dataclass
class Question(ABC):
    """Asked at the step `asked`; the step `revealed` shows what the algorithm did."""

    view: RoundView
    asked: int
    revealed: int

    wants: ClassVar[str] = "nodes"  # or "side"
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


def make_questions(timeline: Timeline) -> list[Question]:
    """Ask about the first few rounds, as far as the pictures show what an answer needs."""
    *first, last = timeline.views
    return [question for view in first[:_MAX_ROUNDS] or [last] for question in _about_a_round(view)]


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


def _is_unfolded(view: RoundView) -> bool:
    return view.replay.depth(FORWARD) + view.replay.depth(BACKWARD) <= _UNFOLDED_DEPTH
