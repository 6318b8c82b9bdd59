"""Running the solver's steps with a recorder, and collecting what it writes."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from flowviz._errors import InputError
from flowviz._network.convert import as_network
from flowviz._network.network import Network
from flowviz._network.terminals import Terminals, find_terminals
from flowviz._network.units import whole_numbers
from flowviz._solver.abilities import abilities_of
from flowviz._solver.balance import ask_rule
from flowviz._solver.dinitz import advance, begin_flow
from flowviz._solver.flow import Flow
from flowviz._solver.recorder import MOST_MOVES, Recorder, new_recorder
from flowviz._solver.residual import ArcFlows, load_flows, read_flows
from flowviz._solver.solve import max_flow
from flowviz._solver.variants import Method, Traceable, Variant, find_traceable, searching
from flowviz._solver.workspace import (
    AUGMENT,
    BACKWARD,
    BEGIN_ROUND,
    END_ROUND,
    FORWARD,
    SEARCH,
    SLICE,
    VALUE,
    Lease,
    Workspace,
)
from flowviz._trace.given_paths import take_path
from flowviz._trace.hooks import STOP, Hooks, as_hooks
from flowviz._trace.moves import Walk, make_moves, walk_of
from flowviz._trace.preflow import trace_preflow
from flowviz._trace.steps import Meeting, Round, RoundSteps, make_layer, make_paths
from flowviz._trace.traced import Traced

# Called now and then with the rounds done so far. It ends the run by raising.
Pulse = Callable[[int], None]

# The most rounds that a view keeps in full, and the most nodes in all their layers.
_MAX_ROUNDS, _MAX_NODES = 500, 20_000_000

# Where a view gives up on a method that has no polynomial bound.
_HOPELESS_ROUNDS, _HOPELESS_EDGES = 100_000, 5_000_000_000


def record_with_hooks(
    net: Any, source: Any, sink: Any, algorithm: str | Method, hooks: Any, paths: Any = None
) -> Traced:
    """Trace a run in full, and call any hooks on the way."""
    net, variant = as_network(net), find_traceable(algorithm, paths)
    terminals = find_terminals(net, source, sink)
    if hooks is not None:
        hooks = as_hooks(hooks)
        if net._unit.infinity is not None:
            max_flow(net, source, sink)  # refuses an unbounded flow before a hook sees a part of it
    if abilities_of(variant).has_heights:
        return trace_preflow(net, terminals, hooks or Hooks())
    with _recording(net, terminals, searching(variant)) as recording:
        if hooks is not None and hooks.on_move is not None:
            recording.filled["most_moves"] = 1
        while not recording.finished:
            if hooks is None:
                recording.advance(SLICE)
            elif _step_and_call(recording, hooks) is STOP:
                break
        return recording.result()


def record_within_limits(
    net: Network, terminals: Terminals, method: Traceable, pulse: Pulse = lambda _: None
) -> Traced:
    """Trace a run for a view. Past the limits, rounds other than the last are only counted."""
    if abilities_of(method).has_heights:
        return trace_preflow(net, terminals, Hooks(), pulse)
    with _recording(net, terminals, searching(method)) as recording:
        n_nodes = 0
        while not recording.finished:
            if (ended := recording.advance(SLICE)) is not None:
                n_nodes += sum(map(len, ended._steps.queues))
                recording.filled["keeps_steps"] = n_nodes < _MAX_NODES and ended.number < _MAX_ROUNDS
            pulse(recording.n_rounds)
            hopeless = recording.n_rounds > _HOPELESS_ROUNDS or recording.n_scanned > _HOPELESS_EDGES
            if hopeless and not abilities_of(method).has_bound and not recording.finished:
                raise InputError(
                    f"{abilities_of(method).title} was stopped after {recording.n_rounds:,} rounds "
                    "with no end in sight: its paths may be long and carry very little each. "
                    'Choose "edmonds_karp" or "dinitz", whose shortest paths keep the rounds few.'
                )
        return recording.result()


class _History:
    """The paths of a run's rounds, with their amounts."""

    def __init__(self, *rounds: tuple[np.ndarray, np.ndarray]) -> None:
        self.rounds = list(rounds)
        # The flow after so many rounds, so that listing the moves of one after the other adds up none twice.
        self.known: tuple[int, list[ArcFlows]] = (0, [])

    def flows_after(self, n_rounds: int) -> list[ArcFlows]:
        n_known, flows = self.known
        if n_known > n_rounds:
            n_known, flows = 0, []
        return flows + [
            ArcFlows(paths.ravel(), np.repeat(amounts, paths.shape[1], axis=0))
            for paths, amounts in self.rounds[n_known:n_rounds]
        ]


