"""Questions about a run's next step. Any right answer counts, and a wrong one is explained."""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from typing import ClassVar, NamedTuple

import numpy as np

from flowviz._drawing.sizes import is_small
from flowviz._scenes.run.phrases import name
from flowviz._scenes.run.round_view import RoundView
from flowviz._scenes.run.timeline import Timeline
from flowviz._sentence import Words, sentence
from flowviz._solver.variants import Traceable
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
    text: Words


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

    @property
    def small(self) -> bool:
        return is_small(self.view.graph)


@dataclass
class WhichSide(Question):
    grew: Grew

    wants = "side"

    @property
    def prompt(self) -> str:
        return (
            "Which side grows next? Count the edges at the two pale frontiers, full ones included. "
            "The side with fewer grows, and a tie goes backward."
        )

    def solution(self) -> Answer:
        return Answer(side=SIDE_NAMES[self.grew.side])

    def judge(self, answer: Answer) -> Verdict:
        forward, backward = (self.grew.volume, self.grew.rival_volume)[
            :: 1 if self.grew.side == FORWARD else -1
        ]
        return Verdict(answer.side == self.solution().side, _frontiers_have(forward, backward))


class WhereMeet(Question):
    @property
    def prompt(self) -> str:
        if self.small:
            return "The next layer makes the searches meet. Click every node that both will have seen."
        return "Where have the searches met? Click a node that both have seen."

    def solution(self) -> Answer:
        return Answer(nodes=self.view.round.each(Met)[0].nodes.tolist())

    def judge(self, answer: Answer) -> Verdict:
        met, replay, graph = self.solution().nodes, self.view.replay, self.view.graph
        for node in answer.nodes:
            if node not in met:
                depths = [int(replay.depths_of(side, np.array([node]))[0]) for side in (FORWARD, BACKWARD)]
                return Verdict(False, _not_seen_by_both(graph.label(node), depths))
        if self.small and len(answer.nodes) < len(met):
            return Verdict(False, _meet_in_more(len(met) - len(answer.nodes)))
        return Verdict(
            True, _meet_in(graph.labels.of(list(met)), replay.depth(FORWARD), replay.depth(BACKWARD))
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
        depth = self.view.replay.depth(FORWARD)
        for node in answer.nodes:
            if node not in barred:
                own = int(self.view.replay.depths_of(FORWARD, np.array([node]))[0])
                return Verdict(False, _not_skipped(self.view.graph.label(node), own, depth))
        if self.small and (lacking := set(self.solution().nodes) - set(answer.nodes)):
            return Verdict(False, _skips_more(len(lacking)))
        return Verdict(True, _skipping_saves(depth, self.view.round.counts["skipped_edges"]))


def can_be_asked(algorithm: Traceable) -> bool:
    """The questions are about the paper's search: from both ends, and growing the side with fewer edges."""
    return algorithm.bidirectional and algorithm.balance == "volume"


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


@sentence
def _frontiers_have(forward: int, backward: int) -> str:
    rule = "A tie goes backward" if forward == backward else "The side with fewer edges grows"
    return f"The forward frontier has {count(forward, 'edge')} and the backward one {backward:,}. {rule}."


@sentence
def _not_seen_by_both(node: Hashable, depths: Sequence[int]) -> str:
    """A search that has not seen the node gives it the depth -1."""
    seen = [
        f"the {SIDE_NAMES[side]} search, in layer {depth}" for side, depth in enumerate(depths) if depth >= 0
    ]
    who = f"is seen only by {seen[0]}" if seen else "is seen by neither search"
    return f"{name(node)} {who}. Only edges with room left count."


@sentence
def _meet_in_more(n_nodes: int) -> str:
    return f"Good so far, but the layer is always finished: they also meet in {count(n_nodes, 'more node')}."


@sentence
def _meet_in(nodes: Sequence[Hashable], ahead: int, behind: int) -> str:
    return (
        f"They meet in {listing(nodes, 6)}: {count(ahead, 'step')} from the source, {behind} from the sink."
    )


@sentence
def _not_skipped(node: Hashable, layer: int, skipped_layer: int) -> str:
    if layer < 0:
        return f"{name(node)} was not seen by the forward search."
    if layer == skipped_layer:
        return f"{name(node)} is in the intersection, so it lies on a shortest path."
    return f"{name(node)} is in forward layer {layer}, and only layer {skipped_layer} is skipped."


@sentence
def _skips_more(n_nodes: int) -> str:
    return f"Good so far, but the rule keeps the DFS out of {count(n_nodes, 'more node')}."


@sentence
def _skipping_saves(layer: int, edges: int) -> str:
    return (
        f"No shortest path uses a node of forward layer {layer} outside the intersection. "
        f"Skipping them saves {count(edges, 'edge')}."
    )
