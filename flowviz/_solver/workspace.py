"""The arrays that one flow computation changes. They are made once per network and thread, and reused."""

from typing import NamedTuple

import numpy as np

from flowviz._network.arcs import Arcs
from flowviz._network.network import Network
from flowviz._solver.abilities import abilities_of
from flowviz._solver.variants import BALANCES, SWITCHES, Method

FORWARD, BACKWARD = 0, 1

# What the next step of a run does.
BEGIN_ROUND, SEARCH, AUGMENT, END_ROUND, DONE = range(5)

# How a round finds its paths: all of a level graph, or a single one.
ORDERS = ("levels", "breadth_first", "depth_first")
LEVELS, BREADTH_FIRST, DEPTH_FIRST = range(3)

# Who chooses the side to grow: the rules of BALANCES, or a function in Python.
BY_VOLUME, BY_NODES, IN_TURN, BY_FUNCTION = range(4)

# Until that function has answered FORWARD or BACKWARD.
UNASKED, ASKED = -1, -2

NO_ARC = -1

# Rows of `Workspace.amounts`.
ZERO, VALUE, ROUND_FLOW, BOTTLENECK, WANTED = range(5)

# Compiled code cannot be interrupted, so it returns to Python after about this many arcs.
SLICE = 10_000_000

_RUN = np.dtype(
    [
        ("phase", np.int64),
        ("stamp", np.int64),  # labels of a smaller magnitude belong to earlier rounds
        ("n_met", np.int64),  # nodes in the intersection
        ("root", np.int64),  # which of the sources the depth-first search starts from
        ("n_changed", np.int64),
        ("pair", np.int64),  # a batch's current pair
        ("effort", np.int64),  # roughly the arcs handled since Python last called
        ("spent", np.int64),  # the effort of the current flow
        ("patience", np.int64),  # how much of it "auto" allows before push-relabel takes over
        ("credit", np.int64),  # the arcs that hub-guided climbs may still try
        ("order", np.int64),  # LEVELS, BREADTH_FIRST or DEPTH_FIRST
        ("length", np.int64),  # of a single path, or of a paused search for one, as far as it has got
        ("next_arc", np.int64),  # where Ford-Fulkerson's search goes on, or NO_ARC in a new node
        ("balance", np.int64),
        ("answer", np.int64),  # of a balance function
        ("shortcuts", np.bool_),  # allows what changes the paper's counts, for "auto"
        *((switch, np.bool_) for switch in SWITCHES),
    ],
    align=True,
)

_SEARCH = np.dtype(
    [
        ("n_terminals", np.int64),  # the queue begins with them
        ("start", np.int64),  # the frontier is queue[start:end]
        ("end", np.int64),
        ("volume", np.int64),  # of the frontier
        ("depth", np.int64),  # layers expanded
        ("scanned", np.int64),  # their volume
    ]
)


class Workspace(NamedTuple):
    """The residual network and the state of the search in it.

    A node's label is `stamp + d` at distance d from the source, and `-(stamp + d)` at distance d from the
    sink. So on either side, an arc leads towards the sink exactly if it raises the label by one.
    """

    residual: np.ndarray  # int64[2m, limbs], filled in only where the state says CHANGED
    state: np.ndarray  # uint8[2m]: OPEN, TWIN_OPEN and CHANGED
    changed: np.ndarray  # uint32[m]: one arc of each edge that has carried flow
    label: np.ndarray  # int32[n]
    cursor: np.ndarray  # uint32[n]: the next arc that the depth-first search tries
    queues: np.ndarray  # uint32[2, n + 1]: the nodes that each search has labelled, layer by layer
    intersection: np.ndarray  # uint32[n]
    path: np.ndarray  # uint32[n]: the arcs of the depth-first search's stack
    links: np.ndarray  # int32[n, 3]: of the search trees of "auto"
    amounts: np.ndarray  # int64[5, limbs]
    searches: np.ndarray  # _SEARCH[2]
    run: np.ndarray  # _RUN[1]


def new_workspace(arcs: Arcs) -> Workspace:
    n_nodes = len(arcs.first) - 1
    return Workspace(
        residual=np.empty((len(arcs.head), arcs.capacity.shape[1]), dtype=np.int64),
        state=arcs.state.copy(),
        changed=np.empty(len(arcs.head) // 2, dtype=np.uint32),
        label=np.zeros(n_nodes, dtype=np.int32),
        cursor=np.empty(n_nodes, dtype=np.uint32),
        queues=np.empty((2, n_nodes + 1), dtype=np.uint32),
        intersection=np.empty(n_nodes, dtype=np.uint32),
        path=np.empty(n_nodes, dtype=np.uint32),
        links=np.empty((n_nodes, 3), dtype=np.int32),
        amounts=np.zeros((5, arcs.capacity.shape[1]), dtype=np.int64),
        searches=np.zeros(2, dtype=_SEARCH),
        run=np.zeros(1, dtype=_RUN),
    )


def configure(work: Workspace, variant: Method, shortcuts: bool) -> None:
    """Set the switches for the flows to come."""
    work.run["shortcuts"] = shortcuts
    for switch in SWITCHES:
        work.run[switch] = getattr(variant, switch)
    work.run["balance"] = BY_FUNCTION if callable(variant.balance) else BALANCES.index(variant.balance)
    work.run["order"] = ORDERS.index(abilities_of(variant).search)


class Lease:
    """Lends a workspace for a `with` block, so that threads and hooks can start flows of their own.

    Each flow begins with a reset, so a workspace may be handed back between any two steps.
    """

    def __init__(self, net: Network, variant: Method, shortcuts: bool = False) -> None:
        self._idle = net._once(_idle_workspaces)
        try:
            self._work, last_setting = self._idle.pop()
        except IndexError:
            self._work, last_setting = new_workspace(net._arcs), None
        self._setting = variant, shortcuts
        if self._setting != last_setting:
            configure(self._work, variant, shortcuts)

    def __enter__(self) -> Workspace:
        return self._work

    def __exit__(self, kind: object, *error: object) -> None:
        if kind is not KeyboardInterrupt:  # which may stop plain Python in the middle of a step
            self._idle.append((self._work, self._setting))


def _idle_workspaces(net: Network) -> list[tuple[Workspace, object]]:
    return []
