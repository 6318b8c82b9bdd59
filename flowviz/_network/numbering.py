"""Giving each label a node number."""

from collections import Counter
from collections.abc import Hashable, Sequence
from typing import Any

import numpy as np

from flowviz._errors import InputError
from flowviz._network.labels import IntegerLabels, Labels, ObjectLabels
from flowviz._text import count, listing

MAX_ISOLATED = 10_000_000

Numbered = tuple[Labels, list[np.ndarray]]  # the labels, and each given column as nodes


def number_ids(*columns: np.ndarray) -> tuple[IntegerLabels, list[np.ndarray]]:
    """Number the ids in some int64 columns in ascending order, and return each column as nodes."""
    size = sum(map(len, columns))
    filled = [column for column in columns if len(column)]
    if size and min(c.min() for c in filled) >= 0 and (top := max(c.max() for c in filled)) < 4 * size:
        used = np.zeros(top + 1, dtype=bool)
        for column in columns:
            used[column] = True
        ids = np.flatnonzero(used)
        if ids[0] + len(ids) == top + 1:
            return IntegerLabels(ids), [
                np.subtract(c, ids[0], out=np.empty(len(c), np.uint32), casting="unsafe") for c in columns
            ]
        node_of = np.cumsum(used, dtype=np.uint32) - np.uint32(1)
        return IntegerLabels(ids), [node_of[column] for column in columns]
    import pandas as pd

    nodes, ids = pd.factorize(np.concatenate(columns), sort=True)
    return IntegerLabels(ids), _split_like(nodes, columns)


def number_labels(*columns: Sequence[Any]) -> Numbered:
    """Number the labels in some columns, and return each column as nodes.

    Whole numbers are put in ascending order. Other labels keep the order in which they are met.
    """
    node_of: dict[Any, int] = {}
    try:
        met = [node_of.setdefault(label, len(node_of)) for column in columns for label in column]
    except TypeError as error:
        raise _unusable(error) from None
    labels = [_plain(label) if isinstance(label, np.generic) else label for label in node_of]
    if any(map(_is_missing, labels)):
        raise InputError("A label is missing (None, NaN or NA). Name that node, or drop its edges.")
    nodes = np.array(met, dtype=np.intp)
    if all(type(label) is int and abs(label) < 2**63 for label in labels):
        ids, rank = np.unique(np.array(labels, dtype=np.int64), return_inverse=True)
        return IntegerLabels(ids), _split_like(rank[nodes], columns)
    return ObjectLabels(labels), _split_like(nodes, columns)


def number_range(lowest: int, n_nodes: int, columns: Sequence[np.ndarray], notes: list[str]) -> Numbered:
    """Number all declared nodes, or only those in use if few edges come with very many nodes."""
    if n_nodes <= MAX_ISOLATED + sum(map(len, columns)):
        return IntegerLabels(np.arange(lowest, lowest + n_nodes)), [column - lowest for column in columns]
    labels, nodes = number_ids(*columns)
    notes.append(f"Left out {count(n_nodes - len(labels), 'node')} without edges, to save memory.")
    return labels, nodes


def distinct_labels(ids: Sequence[Hashable], names: Sequence[Any], notes: list[str]) -> list[Any]:
    """Label nodes by their names, or their ids where those are None. A shared label gets the id added."""
    labels = [node_id if name is None else name for node_id, name in zip(ids, names, strict=True)]
    try:
        uses = Counter(labels)
    except TypeError as error:
        raise _unusable(error) from None
    if shared := [label for label, times in uses.items() if times > 1]:
        notes.append(f"Different nodes share a label, so their ids were added to it: {listing(shared)}.")
        for index, label in enumerate(labels):
            if uses[label] > 1:
                while labels[index] in uses:
                    labels[index] = f"{labels[index]} ({ids[index]})"
                uses[labels[index]] = 1
    return labels


def _plain(label: np.generic) -> Any:
    """A time in nanoseconds stays as it is: Python has no such type, so it would turn into a number."""
    plain = label.item()
    return label if isinstance(label, np.datetime64) and isinstance(plain, int) else plain


def _unusable(error: TypeError) -> InputError:
    return InputError(f"A label cannot be used ({error}). Use text, numbers or tuples.")


def _is_missing(label: Any) -> bool:
    # pandas' NA and NaT go by their names, so that pandas need not be imported.
    return label is None or type(label).__name__ in ("NAType", "NaTType") or label != label


def _split_like(nodes: np.ndarray, columns: Sequence[Any]) -> list[np.ndarray]:
    return np.split(nodes.astype(np.uint32), np.cumsum([len(column) for column in columns])[:-1])
