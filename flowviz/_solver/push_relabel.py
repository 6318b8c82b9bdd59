"""Highest-label push-relabel with the gap and global-relabel heuristics: the paper's main rival.

Goldberg and Tarjan (1988), with the heuristics of Cherkassky and Goldberg (1997). O(n²√m) time.
The first stage pushes excess towards the sink, which gives the flow's value. The second stage converts
that preflow into a flow by pushing what is left back to the source, with the same code.
"""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

import numpy as np

from flowviz._jit import Index, kernel, step
from flowviz._network.arcs import OPEN, TWIN_OPEN, Arcs, degree_of
from flowviz._network.network import Network
from flowviz._network.terminals import Pairs, Terminals
from flowviz._network.units import whole_numbers
from flowviz._solver.flow import Flow
from flowviz._solver.limbs import add, assign, is_less, is_zero
from flowviz._solver.reach import reached_nodes
from flowviz._solver.residual import push, read_flows, reset, touch
from flowviz._solver.threads import Check, carry_on
from flowviz._solver.variants import Variant
from flowviz._solver.workspace import BOTTLENECK, SLICE, VALUE, ZERO, Lease, Workspace

PHASES = ("initialisation", "preflow", "conversion", "cut")
FULL_RESET = Variant(time_stamps=True)  # like the usual implementations, each flow starts from scratch

_NONE = -1
_RELABEL_COST = 12  # in arcs, beside the arcs scanned

_STATE = np.dtype([(name, np.int64) for name in ("highest", "highest_active", "relabel_work")])


class _Buckets(NamedTuple):
    """Nodes by height. Height n means that a node cannot reach the target, and it is in no list."""

    height: np.ndarray  # uint32[n]
    excess: np.ndarray  # int64[n, limbs]
    first_active: np.ndarray  # int32[n + 1]: a stack of the nodes with excess, per height
    next_active: np.ndarray  # int32[n]
    first: np.ndarray  # int32[n + 1]: a doubly linked list of all nodes, per height
    next: np.ndarray  # int32[n]
    previous: np.ndarray  # int32[n]
    state: np.ndarray  # _STATE[1]


class Preflow:
    """One run on a leased workspace. The time of each of its `PHASES` is added to `seconds`.

    With `resume`, it adds to the flow that the workspace holds.
    """

    def __init__(
        self,
        net: Network,
        work: Workspace,
        terminals: Terminals,
        check: Check = carry_on,
        seconds: dict[str, float] | None = None,
        resume: bool = False,
    ) -> None:
        self._arcs, self._work, self._terminals, self._check = net._arcs, work, terminals, check
        self._seconds = dict.fromkeys(PHASES, 0.0) if seconds is None else seconds
        with self._timed("initialisation"):
            n = net.n_nodes
            names = (name for name in _Buckets._fields if name not in ("height", "excess", "state"))
            lists = {name: np.empty(n + 1, dtype=np.int32) for name in names}
            excess = np.zeros((n, work.amounts.shape[1]), dtype=np.int64)
            self._buckets = _Buckets(np.ones(n, np.uint32), excess, **lists, state=np.zeros(1, _STATE))
            _initialise(self._arcs, work, self._buckets, *terminals, resume)
        with self._timed("preflow"):
            _saturate(self._arcs, work, self._buckets, terminals.sources)
            self._discharge(terminals.sinks, terminals.sources, relabel_first=False)
            _total_excess(work, self._buckets, terminals.sinks)
            self.value = work.amounts[VALUE].copy()

    def convert(self) -> None:
        """Turn the preflow into a flow."""
        with self._timed("conversion"):
            self._discharge(self._terminals.sources, self._terminals.sinks, relabel_first=True)

    def reach(self, side: int) -> np.ndarray:
        """List the nodes that the source reaches (FORWARD, after `convert`), or that reach the sink."""
        with self._timed("cut"):
            return reached_nodes(self._arcs, self._work, self._terminals[side], side)

    def _discharge(self, targets: np.ndarray, barred: np.ndarray, relabel_first: bool) -> None:
        while not _advance(self._arcs, self._work, self._buckets, targets, barred, relabel_first, SLICE):
            relabel_first = False
            self._check()

    @contextmanager
    def _timed(self, phase: str) -> Iterator[None]:
        start = time.perf_counter()
        yield
        self._seconds[phase] += time.perf_counter() - start