class _Start(NamedTuple):
    """All that it takes to run one round again."""

    net: Network
    terminals: Terminals
    method: Method
    number: int
    history: _History
    n_earlier: int


def _walk_again(start: _Start, steps: RoundSteps, n_moves: int | None) -> Walk:
    """Run a round once more, and keep its moves. Of one that a hook stopped, keep `n_moves` and its paths."""
    net, method, sides = start.net, start.method, iter(steps.layers["side"].tolist())
    if abilities_of(method).has_layers and not (len(steps.path_arcs) or n_moves):
        return walk_of([])
    if isinstance(method, Variant) and callable(method.balance):  # the user's rule may answer otherwise now
        method = replace(method, balance=lambda *_: ("forward", "backward")[next(sides)])
    with _recording(net, start.terminals, method) as recording:
        if earlier := start.history.flows_after(start.n_earlier):
            load_flows(net._arcs, recording.work, ArcFlows(*map(np.concatenate, zip(*earlier, strict=True))))
            start.history.known = start.n_earlier, [read_flows(net._arcs, recording.work)]
        recording.n_rounds, recording.filled["most_moves"] = start.number - 1, MOST_MOVES
        batches = []
        while not recording.rounds:
            recording.advance(SLICE)
            batches.append(recording.last_moves)
    walk = walk_of(batches)
    if n_moves is None:
        return walk
    pushed = walk.augmentations[: len(steps.path_arcs)]
    return walk.first(max([n_moves, *(pushed[-1:] + 1).tolist()]))


@contextmanager
def _recording(net: Network, terminals: Terminals, variant: Method) -> Iterator["_Recording"]:
    """Begin a run. Like workspaces, recorders are as large as the network, so they are reused."""
    idle = net._once(_idle_recorders)
    try:
        recorder = idle.pop()
    except IndexError:
        recorder = new_recorder(net._arcs, keeps_steps=True)
    recorder.filled[:] = 0
    recorder.filled["keeps_steps"] = True
    try:
        with Lease(net, variant) as work:
            yield _Recording(net, work, recorder, terminals, variant)
    finally:
        idle.append(recorder)


def _idle_recorders(net: Network) -> list[Recorder]:
    return []


