"""Gusfield's algorithm (1990), which builds a cut tree without contracting the network.

All nodes start out hanging from a root. Each other node s is cut from its parent t once. The nodes that
hang from t and lie on the side of s then move to s, and s takes the place of t if t's parent lies there too.
"""

from typing import NamedTuple

import numpy as np

from flowviz._jit import Index, kernel, step
from flowviz._network.arcs import Arcs
from flowviz._solver.clock import lap
from flowviz._solver.dinitz import advance, begin_flow, finish_forward_search
from flowviz._solver.limbs import assign
from flowviz._solver.workspace import BACKWARD, DONE, FORWARD, VALUE, Workspace
from flowviz._trees.nearby import cut_nearby

_NO_BUCKET = -1
_LARGEST_GUESS = 8  # nodes on the listed side

PHASES = ("flow", "cut")
_FLOW, _CUT, _OTHER = range(3)


class GrowingTree(NamedTuple):
    """The tree so far. A node's children share a bucket, so that all of them can move in one step."""

    bucket: np.ndarray  # int32[n]: the bucket that a node hangs in
    owner: np.ndarray  # uint32[n]: each bucket's parent
    owned: np.ndarray  # uint32[n]: each parent's bucket
    weight: np.ndarray  # int64[n, limbs]: of the edge to the parent
    sink: np.ndarray  # uint32[n]: the parent that a node was cut from

    def parents(self) -> np.ndarray:
        """Return each node's parent, and -1 for the root."""
        return np.where(self.bucket == _NO_BUCKET, -1, self.owner[self.bucket].astype(np.int64))


class Guesses(NamedTuple):
    """Small cuts that threads have found ahead of time. One is good if its source still has that parent."""

    sink: np.ndarray  # int32[n], or -1
    value: np.ndarray  # int64[n, limbs]
    side: np.ndarray  # uint8[n]
    size: np.ndarray  # uint8[n]
    nodes: np.ndarray  # uint32[n, _LARGEST_GUESS]


class Timer(NamedTuple):
    """Where a run's time goes."""

    stopwatch: np.ndarray
    seconds: np.ndarray  # float64[3]: of each of the `PHASES`, and of all else


def hang_all_from_the_first(n_nodes: int, width: int) -> GrowingTree:
    bucket, nodes = np.zeros(n_nodes, dtype=np.int32), np.arange(n_nodes, dtype=np.uint32)
    bucket[0] = _NO_BUCKET
    return GrowingTree(bucket, nodes, nodes.copy(), np.zeros((n_nodes, width), np.int64), nodes.copy())


def no_guesses(n_nodes: int, width: int) -> Guesses:
    side, size = np.empty((2, n_nodes), dtype=np.uint8)
    nodes = np.empty((n_nodes, _LARGEST_GUESS), dtype=np.uint32)
    return Guesses(np.full(n_nodes, -1, np.int32), np.empty((n_nodes, width), np.int64), side, size, nodes)


@kernel
def rehang(tree: GrowingTree, source: Index, value: np.ndarray, nodes: np.ndarray, side: Index) -> None:
    """Split `source` from its parent along a minimum cut. `nodes` lists one `side` of it: either will do."""
    sink = tree.owner[tree.bucket[source]]
    above = -1 if tree.bucket[sink] == _NO_BUCKET else np.int64(tree.owner[tree.bucket[sink]])
    leaving, joining = tree.owned[sink], tree.owned[source]
    if side == BACKWARD:  # the source gets all the children, and the listed ones move back
        tree.owned[source], tree.owned[sink] = leaving, joining
        tree.owner[leaving], tree.owner[joining] = source, sink
    above_is_listed = False
    for node in nodes:
        above_is_listed |= node == above
        if tree.bucket[node] == leaving:
            tree.bucket[node] = joining
    tree.sink[source] = sink
    if above >= 0 and above_is_listed == (side == FORWARD):
        # Without this swap the tree would have the right values but the wrong cuts.
        tree.bucket[source], tree.bucket[sink] = tree.bucket[sink], tree.owned[source]
        assign(tree.weight, source, tree.weight, sink)
        assign(tree.weight, sink, value, 0)
    else:
        tree.bucket[source] = tree.owned[sink]
        assign(tree.weight, source, value, 0)


@kernel
def advance_tree(
    arcs: Arcs,
    work: Workspace,
    tree: GrowingTree,
    guesses: Guesses,
    sources: np.ndarray,
    starting: bool,
    guessing: bool,
    timer: Timer | None,
    effort: int,
) -> int:
    """Cut sources from their parents for about `effort`, and return how many are done.

    When `guessing`, the tree is only read, so several threads can do that at once.
    """
    run = work.run[0]
    run.effort = 0
    if starting:
        run.pair, run.phase = 0, DONE
    while run.pair < len(sources) and run.effort < effort:
        source = np.int64(sources[run.pair])
        bucket = tree.bucket[source]
        if guesses.sink[source] == tree.owner[bucket]:
            nodes = guesses.nodes[source, : guesses.size[source]]
            rehang(tree, source, guesses.value[source : source + 1], nodes, np.int64(guesses.side[source]))
            run.pair += 1
            continue
        _charge(timer, _OTHER)
        if run.phase == DONE:
            terminals = sources[run.pair : run.pair + 1], tree.owner[bucket : bucket + 1]
            begin_flow(arcs, work, *terminals)
            if run.shortcuts and not cut_nearby(arcs, work, tree.bucket, tree.weight):
                begin_flow(arcs, work, *terminals)
        finished = advance(arcs, work, None, effort)
        _charge(timer, _FLOW)
        if not finished:
            break
        side = FORWARD if work.searches[FORWARD].start == work.searches[FORWARD].end else BACKWARD
        if side == BACKWARD and not run.shortcuts:  # the paper lists the source's side, whatever that costs
            side = FORWARD
            finish_forward_search(arcs, work)
        nodes = work.queues[side, : work.searches[side].end]
        _charge(timer, _CUT)
        if guessing:
            _keep(guesses, source, tree.owner[bucket], work, nodes, side)
        else:
            rehang(tree, source, work.amounts[VALUE : VALUE + 1], nodes, side)
        run.pair += 1
    return run.pair


@step
def _charge(timer: Timer | None, phase: int) -> None:
    if timer is not None:
        timer.seconds[phase] += lap(timer.stopwatch)


@step
def _keep(
    guesses: Guesses, source: Index, sink: int, work: Workspace, nodes: np.ndarray, side: Index
) -> None:
    if len(nodes) <= _LARGEST_GUESS:
        guesses.sink[source], guesses.side[source], guesses.size[source] = sink, side, len(nodes)
        assign(guesses.value, source, work.amounts, VALUE)
        for i in range(len(nodes)):
            guesses.nodes[source, i] = nodes[i]