class PushRelabel:
    """The algorithm "push_relabel"."""

    def flow(self, net: Network, terminals: Terminals) -> Flow:
        with Lease(net, FULL_RESET) as work:
            preflow = Preflow(net, work, terminals)
            preflow.convert()
            return Flow(net, terminals, read_flows(net._arcs, work), whole_numbers(preflow.value[None])[0])

    def values(self, net: Network, pairs: Pairs, check: Check) -> np.ndarray:
        with Lease(net, FULL_RESET) as work:
            values = np.empty((pairs.n_pairs, work.amounts.shape[1]), dtype=np.int64)
            for index in range(pairs.n_pairs):
                values[index] = Preflow(net, work, pairs.terminals(index), check).value
                check()
            return values


@kernel
def _initialise(
    arcs: Arcs, work: Workspace, buckets: _Buckets, sources: np.ndarray, sinks: np.ndarray, resume: bool
) -> None:
    if not resume:
        reset(arcs, work)
        assign(work.amounts, VALUE, work.amounts, ZERO)
    for node in sources:
        buckets.height[node] = len(buckets.height)
    for node in sinks:
        buckets.height[node] = 0
    _fill_buckets(arcs, work, buckets)


@kernel
def _saturate(arcs: Arcs, work: Workspace, buckets: _Buckets, sources: np.ndarray) -> None:
    for node in sources:
        for arc in range(arcs.first[node], arcs.first[node + 1]):
            if work.state[arc] & OPEN and buckets.height[arcs.head[arc]] < len(buckets.height):
                touch(arcs, work, arc)
                assign(work.amounts, BOTTLENECK, work.residual, arc)
                _send(arcs, work, buckets, arc)


@kernel
def _total_excess(work: Workspace, buckets: _Buckets, sinks: np.ndarray) -> None:
    for node in sinks:
        add(work.amounts, VALUE, 1, buckets.excess, node)


@kernel
def _advance(
    arcs: Arcs,
    work: Workspace,
    buckets: _Buckets,
    targets: np.ndarray,
    barred: np.ndarray,
    relabel: bool,
    effort: int,
) -> bool:
    """Discharge the highest active nodes for about `effort`. Return whether none is left."""
    state = buckets.state[0]
    between_global_relabels = 6 * len(buckets.height) + len(arcs.head) // 2
    while effort > 0:
        if relabel or state.relabel_work > between_global_relabels:
            _relabel_globally(arcs, work, buckets, targets, barred)
            relabel, effort = False, effort - len(arcs.head)
        while state.highest_active > 0 and buckets.first_active[state.highest_active] == _NONE:
            state.highest_active -= 1
        if state.highest_active == 0:
            return True
        node = np.uint32(buckets.first_active[state.highest_active])
        buckets.first_active[state.highest_active] = buckets.next_active[node]
        effort -= _discharge(arcs, work, buckets, node)
    return False


@step
def _discharge(arcs: Arcs, work: Workspace, buckets: _Buckets, node: Index) -> int:
    """Push a node's excess downhill. If some is left, relabel it. Return the effort."""
    start, end = np.uint64(work.cursor[node]), np.uint64(arcs.first[node + 1])
    below = np.int64(buckets.height[node]) - 1
    for arc in range(start, end):
        if work.state[arc] & OPEN and buckets.height[arcs.head[arc]] == below:
            touch(arcs, work, arc)
            if is_less(work.residual, arc, buckets.excess, node):
                assign(work.amounts, BOTTLENECK, work.residual, arc)
            else:
                assign(work.amounts, BOTTLENECK, buckets.excess, node)
            _send(arcs, work, buckets, arc)
            add(buckets.excess, node, -1, work.amounts, BOTTLENECK)
            if is_zero(buckets.excess, node):
                work.cursor[node] = arc
                return int(np.int64(arc - start)) + _RELABEL_COST
    return _relabel(arcs, work, buckets, node)


