"""What the steps write down when they are given a recorder. With `None`, Numba compiles all of it away."""

from typing import NamedTuple

import numpy as np

from flowviz._jit import Index, step
from flowviz._network.arcs import OPEN, Arcs, degree_of
from flowviz._solver.limbs import assign
from flowviz._solver.workspace import BACKWARD, BOTTLENECK, FORWARD, LEVELS, ROUND_FLOW, Workspace

# One row per round. docs/algorithm.md defines each count.
COUNTS = np.dtype(
    [
        (name, np.int64)
        for name in (
            "pair",
            "distance",
            "forward_depth",
            "backward_depth",
            "forward_edges",
            "next_forward_edges",
            "intersection_edges",
            "next_backward_edges",
            "backward_edges",
            "dfs_edges",
            "skipped_edges",
            # `dfs_edges` split by the class of the cursor's node
            "dfs_forward_edges",
            "dfs_next_forward_edges",
            "dfs_intersection_edges",
            "dfs_backward_edges",
        )
    ]
)

# One row per expansion: queues[side, start:end] was expanded, and found queues[side, found_start:found_end].
# A depth-first search has a row per move, from one node to a new one or back. Its volume is the arcs tried.
_PLACES = ("start", "end", "found_start", "found_end")
LAYER = np.dtype(
    [(name, np.uint32) for name in ("side", "depth", *_PLACES, "forward_volume", "backward_volume")]
)

# The kinds of move of a depth-first search.
ADVANCE, RETREAT, SKIP, AUGMENTATION = range(4)
MOVE_NAMES = ("advance", "retreat", "skip", "augment")

_FILLED = np.dtype(
    [
        *((name, np.int64) for name in ("rounds", "layers", "skipped", "paths", "path_arcs", "moves")),
        ("most_moves", np.int64),  # before a pause; with 0, no moves are kept
        ("keeps_steps", np.bool_),  # else no paths are kept, and rounds end without a pause
        ("must_pause", np.bool_),  # Python has to empty the buffers before the next step
    ],
    align=True,
)

_BUFFER_ROWS = 4096
MOST_MOVES = 16 * _BUFFER_ROWS


class Recorder(NamedTuple):
    """Buffers for the counts of many rounds, and for the layers, paths, skipped nodes and moves of one."""

    filled: np.ndarray  # _FILLED[1]
    counts: np.ndarray  # COUNTS[rows]
    round_flows: np.ndarray  # int64[rows, limbs]
    layers: np.ndarray  # LAYER[2n + 2]
    skipped: np.ndarray  # uint32[n]
    path_amounts: np.ndarray  # int64[rows, limbs]
    path_arcs: np.ndarray  # uint32: path after path, each as long as the round's distance
    saturated: np.ndarray  # bool, beside `path_arcs`
    moves: np.ndarray  # uint32[rows, 2]: a kind and an arc


def new_recorder(arcs: Arcs, keeps_steps: bool) -> Recorder:
    """Reserve the buffers. Their memory is not touched, so this takes no time linear in the network."""
    n_nodes, width = len(arcs.first) - 1, arcs.capacity.shape[1]
    filled = np.zeros(1, dtype=_FILLED)
    filled["keeps_steps"] = keeps_steps
    return Recorder(
        filled=filled,
        counts=np.empty(_BUFFER_ROWS, dtype=COUNTS),
        round_flows=np.empty((_BUFFER_ROWS, width), dtype=np.int64),
        layers=np.empty(2 * n_nodes + 2, dtype=LAYER),
        skipped=np.empty(n_nodes, dtype=np.uint32),
        path_amounts=np.empty((_BUFFER_ROWS, width), dtype=np.int64),
        path_arcs=np.empty(n_nodes + 16 * _BUFFER_ROWS, dtype=np.uint32),
        saturated=np.empty(n_nodes + 16 * _BUFFER_ROWS, dtype=np.bool_),
        moves=np.empty(
            (n_nodes + MOST_MOVES, 2), dtype=np.uint32
        ),  # skips cannot pause, and come once a node
    )


@step
def volume(arcs: Arcs, nodes: np.ndarray, start: int, end: int) -> int:
    """Return the total length of the arc lists of `nodes[start:end]`."""
    total = np.int64(0)
    for i in range(np.uint64(start), np.uint64(end)):
        total += degree_of(arcs, nodes[i])
    return int(total)


@step
def record_layer(work: Workspace, recorder: Recorder, side: int, found_end: int) -> None:
    filled = recorder.filled[0]
    layer, search = recorder.layers[filled.layers], work.searches[side]
    layer.side, layer.start, layer.end, layer.found_end = side, search.start, search.end, found_end
    layer.depth, layer.found_start = search.depth, search.end
    layer.forward_volume = work.searches[FORWARD].volume
    layer.backward_volume = work.searches[BACKWARD].volume
    filled.layers += 1


