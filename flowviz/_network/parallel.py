"""Edges that join the same two nodes: adding them up, and telling when a list gives each edge twice."""

from collections.abc import Hashable, Sequence

import numpy as np

Edges = tuple[np.ndarray, np.ndarray, np.ndarray]  # tails, heads and capacities


def merged_edges(edges: Edges, directed: bool) -> Edges:
    """Return tails, heads and capacities, with parallel edges added up where the first of them stood."""
    tails, heads, capacities = edges
    keys = _keys(tails, heads) if directed else _keys(np.minimum(tails, heads), np.maximum(tails, heads))
    _, firsts, groups = np.unique(keys, return_index=True, return_inverse=True)
    if len(firsts) == len(keys):
        return tails, heads, capacities
    if capacities.dtype == np.int64 and int(capacities.max()) * len(keys) >= 2**63:
        capacities = capacities.astype(object)  # a sum might wrap around
    totals = np.zeros(len(firsts), dtype=capacities.dtype)
    np.add.at(totals, groups, capacities)
    order = np.argsort(firsts)
    return tails[firsts[order]], heads[firsts[order]], totals[order]


def is_mirrored(tails: np.ndarray, heads: np.ndarray, capacities: np.ndarray) -> bool:
    """Tell whether the edges pair up, each with one of equal capacity in the other direction."""
    up, down = tails < heads, tails > heads
    if not up.any() or up.sum() != down.sum():
        return False
    there, back = _keys(tails[up], heads[up]), _keys(heads[down], tails[down])
    if not np.array_equal(np.sort(there), np.sort(back)):
        return False
    if (capacities == capacities[0]).all():  # the usual case, and ten times quicker than sorting by two keys
        return True
    if capacities.dtype == object:
        capacities = np.unique(capacities, return_inverse=True)[1]

    def in_order(keys: np.ndarray, values: np.ndarray) -> np.ndarray:
        return values[np.lexsort((values, keys))]

    return np.array_equal(in_order(there, capacities[up]), in_order(back, capacities[down]))


def have_opposites(tails: np.ndarray, heads: np.ndarray, capacities: Sequence[Hashable]) -> list[bool]:
    """Tell for each edge whether one of equal capacity runs the other way."""
    edges = list(zip(tails.tolist(), heads.tolist(), capacities, strict=True))
    known = set(edges)
    return [(head, tail, capacity) in known for tail, head, capacity in edges]


def is_nearly_mirrored(tails: np.ndarray, heads: np.ndarray, capacities: np.ndarray) -> bool:
    """All edges but one have an equal opposite, or nine in ten do."""
    probes = range(0, len(tails), len(tails) // 4 + 1)  # they spare most large lists the rest
    if len(tails) > 5000 and not any((heads[tails == heads[row]] == tails[row]).any() for row in probes):
        return False
    # A large network is judged by a sample, which holds both of two opposite edges or neither.
    rows = np.flatnonzero((tails + heads) % (len(tails) // 5000 | 1) == 0)
    rows = rows[tails[rows] != heads[rows]]
    paired = have_opposites(tails[rows], heads[rows], capacities[rows].tolist())
    return any(paired) and paired.count(False) <= max(1, len(rows) / 10)


def _keys(tails: np.ndarray, heads: np.ndarray) -> np.ndarray:
    return tails.astype(np.int64) << 32 | heads
