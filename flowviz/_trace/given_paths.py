"""The paths that a user gives Ford-Fulkerson: checking each, and putting it where a search would."""

from collections.abc import Hashable, Sequence
from itertools import pairwise

import numpy as np

from flowviz._errors import InputError
from flowviz._network.arcs import arcs_of, capacities_of
from flowviz._network.network import Network
from flowviz._network.terminals import Terminals, terminal_names
from flowviz._network.units import whole_numbers
from flowviz._solver.residual import CHANGED
from flowviz._solver.workspace import AUGMENT, Workspace
from flowviz._text import route, shorten


def take_path(
    net: Network, work: Workspace, terminals: Terminals, labels: Sequence[Hashable], number: int
) -> None:
    """In a round that has just begun, make a path the next to be pushed."""
    which = f"Path {number:,} ({route(labels)})"
    nodes = [net._labels.node(label) for label in labels]
    if len(nodes) < 2 or nodes[0] not in terminals.sources or nodes[-1] not in terminals.sinks:
        source, sink = terminal_names(net, terminals)
        raise InputError(f"{which} does not join the terminals. Start it at {source}, and end it at {sink}.")
    visited = {*terminals.sources.tolist(), *terminals.sinks.tolist()}
    for node, label in zip(nodes[1:-1], labels[1:-1], strict=True):
        if node in visited:
            raise InputError(f"{which} makes a detour through {shorten(label)}. Leave that detour out.")
        visited.add(node)
    for i, (tail, head) in enumerate(pairwise(nodes)):
        owned = arcs_of(net._arcs, np.array([tail]))
        between = owned[net._arcs.head[owned] == head]
        rooms = _rooms(net, work, between)
        if not any(rooms):
            arc = route(labels[i : i + 2])
            why = f"{arc} has no room at that point" if rooms else f"there is no edge {arc}"
            raise InputError(
                f"{which} is not augmenting: {why}. "
                "Each step needs an edge with room left, or an opposite one with flow to take back."
            )
        work.path[i] = between[rooms.index(max(rooms))]  # of parallel arcs, the one with most room
    work.run["length"], work.run["n_met"], work.run["phase"] = len(nodes) - 1, 1, AUGMENT
    work.intersection[0] = nodes[-1]


def _rooms(net: Network, work: Workspace, chosen: np.ndarray) -> list[int]:
    changed = work.state[chosen] & CHANGED > 0
    return whole_numbers(np.where(changed[:, None], work.residual[chosen], capacities_of(net._arcs, chosen)))
