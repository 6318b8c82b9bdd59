"""The searches of Ford-Fulkerson (depth-first) and Edmonds-Karp (breadth-first), which find one path a round.

They take the place of Dinitz's `expand_layer` and `find_path`. A node's cursor holds the arc that found it.
"""

import numpy as np

from flowviz._jit import step
from flowviz._network.arcs import OPEN, Arcs, degree_of
from flowviz._solver.recorder import (
    ADVANCE,
    RETREAT,
    Recorder,
    record_layer,
    record_move,
    record_probe,
    volume,
)
from flowviz._solver.workspace import AUGMENT, END_ROUND, FORWARD, NO_ARC, Workspace


@step
def search_wider(arcs: Arcs, work: Workspace, recorder: Recorder | None) -> None:
    """Expand the frontier, all of it, as Dinitz's search does."""
    run, search, queue = work.run[0], work.searches[FORWARD], work.queues[FORWARD]
    found_end = search.end
    for i in range(search.start, search.end):
        for arc in range(np.int64(arcs.first[queue[i]]), np.int64(arcs.first[queue[i] + 1])):
            if _leads_on(arcs, work, arc):
                _find(arcs, work, arc, search.depth + 1, found_end)
                found_end += 1
    if recorder is not None:
        record_layer(work, recorder, FORWARD, found_end)
    run.effort += search.volume + 1
    search.scanned += search.volume
    search.start, search.end, search.depth = search.end, found_end, search.depth + 1
    search.volume = volume(arcs, queue, search.start, search.end)
    if run.n_met > 0:
        _trace_back(arcs, work, search.depth)
    elif search.start == search.end:
        run.phase = END_ROUND


@step
def search_deeper(arcs: Arcs, work: Workspace, recorder: Recorder | None) -> None:
    """Follow the current node's next arc that leads to a new node, or else step back."""
    run, search, depth = work.run[0], work.searches[FORWARD], work.run[0].length
    stack = work.path  # where in the queue the node at each depth is, until a path takes its place
    place = int(np.int64(stack[depth - 1])) if depth > 0 else run.root
    node = work.queues[FORWARD, place]
    arc = start = int(np.int64(arcs.first[node])) if run.next_arc == NO_ARC else run.next_arc
    end = int(np.int64(arcs.first[node + 1]))
    while arc < end and not _leads_on(arcs, work, arc):
        arc += 1
    scanned = min(arc + 1, end) - start
    if recorder is not None:
        record_probe(work, recorder, place, depth, scanned, arc < end)
        if arc < end:
            record_move(recorder, ADVANCE, arc)
        elif depth > 0:
            record_move(recorder, RETREAT, work.cursor[node])
    run.effort += scanned + 1
    search.scanned += scanned
    search.volume -= scanned  # what is left are the arcs of seen nodes that were never looked at

    run.next_arc = NO_ARC
    if arc < end:
        _find(arcs, work, arc, depth + 1, search.end)
        stack[depth], run.length = search.end, depth + 1
        search.end, search.depth = search.end + 1, max(search.depth, depth + 1)
        search.volume += degree_of(arcs, arcs.head[arc])
        if run.n_met > 0:
            _trace_back(arcs, work, depth + 1)
    elif depth > 0:
        run.length, run.next_arc = depth - 1, np.int64(work.cursor[node]) + 1
    else:
        run.root += 1
        if run.root == search.n_terminals:
            search.start, run.phase = search.end, END_ROUND


@step
def _leads_on(arcs: Arcs, work: Workspace, arc: int) -> bool:
    return work.state[arc] & OPEN != 0 and work.label[arcs.head[arc]] < work.run[0].stamp


@step
def _find(arcs: Arcs, work: Workspace, arc: int, depth: int, place: int) -> None:
    """Label and queue an arc's head, and note it if it is a sink."""
    run, head = work.run[0], arcs.head[arc]
    if work.label[head] == -run.stamp:
        work.intersection[run.n_met] = head
        run.n_met += 1
    work.label[head], work.cursor[head], work.queues[FORWARD, place] = run.stamp + depth, arc, head


@step
def _trace_back(arcs: Arcs, work: Workspace, length: int) -> None:
    """Put the way to the first sink found in `work.path`."""
    run, node = work.run[0], work.intersection[0]
    for i in range(length - 1, -1, -1):
        work.path[i] = work.cursor[node]
        node = arcs.head[arcs.twin[work.path[i]]]
    run.length, run.phase = length, AUGMENT
