"""What an algorithm has to supply to be shown: its pseudocode, and a sentence for each kind of event."""

from abc import ABC, abstractmethod
from collections.abc import Sequence

import numpy as np

from flowviz._drawing.board import Step
from flowviz._drawing.sizes import is_small
from flowviz._scenes.run.phrases import named
from flowviz._text import count, number, percent
from flowviz._trace.record import Grew, Met, Pushed, RunRecord, Skipped
from flowviz._trace.replay import Replay
from flowviz._trace.steps import searched


class Narrator(ABC):
    """Tells a run. Each method returns a step's title, its sentence and its line of the pseudocode."""

    pseudocode: Sequence[str]

    def __init__(self, run: RunRecord, counts: bool = False) -> None:
        self.run, self.graph = run, run.graph
        self.small = is_small(run.graph)  # then captions name nodes, as a textbook does
        self.counts = counts or not self.small  # whether they count edges

    @abstractmethod
    def begin(self, replay: Replay) -> Step: ...

    @abstractmethod
    def tell(self, replay: Replay, places: range) -> Step:
        """Tell the events at some places of a round."""

    @abstractmethod
    def standing(self, replay: Replay, after: int) -> str:
        """Write how much has arrived after so many events of a round."""

    def walked(self, replay: Replay, places: range) -> Step:
        """Tell the moves at some places of a round's walk, if it has one."""
        raise NotImplementedError

    def amount(self, units: int) -> str:
        return number(self.graph.unit.amount(units))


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

    def flow_after(self, n_rounds: int) -> str:
        return self.amount(sum(self.run.round_units[:n_rounds]))

    def standing(self, replay: Replay, after: int) -> str:
        pushed = sum(event.units for event in replay.round.events[:after] if isinstance(event, Pushed))
        return f"flow {self.amount(sum(self.run.round_units[: replay.round.number - 1]) + pushed)}"

    def opening(self, replay: Replay, text: str) -> str:
        """Add the flow so far to a round's first sentence."""
        if not (earlier := replay.round.number - 1):
            return text
        return (
            f"{text} With a flow of {self.flow_after(earlier)} so far, only edges with room left can be used."
        )

    def finds(self, events: Sequence[Grew]) -> str:
        """Write what some events found: by name, or how many."""
        found = np.concatenate([grew.found for grew in events])
        if not len(found):
            return "nothing new"
        return named(self.graph, found) if self.small else count(len(found), "new node")

    def scan(self, events: Sequence[Grew]) -> str:
        """Say what some events scanned and found."""
        if not self.small:
            scanned = count(sum(grew.volume for grew in events), "edge")
        else:
            scanned = named(self.graph, np.unique(np.concatenate([grew.scanned for grew in events])))
            if self.counts:
                scanned += f" ({count(sum(grew.volume for grew in events), 'edge')})"
        return f"Scanning {scanned} finds {self.finds(events)}."

    def cost(self, replay: Replay) -> str:
        """Write what a round's search has cost, to end a sentence with."""
        scanned, n_arcs = searched(replay.round.counts), self.graph.n_arcs
        each_twice = "; an edge counts once from each end" if replay.round.number == 1 else ""
        share = f"({percent(scanned, n_arcs)}{each_twice})"
        return f" after scanning {number(scanned)} of {number(n_arcs)} edges {share}" if self.counts else ""

    @abstractmethod
    def grew(self, replay: Replay, events: Sequence[Grew]) -> Step: ...

    @abstractmethod
    def met(self, replay: Replay, event: Met) -> Step: ...

    def skipped(self, replay: Replay, event: Skipped) -> Step:
        return Step("skip", f"{count(len(event.nodes), 'node')} cannot lie on this round's paths.")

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
