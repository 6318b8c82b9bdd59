"""Dinitz's algorithm with a balanced bidirectional search.

Bläsius, Friedrich and Weyand: Efficiently Computing Maximum Flows in Scale-Free Networks, ESA 2021.

    repeat:                                  begin_round
        build the level graph:
            grow the cheaper side one layer  expand_layer
            if the searches cannot meet: stop
        send a blocking flow:
            push flow along its next path    augment

A run takes O(n²m) time at worst, and on scale-free networks touches only a small part of the arcs.
Each step leaves its state in the workspace, so a run can pause between any two of them.
Ford-Fulkerson and Edmonds-Karp run in the same loop, with the searches of `single_path.py`.
"""

import numpy as np

from flowviz._jit import kernel, step
from flowviz._network.arcs import OPEN, TWIN_OPEN, Arcs
from flowviz._solver.limbs import add, assign, is_less
from flowviz._solver.recorder import (
    ADVANCE,
    RETREAT,
    Recorder,
    record_layer,
    record_move,
    record_path,
    record_round,
    record_skip,
    volume,
)
from flowviz._solver.residual import push, reset, touch
from flowviz._solver.single_path import search_deeper, search_wider
from flowviz._solver.workspace import (
    ASKED,
    AUGMENT,
    BACKWARD,
    BEGIN_ROUND,
    BOTTLENECK,
    BREADTH_FIRST,
    BY_FUNCTION,
    BY_NODES,
    BY_VOLUME,
    DONE,
    END_ROUND,
    FORWARD,
    IN_TURN,
    LEVELS,
    NO_ARC,
    ROUND_FLOW,
    SEARCH,
    UNASKED,
    VALUE,
    ZERO,
    Workspace,
)

_LARGEST_LABEL = 2**31 - 1
_PAUSED = -1  # in place of a path's length
_ALL_EFFORT = 2**48  # spending it makes every compiled loop return to Python


@kernel
def begin_flow(arcs: Arcs, work: Workspace, sources: np.ndarray, sinks: np.ndarray) -> None:
    """Remove the previous flow and set the terminals."""
    reset(arcs, work)
    for side in (FORWARD, BACKWARD):
        terminals = sources if side == FORWARD else sinks
        work.searches[side].n_terminals = len(terminals)
        for i in range(len(terminals)):
            work.queues[side, i] = terminals[i]
    assign(work.amounts, VALUE, work.amounts, ZERO)
    work.run[0].phase = BEGIN_ROUND


@kernel
def advance(arcs: Arcs, work: Workspace, recorder: Recorder | None, effort: int) -> bool:
    """Take steps, at least one, until `effort` is spent. Return whether the flow is maximum."""
    run = work.run[0]
    while run.phase != DONE:
        if run.phase == BEGIN_ROUND:
            begin_round(arcs, work, recorder)
        elif run.phase == SEARCH:
            if run.order == LEVELS:
                expand_layer(arcs, work, recorder)
            elif run.order == BREADTH_FIRST:
                search_wider(arcs, work, recorder)
            else:
                search_deeper(arcs, work, recorder)
        elif run.phase == AUGMENT:
            augment(arcs, work, recorder)
        else:
            end_round(arcs, work, recorder)
        if run.effort >= effort or (recorder is not None and recorder.filled[0].must_pause):
            break
    return run.phase == DONE


@step
def outdate_labels(arcs: Arcs, work: Workspace) -> None:
    """Make every node unlabelled: by moving the time stamp past all labels, or else one by one."""
    run = work.run[0]
    run.stamp += max(work.searches[FORWARD].depth, work.searches[BACKWARD].depth) + 2
    if not run.time_stamps or run.stamp + len(work.label) + 2 > _LARGEST_LABEL:
        for node in range(len(work.label)):
            work.label[node] = 0
            work.cursor[node] = arcs.first[node]
        run.stamp = 1
        run.effort += len(work.label)


@step
def begin_round(arcs: Arcs, work: Workspace, recorder: Recorder | None) -> None:
    """Make the source the forward frontier, and the sink the backward one."""
    run = work.run[0]
    outdate_labels(arcs, work)
    for side in (FORWARD, BACKWARD):
        search, queue = work.searches[side], work.queues[side]
        for i in range(search.n_terminals):
            work.label[queue[i]] = run.stamp if side == FORWARD else -run.stamp
        search.start, search.end, search.depth, search.scanned = 0, search.n_terminals, 0, 0
        search.volume = volume(arcs, queue, search.start, search.end)
    assign(work.amounts, ROUND_FLOW, work.amounts, ZERO)
    run.n_met, run.root, run.phase = 0, 0, SEARCH
    run.length, run.next_arc, run.answer = 0, NO_ARC, UNASKED
    if recorder is not None:
        recorder.filled[0].layers = recorder.filled[0].skipped = 0


