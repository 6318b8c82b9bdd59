"""Taking a flow apart: its cycles, which deliver nothing, and its paths from source to sink."""

from collections.abc import Iterator
from heapq import heapify, heapreplace

import numpy as np

from flowviz._network.arcs import Arcs, tails_of
from flowviz._network.terminals import Terminals
from flowviz._network.units import limbs_of, whole_numbers
from flowviz._solver.residual import ArcFlows


def without_cycles(arcs: Arcs, terminals: Terminals, flows: ArcFlows) -> ArcFlows:
    """Return a flow of the same value that never comes back to a node.

    All sources count as one node, and so do all sinks, since flow between two of them delivers nothing.
    """
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    if not len(flows.arcs):
        return flows
    ends = np.concatenate([tails_of(arcs, flows.arcs), arcs.head[flows.arcs]])
    for nodes in terminals:
        ends[np.isin(ends, nodes)] = nodes[0]
    used, ends = np.unique(ends, return_inverse=True)  # so that the work grows with the flow, not the network
    tails, heads = ends.reshape(2, -1)
    carrying = coo_array((np.ones(len(tails), bool), (tails, heads)), shape=(len(used),) * 2)
    _, component = connected_components(carrying, connection="strong")
    circling = np.flatnonzero(component[tails] == component[heads])
    if not len(circling):
        return flows
    left = whole_numbers(flows.amounts[circling])
    _cancel_cycles(tails[circling].tolist(), heads[circling].tolist(), left)
    amounts = flows.amounts.copy()
    amounts[circling] = limbs_of(left, amounts.shape[1])
    kept = amounts.any(axis=1)
    return ArcFlows(flows.arcs[kept], amounts[kept])


def _cancel_cycles(tails: list[int], heads: list[int], left: list[int]) -> None:
    """Search depth first, and lower `left` around each cycle until one of its arcs is empty."""
    untried: dict[int, list[int]] = {}
    for arc, tail in enumerate(tails):
        untried.setdefault(tail, []).append(arc)
    for root in untried:
        path: list[int] = []
        places = {root: 0}  # the nodes of the path, in order
        while path or untried[root]:
            leaving = untried[heads[path[-1]] if path else root]
            if not leaving:  # no cycle passes this node
                path.pop()
                places.popitem()
            elif not left[arc := leaving[-1]] or not untried.get(heads[arc]):
                leaving.pop()
            elif heads[arc] not in places:
                path.append(arc)
                places[heads[arc]] = len(path)
            else:
                start = places[heads[arc]]
                cycle = [*path[start:], arc]
                amounts = [left[each] for each in cycle]
                least = min(amounts)
                for each in cycle:
                    left[each] -= least
                for _ in range(start + amounts.index(least), len(path)):
                    path.pop()
                    places.popitem()


def peel_paths(
    arcs: Arcs, terminals: Terminals, flows: ArcFlows
) -> Iterator[tuple[list[int], list[int], int]]:
    """Split a flow without cycles into paths, always following the arc that carries most.

    Each is its nodes, its arcs and its units. They differ from augmenting paths, which may undo each other.
    """
    numbers, heads = flows.arcs.tolist(), arcs.head[flows.arcs].tolist()
    tails = tails_of(arcs, flows.arcs).tolist()
    leaving: dict[int, list[tuple[int, int]]] = {}  # heaps, so the amounts are negative
    for index, (tail, units) in enumerate(zip(tails, whole_numbers(flows.amounts), strict=True)):
        leaving.setdefault(tail, []).append((-units, index))
    for heap in leaving.values():
        heapify(heap)
    for source in terminals.sources.tolist():
        while source in leaving and leaving[source][0][0]:
            nodes, widest = [source], []
            while nodes[-1] in leaving:
                widest.append(leaving[nodes[-1]][0])
                nodes.append(heads[widest[-1][1]])
            units = -max(widest)[0]
            for node, (amount, index) in zip(nodes, widest, strict=False):
                heapreplace(leaving[node], (amount + units, index))
            yield nodes, [numbers[index] for _, index in widest], units
