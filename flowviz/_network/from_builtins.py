"""Taking edges from Python's own lists and dicts."""

from collections.abc import Iterable, Mapping, Sequence, Set
from decimal import Decimal
from numbers import Real
from typing import Any

import numpy as np

from flowviz._errors import InputError
from flowviz._network.draft import Draft
from flowviz._network.edge_data import Row, row_values
from flowviz._network.from_matrices import MIN_MATRIX_ROWS, from_dense, looks_like_small_matrix
from flowviz._network.network import edge_rows
from flowviz._network.numbering import number_labels
from flowviz._network.remarks import Doubt
from flowviz._text import shorten


def from_list(edges: Iterable[Any], capacity: Any) -> Draft:
    """Take rows of `(u, v)`, `(u, v, capacity)` or `(u, v, attributes)`, or those of a square matrix."""
    ordered, edges = not isinstance(edges, Set), list(edges)
    square = ordered and _is_square_of_numbers(edges)
    if square and len(edges) >= MIN_MATRIX_ROWS:
        return from_dense(np.array([list(row) for row in edges], dtype=object), capacity)
    if any(isinstance(edge, Mapping) or (isinstance(edge, Set) and len(edge) > 2) for edge in edges):
        raise InputError("Write each edge as (u, v) or (u, v, capacity). Put records in a DataFrame first.")
    draft = _from_rows(edge_rows(edges), capacity, "A list of edges")
    if square and edges and isinstance(edges[0], list) and looks_like_small_matrix(np.array(edges)):
        text = "Each row is read as an edge. For a matrix, pass scipy.sparse.coo_array(rows)."
        draft.notes.append(Doubt(f"{text} For edges, write each as a tuple."))
    return draft


def from_dict(graph: Mapping[Any, Any], capacity: Any) -> Draft:
    """Take `{(u, v): capacity}` or `{u: {v: capacity}}`. A dict of attributes may stand for a capacity."""
    if all(_is_edge_entry(key, value) for key, value in graph.items()):
        return _from_rows([(*key[:2], value) for key, value in graph.items()], capacity, "The dict")
    for key, value in graph.items():
        if not isinstance(value, Mapping):
            raise InputError(
                f"The dict has {shorten(repr(value))} under {shorten(repr(key))}. Write it as "
                "{'s': {'a': 3}} or {('s', 'a'): 3}. Pass lists of neighbours to networkx.DiGraph first, "
                "and columns to pandas.DataFrame."
            )
    rows = [(u, v, value) for u, neighbours in graph.items() for v, value in neighbours.items()]
    if any(_holds_parallel_edges(row[2]) for row in rows):
        raise InputError("The dict is nested like a multigraph. Pass it to networkx.MultiDiGraph first.")
    draft = _from_rows(rows, capacity, "The dict", list(graph))
    draft.matrix = True
    draft.notes.append("The dict is read as a matrix, with a row for each outer key.")
    return draft


def _from_rows(rows: Sequence[Row], capacity: Any, holder: str, nodes: Sequence[Any] = ()) -> Draft:
    labels, (_, ends) = number_labels(nodes, [end for row in rows for end in row[:2]])
    notes: list[str] = []
    capacities, columns = row_values(rows, capacity, holder, notes)
    return Draft(labels, ends[0::2], ends[1::2], capacities, notes=notes, attributes=columns)


def _is_square_of_numbers(rows: list[Any]) -> bool:
    def is_row(row: Any) -> bool:
        listed = isinstance(row, list | tuple) or (isinstance(row, np.ndarray) and row.ndim == 1)
        return listed and len(row) == len(rows)

    return all(map(is_row, rows)) and all(
        issubclass(kind, Real | Decimal | np.bool_) for kind in {type(cell) for row in rows for cell in row}
    )


def _is_edge_entry(key: Any, value: Any) -> bool:
    """A multigraph adds a third part. A tuple may also be a node, whose dict holds nodes and not names."""
    if not (isinstance(key, tuple) and len(key) in (2, 3)):
        return False
    return not isinstance(value, Mapping) or all(isinstance(name, str) for name in value)


def _holds_parallel_edges(data: Any) -> bool:
    return isinstance(data, Mapping) and bool(data) and all(isinstance(v, Mapping) for v in data.values())
