"""Bipartite matching."""

from collections.abc import Hashable, Iterable, Mapping, Set
from typing import Any

import numpy as np

from flowviz._errors import InputError
from flowviz._network.labels import ObjectLabels
from flowviz._network.network import Network, build_network
from flowviz._network.numbering import number_labels
from flowviz._text import shorten
from flowviz.reductions._labels import Copy, new_terminals
from flowviz.reductions._places import in_two_columns


def matching(pairs: Any) -> Network:
    """Build the network whose maximum flow picks as many pairs as possible, with nobody in two of them.

    Each path of the flow runs from the source through one chosen pair to the sink. Every capacity is 1.

    Parameters
    ----------
    pairs : list of tuple, or table of two columns
        The possible `(left, right)`, such as a person and a job. A repeated pair counts once.

    Returns
    -------
    Network
        Its `terminals` are "s" and "t", with stars added if those labels are in use. Nodes keep their labels,
        unless one is on both sides. Then all are `(label, "left")` or `(label, "right")`, which `original`
        undoes.

    Examples
    --------
    >>> import flowviz as fv
    >>> net = fv.reductions.matching([("Ann", "cook"), ("Ann", "drive"), ("Bob", "cook")])
    >>> sorted(path.nodes[1:3] for path in fv.max_flow(net, *net.terminals).paths())
    [('Ann', 'drive'), ('Bob', 'cook')]
    """
    rows = _rows(pairs)
    (left, tails), (right, heads) = (_side([row[side] for row in rows]) for side in (0, 1))
    firsts = np.sort(np.unique(tails * len(right) + heads, return_index=True)[1])
    tails, heads = tails[firsts], heads[firsts]
    labels = [*left, *right]
    source, sink = new_terminals(labels)
    if not set(left).isdisjoint(right):
        labels = [*(Copy(label, "left") for label in left), *(Copy(label, "right") for label in right)]
    lefts, rights = np.split(np.arange(len(labels)), [len(left)])
    return build_network(
        ObjectLabels([*labels, source, sink]),
        np.concatenate([np.full(len(left), len(labels)), tails, rights]),
        np.concatenate([lefts, rights[heads], np.full(len(right), len(labels) + 1)]),
        None,
        directed=True,
        name="matching",
        notes=[f"Each path of a flow from {source} to {sink} passes through one matched pair."],
        terminals=(source, sink),
        positions=in_two_columns(tails, heads),
        is_matching=True,
    )


def _rows(pairs: Any) -> list[tuple[Any, ...]]:
    if hasattr(pairs, "itertuples"):  # a DataFrame
        pairs = pairs.itertuples(index=False, name=None)
    # networkx's `graph.edges` is a mapping too, but stands for a set of pairs.
    if isinstance(pairs, Mapping) and not isinstance(pairs, Set):
        raise InputError(
            "pairs is a dict, but must be a list of (left, right). If each key has a list of partners, "
            "pass [(left, right) for left in pairs for right in pairs[left]]."
        )
    if isinstance(pairs, str | bytes) or not isinstance(pairs, Iterable):
        raise InputError("pairs must be a list of (left, right), as in [('Ann', 'cook'), ('Bob', 'drive')].")
    rows = list(pairs)
    for row in rows:
        if not (isinstance(row, tuple | list) or (isinstance(row, np.ndarray) and row.ndim)) or len(row) != 2:
            raise InputError(f"Write each pair as (left, right), not {shorten(repr(row))}.")
    return sorted(rows, key=repr) if isinstance(pairs, set | frozenset) else rows  # a set's order varies


def _side(ends: list[Any]) -> tuple[list[Hashable], np.ndarray]:
    """Return the distinct labels of one side, and each end's place among them."""
    labels, (nodes,) = number_labels(ends)
    return labels.of(np.arange(len(labels))), nodes.astype(np.int64)
