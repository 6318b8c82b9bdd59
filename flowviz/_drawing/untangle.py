"""Mending a layout in columns for straight edges.

Sugiyama's method counts on edges that bend, and does not see those within a column.
"""

import itertools

import numpy as np

_ASPECT = 1.4  # of a usual picture
_CLEAR, _APART = 0.065, 0.14  # a node from an edge and from another node, in heights of the picture
_THROUGH, _CROWDED, _ASTRAY, _LENGTH = 2.5, 6, 0.7, 0.05  # costs, in crossings
_NUDGES = np.array(list(itertools.product((0, -0.3, 0.3), (0, -0.5, 0.5, -1, 1))))
_NEAREST = 0.45  # in columns or rows
_PASSES = 4


def untangled(drafts: np.ndarray, edges: np.ndarray) -> np.ndarray:
    """Reorder the best draft's columns, and move aside the nodes that an edge would still run through."""
    scale = np.array([_ASPECT, 1j]) / np.maximum(np.ptp(drafts[0], axis=0), (1, 2))
    points = drafts[np.argmin(_costs(drafts @ scale, edges).round(6))]
    for _ in range(_PASSES):
        before = points
        for node in range(len(points)):
            options = _reorderings(points, node)
            points = options[np.argmin(_costs(options @ scale, edges).round(6))]
        if np.array_equal(points, before):
            break
    home = points
    awkward = edges[np.ptp(home[edges, 0], axis=1) != 1]  # other edges have no node between their ends
    for _ in range(_PASSES):
        before = points
        through = _runs_through(points[None] @ scale, awkward)[0]
        for node in np.union1d(np.flatnonzero(through.any(axis=0)), awkward[through.any(axis=1)]):
            if not 0 < home[node, 0] < home[:, 0].max():  # terminals stay in line
                continue
            options = np.repeat(points[None], len(_NUDGES), axis=0)
            options[:, node] = home[node] + _NUDGES
            costs = _costs(options @ scale, edges) + _ASTRAY * np.abs(_NUDGES).sum(axis=1) ** 0.5
            apart = np.abs(options[:, [node]] - np.delete(points, node, axis=0)).max(axis=2)
            costs[apart.min(axis=1) < _NEAREST] = np.inf  # in a crowd, sharing a spot costs no more
            points = options[np.argmin(costs.round(6))]
        if np.array_equal(points, before):
            break
    return points


def _reorderings(points: np.ndarray, node: int) -> np.ndarray:
    """Return the layout as it is, and with a node at each place of its column."""
    column = np.flatnonzero(points[:, 0] == points[node, 0])
    rows = np.sort(points[column, 1])
    others = [other for other in column[np.argsort(points[column, 1])].tolist() if other != node]
    options = np.repeat(points[None], len(column) + 1, axis=0)
    for place in range(len(column)):
        options[place + 1, [*others[:place], node, *others[place:]], 1] = rows
    return options


def _costs(layouts: np.ndarray, edges: np.ndarray) -> np.ndarray:
    """Rate layouts whose points are complex numbers."""
    local, lengths = _seen_from_edges(layouts, edges)
    sides = np.sign(local.imag.round(9)).astype(np.int8)
    parts = sides[:, :, edges[:, 0]] * sides[:, :, edges[:, 1]] < 0
    crossings = (parts & parts.transpose(0, 2, 1)).sum(axis=(1, 2)) / 2
    crowded = (np.abs(layouts[:, None] - layouts[:, :, None]) < _APART).sum(axis=(1, 2)) / 2
    through = _runs_through(layouts, edges).sum(axis=(1, 2))
    return crossings + _THROUGH * through + _CROWDED * crowded + _LENGTH * lengths.sum(axis=(1, 2))


def _runs_through(layouts: np.ndarray, edges: np.ndarray) -> np.ndarray:
    """Tell for each layout, edge and node whether the node is in the edge's way."""
    local, lengths = _seen_from_edges(layouts, edges)
    return (np.abs(local.imag) < _CLEAR) & (local.real > 1e-6) & (local.real < lengths - 1e-6)


def _seen_from_edges(layouts: np.ndarray, edges: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Return how far each node lies along each edge and beside it, and the edges' lengths."""
    starts = layouts[:, edges[:, 0], None]
    spans = layouts[:, edges[:, 1], None] - starts
    lengths = np.maximum(np.abs(spans), 1e-9)
    return (layouts[:, None] - starts) * (spans.conj() / lengths), lengths
