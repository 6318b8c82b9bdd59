"""From what Dinitz's recorder kept to the record of a run."""

from collections.abc import Iterator

import numpy as np

from flowviz._network.units import whole_numbers
from flowviz._solver.workspace import BACKWARD, FORWARD
from flowviz._trace.flow_record import FlowRecord
from flowviz._trace.record import Ended, Event, Grew, Met, Pushed, RoundRecord, RunRecord, Skipped
from flowviz._trace.steps import Round, path_nodes
from flowviz._trace.traced import Traced

# No view could show more.
_MAX_ROUNDS = 30
_MAX_LAYERS = 6000  # in all recorded rounds together


def record_of(trace: Traced) -> RunRecord:
    """Return the record of a finished trace."""
    flow, variant = FlowRecord(trace.flow), trace._variant
    *first, last = trace.rounds
    layers = np.cumsum([len(each._steps.layers) for each in first[: _MAX_ROUNDS - 1]])
    kept = [*first[: max(1, int((layers <= _MAX_LAYERS).sum()))], last]
    return RunRecord(
        graph=flow.graph,
        terminals=flow.terminals,
        algorithm=variant,
        two_ended=variant.bidirectional,
        rounds=[_round(each, variant.skip) for each in kept],
        counts=trace._counts,
        round_units=whole_numbers(trace._round_flows),
        flow=flow,
    )


def _round(each: Round, skip: bool) -> RoundRecord:
    counts = {name: int(each._counts[name]) for name in each._counts.dtype.names or ()}
    return RoundRecord(each.number, each.distance, each._units, counts, list(_events(each, skip)))


def _events(each: Round, skip: bool) -> Iterator[Event]:
    steps, depths = each._steps, [0, 0]
    for side, start, end, found_end, *volumes in steps.layers.tolist():
        queue = steps.queues[side]
        yield Grew(
            side, depths[side], queue[start:end], queue[end:found_end], volumes[side], volumes[1 - side]
        )
        depths[side] += 1
    if not each.distance:
        yield Ended(np.empty(0, np.uint32), np.empty(0, np.int64))
        return
    yield Met(steps.intersection)
    if len(steps.skipped):
        yield Skipped(steps.skipped)
    nodes, units = path_nodes(each._net, steps.path_arcs), whole_numbers(steps.path_amounts)
    yield from map(Pushed, nodes, steps.path_arcs, steps.saturated, units)
    yield _ended(each, skip)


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