@step
def choose_side(work: Workspace) -> int:
    """Return the side to grow, or ASKED if Python has to choose it first."""
    run, forward, backward = work.run[0], work.searches[FORWARD], work.searches[BACKWARD]
    if not run.bidirectional:
        return FORWARD
    if run.balance != BY_VOLUME:
        if run.balance == BY_NODES:
            return FORWARD if forward.end - forward.start < backward.end - backward.start else BACKWARD
        if run.balance == IN_TURN:
            return FORWARD if forward.depth == backward.depth else BACKWARD
        if run.balance == BY_FUNCTION and run.answer == UNASKED:
            run.answer = ASKED
            return ASKED
        answer, run.answer = run.answer, UNASKED
        if answer != ASKED:  # a loop that never asks, as for a tree, goes on by volume: the cut is the same
            return answer
    return FORWARD if forward.volume < backward.volume else BACKWARD


@step
def expand_layer(arcs: Arcs, work: Workspace, recorder: Recorder | None) -> None:
    """Expand the chosen frontier, all of it, even if the searches meet on the way."""
    run, side = work.run[0], choose_side(work)
    if side == ASKED:
        run.effort += _ALL_EFFORT
        return
    search, queue = work.searches[side], work.queues[side]
    sign, stamp = (1 if side == FORWARD else -1), run.stamp
    next_label = sign * (stamp + search.depth + 1)
    # Going backward needs room on the twin. DinitzOPT reads that from the arc's own state.
    loads_twin = side == BACKWARD and not run.skip
    needed = OPEN if side == FORWARD or loads_twin else TWIN_OPEN

    found_end, n_met = search.end, 0
    for i in range(search.start, search.end):
        node = queue[i]
        work.cursor[node] = arcs.first[node]
        if n_met > 0 and run.shortcuts:
            n_met = _meet_only(
                arcs, work, node, needed, -sign * (stamp + work.searches[1 - side].depth), n_met
            )
            continue
        for arc in range(np.uint64(arcs.first[node]), np.uint64(arcs.first[node + 1])):
            head = arcs.head[arc]
            label = work.label[head]
            is_open = work.state[arcs.twin[arc] if loads_twin else arc] & needed != 0
            # Whether a node is new is a coin toss for the processor, so it is queued without a branch.
            is_new = is_open & (sign * label < stamp)
            work.label[head] = next_label if is_new else label
            queue[np.uint64(found_end)] = head
            found_end += is_new
            if sign * label <= -stamp and is_open:  # the other search has been here
                work.intersection[n_met] = head
                n_met += 1

    if recorder is not None:
        record_layer(work, recorder, side, found_end)
    run.effort += search.volume
    run.n_met = n_met
    search.scanned += search.volume
    search.start, search.end, search.depth = search.end, found_end, search.depth + 1
    # After the meeting no choice is left to make, so only a recorder needs the last and largest volume.
    if n_met == 0 or recorder is not None:
        search.volume = volume(arcs, queue, search.start, search.end)
    if n_met > 0:
        begin_blocking_flow(arcs, work)
    elif search.start == search.end:
        run.phase = END_ROUND


@step
def _meet_only(arcs: Arcs, work: Workspace, node: int, needed: int, other_frontier: int, n_met: int) -> int:
    """A shortcut: once the searches have met, only the intersection still needs labels."""
    for arc in range(np.uint64(arcs.first[node]), np.uint64(arcs.first[node + 1])):
        head = arcs.head[arc]
        if work.label[head] == other_frontier and work.state[arc] & needed:
            work.label[head] = -other_frontier  # so that it is listed once; it is labelled anew afterwards
            work.intersection[n_met] = head
            n_met += 1
    return n_met


@step
def begin_blocking_flow(arcs: Arcs, work: Workspace) -> None:
    """Label the intersection by its distance to the sink, and set the cursors that no expansion has set."""
    run, forward = work.run[0], work.searches[FORWARD]
    for i in range(run.n_met):
        node = work.intersection[i]
        work.label[node] = -(run.stamp + work.searches[BACKWARD].depth)
        work.cursor[node] = arcs.first[node]
    if not run.skip:
        for i in range(forward.start, forward.end):
            node = work.queues[FORWARD, i]
            work.cursor[node] = arcs.first[node]
    run.phase = AUGMENT


