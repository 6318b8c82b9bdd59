"""From the ids and names in a file to labels, and the sizes that it declares."""

import json
import re
from collections.abc import Hashable, Sequence
from decimal import Decimal
from typing import Any

import numpy as np

from flowviz._errors import InputError
from flowviz._files.coded import Coded, coded
from flowviz._network.capacities import Locate
from flowviz._network.labels import Labels, ObjectLabels
from flowviz._network.network import MAX_EDGES, MAX_NODES
from flowviz._network.numbering import Numbered, distinct_labels, number_ids, number_labels
from flowviz._text import count, shorten

WITHOUT_PROMISE = 'Fetch the file again, or pass format="edgelist" to read the rows that are there.'
_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,38}")
_EXPORTED_FLOAT = re.compile(r"-?(0|[1-9][0-9]{0,17})\.0+|-?[0-9](\.[0-9]{1,20})?[eE]\+[01][0-9]")


def as_integers(cells: Sequence[str]) -> list[int] | None:
    """Return the cells as integers if all are. `007` and `1e5` are not; `7.0` and R's `1e+05` are."""
    if all(map(_INTEGER.fullmatch, cells)):
        return list(map(int, cells))
    if all(_INTEGER.fullmatch(cell) or _EXPORTED_FLOAT.fullmatch(cell) for cell in cells):
        values = list(map(Decimal, cells))
        if all(value == int(value) for value in values):
            return list(map(int, values))
    return None


def number_ends(tails: Any, heads: Any) -> Numbered:
    """Label the ends of a list's edges: with integers if all are whole numbers, or else as typed."""
    if isinstance(tails, np.ndarray):
        return number_ids(tails, heads)
    if not isinstance(tails, Coded):
        tails, heads = coded(tails, heads)
    texts = tails.texts
    bare = [text[1:-1] for text in texts] if all(re.fullmatch("'.+'", text) for text in texts) else texts
    if (numbers := as_integers(bare)) is None:
        return ObjectLabels(bare), [column.codes.astype(np.uint32) for column in (tails, heads)]
    return number_coded(numbers, tails, heads)


def number_coded(labels: Sequence[Hashable], *columns: Coded) -> Numbered:
    """Number columns, given the label that each of their texts stands for."""
    numbered, (nodes,) = number_labels(labels)
    return numbered, [nodes[column.codes] for column in columns]


def number_spellings(texts: Sequence[str], *columns: Sequence[str]) -> Numbered:
    """Number the declared `texts`, as integers if all are, and the columns of cells that name them."""
    numbered, (nodes,) = number_labels(as_integers(texts) or texts)
    node_of = dict(zip(texts, nodes.tolist(), strict=True)).__getitem__
    return numbered, [np.fromiter(map(node_of, column), np.uint32, len(column)) for column in columns]


def label_from_json(text: str) -> Hashable:
    """Read a label that `write` had to spell in JSON."""

    def hashable(value: Any) -> Hashable:
        return tuple(map(hashable, value)) if isinstance(value, list) else value

    try:
        return hashable(json.loads(text))
    except (ValueError, RecursionError):
        raise InputError(f"The label {shorten(text)} should be JSON. Put double quotes around it.") from None


def number_sides(left: Any, right: Any) -> Numbered:
    """Label the two sides of a bipartite file, which count their nodes separately, "L1" … and "R1" …"""
    left, right = (list(side) if isinstance(side, Coded) else side for side in (left, right))
    (lefts, (tails, _)), (rights, (heads, _)) = number_ends(left, left), number_ends(right, right)
    sides = (("L", lefts), ("R", rights))
    names = [f"{side}{label}" for side, labels in sides for label in labels.of(np.arange(len(labels)))]
    return ObjectLabels(names), [tails, heads + np.uint32(len(lefts))]


def name_nodes(
    ids: Sequence[str], names: Sequence[str | None], notes: list[str]
) -> tuple[Labels, np.ndarray]:
    """Label declared nodes by their names, or else their ids. Also return each one's node number."""
    texts = distinct_labels(ids, [name or None for name in names], notes)
    numbers = as_integers(texts)
    labels, (nodes,) = number_labels(numbers if numbers and len(set(numbers)) == len(texts) else texts)
    return labels, nodes


def check_size(line: int, n_nodes: int, n_edges: int = 0, max_nodes: int = MAX_NODES) -> None:
    """Refuse a header's sizes before anything of that size is made."""
    for amount, limit, noun in ((n_nodes, max_nodes, "nodes"), (n_edges, MAX_EDGES, "edges")):
        if amount > limit:
            raise InputError(
                f"Line {line} declares {amount:,} {noun}, which is past the limit of {limit:,}. "
                "Correct it, or use a smaller network."
            )


def checked_ids(column: Any, lowest: int, highest: int, locate: Locate) -> np.ndarray:
    """Return a column of ids as int64, after checking that each lies in the declared range."""
    if isinstance(column, np.ndarray):
        ids = column
    else:
        cells = column if isinstance(column, Coded) else coded(column)[0]
        ids = np.fromiter(map(_id_or_minus_one, cells.texts), np.int64)[cells.codes]
    wrong = np.flatnonzero((ids < lowest) | (ids > highest))
    if len(wrong):
        raise InputError(
            f"The node {shorten(column[wrong[0]])} on {locate(int(wrong[0]))} is not a whole number from "
            f"{lowest} to {highest:,}. Correct it, or the number of nodes that the file declares."
        )
    return ids


def _id_or_minus_one(cell: str) -> int:
    if cell.isascii() and cell.isdigit() and len(cell) < 19:
        return int(cell)
    numbers = as_integers([cell.lstrip("0") or "0"] if cell.isdigit() else [cell])
    return numbers[0] if numbers and 0 <= numbers[0] < 2**63 else -1


def broken_promise(line: int, promised: int, found: int, noun: str, cure: str = "") -> InputError:
    """Describe a count in a header that the rest of the file does not bear out."""
    cause = "it seems to be cut off" if found < promised else "the count is out of date"
    return InputError(
        f"Line {line} promises {count(promised, noun)}, but the file has {found:,}: {cause}. "
        + (cure or "Fetch the file again, or correct the count.")
    )
