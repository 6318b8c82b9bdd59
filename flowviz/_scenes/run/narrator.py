"""What an algorithm has to supply to be shown: its pseudocode, and a sentence for each kind of event."""

from abc import ABC, abstractmethod
from collections.abc import Sequence

from flowviz._drawing.board import Step
from flowviz._text import count, number
from flowviz._trace.record import Grew, Met, Pushed, RunRecord, Skipped
from flowviz._trace.replay import Replay


class Narrator(ABC):
    """Tells a run. Each method returns a step's title, its sentence and its line of the pseudocode."""

    pseudocode: Sequence[str]

    def __init__(self, run: RunRecord) -> None:
        self.run, self.graph = run, run.graph
        self.shows_levels = run.levelled

    def tell(self, replay: Replay, places: range) -> Step:
        """Tell the events at some places of a round, which are all of one kind."""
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

    def amount(self, units: int) -> str:
        return number(self.graph.unit.amount(units))

    @abstractmethod
    def begin(self, replay: Replay) -> Step: ...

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


def headline(run: RunRecord) -> str:
    """Sum up a run in a few words."""
    return f"flow {number(run.flow.value)} in {count(run.n_rounds, 'round')}"
