"""From what the recorder kept to the record of a run."""

from collections.abc import Iterator

import numpy as np

from flowviz._network.units import whole_numbers
from flowviz._solver.abilities import abilities_of
from flowviz._solver.variants import Method, searching
from flowviz._solver.workspace import BACKWARD, FORWARD
from flowviz._trace.flow_record import FlowRecord
from flowviz._trace.preflow import PreflowRound
from flowviz._trace.record import Ended, Event, Grew, Met, Pushed, RoundRecord, RunRecord, Skipped
from flowviz._trace.steps import Round, RoundSteps, path_nodes
from flowviz._trace.traced import Traced

# No view could show more.
_MAX_ROUNDS = 30
_MAX_LAYERS = 6000  # in all recorded rounds together
_MAX_MOVES = 120  # a depth-first search with more is recorded in
_STRETCHES = 30

_UNPROBED = Ended(np.empty(0, np.uint32), np.empty(0, np.int64))


def record_of(trace: Traced) -> RunRecord:
    """Return the record of a finished trace."""
    flow, variant = FlowRecord(trace.flow), trace._variant
    if abilities_of(variant).has_heights:
        rounds = [_preflow_round(each) for each in trace.rounds]
    else:
        *first, last = trace.rounds
        layers = np.cumsum([len(each._steps.layers) for each in first[: _MAX_ROUNDS - 1]])
        kept = [*first[: max(1, int((layers <= _MAX_LAYERS).sum()))], last]
        rounds = [_round(each, searching(variant)) for each in kept]
    return RunRecord(
        graph=flow.graph,
        terminals=flow.terminals,
        algorithm=variant,
        abilities=abilities_of(variant),
        two_ended=variant.bidirectional,
        rounds=rounds,
        counts=trace._counts,
        round_units=whole_numbers(trace._round_flows),
        flow=flow,
    )


def _round(each: Round, method: Method) -> RoundRecord:
    counts = {name: int(each._counts[name]) for name in each._counts.dtype.names or ()}
    walk = each._walk if abilities_of(method).has_levels and each.distance else None
    return RoundRecord(each.number, each.distance, each._units, counts, list(_events(each, method)), walk)


def _preflow_round(each: Round) -> RoundRecord:
    assert isinstance(each, PreflowRound)
    return RoundRecord(each.number, 0, each._units, each.counts, [*each._events, _UNPROBED])


def _events(each: Round, method: Method) -> Iterator[Event]:
    steps, single = each._steps, not abilities_of(method).has_levels
    if each.number <= len(method.paths):  # a given path is found at once, and at no cost
        (arcs,) = steps.path_arcs
        nodes = path_nodes(each._net, arcs)
        yield Grew(FORWARD, 0, nodes[:1], nodes[1:], 0, 0, arcs=arcs, depths=np.arange(1, len(arcs) + 1))
    elif not abilities_of(method).has_layers and len(steps.layers) > _MAX_MOVES:
        yield from _stretches(steps)
    else:
        yield from _layers(steps, single)
    if not each.distance:
        yield _UNPROBED
        return
    yield Met(steps.intersection)
    if len(steps.skipped):
        yield Skipped(steps.skipped)
    nodes, units = path_nodes(each._net, steps.path_arcs), whole_numbers(steps.path_amounts)
    yield from map(Pushed, nodes, steps.path_arcs, steps.saturated, units)
    yield _UNPROBED if single else _ended(each, method.skip)


def _layers(steps: RoundSteps, single: bool) -> Iterator[Grew]:
    rows = steps.layers.tolist()
    # A side's frontier starts as its terminals: all of its queue that no expansion found.
    sizes = [len(queue) for queue in steps.queues]
    for side, _, _, _, found_start, *_ in reversed(rows):
        sizes[side] = found_start
    for side, depth, start, end, found_start, found_end, *volumes in rows:
        queue, new = steps.queues[side], slice(found_start, found_end)
        arcs, rival = steps.cursors[side][new] if single else None, 1 - side
        yield Grew(
            side, depth, queue[start:end], queue[new], volumes[side], volumes[rival], sizes[rival], arcs
        )
        sizes[side] = found_end - found_start


def _stretches(steps: RoundSteps) -> Iterator[Grew]:
    """Join the moves of a long depth-first search, which has up to two for every node."""
    queue, arcs = steps.queues[FORWARD], steps.cursors[FORWARD]
    for moves in np.array_split(steps.layers, _STRETCHES):
        new = slice(moves["found_start"][0], moves["found_end"][-1])
        depths = moves["depth"][moves["found_start"] < moves["found_end"]].astype(np.int64) + 1
        scanned, tried = queue[np.unique(moves["start"])], int(moves["forward_volume"].sum())
        yield Grew(
            FORWARD, int(moves["depth"][0]), scanned, queue[new], tried, 0, arcs=arcs[new], depths=depths
        )


def _ended(each: Round, skip: bool) -> Ended:
    """Read how far the cursors moved. Only those of nodes that the depth-first search may enter were set."""
    steps = each._steps
    expanded = [len(steps.expanded(side)) for side in (FORWARD, BACKWARD)]
    entered = np.ones(len(steps.queues[FORWARD]), dtype=bool)
    if skip:
        frontier = slice(expanded[FORWARD], None)
        entered[frontier] = np.isin(steps.queues[FORWARD][frontier], steps.intersection)
    nodes, cursors = (
        np.concatenate([forward[entered], backward[: expanded[BACKWARD]]])
        for forward, backward in (steps.queues, steps.cursors)
    )
    probes = cursors.astype(np.int64) - each._net._arcs.first[nodes]
    return Ended(nodes[probes > 0], probes[probes > 0])
