"""A small network in columns from its source to its sink."""

from itertools import pairwise

import numpy as np

from flowviz._drawing.untangle import untangled
from flowviz._network.graph import Graph
from flowviz._network.terminals import Terminals, find_terminals

Edge = tuple[int, int]

_DRAFTS = 24


def layered_layout(graph: Graph, terminals: Terminals | None) -> np.ndarray | None:
    """Return each node's column and row, or None if there is no source and sink to run between."""
    terminals = terminals or _own_terminals(graph)
    if terminals is None:
        return None
    known, ends = graph.once(_layouts), tuple(tuple(sorted(nodes.tolist())) for nodes in terminals)
    if ends not in known:
        known[ends] = _lay_out(graph, *ends)
    return known[ends]


def _layouts(_graph: Graph) -> dict[tuple[tuple[int, ...], ...], np.ndarray]:
    return {}


def _own_terminals(graph: Graph) -> Terminals | None:
    """Return the terminals that the network names, or else that its arrows leave no doubt about."""
    if graph.network.terminals is not None:
        return find_terminals(graph.network, *graph.network.terminals)
    ends = Terminals(np.setdiff1d(graph.tails, graph.heads), np.setdiff1d(graph.heads, graph.tails))
    return ends if graph.directed and len(ends.sources) == len(ends.sinks) == 1 else None


def _lay_out(graph: Graph, sources: tuple[int, ...], sinks: tuple[int, ...]) -> np.ndarray:
    edges = list(zip(graph.tails.tolist(), graph.heads.tolist(), strict=True))
    arcs = edges if graph.directed else edges + [(head, tail) for tail, head in edges]
    columns = _columns(graph.n_nodes, arcs, sources, sinks)
    pairs = sorted({(min(edge), max(edge)) for edge in edges})
    # Which local optimum the method ends in depends on the order of its input, and on the terminals' pull.
    inner, rng = [pair for pair in pairs if {*pair}.isdisjoint(sources + sinks)], np.random.default_rng(0)
    drafts = [
        _in_rows(columns, [some[i] for i in rng.permutation(len(some))], rng.permutation(graph.n_nodes))
        for some in (pairs, inner) * (_DRAFTS // 2)
    ]
    points = untangled(np.array(drafts), np.array(pairs, dtype=np.intp).reshape(-1, 2))
    # People list a network from the top down, so what they named first goes there.
    listed = list(dict.fromkeys(node for edge in edges for node in edge))
    return points * (1, -1) if np.arange(len(listed)) @ points[listed, 1] < 0 else points


def _columns(n_nodes: int, arcs: list[Edge], sources: tuple[int, ...], sinks: tuple[int, ...]) -> np.ndarray:
    """Number the columns by distance from the source. The terminals have the outer ones to themselves."""
    columns = dict.fromkeys(sources, 0)
    while found := {
        v: columns[u] + 1 for u, v in arcs if u in columns and v not in columns and v not in sinks
    }:
        columns |= found
    last = max(columns.values()) + 1
    last += last == 1 and n_nodes > len(sources) + len(sinks)
    columns |= dict.fromkeys(sinks, last)
    # A node that the source does not reach stands next to a neighbour, and one without any in the middle.
    while rest := [node for node in range(n_nodes) if node not in columns]:
        found = {u: columns[v] - 1 for u, v in arcs if v in columns and u not in columns}
        found = found or {v: columns[u] + 1 for u, v in arcs if u in columns and v not in columns}
        for node, column in (found or {rest[0]: last // 2}).items():
            columns[node] = min(max(column, 1), last - 1)
    return np.array([columns[node] for node in range(n_nodes)])


def _in_rows(columns: np.ndarray, pairs: list[Edge], ids: np.ndarray) -> np.ndarray:
    """Order each column by Sugiyama's method, and centre it. The library knows the nodes by their `ids`."""
    from fast_sugiyama import from_edges

    # The library keeps to these columns if every edge joins two neighbouring ones, so long edges get stops.
    steps: list[Edge] = []
    spare = len(columns)
    for pair in pairs:
        left, right = sorted(pair, key=lambda node: columns[node])
        if span := int(columns[right] - columns[left]):
            steps += pairwise([int(ids[left]), *range(spare, spare + span - 1), int(ids[right])])
            spare += span - 1
    ranks: dict[object, tuple[int, float]] = {}
    for places, *_ in from_edges(steps) if steps else ():
        component = min(int(node) for node, _ in places)
        ranks |= {node: (component, x) for node, (x, _) in places}
    points = np.column_stack([columns, np.zeros(len(columns))])
    for column in np.unique(columns):
        nodes = sorted(
            np.flatnonzero(columns == column).tolist(), key=lambda v: ranks.get(ids[v], (spare, v))
        )
        points[nodes, 1] = np.arange(len(nodes)) - (len(nodes) - 1) / 2
    return points
