"""A run as a list of steps. A long run is folded, and its captions say so."""

from dataclasses import dataclass
from itertools import groupby, pairwise

import numpy as np

from flowviz._drawing.board import Step
from flowviz._errors import InputError
from flowviz._scenes.run.narrator import Narrator
from flowviz._scenes.run.narrators import narrator_of
from flowviz._scenes.run.round_view import RoundView
from flowviz._trace.record import Ended, Grew, Met, Pushed, RunRecord, Skipped
from flowviz._trace.record_dinitz import record_of
from flowviz._trace.replay import Replay, replays
from flowviz._trace.traced import Traced

STRIDES = ("layer", "path", "round")

_STOPS = {Grew: ("layer",), Met: ("layer",), Skipped: (), Pushed: ("path",), Ended: ("layer", "round")}
_MAX_STEPS = 40  # for the layers of a round, and again for its paths


@dataclass
class Timeline:
    """The steps of a run, and a view of each round that is drawn."""

    run: RunRecord
    narrator: Narrator
    steps: list[Step]
    views: list[RoundView]

    def view_of(self, number: int) -> RoundView:
        for view in self.views:
            if view.round.number == number:
                return view
        last = self.views[-2].round.number
        raise InputError(f"Of a run this long, only the rounds up to {last} and the last can be drawn.")

    @property
    def limit(self) -> str:
        """A sentence on the rounds that are not drawn, if any."""
        n_rounds, n_drawn = self.run.n_rounds, len(self.views)
        return f" Of {n_rounds:,} rounds, {n_drawn} are drawn." if n_drawn < n_rounds else ""


def make_timeline(trace: Traced, counts: bool = False) -> Timeline:
    """Cut a finished trace into steps. With `counts`, the captions of a small network count edges too."""
    run = record_of(trace)
    return narrated(run, narrator_of(run, counts))


def narrated(run: RunRecord, narrator: Narrator) -> Timeline:
    """Cut any record into steps."""
    timeline, previous = Timeline(run, narrator, [], []), 0
    for replay in replays(run):
        number, lead = replay.round.number, ""
        if number > previous + 1:
            gap = f"Rounds {previous + 1:,} to {number - 1:,}"
            lead = f"{gap} are not drawn; the trace's table has their counts. "
        timeline.views.append(RoundView(replay, _add_steps(timeline, replay, lead)))
        previous = number
    return timeline


def _add_steps(timeline: Timeline, replay: Replay, lead: str) -> np.ndarray:
    """Add a round's steps, and return the step for each number of events."""
    narrator, steps = timeline.narrator, timeline.steps

    def add(told: Step, stops: tuple[str, ...], after: int) -> int:
        title = f"Round {replay.round.number:,}: {told.title}"
        if narrator.small:
            title += f" · flow {narrator.flow_at(replay, after)}"
        steps.append(told._replace(title=title, stops=stops))
        return len(steps) - 1

    opening = narrator.begin(replay)
    shown_at = [add(opening._replace(caption=lead + opening.caption), ("layer",), 0)]
    for kind, same in groupby(replay.round.events, type):
        for start, end in _batches(len(list(same))):
            places = range(len(shown_at) - 1, len(shown_at) - 1 + end - start)
            stops = STRIDES if kind is Ended and not replay.round.distance else _STOPS[kind]
            shown_at += [add(narrator.tell(replay, places), stops, places.stop)] * len(places)
    return np.array(shown_at)


def _batches(size: int) -> list[tuple[int, int]]:
    """Split events into steps: the first ones and the last singly, the others in batches if need be."""
    if size <= _MAX_STEPS:
        return list(pairwise(range(size + 1)))
    singles = _MAX_STEPS // 2
    return list(
        pairwise([*range(singles), *np.linspace(singles, size - 1, singles).astype(int).tolist(), size])
    )