class _Recording:
    """A run in progress, and all that has been taken from its recorder."""

    def __init__(
        self, net: Network, work: Workspace, recorder: Recorder, terminals: Terminals, variant: Method
    ) -> None:
        self.net, self.work, self.terminals, self.variant = net, work, terminals, variant
        self.recorder = recorder
        self.run, self.filled = work.run[0], self.recorder.filled[0]
        self.rounds: list[Round] = []
        self.n_rounds = self.n_scanned = 0
        self.counts = [self.recorder.counts[:0].copy()]
        self.round_flows = [self.recorder.round_flows[:0].copy()]
        self.paths: list[tuple[np.ndarray, ...]] = []  # of the current round, in batches
        self.history = _History()
        self.last_moves = recorder.moves[:0]  # of the latest steps, if moves are kept
        self.n_moves_told = 0  # to a hook, in the current round
        self.finished = self.stopped = False
        begin_flow(net._arcs, work, *terminals)

    def advance(self, effort: int) -> Round | None:
        """Take steps and empty the recorder. Return the round that ended, if one did."""
        self.run["effort"] = 0
        given = self.variant.paths[self.n_rounds : self.n_rounds + 1]
        beginning = self.run["phase"] == BEGIN_ROUND
        ask_rule(self.work, self.variant)
        self.finished = advance(self.net._arcs, self.work, self.recorder, 0 if given else effort)
        if given and beginning:
            take_path(self.net, self.work, self.terminals, given[0], self.n_rounds + 1)
        recorder, filled = self.recorder, self.filled
        n_rounds, _, _, n_paths, n_arcs, n_moves, most_moves, keeps_steps, _ = filled.item()
        filled["paths"] = filled["path_arcs"] = filled["rounds"] = filled["must_pause"] = 0
        if most_moves:
            self.last_moves, filled["moves"] = recorder.moves[:n_moves].copy(), 0
        if n_paths:
            rows = [part[:n_arcs].reshape(n_paths, -1) for part in (recorder.path_arcs, recorder.saturated)]
            self.paths.append(tuple(part.copy() for part in (*rows, recorder.path_amounts[:n_paths])))
        if not n_rounds:
            return None
        self.n_rounds += n_rounds
        self.counts.append(recorder.counts[:n_rounds].copy())
        self.n_scanned += sum(self.counts[-1]["forward_edges"].tolist())  # mostly of one row
        self.round_flows.append(recorder.round_flows[:n_rounds].copy())
        if not (keeps_steps or self.finished):
            return None
        units = whole_numbers(self.round_flows[-1][-1:])[0]
        if not keeps_steps:  # the paths of some rounds are missing, but the last adds no flow
            flows = read_flows(self.net._arcs, self.work)
            self.history = _History((flows.arcs[:, None], flows.amounts))
        steps = self._take_steps()
        start = _Start(
            self.net, self.terminals, self.variant, self.n_rounds, self.history, len(self.history.rounds)
        )
        walk = partial(_walk_again, start, steps, self.n_moves_told if self.stopped else None)
        self.history.rounds.append((steps.path_arcs, steps.path_amounts))
        self.rounds.append(Round(self.net, self.n_rounds, self.counts[-1][-1], units, steps, walk))
        self.n_moves_told = 0
        return self.rounds[-1]

    def result(self) -> Traced:
        if self.run["phase"] in (SEARCH, AUGMENT, END_ROUND):  # stopped: count the round as far as it got
            self.run["phase"], self.stopped = END_ROUND, True
            self.advance(0)
            self.finished = False
        flows, units = read_flows(self.net._arcs, self.work), whole_numbers(self.work.amounts)[VALUE]
        flow = Flow(self.net, self.terminals, flows, units)
        counts, round_flows = np.concatenate(self.counts), np.concatenate(self.round_flows)
        return Traced(flow, self.variant, self.rounds, counts, round_flows, self.finished)

    def _take_steps(self) -> RoundSteps:
        work, recorder = self.work, self.recorder
        ends, n_met = work.searches["end"].tolist(), self.run["n_met"]
        if not self.variant.bidirectional:  # the sink is labelled, but no search starts there
            ends[BACKWARD] = n_met = 0
        batches, self.paths = self.paths, []
        if not batches:
            batches = [
                (np.empty((0, 0), np.uint32), np.empty((0, 0), bool), recorder.path_amounts[:0].copy())
            ]
        paths = batches[0] if len(batches) == 1 else map(np.concatenate, zip(*batches, strict=True))
        forward, backward = (work.queues[side, : ends[side]].copy() for side in (FORWARD, BACKWARD))
        return RoundSteps(
            (forward, backward),
            (work.cursor.take(forward), work.cursor.take(backward)),
            recorder.layers[: self.filled["layers"]].copy(),
            work.intersection[:n_met].copy(),
            recorder.skipped[: self.filled["skipped"]].copy(),
            *paths,
        )


def _step_and_call(recording: _Recording, hooks: Hooks) -> Any:
    """Take one step of the solver, call the hooks for it, and return what the last of them returned."""
    net, work, run = recording.net, recording.work, recording.run
    phase, round_number, n_paths = run["phase"], recording.n_rounds + 1, len(recording.paths)
    ended = recording.advance(0)
    if hooks.on_move is not None:
        pushed = (
            each for batch in recording.paths[n_paths:] for each in make_paths(net, round_number, *batch)
        )
        paths = ((path.nodes, path.amount) for path in pushed)
        for move in make_moves(net, round_number, walk_of([recording.last_moves]), paths):
            recording.n_moves_told += 1
            if hooks.on_move(move) is STOP:
                return STOP
    if phase == SEARCH:
        if hooks.on_layer is not None:
            row = recording.recorder.layers[recording.filled["layers"] - 1].item()
            if hooks.on_layer(make_layer(net, round_number, row, work.queues[row[0]])) is STOP:
                return STOP
        if hooks.on_meeting is not None and run["phase"] == AUGMENT:
            met = frozenset(net._labels.of(work.intersection[: run["n_met"]]))
            distance = int(run["length"] or work.searches["depth"].sum())
            return hooks.on_meeting(Meeting(round_number, distance, met))
    elif phase == AUGMENT and hooks.on_augmentation is not None and len(recording.paths) > n_paths:
        return hooks.on_augmentation(make_paths(net, round_number, *recording.paths[-1])[0])
    elif ended is not None and hooks.on_round_end is not None:
        return hooks.on_round_end(ended)
    return None
