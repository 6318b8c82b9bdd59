"""Splitting a finished flow into paths from source to sink."""

from typing import NamedTuple

import numpy as np

from flowviz._network.arcs import tails_of
from flowviz._network.terminals import Terminals
from flowviz._trace.tally import Tally


class FlowPath(NamedTuple):
    nodes: list[int]
    arcs: list[int]
    units: int


def flow_paths(flow: Tally, terminals: Terminals, most: int) -> list[FlowPath]:
    """Peel up to `most` paths off a flow, always following the arc that carries most.

    These differ from the augmenting paths, which may undo each other.
    """
    arcs, left = flow.graph.arcs, dict(flow.pushed)
    carrying = np.fromiter(left, dtype=np.intp)
    leaving: dict[int, list[int]] = {}
    for arc, tail in zip(left, tails_of(arcs, carrying).tolist(), strict=True):
        leaving.setdefault(tail, []).append(arc)

    def peel(path: list[int]) -> int:
        units = min(left[arc] for arc in path)
        for arc in path:
            left[arc] -= units
        return units

    paths: list[FlowPath] = []
    sinks = set(terminals.sinks.tolist())
    for source in terminals.sources.tolist():
        places, path, node = {source: 0}, [], source
        while len(paths) < most and left.get(
            arc := max(leaving.get(node, [-1]), key=lambda a: left.get(a, 0))
        ):
            path.append(arc)
            node = int(arcs.head[arc])
            if node in sinks:
                paths.append(FlowPath([*places, node], path, peel(path)))
                places, path, node = {source: 0}, [], source
            elif node in places:  # flow that runs in a circle belongs to no path
                peel(path[places[node] :])
                del path[places[node] :]
                places = {other: place for other, place in places.items() if place <= len(path)}
            else:
                places[node] = len(path)
    return paths