@step
def _send(arcs: Arcs, work: Workspace, buckets: _Buckets, arc: int) -> None:
    head = arcs.head[arc]
    if is_zero(buckets.excess, head):
        _activate(buckets, head)
    push(arcs, work, arc, work.amounts, BOTTLENECK)
    add(buckets.excess, head, 1, work.amounts, BOTTLENECK)


@step
def _relabel(arcs: Arcs, work: Workspace, buckets: _Buckets, node: Index) -> int:
    """Lift a node just above its lowest neighbour. If that empties its height, all above are cut off."""
    state, n, old = buckets.state[0], len(buckets.height), np.int64(buckets.height[node])
    _unlist(buckets, node)
    if buckets.first[old] == _NONE:  # a gap
        for height in range(old + 1, state.highest + 1):
            other = buckets.first[height]
            while other != _NONE:
                buckets.height[other] = n
                other = buckets.next[other]
            buckets.first[height] = buckets.first_active[height] = _NONE
        buckets.height[node] = n
        state.highest = state.highest_active = old - 1
        return _RELABEL_COST
    lowest = np.uint32(n)
    for arc in range(np.uint64(arcs.first[node]), np.uint64(arcs.first[node + 1])):
        if work.state[arc] & OPEN and buckets.height[arcs.head[arc]] < lowest:
            lowest, work.cursor[node] = buckets.height[arcs.head[arc]], arc
    buckets.height[node] = min(np.int64(lowest) + 1, n)
    if buckets.height[node] < n:
        _enlist(buckets, node)
        _activate(buckets, node)
    effort = degree_of(arcs, node) + _RELABEL_COST
    state.relabel_work += effort
    return effort


@step
def _relabel_globally(
    arcs: Arcs, work: Workspace, buckets: _Buckets, targets: np.ndarray, barred: np.ndarray
) -> None:
    """Set every height to the true distance to the targets."""
    n, queue, size, done = len(buckets.height), work.path, 0, 0
    for index in range(n):
        buckets.height[index] = n
    for node in barred:
        buckets.height[node] = n + 1
    for node in targets:
        buckets.height[node], queue[size] = 0, node
        size += 1
    while done < size:
        node = queue[done]
        done += 1
        for arc in range(np.uint64(arcs.first[node]), np.uint64(arcs.first[node + 1])):
            if buckets.height[arcs.head[arc]] == n and work.state[arc] & TWIN_OPEN:
                buckets.height[arcs.head[arc]], queue[size] = buckets.height[node] + 1, arcs.head[arc]
                size += 1
    _fill_buckets(arcs, work, buckets)


@step
def _fill_buckets(arcs: Arcs, work: Workspace, buckets: _Buckets) -> None:
    state, n = buckets.state[0], len(buckets.height)
    state.highest = state.highest_active = state.relabel_work = 0
    for height in range(n + 1):
        buckets.first[height] = buckets.first_active[height] = _NONE
    for node in range(n):
        work.cursor[node] = arcs.first[node]
        if buckets.height[node] < n:
            _enlist(buckets, node)
            if not is_zero(buckets.excess, node):
                _activate(buckets, node)


@step
def _activate(buckets: _Buckets, node: Index) -> None:
    state, height = buckets.state[0], buckets.height[node]
    if height > 0:  # a target keeps what it gets
        buckets.next_active[node], buckets.first_active[height] = buckets.first_active[height], node
        state.highest_active = max(state.highest_active, np.int64(height))


@step
def _enlist(buckets: _Buckets, node: Index) -> None:
    state, height = buckets.state[0], buckets.height[node]
    following = buckets.first[height]
    buckets.next[node], buckets.previous[node], buckets.first[height] = following, _NONE, node
    if following != _NONE:
        buckets.previous[following] = node
    state.highest = max(state.highest, np.int64(height))


@step
def _unlist(buckets: _Buckets, node: Index) -> None:
    preceding, following = buckets.previous[node], buckets.next[node]
    if preceding == _NONE:
        buckets.first[buckets.height[node]] = following
    else:
        buckets.next[preceding] = following
    if following != _NONE:
        buckets.previous[following] = preceding
