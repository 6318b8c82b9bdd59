"""What an algorithm has to supply to be shown: its pseudocode, and a sentence for each kind of event."""

from abc import ABC, abstractmethod
from collections.abc import Sequence

import numpy as np

from flowviz._drawing.board import Step
from flowviz._drawing.sizes import is_small
from flowviz._scenes.run.phrases import Cost, Nodes, news
from flowviz._sentence import Sentence, sentence, together
from flowviz._text import count, number
from flowviz._trace.record import Grew, Met, Pushed, RunRecord, Skipped
from flowviz._trace.replay import Replay
from flowviz._trace.steps import searched


class Narrator(ABC):
    """Tells a run. Each method returns a step's title, its sentence and its line of the pseudocode."""

    pseudocode: Sequence[str]

    def __init__(self, run: RunRecord, counts: bool = False) -> None:
        self.run, self.graph = run, run.graph
        self.sources, self.sinks = run.graph.terminal_labels(run.terminals)
        self.small = is_small(run.graph)  # then captions name nodes, as a textbook does
        self.counts = counts or not self.small  # whether they count edges

    @abstractmethod
    def begin(self, replay: Replay) -> Step: ...

    @abstractmethod
    def tell(self, replay: Replay, places: range) -> Step:
        """Tell the events at some places of a round."""

    @abstractmethod
    def standing(self, replay: Replay, after: int) -> Sentence:
        """Say how much has arrived after so many events of a round."""

    def walked(self, replay: Replay, places: range) -> Step:
        """Tell the moves at some places of a round's walk, if it has one."""
        raise NotImplementedError

    def amount(self, units: int) -> float:
        return self.graph.unit.amount(units)


class SearchNarrator(Narrator):
    """Tells a run that searches for paths."""

    def tell(self, replay: Replay, places: range) -> Step:
        events = replay.round.events[places.start : places.stop]
        match events[0]:
            case Grew():
                return self.grew(replay, [event for event in events if isinstance(event, Grew)])
            case Met() as met:
                return self.met(replay, met)
            case Skipped() as skipped:
                return self.skipped(replay, skipped)
            case Pushed():
                return self.pushed(replay, [event for event in events if isinstance(event, Pushed)])
        return self.ended(replay) if replay.round.distance else self.finished(replay)

    def flow_after(self, n_rounds: int) -> float:
        return self.amount(sum(self.run.round_units[:n_rounds]))

    def standing(self, replay: Replay, after: int) -> Sentence:
        pushed = sum(event.units for event in replay.round.events[:after] if isinstance(event, Pushed))
        return _flow_now(self.amount(sum(self.run.round_units[: replay.round.number - 1]) + pushed))

    def opening(self, replay: Replay, first: Sentence) -> Sentence:
        """Add the flow so far to a round's first sentence."""
        earlier = replay.round.number - 1
        return together(first, _flow_so_far(self.flow_after(earlier))) if earlier else first

    def found(self, events: Sequence[Grew]) -> Nodes:
        return Nodes.of(self.graph, np.concatenate([grew.found for grew in events]))

    def scan(self, events: Sequence[Grew]) -> Sentence:
        """Say what some events scanned and found."""
        scanned = Nodes.of(self.graph, np.unique(np.concatenate([grew.scanned for grew in events])))
        edges = sum(grew.volume for grew in events) if self.counts else None
        return scanning(len(events), scanned, edges, self.found(events))

    def cost(self, replay: Replay) -> Cost | None:
        if not self.counts:
            return None
        return Cost(searched(replay.round.counts), self.graph.n_arcs, explained=replay.round.number == 1)

    @abstractmethod
    def grew(self, replay: Replay, events: Sequence[Grew]) -> Step: ...

    @abstractmethod
    def met(self, replay: Replay, event: Met) -> Step: ...

    def skipped(self, replay: Replay, event: Skipped) -> Step:
        """Tell the skip rule, if the algorithm has it."""
        raise NotImplementedError

    @abstractmethod
    def pushed(self, replay: Replay, events: Sequence[Pushed]) -> Step: ...

    @abstractmethod
    def ended(self, replay: Replay) -> Step: ...

    @abstractmethod
    def finished(self, replay: Replay) -> Step:
        """Tell the end of the last round, which finds no path."""


def is_stuck(replay: Replay, events: Sequence[Grew]) -> bool:
    """Whether the last round's search runs out with these events."""
    return not replay.round.distance and events[-1] is replay.round.events[-2]


@sentence
def scanning(n_events: int, scanned: Nodes, edges: int | None, found: Nodes) -> str:
    """Tell so many layers, or moves of a depth-first search."""
    if edges is None:
        return f"{'The scan' if scanned.labels is None else f'Scanning {scanned}'} finds {news(found)}."
    what = count(edges, "edge") if scanned.labels is None else f"{scanned} ({count(edges, 'edge')})"
    return f"Scanning {what} finds {news(found)}."


@sentence
def _flow_now(value: float) -> str:
    return f"flow {number(value)}"


@sentence
def _flow_so_far(value: float) -> str:
    return f"With a flow of {number(value)} so far, only edges with room left can be used."