@step
def augment(arcs: Arcs, work: Workspace, recorder: Recorder | None) -> None:
    """Push as much as fits along the level graph's next path. The flow is blocking once there is none."""
    run = work.run[0]
    length = find_path(arcs, work, recorder) if run.order == LEVELS else run.length
    if length == _PAUSED:
        return
    if length == 0:
        run.root += 1
        if run.root == work.searches[FORWARD].n_terminals:
            run.phase = END_ROUND
        return
    push_path(arcs, work, length)
    if recorder is not None:
        record_path(work, recorder, length)
    if run.order != LEVELS:
        run.phase = END_ROUND


@step
def find_path(arcs: Arcs, work: Workspace, recorder: Recorder | None) -> int:
    """Search depth-first from the source. Leave a path in `work.path` and return its length, or 0.

    A recorder that keeps the moves may pause it. The next call then goes on from where it stood.
    """
    run = work.run[0]
    sink_label = -run.stamp
    next_forward_label = run.stamp + work.searches[FORWARD].depth
    intersection_label = -(run.stamp + work.searches[BACKWARD].depth)
    source = node = work.queues[FORWARD, run.root]
    if work.label[source] == next_forward_label:  # one of several sources, and not among the nearest
        return 0
    length, keeps_moves = 0, False
    if recorder is not None:
        keeps_moves = recorder.filled[0].most_moves > 0
    if keeps_moves and run.length > 0:
        length, run.length = run.length, 0
        node = arcs.head[work.path[length - 1]]
    while work.label[node] != sink_label:
        wanted = tolerated = work.label[node] + 1
        if wanted == next_forward_label:
            wanted = intersection_label
            if run.skip and recorder is None:  # a recorder looks at the skipped nodes, to list them
                tolerated = wanted

        arc, end = np.uint64(work.cursor[node]), np.uint64(arcs.first[node + 1])
        while arc < end:
            label = work.label[arcs.head[arc]]
            if (label == wanted or label == tolerated) and work.state[arc] & OPEN:  # noqa: SIM109
                if recorder is not None and run.skip and label != wanted:
                    record_skip(arcs, work, recorder, arc)
                else:
                    break
            arc += np.uint64(1)
        work.cursor[node] = arc

        if arc < end:
            work.path[length] = arc
            length += 1
            node = arcs.head[arc]
        elif length == 0:
            return 0
        else:  # a dead end: step back, and move that node's cursor past it
            length -= 1
            node = arcs.head[work.path[length - 1]] if length > 0 else source
            work.cursor[node] += 1
        if recorder is not None and keeps_moves:
            kind, moved_along = (ADVANCE, length - 1) if arc < end else (RETREAT, length)
            if record_move(recorder, kind, work.path[moved_along]):
                run.length = length
                return _PAUSED
    return length


@step
def push_path(arcs: Arcs, work: Workspace, length: int) -> None:
    """Push the smallest residual capacity of `work.path[:length]` along all of it."""
    narrowest = work.path[0]
    for i in range(length):
        touch(arcs, work, work.path[i])
        if is_less(work.residual, work.path[i], work.residual, narrowest):
            narrowest = work.path[i]
    assign(work.amounts, BOTTLENECK, work.residual, narrowest)
    for i in range(length):
        push(arcs, work, work.path[i], work.amounts, BOTTLENECK)
    for total in (VALUE, ROUND_FLOW):
        add(work.amounts, total, 1, work.amounts, BOTTLENECK)
    work.run[0].effort += 8 * length


@step
def finish_forward_search(arcs: Arcs, work: Workspace) -> None:
    """After a last round in which the backward search ran out, label all that the source reaches."""
    run, forward = work.run[0], work.searches[FORWARD]
    bidirectional, run.bidirectional = run.bidirectional, False
    while forward.start < forward.end:
        expand_layer(arcs, work, None)
    run.bidirectional, run.phase = bidirectional, DONE


@step
def end_round(arcs: Arcs, work: Workspace, recorder: Recorder | None) -> None:
    """Go on to another round, unless the searches failed to meet."""
    run = work.run[0]
    if recorder is not None:
        record_round(arcs, work, recorder)
    run.phase = BEGIN_ROUND if run.n_met > 0 else DONE
