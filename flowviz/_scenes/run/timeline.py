"""A run as a list of steps, with the depth-first search's moves between them. A long run is folded."""

from dataclasses import dataclass
from itertools import groupby, pairwise

import numpy as np

from flowviz._drawing.board import Step, numbered_places
from flowviz._drawing.sizes import fits_whole, is_small
from flowviz._errors import InputError
from flowviz._scenes.run.narrator import Narrator
from flowviz._scenes.run.narrators import narrator_of
from flowviz._scenes.run.round_view import RoundView
from flowviz._sentence import Words, sentence, together
from flowviz._trace.record import Ended, Grew, Met, Pushed, RunRecord
from flowviz._trace.record_run import record_of
from flowviz._trace.replay import Replay, replays
from flowviz._trace.traced import Traced

STRIDES = ("layer", "path", "round")

_STOPS = {Grew: ("layer",), Met: ("layer",), Pushed: ("path",), Ended: ("layer", "round")}
_MAX_STEPS = 40  # for the layers of a round, and again for its paths
_MAX_MOVES, _MAX_SMALL_MOVES = 60, 300  # in a round, one by one
_STRETCHES = 10  # of equal work, in a round with more moves


@dataclass
class Timeline:
    """What the slider runs through, and a view of each round that is drawn.

    Moves have places in `steps`, but no step numbers. So a number means the same with and without them.
    """

    run: RunRecord
    narrator: Narrator
    steps: list[Step]
    views: list[RoundView]

    def view_of(self, number: int) -> RoundView:
        for view in self.views:
            if view.round.number == number:
                return view
        raise _not_kept(self.run)

    @property
    def numbered(self) -> list[int]:
        return numbered_places(self.steps)

    @property
    def strides(self) -> tuple[str, ...]:
        """The ways of stepping, besides one step at a time."""
        if self.run.has_heights:
            return ("round",)
        return ("move", *STRIDES) if any(step.move for step in self.steps) else STRIDES

    @property
    def limit(self) -> Words:
        """A sentence on the rounds that are not drawn, if any."""
        n_rounds, n_drawn = self.run.n_rounds, len(self.views)
        return rounds_drawn(n_drawn, n_rounds) if n_drawn < n_rounds else ""


def make_timeline(trace: Traced, counts: bool = False, moves: bool = False) -> Timeline:
    """Cut a finished trace into steps. With `counts`, the captions of a small network count edges too."""
    run = record_of(trace)
    return narrated(run, narrator_of(run, counts), moves)


def round_at_once(trace: Traced, number: int) -> RoundView:
    """Return one round as a single step, without telling the others."""
    run = record_of(trace)
    for replay in replays(run):
        if replay.round.number == number:
            return RoundView(replay, np.zeros(len(replay.round.events) + 1, dtype=np.intp))
    raise _not_kept(run)


def _not_kept(run: RunRecord) -> InputError:
    return InputError(
        f"Of a run this long, only the rounds up to {run.rounds[-2].number} and the last can be drawn."
    )


def with_moves(timeline: Timeline, counts: bool = False) -> Timeline:
    return narrated(timeline.run, narrator_of(timeline.run, counts), moves=True)


def narrated(run: RunRecord, narrator: Narrator, moves: bool = False) -> Timeline:
    """Cut any record into steps."""
    timeline, previous = Timeline(run, narrator, [], []), 0
    for replay in replays(run):
        number = replay.round.number
        lead = _left_out(previous + 1, number - 1) if number > previous + 1 else ""
        timeline.views.append(_add_steps(timeline, replay, lead, moves))
        previous = number
    return timeline


def _add_steps(timeline: Timeline, replay: Replay, lead: Words, moves: bool) -> RoundView:
    narrator, steps, walk = timeline.narrator, timeline.steps, replay.round.walk if moves else None
    pauses = np.empty(0, dtype=np.intp) if walk is None else _pauses(replay)
    move_steps = np.zeros(0 if walk is None else len(walk), dtype=np.int32)
    n_moves = 0

    def add(told: Step, after: int) -> int:
        standing = narrator.standing(replay, after) if narrator.small else ""
        steps.append(told._replace(title=_step_title(replay.round.number, told.title, standing)))
        return len(steps) - 1

    def add_moves(until: int, end: int) -> None:
        """Show the moves before `until`. Any others before `end` belong to the step that follows."""
        nonlocal n_moves
        for move, pause in enumerate(pauses[(n_moves < pauses) & (pauses <= until)].tolist(), 1):
            told = narrator.walked(replay, range(n_moves, pause))._replace(move=move)
            move_steps[n_moves:pause], n_moves = add(told, len(shown_at) - 1), pause
        move_steps[n_moves:end], n_moves = len(steps), end

    opening = narrator.begin(replay)
    shown_at = [add(opening._replace(caption=together(lead, opening.caption), stops=("layer",)), 0)]
    for kind, start, end in _batched_events(replay):
        if walk is not None and kind is Pushed:
            add_moves(int(walk.augmentations[start]), int(walk.augmentations[end - 1]) + 1)
        elif walk is not None and kind is Ended:
            add_moves(len(walk), len(walk))
        places = range(len(shown_at) - 1, len(shown_at) - 1 + end - start)
        stops = STRIDES if kind is Ended and not replay.round.distance else _STOPS.get(kind, ())
        shown_at += [add(narrator.tell(replay, places)._replace(stops=stops), places.stop)] * len(places)
    return RoundView(replay, np.array(shown_at), None if walk is None else move_steps)


def _pauses(replay: Replay) -> np.ndarray:
    """Return after how many moves each picture of a walk is taken: all, or a few by equal work."""
    graph, costs = replay.run.graph, replay.walk_costs
    if len(costs) <= (_MAX_SMALL_MOVES if is_small(graph) else _MAX_MOVES if fits_whole(graph) else 0):
        return np.arange(1, len(costs) + 1)
    work = np.cumsum(costs)
    return np.unique(work.searchsorted(np.linspace(0, work[-1], _STRETCHES + 1)[1:-1])) + 1


def _batched_events(replay: Replay) -> list[tuple[type, int, int]]:
    """Split a round into steps: each a kind of event, and which in a row of that kind it holds."""
    events = replay.round.events
    if replay.run.has_heights:  # its moves are its steps, whichever their kind
        most = _MAX_SMALL_MOVES // 2 if is_small(replay.run.graph) else _MAX_MOVES
        return [*((object, *batch) for batch in _batches(len(events) - 1, most)), (Ended, 0, 1)]
    runs = [(kind, len(list(same))) for kind, same in groupby(events, type)]
    return [(kind, *batch) for kind, size in runs for batch in _batches(size, _MAX_STEPS)]


def _batches(size: int, most: int) -> list[tuple[int, int]]:
    """Split events into steps: the first ones and the last singly, the others in batches if need be."""
    if size <= most:
        return list(pairwise(range(size + 1)))
    singles = most // 2
    return list(
        pairwise([*range(singles), *np.linspace(singles, size - 1, singles).astype(int).tolist(), size])
    )


@sentence
def rounds_drawn(n_drawn: int, n_rounds: int) -> str:
    return f"Of {n_rounds:,} rounds, {n_drawn} are drawn."


@sentence
def _left_out(first: int, last: int) -> str:
    if first == last:
        return f"Round {first:,} is not drawn; the trace's table has its counts."
    return f"Rounds {first:,} to {last:,} are not drawn; the trace's table has their counts."


@sentence
def _step_title(number: int, what: Words, standing: Words) -> str:
    return f"Round {number:,}: {what}" + (f" · {standing}" if standing else "")