@step
def record_probe(
    work: Workspace, recorder: Recorder, place: int, depth: int, tried: int, found: bool
) -> None:
    record_layer(work, recorder, FORWARD, work.searches[FORWARD].end + found)
    layer = recorder.layers[recorder.filled[0].layers - 1]
    layer.start, layer.end, layer.depth, layer.forward_volume = place, place + 1, depth, tried


@step
def record_move(recorder: Recorder, kind: int, arc: Index) -> bool:
    """Keep a move, if anybody has asked for moves. Return whether the run has to pause."""
    filled = recorder.filled[0]
    if filled.most_moves == 0:
        return False
    recorder.moves[filled.moves, 0], recorder.moves[filled.moves, 1] = kind, arc
    filled.moves += 1
    filled.must_pause |= filled.moves >= filled.most_moves
    return bool(filled.must_pause)


@step
def record_skip(arcs: Arcs, work: Workspace, recorder: Recorder, arc: Index) -> None:
    filled, node = recorder.filled[0], arcs.head[arc]
    record_move(recorder, SKIP, arc)
    recorder.skipped[filled.skipped] = node
    filled.skipped += 1
    work.label[node] += 1  # no search wants this label, so the node is counted once


@step
def record_path(work: Workspace, recorder: Recorder, length: int) -> None:
    filled = recorder.filled[0]
    if filled.keeps_steps:
        for i in range(length):
            recorder.path_arcs[filled.path_arcs + i] = work.path[i]
            recorder.saturated[filled.path_arcs + i] = not work.state[work.path[i]] & OPEN
        assign(recorder.path_amounts, filled.paths, work.amounts, BOTTLENECK)
        filled.paths += 1
        filled.path_arcs += length
        no_room_for_arcs = filled.path_arcs + length > len(recorder.path_arcs)
        filled.must_pause = no_room_for_arcs or filled.paths == len(recorder.path_amounts)
        record_move(recorder, AUGMENTATION, 0)


@step
def record_round(arcs: Arcs, work: Workspace, recorder: Recorder) -> None:
    filled, run = recorder.filled[0], work.run[0]
    forward, backward = work.searches[FORWARD], work.searches[BACKWARD]
    row = recorder.counts[filled.rounds]
    met = run.n_met > 0
    row.pair = run.pair
    probed = met and run.order == LEVELS  # a single path needs no second search
    row.distance = forward.depth + backward.depth if probed else run.length if met else 0
    row.forward_depth, row.backward_depth = forward.depth, backward.depth
    row.forward_edges, row.backward_edges = forward.scanned, backward.scanned
    # Without a backward search, the sink belongs to the next forward layer.
    row.intersection_edges = volume(arcs, work.intersection, 0, run.n_met if run.bidirectional else 0)
    row.next_forward_edges = forward.volume - row.intersection_edges
    row.next_backward_edges = backward.volume - row.intersection_edges if run.bidirectional else 0
    row.skipped_edges = volume(arcs, recorder.skipped, 0, filled.skipped)

    row.dfs_forward_edges = _moved(arcs, work, work.queues[FORWARD], forward.start if probed else 0)
    row.dfs_backward_edges = _moved(arcs, work, work.queues[BACKWARD], backward.start if probed else 0)
    row.dfs_intersection_edges = _moved(arcs, work, work.intersection, run.n_met if probed else 0)
    row.dfs_edges = row.dfs_forward_edges + row.dfs_intersection_edges + row.dfs_backward_edges
    row.dfs_next_forward_edges = 0
    if probed and not run.skip:
        row.dfs_edges = _moved(arcs, work, work.queues[FORWARD], forward.end) + row.dfs_backward_edges
        row.dfs_next_forward_edges = (
            row.dfs_edges - row.dfs_forward_edges - row.dfs_intersection_edges - row.dfs_backward_edges
        )

    assign(recorder.round_flows, filled.rounds, work.amounts, ROUND_FLOW)
    filled.rounds += 1
    filled.must_pause = filled.keeps_steps or filled.rounds == len(recorder.counts)


@step
def _moved(arcs: Arcs, work: Workspace, nodes: np.ndarray, end: int) -> int:
    """Return how far the cursors of `nodes[:end]` have moved."""
    total = np.int64(0)
    for i in range(end):
        total += np.int64(work.cursor[nodes[i]]) - np.int64(arcs.first[nodes[i]])
    return int(total)
